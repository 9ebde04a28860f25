description: The wheel carries 3.5 kN and meets a bump, which takes it onto the rubber stop.
mechanism: double_wishbone
duration: 0.6
sample: 0.002
loads:
  - point: hub
    force: [0, 3500 + 4500 * exp(-((t - 0.15) / 0.05)^2)]
show: {points: [hub], links: [upright]}      # its angle is the camber
