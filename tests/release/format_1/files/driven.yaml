mechanism: sprung_slider.yaml
duration: 0.5
sample: 0.025
motion: {O: {type: constant_speed, speed: 60 rpm, ramp: 0.2}}
controller: {type: pid, kp: 3, kd: 0.06, ki: 5, rate: 1000, delay: 0.5 ms, feedforward: gravity}
loads: [{point: P, force: [0, -2, 0]}, {joint: output, effort: -1}, {point: P, mass: 20 g}]
tolerances: {tracking_error: 10, dynamic_error: 0.5}
collision: {margin: 0.2}
