description: Two geared parallelograms close on a box, and a slide lifts them.
units: {length: mm, angle: deg}
geometry: {width: 10, density: 7850}
points:
  top: [0, 150]
  A: [-15, 130]
  B: [-35, 130]
  C: [-40, 75]
  D: [-60, 75]
  E: [15, 130]
  F: [35, 130]
  G: [40, 75]
  H: [60, 75]
  left_tip: [-40, 15]
  right_tip: [40, 15]
  P: [0, 20]
links:
  ground: {}
  palm: {points: [top, A, B, E, F], mass: 200 g}
  left_inner: {points: [A, C]}
  left_outer: {points: [B, D]}
  left: {points: [D, C, left_tip], outline: [D, C, left_tip]}
  right_inner: {points: [E, G]}
  right_outer: {points: [F, H]}
  right: {points: [H, G, right_tip], outline: [H, G, right_tip]}
  box: {points: [P], mass: 50 g, solid: {type: box, size: [40, 40, 80]}}
joints:
  lift: {type: prismatic, links: [ground, palm], at: top, axis: [0, 1], limits: [-5, 70]}
  A: {limits: [-5, 25]}
  loose: {type: planar, links: [ground, box]}
couplings:
  gears: {type: gear, links: [left_inner, right_inner], teeth: [20, 20]}
drives:
  lift:
  A:
obstacles:
  floor: {type: plane}
