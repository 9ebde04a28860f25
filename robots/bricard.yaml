# From the IFToMM library of multibody benchmark problems. The formula gives it no freedom, but it has one.
# Each bar is a uniform 1 × 0.1 × 0.1 m box of 1 kg.
description: Bricard's rectangular linkage, an overconstrained loop of six pins
gravity: [0, -9.81, 0]
parameters: {along: 0.02 / 12, across: 1.01 / 12}   # a bar's moments of inertia
points:
  P0: [0, 0, 0]
  P1: [1, 0, 0]
  P2: [1, -1, 0]
  P3: [1, -1, 1]
  P4: [0, -1, 1]
  P5: [0, 0, 1]
links:
  ground: {points: [P0, P5]}
  bar1: {points: [P0, P1], mass: 1, com: [0.5, 0, 0], inertia: [along, across, across]}
  bar2: {points: [P1, P2], mass: 1, com: [1, -0.5, 0], inertia: [across, along, across]}
  bar3: {points: [P2, P3], mass: 1, com: [1, -1, 0.5], inertia: [across, across, along]}
  bar4: {points: [P3, P4], mass: 1, com: [0.5, -1, 1], inertia: [along, across, across]}
  bar5: {points: [P4, P5], mass: 1, com: [0, -0.5, 1], inertia: [across, along, across]}
joints:
  P0: {axis: [0, 1, 0]}
  P1: {axis: [0, 0, 1]}
  P2: {axis: [1, 0, 0]}
  P3: {axis: [0, 1, 0]}
  P4: {axis: [0, 0, 1]}
  P5: {axis: [1, 0, 0]}
