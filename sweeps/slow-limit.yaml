# The quasistatic methods beside time stepping. docs/validation.md has the results.

# The two preparations, in the table linear. One tiny cycle is enough to have a packing made.
preparation: [paper, quasistatic]
mu: [0, 0.01, 0.1, 1]
seed: {from: 1, to: 8}
gamma0: 1e-9
omega: 0
cycles: 1
loop_samples: 0
---
# Flowing runs are chaotic, so only their means can agree.
particles: 100
preparation: quasistatic
mu: 0.1
seed: {from: 1, to: 16}
gamma0: 0.1
omega: [0, 2e-4, 1e-3]
cycles: 8
loop_samples: 0
