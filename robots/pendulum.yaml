# From the IFToMM library of multibody benchmark problems.
description: A 1 kg point mass on a massless 1 m rod, level at the start
points: {O: [0, 0], P: [-1, 0]}
links:
  ground: {points: [O]}
  rod: {points: [O, P], mass: 1, com: P, inertia: 0}
