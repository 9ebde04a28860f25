description: One turn of the slider-crank at 30 rpm
mechanism: slider_crank
duration: 2
sample: 0.01
motion:
  O: {type: constant_speed, speed: 30 rpm}
