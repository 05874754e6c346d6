"""Finds the table of a measured curve in a text file or a workbook, and gives its cells as text."""

import csv
import io
import os
import re
from pathlib import Path
from zipfile import BadZipFile

import openpyxl
import pandas as pd
from openpyxl.cell import Cell, MergedCell

from .curve_table import COLUMNS_RULE, NUMBER, has_curve, heading, plain
from .errors import BadInput

Rows = list[list[str]]

# A spreadsheet's error, such as #DIV/0! or #N/A, starts no comment: skipping it would silently drop a measurement.
COMMENT = re.compile(r"\s*#(?![A-Z/0]+[!?]|N/A|NV\b)")
UNIT = re.compile(r"[(\[]?([^\d()\[\]]{0,7})[)\]]?")

# The layout of `export --as curves` and of PySeismoSoil, which has no headings.
FOUR_COLUMNS = ["strain (%)", "G/Gmax", "strain (%)", "damping (%)"]

# A soil whose G/G_max has fallen so far has more damping than this, in percent.
SOFTENED = 0.95
LEAST_DAMPING_ONCE_SOFTENED = 0.5


def read(path: str | os.PathLike[str]) -> tuple[pd.DataFrame, list[str]]:
    """The table, and what had to be assumed to find it."""
    try:
        data = Path(path).read_bytes()
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise ValueError("it is an old or a locked workbook; save it as .xlsx or CSV")
        if data.startswith(b"PK\x03\x04"):
            sheets = sheets_of(data)
            curves = [name for name, rows in sheets.items() if any(map(has_curve, rows))]
            if len(curves) > 1:
                raise ValueError(f"the sheets {curves} each have one; pass one, as read by pandas.read_excel")
            layouts, lines = list(sheets.values()), []
        else:
            encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
            lines = data.decode(encoding, errors="replace").splitlines()
            layouts = [split(lines, separator) for separator in "\t;|,"]
    except (OSError, ValueError, csv.Error) as error:
        raise BadInput(f"cannot read the measured curve {path}: {error}") from None
    for rows in layouts:
        if (table := under_headings(rows)) is not None:
            return table, []
    for rows in [*layouts, [line.split() for line in lines]]:
        if (table := in_four_columns(rows)) is not None:
            return table, [f"the measured curve has no headings, and was read as {', '.join(FOUR_COLUMNS)}"]
    raise BadInput(
        f"{COLUMNS_RULE}; no row of {path} has those headings, above rows of numbers. "
        f"Without headings it must hold only numbers, in four full columns: {', '.join(FOUR_COLUMNS)}"
    )


def sheets_of(data: bytes) -> dict[str, Rows]:
    try:
        values, formulas = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
    except (AttributeError, BadZipFile, KeyError, OSError, SyntaxError) as error:
        raise ValueError("it is damaged, or no Excel workbook; save it as .xlsx or CSV") from error
    return {
        sheet.title: [[as_text(cell, formulas[sheet.title][cell.coordinate].value) for cell in row] for row in sheet]
        for sheet in values.worksheets
    }


def as_text(cell: Cell | MergedCell, formula: object) -> str:
    if cell.value is None:
        # A formula that no spreadsheet has calculated is no blank, and is left to be refused.
        return str(formula or "") if cell.data_type == "n" else ""
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        # A cell that shows 1.5% holds 0.015, whatever its heading says. A quoted % is only a label.
        is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        return f"{100 * cell.value:.15g}%" if is_percent else f"{cell.value:.15g}"
    return str(cell.value)


def split(lines: list[str], separator: str) -> Rows:
    rows = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    # Between commas, a comma inside a cell more likely marks thousands, so it is left to be refused.
    return [row if separator == "," else [re.sub(r"(?<=\d),(?=\d)", ".", cell) for cell in row] for row in rows]


def filled(rows: Rows, has_labels: bool = False) -> Rows:
    """Without blank rows and comments. In a first column of labels, #1 is a label."""
    return [
        row
        for row in rows
        if "".join(row).strip() and (not COMMENT.match(row[0]) or (has_labels and re.fullmatch(r"#\d+", row[0])))
    ]


def under_headings(rows: Rows) -> pd.DataFrame | None:
    start = next((index for index, row in enumerate(rows) if has_curve(row)), None)
    if start is None:
        return None
    header = rows[start]
    body = filled(rows[start + 1 :], has_labels=heading(header[0])[0] is None)
    # A comment may list the columns with another separator than the table's.
    if not any(len(row) > 1 for row in body):
        return None
    if any(has_curve(row) for row in body):
        raise BadInput("the measured curve has its headings twice, so it holds several tests; keep one")
    width = max(len(row) for row in [header, *body])
    header, *body = [row + [""] * (width - len(row)) for row in [header, *body]]
    units = [unit[1] for cell in body[0] if (unit := UNIT.fullmatch(cell.strip()))]
    if len(units) == width:
        header, body = (
            [f"{name} ({unit})" if unit else name for name, unit in zip(header, units, strict=True)],
            body[1:],
        )
    return pd.DataFrame(body, columns=header)


def in_four_columns(rows: Rows) -> pd.DataFrame | None:
    rows = [[cell for cell in row if cell.strip()] for row in filled(rows)]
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
