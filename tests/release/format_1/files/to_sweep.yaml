mechanism: sprung_slider.yaml
duration: 0.3
motion: {O: {type: constant_speed, speed: 60 rpm, ramp: 0.2}}
sweep: {vary: {crank: [26, 28, 30, 32]}, engine: exact}
