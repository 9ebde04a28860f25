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

geometry: {width: 20, pin_diameter: 5, density: 2700}
links:
  ground: {points: [q1], width: 36}
  platform: {points: [q1, q2], width: 28, outline: [[0, 0, -rise - 120], [0, 0, -rise], q2]}
  first: {points: [q2, B, S1], outline: [q2, [-arm * c / 2, side, -rise - arm * s / 2], B]}
  lower_shaft: {points: [S1], width: 12, density: 7800}
  middle: {points: [B, C, S2], outline: [B, [-arm * c, side, -rise / 2 - arm * s], C]}
  upper_shaft: {points: [S2], width: 12, density: 7800}
  output: {points: [C, q3], width: 16}
  slider: {points: [q3, q4], width: 14, density: 7800}
  roller: {points: [q4, q5], width: 10, density: 7800}
  cross: {points: [q5, q6], width: 10, density: 7800}
  jaw: {points: [q6, tool, tip], width: 10, density: 7800}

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
