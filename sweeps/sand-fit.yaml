# The runs that the values of material: sand were fitted with; see docs/validation.md.
material: sand
pressure: 100 kPa
void_ratio: 0.675
seed: [1, 2, 3, 4]
gamma0: [1e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3]
