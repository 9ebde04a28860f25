description: The arm reaches down with its 10 kg load, then lifts it and swings it aside.
mechanism: tur10
units: {length: mm, angle: deg}
duration: 4
sample: 0.01
motion:
  phi1: {type: point_to_point, to: [-40, 70], duration: 2}
  theta1: {type: point_to_point, to: [-35, 15], duration: 2}
  theta2: {type: point_to_point, to: [-10, 15], duration: 2}
  theta3: {type: point_to_point, to: [-45, -30], duration: 2}
  phi2: {type: point_to_point, to: [60, -90], duration: 2}
show:
  frames: {point: gripper, link: hand}     # the paper's result: the gripper's motion along its own axes
