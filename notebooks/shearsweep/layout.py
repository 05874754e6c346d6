"""The headings and units that a kind of measured table may have."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .errors import BadInput

Rows = list[list[str]]

# Powers of ten. They are added to a number's exponent, since multiplying would round it.
RATIO_UNITS = {"": 0, "-": 0, "%": -2}
STRESS_UNITS = {"": 0, "pa": 0, "kpa": 3, "kn/m2": 3, "mpa": 6, "gpa": 9}

HEADING = re.compile(r"(?P<name>.*?)[(\[]?\s*(?P<unit>%|\b[kmg]?pa|(?<=[(\[])[^()\[\]]*)?\s*[)\]]?", re.DOTALL)
NUMBER = re.compile(r"(?P<digits>[-+]?(\d+\.?\d*|\.\d+))(e(?P<exponent>[-+]?\d+))?\s*(?P<unit>%|[kmg]?pa)?(\s*#.*)?")
BLANKS = ("", "-", "na", "n/a", "#n/a", "nan")

# D (mm) is a diameter, and γ (kN/m³) a unit weight.
OTHER_QUANTITIES = re.compile(r"d ([cmμ]?m|in\.?|inch(es)?|ft)|(gamma|γ) (pcf|g/cc|.*(m|ft|in)\W*3)")


@dataclass(frozen=True)
class Layout:
    title: str
    """What messages call such a table."""
    headings: Mapping[str, str]
    """A pattern of each column's headings, in lower case and without spaces or punctuation."""
    required: list[set[str]]
    """The table needs one column of each set."""
    stresses: set[str]
    """The columns that are stresses. The others are pure numbers."""
    needs: str
    """The columns, in words."""
    without_headings: Callable[[list[Rows]], tuple[pd.DataFrame, str]] | None = None
    """From each way to split a file that has no headings, its table and what was assumed of it."""

    @property
    def rule(self) -> str:
        return f"{self.title} needs {self.needs}"

    def heading(self, text: object) -> tuple[str | None, str]:
        """The column that a heading names, if any, and its unit."""
        match = HEADING.fullmatch(plain(text))
        assert match, "every part of the pattern is optional"
        stem, last = letters(match["name"]), (match["unit"] or "").strip()
        # Brackets may hold the symbol, as in "Modulus ratio (G/Gmax)".
        as_symbol = [(stem + letters(last), "")] if letters(last) else []
        for word, unit in [*as_symbol, (stem, last)]:
            for name, pattern in self.headings.items():
                if word and re.fullmatch(pattern, word) and not OTHER_QUANTITIES.fullmatch(f"{word} {unit}"):
                    return name, unit
        return None, ""

    def is_header(self, cells: Iterable[object]) -> bool:
        names = {self.heading(cell)[0] for cell in cells}
        return not any(names.isdisjoint(choice) for choice in self.required)

    def number(self, text: str, name: str, column_unit: str) -> float:
        """A cell's value, in its own unit or else its column's; NaN if it is blank."""
        if plain(text) in BLANKS:
            return np.nan
        match = NUMBER.fullmatch(plain(text).replace("−", "-"))
        if not match:
            has_marks = re.fullmatch(r"-?\d+([,.\s]\d+)+", text)
            advice = "; write a decimal point, and no marks between thousands" if has_marks else ""
            if text.startswith((">", "<")):
                advice = "; a bound cannot be fitted, so leave that cell empty"
            raise BadInput(f"{name} in {self.title} must be numbers, but one is '{text}'{advice}")
        unit = match["unit"] or column_unit
        is_stress = name in self.stresses
        units, known = (STRESS_UNITS, "Pa, kPa, MPa or GPa") if is_stress else (RATIO_UNITS, "% or no unit")
        if unit not in units:
            raise BadInput(f"{name} in {self.title} has the unit '{unit}'; use {known}")
        return float(f"{match['digits']}e{int(match['exponent'] or 0) + units[unit]}")


def plain(cell: object) -> str:
    return unicodedata.normalize("NFKC", str(cell)).strip().lower()


def letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def texts_of(column: "pd.Series[str]") -> list[str]:
    return ["" if pd.isna(cell) else str(cell).strip() for cell in column]


def is_numeric(texts: Iterable[str]) -> bool:
    """Whether most of a column's filled cells are numbers."""
    filled = [plain(text).replace("−", "-") for text in texts if plain(text) not in BLANKS]
    return 2 * sum(bool(NUMBER.fullmatch(text)) for text in filled) > len(filled)


def is_index(place: int, title: str, texts: list[str]) -> bool:
    """Whether a column is the index that pandas saves with a table."""
    return place == 0 and plain(title) in ("", "unnamed: 0") and "".join(texts).isdigit()
