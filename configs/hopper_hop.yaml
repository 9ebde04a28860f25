description: The leg crouches, kicks, flies, and lands on its drives as on springs.
mechanism: hopper
duration: 1.2
sample: 0.005
motion:
  L: &kick {type: point_to_point, to: [-20, 40, 0], duration: [0.4, 0.12, 0.25]}
  R: *kick
controller: {kp: 15, kd: 0.2}
collision: {contact: true, friction: 0.8, pairs: [[left_shin, floor]]}
show: {points: [hip, foot]}
