# All sizes are chosen. The crank turns fully (Grashof), and P traces a coupler curve.
description: A crank-rocker four-bar with a tracing point on its coupler
units: {length: mm, angle: deg}
parameters: {base: 100, crank: 40, coupler: 120, rocker: 80}

points:                  # one pose; a rough position is enough where the links give sizes
  O: [0, 0]
  C: [base, 0]
  A: [crank, 0]
  B: [137, 71]
  P: [79, 66]

links:                   # a point that two links list is a pin
  ground: {points: [O, C]}
  crank: {points: [O, A], length: crank}
  coupler:
    points: {A: [0, 0], B: [coupler, 0], P: [70, 30]}
  rocker: {points: [C, B], length: rocker}

drives: [O]
output: C
closed_form: four_bar
