system: theory
mu: 0.01
gamma0: 1e-4
loop_samples: 4
---
particles: 24
mu: 0.1
preparation: quasistatic
gamma0: [0, 1e-3]
omega: 1e-2
cycles: 2
loop_samples: 4
frames: 1
---
particles: 24
mu: 0.1
preparation: quasistatic
gamma0: 0
omega: 0
---
material: sand
particles: 24
pressure: 10 MPa
k0: 0.9
gamma0: 0.003%
cycles: 2
loop_samples: 4
---
particles: 32
mu: 0.3
omega: 0
preparation: quasistatic
stress_ratio: [0.01, 0.5]
cycles: 2
loop_samples: 8
---
particles: 32
mu: 0.5
rotation: true
omega: 0
pressure: 1e-4
gamma0: 0.01
cycles: 2
loop_samples: 4
---
particles: 32
mu: 0.5
rotation: true
omega: 0
pressure: 1e-4
stress_ratio: 0.3
cycles: 5
loop_samples: 8
---
system: lattice
mu: 1
gamma0: 1e-4
dt: 0.28
omega: 1e-2
cycles: 2
loop_samples: 4
---
particles: 32
mu: 0.3
omega: 0
preparation: quasistatic
stress_ratio: 0.02
cycles: 3000
loop_samples: 4
