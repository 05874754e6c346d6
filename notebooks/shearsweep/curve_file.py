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

from .errors import BadInput
from .layout import Layout, Rows, plain

Source = pd.DataFrame | str | os.PathLike[str]

# A spreadsheet's error, such as #DIV/0! or #N/A, starts no comment: skipping it would silently drop a measurement.
COMMENT = re.compile(r"\s*#(?![A-Z/0]+[!?]|N/A|NV\b)")
UNIT = re.compile(r"[(\[]?([^\d()\[\]]{0,7})[)\]]?")


def read(source: Source, layout: Layout) -> tuple[pd.DataFrame, list[str]]:
    """The table, and what had to be assumed to find it."""
    if isinstance(source, pd.DataFrame):
        if not layout.is_header(source.columns):
            raise BadInput(f"{layout.rule}; it has {', '.join(map(str, source.columns))}")
        return source, []
    if not isinstance(source, str | os.PathLike):
        raise BadInput(f"{layout.title} must be a DataFrame or a file's path, not a {type(source).__name__}")
    try:
        data = Path(source).read_bytes()
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise ValueError("it is an old or a locked workbook; save it as .xlsx or CSV")
        if data.startswith(b"PK\x03\x04"):
            sheets = sheets_of(data)
            curves = [name for name, rows in sheets.items() if any(map(layout.is_header, rows))]
            if len(curves) > 1:
                raise ValueError(f"the sheets {curves} each have one; pass one, as read by pandas.read_excel")
            splits, lines = list(sheets.values()), []
        else:
            encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
            lines = data.decode(encoding, errors="replace").splitlines()
            splits = [split(lines, separator) for separator in "\t;|,"]
    except (OSError, ValueError, csv.Error) as error:
        raise BadInput(f"cannot read {layout.title} {source}: {error}") from None
    for rows in splits:
        if (table := under_headings(rows, layout)) is not None:
            return table, []
    if layout.without_headings is None:
        raise BadInput(f"{layout.rule}; no row of {source} has those headings, above rows of numbers")
    table, assumed = layout.without_headings([filled(rows) for rows in [*splits, [line.split() for line in lines]]])
    return table, [assumed]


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


def under_headings(rows: Rows, layout: Layout) -> pd.DataFrame | None:
    start = next((index for index, row in enumerate(rows) if layout.is_header(row)), None)
    if start is None:
        return None
    header = rows[start]
    body = filled(rows[start + 1 :], has_labels=layout.heading(header[0])[0] is None)
    # A comment may list the columns with another separator than the table's.
    if not any(len(row) > 1 for row in body):
        return None
    if any(layout.is_header(row) for row in body):
        raise BadInput(f"{layout.title} has its headings twice, so it holds several tests; keep one")
    width = max(len(row) for row in [header, *body])
    header, *body = [row + [""] * (width - len(row)) for row in [header, *body]]
    units = [unit[1] for cell in body[0] if (unit := UNIT.fullmatch(cell.strip()))]
    if len(units) == width:
        header = [with_unit(title, unit, layout) for title, unit in zip(header, units, strict=True)]
        body = body[1:]
    return pd.DataFrame(body, columns=header)


def with_unit(title: str, unit: str, layout: Layout) -> str:
    """A row of units may repeat what the heading says."""
    return title if plain(unit) in ("", "-", layout.heading(title)[1]) else f"{title} ({unit})"
