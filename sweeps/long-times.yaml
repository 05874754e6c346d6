# The paper's packings after its 20 cycles, and at long times. docs/findings.md has the results.
mu: {from: 1e-5, to: 1e-2, per_decade: 1}
gamma0: {from: 1e-8, to: 1e-3, per_decade: 3}
seed: {from: 1, to: 4}
omega: 0
---
mu: {from: 1e-5, to: 1e-2, per_decade: 1}
gamma0: {from: 1e-8, to: 1e-3, per_decade: 3}
seed: {from: 1, to: 4}
omega: 0
precision: 2e-3
cycles: 200
---
# Only the largest mu needs these dear amplitudes to pass its peak.
mu: 1e-2
gamma0: [2e-3, 5e-3]
seed: {from: 1, to: 4}
omega: 0
---
mu: 1e-2
gamma0: [2e-3, 5e-3]
seed: {from: 1, to: 4}
omega: 0
precision: 2e-3
cycles: 200
---
# At mu = 0.1, only the small amplitudes. Their own ways to stop keep them out of the fits above.
mu: 0.1
gamma0: [1e-4, 3e-4, 1e-3]
seed: {from: 1, to: 4}
omega: 0
tolerance: 1e-9
---
mu: 0.1
gamma0: [1e-4, 3e-4, 1e-3]
seed: {from: 1, to: 4}
omega: 0
precision: 3e-4
cycles: 200
