# The motor is chosen: a small servo behind a 20:1 gear, with 4096 counts to each of its own turns.
description: The class V manipulator at 60 rpm with weak gains and a real motor, for `linkwork tune`
mechanism: class_v
duration: 2
drives:
  N:
    max_effort: 3 N m
    max_speed: 150 rpm
    rotor_inertia: 120 g cm^2
    gear_ratio: 20
    encoder_resolution: 360 / (20 * 4096)
motion:
  N: {type: constant_speed, speed: -60 rpm, ramp: 0.3}
controller: {type: pd, kp: 2, kd: 0.1, rate: 1000, delay: 0.5 ms}
tuning:
  limits: {peak_effort: 2.5 N m, phase_margin: 40 deg}
