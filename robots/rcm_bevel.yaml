# After a dissertation on mechanisms that keep a tool's entry point fixed, for surgery and plasma probes.
# The entry point is the origin and the base axis is z, so `tool` is at
# q3 (cos q2 cos q1, cos q2 sin q1, sin q2).
# Each train has a shaft that is a link with its own inertia. Sizes, ratios and masses are chosen.
description: A remote-centre manipulator with six drives, whose three pins are tied by two bevel-gear trains.
units: {length: mm, angle: deg}
parameters:
  arm: 110                 # the first link
  rise: 160                # the middle link
  side: 30                 # from the tool's plane to the linkage's
  c: 0.5                   # cosine and sine of q2 as drawn
  s: sqrt(3) / 2
  shaft: side + 40         # the plane of the shafts
  bow: 20                  # of the middle link, round the first one's spindle and bearing as they fold flat

points:
  entry: [0, 0, 0]         # on no link: a fixed mark
  q1: [0, 0, -rise - 120]
  q2: [0, side, -rise]
  B: [-arm * c, side, -rise - arm * s]
  C: [-arm * c, side, -arm * s]
  S1: [-arm * c / 2, shaft, -rise - arm * s / 2]
  S2: [-arm * c, shaft + 20, -rise / 2 - arm * s]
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
    outline: [[0, 0, -rise - 120], [0, 0, -rise]]
    mass: 0.11127
    com: [0, 14.391, -204.44]
    inertia: [0.00031378, 0.00025707, 6.6632e-5, 0, 0, -7.4971e-5]
  first:
    points: [q2, B, S1]
    width: 14
    layer: 2
    outline: [q2, [-(arm / 2 + 3.3) * c, side, -rise - (arm / 2 + 3.3) * s], B]
    mass: 0.073603
    com: [-38.833, 48.677, -227.262]
    inertia: [0.00012662, 0.00012855, 6.5883e-5, 1.3231e-5, -5.2601e-5, 2.2916e-5]
  lower_shaft:
    points: [S1]
    width: 10
    layer: 3
    mass: 0.071095
    com: [-20.074, 70, -194.769]
    inertia: [4.1531e-5, 5.3539e-5, 1.7516e-5, 0, -2.0798e-5, 0]
  middle:
    points: [B, C, S2]
    width: 14
    layer: 3
    outline:
      - [B, [-arm * c - bow, side, 30 - rise - arm * s], [-arm * c - bow, side, -30 - arm * s], C]
      - - [-arm * c - bow, side + 9, 3.3 - rise / 2 - arm * s]
        - [-arm * c - bow, shaft + 20, 3.3 - rise / 2 - arm * s]
    mass: 0.058642
    com: [-55, 44.101, -189.893]
    inertia: [0.00018458, 0.00017265, 1.3418e-5, 0, 0, 5.4009e-6]
  upper_shaft:
    points: [S2]
    width: 10
    layer: 2
    mass: 0.078525
    com: [-55, 90, -200.08]
    inertia: [0.00016479, 0.00016479, 5.5308e-6, 0, 0, 0]
  output:
    points: [C, q3]
    width: 16
    layer: 2
    outline: [C, [-60 * c, side, -60 * s], q3]
    mass: 0.023012
    com: [-47.936, 35.615, -83.027]
    inertia: [2.8544e-5, 1.0083e-5, 2.3874e-5, 5.193e-6, -4.0441e-6, 8.9946e-6]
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
  S1: {axis: [c, 0, s]}
  S2: {axis: [0, 0, 1]}
  q3: {type: prismatic, axis: [c, 0, s], value: 85, limits: [50, 120]}
  q4: {axis: [c, 0, s]}
  q5: {axis: [0, 1, 0], limits: [-75, 75]}
  q6: {axis: [-s, 0, c], limits: [-75, 75]}

couplings:
  platform_gears: {type: gear, joints: [q2, S1], ratio: 3 / 2}
  lower_gears: {type: gear, joints: [S1, B], ratio: -2 / 3}
  upper_gears: {type: gear, joints: [B, S2], ratio: 3 / 2}
  output_gears: {type: gear, joints: [S2, C], ratio: -2 / 3}

drives: [q1, q2, q3, q4, q5, q6]
closed_form: rcm
