# How many cycles disks need to become reversible, and how they diffuse where they never do.
particles: 200
mu: [0, 0.01, 0.3]
prepare_mu: 0
rotation: true
preparation: quasistatic
omega: 0
gamma0: [0.003, 0.01, 0.02, 0.04, 0.06, 0.09, 0.13]
cycles: 50
seed: {from: 1, to: 4}
loop_samples: 0
---
# Far beyond the yield, a few cycles show the diffusion.
particles: 200
mu: [0, 0.01, 0.3]
prepare_mu: 0
rotation: true
preparation: quasistatic
omega: 0
gamma0: [0.18, 0.25]
cycles: 16
seed: [1, 2]
loop_samples: 0
