description: A lead screw with a self-locking square thread lifts 10 kg, turned by a DC motor.
units: {length: mm, angle: deg}
points: {O: [0, 0, 0], T: [0, 0, 220], N: [0, 0, 60], G: [60, 0, 60]}
geometry: {width: 24}
links:
  ground: {points: [O]}
  spindle: {points: [O, T], mass: 200 g}
  nut: {points: [N, G], mass: 10}
joints:
  O: {armature: 2e-5}
  thread: {type: screw, links: [nut, spindle], at: N, lead: 2, diameter: 8, friction_coefficient: 0.15}
  lift: {type: prismatic, links: [ground, nut], at: G, axis: [0, 0, 1], limits: [-20, 120]}
drives:
  O: {stall_effort: 0.3, no_load_speed: 3000 rpm}
