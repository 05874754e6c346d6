# costs.csv is the columns mu, gamma0, seed and seconds of this sweep's moduli, from an AVX2 machine.
phi: 0.87
prepare_mu: 0
preparation: quasistatic
seed: [1, 2, 3, 4]
mu: [1e-3, 1e-2, 0.1]
gamma0: {from: 1e-7, to: 1e-2, per_decade: 3}
omega: 0
cycles: 6
