# From the Test Set for IVP Solvers, with its masses, spring and starting pose.
description: Andrews' squeezer, seven bodies and a stiff spring, with no gravity
gravity: [0, 0, 0]
points:
  O: [0, 0]
  A: [-0.06934, -0.00227]
  B: [-0.03635, 0.03273]
  C: [0.014, 0.072]
  F: [0.006986674115, -0.000431723065]
  E: [-0.020960022346, 0.001295169194]
  D: [-0.010472393889, 0.025357788530]
  G: [-0.033997203886, 0.016461971675]
  H: [-0.031633134507, -0.015618868668]
links:
  ground: {points: [O, A, B, C]}
  body1: {points: {O: [0, 0], F: [0.007, 0]}, com: [0.00092, 0], mass: 0.04325, inertia: 2.194e-6}
  body2: {points: {F: [0, 0], E: [-0.028, 0]}, com: [-0.0115, 0], mass: 0.00365, inertia: 4.410e-7}
  body3:
    points: {B: [0, 0], E: [0, -0.035], D: [0.02, -0.018]}
    com: [0.01043, -0.01874]
    mass: 0.02373
    inertia: 5.255e-6
  body4: {points: {G: [0, 0], E: [0, -0.02]}, com: [0, -0.00579], mass: 0.00706, inertia: 5.667e-7}
  body5: {points: {A: [0, 0], G: [0.04, 0]}, com: [0.02308, 0.00916], mass: 0.07050, inertia: 1.169e-5}
  body6: {points: {H: [0, 0], E: [0.02, 0]}, com: [0.00579, 0], mass: 0.00706, inertia: 5.667e-7}
  body7: {points: {A: [0, 0], H: [0, -0.04]}, com: [-0.00449, -0.01228], mass: 0.05498, inertia: 1.912e-5}
joints:
  O: {value: -0.0617138900}   # the crank's angle from +x
springs:
  main: {between: [D, C], stiffness: 4530, rest_length: 0.07785}
