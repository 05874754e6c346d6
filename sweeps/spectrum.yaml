# The linear response of frictionless disks without inertia, as of a foam, at three pressures.
mu: 0
pressure: [1e-5, 1e-4, 1e-3]
gamma0: 0
inertia: false
omega: {from: 1e-7, to: 10, per_decade: 4}
seed: {from: 1, to: 4}
