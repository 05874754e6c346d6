# How the fitted ratio R and the harmonics depend on density. docs/findings.md has the results.
# The two mu are low, so that the second plateau is reached before contacts open. Each has its own
# amplitudes, so that both cover the same scaled strains.
phi: [0.846, 0.85, 0.857, 0.87, 0.89, 0.92]   # jamming is near 0.842
seed: {from: 1, to: 8}
prepare_mu: 0          # one packing for both mu, at rest with its contacts stuck or free
mu: 1e-5
gamma0: {from: 1e-8, to: 1e-4, per_decade: 3}
omega: 1e-3
cycles: 8
tolerance: 1e-3
---
phi: [0.846, 0.85, 0.857, 0.87, 0.89, 0.92]
seed: {from: 1, to: 8}
prepare_mu: 0
mu: 1e-4
gamma0: {from: 1e-7, to: 1e-3, per_decade: 3}
omega: 1e-3
cycles: 8
tolerance: 1e-3
