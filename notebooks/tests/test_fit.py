"""The fit: its parts on made-up curves, and the whole on the closed form, which is quick."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep
from shearsweep.calibration import best, trial_of
from shearsweep.modulus import Array, Measured
from shearsweep.search import Search

STRAINS = np.geomspace(1e-6, 3e-3, 12)
DISKS = {"material": "sand", "dimension": 2, "pressure": "100 kPa", "particles": 100, "cycles": 1}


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


@pytest.mark.parametrize("best_value", [1.2, 50])
def test_the_search_ends_at_its_first_move_of_under_two_percent(best_value: float) -> None:
    tried: list[float] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        tried.append(points[0][0])
        # The slope seems twice what it is, so each step goes half the way.
        centre = np.log(points[0] / best_value)
        return [centre, centre + 2 * np.log(points[1] / points[0])]

    Search(residuals_at, np.ones(1), np.full(1, 0.01), np.full(1, 1000)).run(50, is_done=lambda: False)

    moves = np.abs(np.diff(np.log(tried)))
    assert moves[-1] < 0.02 <= moves[:-1].min(initial=1)


def test_the_search_gains_nothing_by_losing_a_residual() -> None:
    def residuals_at(points: list[Array]) -> list[Array]:
        """The first falls to zero at 4. The second stays large, and is lost above 2."""
        return [np.array([0.1 * np.log(point[0] / 4), np.nan if point[0] > 2.01 else 0.3]) for point in points]

    search = Search(residuals_at, np.ones(1), np.full(1, 0.1), np.full(1, 100))
    search.run(30, is_done=lambda: False)

    assert 1.8 < np.exp(np.frombuffer(list(search.evaluated)[-1])[0]) < 2.2
    assert search.sensitivities()[0] == np.inf


NO_FAILURES = pd.DataFrame(columns=["mu", "gamma0", "seed"])


def soil_curve(data: Measured, lacking: list[int]) -> pd.DataFrame:
    """A hyperbola, as rows of `soil_curves`, in which a seed lacks some of the amplitudes."""
    rows = pd.DataFrame({"mu": 1.0, "gamma0": data.amplitudes(), "status": "ok"})
    rows.loc[lacking, "status"] = "failed"
    return rows.assign(g_over_gmax_mean=(1 / (1 + rows["gamma0"] / 1e-4)).where(rows["status"] == "ok"))


@pytest.mark.parametrize(("lacking", "left_out"), [(3, [4, 5, 6]), (7, [10, 11]), (0, [0, 1])])
def test_strains_beside_an_amplitude_that_a_seed_lacks_are_left_out(lacking: int, left_out: list[int]) -> None:
    # Measured strain k lies at 7k/11 on the grid of 8 amplitudes.
    data = Measured(pd.DataFrame({"strain": STRAINS, "g_over_gmax": hyperbola(1e-4)}))

    trial = trial_of(1, {"mu": 1}, data, soil_curve(data, [lacking]), NO_FAILURES)

    assert trial.left_out == list(STRAINS[left_out])
    assert list(np.flatnonzero(trial.curve["g_over_gmax"].isna())) == left_out
    assert trial.worst < 0.02 and not trial.is_within(0.02)


def test_a_trial_cannot_win_by_losing_the_points_that_it_misses() -> None:
    data = Measured(pd.DataFrame({"strain": STRAINS, "g_over_gmax": np.maximum(hyperbola(1e-4), 0.2)}))
    whole, short = (trial_of(1, {"mu": 1}, data, soil_curve(data, lost), NO_FAILURES) for lost in ([], [5, 6, 7]))

    assert short.worst < 0.02 < whole.worst
    assert best([short, whole]) is whole


def test_a_seed_that_fails_is_named_and_the_other_is_no_mean(tmp_path: Path) -> None:
    measured = pd.DataFrame({"strain": [1e-6, 2e-6], "g_over_gmax": [0.82, 0.82]})

    with pytest.raises(shearsweep.ProgramError, match="no soil curve: a mean needs every seed.* seed 1 failed .*void"):
        shearsweep.fit({**DISKS, "relative_density": 0.1, "seed": [1, 2]}, measured, ["mu"], tmp_path, rounds=1)


def test_a_fit_takes_no_other_soil_or_seed_from_its_directory(tmp_path: Path) -> None:
    small = {**DISKS, "particles": 36, "seed": 1}
    measured = pd.DataFrame({"strain": [1e-6, 1e-4], "g_over_gmax": [1, 0.8]})
    shearsweep.run(small, tmp_path / "shared", gamma0=[1e-6, 1e-4], seed=[1, 2], particles=[36, 40])

    shared, alone = (
        shearsweep.fit(small, measured, ["mu"], tmp_path / out, tolerance=1, rounds=1) for out in ("shared", "alone")
    )

    pd.testing.assert_frame_equal(shared.curve, alone.curve)


def test_a_fit_whose_soil_liquefies_says_what_it_left_out(tmp_path: Path) -> None:
    undrained = {**DISKS, "particles": 36, "hold": "volume", "pressure": "1 kPa", "prepare_mu": 1, "cycles": 3}
    measured = pd.DataFrame({"strain": [1e-6, 1e-2], "g_over_gmax": [1, 0.02]})

    with pytest.warns(shearsweep.SweepWarning, match=r"leaves out the measured strains \[0.01\]"):
        fit = shearsweep.fit(undrained, measured, ["mu"], tmp_path, tolerance=0.5, rounds=1)

    assert (fit.left_out, fit.converged) == ([0.01], False)
    assert list(fit.curve["g_over_gmax"].isna()) == [False, True]
    assert fit.misfit["g_over_gmax"] < 0.5 and "every seed" in fit.notes[0]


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
