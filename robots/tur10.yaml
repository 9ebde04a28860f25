# After A. V. Loktionov and A. P. Prokhorov, 2013. The chain and the 10 kg payload are theirs; the lengths,
# masses and limits are chosen. It is drawn with all five angles at 0.
description: The TUR-10 industrial arm, with five drives and a payload of 10 kg with its gripper.
units: {length: mm, angle: deg}
parameters:
  l1: 600
  l2: 500
  l3: 670
  l4: 160
  reach: 150               # from the roll joint to the gripper's centre, along the roll axis
  drop: 60                 # and below that axis
  payload: 10              # kg, with the gripper; less than that leaves it empty
  hand_mass: 2

points:
  phi1: [0, 0, 0]
  theta1: [0, 0, l1]
  theta2: [0, 0, l1 + l2]
  theta3: [0, l3, l1 + l2]
  phi2: [0, l3 + l4, l1 + l2]
  gripper: [0, l3 + l4 + reach, l1 + l2 - drop]

geometry: {width: 140, pin_diameter: 36}
links:
  ground: {points: [phi1], width: 300}
  column: {points: [phi1, theta1], mass: 45, width: 260}
  upper_arm: {points: [theta1, theta2], mass: 22, width: 180}
  forearm: {points: [theta2, theta3], mass: 14}
  wrist: {points: [theta3, phi2], mass: 4, width: 100}
  hand: {points: [phi2, gripper], mass: hand_mass, width: 90}
  load:                    # a steel billet
    points: [gripper]
    mass: max(payload - hand_mass, 0)
    com: gripper
    width: 240
    outline: [[-50, l3 + l4 + reach, l1 + l2 - drop], gripper, [50, l3 + l4 + reach, l1 + l2 - drop]]

joints:
  phi1: {axis: [0, 0, 1], limits: [-170, 170]}
  theta1: {axis: [1, 0, 0], limits: [-45, 45]}
  theta2: {axis: [1, 0, 0], limits: [-45, 45]}
  theta3: {axis: [1, 0, 0], limits: [-90, 90]}
  phi2: {axis: [0, 1, 0], limits: [-180, 180]}
  gripper: {type: fixed}

drives: [phi1, theta1, theta2, theta3, phi2]
closed_form: tur10
