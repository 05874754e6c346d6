"""A measured soil curve, and how far a computed one is from it."""

import os

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.interpolate import PchipInterpolator

from . import curve_file, modulus_checks, modulus_table
from .errors import BadInput

Array = NDArray[np.float64]

# No change of the grains' contacts moves G_max by this factor, but a slip between Pa, kPa and MPa does.
G_MAX_FACTOR = 30

# What a difference counts for, against one in G/G_max: 10% in G_max is as bad as 0.02 there.
WEIGHTS = {"g_over_gmax": 1.0, "damping": 1.0, "g_max": 0.2}

# As many as the widest vector has lanes, so that they are sheared together.
AMPLITUDES = 8

# They are rounded to three digits, which moves them by up to this share.
ROUNDING = 0.005


class Measured:
    """A checked table of `strain` and `g_over_gmax`, and perhaps `damping` and `g_max`."""

    def __init__(self, table: pd.DataFrame | str | os.PathLike[str]) -> None:
        cells, assumed = curve_file.read(table, modulus_table.LAYOUT)
        parsed = modulus_table.parse(cells)
        self.headings = parsed.headings
        self.notes = [*assumed, *parsed.notes, *modulus_checks.check(parsed)]
        self.rows = parsed.rows.dropna(axis="columns", how="all")
        self.rows = self.rows.sort_values("strain", ignore_index=True)
        self.quantities = [name for name in WEIGHTS if name in self.rows]

    def amplitudes(self) -> list[float]:
        """Those to compute: evenly spaced in their logarithm, over the measured strains."""
        strains = self.rows["strain"]
        return sorted({float(f"{strain:.3g}") for strain in np.geomspace(strains.min(), strains.max(), AMPLITUDES)})

    def means(self, curve: pd.DataFrame) -> pd.DataFrame:
        """From one soil's rows of `soil_curves`, at each of its own amplitudes; NaN where that has no mean."""
        known = curve[curve["status"] == "ok"].set_index("gamma0").reindex(self.amplitudes())
        return pd.DataFrame({name: known[f"{name}_mean"] for name in self.quantities}, dtype=float)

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

    def left_out(self, curve: pd.DataFrame) -> list[float]:
        """The strains with a measurement that has no computed value to be compared with."""
        lacking = (self.rows[self.quantities].notna() & curve[self.quantities].isna()).any(axis="columns")
        return [float(strain) for strain in self.rows["strain"][lacking].unique()]

    def differences(self, curve: pd.DataFrame) -> dict[str, Array]:
        """Computed less measured, at each measurement; NaN if left out. For G_max, the logarithm of their ratio."""
        found = {}
        for name in self.quantities:
            known = self.rows[name].notna()
            computed, measured = curve[name][known].to_numpy(), self.rows[name][known].to_numpy()
            found[name] = np.log(computed / measured) if name == "g_max" else computed - measured
        return found

    def check_unit_of_g_max(self, curve: pd.DataFrame) -> None:
        """Refuses a G_max so far from the computed one that it must be in another unit."""
        if "g_max" in self.quantities and (np.abs(self.differences(curve)["g_max"]) > np.log(G_MAX_FACTOR)).any():
            raise BadInput(
                f"g_max is {self.rows['g_max'].median():.3g} in the measured curve, but the starting values give "
                f"{curve['g_max'].median():.3g}; give it in the sweep's unit of stress, or with its unit, "
                "as in the heading 'g_max (MPa)'"
            )

    def residuals(self, curve: pd.DataFrame) -> Array:
        """Scaled so that each quantity adds its mean square, however many points it has."""
        parts = self.differences(curve).items()
        return np.concatenate([WEIGHTS[name] * part / np.sqrt(len(part)) for name, part in parts])

    def worst(self, curve: pd.DataFrame) -> float:
        """The largest weighted difference, of those that were computed; infinite if there is none."""
        parts = np.concatenate([WEIGHTS[name] * np.abs(part) for name, part in self.differences(curve).items()])
        return float(max(parts[np.isfinite(parts)], default=np.inf))
