"""The quantities that a fit compares, and how far each is off, in its own terms."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .errors import BadInput

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Quantity:
    label: str
    tolerance: float
    is_relative: bool = False
    """Whether its misfit is a share of the measured value, and not a difference."""
    in_points: bool = False
    """Whether it is usually given in percent, so that a difference is in percentage points."""

    def amount(self, size: float) -> str:
        if self.is_relative:
            return f"{round(100 * size, 0 if size >= 0.2 else 1):g}%"
        if self.in_points:
            points = round(100 * size, 2)
            return f"{points:.3g} {'point' if points == 1 else 'points'}"
        return f"{round(size, 3):.3g}"

    def describe(self, misfit: float) -> str:
        if np.isnan(misfit):
            return f"{self.label} not compared"
        size = self.amount(abs(misfit))
        return f"{self.label} " + (
            "matches" if size == self.amount(0) else f"{size} too {'high' if misfit > 0 else 'low'}"
        )


QUANTITIES = {
    "g_max": Quantity("G_max", 0.1, is_relative=True),
    "g_over_gmax": Quantity("G/G_max", 0.02),
    "damping": Quantity("damping", 0.02, in_points=True),
    "q_over_p": Quantity("q/p", 0.1),
    "compaction": Quantity("compaction", 0.01, in_points=True),
    "stress_ratio": Quantity("stress ratio", 0.1, is_relative=True),
}


def tolerances(given: float | Mapping[str, float] | None, measured: set[str]) -> dict[str, float]:
    """That of each measured quantity. A single number is for a modulus curve."""
    if isinstance(given, Real):
        if "g_over_gmax" not in measured:
            raise BadInput(f"a single tolerance is that of G/G_max; give a dictionary with any of {sorted(measured)}")
        given = {"g_over_gmax": float(given), "damping": float(given), "g_max": 5 * float(given)}
    if not isinstance(given, Mapping | None):
        raise BadInput(f"tolerance must be a number, or a dictionary with any of {sorted(measured)}")
    given = given or {}
    for name, size in given.items():
        if name not in QUANTITIES:
            raise BadInput(f"there is no tolerance of '{name}'; choose from {', '.join(QUANTITIES)}")
        if not (isinstance(size, Real) and 0 < size < np.inf):
            raise BadInput(f"a fit needs a positive tolerance of {name}, as a fraction, and not {size!r}")
    return {name: given.get(name, each.tolerance) for name, each in QUANTITIES.items() if name in measured}


def largest(points: pd.DataFrame) -> dict[str, float]:
    """Each quantity's largest misfit: positive if the computed value is too high, and NaN if none was computed."""
    found = {}
    for name, quantity in QUANTITIES.items():
        rows = points[points["quantity"] == name]
        if len(rows):
            misfits = (rows["computed"] - rows["measured"]) / (rows["measured"] if quantity.is_relative else 1)
            found[name] = float(max(misfits.dropna(), key=abs, default=np.nan))
    return found


def describe(misfits: Mapping[str, float]) -> str:
    return ", ".join(QUANTITIES[name].describe(misfit) for name, misfit in misfits.items())


def residuals(points: pd.DataFrame, tolerance: Mapping[str, float]) -> Array:
    """In tolerances, and scaled so that each quantity adds its mean square, however many points it has."""
    parts = []
    for name, allowed in tolerance.items():
        computed, measured = points[points["quantity"] == name][["computed", "measured"]].to_numpy(float).T
        # Such quantities go as powers of the grains' values, so their logarithms suit the search.
        differences = np.log(computed / measured) if QUANTITIES[name].is_relative else computed - measured
        parts.append(differences / allowed / np.sqrt(len(differences)))
    return np.concatenate(parts)
