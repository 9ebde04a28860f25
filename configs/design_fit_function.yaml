# All values are chosen.
description: four_bar, sized so that its rocker turns at half the crank's speed for a quarter turn
design: fit
mechanism: four_bar          # its units hold here too

vary: {crank: [20, 60], coupler: [80, 160], rocker: [50, 120]}
output: C
function: x / 2              # x is the drive's coordinate
over: [60, 150]
relative: true               # any constant may be added
tolerance: 1
starts: 3
