# Does anything give the paper's R = 1.5 at phi = 0.87? docs/validation.md has the answer.

# The number of disks.
particles: [64, 250, 1000, 2000]
gamma0: {from: 5e-9, to: 5e-4, per_decade: 2}
mu: [1e-5, 1e-4]
seed: {from: 1, to: 32}
prepare_mu: 0
preparation: quasistatic
omega: 0
cycles: 4
loop_samples: 0
---
# Rotation.
rotation: true
gamma0: {from: 5e-9, to: 5e-4, per_decade: 2}
mu: 1e-5
seed: {from: 1, to: 16}
prepare_mu: 0
preparation: quasistatic
omega: 0
cycles: 4
loop_samples: 0
---
# The paper's compression, with the friction of the shear, and then few cycles or many.
gamma0: {from: 5e-9, to: 5e-4, per_decade: 2}
mu: 1e-5
seed: {from: 1, to: 16}
omega: 0
cycles: [1, 20]
loop_samples: 0
