"""Files as people save them."""

import re
import zipfile

import openpyxl
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
import pytest
import xlwt

import ferrolith as fl
from ferrolith import tables
from ferrolith.tables import _encoding
from tests.tables.specimens import (
    MY,
    PLAIN,
    RATIOS,
    SECTION,
    N,
    assert_ratios,
    checked,
    column,
)

CONTINENTAL = PLAIN.replace(",", ";").replace(".", ",")
HEAD, *BODY = PLAIN.splitlines()
CYRILLIC = "\u0411\u0430\u043b\u043a\u0430"
SAVED = {
    "semicolons and decimal commas": CONTINENTAL,
    "semicolons and points": PLAIN.replace(",", ";"),
    "tabs": PLAIN.replace(",", "\t"),
    "tabs and decimal commas": CONTINENTAL.replace(";", "\t"),
    "aligned with blanks": PLAIN.replace(",", "   "),
    "blanks around cells": PLAIN.replace(",", " , "),
    "quoted decimal commas": re.sub(r"(-?\d+)\.(\d)", r'"\1,\2"', PLAIN),
    "all quoted": re.sub(r"[^,\n]+", r'"\g<0>"', PLAIN),
    "quoted after a blank": re.sub(r"[^,\n]+", r' "\g<0>" ', PLAIN),
    "thousands": PLAIN.replace("-1250.5", '"-1,250.5"'),
    "continental thousands": CONTINENTAL.replace("-1250,5", "-1.250,5"),
    "spaced thousands": CONTINENTAL.replace("-1250,5", "\u22121\u00a0250,5"),
    "accountants' minuses": CONTINENTAL.replace("-1250,5", "(1250,5)").replace("-30", "30-"),
    "a stray zero byte": PLAIN.replace("ULS2", "ULS\0"),
    "exponents": PLAIN.replace("150", "+1.5E+02"),
    "title": f"sep=,\nForces, of a frame\n\n{PLAIN}",
    "unit row": "\n".join(["member,case,N,My,Mz", ",,[kN],[kN*m],[kN*m]", *BODY]),
    "dashes for units": "\n".join([HEAD, ",,-,-,-", *BODY]),
    "blank rows": PLAIN.replace("\n", "\n\n,,,,\n  \n"),
    "header repeated": "\n".join([HEAD, BODY[0], HEAD, *BODY[1:]]),
    "title and units repeated": "".join(
        f"Page,,,,\nmember,case,N,My,Mz\n,,kN,kNm,kNm\n{row}\n" for row in BODY
    ),
    "trailing delimiters": PLAIN.replace("\n", ",\n"),
    "trailing delimiters in the rows alone": "\n".join([HEAD, *(f"{row},," for row in BODY)]),
    "empty first column": "".join(f",{row}\n" for row in (HEAD, *BODY)),
    "capitals": PLAIN.upper(),
    "small letters": PLAIN.replace(HEAD, HEAD.lower()),
    "units after an underscore": PLAIN.replace(" (", "_").replace(")", ""),
    "Cyrillic for Latin": PLAIN.replace("My", "\u041c\u0443"),
    "carriage returns": PLAIN.replace("\n", "\r"),
    "doubled carriage returns": PLAIN.replace("\n", "\r\r\n"),
    "no last line feed": PLAIN.strip(),
}


@pytest.mark.parametrize("name", SAVED)
def test_as_saved(tmp_path, name):
    result = checked(tmp_path, SAVED[name])
    assert_ratios(result)
    assert result.worst["member"].to_pylist() == ["B1", "007"]


