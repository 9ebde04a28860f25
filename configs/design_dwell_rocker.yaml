# The task of dwell_rocker, whose published wander is 0.45 %; its pressure angles go up to 59.6°.
description: A class IV six-bar whose rocker swings 37° and dwells for 90° of the crank
design: dwell
units: {length: mm, angle: deg}

output: rocker
dwell: 90
swing: 37
size: 250                    # OB
max_wander: 0.4 %
max_pressure_angle: 58
seed: 0
