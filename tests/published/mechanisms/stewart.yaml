description: A Stewart platform. Six legs, each a universal joint, a driven slide and a ball.
mechanism:
  name: stewart
  units: {length: mm, angle: deg}
  points:
    U1: [193, 52, 0]
    L1: [139, 68.5, 130]
    S1: [85, 85, 260]
    U2: [-52, 193, 0]
    L2: [-10.5, 154.5, 130]
    S2: [31, 116, 260]
    U3: [-141, 141, 0]
    L3: [-128.5, 86, 130]
    S3: [-116, 31, 260]
    U4: [-141, -141, 0]
    L4: [-128.5, -86, 130]
    S4: [-116, -31, 260]
    U5: [-52, -193, 0]
    L5: [-10.5, -154.5, 130]
    S5: [31, -116, 260]
    U6: [193, -52, 0]
    L6: [139, -68.5, 130]
    S6: [85, -85, 260]
    centre: [0, 0, 260]
  links:
    ground: {points: [U1, U2, U3, U4, U5, U6]}
    tube1: {points: [U1, L1]}
    rod1: {points: [L1, S1]}
    tube2: {points: [U2, L2]}
    rod2: {points: [L2, S2]}
    tube3: {points: [U3, L3]}
    rod3: {points: [L3, S3]}
    tube4: {points: [U4, L4]}
    rod4: {points: [L4, S4]}
    tube5: {points: [U5, L5]}
    rod5: {points: [L5, S5]}
    tube6: {points: [U6, L6]}
    rod6: {points: [L6, S6]}
    platform: {points: [S1, S2, S3, S4, S5, S6, centre]}
  joints:
    U1: {type: universal, axes: [[-33, -108, 0], [28080, -8580, 12753]]}
    L1: {type: prismatic, axis: [-108, 33, 260], limits: [-50, 50]}
    S1: {type: spherical}
    U2: {type: universal, axes: [[77, 83, 0], [-21580, 20020, 12818]]}
    L2: {type: prismatic, axis: [83, -77, 260], limits: [-50, 50]}
    S2: {type: spherical}
    U3: {type: universal, axes: [[110, 25, 0], [-6500, 28600, 12725]]}
    L3: {type: prismatic, axis: [25, -110, 260], limits: [-50, 50]}
    S3: {type: spherical}
    U4: {type: universal, axes: [[-110, 25, 0], [-6500, -28600, 12725]]}
    L4: {type: prismatic, axis: [25, 110, 260], limits: [-50, 50]}
    S4: {type: spherical}
    U5: {type: universal, axes: [[-77, 83, 0], [-21580, -20020, 12818]]}
    L5: {type: prismatic, axis: [83, 77, 260], limits: [-50, 50]}
    S5: {type: spherical}
    U6: {type: universal, axes: [[33, -108, 0], [28080, 8580, 12753]]}
    L6: {type: prismatic, axis: [-108, -33, 260], limits: [-50, 50]}
    S6: {type: spherical}
  drives: [L1, L2, L3, L4, L5, L6]
duration: 1
sample: 0.02
target:
  point: centre
  link: platform
  position:
    - {type: point_to_point, to: 30}
    - {type: point_to_point, to: -20}
    - {type: point_to_point, to: 280}
  orientation:
    - {type: point_to_point, to: 8}
    - {type: point_to_point, to: -6}
    - {type: point_to_point, to: 12}
