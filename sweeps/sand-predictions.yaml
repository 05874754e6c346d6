# What material: quartz_sand predicts beyond the data that it was fitted to; see docs/validation.md.
# G_max against pressure.
material: quartz_sand
pressure: [50 kPa, 100 kPa, 200 kPa, 400 kPa]
relative_density: [60%, 100%]
seed: [1, 2, 3, 4]
gamma0: 0
---
# The curves at other pressures.
material: quartz_sand
pressure: [50 kPa, 400 kPa]
seed: [1, 2, 3, 4]
gamma0: [1e-6, 1e-4, 3e-4, 1e-3]
---
# Compaction in drained simple shear.
material: quartz_sand
pressure: 1 atm
relative_density: 45%
seed: [1, 2, 3, 4]
hold: normal_stress
gamma0: [0.03%, 0.1%, 0.3%, 1%]
cycles: 15
---
# Stress against dilatancy.
material: quartz_sand
pressure: [50 kPa, 400 kPa]
relative_density: [21%, 63%, 85%]
seed: [1, 2, 3, 4]
test: triaxial
strain: 25%
---
# Undrained compression and extension.
material: quartz_sand
pressure: 200 kPa
relative_density: [29%, 64%, 86%]
seed: [1, 2, 3, 4]
test: triaxial
hold: volume
strain: [-5%, 5%]
---
# Liquefaction when loose.
material: quartz_sand
pressure: 100 kPa
relative_density: 26%
seed: [1, 2, 3, 4]
test: triaxial
stress_ratio: [0.04, 0.05, 0.075, 0.1, 0.125]
failure_strain: 2.5%
---
# And when dense.
material: quartz_sand
pressure: 100 kPa
relative_density: 78%
seed: [1, 2, 3]
test: triaxial
stress_ratio: [0.15, 0.2, 0.25]
failure_strain: 2.5%
---
# And at medium density, under smaller stresses than were fitted.
material: quartz_sand
pressure: 100 kPa
relative_density: 65%
seed: [1, 2, 3, 4]
test: triaxial
stress_ratio: [0.1, 0.125]
failure_strain: 2.5%
cycles: 300
---
# And in simple shear.
material: quartz_sand
pressure: 100 kPa
relative_density: 65%
seed: [1, 2, 3, 4]
stress_ratio: [0.1, 0.15, 0.2]
cycles: 60
---
# K0 in an oedometer.
material: quartz_sand
pressure: 10 kPa
relative_density: [21%, 63%, 85%]
seed: [1, 2, 3, 4]
stages:
  - {test: consolidation, vertical_stress: [100 kPa, 400 kPa]}
---
# The curves under a static load.
material: quartz_sand
pressure: 100 kPa
k0: 0.5
hold: [pressure, normal_stress]
seed: [1, 2, 3, 4]
gamma0: [1e-4, 3e-4, 1e-3]
