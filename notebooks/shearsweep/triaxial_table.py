"""Splits a laboratory's table of drained triaxial tests into its curves, and refuses those that cannot be such."""

import itertools
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .errors import BadInput
from .layout import Layout
from .sample_table import SAMPLE_HEADINGS, SampleTable

VOLUMETRIC = r"(vol(umetric|ume)?strain)?((ε|eps(ilon)?|e)v(ol)?)?"
LAYOUT = Layout(
    title="the triaxial table",
    headings={
        "axial_strain": r"((axial|vertical)?strain)?((ε|eps(ilon)?|e)(a|1|ax|axial))?",
        "q": r"(deviator(ic)?(stress)?)?(q|σd|σ1σ3|sigma1sigma3)?",
        "q_over_p": r"(stressratio)?(q(over)?p|η|eta)?",
        "p": r"((mean(effective)?|effectivemean)(stress|pressure))?p?",
        "volumetric_strain": VOLUMETRIC,
        "compaction": rf"compaction|{VOLUMETRIC}(compaction|compression|contraction)positive",
        "dilation": rf"dilation|{VOLUMETRIC}(dilation|expansion)positive",
        "pore_pressure": r"((excess)?(pore(water)?|back)pressure)?(δ?u)?",
        **SAMPLE_HEADINGS,
    },
    required=[{"axial_strain"}, {"q", "q_over_p"}],
    stresses={"q", "p", "pressure", "pore_pressure"},
    needs="the columns axial_strain and q (or q/p), and may have volumetric_strain, pressure and relative_density",
)

# No cell compresses a sample further, so a larger strain is in percent.
LARGEST_STRAIN = 0.6

# A strain below zero by less than this is the seating of the ram.
SEATING = 0.001

# Unloading gives back less strain than this, so a larger fall starts another test.
RESTART = 0.01

# A measured cell pressure wanders a little within one test.
WIDTHS = {"pressure": 0.1, "relative_density": 0.005}

# An effective cell pressure that moves by a larger share is not that of a drained test.
DRIFT = 0.2

# The least change in the compaction for each unit of axial strain that shows its sign.
CLEAR_CHANGE = 0.05


@dataclass(frozen=True)
class Compression:
    """One test's rising `axial_strain`, with `q` or `q_over_p`, and perhaps `compaction`."""

    label: str
    rows: pd.DataFrame
    state: dict[str, float]
    """Its pressure and density at the start, as far as the table gives them."""
    notes: list[str]


def tests_of(table: SampleTable) -> list[Compression]:
    strain = table.rows["axial_strain"]
    if strain.isna().any():
        raise BadInput(f"every row of {table.title} needs an axial strain")
    if strain.min() < -SEATING:
        raise BadInput(
            f"axial_strain falls to {strain.min():g} in {table.title}; compression must be positive, "
            "and tests in extension are not fitted"
        )
    if strain.max() > LARGEST_STRAIN:
        raise BadInput(
            f"axial_strain reaches {strain.max():g} in {table.title}; if that is in percent, add (%) to its heading"
        )
    parts = []
    for (label, _), rows in table.rows.groupby([table.labels, table.samples(WIDTHS)], sort=False):
        restarts = (rows["axial_strain"].diff() < -RESTART).cumsum()
        parts += [(str(label), part) for _, part in rows.groupby(restarts)]
    check_overlap(parts, table.title)
    tests = [
        compression(table, label or (f"test {place}" if len(parts) > 1 else ""), rows)
        for place, (label, rows) in enumerate(parts, 1)
    ]
    table.check_not_merged([test.state for test in tests])
    return tests


def check_overlap(parts: list[tuple[str, pd.DataFrame]], title: str) -> None:
    """A part that takes up where another left off is no test of its own."""
    for (label, rows), (next_label, next_rows) in itertools.pairwise(parts):
        start = next_rows["axial_strain"].min()
        if label == next_label and start > rows["axial_strain"].max():
            raise BadInput(
                f"the pressure or the density changes within a test of {title}, at an axial strain of {start:g}; "
                "those columns must hold a drained test's cell pressure, and its density at the start"
            )


