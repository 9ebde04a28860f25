# The task of dwell_slider_140, whose published wander is 7.2 % with pressure angles up to 78.3°.
description: A class IV six-bar whose slider dwells for 140° of the crank
design: dwell
units: {length: mm, angle: deg}

output: slider
dwell: 140
stroke: 100
max_wander: 3.5 %
max_pressure_angle: 65
seed: 0
