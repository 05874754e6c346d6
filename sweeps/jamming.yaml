# The modulus against the distance from jamming. Each mu has its own packings, and its own phi_J.
# docs/findings.md has the results.
mu: [0, 0.01, 0.1, 1]
rotation: true
delta_phi: [-1e-6, {from: 1e-6, to: 0.1, per_decade: 1}]
seed: {from: 1, to: 8}
gamma0: 0
omega: 0
---
# The ratio R of packings made without friction, from their stiffness matrices.
mu: 0
delta_phi: {from: 1e-4, to: 0.1, per_decade: 2}
seed: {from: 1, to: 32}
gamma0: 0
omega: 0
---
# The same by shear, at a gamma0 of about P0/60. Near jamming, G' reaches its second plateau only at the lower mu.
mu: [1e-7, 1e-5]
prepare_mu: 0
delta_phi: 1e-4
gamma0: 7e-7
seed: {from: 1, to: 32}
omega: 0
cycles: 4
---
mu: 1e-5
prepare_mu: 0
delta_phi: 1e-2
gamma0: 7e-5
seed: {from: 1, to: 32}
omega: 0
cycles: 4
