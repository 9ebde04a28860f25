# Every joint has limits, so the loop is cut at a joint that needs its coordinate.
units: {length: mm, angle: deg}
points: {O: [0, 0], C: [100, 0], A: [20, 35], B: [120, 75], P: [80, 90]}
links:
  ground: {points: [O, C]}
  crank: {points: [O, A]}
  coupler: {points: [A, B, P]}
  rocker: {points: [C, B]}
joints:
  O: {value: 60, limits: [20, 120]}
  A: {limits: [-170, 170]}
  B: {value: 15, limits: [-170, 170]}
  C: {limits: [-170, 170]}
drives: [O]
