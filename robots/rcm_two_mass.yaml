# After a dissertation on mechanisms that keep a tool's entry point fixed, for surgery and plasma probes.
# The entry point is the origin and the base axis is z, so `tool` is at
# q3 (cos q2 cos q1, cos q2 sin q1, sin q2).
# The model of its dynamics chapter: two point masses on the tool's axis, and no other mass. The masses are
# the source's; L and the sizes are chosen. The figure that places them is lost, so there are two readings:
# the tool's mass is at its tip, across the entry point from m_d; or it is at the tool's outer end, on the same
# side as m_d. Either way `tool` is that mass, and the point that the source tracks.
description: A remote-centre manipulator with three drives and two point masses.
units: {length: mm, angle: deg}
parameters:
  L: 100                   # from the entry point to m_d, the mass that stands for the links
  same_side: 0             # 0: the entry point lies between the two masses; 1: both are on one side of it
  arm: 150                 # the first link
  rise: 160                # the middle link
  side: 30                 # from the tool's plane to the linkage's
  c: sqrt(1 / 2)           # cosine and sine of q2 as drawn
  s: sqrt(1 / 2)

points:
  entry: [0, 0, 0]         # on no link: a fixed mark
  q1: [0, 0, -rise - 120]
  q2: [0, side, -rise]
  B: [-arm * c, side, -rise - arm * s]
  C: [-arm * c, side, -arm * s]
  m_d: [(2 * same_side - 1) * L * c, 0, (2 * same_side - 1) * L * s]
  q3: [-50 * c, 0, -50 * s]
  tool: [180 * c, 0, 180 * s]

geometry: {width: 20, pin_diameter: 5}
links:
  ground: {points: [q1], width: 36}
  platform: {points: [q1, q2], mass: 0, layer: 1}
  first: {points: [q2, B], mass: 0, layer: 3, outline: [q2, [-arm * c / 2, side, -rise - arm * s / 2], B]}
  middle: {points: [B, C], mass: 0, layer: 5, outline: [B, [-arm * c, side, -rise / 2 - arm * s], C]}
  output: {points: [C, m_d, q3], mass: 0.2, com: m_d, inertia: [0, 0, 0], layer: 3}
  slider: {points: [q3, tool], mass: 0.4, com: tool, inertia: [0, 0, 0]}

joints:
  q1: {axis: [0, 0, 1]}
  q2: {axis: [0, -1, 0], value: 45, limits: [10, 80]}
  B: {axis: [0, -1, 0], value: -45}
  C: {axis: [0, -1, 0], value: 45}
  q3: {type: prismatic, axis: [c, 0, s], value: 180, limits: [100, 240]}

couplings:
  lower_belt: {type: belt, joints: [q2, B], ratio: -1}
  upper_belt: {type: belt, joints: [B, C], ratio: -1}

drives: [q1, q2, q3]
closed_form: rcm
