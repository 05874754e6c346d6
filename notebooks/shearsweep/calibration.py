"""Calibrates grains to a measured curve of G/G_max."""

import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from .commands import Sweep, plan, run
from .errors import BadInput, ProgramError, SweepWarning
from .measured import Array, Measured
from .search import Search

# Without bounds of its own, a value stays within this factor of its start.
RANGE = 10


@dataclass(frozen=True)
class Fit:
    """The best values found. They were computed, and are not an interpolation."""

    values: dict[str, float]
    misfit: dict[str, float]
    """The largest difference in each measured quantity; for G_max, as a share of it."""
    undetermined: list[str]
    """Keys that the curve does not fix: doubling one, and refitting the rest, changes it by under the tolerance."""
    converged: bool
    """Whether the curve is within the tolerance."""
    rounds: int
    curve: pd.DataFrame = field(repr=False)
    """The fitted curve, at the measured strains."""
    trials: pd.DataFrame = field(repr=False)
    """Each point that was computed, with its round and its worst weighted difference."""
    columns: dict[str, str] = field(default_factory=dict, repr=False)
    """The heading that each measured quantity was read from."""


@dataclass(frozen=True)
class Trial:
    round: int
    values: dict[str, float]
    curve: pd.DataFrame
    worst: float


def fit(
    sweep: Sweep,
    measured: pd.DataFrame | str | os.PathLike[str],
    vary: Sequence[str] | Mapping[str, tuple[float, float]],
    out: str | os.PathLike[str],
    *,
    tolerance: float = 0.02,
    rounds: int = 5,
    progress: bool = True,
    options: Sequence[str] = (),
) -> Fit:
    """Adjusts the keys in `vary`, from their values in `sweep`, until the soil's curve matches `measured`.

    `measured` is a table, a CSV file or a workbook of `strain` and `g_over_gmax`, and perhaps `damping` and `g_max`.
    `vary` may give each key's bounds. Each round is one sweep into `out`, so the same call resumes after an interrupt.
    """
    if not (tolerance > 0 and rounds >= 1):
        raise BadInput("a fit needs a positive tolerance, and at least one round")
    data = Measured(measured)
    for note in data.notes:
        warnings.warn(note, SweepWarning, stacklevel=2)
    names = [vary] if isinstance(vary, str) else list(dict.fromkeys(vary))
    start = starting_values(plan(sweep, gamma0=in_percent(data.amplitudes())).grids, names)
    low, high = bounds(vary, names, start)
    trials: list[Trial] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        number = trials[-1].round + 1 if trials else 1
        # Rounded, so that a resumed fit asks for the very same runs on any machine.
        values = [{name: float(f"{value:.3g}") for name, value in zip(names, point, strict=True)} for point in points]
        curves = compute(sweep, values, data, out, progress, options)
        trials.extend(Trial(number, each, curve, data.worst(curve)) for each, curve in zip(values, curves, strict=True))
        if not np.isfinite(data.residuals(trials[0].curve)).all():
            raise ProgramError(f"the starting values give no soil curve; see the failures and warnings tables in {out}")
        data.check_unit_of_g_max(trials[0].curve)
        if progress:
            print(f"round {number}: misfit {best(trials).worst:.3f} at {best(trials).values}", file=sys.stderr)
        return [data.residuals(curve) for curve in curves]

    search = Search(residuals_at, start, low, high)
    search.run(rounds, is_done=lambda: best(trials).worst <= tolerance)
    undetermined = [name for name, change in zip(names, search.sensitivities(), strict=True) if change < tolerance]
    return outcome(trials, data, undetermined, tolerance)


def in_percent(strains: list[float]) -> list[str]:
    """The same runs, but the program does not ask whether a large strain was meant as a percentage."""
    return [f"{100 * strain:.3g}%" for strain in strains]


def best(trials: list[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.worst)


def starting_values(grids: list[dict[str, Any]], names: list[str]) -> Array:
    keys = grids[0]["keys"]
    swept = [key for key, axis in keys.items() if axis["count"] > 1 and key not in ("gamma0", "seed")]
    if len(grids) > 1 or swept:
        raise BadInput(f"a fit needs one soil, but the sweep has several: {', '.join(swept) or 'its documents'}")
    adjustable = [key for key, axis in keys.items() if isinstance(axis["first"], float) and key != "gamma0"]
    if not names or not set(names) <= set(adjustable):
        raise BadInput(f"cannot vary {names}; choose from {', '.join(adjustable)}")
    for name in names:
        if keys[name]["first"] <= 0:
            raise BadInput(f"{name} is fitted by factors, so the sweep must give it a positive value to start from")
    return np.array([keys[name]["first"] for name in names])


def bounds(
    vary: Sequence[str] | Mapping[str, tuple[float, float]], names: list[str], start: Array
) -> tuple[Array, Array]:
    if not isinstance(vary, Mapping):
        return start / RANGE, start * RANGE
    low, high = np.array([vary[name] for name in names], dtype=float).T
    for name, least, first, most in zip(names, low, start, high, strict=True):
        if not (0 < least <= first <= most and least < most):
            raise BadInput(f"the bounds of {name} must be positive and rising, and hold its starting value, {first:g}")
    return low, high


def compute(
    sweep: Sweep,
    points: list[dict[str, float]],
    data: Measured,
    out: str | os.PathLike[str],
    progress: bool,
    options: Sequence[str],
) -> list[pd.DataFrame]:
    """The curve of each point, from a single sweep."""
    as_options = ["--point=" + ",".join(f"{name}={value}" for name, value in point.items()) for point in points]
    with warnings.catch_warnings():
        # These are about trial values, which the user has not chosen. The warnings table keeps them.
        warnings.simplefilter("ignore", SweepWarning)
        soil = run(
            sweep, out, progress=progress, options=[*options, *as_options], gamma0=in_percent(data.amplitudes())
        ).own("soil")
    # Where a table also holds the value that was reached, the key's own column has a suffix.
    keys = soil[[f"{name}_set" if f"{name}_set" in soil else name for name in points[0]]].to_numpy()
    return [data.interpolated(soil[(keys == list(point.values())).all(axis=1)]) for point in points]


def outcome(trials: list[Trial], data: Measured, undetermined: list[str], tolerance: float) -> Fit:
    found = best(trials)
    rounds = trials[-1].round
    differences = data.differences(found.curve)
    misfit = {name: float(np.abs(np.expm1(d) if name == "g_max" else d).max()) for name, d in differences.items()}
    if found.worst > tolerance:
        message = f"the misfit is still {found.worst:.3f} after round {rounds}; allow more rounds, or vary more keys"
        warnings.warn(message, SweepWarning, stacklevel=3)
    table = pd.DataFrame([{"round": trial.round, **trial.values, "misfit": trial.worst} for trial in trials])
    return Fit(found.values, misfit, undetermined, found.worst <= tolerance, rounds, found.curve, table, data.headings)
