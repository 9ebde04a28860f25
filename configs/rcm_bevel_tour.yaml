description: All six drives move at once, and the tool's axis must stay on the entry point.
mechanism: rcm_bevel
units: {length: mm, angle: deg}
duration: 3
sample: 0.01
motion:
  q1: {type: point_to_point, to: [70, -40, 0], duration: 1}
  q2: {type: point_to_point, to: [35, 68, 60], duration: 1}
  q3: {type: point_to_point, to: [115, 60, 85], duration: 1}
  q4: {type: point_to_point, to: [-90, 90, 0], duration: 1}
  q5: {type: point_to_point, to: [40, -40, 0], duration: 1}
  q6: {type: point_to_point, to: [-35, 35, 0], duration: 1}
axes_through:
  entry: {axis: [q3, tool], through: entry, tolerance: 0.001}