def compression(table: SampleTable, label: str, measured: pd.DataFrame) -> Compression:
    name = table.name_of(label, {})
    strain = measured["axial_strain"]
    is_reloading = strain < strain.cummax()
    rows = measured[~is_reloading & (strain > 0)]
    stress = "q_over_p" if "q_over_p" in rows else "q"
    if rows["axial_strain"][rows[stress].notna()].nunique() < 3:
        raise BadInput(f"{name} needs {stress} at three or more axial strains above 0, in rising order")
    if rows[stress].median() <= 0:
        raise BadInput(f"{stress} in {name} must be positive in compression")
    notes = []
    if is_reloading.any():
        notes.append(f"{name} has {is_reloading.sum()} rows below a strain that it had reached; they are left out")
    curve = rows[["axial_strain", stress]].copy()
    if stress == "q" and "p" in rows and (rows["p"] > 0).all():
        curve = curve.drop(columns="q").assign(q_over_p=rows["q"] / rows["p"])
    if (compaction := compaction_of(rows, name, notes)) is not None:
        curve["compaction"] = compaction
    state = {key: float(measured[key].iloc[0]) for key in SAMPLE_HEADINGS if key in measured}
    return Compression(label, curve, state | cell_pressure(table, measured, name), notes)


def cell_pressure(table: SampleTable, rows: pd.DataFrame, name: str) -> dict[str, float]:
    """The effective one, if the table gives it."""
    pore = rows["pore_pressure"].ffill().fillna(0) if "pore_pressure" in rows else pd.Series(0.0, rows.index)
    if "p" in rows:
        lateral = (rows["p"] - (rows["q"] if "q" in rows else rows["q_over_p"] * rows["p"]) / 3).dropna()
    elif "pressure" in rows:
        title = table.headings["pressure"].lower()
        is_effective = any(mark in title for mark in ("effective", "'", "′", "’"))
        lateral = rows["pressure"] - pore + (pore.iloc[0] if is_effective else 0)
    else:
        lateral = pd.Series(dtype=float)
    if lateral.empty:
        if "q" in rows and pore.max() - pore.min() > DRIFT * rows["q"].max():
            raise BadInput(f"the pore pressure of {name} changes, so it seems undrained; only drained tests are fitted")
        return {}
    if not (lateral.min() > 0 and lateral.max() - lateral.min() <= DRIFT * lateral.max()):
        raise BadInput(
            f"the effective cell pressure of {name} is from {lateral.min():.4g} to {lateral.max():.4g}, but a drained "
            "test keeps it constant and positive; check that the test is drained, and that each stress has its unit"
        )
    return {"pressure": float(lateral.median())}


def compaction_of(rows: pd.DataFrame, name: str, notes: list[str]) -> "pd.Series[float] | None":
    """The volumetric strain, positive where the sample has shrunk."""
    column = next(
        (c for c in ("compaction", "dilation", "volumetric_strain") if c in rows and rows[c].notna().any()), None
    )
    if column is None:
        return None
    largest = rows[column].abs().max()
    if largest == 0:
        raise BadInput(f"the volume of {name} does not change, so it seems undrained; only drained tests are fitted")
    if largest > 2 * rows["axial_strain"].max():
        raise BadInput(f"{column} reaches {largest:g} in {name}; if that is in percent, add (%) to its heading")
    if column == "volumetric_strain":
        check_sign(rows.dropna(subset=column), name, notes)
    return -rows[column] if column == "dilation" else rows[column]


def check_sign(rows: pd.DataFrame, name: str, notes: list[str]) -> None:
    """Loose or dense, a sand compacts faster at the start than on the way to its peak (stress-dilatancy)."""
    strain, volume = rows["axial_strain"].to_numpy(), rows["volumetric_strain"].to_numpy()
    peak = int(np.argmax(rows["q_over_p" if "q_over_p" in rows else "q"].fillna(0)))
    early = int(np.searchsorted(strain, strain[peak] / 10))
    span = strain[peak] - strain[early]
    change = volume[early] / strain[early] - (volume[peak] - volume[early]) / span if span > 0 else 0
    advice = "head it 'dilation' if it is, or else 'compaction'"
    if change < -CLEAR_CHANGE:
        raise BadInput(f"the volumetric strain of {name} seems to be positive where the sample expands; {advice}")
    if change < CLEAR_CHANGE:
        notes.append(
            f"the volumetric strain of {name} is taken as positive in compaction, but may be positive in dilation; "
            + advice
        )
