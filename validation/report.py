"""Reads the three files, computes them, and rewrites the page and its pictures."""

from __future__ import annotations

from pathlib import Path

from . import (
    beam_study,
    beams,
    column_study,
    columns,
    frp_beams,
    frp_study,
    markdown,
    member_study,
    plots,
)
from .frp_study import ACI, ACI_BLOCK, BLOCK, BONDED, MEMBER


def write(folder: Path, page: Path, threads: int) -> str:
    """Returns the headline table. Nothing is written until everything is computed."""
    beam_data = beams.read(folder / beams.FILE)
    column_data = columns.read(folder / columns.FILE)
    frp_data = frp_beams.read(folder / frp_beams.FILE)
    if not page.is_file() or not markdown.blocks_of(page.read_text("utf-8")):
        raise markdown.PageError(f"{page}: is not a page with markers, such as docs/validation.md")

    plain = beam_study.compare(beam_data.specimens)
    pressed = column_study.compare(column_data.specimens)
    members = member_study.run(frp_data.specimens, threads)
    glued = frp_study.compare(frp_data.specimens, members)
    debonded = [x for x in glued if x.specimen.debonded]
    ruptured = [x for x in glued if not x.specimen.debonded]
    for_debonded = [MEMBER, ACI, ACI_BLOCK, BONDED]

    headline = markdown.headline(
        {
            "beams": (plain, [beam_study.SECTION, beam_study.BLOCK]),
            "columns": (pressed, [column_study.SECTION, column_study.BLOCK]),
            "FRP, debonded": (debonded, for_debonded),
            "FRP, ruptured": (ruptured, [BONDED, BLOCK, MEMBER]),
        }
    )
    blocks = {
        "headline": headline,
        "exclusions": markdown.exclusions(
            {beams.FILE: beam_data, columns.FILE: column_data, frp_beams.FILE: frp_data}
        ),
        **beam_study.tables(plain),
        **column_study.tables(pressed),
        **frp_study.tables(debonded, ruptured),
        **member_study.tables(frp_data.specimens, members, threads),
    }
    pictures = {
        "beams": plots.of_beams(plain),
        "columns": plots.of_columns(pressed),
        "debonded": plots.of_frp(debonded, for_debonded),
        "ruptured": plots.of_frp(ruptured, [BONDED, MEMBER]),
    }
    page.write_text(markdown.rewritten(page.read_text("utf-8"), blocks), "utf-8", newline="\n")
    images = page.parent / "images"
    images.mkdir(exist_ok=True)
    for name, picture in pictures.items():
        picture.savefig(images / f"validation-{name}.png", dpi=100)
    return headline
