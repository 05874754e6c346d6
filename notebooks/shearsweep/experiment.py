"""Runs what a fit's measurements need, for all the trial values of a round in one sweep."""

import functools
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from .commands import Sweep, as_yaml, plan, run
from .errors import BadInput, SweepWarning
from .measurement import Computed, Measurement, Tables
from .results import RunResults


class Experiment:
    """A soil, and the measurements that it is to match. Making one has the program check the runs of each."""

    def __init__(self, sweep: Sweep, measurements: list[Measurement]) -> None:
        self.sweep = sweep
        self.measurements = measurements
        planned = [planned_keys(sweep, each) for each in measurements]
        self.seeds: int = planned[0].get("seed", {}).get("count", 1)
        self.settings = {
            each: {key: axis["first"] for key, axis in keys.items()}
            for each, keys in zip(measurements, planned, strict=True)
        }
        for each, settings in self.settings.items():
            each.adopt(settings)

    def adjustable(self) -> dict[str, float]:
        """The starting value of each key that some measurement leaves to the sweep."""
        return {
            key: value
            for each, settings in self.settings.items()
            for key, value in settings.items()
            if isinstance(value, float) and key not in (each.driving_key, *own_keys(each))
        }

    def compute(
        self, trials: list[dict[str, float]], out: str, progress: bool, options: Sequence[str]
    ) -> list[list[Computed]]:
        """For each trial, the values of each measurement."""
        points = [
            {**values, **own_keys(each), each.driving_key: each.written(level)}
            for values in trials
            for each in self.measurements
            for level in each.levels()
        ]
        as_options = ["--point=" + ",".join(f"{key}={as_yaml(value)}" for key, value in p.items()) for p in points]
        with warnings.catch_warnings():
            # These are about trial values, which the user has not chosen. The warnings table keeps them.
            warnings.simplefilter("ignore", SweepWarning)
            results = run(self.sweep, out, progress=progress, options=[*options, *dict.fromkeys(as_options)])
        tables = functools.cache(results.own)
        if self.has_other_seeds(results):
            return self.compute(trials, f"{out}/fit", progress, options)
        return [[self.computed(each, values, tables) for each in self.measurements] for values in trials]

    def has_other_seeds(self, results: RunResults) -> bool:
        """Another sweep may have left more seeds of a soil, which would count in its mean curve."""
        return bool((results.own("soil_curves").dropna(subset="gamma0")["seeds"] > self.seeds).any())

    def computed(self, measurement: Measurement, values: dict[str, float], tables: Tables) -> Computed:
        # Whatever any curve of this kind sets tells their runs apart.
        keys = {key for each in self.measurements if type(each) is type(measurement) for key in each.conditions}
        wanted = {key: self.settings[measurement].get(key) for key in keys}
        wanted |= {key: value for key, value in values.items() if key not in own_keys(measurement)}

        def own(name: str) -> pd.DataFrame:
            table = tables(name)
            return rows_at(wanted, table[table[measurement.driving_key].isin(measurement.levels())])

        found = measurement.computed(own, self.seeds)
        return replace(found, gaps=[*found.gaps, *failures(own("failures"), measurement.driving_key)])


def own_keys(measurement: Measurement) -> dict[str, object]:
    return {**measurement.conditions, **measurement.loading()}


def planned_keys(sweep: Sweep, measurement: Measurement) -> dict[str, dict[str, Any]]:
    """The keys of a measurement's runs, as `plan` gives them."""
    name, driving_key = measurement.name, measurement.driving_key
    for key, value in measurement.conditions.items():
        if key in ("seed", driving_key, *measurement.loading()):
            raise BadInput(f"{name} cannot have a {key} of its own; remove it from its Curve")
        if "," in as_yaml(value):
            raise BadInput(f"{name} needs a single {key}, written without a comma, and not {value!r}")
    levels = [measurement.written(level) for level in measurement.levels()]
    try:
        grids = plan(sweep, **own_keys(measurement), **{driving_key: levels}).grids
    except BadInput as error:
        hint = "A key that suits only some of the curves goes with those, as in shearsweep.Curve(table, cycles=5)"
        raise BadInput(f"{error}\nThat is for {name}." + (f" {hint}" if "remove" in str(error) else "")) from None
    keys: dict[str, dict[str, Any]] = grids[0]["keys"]
    swept = [key for key, axis in keys.items() if axis["count"] > 1 and key not in (driving_key, "seed")]
    if len(grids) > 1 or swept:
        several = ", ".join(swept) or "its documents or stages"
        raise BadInput(f"a fit needs one soil, but the sweep has several: {several}")
    for key in measurement.conditions.keys() - keys.keys():
        raise BadInput(f"{name} has the key {key}; write it as the tables do, as one of {', '.join(keys)}")
    return keys


def rows_at(values: Mapping[str, object], table: pd.DataFrame) -> pd.DataFrame:
    """None stands for a key that the runs do not have."""
    for key, value in values.items():
        # Where a table also holds the value that was reached, the key's own column has a suffix.
        column = table[f"{key}_set" if f"{key}_set" in table else key]
        table = table[column.isna() if value is None else column.isin([value])]
    return table


def failures(rows: pd.DataFrame, driving_key: str) -> list[str]:
    """The first of each seed."""
    said = []
    for row in rows.sort_values(driving_key).drop_duplicates("seed").to_dict("records"):
        which = "a run" if pd.isna(row["seed"]) else f"seed {row['seed']:.0f}"
        said.append(f"{which} failed at a {driving_key} of {row[driving_key]:g} ({row['reason']})")
    return said
