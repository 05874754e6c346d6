system: theory
mu: 0.01
gamma0: 1e-4
loop_samples: 4
---
particles: 24
phi: 0.9
mu: 0.3
omega: 1e-2
cycles: 2
loop_samples: 4
stages:
  - {gamma0: 1e-2, frames: 1}
  - {gamma0: [1e-4, 1e-3], path_samples: 8}
---
material: sand
particles: 24
pressure: 10 MPa
preshear: 0.01%
preshear_cycles: 2
gamma0: 0.003%
cycles: 2
loop_samples: 4
---
particles: 32
phi: 0.9
mu: 0.3
omega: 0
preparation: quasistatic
cycles: 2
loop_samples: 4
stages:
  - {gamma0: 3e-3}
  - {stress_ratio: 0.02, path_samples: 20}
  - {gamma0: 0}
---
system: lattice
mu: 1
gamma0: 1e-4
dt: [0.05, 0.28]
omega: 1e-2
cycles: 2
loop_samples: 4
---
particles: 24
phi: 0.9
mu: 0.3
omega: 1e-2
loop_samples: 4
stages:
  - {gamma0: 1e-2, cycles: 2, frames: 1}
  - {gamma0: 2e-3, cycles: 100, path_samples: 20}
