"""Where drawings go, what is refused, and what a notebook shows."""

import io
import subprocess
import sys
from pathlib import Path

import matplotlib as mpl
import matplotlib.style
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

import ferrolith as fl
from ferrolith import InputError, laws, plot, shapes
from ferrolith.io import load_case
from ferrolith.norms import dstu
from tests.plot.reading import drawn, texts
from tests.plot.test_members import SECTION, SLAB, bonded
from tests.specimens import CONCRETE, STEEL, beam, column

BEAM = Path(__file__).parents[2] / "examples/beam.toml"
BATCH = beam(bottom=np.array([500.0, 900.0]))
PLAIN = fl.Member(SECTION, length=3000).solve([fl.UniformLoad(q=1)])
BOND = laws.BondModelCode2010(diameter=20, fcm=33)


def pixels(png):
    return imread(io.BytesIO(png))


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: plot.section(BATCH), r"batch of shape \(2,\)"),
        (lambda: plot.curve(BATCH.moment_curvature()), r"batch of shape \(2,\)"),
        (lambda: plot.interaction(BATCH.nm_diagram()), r"batch of shape \(2,\)"),
        (lambda: plot.state(beam()), "must be a State"),
        (lambda: plot.state(beam().moment_curvature().cracking), "no strains to draw"),
        (lambda: plot.curve({}), "nothing to draw"),
        (lambda: plot.law({"a": STEEL, "b": BOND}), "draw them apart"),
        (lambda: plot.law(STEEL, language="de"), "one of 'en', 'uk'"),
        (lambda: plot.law(STEEL, into="a.png"), "must be a matplotlib figure"),
        (lambda: plot.law(STEEL, into=plot.law(STEEL)), "has axes already"),
        (lambda: plot.interaction(beam().nm_diagram(), N=0, My=1), "axes are M and N"),
        (lambda: plot.interaction(beam().mm_diagram(), My=[1, 2], Mz=[1, 2, 3]), "broadcast"),
        (lambda: plot.utilisation(beam(), My=[]), "nothing to draw"),
        (lambda: plot.member(PLAIN, "slip"), "has no branches"),
        (lambda: plot.member(PLAIN, "moment"), "must be one of 'N', 'V', 'M'"),
        (lambda: plot.member(PLAIN, into=Figure().add_subplot()), "makes its own axes"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(draw, message):
    with pytest.raises(InputError, match=message):
        draw()


def test_drawings_go_into_the_users_own_figure():
    figure = Figure()
    left, right = figure.subfigures(1, 2)
    ax = left.add_subplot(xscale="symlog")
    own = ax.text(0, 0, "mine", family="serif")
    assert plot.law(STEEL, into=ax) is plot.member(PLAIN, into=right) is figure
    assert (len(drawn(ax, "law")), len(drawn(right, "M"))) == (1, 1)
    assert own.get_fontfamily() == ["serif"]


def test_names_are_text_whatever_is_in_them():
    figure = plot.law({r"$\nonsense{$": STEEL, "_hidden": CONCRETE})
    figure.savefig(io.BytesIO())
    assert r"$\nonsense{$" in texts(figure)
    assert "_hidden" in texts(figure)


def test_a_dark_style_neither_spoils_a_drawing_nor_is_changed_by_it():
    state = beam().capacity()
    plain = pixels(state._repr_png_()[0]), pixels(STEEL._repr_png_()[0])
    with mpl.rc_context(mpl.style.library["dark_background"]):
        before = dict(mpl.rcParams.copy())
        dark = pixels(state._repr_png_()[0]), pixels(STEEL._repr_png_()[0])
        assert dict(mpl.rcParams.copy()) == before
    assert all(map(np.array_equal, plain, dark))


@pytest.mark.parametrize(
    ("subject", "draw"),
    [
        (BOND, plot.law),
        (shapes.circle(d=300), plot.section),
        (column(), plot.section),
        (column().moment_curvature(), plot.curve),
        (column().nm_diagram(), plot.interaction),
        (bonded(), plot.member),
        (PLAIN, plot.member),
    ],
    ids=lambda item: type(item).__name__,
)
def test_an_object_shows_itself_as_its_drawing(subject, draw):
    png, size = subject._repr_png_()
    assert png == draw(subject)._repr_png_()[0]
    assert pixels(png).shape[1] == pytest.approx(2 * size["width"], abs=2)


def test_results_with_steps_show_them_and_their_drawing():
    losses = dstu.prestress_losses(**SLAB)
    assert losses._repr_html_().startswith(losses.to_html() + '\n<img alt=""')
    outcome = load_case(BEAM).run()[0]._repr_html_()
    assert "289.06" in outcome
    assert "<img" in outcome


def test_a_batch_keeps_its_plain_repr():
    assert BATCH._repr_png_() is BATCH.capacity()._repr_png_() is None
    losses = dstu.prestress_losses(**{**SLAB, "phi": [1, 2]})
    assert losses._repr_html_() == losses.to_html()


WITHOUT_EXTRAS = """
import sys
import ferrolith as fl
assert not {"matplotlib", "jinja2", "pydantic"} & set(sys.modules)
sys.modules.update(matplotlib=None, jinja2=None)
from ferrolith.io import load_case
from ferrolith.cli._app import app
from typer.testing import CliRunner
case = load_case(sys.argv[1])
assert case.sections["beam"]._repr_png_() is case.run()[0]._repr_html_() is None
assert CliRunner().invoke(app, ["run", sys.argv[1]]).exit_code == 0
refused = CliRunner().invoke(app, ["run", sys.argv[1], "--report", "out.html"])
print(refused.exit_code, refused.stderr)
import ferrolith.plot
"""


def test_without_the_extras_the_rest_works_and_the_cure_is_named(tmp_path):
    command = [sys.executable, "-c", WITHOUT_EXTRAS, str(BEAM)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.stdout.startswith("2 error"), done.stderr
    assert 'pip install "ferrolith[report]"' in done.stdout
    assert 'pip install "ferrolith[plot]"' in done.stderr
    assert not list(tmp_path.iterdir())
