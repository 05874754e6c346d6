"""Turns a laboratory's table, with its own headings and units, into columns of numbers."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .errors import BadInput

# Each column's headings, in lower case and without spaces or punctuation: its name, its symbol, or both.
HEADINGS = {
    "strain": r"((cyclic|peak|singleamplitude)*(shear(ing)?)?strain(amplitude)?)?((gamma|γ)[0ac]?)?",
    "g_over_gmax": r"(normali[sz]ed(shear)?modulus|(shear)?modulus(ratio|reduction))?(g(sec)?(over)?g(max|0))?",
    "damping": r"((material|equivalent)?damping(ratio)?)?[dξζ]?",
    "g_max": r"((maximum|smallstrain)(shear)?modulus)?(gmax|g0)?",
    "g": r"((secant)?(shear)?modulus)?(g|gsec)?",
}
# D (mm) is a diameter, and γ (kN/m³) a unit weight.
OTHER_QUANTITIES = re.compile(r"d ([cmμ]?m|in\.?|inch(es)?|ft)|(gamma|γ) (pcf|g/cc|.*(m|ft|in)\W*3)")
COLUMNS_RULE = "the measured curve needs the columns strain and g_over_gmax (or G), and may have damping and g_max"

# Powers of ten. They are added to a number's exponent, since multiplying would round it.
RATIO_UNITS = {"": 0, "-": 0, "%": -2}
STRESS_UNITS = {"": 0, "pa": 0, "kpa": 3, "mpa": 6, "gpa": 9}

HEADING = re.compile(r"(?P<name>.*?)[(\[]?\s*(?P<unit>%|\b[kmg]?pa|(?<=[(\[])[^()\[\]]*)?\s*[)\]]?", re.DOTALL)
NUMBER = re.compile(r"(?P<digits>[-+]?(\d+\.?\d*|\.\d+))(e(?P<exponent>[-+]?\d+))?\s*(?P<unit>%|[kmg]?pa)?(\s*#.*)?")
# Tells a value with a remark, such as "2 ± 1" or "ca. 0.02", from a label such as "1A".
HOLDS_A_NUMBER = re.compile(r".*\d\.\d|\W*\d[\d.,]*(e[-+]?\d+)?(?![\w.,])")
# A heading such as "γ×10⁻³". If its column were left out, the columns after it would get the wrong strains.
SCALED_STRAIN = re.compile(r"((shear )?strain( amplitude)?|(γ|gamma)[0ac]?)\W*x?\W*(10|1e)\W*\d")
BLANKS = ("", "-", "na", "n/a", "#n/a", "nan")

# Up to this strain, a sand's G is within a few percent of G_max.
SMALL_STRAIN = 1e-5


@dataclass(frozen=True)
class Table:
    """The known columns under their standard names, as fractions and pascals."""

    rows: pd.DataFrame
    headings: dict[str, str]
    """The heading that each was read from."""
    others: pd.DataFrame
    """The columns that were left out, as text."""
    in_percent: set[str]
    """Those marked with %, in their heading or their cells."""
    notes: list[str]


def plain(cell: object) -> str:
    return unicodedata.normalize("NFKC", str(cell)).strip().lower()


def letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def heading(text: object) -> tuple[str | None, str]:
    """The column that a heading names, if any, and its unit."""
    match = HEADING.fullmatch(plain(text))
    assert match, "every part of the pattern is optional"
    stem, last = letters(match["name"]), (match["unit"] or "").strip()
    # Brackets may hold the symbol, as in "Modulus ratio (G/Gmax)".
    as_symbol = [(stem + letters(last), "")] if letters(last) else []
    for word, unit in [*as_symbol, (stem, last)]:
        for name, pattern in HEADINGS.items():
            if word and re.fullmatch(pattern, word) and not OTHER_QUANTITIES.fullmatch(f"{word} {unit}"):
                return name, unit
    return None, ""


def has_curve(headings: Iterable[object]) -> bool:
    names = {heading(title)[0] for title in headings}
    return "strain" in names and not names.isdisjoint({"g_over_gmax", "g"})


def quantities(cells: pd.DataFrame) -> list[str | None]:
    """What each column holds. G is not needed beside G/G_max, and a bare D may be a label."""
    names = [heading(title)[0] for title in cells.columns]
    for place, title in enumerate(cells.columns):
        is_text = not any(HOLDS_A_NUMBER.match(plain(cell)) for cell in cells.iloc[:, place])
        is_label = plain(title) == "d" and (is_text or names.count("damping") > 1)
        if is_label or (names[place] == "g" and "g_over_gmax" in names):
            names[place] = None
    return names


def parse(cells: pd.DataFrame) -> Table:
    titles = [str(title) for title in cells.columns]
    if not has_curve(titles):
        raise BadInput(f"{COLUMNS_RULE}; it has {', '.join(titles)}")
    names = quantities(cells)
    # Each further column of strains starts a block, of the columns that were measured at those strains.
    blocks: list[dict[str, list[float]]] = [{}]
    headings: dict[str, str] = {}
    others: dict[int, list[str]] = {}
    in_percent = set()
    for place, (title, name) in enumerate(zip(titles, names, strict=True)):
        texts = ["" if pd.isna(cell) else str(cell).strip() for cell in cells.iloc[:, place]]
        if name is None:
            if not (place == 0 and plain(title) in ("", "unnamed: 0") and "".join(texts).isdigit()):  # pandas' index
                others[place] = texts
            continue
        if name == "strain" and name in blocks[-1] and len(blocks[-1]) > 1 and any(names[place + 1 :]):
            blocks.append({})
        elif name in headings:
            raise BadInput(f"the measured curve has two columns of {name}, '{headings[name]}' and '{title}'; keep one")
        headings.setdefault(name, title)
        blocks[-1][name] = [number(text, name, heading(title)[1]) for text in texts]
        is_marked = "%" in title + "".join(texts)
        if name == "strain" and len(blocks) > 1 and is_marked != (name in in_percent):
            both = f"'{headings[name]}' and '{title}'"
            raise BadInput(f"only one of the measured curve's strains, {both}, is marked with %; give both one unit")
        if is_marked:
            in_percent.add(name)
    left_out = pd.DataFrame(others, dtype=str).rename(columns=dict(enumerate(titles)))
    notes = notes_on_others(left_out, headings)
    rows = joined([pd.DataFrame(block, dtype=float) for block in blocks]).dropna(how="all")
    if "g" in rows:
        rows = with_reduction(rows, notes)
    return Table(rows, headings, left_out, in_percent, notes)


def joined(blocks: list[pd.DataFrame]) -> pd.DataFrame:
    if all(block["strain"].equals(blocks[0]["strain"]) for block in blocks):
        return pd.concat([blocks[0], *(block.drop(columns="strain") for block in blocks[1:])], axis="columns")
    return pd.concat(blocks, ignore_index=True)


def notes_on_others(others: pd.DataFrame, headings: dict[str, str]) -> list[str]:
    """Names the columns of numbers that are left out. One that was likely meant to be read is refused."""
    absent = [word for name in ("damping", "g_max") if name not in headings for word in (name, f"{name}ratio")]
    numeric = []
    for title, texts in others.items():
        filled = [plain(text) for text in texts if plain(text) not in BLANKS]
        if 2 * sum(bool(NUMBER.fullmatch(text)) for text in filled) > len(filled):
            is_misspelt = difflib.get_close_matches(letters(plain(title)), absent, cutoff=0.75)
            if not plain(title) or is_misspelt or SCALED_STRAIN.match(plain(title)):
                which = f"the heading '{title}'" if plain(title) else "no heading"
                raise BadInput(f"{COLUMNS_RULE}; it has another column of numbers, with {which}: rename or remove it")
            numeric.append(str(title))
    return [f"the measured curve was read from {list(headings.values())}, without {numeric}"] if numeric else []


def with_reduction(rows: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """G/G_max in place of G."""
    if "g_max" in rows and rows["g_max"].notna().any():
        reduction = rows["g"] / rows["g_max"].ffill().bfill()
        if not 0.1 < reduction.max() < 1.5:
            raise BadInput(f"G reaches {reduction.max():.3g} times g_max in the measured curve; give each its unit")
    elif rows["strain"][rows["g"].notna()].min() <= SMALL_STRAIN:
        reduction = rows["g"] / rows["g"].max()
        notes.append("the measured curve has no G/Gmax, so G was divided by its largest value")
    else:
        raise BadInput(f"the measured curve has no G at a strain of {SMALL_STRAIN:g} or less; add g_max or g_over_gmax")
    return rows.drop(columns="g").assign(g_over_gmax=reduction)


def number(text: str, name: str, column_unit: str) -> float:
    """A cell's value, in its own unit or else its column's; NaN if it is blank."""
    if plain(text) in BLANKS:
        return np.nan
    match = NUMBER.fullmatch(plain(text).replace("−", "-"))
    if not match:
        has_marks = re.fullmatch(r"\d+([,.\s]\d+)+", text)
        advice = "; write a decimal point, and no marks between thousands" if has_marks else ""
        raise BadInput(f"{name} in the measured curve must be numbers, but one is '{text}'{advice}")
    unit = match["unit"] or column_unit
    units, known = (STRESS_UNITS, "Pa, kPa, MPa or GPa") if name in ("g", "g_max") else (RATIO_UNITS, "% or no unit")
    if unit not in units:
        raise BadInput(f"{name} in the measured curve has the unit '{unit}'; use {known}")
    return float(f"{match['digits']}e{int(match['exponent'] or 0) + units[unit]}")
