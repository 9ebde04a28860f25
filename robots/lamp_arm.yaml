description: A lamp arm, held up by a spring with no length at rest and by a torsion spring at its elbow.
units: {length: mm, angle: deg}
points: {O: [0, 0], H: [0, 60], S: [60, 104], E: [150, 260], lamp: [410, 330]}
geometry: {width: 20}
links:
  ground: {points: [O, H]}
  lower: {points: [O, S, E], mass: 150 g}
  upper: {points: [E, lamp], mass: 450 g, com: [360, 317]}
joints:
  O: {damping: 0.05}
  E: {stiffness: 1.5, rest: 35, damping: 0.02}
springs:
  main: {between: [H, S], stiffness: 420, rest_length: 0}
