# O. I. Zinchenko's application: a machine tool's feed, with a 200 mm stroke and at most 7 mm of wander
# over 140°. The rest is chosen. One result is bundled as dwell_feed.
description: A machine tool's feed that advances 200 mm and then dwells for 140° of the crank
design: dwell
units: {length: mm, angle: deg}

dwell: 140
working_stroke: 113          # the advance, which leaves 107° for the return
direction: anticlockwise
exit: backward               # so the slide's coordinate rises as it advances
stroke: 200
max_wander: 3.5 %            # 7 mm
max_pressure_angle: 65
geometry: {width: 40, thickness: 12, pin_diameter: 12, gap: 2, density: 7850}    # steel
min_clearance: 5
seed: 0
