"""Measured curves, as laboratories write them."""

from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import shearsweep
from shearsweep.curve_file import Source
from shearsweep.modulus import ModulusCurve


def read(table: Source) -> ModulusCurve:
    return ModulusCurve(shearsweep.Curve(table))


def saved(folder: Path, text: str) -> ModulusCurve:
    (folder / "curve.txt").write_text(text)
    return read(folder / "curve.txt")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("strain,g_over_gmax\n1e-5,0.96\n0.001,0.29\n", "utf-8"),
        ("Strain;G_over_Gmax\r\n0,001;0,29\r\n1,0E-05;0,96\r\n;\r\n", "utf-8-sig"),
        ("strain\tg_over_gmax\n1e-5\t0.96\n0.001\t0.29\n", "utf-16"),
        ("strain,g_over_gmax,damping,\n1e-5,0.96, ,\n0.001,0.29,#N/A,\n", "utf-8"),
        (",strain,g_over_gmax\n0,1e-5,0.96\n1,0.001,0.29\n", "utf-8"),
        ("sep=;\nToyoura sand, 20 °C\n\nstrain;g_over_gmax\n1e-5;0,96\n# reloaded\n0,001;0,29\n", "cp1252"),
        ('Remarks,strain,g_over_gmax\n"test #1, dry",1e-5,0.96\n,0.001,0.29 # last\n', "utf-8"),
        ("Strain (%),G/Gmax [-]\n0.001,0.96\n0.1,0.29\n", "utf-8"),
        ("Shear strain %,G/G0\n0.001,96%\n0.1%,29 %\n", "utf-8"),
    ],
)
def test_a_file_reads_alike_however_it_was_saved(tmp_path: Path, text: str, encoding: str) -> None:
    file = tmp_path / "curve.csv"
    file.write_bytes(text.encode(encoding))

    assert read(file).rows.to_numpy().tolist() == [[1e-5, 0.96], [1e-3, 0.29]]


@pytest.mark.parametrize(("heading", "cell"), [("Gmax (MPa)", "110"), ("g_max", "110 MPa"), ("G0 [kPa]", "1.1e5")])
def test_a_modulus_with_a_unit_is_read_in_pascals(heading: str, cell: str) -> None:
    table = pd.DataFrame({"strain": [1e-5, 1e-3], "g_over_gmax": [1, 0.3], heading: [cell, None]})

    assert read(table).rows["g_max"][0] == 110e6


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("strain,g_over_gmax\n1e-5,0.96\n#DIV/0!,0.74\n1e-3,0.29\n", "must be numbers.*#DIV/0!"),
        ("strain,g_over_gmax\n1e-5,0.96\n#N/A,0.74\n1e-3,0.29\n", "needs a strain"),
        ('strain,g_over_gmax,g_max\n1e-5,0.96,"110,000"\n1e-3,0.29,\n', "110,000.*thousands"),
        ("strain,g_over_gmax\n1e-5,0.96,0.017\n1e-3,0.29,0.155\n", "no heading"),
        ("strain,g_over_gmax,Gmax (psi)\n1e-5,0.96,16000\n1e-3,0.29,\n", "psi.*MPa"),
        ("strain,G/Gmax,G/G0\n1e-5,0.96,0.9\n1e-3,0.29,0.2\n", "two columns"),
        ("1e-5,0.96\n1e-3,0.29\n", "no row .* has those headings"),
    ],
)
def test_a_slip_in_a_file_is_named(tmp_path: Path, text: str, cause: str) -> None:
    file = tmp_path / "curve.csv"
    file.write_text(text)

    with pytest.raises(shearsweep.BadInput, match=cause):
        read(file)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"strain": [1e-3, 1]}, "strain .* percent"),
        ({"strain": [0.01, 0.1], "g_over_gmax": [0.74, 0.29]}, "0.74 at a strain of 0.01.* percent"),
        ({"strain": [0, 1e-3]}, "positive"),
        ({"strain": [1e-3, 1e-3]}, "two strains"),
        ({"damping": [1, 15]}, "damping .* percent"),
        ({"dampng": [0.01, 0.15]}, "it has .*dampng"),
        ({"g_over_gmax": ["1", "soft"]}, "must be numbers"),
    ],
)
def test_a_slip_in_the_measured_curve_is_named(columns: dict[str, list[object]], cause: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=cause):
        read(pd.DataFrame({"strain": [1e-5, 1e-3], "g_over_gmax": [1, 0.3], **columns}))


def test_a_stiff_curve_is_accepted_once_its_strains_are_marked() -> None:
    table = pd.DataFrame({"strain (%)": [0.01, 1], "g_over_gmax": [1, 0.6]})

    assert list(read(table).rows["strain"]) == [1e-4, 1e-2]


