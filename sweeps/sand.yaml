# Modulus reduction and damping of a uniform quartz sand, in pascals. The sieve curve is made up.
# Compressed with friction it is loose, and soon liquefies; prepare_mu=0 makes it dense.
# Then: shearsweep export results --as curves
dimension: 3
contact: hertz
youngs_modulus: 70e9
pressure: [50e3, 100e3, 400e3]
sizes: sand-sieve.csv
mu: 0.3
gamma0: auto
cycles: 10    # the empirical curves are those of the tenth cycle
