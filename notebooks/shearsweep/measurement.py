"""What a fit asks of each kind of measurement: the runs that it needs, and their values at its points."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar

import pandas as pd

from .curve_file import Source

Tables = Callable[[str], pd.DataFrame]
"""From a table's name, its rows for one measurement at one trial."""


class Curve:
    """A measured table, and the sweep's keys that differ for it, as in Curve("dense.csv", relative_density="80%")."""

    def __init__(self, table: Source, /, **keys: object) -> None:
        self.table = table
        self.keys = keys


@dataclass(frozen=True)
class Computed:
    values: pd.DataFrame
    """A column for each quantity, and a row for each measured one; NaN where there is no mean over all seeds."""
    gaps: list[str] = field(default_factory=list)
    """Why values are lacking, apart from runs that failed."""
    bounds: pd.DataFrame | None = None
    """`values`, with a bound for each that lies beyond the runs. It guides the search, and is no result."""


class Measurement(ABC):
    """One curve of one sample."""

    along: ClassVar[str]
    """The column of `rows` that the others were measured against."""
    driving_key: ClassVar[str]
    """The key whose `levels` drive its runs."""

    name: str
    rows: pd.DataFrame
    conditions: dict[str, object]
    """The keys that the table or the caller has given it."""
    headings: dict[str, str]
    notes: list[str]

    @property
    def quantities(self) -> list[str]:
        return [name for name in self.rows.columns if name != self.along]

    def loading(self) -> dict[str, object]:
        """The keys that make the runs its kind of test, apart from the driving one."""
        return {}

    @abstractmethod
    def levels(self) -> list[float]:
        """The values of the driving key to run."""

    def written(self, level: float) -> object:
        """A level, as the program is given it."""
        return level

    def adopt(self, settings: Mapping[str, Any]) -> None:  # noqa: B027, since not every kind needs them
        """Takes the value of each key of its runs, as the program has read it, and refuses those that do not suit."""

    @abstractmethod
    def computed(self, tables: Tables, seeds: int) -> Computed:
        """The mean over the seeds, at the measured points."""

    def check_start(self, values: pd.DataFrame) -> None:  # noqa: B027, likewise
        """Refuses a measurement that the starting values show to be misread."""

    def points(self, values: pd.DataFrame) -> pd.DataFrame:
        """A row for each measured value, beside the computed one."""
        parts = [
            pd.DataFrame(
                {
                    "curve": self.name,
                    "quantity": name,
                    "at": self.rows[self.along],
                    "measured": self.rows[name],
                    "computed": values[name],
                }
            )
            for name in self.quantities
        ]
        return pd.concat(parts).dropna(subset="measured").reset_index(drop=True)


def as_curves(given: Source | Curve | Sequence[Source | Curve] | None) -> list[Curve]:
    items = [] if given is None else given if isinstance(given, Sequence) and not isinstance(given, str) else [given]
    return [item if isinstance(item, Curve) else Curve(item) for item in items]


def in_percent(strain: float) -> str:
    """The same run, but the program does not ask whether a large strain was meant as a percentage."""
    return f"{100 * strain:.3g}%"
