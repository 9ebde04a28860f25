# All values are chosen.
description: A crank-rocker through three positions of its crank and rocker
design: three_positions
units: {length: mm, angle: deg}

crank_pivot: [0, 0]
rocker_pivot: [100, 0]
crank_angles: [45, 90, 135]      # from +x
rocker_angles: [70, 88, 108]
