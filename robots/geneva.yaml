description: A Geneva drive. The crank's pin enters a slot, and turns the wheel by a quarter.
units: {length: mm, angle: deg}
parameters:
  r: 50                    # of the crank, and of the wheel
  pin: 3                   # its radius
  clearance: 0.1           # on each side of it
  prong: 8                 # its width
  offset: pin + clearance + prong / 2
points: {O: [-r, -r], A: [-r, 0], W: [0, 0], mark: [r, offset]}
geometry: {width: 12, thickness: 5, gap: 1}
links:
  ground: {points: [O, W]}
  crank:
    points: [O, A]
    solid:
      - {type: cylinder, at: [-r, 0, 6], radius: pin, length: 12}
      - {type: box, at: [-r, -r / 2, 10], size: [12, r + 12, 4]}
      - {type: cylinder, at: [-r, -r, 6], radius: 4, length: 12}
  wheel:
    points: [W, mark]
    solid:
      - {type: box, at: [0, offset, 3], size: [2 * r, prong, 6]}
      - {type: box, at: [0, -offset, 3], size: [2 * r, prong, 6]}
      - {type: box, at: [offset, 0, 3], size: [prong, 2 * r, 6]}
      - {type: box, at: [-offset, 0, 3], size: [prong, 2 * r, 6]}
      - {type: box, at: [0, 0, 3], size: [2 * offset, 2 * offset, 6]}
joints:
  O: {axis: [0, 0, -1], value: -45}
  W: {friction: 0.002}     # it holds the wheel between moves, in place of a locking disc
drives:
  O: {rotor_inertia: 1e-3}
