# Undrained cyclic triaxial tests: shake a sand until it liquefies, let it settle, and shake it again.
material: quartz_sand
pressure: 100 kPa
relative_density: 65%
seed: [1, 2, 3]
particles: 500          # for a quick look; the default, 1000, scatters less
test: triaxial
failure_strain: 2.5%    # a laboratory's 5% in double amplitude
stages:
  - {stress_ratio: [0.15, 0.2]}
  - {test: consolidation, pressure: 100 kPa}
  - {stress_ratio: 0.15}
