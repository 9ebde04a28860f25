# The example of the source's dynamics chapter. The drives give the tool the acceleration
#     kp (target − position) + kd (target velocity − velocity)
# with no feed-forward, so each axis is a linear oscillator with a steady error of 1.5835 mm.
description: The tool starts at rest, away from a moving target, and is drawn onto it by task-space PD.
mechanism: rcm_two_mass
units: {length: m, angle: rad}
duration: 2
sample: 0.005
initial: {tool: {position: [0.11, 0.12, 0.15]}}
target:
  point: tool
  position:
    - 0.1 + 0.01 * sin(10 * t)
    - 0.1 + 0.01 * cos(10 * t)
    - 0.1 + 0.01 * sin(10 * t)
controller: {type: task_pd, kp: 720, kd: 12, rate: continuous}
tolerances: {dynamic_error: 0.1 mm}
