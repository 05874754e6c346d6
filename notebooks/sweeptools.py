"""What the notebooks share: choosing rows, the three-body formulas, and one look for all figures."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

import shearsweep

CRITICAL_X = 4 / (3 * np.sqrt(3))

LABELS = {
    "gamma0": r"$\gamma_0$",
    "g_storage_mean": r"$G'/k_n$",
    "g_loss_mean": r"$G''/k_n$",
    "x": r"$x = k_t \gamma_0 / (\mu P_0)$",
    "storage_scaled": r"$G'/G'_\mathrm{max}$",
    "loss_scaled": r"$G''/G''_\mathrm{max}$",
    "i3_over_i1": r"$I_3/I_1$",
    "stiffening": r"$S$",
    "thickening": r"$T$",
}

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#b8a900"]
MARKERS = "os^Dv<>p"

# The columns of fits that are results; the others identify a family.
FIT_RESULTS = [
    *["ratio_fit", "ratio_fit_sem", "collapse_spread", "seeds", "runs_fitted", "p0_mean", "maxima_resolved"],
    *["ratio_limit_fit", "ratio_limit_fit_sem", "collapse_limit_spread"],
]

mpl.rcParams.update(
    {
        "figure.constrained_layout.use": True,
        "figure.dpi": 130,
        "font.size": 9,
        "legend.fontsize": 7,
        "legend.frameon": False,
        "lines.linewidth": 1,
        "lines.markersize": 3.5,
        "pdf.fonttype": 42,  # Journals refuse Type 3 fonts.
    }
)


def table(results: shearsweep.Results | str | Path, name: str) -> pd.DataFrame:
    """A table of these results, or of the directory at this path."""
    return (results if isinstance(results, shearsweep.Results) else shearsweep.open(results)).table(name)


def parameter(rows: pd.DataFrame, key: str) -> "pd.Series[float]":
    """A key's column, which has another name where a table also holds the measured value."""
    return rows[f"{key}_set" if f"{key}_set" in rows else key]


def of_disks(results: shearsweep.Results | str | Path, name: str) -> pd.DataFrame:
    """Only the rows of the paper's grains: disks of two sizes, with linear springs, at a set density."""
    rows = table(results, name)
    if "contact" not in rows:
        return rows
    pressure = parameter(rows, "pressure")
    two_sizes = rows["sizes"].fillna("two") == "two"
    linear = rows["contact"].fillna("linear") == "linear"
    kept = linear & (rows["dimension"] != 3) & pressure.isna() & two_sizes
    if "delta_phi" in rows:
        kept &= rows["delta_phi"].isna()
    return rows[kept].reset_index(drop=True)


def available(condition: object, what: str, sweep: str) -> bool:
    """Returns the condition, saying which sweep to run if it does not hold."""
    if not condition:
        print(f"This directory lacks {what}. Run: ./shearsweep run sweeps/{sweep}.yaml --out {sweep}")
    return bool(condition)


def with_every_seed(
    results: shearsweep.Results, rows: pd.DataFrame, curve: list[str], along: str = "gamma0"
) -> pd.DataFrame:
    """Rows of runs to average, less the points at which a seed failed, or is missing though its `curve` has it."""
    seeds = rows.groupby(curve, dropna=False)["seed"].transform("nunique")
    whole = rows.groupby([*curve, along], dropna=False)["seed"].transform("nunique") == seeds
    failures = results.failures
    if len(failures):
        # A row of `ensemble` has the keys of one point, without the seed.
        keys = list(failures.columns.intersection(results.ensemble.columns))
        beside = results.moduli[["run_id", *keys]].astype(object).merge(failures[keys].drop_duplicates().astype(object))
        whole &= ~rows["run_id"].isin(beside["run_id"])
    for point, lacking in rows[~whole].groupby(curve, dropna=False):
        named = ", ".join(f"{key} = {value}" for key, value in zip(curve, point, strict=True))
        print(f"Left out, since a mean needs every seed: {named}, at {along} = {sorted(set(lacking[along].tolist()))}")
    return rows[whole]


def family_rows(rows: pd.DataFrame, fits: pd.DataFrame, index: int | None) -> pd.DataFrame:
    """The rows of any table that belong to one row of fits; all of them if there is no such row."""
    if index is None:
        return rows
    fit = fits.iloc[index]
    keys = [key for key in fits.columns if key not in [*FIT_RESULTS, "prepare_mu"]]

    def kin(frame: pd.DataFrame) -> pd.DataFrame:
        for key in keys:
            values = parameter(frame, key)
            frame = frame[values.isna() if pd.isna(fit[key]) else values == fit[key]]
        return frame

    # A null prepare_mu in fits means that each run was compressed with its own mu.
    rows = kin(rows)
    if pd.isna(fit["prepare_mu"]):
        return rows[~rows["prepare_mu"].isin(kin(fits)["prepare_mu"].dropna())]
    return rows[rows["prepare_mu"] == float(fit["prepare_mu"])]


