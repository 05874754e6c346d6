# Steady flow of disks at a set normal stress: the friction law mu(I) and the dilatancy law phi(I).
particles: 300
mu: [0, 0.1, 0.5]
kt: 0.5
rotation: true
eta_n: 0.3
eta_t: 0
dt: 0.1
pressure: 3e-3
hold: normal_stress
strain: 4
inertial_number: [0, {from: 1e-3, to: 0.1, per_decade: 2}, 0.2]   # 0 is the slow limit
seed: {from: 1, to: 4}
path_samples: 400
