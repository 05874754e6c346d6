# Does the paper's collapse hold for Hertzian spheres? Each curve starts at x = 0.04.
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-6, mu: 1e-4, gamma0: {from: 1e-9, to: 1e-5, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-6, mu: 1e-3, gamma0: {from: 1e-8, to: 2.15e-5, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-6, mu: 1e-2, gamma0: {from: 1e-7, to: 1e-4, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-6, mu: 0.1, gamma0: {from: 1e-6, to: 2.15e-4, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-4, mu: 1e-4, gamma0: {from: 2e-8, to: 2e-4, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-4, mu: 1e-3, gamma0: {from: 2e-7, to: 4.3e-4, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-4, mu: 1e-2, gamma0: {from: 2e-6, to: 2e-3, per_decade: 3}}
---
{dimension: 3, contact: hertz, prepare_mu: 0, seed: {from: 1, to: 4}, cycles: 4,
 pressure: 1e-4, mu: 0.1, gamma0: {from: 2e-5, to: 4.3e-3, per_decade: 3}}