@pytest.mark.parametrize(
    ("saved_as", "name"),
    [
        *((e, CYRILLIC) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        ("utf-32", CYRILLIC),
        ("cp1251", CYRILLIC),
        ("cp1252", "Tr\u00e4ger"),
        ("cp1252", "Gr\u00f6\u00dfe"),
    ],
)
def test_encodings(tmp_path, saved_as, name):
    result = checked(tmp_path, PLAIN.replace("B1", name).replace("\n", "\r\n"), saved_as=saved_as)
    assert_ratios(result)
    assert column(result, "member") == [name, name, "007"]


def test_a_code_page_that_cannot_be_told_is_asked_for(tmp_path):
    text = PLAIN.replace("007", "\u04111")
    with pytest.raises(fl.InputError, match=r"line 4 .*Windows-1251.*Windows-1252.*--encoding"):
        checked(tmp_path, text, saved_as="cp1251")
    result = checked(tmp_path, text, saved_as="cp1251", encoding="cp1251")
    assert column(result, "member")[2] == "\u04111"


@pytest.mark.parametrize(
    ("delimiter", "cell"), [("\t", "-1,250"), (",", '"-1,250"'), (";", "-1.250"), ("\t", "-1.250")]
)
def test_a_mark_that_may_part_thousands_is_asked_for(tmp_path, delimiter, cell):
    text = f"N (kN){delimiter}My (kNm)\n-500{delimiter}20\n{cell}{delimiter}30\n"
    with pytest.raises(fl.InputError, match=r"line 3: .*decimals or thousands"):
        checked(tmp_path, text)
    for decimal, mark in (("point", "."), ("comma", ",")):
        force = -1.25e3 if mark in cell else -1250e3
        result = checked(tmp_path, text, decimal=decimal)
        assert_ratios(result, SECTION.utilisation([-500e3, force], [20e6, 30e6]).ratio)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B2,U,abc,1,1", "N (kN) = 'abc' is not a number"),
        ("B2,U,1,,1", "My (kNm) is empty"),
        ("B2,U,,,", "N (kN) is empty; My (kNm) is empty"),
        ("B2,U,nan,1,1", "N (kN) = 'nan'"),
        ("B2,U,1,inf,1", "My (kNm) = 'inf'"),
        ("B2,U,1,1e999,1", "My (kNm) = '1e999'"),
        ("B2,U,1,1_0,1", "is not a number"),
        ("B2,U,1,10\u00b2,1", "is not a number"),
        ("B2,U,1,#REF!,1", "'#REF!'"),
        ('B2,U,"1,5",1,1', "not a number with a decimal point"),
        ('B2,U,"1,250",1,1', "decimals or thousands"),
        ("B2,U,1,5,1,1", "has 6 cells, not 5: B2,U,1,5,1,1"),
        ("B2,U,1,1", "has 4 cells, not 5"),
        ('"B2,U,1,1,1', "a quote is not closed"),
        ('B2,U,1,1,"1', "a quote is not closed"),
    ],
)
@pytest.mark.parametrize("place", [1, 3])
def test_a_bad_row_keeps_its_place_and_its_line(tmp_path, row, message, place):
    result = checked(tmp_path, "\n".join([HEAD, *BODY[:place], row, *BODY[place:], ""]))
    assert_ratios(result, [*RATIOS[:place], None, *RATIOS[place:]])
    assert column(result, "status")[place] == "invalid"
    assert not column(result, "met")[place]
    ((line, said),) = result.problems
    assert (line, result.invalid, result.met) == (place + 2, 1, False)
    assert message in said


@pytest.mark.parametrize(
    "header", [HEAD.replace("kN", "MN"), "member,case,N (kN),Mz (kNm),My (kNm)", ",,tf,tf*m,tf*m"]
)
def test_a_second_table_is_not_read_by_the_header_of_the_first(tmp_path, monkeypatch, header):
    monkeypatch.setattr(_encoding, "BLOCK", 256)
    result = checked(tmp_path, "\n".join([HEAD, *BODY, header, *BODY * 20]))
    assert_ratios(result, [*RATIOS, *[None] * 61])
    assert "another header begins on line 5" in column(result, "message")[-1]


def test_two_stray_quotes_do_not_swallow_the_rows_between(tmp_path):
    result = checked(tmp_path, "\n".join([HEAD, '"B2,U,1,1,1', *BODY[:2], 'B3",U,0,0,0', ""]))
    assert_ratios(result, [None, *RATIOS[:2], 0])


