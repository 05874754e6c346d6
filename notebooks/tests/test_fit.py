"""The fit: its parts on made-up curves, and the whole on the closed form, which is quick."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import shearsweep
from shearsweep import misfit
from shearsweep.measurement import Computed
from shearsweep.misfit import Array
from shearsweep.modulus import ModulusCurve
from shearsweep.search import Search
from shearsweep.trial import Trial, best

STRAINS = np.geomspace(1e-6, 3e-3, 12)
TOLERANCE = 0.02
DISKS = {"material": "sand", "dimension": 2, "pressure": "100 kPa", "particles": 100, "cycles": 1}


def hyperbola(reference: float, curvature: float = 1) -> Array:
    return np.asarray(1 / (1 + (STRAINS / reference) ** curvature))


def test_the_search_sees_through_scatter_and_names_what_has_no_effect() -> None:
    random = np.random.default_rng(1)
    rounds: list[list[Array]] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        rounds.append(points)
        curves = [hyperbola(point[0] * random.lognormal(0, 0.03), point[1]) for point in points]
        return [(curve - hyperbola(1e-4, 0.7)) / TOLERANCE / np.sqrt(len(STRAINS)) for curve in curves]

    start = np.array([5e-4, 1, 3])
    search = Search(residuals_at, start, start / 10, start * 10)
    search.run(5, is_done=lambda: False)

    assert len(rounds) <= 5
    np.testing.assert_allclose(rounds[-1][0][:2], [1e-4, 0.7], rtol=0.1)
    assert list(search.sensitivities() < 1) == [False, False, True]


@pytest.mark.parametrize("best_value", [1.2, 50])
def test_the_search_ends_at_its_first_move_of_under_two_percent(best_value: float) -> None:
    tried: list[float] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        tried.append(points[0][0])
        # The slope seems twice what it is, so each step goes half the way.
        centre = np.log(points[0] / best_value)
        return [centre / TOLERANCE, (centre + 2 * np.log(points[1] / points[0])) / TOLERANCE]

    Search(residuals_at, np.ones(1), np.full(1, 0.01), np.full(1, 1000)).run(50, is_done=lambda: False)

    moves = np.abs(np.diff(np.log(tried)))
    assert moves[-1] < 0.02 <= moves[:-1].min(initial=1)


def test_the_search_gains_nothing_by_losing_a_residual() -> None:
    def residuals_at(points: list[Array]) -> list[Array]:
        """The first falls to zero at 4. The second stays large, and is lost above 2."""
        return [np.array([5 * np.log(point[0] / 4), np.nan if point[0] > 2.01 else 15]) for point in points]

    search = Search(residuals_at, np.ones(1), np.full(1, 0.1), np.full(1, 100))
    search.run(30, is_done=lambda: False)

    assert 1.8 < np.exp(np.frombuffer(list(search.evaluated)[-1])[0]) < 2.2
    assert search.sensitivities()[0] == np.inf


def modulus_curve(**columns: object) -> ModulusCurve:
    return ModulusCurve(shearsweep.Curve(pd.DataFrame(columns)))


def trial_lacking(data: ModulusCurve, lacking: list[int]) -> Trial:
    """One whose rows of `soil_curves` are a hyperbola, in which a seed lacks some of the amplitudes."""
    rows = pd.DataFrame({"gamma0": data.levels(), "status": "ok"})
    rows.loc[lacking, "status"] = "failed"
    rows = rows.assign(g_over_gmax_mean=(1 / (1 + rows["gamma0"] / 1e-4)).where(rows["status"] == "ok"))
    return Trial(1, {"mu": 1}, {data: data.computed(lambda _: rows, 2)}, {"g_over_gmax": 0.02})


@pytest.mark.parametrize(("lacking", "left_out"), [(3, [4, 5, 6]), (7, [10, 11]), (0, [0, 1])])
def test_strains_beside_an_amplitude_that_a_seed_lacks_are_left_out(lacking: int, left_out: list[int]) -> None:
    # Measured strain k lies at 7k/11 on the grid of 8 amplitudes.
    data = modulus_curve(strain=STRAINS, g_over_gmax=hyperbola(1e-4))

    trial = trial_lacking(data, [lacking])

    assert trial.left_out(data) == list(STRAINS[left_out])
    assert list(np.flatnonzero(trial.points["computed"].isna())) == left_out
    assert abs(trial.misfits["g_over_gmax"]) < 0.02 and not trial.has_converged()


def test_a_trial_cannot_win_by_losing_the_points_that_it_misses() -> None:
    data = modulus_curve(strain=STRAINS, g_over_gmax=np.maximum(hyperbola(1e-4), 0.2))
    whole, short = trial_lacking(data, []), trial_lacking(data, [5, 6, 7])

    assert abs(short.misfits["g_over_gmax"]) < 0.02 < abs(whole.misfits["g_over_gmax"])
    assert best([short, whole]) is whole


def test_a_seed_that_fails_is_named_and_the_other_is_no_mean(tmp_path: Path) -> None:
    measured = pd.DataFrame({"strain": [1e-6, 2e-6], "g_over_gmax": [0.82, 0.82]})

    with pytest.raises(
        shearsweep.ProgramError, match="no soil curve: .*a mean needs every seed.* seed 1 failed .*void"
    ):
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


def test_each_quantity_has_a_misfit_in_its_own_terms() -> None:
    data = modulus_curve(strain=[1e-5, 1e-4], g_over_gmax=[1, 0.8], damping=[np.nan, 0.05], g_max=[1e8, np.nan])
    computed = Computed(data.rows.assign(g_over_gmax=[0.99, 0.83], damping=0.062, g_max=7.4e7))

    trial = Trial(1, {}, {data: computed}, misfit.tolerances(None, set(data.quantities)))

    assert misfit.describe(trial.misfits) == "G_max 26% too low, G/G_max 0.03 too high, damping 1.2 points too high"
    assert trial.beyond_tolerance() == ["g_max", "g_over_gmax"]


def test_a_g_max_that_is_off_is_reported_as_a_share_and_needs_its_own_tolerance(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    # The lattice has G = sqrt(3) (k_n + k_t)/4, or 0.866, whatever its friction. That is 26% below 1.17.
    lattice = {"system": "theory", "kt": 1, "mu": 0.02}
    measured = pd.DataFrame({"strain": [1e-7, 1e-6], "g_over_gmax": [1, 1], "g_max": 1.17})

    with pytest.warns(shearsweep.SweepWarning, match=r"still has G_max 26% too low \(tolerance 25%\);"):
        fit = shearsweep.fit(lattice, measured, ["mu"], tmp_path, tolerance=0.05, rounds=1)
    lenient = shearsweep.fit(lattice, measured, ["mu"], tmp_path, tolerance={"g_max": 0.3}, rounds=1)

    assert (fit.converged, lenient.converged) == (False, True)
    assert "round 1: G_max 26% too low, G/G_max" in capsys.readouterr().err
    first = fit.trials.iloc[0]
    assert [fit.misfit["g_max"], first["misfit"], -first["g_max_misfit"]] == pytest.approx([0.26] * 3, abs=0.001)
    assert lenient.tolerance == {"g_max": 0.3, "g_over_gmax": 0.02}


@pytest.mark.parametrize(
    ("tolerance", "cause"),
    [
        ({"gmax": 0.1}, "choose from g_max"),
        ({"q_over_p": 0}, "positive"),
        (0.05, "single tolerance is that of G/G_max"),
    ],
)
def test_a_tolerance_that_would_have_no_effect_is_refused(tolerance: float | dict[str, float], cause: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=cause):
        misfit.tolerances(tolerance, {"q_over_p"})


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
