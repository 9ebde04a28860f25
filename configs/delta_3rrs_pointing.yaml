description: The platform holds its height, tilts by 10°, and sweeps its antenna once round a cone.
mechanism: delta_3rrs
units: {length: mm, angle: deg}
parameters: {height_held: 380, tilt: 10}
duration: 4
sample: 0.01
target:                    # three coordinates for three freedoms; the centre shifts sideways as it must
  point: centre
  position: [free, free, height_held]
  orientation: [tilt * sin(pi * t / 2), tilt * cos(pi * t / 2), free]
show: {points: [centre, antenna]}
