"""Reads a laboratory's table of tests on one or more samples, each at its own pressure and density."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import curve_file
from .errors import BadInput
from .layout import Layout, is_index, is_numeric, letters, plain, texts_of
from .measurement import Curve

# The columns that describe a sample. Each is named as its key in a sweep.
SAMPLE_HEADINGS = {
    "pressure": r"(initial|effective)*((cell|confining|consolidation|radial)(effective)?(pressure|stress)|pressure)?"
    r"((σ|sigma|s)(3c?|c|r|0)|p[0c])?",
    "relative_density": r"((initial)?(relativedensity|densityindex))?((dr|id)0?)?",
    "void_ratio": r"((initial)?voids?ratio)?(e[0c]?)?",
}
DENSITIES = ("relative_density", "void_ratio", "prepare_mu")
LABEL = re.compile(r"(test|specimen|sample|curve|series)(id|no|number|name)?|id|name")

# A number of pascals below this is taken for one of kPa that has lost its unit, as in a sweep file.
LEAST_PASCALS = 2000


@dataclass(frozen=True)
class SampleTable:
    """The known columns under their standard names, as fractions and pascals."""

    title: str
    rows: pd.DataFrame
    labels: "pd.Series[str]"
    """The test that each row says it is of; empty if the table does not say."""
    headings: dict[str, str]
    with_unit: set[str]
    keys: dict[str, object]
    """The caller's."""
    notes: list[str]

    def samples(self, widths: Mapping[str, float]) -> "pd.Series[str]":
        """A name for each row's sample. Values that differ by under their width, as a share for a stress, are one."""
        names = pd.Series("", self.rows.index)
        for name in [name for name in widths if name in self.rows]:
            values = np.log(self.rows[name]) if name == "pressure" else self.rows[name]
            starts: list[float] = []
            for value in np.unique(values):
                if not starts or value > starts[-1] + widths[name]:
                    starts.append(value)
            names += pd.Series(np.searchsorted(starts, values, side="right"), names.index).astype(str) + " "
        return names

    def conditions(self, state: Mapping[str, float]) -> dict[str, object]:
        """A sample's keys: the caller's, and else those of its `state` in the table."""
        # Spheres have their own range of void ratios, so a relative density is the better one to match.
        densities = [] if self.keys.keys() & DENSITIES else [name for name in DENSITIES if name in state][:1]
        own = {name: float(f"{state[name]:.4g}") for name in ["pressure", *densities] if name in state}
        return {**own, **self.keys}

    def check_not_merged(self, samples: list[Mapping[str, float]]) -> None:
        """The caller's pressure or density may correct that of one sample, but not those of several."""
        for name in SAMPLE_HEADINGS:
            rivals = self.keys.keys() & (DENSITIES if name in DENSITIES else [name])
            values = [state[name] for state in samples if name in state]
            if rivals and values and max(values) > 1.1 * min(values):
                raise BadInput(
                    f"{self.title} has samples of several {name}, but its Curve gives all one {rivals.pop()}; "
                    "remove that key, or give each sample a Curve of its own"
                )

    def check_pressure(self, settings: Mapping[str, Any]) -> None:
        """Of a sample whose pressure is the table's."""
        if "pressure" not in self.rows or "pressure" in self.keys:
            return
        if "pressure" not in self.with_unit and is_in_pascals(settings) and settings["pressure"] < LEAST_PASCALS:
            raise BadInput(
                f"{self.title} has a pressure of {settings['pressure']:g} with no unit, and the sweep is in pascals; "
                "add the unit to the headings of its stresses, as in 'pressure (kPa)'"
            )
        if settings.get("k0", 1) != 1 and "k0" not in self.keys:
            raise BadInput(
                f"{self.title} gives one pressure for all sides, but the sweep has k0: {settings['k0']:g}; "
                "give it k0=1 in a Curve, or give that Curve its mean stress as pressure"
            )

    def name_of(self, label: str, conditions: Mapping[str, object]) -> str:
        keys = ", ".join(
            f"{key} {value:g}" if isinstance(value, float) else f"{key} {value}" for key, value in conditions.items()
        )
        return " ".join(filter(None, [self.title, label and f"'{label}'", keys and f"({keys})"]))


def is_in_pascals(settings: Mapping[str, Any]) -> bool:
    return bool(settings.get("youngs_modulus", 1) >= 1e8)


def read_all(curves: list[Curve], layout: Layout) -> list[SampleTable]:
    """Each is called by its file's name, or else by its place among the others."""
    tables = []
    for place, curve in enumerate(curves, 1):
        is_file = isinstance(curve.table, str | os.PathLike)
        which = Path(str(curve.table)).name if is_file else str(place) if len(curves) > 1 else ""
        cells, _ = curve_file.read(curve.table, layout)
        tables.append(parse(cells, replace(layout, title=f"{layout.title} {which}".strip()), curve.keys))
    return tables


def parse(cells: pd.DataFrame, layout: Layout, keys: dict[str, object]) -> SampleTable:
    columns: dict[str, list[float]] = {}
    headings: dict[str, str] = {}
    labels = pd.Series("", range(len(cells)))
    with_unit, unread = set(), []
    for place, title in enumerate(map(str, cells.columns)):
        texts = texts_of(cells.iloc[:, place])
        name, unit = layout.heading(title)
        # I_D is the density index, but ID a label.
        if LABEL.fullmatch(letters(plain(title))) and not (name and any("." in text for text in texts)):
            # A label often stands only in its test's first row.
            labels = (labels + " " + pd.Series([text or None for text in texts]).ffill().fillna("")).str.strip()
        elif name in headings:
            raise BadInput(
                f"{layout.title} has two columns of {name}, '{headings[name]}' and '{title}'; keep one, "
                "and put several tests under one another"
            )
        elif name is not None:
            headings[name] = title
            columns[name] = [layout.number(text, name, unit) for text in texts]
            if unit.strip("-") or any(re.search("%|pa", plain(text)) for text in texts):
                with_unit.add(name)
        elif is_numeric(texts) and not is_index(place, title, texts):
            if not plain(title):
                raise BadInput(f"{layout.title} has a column of numbers with no heading; name or remove it")
            unread.append(title)
    rows = pd.DataFrame(columns, dtype=float).dropna(how="all").dropna(axis="columns", how="all")
    if any(choice.isdisjoint(rows.columns) for choice in layout.required):
        raise BadInput(f"{layout.rule}; it has numbers only for {list(rows.columns)}")
    if np.isinf(rows.to_numpy()).any():
        raise BadInput(f"the numbers of {layout.title} must be finite")
    for name in [name for name in SAMPLE_HEADINGS if name in rows]:
        rows[name] = checked_state(rows[name].ffill(), name, name in with_unit, layout.title)
    notes = [f"{layout.title} was read from {list(headings.values())}, without {unread}"] if unread else []
    return SampleTable(layout.title, rows, labels[rows.index], headings, with_unit, keys, notes)


def checked_state(values: "pd.Series[float]", name: str, has_unit: bool, title: str) -> "pd.Series[float]":
    if values.isna().any():
        raise BadInput(f"{title} has no {name} in its first row; a blank one repeats the row above")
    if name != "relative_density":
        if (values <= 0).any():
            raise BadInput(f"{name} in {title} must be positive")
        return values
    # No sample is that much denser than the densest, so these have only one reading.
    values = values / 100 if not has_unit and values.min() > 2 else values
    if not values.between(0, 1).all():
        raise BadInput(f"relative_density in {title} must be from 0 to 1, or from 0 to 100%")
    return values
