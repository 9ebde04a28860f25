description: A two-stroke engine runs up its flywheel against a fan, under the pressure in its cylinder.
units: {length: mm, angle: deg}
parameters: {area: pi * (25 mm)^2}
mechanism:
  name: engine
  points: {O: [0, 0], A: [0, 25], B: [0, 115]}
  geometry: {width: 22}
  links:
    ground: {points: [O]}
    crank: {points: [O, A], mass: 2, com: O, inertia: 0.01}
    rod: {points: [A, B], mass: 150 g}
    piston: {points: [B], mass: 200 g, width: 44}
  joints:
    bore: {type: prismatic, links: [ground, piston], at: B, axis: [0, 1], friction: 10}
duration: 0.3
sample: 0.001
initial: {O: {speed: 600 rpm}}
loads:
  - joint: bore            # the gas, against the crank's angle from the top
    effort:
      of: q(O)
      x: [0, 15, 40, 90, 150, 210, 290, 335, 360]
      y: [-8 bar * area, -20 bar * area, -12 bar * area, -4 bar * area, 0, 0, -1 bar * area, -4 bar * area, -8 bar * area]
      repeats: true
  - {joint: O, effort: -4e-4 * qd(O)^2}
show: {points: [B]}
