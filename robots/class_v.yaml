# The crank-rocker N-M-L-A drives an Assur group of class V, which cannot be solved dyad by dyad.
# Gripper P1 brings a part to (150, 358), and P2 takes it on from there.
#
# Source: a diploma thesis on this manipulator's driving chain, with dimensions after
# Baigunchekov et al., 2018. The sizes are fitted to the thesis's table of positions, which contradicts
# the 126.82 that it prints for K. The 15 mm plates are from its CAD model; their other sizes and
# their materials are chosen: plastic, and steel for the crank, which takes the motor's torque.
# The grippers are chosen too: each is a fork, 30 mm wide inside, that opens the way it moves at the hand-over.
# The arms' masses are those of plain triangular plates, 28 mm wide at the corners; delete an arm's `mass`,
# `com` and `inertia` to take them from its solid.
description: A class V manipulator with two grippers and one drive (9 moving links, 4 loops)
units: {length: mm, angle: deg}
parameters:
  crank: 68
  coupler: 158.12
  tie: 133.42
  start: 74.70 deg       # of the crank, from +x
  pivot_x: -88.85        # of the crank
  pivot_y: -117.61

points:
  A: [0, 0]
  N: [pivot_x, pivot_y]
  H: [198, -78]
  C: [348, -74]
  M: [pivot_x + crank * cos(start), pivot_y + crank * sin(start)]
  L: [-29.4, 100.6]
  B: [-11.4, 120.5]
  E: [122.0, 219.3]
  F: [274.0, 215.9]
  G: [117.9, 146.3]
  I: [134.9, 4.0]
  K: [264.0, 37.7]
  D: [380.7, 116.7]
  P1: [150.4, 357.9]
  P2: [443.3, 394.6]

links:
  ground: {points: [A, N, H, C]}
  crank: {points: [N, M], length: crank, density: 7850}
  coupler: {points: [M, L], length: coupler}
  rocker:
    points: {A: [0, 0], B: [121.0, 0], L: [102.89, 19.78]}
  first_arm:
    points: {B: [0, 0], P1: [287.34, 0], E: [156.80, -54.60]}
    width: 18
    outline:
      - [B, [260.5, 0.2], E, B]
      - [[313.4, 13.7], [287.5, 26.8], [271.4, 21.6], [260.5, 0.2], [265.8, -15.9], [291.6, -29.1]]
    mass: 0.310160923088
    com: [146.388021823, -15.6596139981]
    inertia: 0.00192291491401
  second_arm:
    points: {D: [0, 0], P2: [284.886, 0], F: [73.334, 125.887]}
    width: 18
    outline:
      - [D, [260.3, -10.7], F, D]
      - [[261.8, 18.2], [260.3, -10.7], [271.6, -23.3], [295.6, -24.6], [308.2, -13.2], [309.7, 15.7]]
    mass: 0.519048986398
    com: [124.725165136, 39.7742020993]
    inertia: 0.0034537694879
  bridge:
    points: {F: [0, 0], E: [152.003, 0], G: [154.522, 73.019]}
  middle_rocker:
    points: {H: [0, 0], G: [238.23, 0], I: [98.44, 31.86]}
  far_rocker:
    points: {C: [0, 0], D: [193.50, 0], K: [95.95, 101.69]}
  tie: {points: [I, K], length: tie}

drives: [N]
output: A
geometry: {thickness: 15}
