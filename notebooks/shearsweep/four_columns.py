"""Reads a modulus curve that has no headings."""

import pandas as pd

from .errors import BadInput
from .layout import NUMBER, Rows, plain

# The layout of `export --as curves` and of PySeismoSoil, which has no headings.
FOUR_COLUMNS = ["strain (%)", "G/Gmax", "strain (%)", "damping (%)"]

# A soil whose G/G_max has fallen so far has more damping than this, in percent.
SOFTENED = 0.95
LEAST_DAMPING_ONCE_SOFTENED = 0.5


def in_four_columns(rows: Rows) -> pd.DataFrame | None:
    rows = [[cell for cell in row if cell.strip()] for row in rows]
    widths = {len(row) for row in rows}
    if len(widths) != 1 or not all(NUMBER.fullmatch(plain(cell)) for row in rows for cell in row):
        return None
    soils, rest = divmod(widths.pop(), len(FOUR_COLUMNS))
    if rest:
        return None
    if soils > 1:
        raise BadInput(f"the measured curve seems to hold {soils} soils, of four columns each; keep one")
    # Other tables have four columns too. In this one all but G/G_max rise, and both strains span decades.
    ends = pd.DataFrame([rows[0], rows[-1]]).apply(pd.to_numeric, errors="coerce")
    first, last = ends.to_numpy()
    is_such = (last[[0, 2]] >= 10 * first[[0, 2]]).all() and last[1] < first[1] and last[3] > first[3]
    if is_such and last[1] < SOFTENED and last[3] < LEAST_DAMPING_ONCE_SOFTENED:
        raise BadInput(
            f"the measured curve has no headings, and its damping reaches only {last[3]:g}, so its columns seem to be "
            "fractions, not percent; save it as CSV, headed 'strain,G/Gmax,strain,damping'"
        )
    return pd.DataFrame(rows, columns=FOUR_COLUMNS) if is_such else None
