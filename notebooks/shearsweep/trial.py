"""One set of values that a fit has computed, and how well it matches."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from . import misfit
from .measurement import Computed, Measurement


@dataclass(frozen=True)
class Trial:
    round: int
    values: dict[str, float]
    computed: dict[Measurement, Computed]
    tolerance: dict[str, float]

    @cached_property
    def points(self) -> pd.DataFrame:
        return pd.concat([each.points(found.values) for each, found in self.computed.items()], ignore_index=True)

    @cached_property
    def misfits(self) -> dict[str, float]:
        return misfit.largest(self.points)

    @cached_property
    def shares(self) -> dict[str, float]:
        """Each misfit that was computed, over its tolerance."""
        return {name: abs(size) / self.tolerance[name] for name, size in self.misfits.items() if np.isfinite(size)}

    def residuals(self) -> misfit.Array:
        parts = [each.points(got.values if got.bounds is None else got.bounds) for each, got in self.computed.items()]
        return misfit.residuals(pd.concat(parts), self.tolerance)

    def left_out(self, measurement: Measurement) -> list[float]:
        """Where a measured value has no computed one to be compared with."""
        points = measurement.points(self.computed[measurement].values)
        return sorted({float(at) for at in points["at"][points["computed"].isna()]})

    @cached_property
    def left_out_count(self) -> int:
        return sum(len(self.left_out(each)) for each in self.computed)

    @cached_property
    def gaps(self) -> list[str]:
        """For each measurement that lacks something: what, and why."""
        said = []
        for each, found in self.computed.items():
            lacking = ", ".join(f"{at:g}" for at in self.left_out(each))
            if lacking or found.gaps:
                what = f"leaves out the measured {each.along.replace('_', ' ').removesuffix('s')}s [{lacking}]"
                said.append(f"{each.name} {what if lacking else 'is incomplete'}: {'; '.join(found.gaps)}")
        return said

    def beyond_tolerance(self) -> list[str]:
        return [name for name, share in self.shares.items() if share > 1]

    def has_converged(self) -> bool:
        return not self.gaps and not self.beyond_tolerance()

    def as_row(self) -> dict[str, object]:
        worst = max(self.shares, key=self.shares.__getitem__, default=None)
        return {
            "round": self.round,
            **self.values,
            "misfit": abs(self.misfits[worst]) if worst else np.inf,
            "misfit_of": worst,
            "left_out": self.left_out_count,
            **{f"{name}_misfit": size for name, size in self.misfits.items()},
        }


def best(trials: list[Trial]) -> Trial:
    """The closest of the most complete, or a trial could win by losing the points that it fits worst."""
    return min(trials, key=lambda one: (one.left_out_count, bool(one.gaps), max(one.shares.values(), default=np.inf)))
