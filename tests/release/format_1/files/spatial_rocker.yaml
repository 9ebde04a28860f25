units: {length: mm, angle: deg}
points: {O: [0, 0, 0], A: [30, 0, 0], B: [125, 40, 78], C: [100, 40, 0]}
links:
  ground: {points: [O, C]}
  crank: {points: [O, A]}
  rod: {points: [A, B], length: 130}
  rocker: {points: [C, B], length: 80}
joints:
  A: {type: spherical}
  B: {type: universal, axes: [[0, 1, 0], [1, 0, -1.2]]}
  C: {axis: [0, 1, 0], friction: 1e-4}
drives: [O]
