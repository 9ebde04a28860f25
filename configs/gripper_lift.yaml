description: The jaws are sent 2° further than the box lets them, and so squeeze it while it is lifted.
mechanism: gripper
duration: 1.2
motion:
  A: {type: point_to_point, to: 17, duration: 0.5}
  lift: {type: point_to_point, to: 60, delay: 0.6, duration: 0.5}
controller: {kp: {A: 10, lift: 3000}, kd: {A: 0.03, lift: 60}, feedforward: gravity}
collision: {contact: true, friction: 0.8, pairs: [[left, box], [right, box], [box, floor]]}
show: {points: [P]}
