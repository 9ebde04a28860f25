# Separate small machines, with the elements that no format has all the tags for.
units: {length: mm, angle: deg}
points:
  U: [0, 0, 0]
  tip: [60, 10, -40]
  C: [200, 0, 0]
  arm: [230, 10, 20]
  S: [300, 0, 0]
  wing: [330, 0, 10]
  K: [410, 5, 0]
  tail: [440, 20, 0]
  B: [500, 0, 0]
  bob: [520, 10, -50]
  P: [600, 0, 0]
  hand: [640, 0, 0]
  F: [600, 80, 0]
  hook: [0, 0, 90]
  eye: [50, 0, 90]
links:
  ground: {points: [U, B, P, hook, eye]}
  stick: {points: [U, tip], mass: 0.2}
  sleeve: {points: [C, arm], mass: 0.2}
  nut: {points: [S, wing], mass: 0.1}
  runner: {points: [K, tail], mass: 0.1}
  bob: {points: [B, bob], mass: 0.1}
  pointer: {points: [P, hand], mass: 0.1}
  follower: {points: [F], mass: 0.1}
joints:
  U: {type: universal, links: [stick, ground], axes: [[1, 0, 0], [0, 1, 0]], damping: 0.01}
  U.1: {limits: [-60, 70], value: 5, armature: 1e-4}
  U.2: {stiffness: 0.5, rest: 10}
  C: {type: cylindrical, links: [ground, sleeve], at: C, axis: [0, 0.6, 0.8]}
  C.slide: {stiffness: 300, value: 4, damping: 2, armature: 0.05}
  S: {type: screw, links: [nut, ground], at: S, lead: -4, value: 30, stiffness: 0.1, rest: 0, damping: 0.001}
  K: {type: slot, links: [ground, runner], at: K, path: [[380, 0, 0], [410, 5, 0], [440, 0, 0], [470, -15, 0]]}
  K.turn: {stiffness: 0.2}
  B: {type: spherical, armature: 2e-4, damping: 0.001}
  P: {friction_coefficient: 0.1, diameter: 6, armature: 1e-4}
  F: {type: prismatic, links: [ground, follower], at: F, axis: [0, 1, 0]}
couplings:
  wave: {type: function, joints: [P, F], move: 10 * sin(x)}
  sum: {type: linear, joints: {P: 1, C.turn: -2, U.1: 0.5}}
springs:
  rope: {between: [hook, eye, tip], stiffness: 50, damping: 0.3, rest_length: 170, acts: tension}
drives:
  P: {rotor_inertia: 1e-6, gear_ratio: 10, stall_effort: 2, no_load_speed: 300 rpm}
  U.1: {max_effort: 2}
stack: false
ignore: [[stick, sleeve], bob]
