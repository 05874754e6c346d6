"""The fit: its parts on made-up curves, and the whole on the closed form, which is quick."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep
from shearsweep.measured import Array, Measured
from shearsweep.search import Search

STRAINS = np.geomspace(1e-6, 3e-3, 12)


def hyperbola(reference: float, curvature: float = 1) -> Array:
    return np.asarray(1 / (1 + (STRAINS / reference) ** curvature))


def test_the_search_sees_through_scatter_and_names_what_has_no_effect() -> None:
    random = np.random.default_rng(1)
    rounds: list[list[Array]] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        rounds.append(points)
        curves = [hyperbola(point[0] * random.lognormal(0, 0.03), point[1]) for point in points]
        return [(curve - hyperbola(1e-4, 0.7)) / np.sqrt(len(STRAINS)) for curve in curves]

    start = np.array([5e-4, 1, 3])
    search = Search(residuals_at, start, start / 10, start * 10)
    search.run(5, is_done=lambda: False)

    assert len(rounds) <= 5
    np.testing.assert_allclose(rounds[-1][0][:2], [1e-4, 0.7], rtol=0.1)
    assert list(search.sensitivities() < 0.02) == [False, False, True]


def test_a_curve_has_no_stiffness_beyond_its_last_amplitude() -> None:
    data = Measured(pd.DataFrame({"strain": STRAINS, "g_over_gmax": hyperbola(1e-4)}))
    amplitudes = np.array(data.amplitudes()[:-1])
    soil = pd.DataFrame({"gamma0": amplitudes, "g_over_gmax": 1 / (1 + amplitudes / 1e-4), "damping": 0, "g_max": 1})

    curve = data.interpolated(soil)["g_over_gmax"]

    np.testing.assert_allclose(curve[:9], hyperbola(1e-4)[:9], atol=0.01)
    assert curve.iloc[-1] == pytest.approx(0, abs=1e-9)
    assert data.worst(data.interpolated(soil.head(0))) == np.inf


def test_damping_and_g_max_count_where_they_are_given() -> None:
    rows = {"strain": [1e-5, 1e-4], "g_over_gmax": [1, 0.8], "damping": [np.nan, 0.05], "g_max": [1e8, np.nan]}
    data = Measured(pd.DataFrame(rows))

    assert data.worst(data.rows.assign(damping=0.08)) == pytest.approx(0.03)
    assert data.worst(data.rows.assign(g_max=2e8)) == pytest.approx(0.2 * np.log(2))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("strain,g_over_gmax\n1e-5,0.96\n0.001,0.29\n", "utf-8"),
        ("Strain;G_over_Gmax\r\n0,001;0,29\r\n1,0E-05;0,96\r\n;\r\n", "utf-8-sig"),
        ("strain\tg_over_gmax\n1e-5\t0.96\n0.001\t0.29\n", "utf-16"),
        ("strain,g_over_gmax,damping,\n1e-5,0.96, ,\n0.001,0.29,#N/A,\n", "utf-8"),
        (",strain,g_over_gmax\n0,1e-5,0.96\n1,0.001,0.29\n", "utf-8"),
        ("sep=;\nToyoura sand, 20 °C\n\nstrain;g_over_gmax\n1e-5;0,96\n# reloaded\n0,001;0,29\n", "cp1252"),
        ('Remarks,strain,g_over_gmax\n"test #1, dry",1e-5,0.96\n,0.001,0.29 # last\n', "utf-8"),
        ("Strain (%),G/Gmax [-]\n0.001,0.96\n0.1,0.29\n", "utf-8"),
        ("Shear strain %,G/G0\n0.001,96%\n0.1%,29 %\n", "utf-8"),
    ],
)
def test_a_file_reads_alike_however_it_was_saved(tmp_path: Path, text: str, encoding: str) -> None:
    file = tmp_path / "curve.csv"
    file.write_bytes(text.encode(encoding))

    assert Measured(file).rows.to_numpy().tolist() == [[1e-5, 0.96], [1e-3, 0.29]]


@pytest.mark.parametrize(("heading", "cell"), [("Gmax (MPa)", "110"), ("g_max", "110 MPa"), ("G0 [kPa]", "1.1e5")])
def test_a_modulus_with_a_unit_is_read_in_pascals(heading: str, cell: str) -> None:
    table = pd.DataFrame({"strain": [1e-5, 1e-3], "g_over_gmax": [1, 0.3], heading: [cell, None]})

    assert Measured(table).rows["g_max"][0] == 110e6


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("strain,g_over_gmax\n1e-5,0.96\n#DIV/0!,0.74\n1e-3,0.29\n", "must be numbers.*#DIV/0!"),
        ("strain,g_over_gmax\n1e-5,0.96\n#N/A,0.74\n1e-3,0.29\n", "needs a strain"),
        ('strain,g_over_gmax,g_max\n1e-5,0.96,"110,000"\n1e-3,0.29,\n', "110,000.*thousands"),
        ("strain,g_over_gmax\n1e-5,0.96,0.017\n1e-3,0.29,0.155\n", "no heading"),
        ("strain,g_over_gmax,Gmax (psi)\n1e-5,0.96,16000\n1e-3,0.29,\n", "psi.*MPa"),
        ("strain,G/Gmax,G/G0\n1e-5,0.96,0.9\n1e-3,0.29,0.2\n", "two columns"),
        ("1e-5,0.96\n1e-3,0.29\n", "no row .* has those headings"),
    ],
)
def test_a_slip_in_a_file_is_named(tmp_path: Path, text: str, cause: str) -> None:
    file = tmp_path / "curve.csv"
    file.write_text(text)

    with pytest.raises(shearsweep.BadInput, match=cause):
        Measured(file)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"strain": [1e-3, 1]}, "strain .* percent"),
        ({"strain": [0.01, 0.1], "g_over_gmax": [0.74, 0.29]}, "0.74 at a strain of 0.01.* percent"),
        ({"strain": [0, 1e-3]}, "positive"),
        ({"strain": [1e-3, 1e-3]}, "two strains"),
        ({"damping": [1, 15]}, "damping .* percent"),
        ({"dampng": [0.01, 0.15]}, "it has .*dampng"),
        ({"g_over_gmax": ["1", "soft"]}, "must be numbers"),
    ],
)
def test_a_slip_in_the_measured_curve_is_named(columns: dict[str, list[object]], cause: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=cause):
        Measured(pd.DataFrame({"strain": [1e-5, 1e-3], "g_over_gmax": [1, 0.3], **columns}))


def test_a_stiff_curve_is_accepted_once_its_strains_are_marked() -> None:
    table = pd.DataFrame({"strain (%)": [0.01, 1], "g_over_gmax": [1, 0.6]})

    assert list(Measured(table).rows["strain"]) == [1e-4, 1e-2]


def test_a_g_max_in_another_unit_ends_the_fit(tmp_path: Path) -> None:
    # The lattice has G = sqrt(3) (k_n + k_t)/4, or 0.866.
    measured = pd.DataFrame({"strain": [1e-6, 1e-3], "g_over_gmax": [1, 0.6], "g_max": [866, None]})

    with pytest.raises(shearsweep.BadInput, match="g_max is 866 .* give 0.866.*unit"):
        shearsweep.fit({"system": "theory", "kt": 1, "mu": 0.02}, measured, ["mu"], tmp_path)


def test_it_recovers_the_friction_that_made_a_curve(tmp_path: Path) -> None:
    theory = {"system": "theory", "kt": 1, "mu": 0.02}
    measured = shearsweep.run(theory, tmp_path, mu=0.05, gamma0=np.geomspace(1e-5, 3e-3, 8)).soil
    measured = measured[["gamma0", "g_over_gmax"]].rename(columns={"gamma0": "strain"})

    fit = shearsweep.fit(theory, measured, ["mu"], tmp_path, tolerance=0.01)

    assert fit.converged and fit.misfit["g_over_gmax"] <= 0.01
    assert fit.values["mu"] == pytest.approx(0.05, rel=0.06)
    assert fit.undetermined == []
    with pytest.raises(shearsweep.BadInput, match="choose from .*kt"):
        shearsweep.fit(theory, measured, ["friction"], tmp_path)
