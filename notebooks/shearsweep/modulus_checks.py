"""Refuses a measured curve that cannot be one soil's, and names what is doubtful in others."""

import numpy as np
import pandas as pd

from .errors import BadInput
from .modulus_table import Table

# The columns, each with a limit above which it must be in percent.
LIMITS = {"strain": 0.1, "g_over_gmax": 1.5, "damping": 0.5, "g_max": np.inf}

# Even a very plastic clay has lost half its stiffness at this strain, so stiffer data have strains in percent.
LARGE_STRAIN = 0.01

# G/G_max falls as the strain grows, but for about this much scatter.
SCATTER = 0.03


def check(table: Table) -> list[str]:
    """Returns the doubts that are no ground for refusing it."""
    for name in table.rows.columns:
        check_range(table.rows[name], name, name in table.in_percent)
    curve = table.rows.dropna(subset="g_over_gmax")
    if curve.empty or table.rows["strain"].isna().any():
        raise BadInput("every row of the measured curve needs a strain, and some need g_over_gmax")
    if table.rows["strain"].nunique() < 2:
        raise BadInput("the measured curve needs at least two strains")
    return check_one_test(curve, table.others) + ([] if "strain" in table.in_percent else check_softening(curve))


def check_range(numbers: "pd.Series[float]", name: str, in_percent: bool) -> None:
    may_be_zero = name in ("g_over_gmax", "damping")
    if (numbers < 0).any() or np.isinf(numbers).any() or ((numbers == 0).any() and not may_be_zero):
        raise BadInput(f"{name} in the measured curve must be positive and finite")
    most = numbers.max()
    if most > LIMITS[name] and in_percent:
        raise BadInput(f"{name} reaches {100 * most:g}% in the measured curve; leave out rows above {LIMITS[name]:.0%}")
    if most > LIMITS[name]:
        raise BadInput(f"{name} reaches {most:g} in the measured curve; if that is in percent, add (%) to its heading")


def check_softening(curve: pd.DataFrame) -> list[str]:
    """Compares the curve with that clay's hyperbola."""
    strain, ratio = curve["strain"], curve["g_over_gmax"]
    impossible = curve[(strain >= LARGE_STRAIN) & (ratio > 0.5)]
    stiff = impossible if len(impossible) else curve[ratio > 1 / (1 + strain / LARGE_STRAIN) + SCATTER]
    if stiff.empty:
        return []
    row = stiff.iloc[0]
    doubt = (
        f"g_over_gmax is still {row['g_over_gmax']:g} at a strain of {row['strain']:g}, so the strains seem to be in "
        "percent. If they are, head their column 'strain (%)'; if not, multiply them by 100 and head it so"
    )
    if len(impossible):
        raise BadInput(doubt)
    return [doubt]


def largest_rise(curve: pd.DataFrame) -> float:
    """Of G/G_max, from any row to one at the same or a larger strain."""
    ratio = curve.sort_values(["strain", "g_over_gmax"])["g_over_gmax"]
    return float((ratio - ratio.cummin()).max())


def check_one_test(curve: pd.DataFrame, others: pd.DataFrame) -> list[str]:
    rise = largest_rise(curve)
    if tests := stacked_tests(curve, others):
        several = f"the measured curve holds several tests: {', '.join(tests)}"
        if rise > SCATTER:
            raise BadInput(f"{several}. Their G/Gmax differ by {rise:.2g} or more; keep one")
        return [f"{several}. They are fitted as one curve"]
    doubt = f"the measured G/Gmax rises by {rise:.2g} as the strain grows; check that its rows are of one test"
    return [doubt] if rise > SCATTER else []


def stacked_tests(curve: pd.DataFrame, others: pd.DataFrame) -> list[str]:
    """Names groups of rows that are each a curve, over the same strains. A column tells them apart, or their order."""
    # A label often stands only in its test's first row.
    labels = [f"{title} '" + cells.mask(cells == "").ffill().fillna("") + "'" for title, cells in others.items()]
    steps = curve["strain"].diff()
    restarts = (steps * steps.median() < 0).cumsum()
    number = pd.Series(range(1, len(curve) + 1), curve.index).groupby(restarts)
    by_order = "points " + number.transform("min").astype(str) + " to " + number.transform("max").astype(str)
    for label in [*labels, by_order]:
        tests = curve.groupby(label.reindex(curve.index), sort=False)
        ranges = tests["strain"].agg(["min", "max", "nunique"]).sort_values("min")
        overlap = (ranges["min"] < ranges["max"].shift()).any()
        if overlap and (ranges["nunique"] > 2).all() and all(largest_rise(rows) <= SCATTER for _, rows in tests):
            return [str(name).strip() for name, _ in tests]
    return []
