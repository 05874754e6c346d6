# Packings are trained at one amplitude, and then read with a single cycle at each of many.
particles: 200
mu: [0, 0.1]
prepare_mu: 0
rotation: true
preparation: quasistatic
omega: 0
preshear: [0.02, 0.04]
preshear_cycles: 60
gamma0: {from: 0.005, to: 0.06, step: 0.005}
cycles: 1
seed: {from: 1, to: 12}
loop_samples: 0
