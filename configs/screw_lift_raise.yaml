description: The lift rises by 10 mm and comes down again, which also takes a torque.
mechanism: screw_lift
duration: 1
motion: {O: {type: point_to_point, to: [-5 rev, 0]}}
