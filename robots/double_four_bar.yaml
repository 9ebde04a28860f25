# From the IFToMM library of multibody benchmark problems. Each time that the bars lie in one line, its
# mobility jumps from 1 to 3; it must come out as a parallelogram again.
description: Two parallelograms of slender 1 m, 1 kg bars that share a crank
points:
  A0: [0, 0]
  A1: [1, 0]
  A2: [2, 0]
  B0: [0, 1]
  B1: [1, 1]
  B2: [2, 1]
links:
  ground: {points: [A0, A1, A2]}
  crank0: {points: [A0, B0], <<: &bar {length: 1, mass: 1, com: [0.5, 0], inertia: [0, 1 / 12, 1 / 12]}}
  crank1: {points: [A1, B1], <<: *bar}
  crank2: {points: [A2, B2], <<: *bar}
  coupler0: {points: [B0, B1], <<: *bar}
  coupler1: {points: [B1, B2], <<: *bar}
