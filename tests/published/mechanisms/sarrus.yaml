description: A Sarrus linkage. Two hinged legs in crossing planes leave the table only a straight rise.
mechanism:
  name: sarrus
  units: {length: mm, angle: deg}
  points:
    A1: [60, 0, 0]
    B1: [120, 0, 80]
    C1: [60, 0, 160]
    A2: [0, 60, 0]
    B2: [0, 120, 80]
    C2: [0, 60, 160]
    foot: [0, 0, 0]
    top: [0, 0, 160]
  links:
    ground: {points: [A1, foot, A2], outline: [A1, foot, A2]}
    lower1: {points: [A1, B1]}
    upper1: {points: [B1, C1]}
    lower2: {points: [A2, B2]}
    upper2: {points: [B2, C2]}
    table: {points: [C1, top, C2]}
  joints:
    A1: {axis: [0, -1, 0], value: "atan2(80, 60)"}
    B1: {axis: [0, 1, 0]}
    C1: {axis: [0, 1, 0]}
    A2: {axis: [1, 0, 0]}
    B2: {axis: [1, 0, 0]}
    C2: {axis: [1, 0, 0]}
  drives: [A1]
duration: 1.2
sample: 0.02
motion:
  A1: {type: point_to_point, to: [25, 70]}
