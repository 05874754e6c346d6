"""Drained triaxial tests as laboratories write them, and their comparison with a run."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep
from shearsweep.triaxial import TriaxialCurve, triaxial_curves

SETTINGS = {"dimension": 3, "pressure": 1e5, "youngs_modulus": 7e10}


def read(folder: Path, text: str, **keys: object) -> list[TriaxialCurve]:
    (folder / "cd.csv").write_text(text, encoding="utf-8-sig")
    curves = triaxial_curves([shearsweep.Curve(folder / "cd.csv", **keys)])
    for curve in curves:
        curve.adopt(SETTINGS | curve.conditions)
    return curves


@pytest.mark.parametrize(
    "text",
    [
        "axial_strain,q_over_p,compaction\n0,0,0\n0.005,1,0.002\n0.05,1.5,-0.01\n0.1,1.2,-0.03\n",
        "Axial strain (%);Deviator stress, q (kPa);Volumetric strain (%)\n0,5;150;0,2\n5;300;-1\n10;200;-3\n",
        "Sand\n\nε1\tεv\tq\tp'\n[%]\t[%]\t[MPa]\t[kPa]\n0.5\t0.2\t0.15\t150\n5\t-1\t0.3\t200\n10\t-3\t0.2\t166.6667\n",
        "eps_a,σ1 - σ3 (kN/m²),Dilation\n0.5%,150,-0.2%\n5%,300,1%\n10%,200,3%\n",
        "εa (%),q (kPa),εv (%),Cell pressure (kPa),Back pressure (kPa)\n0.5,150,0.2,300,200\n5,300,-1,,\n10,200,-3,,\n",
        "εa (%),q (kPa),εv\n%,kPa,%\n0.5,150,0.2\n5,300,-1\n10,200,-3\n",
        "strain (%),η,εv (%)\n0.5,1,0.2\n5,1.5,-1\n4.9,0.3,-0.9\n10,1.2,-3\n",
    ],
)
def test_a_test_reads_alike_however_it_was_written(tmp_path: Path, text: str) -> None:
    (curve,) = read(tmp_path, text)

    # At a cell pressure of 100 kPa, a q of 150, 300 and 200 kPa has a p of 150, 200 and 167 kPa.
    expected = [[0.005, 1, 0.002], [0.05, 1.5, -0.01], [0.1, 1.2, -0.03]]
    np.testing.assert_allclose(curve.rows[["axial_strain", "q_over_p", "compaction"]], expected, rtol=1e-6)
    assert curve.conditions in ({}, {"pressure": 1e5})


TWO = pd.DataFrame({"axial strain (%)": [1, 5, 10] * 2, "q/p": [1, 1.5, 1.4, 0.8, 1.2, 1.3]})


@pytest.mark.parametrize(
    ("table", "conditions"),
    [
        (TWO, [{}, {}]),
        (
            TWO.assign(Test=["A", "", "", "B", "", ""], Dr=[80, np.nan, np.nan, 30, np.nan, np.nan], e=0.8),
            [{"relative_density": 0.8}, {"relative_density": 0.3}],
        ),
        (
            TWO.assign(**{"σ3 (kPa)": [49, 50, 51, 200, 199, 201]}).sort_values("axial strain (%)"),
            [{"pressure": 5e4}, {"pressure": 2e5}],
        ),
        (TWO.assign(e=[0.6, 0.61, 0.63, 0.7, 0.69, 0.68]), [{"void_ratio": 0.6}, {"void_ratio": 0.7}]),
    ],
)
def test_each_test_of_a_table_has_its_own_state(table: pd.DataFrame, conditions: list[dict[str, float]]) -> None:
    curves = triaxial_curves([shearsweep.Curve(table)])

    assert [curve.conditions for curve in curves] == conditions
    assert [list(curve.rows["q_over_p"]) for curve in curves] == [[1, 1.5, 1.4], [0.8, 1.2, 1.3]]


def test_the_callers_density_replaces_the_tables_but_not_several() -> None:
    (curve,) = triaxial_curves([shearsweep.Curve(TWO[:3].assign(e=0.9), relative_density="40%")])

    assert curve.conditions == {"relative_density": "40%"}
    with pytest.raises(shearsweep.BadInput, match="samples of several void_ratio"):
        triaxial_curves([shearsweep.Curve(TWO.assign(e=[0.7] * 3 + [0.9] * 3), relative_density="40%")])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("strain,q/p\n0.5,1\n5,1.5\n10,1.2\n", "axial_strain reaches 10 .* percent"),
        ("strain (%),q/p\n-0.5,1\n-5,1.5\n-10,1.2\n", "compression must be positive"),
        ("strain (%),q\n0.5,150\n5,300\n10,200\n", "q reaches 300 at a cell pressure of 100000, so give each its unit"),
        ("strain (%),q,σ3\n0.5,150,100\n5,300,100\n10,200,100\n", "pressure of 100 with no unit"),
        ("strain (%),stress ratio\n0.5,2.5\n5,4\n10,3\n", "q/p reaches 4 .* not plausible"),
        ("strain (%),q/p,εv\n0.5,1,0.2\n5,1.5,-1\n10,1.2,-3\n", "volumetric_strain reaches 3 .* percent"),
        ("strain (%),q/p,εv (%)\n0.5,1,-0.2\n5,1.5,1\n10,1.2,3\n", "positive where the sample expands"),
        ("strain (%),q/p,εv (%)\n2,0.8,-0.8\n10,1.2,-1.5\n20,1.3,-1.6\n", "positive where the sample expands"),
        ("strain (%),q/p,εv (%)\n0.5,1,0\n5,1.5,0\n10,1.2,0\n", "seems undrained"),
        ("strain (%),q (kPa),u (kPa)\n0.5,50,20\n5,70,60\n10,90,50\n", "seems undrained"),
        ("strain (%),q (kPa),p (kPa)\n0.5,50,90\n5,70,60\n10,90,70\n", "check that the test is drained"),
        ("strain (%),q/p,σ3' (kPa)\n0.5,1,90\n5,1.2,60\n10,1.3,70\n", "changes within a test"),
        ("strain (%),q/p\n10,1.2\n5,1.5\n0.5,1\n", "three or more axial strains"),
        ("strain (%),q/p,strain (%),q/p\n0.5,1,1,1\n5,1.5,6,1\n", "under one another"),
        ("strain (%),load (kN)\n0.5,1\n5,1.5\n", "needs the columns axial_strain and q"),
    ],
)
def test_what_cannot_be_a_drained_compression_is_named(tmp_path: Path, text: str, cause: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=cause):
        read(tmp_path, text)


def test_a_sign_that_the_curve_does_not_show_is_stated(tmp_path: Path) -> None:
    (curve,) = read(tmp_path, "strain (%),q/p,εv (%)\n5,1.7,-2\n10,1.6,-6\n20,1.4,-9\n")

    assert "taken as positive in compaction" in curve.notes[0]


def test_a_sample_under_unequal_stresses_is_refused(tmp_path: Path) -> None:
    with pytest.raises(shearsweep.BadInput, match="equal stresses"):
        read(tmp_path, "strain (%),q/p\n0.5,1\n5,1.5\n10,1.2\n", k0=0.5)


def test_runs_are_compared_in_a_laboratorys_strains_and_need_every_seed() -> None:
    strain = np.linspace(0, 0.2, 2001)
    (curve,) = triaxial_curves(
        [shearsweep.Curve(pd.DataFrame({"strain": strain, "q/p": 5 * strain, "compaction": strain / 2}))]
    )
    # The mean of the two seeds is the measured curve, in logarithmic strains.
    height = np.linspace(1, np.exp(-curve.levels()[0]), 300)
    path = pd.DataFrame(
        {"step": range(300), "axial_strain": -np.log(height), "compaction": -np.log((1 + height) / 2), "pressure": 2}
    )
    paths = pd.concat(path.assign(run_id=slope, q=2 * slope * (1 - height)) for slope in (4, 6))

    both, short = (curve.computed(lambda _: paths, seeds) for seeds in (2, 3))

    assert len(curve.rows) == 20
    np.testing.assert_allclose(both.values, curve.rows[["q_over_p", "compaction"]], atol=1e-6)
    assert short.values.isna().all(axis=None) and "every seed" in short.gaps[0]
