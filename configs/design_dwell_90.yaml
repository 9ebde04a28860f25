# The task of dwell_slider_90, whose published wander is 1.5 % with pressure angles up to 54.8°.
description: A class IV six-bar whose slider dwells for 90° of the crank
design: dwell
units: {length: mm, angle: deg}

output: slider
dwell: 90
stroke: 100
max_wander: 0.75 %
max_pressure_angle: 54
seed: 0
