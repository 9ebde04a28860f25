description: The crank turns once and a bit, and indexes the wheel twice.
mechanism: geneva
duration: 1.4
sample: 0.002
initial: {O: {position: -60, speed: 60 rpm}}
motion: {O: {type: constant_speed, speed: 60 rpm}}
controller: {kp: 20, kd: 0.3}
collision: {contact: true, friction: 0.1, pairs: [[crank, wheel]]}
