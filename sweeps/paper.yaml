# Every system and figure of Otsuki and Hayakawa, arXiv:2211.03294, at the paper's parameters.
# docs/validation.md sets the results against the paper's claims. Add omega=0 for the slow limit, which is far quicker.

# The closed-form loops.
system: theory
mu: 0.01
gamma0: [1e-5, 3e-5, 1e-4, 1e-3]
---
# The three disks, numerically.
system: three-body
mu: [0, {from: 1e-4, to: 1, per_decade: 1}]
gamma0: {from: 1e-8, to: 0.1, per_decade: 3}
tolerance: 1e-3
---
# The lattice, without and with rotation.
system: lattice
mu: [0, {from: 1e-5, to: 1, per_decade: 1}]
gamma0: {from: 1e-8, to: 0.1, per_decade: 3}
rotation: [false, true]
tolerance: 1e-3
---
# The disordered packing: its loops, its moduli and their collapse.
system: disordered
mu: [0, {from: 1e-5, to: 0.1, per_decade: 1}]
gamma0: [{from: 1e-8, to: 1e-2, per_decade: 3}, 3e-5, 3e-2]
tolerance: 1e-3
---
# At mu = 0.1, G'' peaks beyond those amplitudes.
system: disordered
mu: 0.1
gamma0: [{from: 1e-2, to: 0.1, per_decade: 3}, 0.2]
tolerance: 1e-3
