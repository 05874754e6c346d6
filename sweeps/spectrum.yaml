# The linear response of frictionless disks without inertia, as of a foam, at three pressures.
# A foam's contacts resist sliding by viscosity alone: so they never slip, and have next to no spring.
mu: 1e6
kt: 1e-9
prepare_mu: 0
pressure: [1e-5, 1e-4, 1e-3]
gamma0: 0
inertia: false
omega: {from: 1e-7, to: 10, per_decade: 4}
seed: {from: 1, to: 4}
---
# At mu = 0 there is no tangential force at all, and only the normal dashpots act.
mu: 0
pressure: [1e-5, 1e-4, 1e-3]
gamma0: 0
inertia: false
omega: {from: 1e-7, to: 10, per_decade: 4}
seed: {from: 1, to: 4}
