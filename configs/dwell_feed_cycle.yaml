description: One turn of dwell_feed at 30 rpm, starting with its dwell
mechanism: dwell_feed
duration: 2
sample: 0.005
initial: {O: {speed: 30 rpm}}
motion:
  O: {type: constant_speed, speed: 30 rpm}
