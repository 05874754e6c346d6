"""Calibrates grains to a laboratory's curves."""

import os
import sys
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from . import misfit
from .commands import Sweep
from .curve_file import Source
from .errors import BadInput, ProgramError, SweepWarning
from .experiment import Experiment
from .liquefaction import liquefaction_curves
from .measurement import Curve, Measurement, as_curves
from .misfit import QUANTITIES, Array
from .modulus import ModulusCurve
from .results import resolved
from .search import Search
from .trial import Trial, best
from .triaxial import triaxial_curves

# Without bounds of its own, a value stays within this factor of its start.
RANGE = 10


@dataclass(frozen=True)
class Fit:
    """The best values found. They were computed, and are not an interpolation."""

    values: dict[str, float]
    misfit: dict[str, float]
    """The size of the largest difference in each quantity; for G_max and the stress ratio, as a share of it."""
    undetermined: list[str]
    """Keys that the curves do not fix: doubling one, and refitting the rest, changes them by under the tolerances."""
    converged: bool
    """Whether each quantity is within its tolerance, with no seed and no measured point left out."""
    rounds: int
    curve: pd.DataFrame = field(repr=False)
    """The fitted modulus curve, at the measured strains; NaN at those left out. Empty if none was measured."""
    trials: pd.DataFrame = field(repr=False)
    """Each set of values that was computed, with its round, its misfits, and how many points it left out."""
    columns: dict[str, str] = field(default_factory=dict, repr=False)
    """The heading that each measured quantity was read from."""
    left_out: list[float] = field(default_factory=list)
    """The modulus curve's strains that were not compared, since a seed has no value there or beside them."""
    notes: list[str] = field(default_factory=list, repr=False)
    """The fit's warnings: what it assumed of the measured curves, and what it left out and why."""
    summary: str = ""
    """The misfits in words, as in "G_max 26% too low, q/p 0.08 too high"."""
    tolerance: dict[str, float] = field(default_factory=dict, repr=False)
    """What each misfit was allowed to be."""
    points: pd.DataFrame = field(default_factory=pd.DataFrame, repr=False)
    """Each value that was to be matched: its `curve`, `quantity`, `at`, `measured` and `computed`."""


def fit(
    sweep: Sweep,
    measured: Source | Curve | None = None,
    vary: Sequence[str] | Mapping[str, tuple[float, float]] = (),
    out: str | os.PathLike[str] | None = None,
    *,
    triaxial: Source | Curve | Sequence[Source | Curve] | None = None,
    liquefaction: Source | Curve | Sequence[Source | Curve] | None = None,
    tolerance: float | Mapping[str, float] | None = None,
    rounds: int = 5,
    progress: bool = True,
    options: Sequence[str] = (),
) -> Fit:
    """Adjusts the keys in `vary`, from their values in `sweep`, until the soil matches the curves that are given.

    `measured` is a curve of G/G_max, `triaxial` has drained compression tests, and `liquefaction` has stress ratios
    with their cycles to failure. Each is a DataFrame, a CSV file or a workbook, or a `Curve` of one with its own keys.
    `vary` may give each key's bounds, and `tolerance` the misfit that each quantity may keep.
    Each round is one sweep into `out`, so the same call resumes after an interrupt.
    """
    if out is None or rounds < 1:
        raise BadInput("a fit needs a directory for its runs, as out, and at least one round")
    directory = resolved(out)
    modulus = None if measured is None else ModulusCurve(measured if isinstance(measured, Curve) else Curve(measured))
    measurements: list[Measurement] = [
        *([modulus] if modulus else []),
        *triaxial_curves(as_curves(triaxial)),
        *liquefaction_curves(as_curves(liquefaction)),
    ]
    if not measurements:
        raise BadInput("a fit needs a curve to match; give measured, triaxial or liquefaction")
    allowed = misfit.tolerances(tolerance, {name for each in measurements for name in each.quantities})
    notes = warned([note for each in measurements for note in each.notes])
    experiment = Experiment(sweep, measurements)
    names = [vary] if isinstance(vary, str) else list(dict.fromkeys(vary))
    start = starting_values(experiment.adjustable(), names)
    low, high = bounds(vary, names, start)
    if progress:
        print("fitting " + "; ".join(each.name for each in measurements), file=sys.stderr)
    trials: list[Trial] = []

    def residuals_at(points: list[Array]) -> list[Array]:
        number = trials[-1].round + 1 if trials else 1
        # Rounded, so that a resumed fit asks for the very same runs on any machine.
        values = [{name: float(f"{value:.3g}") for name, value in zip(names, point, strict=True)} for point in points]
        new = [
            Trial(number, each, dict(zip(measurements, computed, strict=True)), allowed)
            for each, computed in zip(values, experiment.compute(values, directory, progress, options), strict=True)
        ]
        if not trials:
            check_start(new[0], directory)
        trials.extend(new)
        if progress:
            found = best(trials)
            lacking = f", without {found.left_out_count} measured points" if found.left_out_count else ""
            print(f"round {number}: {misfit.describe(found.misfits)} at {found.values}{lacking}", file=sys.stderr)
        return [trial.residuals() for trial in new]

    search = Search(residuals_at, start, low, high)
    search.run(rounds, is_done=lambda: best(trials).has_converged())
    found = best(trials)
    return Fit(
        values=found.values,
        misfit={name: abs(size) for name, size in found.misfits.items()},
        undetermined=[name for name, change in zip(names, search.sensitivities(), strict=True) if change < 1],
        converged=found.has_converged(),
        rounds=trials[-1].round,
        curve=found.computed[modulus].values if modulus else pd.DataFrame(columns=["strain", "g_over_gmax"]),
        trials=pd.DataFrame(trial.as_row() for trial in trials),
        columns={name: title for each in measurements for name, title in each.headings.items()},
        left_out=found.left_out(modulus) if modulus else [],
        notes=notes + warned(shortcomings(found, trials[-1].round, rounds)),
        summary=misfit.describe(found.misfits),
        tolerance=allowed,
        points=found.points,
    )


def warned(notes: list[str]) -> list[str]:
    """Warns the caller of `fit` of each, once."""
    notes = list(dict.fromkeys(notes))
    for note in notes:
        warnings.warn(note, SweepWarning, stacklevel=3)
    return notes


def starting_values(adjustable: dict[str, float], names: list[str]) -> Array:
    if not names or not set(names) <= set(adjustable):
        raise BadInput(f"cannot vary {names}; choose from {', '.join(adjustable)}")
    for name in names:
        if adjustable[name] <= 0:
            raise BadInput(f"{name} is fitted by factors, so the sweep must give it a positive value to start from")
    return np.array([adjustable[name] for name in names])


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


def check_start(trial: Trial, out: str) -> None:
    if not trial.shares:
        raise ProgramError(f"the starting values give no soil curve: {'. '.join(trial.gaps)}. See the tables in {out}")
    for measurement, computed in trial.computed.items():
        measurement.check_start(computed.values)


def shortcomings(found: Trial, rounds: int, most_rounds: int) -> list[str]:
    notes = [f"the fit has not converged, since {gap}" for gap in found.gaps]
    beyond = [
        f"{QUANTITIES[name].describe(found.misfits[name])} (tolerance {QUANTITIES[name].amount(found.tolerance[name])})"
        for name in found.beyond_tolerance()
    ]
    if beyond:
        first = "allow more rounds" if rounds >= most_rounds else "it has stopped improving, so start from other values"
        advice = f"{first}, vary more keys, or lessen the scatter with more particles or seeds"
        notes.append(f"after round {rounds} the fit still has {', '.join(beyond)}; {advice}")
    return notes
