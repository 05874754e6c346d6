"""Liquefaction tests as laboratories write them, and the resistance that is read from runs."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep
from shearsweep.liquefaction import LiquefactionCurve, liquefaction_curves
from shearsweep.measurement import Computed
from shearsweep.trial import Trial


def read(folder: Path, text: str) -> list[LiquefactionCurve]:
    (folder / "csr.csv").write_text(text, encoding="utf-8-sig")
    return liquefaction_curves([shearsweep.Curve(folder / "csr.csv")])


@pytest.mark.parametrize(
    "text",
    [
        "stress_ratio,cycles_to_failure\n0.15,57\n0.25,8.5\n",
        "Test;CSR;Nf\n#1;0,25;8,5\n#2;0,15;57\n",
        'Sand\n"Number of cycles, N"\tτ/σ\'v0\n\t(%)\n57\t15\n8.5\t25\n',
        "Cyclic stress ratio (CSR),Cycles to liquefaction\n0.15,57\n0.25,8.5\n0.1,-\n",
    ],
)
def test_a_curve_reads_alike_however_it_was_written(tmp_path: Path, text: str) -> None:
    (curve,) = read(tmp_path, text)

    assert curve.rows.to_numpy().tolist() == [[8.5, 0.25], [57, 0.15]]


def test_specimens_of_nearly_one_state_make_one_curve(tmp_path: Path) -> None:
    text = "Dr (%),σ'v0 (kPa),CSR,N\n61,99,0.1,250\n26,100,0.1,15\n67,101,0.15,15\n64,200,0.15,9\n"

    assert [(curve.conditions, list(curve.rows["cycles"])) for curve in read(tmp_path, text)] == [
        ({"pressure": 1e5, "relative_density": 0.64}, [15, 250]),
        ({"pressure": 1e5, "relative_density": 0.26}, [15]),
        ({"pressure": 2e5, "relative_density": 0.64}, [9]),
    ]


def test_doubtful_rows_are_named(tmp_path: Path) -> None:
    (curve,) = read(tmp_path, "CSR,N\n0.05,\n0.1,15\n0.2,16\n")

    assert "no cycles at the stress ratios [0.05]" in curve.notes[0]
    assert "under 2 times its stress ratio" in curve.notes[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("CSR,N\n15,57\n25,8\n", "reaches 25 .* percent"),
        ("CSR,N\n0.1,>100\n0.25,8\n", "one is '>100'.* leave that cell empty"),
        ("CSR,N\n0.1,0\n0.25,8\n", "must be positive"),
        ("CSR,N,Dr (%)\n0.1,50,\n0.25,8,60\n", "no relative_density in its first row"),
        ("CSR,r_u\n0.1,1\n", "needs the columns stress_ratio"),
    ],
)
def test_a_slip_is_named(tmp_path: Path, text: str, cause: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=cause):
        read(tmp_path, text)


CYCLES = np.array([5, 15, 50])
(MEASURED,) = liquefaction_curves([shearsweep.Curve(pd.DataFrame({"N": CYCLES, "CSR": 0.3 * CYCLES**-0.25}))])


def computed(*strengths: float, test: str = "shear") -> Computed:
    """Of seeds that each fail as the measured curve does, but at so many times its stress ratios."""
    runs = pd.DataFrame(
        {"seed": seed, "stress_ratio": ratio, "cycles": 100, "cycles_to_failure": (0.3 * strength / ratio) ** 4}
        for seed, strength in enumerate(strengths)
        for ratio in MEASURED.levels()
    )
    runs["cycles_to_failure"] = runs["cycles_to_failure"].where(runs["cycles_to_failure"] < 100)
    runs = runs.assign(test=test, cycles_to_strain=1.5 * runs["cycles_to_failure"])
    return MEASURED.computed(lambda _: runs, 2)


def test_a_triaxial_test_counts_to_its_strain() -> None:
    ratios = computed(1, 1, test="triaxial").values["stress_ratio"]
    np.testing.assert_allclose(ratios, 0.3 * (CYCLES / 1.5) ** -0.25, rtol=0.02)


def test_the_resistance_is_the_mean_of_the_seeds_own() -> None:
    np.testing.assert_allclose(computed(0.9, 1.3).values["stress_ratio"], 1.1 * 0.3 * CYCLES**-0.25, rtol=0.02)


def test_the_resistance_does_not_jump_where_a_run_stops_failing() -> None:
    strengths = np.geomspace(0.4, 4, 232)

    found = np.array([computed(strength, strength).values["stress_ratio"] for strength in strengths])

    # Each sample is 1% stronger than the last.
    growth = found[1:] / found[:-1]
    assert growth.min() > 1 and growth.max() < 1.04


def test_a_resistance_beyond_the_runs_or_a_lost_seed_gives_no_mean() -> None:
    for strengths, why in [((1, 20), "above the largest"), ((0.1, 1), "below the least"), ((1,), "every seed")]:
        lacking = computed(*strengths)
        assert lacking.values["stress_ratio"].isna().all() and why in lacking.gaps[0]


def test_a_resistance_beyond_the_runs_still_gives_the_search_a_slope() -> None:
    strong, beyond = (Trial(1, {}, {MEASURED: computed(each, each)}, {"stress_ratio": 0.1}) for each in (3, 20))

    assert beyond.left_out_count == 3
    assert (beyond.residuals() > strong.residuals()).all()