def stuck_share(x: ArrayLike) -> NDArray[np.float64]:
    """(T - sin T cos T)/pi, which is 1 below x_c."""
    angle = np.arccos(1 - 2 * np.minimum(1, CRITICAL_X / np.asarray(x, dtype=float)))
    return np.asarray((angle - np.sin(angle) * np.cos(angle)) / np.pi)


def storage_curve(x: ArrayLike, ratio: float) -> NDArray[np.float64]:
    """F'(x)."""
    return (1 + ratio * stuck_share(x)) / (1 + ratio)


def loss_curve(x: ArrayLike) -> NDArray[np.float64]:
    """F''(x)."""
    share = np.minimum(1, CRITICAL_X / np.asarray(x, dtype=float))
    return np.asarray(4 * share * (1 - share))


def style(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "marker": MARKERS[index % len(MARKERS)]}


def styles(values: Iterable[float]) -> dict[float, dict[str, Any]]:
    """A colour and a marker for each value. Make it once, so that all figures agree."""
    return {value: style(index) for index, value in enumerate(sorted(set(values)))}


def plot_by(
    axes: Axes, rows: pd.DataFrame, x: str, y: str, looks: dict[float, dict[str, Any]], by: str = "mu", **options: Any
) -> None:
    """One set of marks for each mu or phi, with error bars if y is a mean over seeds."""
    for value, look in looks.items():
        curve = rows[rows[by] == value].sort_values(x)
        if len(curve):
            errors = curve[y.replace("_mean", "_sem")].fillna(0) if y.endswith("_mean") else None
            settings = {"linestyle": "none", "label": rf"$\{by}$ = {value:g}", **look, **options}
            axes.errorbar(curve[x], curve[y], errors, **settings)
    axes.set(xscale="log", xlabel=LABELS[x], ylabel=LABELS[y])


def plot_loops(axes: Axes, results: shearsweep.Results, loops: pd.DataFrame, amplitudes: Iterable[float]) -> None:
    """The loops nearest these amplitudes, each less its mean stress, and averaged over seeds."""
    # Only under a set strain do all seeds have the same phases, and a whole cycle.
    loops = with_every_seed(results, loops[loops["gamma0"] > 0], ["mu"])
    if loops.empty:
        return
    held = loops["gamma0"].unique()
    for index, gamma0 in enumerate(sorted({held[np.argmin(np.abs(np.log(held / wanted)))] for wanted in amplitudes})):
        rows = loops[loops["gamma0"] == gamma0]
        scaled = (rows["sigma"] - rows.groupby("run_id")["sigma"].transform("mean")) / gamma0
        loop = scaled.groupby(rows["theta"]).agg(["mean", "sem"])
        loop = pd.concat([loop, loop.head(1)])
        strain = np.sin(loop.index.to_numpy())
        colour = style(index)["color"]
        axes.plot(strain, loop["mean"], color=colour, label=rf"$\gamma_0$ = {gamma0:.2g}")
        axes.errorbar(strain[::16], loop["mean"].iloc[::16], loop["sem"].iloc[::16].fillna(0), fmt="none", color=colour)
    axes.set(xlabel=r"$\gamma/\gamma_0$", ylabel=r"$\sigma/(k_n \gamma_0)$")
    axes.legend()


def plot_collapse(
    left: Axes, right: Axes, rows: pd.DataFrame, looks: dict[float, dict[str, Any]], ratio: float
) -> None:
    """Both scaled moduli on the three-body curves. Runs outside the fit have open marks."""
    x = np.geomspace(max(rows["x"].min(), 1e-3), rows["x"].max(), 500)
    rows = rows[rows["x"] >= x[0]]
    for axes, y in [(left, "storage_scaled"), (right, "loss_scaled")]:
        plot_by(axes, rows[rows["fitted"]], "x", y, looks)
        plot_by(axes, rows[~rows["fitted"]], "x", y, looks, markerfacecolor="none", label=None)
        axes.set_ylim(0, 1.05)
    left.plot(x, storage_curve(x, ratio), "k", label=f"fit, $R$ = {ratio:.2f}")
    right.plot(x, loss_curve(x), "k")
    left.legend()


def save(figure: Figure, directory: str | Path, name: str) -> None:
    """As PDF for a journal, and as PNG for a page."""
    Path(directory).mkdir(parents=True, exist_ok=True)
    figure.savefig(Path(directory) / f"{name}.pdf")
    figure.savefig(Path(directory) / f"{name}.png", dpi=150)
