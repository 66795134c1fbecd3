import math

import pytest

from tests.validation.made_up import ROW, specimen, write
from validation import beams, columns, frp_beams
from validation.cross_section import CrossSection, Layer, Plate
from validation.table import DataError

READERS = pytest.mark.parametrize("reader", list(ROW), ids=lambda reader: reader.FILE)


def test_a_beam(tmp_path):
    beam = specimen(tmp_path, beams, derived_As_comp_mm2=100, top_to_bar_centre_mm=30, fu_MPa=550)
    layers = Layer(350, 500, 400, 550), Layer(30, 100, 400, 550)
    assert (beam.section, beam.moment) == (CrossSection(200, 400, 25, layers), 70e6)


def test_a_columns_bars(tmp_path):
    """Corner bars lie 30 + 10 + 10 from a face, and the others 30 + 10 + 8 and at the thirds."""
    layers = sorted(specimen(tmp_path, columns).section.layers, key=lambda x: x.depth)
    assert [x.depth for x in layers] == pytest.approx(
        [48, 50, 48 + 304 / 3, 352 - 304 / 3, 350, 352]
    )
    assert [x.area / math.pi for x in layers] == pytest.approx([64, 200, 128, 128, 200, 64])
    assert [(x.fy, x.fu) for x in layers[:2]] == [(450, None), (400, 600)]


@pytest.mark.parametrize(("code", "kNm"), [(1, 140 * 1.5), (2, 135 * 1.5 + 600 * 0.030)])
def test_a_columns_moment_is_the_greater_of_its_directions(tmp_path, code, kNm):
    column = specimen(tmp_path, columns, pdelta_code=code)
    assert (column.moment, column.first_order) == pytest.approx((kNm * 1e6, 210e6))
    assert (column.axial_ratio, column.tie_stress, column.core_inset) == pytest.approx((0.2, 6, 35))


def test_a_cantilever_is_half_a_beam(tmp_path):
    beam = specimen(tmp_path, frp_beams, test_type="c.b.t.", span_mm=700)
    assert (beam.span, beam.loads, beam.plate) == (1200, 1, Plate(100, 0.2, 200e3, 2000))


def test_a_tees_own_weight(tmp_path):
    """0.060 m2 at 25 kN/m3 over 1.2 m."""
    beam = specimen(tmp_path, frp_beams, flange_width_mm=450, flange_thk_mm=50)
    assert beam.own_moment == pytest.approx(1.5 * 1200**2 / 8)


def test_every_column_is_computed_or_excluded(tmp_path):
    changes = [
        {},
        {"failure_type": "Shear", "pdelta_code": "-"},
        {"failure_type": "Flexure-Shear"},
        {"Lsplice_mm": 500},
        {"pdelta_code": ""},
        {"pdelta_code": 3},
        {"pdelta_code": 4},
        {"F_min_kN": ""},
        {"cover_perp_mm": 0},
    ]
    data = columns.read(write(tmp_path, columns, *changes))
    assert (data.rows, [x.row for x in data.specimens]) == (9, [1])
    assert list(data.excluded.values()) == [(2,), (3,), (4,), (5,), (6, 7), (8,), (9,)]


def test_every_frp_beam_is_computed_or_excluded(tmp_path):
    changes = [{"failure_mode": "rupture"}, {"ffu_MPa": ""}, {"source_no": 266}]
    data = frp_beams.read(write(tmp_path, frp_beams, *changes))
    assert [(x.row, x.debonded) for x in data.specimens] == [(1, False)]
    assert list(data.excluded.values()) == [(2,), (266,)]


@READERS
def test_a_missing_file(tmp_path, reader):
    with pytest.raises(DataError, match=f"{reader.FILE}: cannot be read"):
        reader.read(tmp_path / reader.FILE)


@READERS
def test_each_missing_column(tmp_path, reader):
    path = write(tmp_path, reader)
    header, row = path.read_text().splitlines()
    for name in ROW[reader]:
        others = ["other" if x == name else x for x in header.split(",")]
        path.write_text(f"{','.join(others)}\n{row}\n")
        with pytest.raises(DataError, match=f"but lacks {name}"):
            reader.read(path)


@READERS
@pytest.mark.parametrize("text", ["", "n/a", "25,5", "nan", "inf", "1e999", "2_5", "-25", "0"])
def test_a_bad_number(tmp_path, reader, text):
    with pytest.raises(DataError, match=f"line 3: fc_MPa = '{text}': must be"):
        reader.read(write(tmp_path, reader, {}, {"fc_MPa": text}))


@pytest.mark.parametrize(
    ("reader", "column", "value"),
    [
        (beams, "derived_d_mm", 400),
        (beams, "fu_MPa", 399),
        (beams, "bar_type", "X"),
        (beams, "source_row", 1),
        (beams, "fc_MPa", 3600),
        (columns, "n_bars", 12),
        (columns, "n_interm_par", 1.5),
        (columns, "pdelta_code", 5),
        (columns, "fu_corner_MPa", 300),
        (columns, "failure_type", "Bond"),
        (frp_beams, "fc_MPa", 8),
        (frp_beams, "bf_mm", 200),
        (frp_beams, "Ef_GPa", 200e3),
        (frp_beams, "support_to_frp_end_mm", 600),
        (frp_beams, "test_type", "5.p.b.t."),
    ],
)
def test_a_row_that_cannot_be(tmp_path, reader, column, value):
    with pytest.raises(DataError, match=f"line 3: {column} = "):
        reader.read(write(tmp_path, reader, {}, {column: value}))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda raw: b"", "has no rows"),
        (lambda raw: raw.splitlines()[0], "has no rows"),
        (lambda raw: raw.rstrip() + b",1", "line 2: has 15 cells under 14 headings"),
        (lambda raw: b"Beams\n" + raw, "the first line must name the columns"),
        (lambda raw: raw.replace(b"SS", b"\xe9"), "not UTF-8"),
        (lambda raw: raw.replace(b"\r\n", b",b_mm\r\n"), "has the column b_mm twice"),
    ],
)
def test_a_broken_file(tmp_path, change, message):
    path = write(tmp_path, beams)
    path.write_bytes(change(path.read_bytes()))
    with pytest.raises(DataError, match=message):
        beams.read(path)


@pytest.mark.parametrize("delimiter", [" , ", ";", "\t"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_as_a_spreadsheet_saves_it(tmp_path, encoding, delimiter):
    path = write(tmp_path, beams)
    path.write_text((path.read_text().upper() + ",,,\n\n").replace(",", delimiter), encoding)
    assert [(x.row, x.moment) for x in beams.read(path).specimens] == [(1, 70e6)]
