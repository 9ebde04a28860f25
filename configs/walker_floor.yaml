description: The walker gets under way, and takes three steps across a floor.
mechanism: walker
duration: 3.25
motion: {O: {type: constant_speed, speed: 30 rpm, ramp: 0.5}}
controller: {kp: 20, kd: 0.4}
collision:
  contact: true
  friction: 0.8
  pairs: [[foot1, floor], [foot2, floor], [foot3, floor], [foot4, floor]]
show: {points: [O, F1]}
