# Start-up shear. One packing's stress is mostly avalanches, so the mean curve needs many seeds.
particles: 200
mu: [0, 0.3]
prepare_mu: 0
rotation: true
preparation: quasistatic
strain: 0.4
seed: {from: 1, to: 64}
path_samples: all
---
# Oscillation of the first of those packings, to see up to which amplitude their grains return.
particles: 200
mu: [0, 0.3]
prepare_mu: 0
rotation: true
preparation: quasistatic
omega: 0
gamma0: [0.03, 0.06, 0.09, 0.13, 0.18]
cycles: 40
seed: {from: 1, to: 6}
loop_samples: 0
