# A class IV six-bar: the slider stands nearly still while the crank turns anticlockwise through the
# first 90° from this pose.
#
# Source: O. I. Zinchenko, on the synthesis of class IV six-bars with an approximate dwell. Its lengths are
# in units of OB. It gives neither the start pose nor the slide's direction, which are recomputed.
# The scale and all solids are chosen.
description: A class IV six-bar whose slider dwells for 90° of the crank
units: {length: mm, angle: deg}
parameters:
  OB: 250
  OA: 0.28 * OB
  AC: 0.985 * OB
  CD: 0.8 * OB
  CB: 0.3 * OB
  DE: 0.5537 * OB      # printed to three places; the fourth keeps E at the centre of D's arc
  alpha: 11 deg        # the angle ACD
  start: 269.75 deg    # of the crank, from +x
  slide: 296.75 deg    # its direction, from +x
  dwell: 90 deg        # the crank angle over which `kinematics` measures the wander

points:
  O: [0, 0]
  A: [OA * cos(start), OA * sin(start)]
  B: [OB, 0]
  C: [0.8306 * OB, 0.2476 * OB]
  D: [0.0857 * OB, -0.0441 * OB]
  E: [-0.0007 * OB, 0.5028 * OB]

links:
  ground: {points: [O]}
  crank: {points: [O, A], length: OA}
  coupler:
    points: {C: [0, 0], A: [AC, 0], D: [CD * cos(alpha), -CD * sin(alpha)]}
  rod_cb: {points: [C, B], length: CB}
  rod_de: {points: [D, E], length: DE}
  slider: {points: [B, E]}

joints:
  output: {type: prismatic, links: [ground, slider], at: B, axis: [cos(slide), sin(slide), 0]}

drives: [O]
output: output
