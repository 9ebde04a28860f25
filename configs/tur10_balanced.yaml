# The paper says only that the arm has a balancer. These springs are chosen for this motion.
description: The same transfer, with a balancing spring at the shoulder and at the elbow.
mechanism: tur10
units: {length: mm, angle: deg}
set:
  joints.theta1.stiffness: 110
  joints.theta1.rest: 85
  joints.theta2.stiffness: 25
  joints.theta2.rest: 320
duration: 4
sample: 0.01
motion:
  phi1: {type: point_to_point, to: [-40, 70], duration: 2}
  theta1: {type: point_to_point, to: [-35, 15], duration: 2}
  theta2: {type: point_to_point, to: [-10, 15], duration: 2}
  theta3: {type: point_to_point, to: [-45, -30], duration: 2}
  phi2: {type: point_to_point, to: [60, -90], duration: 2}
