# A rheometer's amplitude sweep: each sample goes up through the amplitudes, and down again.
particles: 300
mu: [0, 0.01, 0.1, 1]
prepare_mu: 0
preparation: quasistatic
omega: 0
seed: {from: 1, to: 8}
cycles: 5
loop_samples: 0
stages:
  - {gamma0: {from: 1e-5, to: 0.1, per_decade: 3}, sequence: gamma0}
  - {gamma0: {from: 0.1, to: 1e-5, per_decade: 3}, sequence: gamma0}
