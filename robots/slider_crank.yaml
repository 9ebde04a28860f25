# All sizes are chosen. `offset` lifts the slide above the crank's pivot, for a quick return.
description: A slider-crank, as in an engine or a pump
units: {length: mm, angle: deg}
parameters: {crank: 40, rod: 140, offset: 0}

points:
  O: [0, 0]
  A: [crank, 0]
  S: [crank + sqrt(rod^2 - offset^2), offset]

links:                   # a point that two links list is a pin
  ground: {points: [O]}
  crank: {points: [O, A], length: crank}
  rod: {points: [A, S], length: rod}
  slider: {points: [S]}

joints:
  slide: {type: prismatic, links: [ground, slider], at: S, axis: [1, 0, 0]}

drives: [O]
output: slide
closed_form: slider_crank
