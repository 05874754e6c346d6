system: [theory, three-body]
mu: 0.01
gamma0: [1e-5, 1e-4]
cycles: 2
loop_samples: 4
---
particles: 16
phi: 0.9
preparation: [paper, quasistatic]
mu: 0.1
gamma0: 0.01
rotation: true
omega: 0
precision: 0.1
cycles: 6
loop_samples: 4
frames: 1
---
system: file
packing: pushed.csv
box_x: 1.98
box_y: 3.429461
mu: [0, 0.1]
gamma0: 1e-4
omega: 1e-2
cycles: 2
loop_samples: 4
---
system: lattice
mu: 1
gamma0: 1e-4
dt: [0.05, 0.28]
omega: 1e-2
cycles: 2
loop_samples: 4
---
particles: 16
phi: 0.9
preparation: quasistatic
mu: 0.1
gamma0: 0.1
rotation: true
omega: 0
cycles: 100
loop_samples: 4
