# After a dissertation on mechanisms that keep a tool's entry point fixed, for surgery and plasma probes.
# The entry point is the origin and the base axis is z, so `tool` is at
# q3 (cos q2 cos q1, cos q2 sin q1, sin q2).
# Krainev's scheme: two real loops, each with three redundant constraints. They would fold flat at
# q2 = 90°, and their parts meet at 71°. Sizes and masses are chosen.
description: A remote-centre manipulator with six drives, whose three pins are tied by two parallelograms.
units: {length: mm, angle: deg}
parameters:
  arm: 110                 # the first link
  rise: 160                # the middle link
  side: 30                 # from the tool's plane to the linkage's
  c: 0.5                   # cosine and sine of q2 as drawn
  s: sqrt(3) / 2
  gap: 60                  # between the first and second links
  tie: 65                  # from the base axis to the tie, along the second link

points:
  entry: [0, 0, 0]         # on no link: a fixed mark
  q1: [0, 0, -rise - 120]
  q2: [0, side, -rise]
  B: [-arm * c, side, -rise - arm * s]
  C: [-arm * c, side, -arm * s]
  A2: [0, side, gap - rise]
  B2: [-arm * c, side, gap - rise - arm * s]
  D: [-tie * c, side, gap - rise - tie * s]
  E: [-tie * c, side, -tie * s]
  q3: [-60 * c, 0, -60 * s]
  q4: [55 * c, 0, 55 * s]
  tool: [85 * c, 0, 85 * s]                 # the wrist centre
  q5: [85 * c, 10, 85 * s]
  q6: [85 * c - 10 * s, 0, 85 * s + 10 * c]
  tip: [115 * c, 0, 115 * s]

# The shapes keep all parts clear of each other at any joint positions. A mass that is written here does not
# follow the sizes above: delete it, with its `com` and `inertia`, to take it from the link's solid.
geometry: {width: 20, pin_diameter: 5, density: 2700}
links:
  ground: {points: [q1], width: 36}
  platform:
    points: [q1, q2, A2]
    width: 28
    outline: [[0, 0, -rise - 120], [0, 0, 20 - rise], [20, 0, 20 - rise], [20, side + 7, 20 - rise]]
    mass: 0.13146
    com: [0, 12.256, -180.053]
    inertia: [0.0005652, 0.00053461, 3.6057e-5, 0, 0, -8.1769e-5]
  first: {points: [q2, B]}
  second: {points: [A2, D, B2]}
  middle: {points: [B, C, B2]}
  tie: {points: [D, E]}
  output: {points: [C, q3, E], width: 16}
  slider:
    points: [q3, q4]
    width: 14
    mass: 0.041689
    com: [-10.584, 0, -18.332]
    inertia: [7.3792e-5, 9.8311e-5, 2.4754e-5, 0, -4.2468e-5, 0]
  roller:
    points: [q4, q5]
    width: 8
    layer: 2
    outline: [q4, [62 * c, 0, 62 * s], [68 * c, 10.5, 68 * s], q5]
    mass: 0.0089894
    com: [35.047, 2.957, 60.703]
    inertia: [1.0385e-6, 1.2703e-6, 4.502e-7, -1.4939e-7, -5.0953e-7, -2.5875e-7]
  cross:
    points: [q5, q6]
    width: 8
    layer: 1
    outline: [q5, [76 * c, 8, 76 * s], [76 * c - 12 * s, 0, 76 * s + 12 * c], q6]
    mass: 0.0063805
    com: [39.649, 6.718, 75.258]
    inertia: [3.3014e-7, 1.3567e-7, 3.5491e-7, -1.0666e-7, 2.1448e-8, 6.1582e-8]
  jaw:
    points: [q6, tool, tip]
    width: 8
    layer: 2
    outline: [[q6, [101 * c - 10 * s, 0, 101 * s + 10 * c]], [q6, tool]]
    mass: 0.0093727
    com: [41.134, 0, 82.972]
    inertia: [5.2656e-7, 1.3884e-6, 9.223e-7, 0, -4.7321e-7, 0]

joints:
  q1: {axis: [0, 0, 1]}
  q2: {axis: [0, -1, 0], value: 60, limits: [30, 70]}
  B: {axis: [0, -1, 0], value: -60}
  C: {axis: [0, -1, 0], value: 60}
  A2: {axis: [0, -1, 0]}
  B2: {axis: [0, -1, 0]}
  D: {axis: [0, -1, 0]}
  E: {axis: [0, -1, 0]}
  q3: {type: prismatic, axis: [c, 0, s], value: 85, limits: [50, 120]}
  q4: {axis: [c, 0, s]}
  q5: {axis: [0, 1, 0], limits: [-75, 75]}
  q6: {axis: [-s, 0, c], limits: [-75, 75]}

drives: [q1, q2, q3, q4, q5, q6]
closed_form: rcm