@pytest.mark.parametrize(
    "text",
    [
        '"Shear strain amplitude, %","Modulus ratio, G/Gmax","Damping, D, %"\n0.001,0.96,2\n0.1,0.24,15\n',
        "Strain, %;Modulus reduction (G/G0);D (%)\n0,001;0,96;2\n0,1;0,24;15\n",
        "Test,γ,G/Gmax,D\n,(%),-,%\n#1,0.001,0.96,2\n#2,0.1,0.24,15\n",
        "strain,G (MPa),Gmax (kPa),damping\n1e-5,96,100000,0.02\n1e-3,24,,0.15\n",
        "# for each soil: strain (%), G/Gmax, strain (%), damping (%)\n1e-3\t0.96\t1e-3\t2\n0.1\t0.24\t0.1\t15\n",
        "Strain (%),G/Gmax,D (mm),gamma (kN/m3),Damping (%),d\n0.001,0.96,50,18,2,x\n0.1,0.24,50,18,15,x\n",
        "strain,G/G0,D (ft),γ (lb/ft³),γ (g/cc),damping\n1e-5,0.96,9,110,1.8,0.02\n1e-3,0.24,9,110,1.8,0.15\n",
        "strain,G/G0,Volumetric strain x10^-3,damping\n1e-5,0.96,1,0.02\n1e-3,0.24,2,0.15\n",
        "0.001  0.96  0.001  2\n0.1    0.24  0.1    15\n",
    ],
)
def test_a_laboratorys_headings_and_layouts_are_read(tmp_path: Path, text: str) -> None:
    rows = saved(tmp_path, text).rows[["strain", "g_over_gmax", "damping"]]

    assert rows.to_numpy().tolist() == [[1e-5, 0.96, 0.02], [1e-3, 0.24, 0.15]]


def test_a_column_d_of_labels_is_no_damping(tmp_path: Path) -> None:
    rows = saved(tmp_path, "strain,G/G0,D\n1e-5,0.96,1A\n1e-3,0.24,1B\n").rows

    assert rows.dropna(axis="columns").to_dict("list") == {"strain": [1e-5, 1e-3], "g_over_gmax": [0.96, 0.24]}


@pytest.mark.parametrize("cell", ["0.02 ± 0.002", "<0.02", "0.02 (estimated)", "ca. 0.02", "0.020a"])
def test_a_column_d_of_qualified_numbers_is_refused(tmp_path: Path, cell: str) -> None:
    with pytest.raises(shearsweep.BadInput, match="damping in the measured curve must be numbers"):
        saved(tmp_path, f"strain,G/G0,D\n1e-5,0.96,{cell}\n1e-3,0.24,{cell}\n")


def test_a_strain_in_thousandths_is_no_unit_weight(tmp_path: Path) -> None:
    with pytest.raises(shearsweep.BadInput, match=r"has the unit '10\^-3'"):
        saved(tmp_path, "γ (%),G/Gmax,γ (10^-3),D (%)\n0.001,0.96,0.02,2\n0.1,0.24,2,15\n")


def test_a_second_column_of_scaled_strains_is_not_left_out(tmp_path: Path) -> None:
    with pytest.raises(shearsweep.BadInput, match="another column of numbers, with the heading 'γ×10⁻³'"):
        saved(tmp_path, "γ (%),G/Gmax,γ×10⁻³,D (%)\n0.001,0.96,0.02,2\n0.1,0.24,2,15\n")


def test_columns_that_are_left_out_are_named(tmp_path: Path) -> None:
    data = saved(tmp_path, "Strain (%),f (Hz),G (psi),G/Gmax\n0.001,90,9600,0.96\n0.1,45,2400,0.24\n")

    assert data.headings == {"strain": "Strain (%)", "g_over_gmax": "G/Gmax"}
    assert data.notes == ["the measured curve was read from ['Strain (%)', 'G/Gmax'], without ['f (Hz)', 'G (psi)']"]


def test_g_alone_is_divided_by_its_value_at_a_small_strain(tmp_path: Path) -> None:
    data = saved(tmp_path, "strain,Shear modulus G (MPa)\n2e-6,80\n1e-3,20\n")

    assert list(data.rows["g_over_gmax"]) == [1, 0.25]
    assert "divided by its largest" in data.notes[0]


