# After a dissertation on mechanisms that keep a tool's entry point fixed, for surgery and plasma probes.
# The entry point is the origin and the base axis is z, so `tool` is at
# q3 (cos q2 cos q1, cos q2 sin q1, sin q2).
# The limits of q2 and q3 give the prototype's published workspace. All other sizes and the masses are chosen.
description: A remote-centre manipulator with six drives, whose three pins are tied by two belts.
units: {length: mm, angle: deg}
parameters:
  arm: 110                 # the first link
  rise: 160                # the middle link
  side: 30                 # from the tool's plane to the linkage's
  c: 0.5                   # cosine and sine of q2 as drawn
  s: sqrt(3) / 2

points:
  entry: [0, 0, 0]         # on no link: a fixed mark
  q1: [0, 0, -rise - 120]
  q2: [0, side, -rise]
  B: [-arm * c, side, -rise - arm * s]
  C: [-arm * c, side, -arm * s]
  q3: [-60 * c, 0, -60 * s]
  q4: [55 * c, 0, 55 * s]
  tool: [85 * c, 0, 85 * s]                 # the wrist centre
  q5: [85 * c, 10, 85 * s]
  q6: [85 * c - 10 * s, 0, 85 * s + 10 * c]
  tip: [115 * c, 0, 115 * s]

# The layers and outlines keep all parts clear of each other, even folded flat at q2 = 90°. The masses do not
# follow the sizes above: delete a link's `mass`, `com` and `inertia` to take them from its solid.
geometry: {width: 20, pin_diameter: 5, density: 2700}
links:
  ground: {points: [q1], width: 36}
  platform:
    points: [q1, q2]
    layer: 1
    mass: 0.098526
    com: [0, 3.227, -210.212]
    inertia: [0.00023069, 0.00022476, 1.2217e-5, 0, 0, -1.9754e-5]
  first:
    points: [q2, B]
    layer: 3
    outline: [q2, [-arm * c / 2, side, -rise - arm * s / 2], B]
    mass: 0.063961
    com: [-34.913, 18.479, -220.472]
    inertia: [0.00010383, 0.00013276, 4.1318e-5, -8.2041e-6, -5.4139e-5, -1.421e-5]
  middle:
    points: [B, C]
    layer: 5
    outline: [B, [-arm * c, side, -rise / 2 - arm * s], C]
    mass: 0.073548
    com: [-55, 19.973, -201.345]
    inertia: [0.00026447, 0.00026073, 1.283e-5, 0, 0, -6.233e-6]
  output:
    points: [C, q3]
    width: 16
    layer: 3
    outline: [C, [-60 * c, side, -60 * s], q3]
    mass: 0.027911
    com: [-49.177, 11.609, -85.177]
    inertia: [1.0333e-5, 1.221e-5, 5.2594e-6, 1.2907e-6, -4.3935e-6, 2.2355e-6]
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
  q2: {axis: [0, -1, 0], value: 60, limits: [30, 90]}
  B: {axis: [0, -1, 0], value: -60}
  C: {axis: [0, -1, 0], value: 60}
  q3: {type: prismatic, axis: [c, 0, s], value: 85, limits: [50, 120]}
  q4: {axis: [c, 0, s]}
  q5: {axis: [0, 1, 0], limits: [-75, 75]}
  q6: {axis: [-s, 0, c], limits: [-75, 75]}

couplings:
  lower_belt: {type: belt, joints: [q2, B], ratio: -1}
  upper_belt: {type: belt, joints: [B, C], ratio: -1}

drives: [q1, q2, q3, q4, q5, q6]
closed_form: rcm
