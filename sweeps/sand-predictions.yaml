# What material: sand predicts beyond the data that it was fitted to; see docs/validation.md.
# The curves at other pressures.
material: sand
pressure: [50 kPa, 100 kPa, 400 kPa]
seed: [1, 2]
gamma0: [1e-6, 1e-4, 3e-4, 1e-3]
---
# G_max of the densest packing.
material: sand
pressure: [50 kPa, 100 kPa, 400 kPa]
prepare_mu: 0
seed: [1, 2]
gamma0: 1e-6
---
# A wider grading, and a larger sample.
material: sand
pressure: 100 kPa
sizes: wide-sieve.csv    # made up, with C_u = 2.5
particles: 2000
gamma0: [1e-6, 1e-4, 3e-4, 1e-3]
---
material: sand
pressure: 100 kPa
particles: 4000
gamma0: [1e-6, 1e-4, 3e-4]
---
# Compaction in drained simple shear.
material: sand
pressure: 1 atm
relative_density: 45%
hold: normal_stress
particles: 500
gamma0: [0.03%, 0.1%, 0.3%, 1%]
cycles: 15
---
# The liquefaction resistance.
material: sand
pressure: 100 kPa
particles: 500
seed: [1, 2]
stress_ratio: [0.15, 0.2, 0.25, 0.3]
cycles: 300
