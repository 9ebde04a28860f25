description: Released at rest from level, for the benchmark's 10 s
mechanism: pendulum
duration: 10
sample: 0.01
