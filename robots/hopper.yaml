description: A five-bar leg on an upright rail.
units: {length: mm, angle: deg}
geometry: {width: 14}
points: {hip: [0, 170], L: [-25, 170], R: [25, 170], A: [-95, 130], B: [95, 130], foot: [0, 7]}
links:
  ground: {}
  body: {points: [L, hip, R], mass: 800 g}
  left_thigh: {points: [L, A], mass: 40 g}
  right_thigh: {points: [R, B], mass: 40 g}
  left_shin: {points: [A, foot], mass: 40 g}
  right_shin: {points: [B, foot], mass: 40 g}
joints:
  rail: {type: prismatic, links: [ground, body], at: hip, axis: [0, 1], limits: [-60, 250]}
  R: {axis: [0, 0, -1]}
drives:
  L: {rotor_inertia: 3e-4}
  R: {rotor_inertia: 3e-4}
obstacles:
  floor: {type: plane}
