description: The platform rises, then leans its antenna towards each gap between the legs in turn.
mechanism: delta_3rrs
units: {length: mm, angle: deg}
duration: 4
sample: 0.01
motion:
  A1: {type: point_to_point, to: [50, 70, 40, 40, 30], duration: 0.8}
  A2: {type: point_to_point, to: [50, 40, 70, 40, 30], duration: 0.8}
  A3: {type: point_to_point, to: [50, 40, 40, 70, 30], duration: 0.8}
