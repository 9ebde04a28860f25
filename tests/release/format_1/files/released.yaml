mechanism: sprung_slider.yaml
parameters: {crank: 32}
duration: 0.5
sample: 0.025
initial: {O: {position: 60, speed: 2}}
