# Why is the fitted ratio R not the paper's 1.5? Eight seeds at phi = 0.87, changing one thing at a
# time. docs/validation.md has the answer.

# Compressed with the friction that it is sheared with, as in the paper.
mu: [1e-4, 1e-2]
gamma0: {from: 1e-7, to: 1e-3, per_decade: 3}
seed: {from: 1, to: 8}
omega: 1e-3
cycles: 8
tolerance: 1e-3
---
# Compressed without friction, and sheared without and with rotation.
mu: 1e-4
prepare_mu: 0
rotation: [false, true]
gamma0: {from: 1e-7, to: 1e-3, per_decade: 3}
seed: {from: 1, to: 8}
omega: 1e-3
cycles: 8
tolerance: 1e-3
