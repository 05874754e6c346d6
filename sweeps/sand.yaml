# Drained modulus reduction and damping of a clean quartz sand of medium density.
# The sieve curve is made up. Afterwards: shearsweep export sand --as curves
material: quartz_sand
pressure: [50 kPa, 100 kPa, 400 kPa]
sizes: sand-sieve.csv
seed: [1, 2, 3]   # one alone can show a false trend
particles: 500    # for a quick look; the default, 1000, scatters less
