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
from .modulus import Array, Measured
from .results import resolved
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
    """Whether the curve is within the tolerance, with no seed and no strain left out."""
    rounds: int
    curve: pd.DataFrame = field(repr=False)
    """The fitted curve, at the measured strains; NaN at those left out."""
    trials: pd.DataFrame = field(repr=False)
    """Each point that was computed, with its round, its worst weighted difference, and how many strains it left out."""
    columns: dict[str, str] = field(default_factory=dict, repr=False)
    """The heading that each measured quantity was read from."""
    left_out: list[float] = field(default_factory=list)
    """The measured strains that were not compared, since a seed has no value there or at an amplitude beside them."""
    notes: list[str] = field(default_factory=list, repr=False)
    """The fit's warnings: what it assumed of the measured curve, and what it left out and why."""


@dataclass(frozen=True)
class Trial:
    round: int
    values: dict[str, float]
    curve: pd.DataFrame
    worst: float
    left_out: list[float]
    gaps: str
    """Which amplitudes lack a seed, and why; empty if none does."""

    def is_within(self, tolerance: float) -> bool:
        return not self.gaps and self.worst <= tolerance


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
    grids = plan(sweep, gamma0=in_percent(data.amplitudes())).grids
    start = starting_values(grids, names)
    seeds = grids[0]["keys"].get("seed", {}).get("count", 1)
    low, high = bounds(vary, names, start)
    trials: list[Trial] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        number = trials[-1].round + 1 if trials else 1
        # Rounded, so that a resumed fit asks for the very same runs on any machine.
        values = [{name: float(f"{value:.3g}") for name, value in zip(names, point, strict=True)} for point in points]
        curves, failures = compute(sweep, values, data, seeds, resolved(out), progress, options)
        new = [trial_of(number, each, data, curves, failures) for each in values]
        trials.extend(new)
        if np.isinf(trials[0].worst):
            raise ProgramError(f"the starting values give no soil curve: {trials[0].gaps}. See the tables in {out}")
        data.check_unit_of_g_max(trials[0].curve)
        if progress:
            found = best(trials)
            lacking = f", without {len(found.left_out)} strains" if found.left_out else ""
            print(f"round {number}: misfit {found.worst:.3f} at {found.values}{lacking}", file=sys.stderr)
        return [data.residuals(trial.curve) for trial in new]

    search = Search(residuals_at, start, low, high)
    search.run(rounds, is_done=lambda: best(trials).is_within(tolerance))
    undetermined = [name for name, change in zip(names, search.sensitivities(), strict=True) if change < tolerance]
    return outcome(trials, data, undetermined, tolerance)


def in_percent(strains: list[float]) -> list[str]:
    """The same runs, but the program does not ask whether a large strain was meant as a percentage."""
    return [f"{100 * strain:.3g}%" for strain in strains]


def best(trials: list[Trial]) -> Trial:
    """The closest of the most complete, or a trial could win by losing the points that it fits worst."""
    return min(trials, key=lambda trial: (len(trial.left_out), bool(trial.gaps), trial.worst))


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
    seeds: int,
    out: str,
    progress: bool,
    options: Sequence[str],
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Runs all the points in a single sweep, and returns their rows of `soil_curves` and `failures`."""
    as_options = ["--point=" + ",".join(f"{name}={value}" for name, value in point.items()) for point in points]
    with warnings.catch_warnings():
        # These are about trial values, which the user has not chosen. The warnings table keeps them.
        warnings.simplefilter("ignore", SweepWarning)
        strains = in_percent(data.amplitudes())
        results = run(sweep, out, progress=progress, options=[*options, *as_options], gamma0=strains)
    curves = results.own("soil_curves")
    if (curves["seeds"] > seeds).any():
        # Another sweep has left more seeds of this soil, which would count in its means.
        return compute(sweep, points, data, seeds, f"{out}/fit", progress, options)
    return curves, results.own("failures")


def rows_at(values: dict[str, float], table: pd.DataFrame) -> pd.DataFrame:
    # Where a table also holds the value that was reached, the key's own column has a suffix.
    keys = table[[f"{name}_set" if f"{name}_set" in table else name for name in values]]
    return table[keys.eq(list(values.values())).all(axis="columns")]


def trial_of(
    number: int, values: dict[str, float], data: Measured, curves: pd.DataFrame, failures: pd.DataFrame
) -> Trial:
    rows = rows_at(values, curves)
    curve = data.interpolated(data.means(rows))
    lacking = rows[rows["status"] != "ok"].sort_values("gamma0")
    strains = ", ".join(f"{row['gamma0']:g} ({row['status']})" for row in lacking.to_dict("records"))
    gaps = [f"a mean needs every seed, and one has no value at the strains {strains}"] if strains else []
    for row in rows_at(values, failures).sort_values("gamma0").drop_duplicates("seed").to_dict("records"):
        which = "a run" if pd.isna(row["seed"]) else f"seed {row['seed']:.0f}"
        gaps.append(f"{which} failed at {row['gamma0']:g} ({row['reason']})")
    return Trial(number, values, curve, data.worst(curve), data.left_out(curve), "; ".join(gaps))


def outcome(trials: list[Trial], data: Measured, undetermined: list[str], tolerance: float) -> Fit:
    found = best(trials)
    rounds = trials[-1].round
    misfit = {
        name: float(pd.Series(np.expm1(differences) if name == "g_max" else differences).abs().max())
        for name, differences in data.differences(found.curve).items()
    }
    notes = []
    if found.gaps:
        strains = f", and leaves out the measured strains {found.left_out}" if found.left_out else ""
        notes.append(f"the fit has not converged{strains}: {found.gaps}")
    if found.worst > tolerance:
        notes.append(
            f"the misfit is still {found.worst:.3f} after round {rounds}; allow more rounds, or vary more keys"
        )
    for note in notes:
        warnings.warn(note, SweepWarning, stacklevel=3)
    table = pd.DataFrame(
        {"round": trial.round, **trial.values, "misfit": trial.worst, "left_out": len(trial.left_out)}
        for trial in trials
    )
    return Fit(
        found.values,
        misfit,
        undetermined,
        found.is_within(tolerance),
        rounds,
        found.curve,
        table,
        data.headings,
        found.left_out,
        [*data.notes, *notes],
    )
