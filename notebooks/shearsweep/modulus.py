"""A measured curve of G/G_max and damping, and the runs that it is compared with."""

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator

from . import curve_file, modulus_checks, modulus_table
from .errors import BadInput
from .measurement import Computed, Curve, Measurement, Tables, in_percent

# No change of the grains' contacts moves G_max by this factor, but a slip between Pa, kPa and MPa does.
G_MAX_FACTOR = 30

# As many as the widest vector has lanes, so that they are sheared together.
AMPLITUDES = 8

# They are rounded to three digits, which moves them by up to this share.
ROUNDING = 0.005


class ModulusCurve(Measurement):
    """A checked table of `strain` and `g_over_gmax`, and perhaps `damping` and `g_max`."""

    along = "strain"
    driving_key = "gamma0"

    def __init__(self, curve: Curve) -> None:
        cells, assumed = curve_file.read(curve.table, modulus_table.LAYOUT)
        parsed = modulus_table.parse(cells)
        self.name = "the modulus curve"
        self.conditions = curve.keys
        self.headings = parsed.headings
        self.notes = [*assumed, *parsed.notes, *modulus_checks.check(parsed)]
        self.rows = parsed.rows.dropna(axis="columns", how="all").sort_values("strain", ignore_index=True)

    def levels(self) -> list[float]:
        """Evenly spaced in their logarithm, over the measured strains."""
        strains = self.rows["strain"]
        return sorted({float(f"{strain:.3g}") for strain in np.geomspace(strains.min(), strains.max(), AMPLITUDES)})

    def written(self, level: float) -> str:
        return in_percent(level)

    def computed(self, tables: Tables, seeds: int) -> Computed:
        curve = tables("soil_curves").sort_values("gamma0")
        known = curve[curve["status"] == "ok"].set_index("gamma0").reindex(self.levels())
        means = pd.DataFrame({name: known[f"{name}_mean"] for name in self.quantities}, dtype=float)
        lacking = curve[curve["status"] != "ok"].to_dict("records")
        strains = ", ".join(f"{row['gamma0']:g} ({row['status']})" for row in lacking)
        gaps = [f"a mean needs every seed, and one has no value at the strains {strains}"] if strains else []
        return Computed(self.interpolated(means), gaps)

    def interpolated(self, means: pd.DataFrame) -> pd.DataFrame:
        """At the measured strains; NaN unless a strain was computed, or both the amplitudes beside it."""
        curve = self.rows[["strain"]].copy()
        grid, strains = np.log(means.index.to_numpy()), np.log(curve["strain"].to_numpy())
        nearest = np.abs(strains[:, None] - grid).argmin(axis=1)
        for name in self.quantities:
            values = means[name].to_numpy()
            known = np.isfinite(values)
            curve[name] = np.where(np.abs(strains - grid[nearest]) <= ROUNDING, values[nearest], np.nan)
            if known.sum() > 1:
                between = np.interp(strains, grid, known) == 1
                curve[name] = curve[name].mask(between, PchipInterpolator(grid[known], values[known])(strains))
        return curve

    def check_start(self, values: pd.DataFrame) -> None:
        """Refuses a G_max so far from the computed one that it must be in another unit."""
        if "g_max" in self.rows and (np.abs(np.log(values["g_max"] / self.rows["g_max"])) > np.log(G_MAX_FACTOR)).any():
            raise BadInput(
                f"g_max is {self.rows['g_max'].median():.3g} in the measured curve, but the starting values give "
                f"{values['g_max'].median():.3g}; give it in the sweep's unit of stress, or with its unit, "
                "as in the heading 'g_max (MPa)'"
            )
