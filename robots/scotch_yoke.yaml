description: A Scotch yoke, whose stroke is a pure cosine of the crank.
units: {length: mm, angle: deg}
points: {O: [0, 0], A: [40, 0], Y: [130, 0]}
geometry: {width: 14}
links:
  ground: {points: [O]}
  crank: {points: [O, A]}
  yoke: {points: [Y]}
joints:
  pin: {type: slot, links: [yoke, crank], at: A, axis: [0, 1]}
  pin.slide: {limits: [-42, 42]}
  output: {type: prismatic, links: [ground, yoke], at: Y, axis: [1, 0], value: 40}
drives: [O]
