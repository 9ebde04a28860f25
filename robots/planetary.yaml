description: A planetary gear with a fixed ring. Its carrier turns at a third of the sun's speed.
units: {length: mm, angle: deg}
points: {O: [0, 0], S: [0, 30], P: [60, 0], T: [60, 14]}
geometry: {width: 12}
links:
  ground: {points: [O]}      # the ring
  carrier: {points: [O, P], mass: 100 g}
  planet: {points: [P, T], mass: 50 g, com: P, inertia: 1e-5}
  sun: {points: [O, S], mass: 200 g, com: O, inertia: 1.6e-4}
couplings:
  inner: {type: gear, links: [sun, planet], teeth: [40, 20]}
  outer: {type: gear, links: [ground, planet], teeth: [80, 20], internal: true}
drives: [O.sun]
