# The leg's eleven lengths are Theo Jansen's, here in units of k. All else is chosen.
description: A walker on four Jansen legs, two on each side of a crank with two throws.
units: {length: mm, angle: deg}
parameters:
  k: 3
  hip_x: (41.5^2 + 40.1^2 - 55.8^2) / (2 * 41.5) * k
  hip_y: sqrt((40.1 * k)^2 - hip_x^2)
  foot_x: (36.7^2 + 49^2 - 65.7^2) / (2 * 36.7) * k
  foot_y: sqrt((49 * k)^2 - foot_x^2)
geometry: {width: 12, thickness: 5, density: 2700}
points:
  O: [0, 0]
  L: [-38 * k, -7.8 * k]
  R: [38 * k, -7.8 * k]
  A: [0, 15 * k]
  Z: [0, -15 * k]
  B1: [-140, 98]
  C1: [-63, -130]
  D1: [-233, -41]
  E1: [-172, -142]
  F1: [-23, -271]
  B2: [140, 98]
  C2: [63, -130]
  D2: [233, -41]
  E2: [172, -142]
  F2: [23, -271]
  B3: [-64, 91]
  C3: [-165, -130]
  D3: [-221, 32]
  E3: [-263, -79]
  F3: [-212, -269]
  B4: [64, 91]
  C4: [165, -130]
  D4: [221, 32]
  E4: [263, -79]
  F4: [212, -269]
links:
  ground: {}
  frame: {points: [O, L, R], mass: 60 g}
  crank: {points: [O, A, Z], mass: 60 g, inertia: 6e-3}
  push1: {points: [A, B1], length: 50 * k}
  pull1: {points: [A, C1], length: 61.9 * k}
  hip1: {points: {L: [0, 0], B1: [41.5 * k, 0], D1: [hip_x, hip_y]}}
  inner1: {points: [L, C1], length: 39.3 * k}
  outer1: {points: [D1, E1], length: 39.4 * k}
  foot1: {points: {C1: [0, 0], E1: [36.7 * k, 0], F1: [foot_x, foot_y]}}
  push2: {points: [A, B2], length: 50 * k}
  pull2: {points: [A, C2], length: 61.9 * k}
  hip2: {points: {R: [0, 0], B2: [41.5 * k, 0], D2: [hip_x, -hip_y]}}
  inner2: {points: [R, C2], length: 39.3 * k}
  outer2: {points: [D2, E2], length: 39.4 * k}
  foot2: {points: {C2: [0, 0], E2: [36.7 * k, 0], F2: [foot_x, -foot_y]}}
  push3: {points: [Z, B3], length: 50 * k}
  pull3: {points: [Z, C3], length: 61.9 * k}
  hip3: {points: {L: [0, 0], B3: [41.5 * k, 0], D3: [hip_x, hip_y]}}
  inner3: {points: [L, C3], length: 39.3 * k}
  outer3: {points: [D3, E3], length: 39.4 * k}
  foot3: {points: {C3: [0, 0], E3: [36.7 * k, 0], F3: [foot_x, foot_y]}}
  push4: {points: [Z, B4], length: 50 * k}
  pull4: {points: [Z, C4], length: 61.9 * k}
  hip4: {points: {R: [0, 0], B4: [41.5 * k, 0], D4: [hip_x, -hip_y]}}
  inner4: {points: [R, C4], length: 39.3 * k}
  outer4: {points: [D4, E4], length: 39.4 * k}
  foot4: {points: {C4: [0, 0], E4: [36.7 * k, 0], F4: [foot_x, -foot_y]}}
joints:
  body: {type: planar, links: [ground, frame]}
drives: [O]
obstacles:
  floor: {type: plane, at: [0, -277.23]}
stack: false               # the legs of a real one stand side by side on a crankshaft
