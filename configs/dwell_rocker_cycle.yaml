description: One turn of dwell_rocker at 30 rpm, starting with its dwell
mechanism: dwell_rocker
duration: 2
sample: 0.005
initial: {O: {speed: 30 rpm}}
motion:
  O: {type: constant_speed, speed: 30 rpm}
