# A first look, in about a minute on two cores: 1000 disks at phi = 0.87, from stuck to slipping.
system: disordered
mu: [1e-4, 1e-3, 3e-3, 1e-2]
gamma0: {from: 1e-7, to: 1e-2, per_decade: 3}
seed: [1, 2]
prepare_mu: 0    # compress without friction, so that every mu shears the same packings
preparation: quasistatic
omega: 0         # the slow limit
cycles: 12
tolerance: 1e-3  # a run stops sooner once its moduli repeat
