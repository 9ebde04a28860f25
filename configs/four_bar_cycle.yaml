description: One turn of the four-bar at 30 rpm
mechanism: four_bar
duration: 2
sample: 0.01
motion:
  O: {type: constant_speed, speed: 30 rpm}
