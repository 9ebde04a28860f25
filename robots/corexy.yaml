description: A CoreXY stage. Two fixed motors move the head, one by x + y and the other by x − y.
units: {length: mm, angle: deg}
parameters: {pulley: 12 mm/rad}
gravity: [0, 0, -9.81]
points: {a: [-110, -110], b: [110, -110], a1: [-98, -110], b1: [122, -110], Y: [-110, 0], E: [110, 0], head: [0, 0]}
geometry: {width: 14}
links:
  ground: {points: [a, b]}
  left: {points: [a, a1], mass: 20 g, com: a, inertia: 8e-6}
  right: {points: [b, b1], mass: 20 g, com: b, inertia: 8e-6}
  gantry: {points: [Y, E], mass: 400 g}
  carriage: {points: [head], mass: 250 g}
joints:
  y: {type: prismatic, links: [ground, gantry], at: Y, axis: [0, 1], limits: [-70, 70]}
  x: {type: prismatic, links: [gantry, carriage], at: head, axis: [1, 0], limits: [-70, 70]}
couplings:
  first: {type: linear, joints: {a: pulley, x: -1, y: -1}}
  second: {type: linear, joints: {b: pulley, x: -1, y: 1}}
drives: [a, b]
