# The tests that material: quartz_sand was fitted to, with seeds that had no part in the fit.
# See docs/validation.md.
material: quartz_sand
pressure: 100 kPa
seed: {from: 21, to: 28, step: 1}
gamma0: [1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3]
---
material: quartz_sand
pressure: 100 kPa
seed: {from: 21, to: 28, step: 1}
relative_density: [21%, 51%, 63%, 78%, 85%]
test: triaxial
strain: 25%
---
material: quartz_sand
pressure: 100 kPa
seed: {from: 21, to: 28, step: 1}
relative_density: 65%
test: triaxial
stress_ratio: [0.15, 0.2]
failure_strain: 2.5%
