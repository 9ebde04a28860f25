# All values are chosen.
description: A crank-rocker whose point P follows a straight line for 80 mm
design: fit
units: {length: mm, angle: deg}

mechanism:
  parameters: {base: 90, crank: 40, coupler: 105, rocker: 100, along: 220, across: 0}
  points: {O: [0, 0], C: [base, 0], A: [-crank, 0], B: [29, 79], P: [104, 166]}
  links:
    ground: {points: [O, C]}
    crank: {points: [O, A], length: crank}
    coupler: {points: {A: [0, 0], B: [coupler, 0], P: [along, across]}}
    rocker: {points: [C, B], length: rocker}
  drives: [O]

vary: [base, coupler, rocker, along]     # each by up to half its value
point: P
path: [[40, 160], [50, 160], [60, 160], [70, 160], [80, 160], [90, 160], [100, 160], [110, 160], [120, 160]]
tolerance: 0.1
starts: 3
