# O. I. Zinchenko's second task: a design to a machine's timing diagram. The diagram is that of
# dwell_slider_90, whose slide lies 0.3 of the dwell from the crank's start.
description: A class IV six-bar whose slider works for 153° of the crank and then dwells for 90°
design: dwell
units: {length: mm, angle: deg}

dwell: 90
n: 0.3                       # or `working_stroke: 153`. Clockwise, the same n gives 117°
direction: anticlockwise     # of the crank
exit: forward                # the slider's coordinate rises as it leaves the dwell
stroke: 100
max_wander: 1.5 %
seed: 0
