"""Fits to triaxial and liquefaction tests, with the program itself."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep
from shearsweep import Curve

DISKS = {"material": "sand", "dimension": 2, "pressure": "100 kPa", "particles": 100, "k0": 1, "static_shear": 0}


def as_a_laboratory_writes(path: pd.DataFrame) -> pd.DataFrame:
    """The mean of some runs, in percent of the sample's size at rest, and in kPa."""
    strain = np.linspace(0, 0.08, 161)
    runs = [rows.sort_values("step") for _, rows in path.groupby("run_id")]
    q, compaction = (
        np.mean([np.interp(-np.log(1 - strain), run["axial_strain"], run[name]) for run in runs], axis=0)
        for name in ("q", "compaction")
    )
    return pd.DataFrame(
        {"Axial strain (%)": 100 * strain, "q (kPa)": q / 1000, "Compaction (%)": 100 * (1 - np.exp(-compaction))}
    )


def test_it_recovers_the_friction_from_triaxial_tests_of_other_samples(tmp_path: Path) -> None:
    disks = {**DISKS, "prepare_mu": 0.05, "seed": [1, 2, 3]}
    made = shearsweep.run(disks, tmp_path / "made", mu=0.15, seed=[4, 5, 6], test="triaxial", strain="9%")
    as_a_laboratory_writes(made.path).to_csv(tmp_path / "cd.csv", sep=";", decimal=",", index=False)

    # Three samples of 100 disks differ from three others by more than the tolerance, and fix mu only roughly.
    with pytest.warns(shearsweep.SweepWarning, match=r"still has q/p 0\.\d+ too high \(tolerance 0.1\)"):
        fit = shearsweep.fit({**disks, "mu": 0.5}, vary=["mu"], out=tmp_path, triaxial=tmp_path / "cd.csv", rounds=3)

    assert 0.1 < fit.values["mu"] < 0.22
    assert fit.misfit["compaction"] < 0.01 < -fit.trials["compaction_misfit"][0]
    assert fit.curve.empty and not fit.converged


@pytest.mark.filterwarnings("ignore:the undrained runs")
def test_one_sweep_gives_each_curve_the_runs_of_its_own_sample(tmp_path: Path) -> None:
    disks = {**DISKS, "mu": 0.3, "prepare_mu": 0.3}
    undrained = {"test": "triaxial", "failure_strain": "1%"}
    made = shearsweep.run(
        [
            {**disks, "gamma0": [1e-5, 1e-3], "cycles": 2},
            {**disks, "test": "triaxial", "strain": "9%", "pressure": ["100 kPa", "800 kPa"]},
            {**disks, **undrained, "stress_ratio": [0.06, 0.08, 0.1, 0.12, 0.14, 0.17, 0.2], "cycles": 20},
        ],
        tmp_path / "made",
    )
    modulus = made.soil.dropna(subset="gamma0")[["gamma0", "g_over_gmax", "g_max"]]
    drained = made.path.dropna(subset="strain").groupby("pressure_set")
    triaxial = pd.concat(as_a_laboratory_writes(path).assign(**{"σ3 (Pa)": cell}) for cell, path in drained)
    liquefaction = made.moduli[["stress_ratio", "cycles_to_strain"]].dropna()

    fit = shearsweep.fit(
        disks,
        Curve(modulus, cycles=2),
        ["mu"],
        tmp_path / "fit",
        triaxial=triaxial,
        liquefaction=Curve(liquefaction, **undrained),
        rounds=1,
    )

    assert fit.values == {"mu": 0.3} and fit.points["curve"].nunique() == 4
    assert fit.converged
    assert fit.misfit["g_max"] < 1e-9 and fit.misfit["g_over_gmax"] < 1e-3
    # These are the same samples, so only the windows differ, and the stress ratios that were run.
    assert fit.misfit["q_over_p"] < 0.03 and fit.misfit["compaction"] < 0.001


def test_a_key_that_does_not_suit_a_curve_is_named(tmp_path: Path) -> None:
    table = pd.DataFrame({"strain (%)": [1, 5, 10], "q/p": [1, 1.5, 1.4]})

    with pytest.raises(shearsweep.BadInput, match=r"(?s)cycles: .* for the triaxial table\. .*Curve\(table, cycles"):
        shearsweep.fit({**DISKS, "cycles": 3}, vary=["mu"], out=tmp_path, triaxial=table)
    with pytest.raises(shearsweep.BadInput, match="cannot have a hold of its own"):
        shearsweep.fit(DISKS, vary=["mu"], out=tmp_path, triaxial=Curve(table, hold="volume"))
    with pytest.raises(shearsweep.BadInput, match="needs a curve to match"):
        shearsweep.fit(DISKS, vary=["mu"], out=tmp_path)
