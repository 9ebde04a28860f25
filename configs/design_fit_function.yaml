# All values are chosen.
description: four_bar, sized so that its rocker turns at half the crank's speed for a quarter turn
design: fit
mechanism: four_bar          # its units hold here too

vary: {base: [60, 160], crank: [20, 60], coupler: [60, 160], rocker: [40, 120]}
output: C
function: x / 2              # x is the drive's coordinate
over: [0, 90]
