description: The head draws a circle of 50 mm radius, from rest to rest.
mechanism: corexy
duration: 2
target:
  point: head
  position: [50 * sin(pi * t - sin(pi * t)), 50 * cos(pi * t - sin(pi * t))]
