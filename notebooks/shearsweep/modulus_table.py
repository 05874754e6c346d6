"""Turns a laboratory's table of moduli, with its own headings and units, into columns of numbers."""

import difflib
import re
from dataclasses import dataclass

import pandas as pd

from .errors import BadInput
from .four_columns import FOUR_COLUMNS, in_four_columns
from .layout import Layout, Rows, is_index, is_numeric, letters, plain, texts_of

# A column is headed by its name, its symbol, or both.
HEADINGS = {
    "strain": r"((cyclic|peak|singleamplitude)*(shear(ing)?)?strain(amplitude)?)?((gamma|γ)[0ac]?)?",
    "g_over_gmax": r"(normali[sz]ed(shear)?modulus|(shear)?modulus(ratio|reduction))?(g(sec)?(over)?g(max|0))?",
    "damping": r"((material|equivalent)?damping(ratio)?)?[dξζ]?",
    "g_max": r"((maximum|smallstrain)(shear)?modulus)?(gmax|g0)?",
    "g": r"((secant)?(shear)?modulus)?(g|gsec)?",
}

# Tells a value with a remark, such as "2 ± 1" or "ca. 0.02", from a label such as "1A".
HOLDS_A_NUMBER = re.compile(r".*\d\.\d|\W*\d[\d.,]*(e[-+]?\d+)?(?![\w.,])")
# A heading such as "γ×10⁻³". If its column were left out, the columns after it would get the wrong strains.
SCALED_STRAIN = re.compile(r"((shear )?strain( amplitude)?|(γ|gamma)[0ac]?)\W*x?\W*(10|1e)\W*\d")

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


def without_headings(splits: list[Rows]) -> tuple[pd.DataFrame, str]:
    for rows in splits:
        if (table := in_four_columns(rows)) is not None:
            return table, f"the measured curve has no headings, and was read as {', '.join(FOUR_COLUMNS)}"
    raise BadInput(
        f"{LAYOUT.rule}; no row of its file has those headings, above rows of numbers. "
        f"Without headings it must hold only numbers, in four full columns: {', '.join(FOUR_COLUMNS)}"
    )


LAYOUT = Layout(
    title="the measured curve",
    headings=HEADINGS,
    required=[{"strain"}, {"g_over_gmax", "g"}],
    stresses={"g", "g_max"},
    needs="the columns strain and g_over_gmax (or G), and may have damping and g_max",
    without_headings=without_headings,
)


def quantities(cells: pd.DataFrame) -> list[str | None]:
    """What each column holds. G is not needed beside G/G_max, and a bare D may be a label."""
    names = [LAYOUT.heading(title)[0] for title in cells.columns]
    for place, title in enumerate(cells.columns):
        is_text = not any(HOLDS_A_NUMBER.match(plain(cell)) for cell in cells.iloc[:, place])
        is_label = plain(title) == "d" and (is_text or names.count("damping") > 1)
        if is_label or (names[place] == "g" and "g_over_gmax" in names):
            names[place] = None
    return names


def parse(cells: pd.DataFrame) -> Table:
    titles = [str(title) for title in cells.columns]
    names = quantities(cells)
    # Each further column of strains starts a block, of the columns that were measured at those strains.
    blocks: list[dict[str, list[float]]] = [{}]
    headings: dict[str, str] = {}
    others: dict[int, list[str]] = {}
    in_percent = set()
    for place, (title, name) in enumerate(zip(titles, names, strict=True)):
        texts = texts_of(cells.iloc[:, place])
        if name is None:
            if not is_index(place, title, texts):
                others[place] = texts
            continue
        if name == "strain" and name in blocks[-1] and len(blocks[-1]) > 1 and any(names[place + 1 :]):
            blocks.append({})
        elif name in headings:
            raise BadInput(f"the measured curve has two columns of {name}, '{headings[name]}' and '{title}'; keep one")
        headings.setdefault(name, title)
        blocks[-1][name] = [LAYOUT.number(text, name, LAYOUT.heading(title)[1]) for text in texts]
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
        if is_numeric(texts):
            is_misspelt = difflib.get_close_matches(letters(plain(title)), absent, cutoff=0.75)
            if not plain(title) or is_misspelt or SCALED_STRAIN.match(plain(title)):
                which = f"the heading '{title}'" if plain(title) else "no heading"
                raise BadInput(f"{LAYOUT.rule}; it has another column of numbers, with {which}: rename or remove it")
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
