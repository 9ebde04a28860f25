format: 1
description: A slider-crank with a geared flywheel, a spring, dampers and a post
units: {length: mm, angle: deg}
parameters: {crank: 30, rod: 4 * crank}
points: {O: [0, 0], A: [0, crank], S: [116, 0], W: [260, 0], G: [-60, 0], H: [-60, 15], P: [60, 45]}
links:
  ground: {points: [O, W, G]}
  crank: {points: [O, A], length: crank, mass: 150 g}
  rod: {points: {A: [0, 0], S: [rod, 0], P: [50, 30]}, mass: 0.2, com: [60, 10], inertia: 3e-4}
  slider: {points: [S], mass: 0.3}
  flywheel: {points: [G, H], mass: 0.1, com: G, inertia: 2e-5}
joints:
  O: {value: 90, damping: 0.002}
  output: {type: prismatic, links: [ground, slider], at: S, axis: [1, 0, 0], damping: 0.5, limits: [-40, 60]}
couplings: {mesh: {type: gear, joints: [O, G], ratio: -2}}
springs: {return: {between: [S, W], stiffness: 80, damping: 0.4, rest_length: 150}}
obstacles: {post: {type: cylinder, at: [100, 120, 0], radius: 5, length: 100}}
geometry: {width: 12, thickness: 4, pin_diameter: 4, gap: 1}
drives: {O: {max_effort: 2, rotor_inertia: 1e-6, gear_ratio: 5}}
