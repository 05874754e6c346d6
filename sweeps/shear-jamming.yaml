# Which first amplitudes jam a packing below its jamming point. A tiny amplitude then reads the
# modulus that is left. The slow limit can lose such a stress, so this steps in time.
# docs/findings.md has the results.
particles: 200
mu: 1
rotation: true
delta_phi: [-0.03, -0.02, -0.01, -0.003]
seed: {from: 1, to: 6}
omega: 1e-3
stages:
  - {gamma0: [0.05, 0.1, 0.2, 0.3, 0.5, 1], cycles: 4}
  - {gamma0: 1e-4, cycles: 2}
