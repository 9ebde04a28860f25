# After R. A. Mirzaev, N. A. Smirnov and A. N. Smirnov, who call it a delta mechanism. They give no
# dimensions: all sizes, masses and limits are chosen. A drive's angle is its lower arm's rise from level.
description: A three-legged platform (3-RRS) that points an antenna, with two tilts and a lift.
units: {length: mm, angle: deg}
parameters:
  base: 200                # the radius of the base pins
  platform: 120            # the radius of the balls
  l1: 150
  l2: 320
  s: sqrt(3) / 2
  knee: base + l1 * s      # the knees' radius, with the drives at 30°
  height: l1 / 2 + sqrt(l2**2 - (knee - platform)**2)

points:
  A1: [base, 0, 0]
  A2: [-base / 2, base * s, 0]
  A3: [-base / 2, -base * s, 0]
  B1: [knee, 0, l1 / 2]
  B2: [-knee / 2, knee * s, l1 / 2]
  B3: [-knee / 2, -knee * s, l1 / 2]
  C1: [platform, 0, height]
  C2: [-platform / 2, platform * s, height]
  C3: [-platform / 2, -platform * s, height]
  centre: [0, 0, height]
  antenna: [0, 0, height + 150]

geometry: {width: 28, pin_diameter: 8, density: 2700}
links:
  ground: {points: [A1, A2, A3]}
  lower1: {points: [A1, B1]}
  lower2: {points: [A2, B2]}
  lower3: {points: [A3, B3]}
  upper1: {points: [B1, C1]}
  upper2: {points: [B2, C2]}
  upper3: {points: [B3, C3]}
  platform: {points: [C1, C2, C3, centre, antenna]}

joints:
  A1: {axis: [0, -1, 0], value: 30, limits: [25, 75]}
  A2: {axis: [s, 1 / 2, 0], value: 30, limits: [25, 75]}
  A3: {axis: [-s, 1 / 2, 0], value: 30, limits: [25, 75]}
  B1: {axis: [0, -1, 0]}
  B2: {axis: [s, 1 / 2, 0]}
  B3: {axis: [-s, 1 / 2, 0]}
  C1: {type: spherical}
  C2: {type: spherical}
  C3: {type: spherical}

drives: [A1, A2, A3]
closed_form: 3rrs
