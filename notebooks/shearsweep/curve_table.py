"""Reads a laboratory's table, with its own headings and units, into columns of numbers."""

import csv
import os
import re
import unicodedata
from pathlib import Path

import numpy as np
import pandas as pd

from .errors import BadInput

# Each column's headings, in lower case and without spaces or punctuation.
HEADINGS = {
    "strain": ("strain", "shearstrain", "gamma", "gamma0", "γ"),
    "g_over_gmax": ("govergmax", "ggmax", "gg0"),
    "damping": ("damping", "dampingratio"),
    "g_max": ("gmax", "g0"),
}
NEEDED = {"strain", "g_over_gmax"}
COLUMNS_RULE = "the measured curve needs the columns strain and g_over_gmax, and may have damping and g_max"

# Powers of ten. They are added to a number's exponent, since multiplying would round it.
RATIO_UNITS = {"": 0, "-": 0, "%": -2}
STRESS_UNITS = {"": 0, "pa": 0, "kpa": 3, "mpa": 6, "gpa": 9}

HEADING = re.compile(r"(?P<name>.*?)[(\[]?\s*(?P<unit>%|(?<=[(\[])[^()\[\]]*)?\s*[)\]]?", re.DOTALL)
NUMBER = re.compile(r"(?P<digits>[-+]?(\d+\.?\d*|\.\d+))(e(?P<exponent>[-+]?\d+))?\s*(?P<unit>%|[kmg]?pa)?(\s*#.*)?")
BLANKS = ("", "-", "na", "n/a", "#n/a", "nan")

# A spreadsheet's error, such as #DIV/0! or #N/A, starts no comment: skipping it would silently drop a measurement.
COMMENT = re.compile(r"\s*#(?![A-Z/0]+[!?]|N/A|NV\b)")


def read(path: str | os.PathLike[str]) -> pd.DataFrame:
    """The cells of a CSV file, as text, from its row of headings on."""
    try:
        data = Path(path).read_bytes()
        encoding = "utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"
        lines = data.decode(encoding, errors="replace").splitlines()
        for start, line in enumerate(lines):
            for separator in ",;\t|":
                if {heading(cell)[0] for cell in split([line], separator)[0]} >= NEEDED:
                    return cells(lines[start:], separator)
    except (OSError, csv.Error) as error:
        raise BadInput(f"cannot read the measured curve {path}: {error}") from None
    raise BadInput(f"{COLUMNS_RULE}; no row of {path} has those headings, separated by commas, semicolons or tabs")


def split(lines: list[str], separator: str) -> list[list[str]]:
    return list(csv.reader(lines, delimiter=separator, skipinitialspace=True))


def cells(lines: list[str], separator: str) -> pd.DataFrame:
    header, *rows = split([lines[0], *(line for line in lines[1:] if not COMMENT.match(line))], separator)
    # Between commas, a comma inside a cell more likely marks thousands, so it is left to be refused.
    if separator != ",":
        rows = [[cell.replace(",", ".") for cell in row] for row in rows]
    width = max(len(row) for row in [header, *rows])
    header, *rows = [row + [""] * (width - len(row)) for row in [header, *rows]]
    return pd.DataFrame(rows, columns=header)


def plain(cell: object) -> str:
    return unicodedata.normalize("NFKC", str(cell)).strip().lower()


def heading(text: object) -> tuple[str | None, str]:
    """The column that a heading names, if any, and its unit."""
    match = HEADING.fullmatch(plain(text))
    assert match, "every part of the pattern is optional"
    word = re.sub(r"[\W_]", "", match["name"])
    return next((name for name, words in HEADINGS.items() if word in words), None), (match["unit"] or "").strip()


def numbers(table: pd.DataFrame) -> pd.DataFrame:
    """The known columns under their standard names, as fractions and pascals. Remarks and an index are left out."""
    found: dict[str, list[float]] = {}
    for place, (title, column) in enumerate(table.items()):
        name, unit = heading(title)
        texts = ["" if pd.isna(cell) else str(cell).strip() for cell in column]
        if name in found:
            raise BadInput(f"the measured curve has two columns of {name}; keep one")
        if name:
            found[name] = [number(text, name, unit) for text in texts]
            continue
        filled = [text for text in texts if plain(text) not in BLANKS]
        is_index = place == 0 and plain(title) in ("", "unnamed: 0") and all(text.isdigit() for text in filled)
        # Its heading may be misspelt, and then it would silently be left out of the fit.
        if not is_index and 2 * sum(bool(NUMBER.fullmatch(plain(text))) for text in filled) > len(filled):
            which = f"the heading '{title}'" if plain(title) else "no heading"
            raise BadInput(f"{COLUMNS_RULE}; it has another column of numbers, with {which}: rename or remove it")
    if not set(found) >= NEEDED:
        raise BadInput(f"{COLUMNS_RULE}; it has {', '.join(map(str, table.columns))}")
    return pd.DataFrame(found, dtype=float)


def has_percent_strains(table: pd.DataFrame) -> bool:
    """Whether the strains are marked as percentages, in their heading or their cells."""
    return any("%" in f"{title}{list(column)}" for title, column in table.items() if heading(title)[0] == "strain")


def number(text: str, name: str, column_unit: str) -> float:
    """A cell's value, in its own unit or else its column's; NaN if it is blank."""
    if plain(text) in BLANKS:
        return np.nan
    match = NUMBER.fullmatch(plain(text))
    if not match:
        has_marks = re.fullmatch(r"\d+([,.\s]\d+)+", text)
        advice = "; write a decimal point, and no marks between thousands" if has_marks else ""
        raise BadInput(f"{name} in the measured curve must be numbers, but one is '{text}'{advice}")
    unit = match["unit"] or column_unit
    units, known = (STRESS_UNITS, "Pa, kPa, MPa or GPa") if name == "g_max" else (RATIO_UNITS, "% or no unit")
    if unit not in units:
        raise BadInput(f"{name} in the measured curve has the unit '{unit}'; use {known}")
    return float(f"{match['digits']}e{int(match['exponent'] or 0) + units[unit]}")
