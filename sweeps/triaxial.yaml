# Drained triaxial compression, at the five densities of the tests on Karlsruhe fine sand.
# The report draws those beside it.
material: quartz_sand
pressure: 100 kPa
relative_density: [21%, 51%, 63%, 78%, 85%]
seed: [1, 2, 3]
test: triaxial
strain: 25%
