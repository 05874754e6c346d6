system: theory
mu: 0.01
gamma0: 1e-4
loop_samples: 4
---
particles: 24
dimension: [2, 3]
contact: hertz
youngs_modulus: 70e9
pressure: 1e7
sizes: sieve.csv
mu: 0.3
gamma0: 1e-3
omega: [0, 1e-2]
cycles: 2
loop_samples: 4
frames: 1
---
system: file
packing: spheres.csv
box_x: 1.4
box_y: 1.4
box_z: 1.4
contact: [linear, hertz]
mu: 0.1
gamma0: 1e-4
cycles: 2
loop_samples: 4
---
material: sand
particles: 24
pressure: 10 MPa
relative_density: 100%
k0: 0.9
preshear: 0.01%
preshear_cycles: 2
gamma0: 0.003%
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
particles: 24
dimension: 3
contact: hertz
youngs_modulus: 70e9
pressure: 1e7
sizes: sieve.csv
mu: 0.3
roughness: 0.05
rolling: 0.02
prepare_mu: 0
hold: pressure
gamma0: 1e-3
cycles: 3000
loop_samples: 4
