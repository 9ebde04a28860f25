# The cycle that the thesis tabulates: 81 rows, 4.5° of the crank apart.
description: One clockwise turn of the class V manipulator's crank, as published
mechanism: class_v
duration: 8
sample: 0.1
motion:
  N: {type: constant_speed, speed: -45 deg/s}
