# The part is chosen: a 24 mm rod that stands across the three planes, where the thesis hands it over. It stays
# there, so that `linkwork collide class_v_hand_over` measures how each gripper comes up to it and leaves it.
description: The class V manipulator's grippers take turns round a part at the hand-over point
mechanism: class_v
units: {length: mm, angle: deg}
duration: 8
sample: 0.05
motion:
  N: {type: constant_speed, speed: -45 deg/s}
set:
  links.first_arm.layer: 2     # else a wide margin could be met by lifting a gripper over the part
  links.second_arm.layer: 2
  obstacles:
    part: {type: cylinder, at: [150, 358, 25], radius: 12, length: 50}
collision: {margin: 1}
