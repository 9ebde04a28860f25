# An RSCU-like loop with a gantry on it: each kind of joint and element that the bundled robots lack.
units: {length: mm, angle: deg}
gravity: [0, -1, -9]
points:
  O: [0, 0, 0]
  A: [40, 0, 10]
  B: [90, 120, 60]
  C: [20, 150, 0]
  mid: [65, 60, 35]
  hook: [0, 80, 140]
  wheel: [-60, 0, 0]
  rim: [-60, 30, 0]
  rack: [-60, -60, 0]
  tag: [40, 0, 40]
links:
  crank: {points: [O, A], mass: 0.3}
  ground: {points: [O, hook, wheel]}
  rod: {points: [A, B, mid], mass: 0.1}
  world: {points: [B, C], mass: 0.2}
  wheel: {points: [wheel, rim], mass: 0.05, com: rim, inertia: [0, 0, 0]}
  bar: {points: [rack], mass: 0.1}
  "tag::1": {points: [tag], mass: 0}
joints:
  O: {value: 20, damping: 0.001}
  A: {type: spherical}
  B: {type: universal, axes: [[0, 1, -2], [1, 0, 0.2]]}
  C: {type: cylindrical, links: [world, ground], at: C, axis: [0, 1, 0.1]}
  wheel: {axis: [0, 0, -1], value: -10, limits: [-200, 170]}
  slide: {type: prismatic, links: [bar, ground], at: rack, axis: [1, 0, 0], value: 5, friction: 0.01}
  weld: {type: fixed, links: [crank, "tag::1"], at: tag}
couplings:
  mesh: {type: gear, joints: [wheel, O], ratio: -0.5}
  pinion: {type: belt, joints: [wheel, slide], ratio: 0.03}
springs:
  return: {between: [hook, mid], stiffness: 20, damping: 0.1}
drives:
  O: {max_effort: 3, max_speed: 9, rotor_inertia: 1e-5, gear_ratio: 5, encoder_resolution: 0.001}