@pytest.mark.parametrize("block", [257, 300, 1001])
@pytest.mark.parametrize("saved_as", ["utf-8", "utf-16"])
def test_blocks_may_end_anywhere(tmp_path, monkeypatch, block, saved_as):
    monkeypatch.setattr(_encoding, "BLOCK", block)
    odd = ["", f'"{CYRILLIC}\r\n2",U,0,0,0', "B3,U,1"]
    result = checked(tmp_path, "\r\n".join([HEAD, *(BODY * 5 + odd) * 20]), saved_as=saved_as)
    assert_ratios(result, [*RATIOS.tolist() * 5, 0, None] * 20)
    assert column(result, "line") == [
        2 + 19 * k + j for k in range(20) for j in (*range(15), 16, 18)
    ]
    assert result.worst["member"].to_pylist() == ["B1", "007", f"{CYRILLIC}\n2", "B3"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "is empty"),
        (HEAD, {}, "no rows"),
        (PLAIN.replace("case", "n"), {}, "could each be N"),
        (PLAIN.replace("Mz", "Mzz"), {}, "no column 'Mz'"),
        (PLAIN.replace("Mz", "weak"), {}, "no column 'Mz'"),
        (PLAIN.replace("My (kNm)", "My"), {}, "column 'My': has no unit"),
        (PLAIN.replace("My (kNm)", "My (kN)"), {}, "'kN' is not a known unit of moment"),
        (PLAIN.replace("(kN)", "(ton)"), {}, "'ton' is not a known unit of force"),
        (PLAIN, {"units": "kip,ft"}, "is in kN, but units = 'kip,ft'"),
        (PLAIN, {"units": "kN"}, "must be a force and a moment"),
        ("Units: kN and m\nN,My,Mz\n1,2,3", {}, "has no unit"),
        ("N,My,Mz" + ",x" * 1000, {}, "the most is 1,000"),
        (PLAIN + "x" * 2**22, {}, "a line longer than 1 MB"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), {}, "is not a table"),
        (b"PK\x03\x04 cut short", {}, "damaged"),
        (b"PAR1 cut short", {}, "damaged"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_read_is_named(tmp_path, text, options, message):
    with pytest.raises(fl.InputError, match=f"forces.csv: .*{re.escape(message)}"):
        checked(tmp_path, text, **options)


def test_what_is_assumed_is_said(tmp_path):
    result = checked(tmp_path, "N,My\n-500e3,150e6\n")
    assert_ratios(result, [SECTION.utilisation(-500e3, 150e6).ratio])
    notes = " ".join(result.notes)
    assert "Mz is taken as zero" in notes
    assert "in N and Nmm, as the table names no unit" in notes


def test_kilonewtons_with_no_unit_do_not_pass_as_newtons(tmp_path):
    overloaded, output = "N,My\n-9000,900\n", tmp_path / "out.csv"
    with pytest.raises(fl.InputError, match=r"names no unit.*--units kN,kNm"):
        checked(tmp_path, overloaded, output=output)
    assert not output.exists()
    assert not checked(tmp_path, overloaded, units="kN,kNm").met
    assert checked(tmp_path, overloaded, units="N,Nmm").met
    assert checked(tmp_path, "N,My\n0,0\n").met


CELLS = [
    ["Forces"],
    [],
    ["member", "N\n(kN)", "My (kNm)", "Mz (kNm)"],
    [12, -500, 150, 20],
    [],
    ["=B1", 0, -30, "5,5"],
    ["007", -1250.5, 200, -40],
    [13, 1.125, "none", 0],
]


def workbook(path, sheets):
    if path.suffix == ".xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    sheet.write(r + 1, c + 1, cell)
    else:
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    sheet.cell(r + 2, c + 2, cell).data_type = "s" if type(cell) is str else "n"
    book.save(path)
    return path


@pytest.mark.parametrize("name", ["forces.xls", "forces.xlsx"])
def test_workbooks(tmp_path, name):
    path = workbook(tmp_path / name, {"notes": [["A frame"]], "forces": CELLS})
    result = tables.check(SECTION, path, convention="ferrolith")
    assert_ratios(result, [*RATIOS, None])
    assert column(result, "member") == ["12", "=B1", "007", "13"]
    assert column(result, "line") == [5, 7, 8, 9]
    workbook(path, {"first": CELLS[:4], "second": CELLS})
    with pytest.raises(fl.InputError, match=r"--sheet, of \['first', 'second'\]"):
        tables.check(SECTION, path, convention="ferrolith")
    assert_ratios(tables.check(SECTION, path, convention="ferrolith", sheet="first"), RATIOS[:1])


def test_a_sheet_with_a_far_cell_is_refused_before_it_is_read(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(tmp_path / "far.xlsx")
    assert zipfile.is_zipfile(tmp_path / "far.xlsx")
    with pytest.raises(fl.InputError, match="spans more than 20,000,000 cells"):
        tables.check(SECTION, tmp_path / "far.xlsx", convention="ferrolith")


def test_parquet_keeps_its_types(tmp_path):
    table = pa.table({"member": [7, 8, None], "N": [*N[:2], None], "My": MY.astype("int64")})
    pyarrow.parquet.write_table(table, tmp_path / "forces.parquet", row_group_size=2)
    result = tables.check(SECTION, tmp_path / "forces.parquet", convention="ferrolith")
    assert_ratios(result, [*SECTION.utilisation(N[:2], MY[:2]).ratio, None])
    assert result.table.select(table.column_names) == table
    assert result.problems == ((3, "N is empty"),)
