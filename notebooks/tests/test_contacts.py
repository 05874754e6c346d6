"""Grains, contacts and the stiffness matrix, against the tables that the same runs have stored."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.typing import NDArray

import shearsweep

# The sweep is too short and too small to draw none.
pytestmark = pytest.mark.filterwarnings("ignore::shearsweep.SweepWarning")

DISKS = {"particles": 40, "phi": 0.86, "mu": 0.3, "rotation": True, "preparation": "quasistatic"}
SPHERES = {"particles": 40, "dimension": 3, "contact": "hertz", "youngs_modulus": "70 GPa", "pressure": "10 MPa"}
SPHERES |= {"mu": 0.3, "rotation": True, "rolling": 0.05}


@pytest.fixture(scope="module")
def results(tmp_path_factory: pytest.TempPathFactory) -> shearsweep.RunResults:
    sweep: list[dict[str, Any]] = [
        DISKS | {"gamma0": 0, "omega": 0},
        DISKS | {"gamma0": 0.02, "omega": 0.01, "cycles": 1, "frames": 4, "loop_samples": 4},
        SPHERES | {"stages": [{"strain": 0.01}, {"gamma0": 0}]},
    ]
    return shearsweep.run(sweep, out=tmp_path_factory.mktemp("results"), progress=False)


def vectors(rows: pd.DataFrame, name: str) -> NDArray[np.float64]:
    return rows.filter(regex=f"^{name}_[xyz]$").to_numpy()


def stress(contacts: pd.DataFrame, volume: float) -> NDArray[np.float64]:
    """Symmetric, and positive in compression."""
    virial = vectors(contacts, "r").T @ vectors(contacts, "f")
    return (virial + virial.T) / (2 * volume)


def end_of(results: shearsweep.Results, run_id: str) -> tuple["pd.Series[Any]", float]:
    """The stored state, and its volume."""
    states = results.states
    end = states[(states["run_id"] == run_id) & (states["moment"] == "end")].iloc[0]
    return end, float(np.nanprod(end[["l_x", "l_y", "l_z"]].to_numpy(float)))


def shear_modulus(matrix: NDArray[np.float64], rows: pd.Index, contacts: pd.DataFrame, volume: float) -> float:
    """It needs no contact law: the block of the matrix between two grains is the stiffness of their contact."""
    ids = rows.get_level_values("id")
    dimension = vectors(contacts, "r").shape[1]
    contacts = contacts[contacts["i"].isin(ids) & contacts["j"].isin(ids)]
    pairs = [(np.flatnonzero(ids == i), np.flatnonzero(ids == j)) for i, j in contacts[["i", "j"]].to_numpy()]
    r, f = vectors(contacts, "r"), vectors(contacts, "f")
    # A unit shear moves i from j by r_y along x.
    affine = np.outer(r[:, 1], np.eye(dimension)[0])
    force = np.zeros(len(rows))
    for (i, j), shift in zip(pairs, affine, strict=True):
        force[i] += matrix[np.ix_(i, j[:dimension])] @ shift
        force[j] -= matrix[np.ix_(j, i[:dimension])] @ shift
    u = np.linalg.lstsq(matrix, force, rcond=1e-11)[0]

    virial = np.zeros((dimension, dimension))
    for k, (i, j) in enumerate(pairs):
        shift = affine[k] + u[i[:dimension]] - u[j[:dimension]]
        change = matrix[np.ix_(i[:dimension], j)] @ np.concatenate([shift, -(u[i] + u[j])[dimension:]])
        virial += np.outer(shift, f[k]) + np.outer(r[k], change)
    return float(-(virial[0, 1] + virial[1, 0]) / (2 * volume))


@pytest.mark.parametrize(("dimension", "coordinates"), [(2, "x y turn_z"), (3, "x y z turn_x turn_y turn_z")])
def test_the_matrix_gives_the_stored_modulus_and_the_contacts_the_stored_stress(
    results: shearsweep.RunResults, dimension: int, coordinates: str
) -> None:
    run = results.moduli.query(f"gamma0 == 0 and dimension == {dimension}").iloc[0]
    contacts, masses = results.contacts(run["run_id"]), results.masses(run["run_id"])
    matrix = results.stiffness(run["run_id"]).toarray()
    end, volume = end_of(results, run["run_id"])

    sigma = stress(contacts, volume)
    stored = [end["sigma_xx"], end["sigma_yy"], end["pressure"], end["sigma"]]
    np.testing.assert_allclose([sigma[0, 0], sigma[1, 1], sigma.trace() / dimension, -sigma[0, 1]], stored, rtol=1e-9)
    np.testing.assert_allclose((vectors(contacts, "f") * vectors(contacts, "n")).sum(axis=1), contacts["f_n"])

    assert shear_modulus(matrix, masses.index, contacts, volume) == pytest.approx(run["g_storage"], rel=1e-6)
    rows = masses.reset_index()
    largest = rows[rows["id"] == rows.nlargest(1, "mass")["id"].item()]
    assert list(largest["coordinate"]) == coordinates.split()
    # A uniform disk has I = m r²/2, and a sphere 2 m r²/5.
    assert list(largest["mass"]) == pytest.approx([1, 1, 1 / 2] if dimension == 2 else [1, 1, 1, 2 / 5, 2 / 5, 2 / 5])
    if dimension == 2:
        assert run["g_storage"] == pytest.approx(results.linear.query("dimension == 2")["g_stuck"].item())


def test_frames_have_the_stress_and_the_sliding_of_the_loop(results: shearsweep.RunResults) -> None:
    loop = results.loops.query("gamma0 > 0").sort_values("theta")
    run_id = loop["run_id"].iloc[0]
    grains, contacts = results.grains(run_id), results.contacts(run_id)

    frames = [frame for _, frame in contacts.groupby("frame")][:4]
    volume = grains["l_x"][0] * grains["l_y"][0]
    assert contacts["sliding"].dtype == bool
    assert loop["slipping"].max() > 0
    np.testing.assert_allclose([frame["sliding"].mean() for frame in frames], loop["slipping"])
    np.testing.assert_allclose([frame["gamma"].iloc[0] for frame in frames], loop["gamma"])
    np.testing.assert_allclose([-stress(frame, volume)[0, 1] for frame in frames], loop["sigma"], rtol=1e-9)

    # Two centres lie r apart, but for whole edges of the box.
    at_turn = grains.query("frame == 1").set_index("id")
    box = at_turn.iloc[0]
    apart = at_turn.loc[frames[1]["i"], ["x", "y"]].to_numpy() - at_turn.loc[frames[1]["j"], ["x", "y"]].to_numpy()
    edges = (apart - vectors(frames[1], "r")) @ np.linalg.inv([[box["l_x"], 0], [box["tilt"], box["l_y"]]])
    np.testing.assert_allclose(edges, edges.round(), atol=1e-12)


def test_the_programs_refusals_and_warnings_reach_the_caller(results: shearsweep.RunResults) -> None:
    with pytest.raises(shearsweep.BadInput, match="no finished run has an id that starts with 'nosuch'"):
        results.grains("nosuch")
    with pytest.raises(shearsweep.BadInput, match="one run_id as text.*not a Series"):
        results.grains(results.moduli["run_id"])  # type: ignore[arg-type]
    with pytest.warns(shearsweep.SweepWarning, match="do not balance") as caught:
        results.stiffness(results.moduli.query("gamma0 > 0")["run_id"].item())
    assert caught[0].filename == __file__
