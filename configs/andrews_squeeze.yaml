description: A steady torque turns the crank from rest, to over 1000 rad/s in 0.03 s
mechanism: andrews
duration: 0.03
sample: 0.0001
loads: [{joint: O, effort: 0.033}]