def test_damping_may_have_strains_of_its_own(tmp_path: Path) -> None:
    rows = saved(tmp_path, "0.001,0.96,0.002,2\n0.1,0.24,0.3,15\n").rows.set_index("strain")

    assert rows["g_over_gmax"].dropna().to_dict() == {1e-5: 0.96, 1e-3: 0.24}
    assert rows["damping"].dropna().to_dict() == {2e-5: 0.02, 3e-3: 0.15}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("strain,G (MPa)\n1e-4,60\n1e-3,20\n", "no G at a strain of 1e-05 or less"),
        ("strain,G,Gmax (MPa)\n1e-4,60,80\n1e-3,20,\n", "give each its unit"),
        ("1e-5,0.96,0.01,45\n1e-3,0.24,0.15,45\n", "no row .* has those headings"),
        ("0.001,1,0.001,2,0.001,1,0.001,2\n0.1,0.2,0.1,15,0.1,0.3,0.1,12\n", "2 soils"),
        ("strain,strain (%),G/G0\n1e-5,0.001,0.96\n1e-3,0.1,0.24\n", "two columns of strain"),
        ("strain,G/G0\n1e-5,0.96\n1e-3,0.24\nstrain,G/G0\n1e-5,0.98\n", "several tests"),
        ("Strain,G/G0,Strain (%),D (%)\n0.001,0.96,0.001,2\n0.1,0.24,0.1,15\n", "only one of .* is marked with %"),
        ('strain,G/G0,D\n1e-5,0.96,"0,02"\n1e-3,0.24,"0,15"\n', "write a decimal point"),
        ("strain,G/G0,D (pct)\n1e-5,0.96,2\n1e-3,0.24,15\n", "has the unit 'pct'"),
        ("1e-5 0.96 1e-5 0.02\n1e-3 0.24 1e-3 0.15\n", "seem to be fractions"),
        ("Strain (%),G/G0\n0.001,0.96\n20,0.01\n", "reaches 20% .* rows above 10%$"),
    ],
)
def test_what_has_two_readings_is_refused(tmp_path: Path, text: str, cause: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=cause):
        saved(tmp_path, text)


TWO_TESTS = pd.DataFrame({"strain": [1e-5, 1e-4, 1e-3] * 2, "g_over_gmax": [0.95, 0.7, 0.2, 0.99, 0.9, 0.5]})


@pytest.mark.parametrize(
    ("table", "names"),
    [
        (TWO_TESTS.assign(stage=["low", "", "", "high", "", ""]), "stage 'low', stage 'high'"),
        (TWO_TESTS.assign(p=[50] * 3 + [400] * 3).sort_values("strain"), "p '50', p '400'"),
        (TWO_TESTS, "points 1 to 3, points 4 to 6"),
    ],
)
def test_stacked_tests_are_refused_by_name(table: pd.DataFrame, names: str) -> None:
    with pytest.raises(shearsweep.BadInput, match=f"several tests: {names}"):
        read(table)


def test_rows_that_may_be_of_several_tests_are_warned_of() -> None:
    alike = TWO_TESTS.assign(g_over_gmax=[0.95, 0.7, 0.2, 0.96, 0.71, 0.2])

    assert "rises by 0.3" in read(TWO_TESTS.sort_values("strain")).notes[0]
    assert "fitted as one curve" in read(alike).notes[0]
    assert read(TWO_TESTS.iloc[[1, 0, 2]]).notes == []


def test_a_curve_stiffer_than_any_soils_is_warned_of_at_small_strains_too() -> None:
    table = pd.DataFrame({"strain": [2e-4, 2e-3], "g_over_gmax": [0.99, 0.93]})

    assert "0.93 at a strain of 0.002, so the strains seem to be in percent" in read(table).notes[0]
    assert read(table.rename(columns={"strain": "strain (%)"})).notes == []


def workbook(folder: Path, last_damping: object = 0.15, sheets: int = 1) -> Path:
    book = openpyxl.Workbook()
    for number in range(sheets):
        sheet = book.create_sheet(f"test {number + 1}")
        for row in [["Sand"], [], ["Strain (%)", "G/Gmax", "Damping (%)"], [0.001, 0.96, 2], [0.1, 0.24, last_damping]]:
            sheet.append(row)
        sheet["C5"].number_format = "0.0%"
    book.save(folder / "curve.xlsx")
    return folder / "curve.xlsx"


def test_a_workbook_is_read_as_it_is_shown(tmp_path: Path) -> None:
    assert read(workbook(tmp_path)).rows.to_numpy().tolist() == [[1e-5, 0.96, 0.02], [1e-3, 0.24, 0.15]]


def test_a_slip_in_a_workbook_is_named(tmp_path: Path) -> None:
    for cell in ("#DIV/0!", "=C4"):
        with pytest.raises(shearsweep.BadInput, match=f"one is '{cell}'"):
            read(workbook(tmp_path, cell))
    file = workbook(tmp_path, sheets=2)
    with pytest.raises(shearsweep.BadInput, match="'test 1', 'test 2'"):
        read(file)
    file.write_bytes(file.read_bytes()[:500])
    with pytest.raises(shearsweep.BadInput, match="damaged"):
        read(file)
