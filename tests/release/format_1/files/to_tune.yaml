mechanism: four_bar
duration: 0.5
sample: 0.025
motion: {O: {type: constant_speed, speed: 60 rpm, ramp: 0.2}}
controller: {kp: 0.1, kd: 0.002, rate: 1000}
