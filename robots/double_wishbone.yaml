description: A car's corner with unequal wishbones and a coil-over, seen from the front. The body is fixed.
units: {length: mm, angle: deg}
points: {L: [0, 0], U: [90, 260], T: [170, 440], S: [280, -14], A: [400, -20], B: [370, 275], hub: [470, 120]}
geometry: {width: 40}
links:
  ground: {points: [L, U, T]}
  lower: {points: [L, S, A], mass: 4}
  upper: {points: [U, B], mass: 2}
  upright: {points: [A, B, hub], mass: 35, com: hub}
springs:
  coil: {between: [T, S], stiffness: 60 kN/m, damping: 4000, rest_length: 545}
  stop: {between: [T, S], stiffness: 400 kN/m, rest_length: 425, acts: compression}
