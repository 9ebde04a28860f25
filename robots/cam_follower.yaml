description: A disc cam that lifts a sprung roller by 12 mm, dwells, and lets it down.
units: {length: mm, angle: deg}
points: {O: [0, 0], R: [0, 40], G: [0, 90]}
geometry: {width: 12}
links:
  ground: {points: [O]}
  cam: {points: [O]}
  follower: {points: [R, G], mass: 50 g}
joints:
  output: {type: prismatic, links: [ground, follower], at: G, axis: [0, 1], stiffness: 400, rest: -10}
couplings:
  lobe:
    type: cam
    joints: [O, output]
    at: R
    roller_radius: 8
    motion: [{rise: 12, over: 110}, {dwell: 60}, {rise: -12, over: 100, law: polynomial}]
drives: [O]
