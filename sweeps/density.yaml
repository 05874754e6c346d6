# How the ratio R and the harmonics depend on density; jamming is near phi = 0.842.
# mu is low, so that the second plateau is reached before contacts open, and the amplitudes follow
# the pressure, so that every density covers about the same x. Packings compressed without friction
# have no slow shakedown, so four cycles are enough. docs/findings.md has the results.
phi: [0.846, 0.85]
gamma0: {from: 1e-9, to: 1e-4, per_decade: 2}
mu: [1e-5, 1e-4]
seed: {from: 1, to: 32}
prepare_mu: 0
preparation: quasistatic
omega: 0
cycles: 4
loop_samples: 0
---
phi: [0.857, 0.87]
gamma0: {from: 5e-9, to: 5e-4, per_decade: 2}
mu: [1e-5, 1e-4]
seed: {from: 1, to: 32}
prepare_mu: 0
preparation: quasistatic
omega: 0
cycles: 4
loop_samples: 0
---
phi: [0.89, 0.92, 0.96]
gamma0: {from: 2e-8, to: 2e-3, per_decade: 2}
mu: [1e-5, 1e-4]
seed: {from: 1, to: 32}
prepare_mu: 0
preparation: quasistatic
omega: 0
cycles: 4
loop_samples: 0
