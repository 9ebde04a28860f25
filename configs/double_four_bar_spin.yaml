description: The cranks start upright at 1 rad/s clockwise, and pass the flat pose ten times
mechanism: double_four_bar
duration: 10
sample: 0.01
initial: {A0: {speed: -1}}
