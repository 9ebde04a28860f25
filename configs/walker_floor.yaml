description: The walker gets under way, and takes two steps across a floor.
mechanism: walker
duration: 2.25
motion: {O: {type: constant_speed, speed: -30 rpm, ramp: 0.5}}
controller: {kp: 200, kd: 3}
tolerances: {loop_gap: 10 µm, kinematic_error: 50 µm}
collision:
  contact: true
  friction: 0.8
  pairs: [[foot1, floor], [foot2, floor], [foot3, floor], [foot4, floor]]
show: {points: [O, F1]}
