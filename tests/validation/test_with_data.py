"""With FERROLITH_DATA set to the folder of the three files."""

import os
from pathlib import Path

import pytest

from tests.validation.fibres import greatest_moment
from validation import (
    beam_study,
    beams,
    column_study,
    columns,
    frp_beams,
    frp_study,
    markdown,
    member_model,
    section_model,
    stress_block,
)
from validation.ratios import Comparison

pytestmark = pytest.mark.skipif(not os.environ.get("FERROLITH_DATA"), reason="needs FERROLITH_DATA")
PAGE = Path(__file__).parents[2] / "docs" / "validation.md"


def read(reader):
    return reader.read(Path(os.environ["FERROLITH_DATA"]) / reader.FILE)


@pytest.mark.parametrize(("reader", "rows"), [(beams, 149), (columns, 253), (frp_beams, 277)])
def test_every_row_is_accounted_for(reader, rows):
    data = read(reader)
    labels = [x.row for x in data.specimens] + [k for row in data.excluded.values() for k in row]
    assert data.rows == len(labels) == len(set(labels)) == rows


def test_the_page_is_up_to_date():
    """The parts of it that are quick to compute."""
    ruptured = [x for x in read(frp_beams).specimens if not x.debonded]
    glued = [Comparison(x, frp_study.by_sections(x)) for x in ruptured]
    headline = markdown.headline({"FRP, ruptured": (glued, [frp_study.BONDED, frp_study.BLOCK])})
    tables = [
        markdown.exclusions({x.FILE: read(x) for x in (beams, columns, frp_beams)}),
        *beam_study.tables(beam_study.compare(read(beams).specimens)).values(),
        *column_study.tables(column_study.compare(read(columns).specimens)).values(),
        *headline.splitlines(),
    ]
    page = PAGE.read_text("utf-8")
    assert [table for table in tables if table not in page] == []


def test_the_sections_that_are_farthest_off_against_strips():
    """So the code is not why they are off."""
    cases = [(x, x.P) for x in read(columns).specimens if x.axial_ratio >= 0.4]
    cases += [(x, 0) for x in read(beams).specimens if x.moment > beam_study.ceiling(x.section)]
    cases += [(x, 0) for x in read(beams).specimens if x.row in (247, 248)]
    found = [section_model.capacity(x.section, P=P).moment for x, P in cases]
    assert len(found) > 40
    assert found == pytest.approx([greatest_moment(x.section, P) for x, P in cases], rel=2e-3)


def test_members_are_in_balance_when_they_debond():
    chosen = [x for x in read(frp_beams).specimens if x.row in (143, 243)]
    ends = [member_model.to_failure(beam) for beam in chosen]
    assert [end.mode for end in ends] == ["debonding"] * 2
    for beam, end in zip(chosen, ends, strict=True):
        block = stress_block.capacity(beam.section, plate_limit=end.plate_strain)
        assert end.moment == pytest.approx(block.moment, rel=0.03)
        assert end.energy == pytest.approx(1, abs=0.1)
