"""The fit: its parts on made-up curves, and the whole on the closed form, which is quick."""

import warnings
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


def test_a_g_max_in_another_unit_ends_the_fit(tmp_path: Path) -> None:
    # The lattice has G = sqrt(3) (k_n + k_t)/4, or 0.866.
    measured = pd.DataFrame({"strain": [1e-6, 1e-3], "g_over_gmax": [1, 0.6], "g_max": [866, None]})

    with pytest.raises(shearsweep.BadInput, match="g_max is 866 .* give 0.866.*unit"):
        shearsweep.fit({"system": "theory", "kt": 1, "mu": 0.02}, measured, ["mu"], tmp_path)


def test_large_strains_in_percent_draw_no_advice_to_write_percent(tmp_path: Path) -> None:
    sand = {"material": "sand", "pressure": "100 kPa"}
    measured = pd.DataFrame({"strain (%)": [0.001, 10], "g_over_gmax": [0.96, 0.01]})

    # The unknown key ends the fit once the program has checked the strains.
    with warnings.catch_warnings(record=True) as said, pytest.raises(shearsweep.BadInput, match="cannot vary"):
        shearsweep.fit(sand, measured, ["friction"], tmp_path)

    assert not [warning for warning in said if "percent" in str(warning.message)]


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
