# The driving chain of class_v. Source: a diploma thesis on that manipulator, which picks this pivot and
# gets a crank of 68 mm and a coupler of 158 mm.
description: A crank-rocker with a 90° swing and a time ratio of 1.3
design: time_ratio
units: {length: mm, angle: deg}

rocker: 105
extremes: [106, 196]         # the rocker's directions, from +x
time_ratio: 1.3
rocker_pivot: [0, 0]
crank_pivot: [-89, -118]     # the nearest place that fits; leave it out for the best transmission angle
