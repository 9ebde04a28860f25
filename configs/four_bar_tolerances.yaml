description: How far errors of 0.1 mm in the four-bar's lengths move its tracing point, for `linkwork sweep`
mechanism: four_bar
duration: 2
motion:
  O: {type: constant_speed, speed: 30 rpm, ramp: 0.2}
sweep:
  vary:
    base: ±0.1
    crank: ±0.1
    coupler: ±0.1
    rocker: ±0.1
  samples: 100
  engine: exact
