"""A measured curve of liquefaction resistance, and the runs that it is compared with."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import sample_table
from .errors import BadInput
from .layout import Layout
from .measurement import Computed, Curve, Measurement, Tables
from .misfit import Array
from .sample_table import SAMPLE_HEADINGS, SampleTable

LAYOUT = Layout(
    title="the liquefaction table",
    headings={
        "stress_ratio": r"((cyclic)?(shear)?(stress|resistance)ratio)?"
        r"(csr|crr|τ(cyc)?σv?[0c]?|q(cyc|ampl)?2(p|σ)[03]?c?)?",
        "cycles": r"((numberof|noof)?cycles(to(failure|liquefaction|strain))?)?(n(f|l|liq|cyc)?)?",
        **SAMPLE_HEADINGS,
        "pressure": SAMPLE_HEADINGS["pressure"]
        + r"|((initial|effective)*vertical(effective)?stress)?((σ|sigma)v[0c]?)?",
    },
    required=[{"stress_ratio"}, {"cycles"}],
    stresses={"pressure"},
    needs="the columns stress_ratio (or CSR) and cycles, and may have pressure and relative_density",
)

# Each test has a specimen of its own, and no two come out alike. Those within these widths make one curve.
WIDTHS = {"pressure": 0.1, "relative_density": 0.08, "void_ratio": 0.03}

LARGEST_RATIO = 1.5

# Runs go on for this many times the most cycles that were measured, so that weaker loads bracket that test too.
CYCLES_FACTOR = 2

# The ratios that are run: at most this many, about this factor apart, over the measured ones and a step beyond.
CLOSE_RATIOS = 7
RATIO_STEP = 1.2
# A few more, at these factors from the ends, give a slope while the grains are far too weak or too strong.
LOWER_RATIOS = (1 / 3, 1 / 1.6)
HIGHER_RATIOS = (1.5, 2.5, 4)

# A sample may fail in its first step, and the logarithm of its cycles must be finite.
LEAST_CYCLES = 0.01


def liquefaction_curves(curves: list[Curve]) -> list["LiquefactionCurve"]:
    return [curve for table in sample_table.read_all(curves, LAYOUT) for curve in curves_of(table)]


def curves_of(table: SampleTable) -> list["LiquefactionCurve"]:
    rows = table.rows
    if rows["stress_ratio"].isna().any() or (rows[["stress_ratio", "cycles"]] <= 0).any(axis=None):
        raise BadInput(f"every row of {table.title} needs a positive stress_ratio, and its cycles must be positive")
    if (most := rows["stress_ratio"].max()) > LARGEST_RATIO:
        raise BadInput(f"stress_ratio reaches {most:g} in {table.title}; if that is in percent, add (%) to its heading")
    if unfailed := list(rows["stress_ratio"][rows["cycles"].isna()]):
        table.notes.append(f"{table.title} has no cycles at the stress ratios {unfailed}; those rows are left out")
    # A void ratio beside a relative density says the same again.
    widths = {name: size for name, size in WIDTHS.items() if name != "void_ratio" or "relative_density" not in rows}
    samples = rows.dropna(subset="cycles").groupby(table.samples(widths), sort=False)
    curves = [LiquefactionCurve(table, tests) for _, tests in samples]
    table.check_not_merged([curve.state for curve in curves])
    return curves


def resistance(ratios: Array, cycles: Array, at: Array) -> Array:
    """The stress ratio at which a sample fails after each number of cycles in `at`; or the nearest end of the `ratios`.

    It is the least ratio, plus the length of all that the sample outlasts, on straight lines between the logarithms.
    That is where the curve crosses, and it changes smoothly with each run's cycles even if the curve crosses twice.
    """
    margin = np.log(np.maximum(cycles, LEAST_CYCLES)) - np.log(at)[:, None]
    left, right = margin[:, :-1], margin[:, 1:]
    outlasted = (np.maximum(left, 0) + np.maximum(right, 0)) / np.maximum(np.abs(left) + np.abs(right), 1e-300)
    return np.asarray(ratios[0] * np.exp(outlasted @ np.diff(np.log(ratios))))


class LiquefactionCurve(Measurement):
    """The `stress_ratio` under which samples of one state failed, against their `cycles`."""

    along = "cycles"
    driving_key = "stress_ratio"

    def __init__(self, table: SampleTable, tests: pd.DataFrame) -> None:
        self.table = table
        self.state = {name: float(tests[name].mean()) for name in SAMPLE_HEADINGS if name in tests}
        self.conditions = table.conditions(self.state)
        self.name = table.name_of("", self.conditions)
        self.headings = {f"{table.title}: {name}": title for name, title in table.headings.items()}
        self.rows = tests[["cycles", "stress_ratio"]].sort_values(["cycles", "stress_ratio"], ignore_index=True)
        self.most_cycles = math.ceil(CYCLES_FACTOR * self.rows["cycles"].max())
        self.notes = list(table.notes)
        ratio = self.rows["stress_ratio"]
        if (rise := (ratio / ratio.cummin()).max()) > RATIO_STEP:
            self.notes.append(
                f"in {self.name}, a test lasted as long as another under {rise:.2g} times its stress ratio; "
                "if their samples differ, add a column of relative_density or pressure"
            )

    def loading(self) -> dict[str, object]:
        # A tolerance or a precision of the sweep's could end a run before it fails.
        return {"hold": "volume", "omega": 0, "cycles": self.most_cycles, "tolerance": 0, "precision": 0}

    def levels(self) -> list[float]:
        low, high = self.rows["stress_ratio"].min() / RATIO_STEP, self.rows["stress_ratio"].max() * RATIO_STEP
        close = np.geomspace(low, high, min(CLOSE_RATIOS, 1 + round(math.log(high / low, RATIO_STEP))))
        ratios = [*(low * factor for factor in LOWER_RATIOS), *close, *(high * factor for factor in HIGHER_RATIOS)]
        # The program takes a larger one for a percentage.
        return sorted({float(f"{min(ratio, max(1, high)):.3g}") for ratio in ratios})

    def adopt(self, settings: Mapping[str, Any]) -> None:
        self.table.check_pressure(settings)
        loading = {"test": settings["test"], "failure_strain": settings["failure_strain"]}
        self.name = self.table.name_of("", self.conditions | loading)

    def computed(self, tables: Tables, seeds: int) -> Computed:
        runs, ratios = tables("moduli"), self.levels()
        runs = runs[runs["cycles"] == self.most_cycles]
        if len(runs) < seeds * len(ratios):
            return Computed(self.rows * np.nan, ["a mean needs every seed, at every stress ratio"])
        # A laboratory counts the cycles of a triaxial test to its strain, which can be long after r_u = 0.95.
        count = "cycles_to_strain" if (runs["test"] == "triaxial").all() else "cycles_to_failure"
        # A sample that outlasts its run counts as failing at the end, so nothing jumps when it begins to fail.
        cycles = runs.sort_values(["seed", "stress_ratio"])[count].fillna(self.most_cycles)
        by_seed, at = cycles.to_numpy(float).reshape(seeds, -1), self.rows["cycles"].to_numpy()
        means = pd.DataFrame(
            {"stress_ratio": np.mean([resistance(np.array(ratios), own, at) for own in by_seed], axis=0)}
        )
        too_strong, too_weak = at <= by_seed[:, -1].max(), at >= by_seed[:, 0].min()
        gaps = [
            f"a seed's resistance is {side} stress ratio that was run, {ratio:g}"
            for side, ratio, where in [
                ("above the largest", ratios[-1], too_strong),
                ("below the least", ratios[0], too_weak),
            ]
            if where.any()
        ]
        return Computed(means[~(too_strong | too_weak)].reindex(means.index), gaps, bounds=means)
