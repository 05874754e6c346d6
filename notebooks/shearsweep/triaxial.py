"""A measured drained triaxial compression, and the run that it is compared with."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import sample_table
from .errors import BadInput
from .measurement import Computed, Curve, Measurement, Tables, in_percent
from .misfit import Array
from .sample_table import SampleTable
from .triaxial_table import LAYOUT, Compression, tests_of

# A logger writes most of its rows where little happens, so a curve is compared at this many evenly spaced strains.
POINTS = 20

# A small sample's stress is noisy, so each point is a mean over a window. This is the width of that in the table
# `strength`; at small strains, where the curve bends, it is at most the share below of the strain.
WINDOW = 0.01
WINDOW_SHARE = 0.2

# The peak q/p of any soil lies well within these. Outside them, a unit is wrong.
PLAUSIBLE_PEAK = (0.1, 2.5)


def triaxial_curves(curves: list[Curve]) -> list["TriaxialCurve"]:
    return [TriaxialCurve(table, test) for table in sample_table.read_all(curves, LAYOUT) for test in tests_of(table)]


def half_window(strain: float) -> float:
    return min(WINDOW, WINDOW_SHARE * strain) / 2


def thinned(rows: pd.DataFrame) -> pd.DataFrame:
    """The means of the rows around those that are nearest to evenly spaced strains."""
    strain = rows["axial_strain"]
    # The last window ends with the data, so that it is as wide as that of the run.
    even = np.linspace(0, strain.max() - half_window(strain.max()), POINTS + 1)[1:]
    middles = (
        strain.unique() if len(rows) <= POINTS else np.unique([strain[(strain - at).abs().idxmin()] for at in even])
    )
    return pd.DataFrame([rows[(strain - middle).abs() <= half_window(middle)].mean() for middle in middles])


class TriaxialCurve(Measurement):
    """`q_over_p` and perhaps `compaction` against `axial_strain`. Strains are over the sample's size at rest."""

    along = "axial_strain"
    driving_key = "strain"

    def __init__(self, table: SampleTable, test: Compression) -> None:
        self.table = table
        self.test = test
        self.conditions = table.conditions(test.state)
        self.name = table.name_of(test.label, self.conditions)
        self.headings = {f"{table.title}: {name}": title for name, title in table.headings.items()}
        self.notes = [*table.notes, *test.notes]
        # A q becomes a ratio in `adopt`, once the cell pressure is known.
        self.rows = thinned(test.rows).rename(columns={"q": "q_over_p"})

    def loading(self) -> dict[str, object]:
        return {"test": "triaxial", "hold": "pressure", "path_samples": 2000}

    def levels(self) -> list[float]:
        """The program's strain is logarithmic. It goes to the end of the last window, and on to a whole 0.1%."""
        last = self.rows["axial_strain"].max()
        return [float(np.ceil(-1000 * np.log1p(-last - half_window(last))) / 1000)]

    def written(self, level: float) -> str:
        return in_percent(level)

    def adopt(self, settings: Mapping[str, Any]) -> None:
        if settings.get("k0", 1) != 1:
            raise BadInput(
                f"{self.name} must start from equal stresses, not k0: {settings['k0']:g}; give it k0=1 in a Curve"
            )
        if "pressure" in self.test.state:
            self.table.check_pressure(settings)
        advice = "check its heading and its unit"
        if "q" in self.test.rows:
            cell = settings.get("pressure", settings.get("vertical_stress"))
            if cell is None:
                raise BadInput(f"{self.name} needs a cell pressure for its q; give the sweep or its Curve a pressure")
            q = thinned(self.test.rows)["q"]
            self.rows["q_over_p"] = q / (cell + q / settings["dimension"])
            advice = f"q reaches {q.max():.4g} at a cell pressure of {cell:g}, so give each its unit, as in 'q (kPa)'"
        peak = self.rows["q_over_p"].max()
        # However large q is, the q/p of disks stays below 2.
        if not PLAUSIBLE_PEAK[0] < peak < PLAUSIBLE_PEAK[1] * settings["dimension"] / 3:
            raise BadInput(f"q/p reaches {peak:.3g} in {self.name}, which is not plausible; {advice}")

    def computed(self, tables: Tables, seeds: int) -> Computed:
        runs = [self.along_path(path.sort_values("step")) for _, path in tables("path").groupby("run_id")]
        if len(runs) < seeds:
            return Computed(self.rows * np.nan, ["a mean needs every seed"])
        means = pd.DataFrame(np.mean(runs, axis=0), columns=["q_over_p", "compaction"])
        return Computed(means, ["a seed bears no load there"] if means["q_over_p"].isna().any() else [])

    def along_path(self, path: pd.DataFrame) -> Array:
        """One run's q/p and compaction, in the window of each measured strain."""
        strain = -np.expm1(-path["axial_strain"])
        # Even samples, since the steps of a path are not.
        windows = np.array([at + half_window(at) * np.linspace(-1, 1, 101) for at in self.rows["axial_strain"]])
        columns = path["q"], path["pressure"], -np.expm1(-path["compaction"])
        q, p, compaction = (np.interp(windows, strain, column).mean(axis=1) for column in columns)
        return np.column_stack([q / np.where(p > 0, p, np.nan), compaction])
