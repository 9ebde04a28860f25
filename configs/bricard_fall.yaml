description: Released at rest, for the benchmark's 10 s
mechanism: bricard
duration: 10
sample: 0.01
