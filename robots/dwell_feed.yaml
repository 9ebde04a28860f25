# A machine tool's feed: the slider advances 200 mm in 113.5° of the crank, stands nearly still for 140°,
# and returns. The dwell starts at this pose, with the crank turning anticlockwise.
#
# The task is O. I. Zinchenko's, who allows 7 mm of wander. The dimensions are not the source's: they are a
# result of `linkwork synthesize design_dwell_feed`, rounded. All solids are chosen.
description: A machine tool's feed that advances 200 mm and then dwells for 140° of the crank
units: {length: mm, angle: deg}
parameters:
  OB: 429.8
  OA: 0.22738 * OB
  AC: 1.00004 * OB
  CD: 1.00641 * OB
  CB: 0.23921 * OB
  DE: 0.28884 * OB
  alpha: 11.9845 deg   # the angle ACD
  start: 174.239 deg   # of the crank, from +x
  slide: 241.239 deg   # the direction of the advance, from +x
  dwell: 140 deg       # the crank angle over which `kinematics` measures the wander

geometry: {width: 40, thickness: 12, pin_diameter: 12, gap: 2, density: 7850}

points:
  O: [0, 0]
  A: [OA * cos(start), OA * sin(start)]
  B: [OB, 0]
  C: [0.7725 * OB, 0.0739 * OB]
  D: [-0.2000 * OB, -0.1851 * OB]
  E: [0.08099 * OB, -0.11823 * OB]

links:
  ground: {points: [O]}
  crank: {points: [O, A], length: OA, layer: 1}
  coupler:
    points: {C: [0, 0], A: [AC, 0], D: [CD * cos(alpha), CD * sin(alpha)]}
    layer: 2
  rod_cb: {points: [C, B], length: CB, layer: 4}
  rod_de: {points: [D, E], length: DE, layer: 4}
  slider: {points: [B, E], layer: 3}

joints:
  output: {type: prismatic, links: [ground, slider], at: B, axis: [cos(slide), sin(slide), 0]}

drives: [O]
output: output
