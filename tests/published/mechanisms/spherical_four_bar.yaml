description: A spherical crank-rocker. All four pins point at the origin.
mechanism:
  name: spherical_four_bar
  units: {length: mm, angle: deg}
  points:
    O: [0, 0, 100]
    A: [0, 28, 96]
    B: [48, 64, 60]
    C: [80, 0, 60]
  links:
    ground: {points: [O, C], outline: [O, [0, 0, 50], [40, 0, 30], C]}
    crank: {points: [O, A]}
    coupler: {points: [A, B]}
    rocker: {points: [C, B]}
  joints:
    O: {axis: [0, 0, 1]}
    A: {axis: [0, 28, 96]}
    B: {axis: [48, 64, 60]}
    C: {axis: [80, 0, 60]}
  drives: [O]
duration: 1.2
sample: 0.02
motion:
  O: {type: constant_speed, speed: 60 rpm, ramp: 0.3}
