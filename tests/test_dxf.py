import math
from pathlib import Path

import ezdxf
import pytest

import ferrolith as fl
from ferrolith.io import load_case, read_dxf

BEAM = (Path(__file__).parents[1] / "examples/beam.toml").read_text()
CORNERS = [(-150, 0), (150, 0), (150, 500), (-150, 500)]


@pytest.fixture
def drawing():
    return ezdxf.new(units=ezdxf.units.MM)


def read(drawing, folder, **options):
    drawing.saveas(folder / "beam.dxf")
    return read_dxf(folder / "beam.dxf", **options)


def test_a_case_file_takes_its_outline_from_beside_it(drawing, tmp_path):
    space = drawing.modelspace()
    space.add_lwpolyline([(x / 1e3, y / 1e3) for x, y in CORNERS], close=True)
    space.add_circle((0, 0.05), 0.01, dxfattribs={"layer": "bars"})
    space.add_text("B1")
    drawing.saveas(tmp_path / "beam.dxf")
    region = '"dxf", file = "beam.dxf", layer = "0", unit = "m"'
    (tmp_path / "case.toml").write_text(BEAM.replace('"rectangle", b = 300, h = 500', region))
    # reference/sections.json, "reference job".
    assert load_case(tmp_path / "case.toml").run()[0].result.My == pytest.approx(289062473)
    (tmp_path / "beam.dxf").unlink()
    with pytest.raises(fl.InputError, match=r"case.toml: sections.beam.regions\[0\]: .*beam.dxf"):
        load_case(tmp_path / "case.toml")


def test_loose_lines_arcs_and_holes(drawing, tmp_path):
    space = drawing.modelspace()
    for start, end in ((0, 1), (2, 1), (3, 0), (0, 1)):
        space.add_line(CORNERS[start], (CORNERS[end][0] + 1e-9, CORNERS[end][1]))
    space.add_arc((0, 500), 150, 0, 180)
    space.add_circle((0, 400), 50)
    space.add_lwpolyline([(-40, 100, 1), (40, 100, 0)], format="xyb", close=True)
    shape = read(drawing, tmp_path)
    area = 300 * 500 + math.pi * (150**2 / 2 - 50**2 - 40**2 / 2)
    assert shape.area == pytest.approx(area, rel=1e-4)
    assert shape.circles == (((0, 400, 50), True),)


def test_a_mirrored_block_is_where_it_is_seen(drawing, tmp_path):
    block = drawing.blocks.new("section")
    block.add_lwpolyline([(0, 0), (300, 0), (0, 600)], close=True)
    block.add_circle((50, 100), 20)
    attributes = {"xscale": -1, "layer": "Concrete"}
    drawing.modelspace().add_blockref("section", (1000, 10), dxfattribs=attributes)
    shape = read(drawing, tmp_path, layer="concrete")
    assert shape.bounds == pytest.approx((700, 10, 1000, 610))
    assert shape.circles[0][0] == pytest.approx((950, 110, 20))


@pytest.mark.parametrize(
    ("more", "options", "message"),
    [
        (lambda s: s.add_line((0, 9), (9, 9)), {}, r"open or branches at \(0, 9\) and \(9, 9\)"),
        (lambda s: s.add_circle((900, 0), 50), {}, "one outline with its holes"),
        (lambda s: s.add_circle((0, 50), 9, {"layer": "bars"}), {}, r"layer, of \['0', 'bars'\]"),
        (lambda s: s.add_circle((0, 50, 99), 9), {}, "flat"),
        (lambda s: setattr(s.doc, "units", 1), {}, "give its unit"),
        (lambda s: None, {"layer": "outline"}, "no lines, arcs or polylines on the layer"),
        (lambda s: None, {"unit": "yard"}, "must be one of 'mm'"),
    ],
)
def test_what_is_no_outline_is_named(drawing, tmp_path, more, options, message):
    drawing.modelspace().add_lwpolyline(CORNERS, close=True)
    more(drawing.modelspace())
    with pytest.raises(fl.InputError, match=f"beam.dxf: .*{message}"):
        read(drawing, tmp_path, **options)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_drawing_saved_again_by_a_text_editor(drawing, tmp_path, encoding):
    drawing.modelspace().add_lwpolyline(CORNERS, close=True)
    drawing.saveas(path := tmp_path / "beam.dxf")
    path.write_text(path.read_text("utf-8").replace("\n", " \n"), encoding)
    assert read_dxf(path).area == 300 * 500


def test_files_that_are_no_drawing(drawing, tmp_path):
    path = tmp_path / "beam.dxf"
    drawing.saveas(path)
    for content, message in ((path.read_bytes()[:3000], "damaged"), (b"AC1032\0\0", "DWG")):
        path.write_bytes(content)
        with pytest.raises(fl.InputError, match=message):
            read_dxf(path)
    with path.open("wb") as file:
        file.truncate(51_000_000)
    with pytest.raises(fl.InputError, match="larger than 50 MB"):
        read_dxf(path)
