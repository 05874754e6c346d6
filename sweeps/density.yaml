# How the fitted ratio R and the harmonics depend on density; jamming is near phi = 0.842.
# mu is low, so that the second plateau is reached before contacts open. The fitted R grows with the
# range of x, so the amplitudes follow the pressure, and every density is fitted up to about the same x.
# docs/findings.md has the results.
phi: [0.846, 0.85]
gamma0: {from: 3e-8, to: 3e-4, per_decade: 3}
seed: {from: 1, to: 8}
mu: 1e-4
prepare_mu: 0
omega: 1e-3
cycles: 8
tolerance: 1e-3
---
phi: [0.857, 0.87]
gamma0: {from: 1e-7, to: 1e-3, per_decade: 3}
seed: {from: 1, to: 8}
mu: 1e-4
prepare_mu: 0
omega: 1e-3
cycles: 8
tolerance: 1e-3
---
phi: [0.89, 0.92]
gamma0: {from: 4e-7, to: 4e-3, per_decade: 3}
seed: {from: 1, to: 8}
mu: 1e-4
prepare_mu: 0
omega: 1e-3
cycles: 8
tolerance: 1e-3
