"""Draws the manual's pictures. Run it from anywhere: python docs/images/make.py."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Polygon, Rectangle
from PIL import Image

from ferrolith import plot
from ferrolith.io import load_case

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "examples"
INK, CONCRETE, BLUE, RED = "#22262a", "#e9e7e2", "#2a6fb0", "#c0392b"
Point = tuple[float, float]


def save(figure: Figure, name: str) -> None:
    """With a palette, which makes the file a third of the size."""
    figure.savefig(HERE / name, dpi=130)
    Image.open(HERE / name).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE).save(
        HERE / name, optimize=True
    )


def arrow(ax: Axes, start: Point, end: Point, colour: str = INK, bend: float = 0.0) -> None:
    """A positive `bend` turns it anticlockwise."""
    look = {"arrowstyle": "-|>", "color": colour, "lw": 1.4, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops={**look, "connectionstyle": f"arc3,rad={bend}"})


def label(ax: Axes, x: float, y: float, text: str, colour: str = INK) -> None:
    ax.text(x, y, text, color=colour, ha="center", va="center", fontsize=10.5)


def section_axes(ax: Axes, compressed: list[Point], stretched: Point) -> None:
    """A rectangle about its reference point, with its compressed zone."""
    ax.add_patch(Rectangle((-1.5, -2.2), 3, 4.4, fc=CONCRETE, ec=INK))
    ax.add_patch(Polygon(compressed, fc=BLUE, alpha=0.35, lw=0))
    ax.plot(0, 0, "o", color=INK, ms=5)
    arrow(ax, (0, 0), (2.5, 0))
    arrow(ax, (0, 0), (0, 3.1))
    label(ax, 2.5, -0.35, "y")
    label(ax, -0.35, 3, "z")
    label(ax, *stretched, "tension", RED)
    ax.set(xlim=(-3, 3.2), ylim=(-3.2, 3.4))


def direction_axes(ax: Axes) -> None:
    turn = np.radians(35)
    section_axes(ax, [(-1.5, 2.2), (1.5, 2.2), (1.5, -1.9), (-1.5, 1.7)], (-0.5, -1.7))
    arrow(ax, (0, 0), (3.3 * np.sin(turn), 3.3 * np.cos(turn)), BLUE)
    ax.add_patch(Arc((0, 0), 5.3, 5.3, theta1=55, theta2=90, color=BLUE, lw=1.2))
    label(ax, 1.15, 3.15, "direction", BLUE)
    label(ax, 0, -2.85, "0° is +My and 90° is +Mz;\nthe neutral axis is found")


def member_axes(ax: Axes) -> None:
    ax.add_patch(Rectangle((0, 0), 12, 1.6, fc=CONCRETE, ec=INK))
    for x in (0, 12):
        ax.add_patch(Polygon([(x, 0), (x - 0.3, -0.5), (x + 0.3, -0.5)], fc="white", ec=INK))
    ax.plot([0, 12], [0.35, 0.35], color=RED, lw=2.5)
    label(ax, 2.2, 0.62, "branch", RED)
    arrow(ax, (0, 1.6), (0, 2.9))
    label(ax, -0.3, 2.8, "z")
    arrow(ax, (0, -1.0), (1.8, -1.0))
    label(ax, 2.05, -1.0, "x")
    arrow(ax, (3.4, 2.8), (3.4, 1.6))
    label(ax, 4.05, 2.55, "+P, +q")
    arrow(ax, (7.3, 1.85), (8.5, 1.85), bend=-0.9)
    label(ax, 7.9, 2.75, "+couple")
    x = np.linspace(0, 12, 50)
    ax.plot(x, -0.7 * np.sin(np.pi * x / 12), "--", color=INK, lw=0.9)
    arrow(ax, (6, 0), (6, -0.7))
    label(ax, 6, -1.05, "+deflection")
    ax.plot([8, 8], [0, 1.6], ":", color=INK, lw=1)
    ax.plot(9, 0.35, "o", color=RED, ms=7)
    arrow(ax, (8, 0.68), (9, 0.68), RED)
    label(ax, 9.55, 0.7, "+slip", RED)
    for end, out in ((0, -1), (12, 1)):
        arrow(ax, (end, 0.8), (end + 1.1 * out, 0.8))
        label(ax, end + 0.6 * out, 1.1, "+N")
        arrow(ax, (end + 1.1 * out, -0.1), (end + 1.1 * out, 1.7), bend=0.55 * out)
        label(ax, end + 2.05 * out, 0.8, "+M")
    ax.set(xlim=(-2.6, 14.6), ylim=(-1.4, 3.1))


def conventions() -> Figure:
    figure = Figure(figsize=(9.6, 6.6), layout="constrained")
    figure.get_layout_engine().set(h_pad=0.12)
    axes = figure.subplot_mosaic("abc;ddd", height_ratios=(3.4, 2.6))
    section_axes(axes["a"], [(-1.5, 2.2), (1.5, 2.2), (1.5, 0.7), (-1.5, 0.7)], (0, -1.5))
    label(axes["a"], 0, -0.45, "reference")
    label(axes["a"], 0, -2.85, "+N is tension, and acts\nat the reference point")
    section_axes(axes["b"], [(0.5, 2.2), (1.5, 2.2), (1.5, -2.2), (0.5, -2.2)], (-0.5, -1.5))
    label(axes["b"], 0, -2.85, "blue is compressed", BLUE)
    direction_axes(axes["c"])
    member_axes(axes["d"])
    titles = ("+My, +kappa_y", "+Mz, +kappa_z", "The direction of a moment")
    member = "A member: slip is the branch's movement along x, less the concrete's"
    for ax, title in zip(axes.values(), (*titles, member), strict=True):
        ax.set_title(title, fontsize=11, color=INK, fontweight="bold")
        ax.set_aspect("equal")
        ax.set_axis_off()
    return figure


def main() -> None:
    save(conventions(), "conventions.png")
    beam = load_case(EXAMPLES / "beam.toml").sections["beam"]
    slab = load_case(EXAMPLES / "members/unbonded_slab_to_failure.toml").run()[0].result
    losses = load_case(EXAMPLES / "norms/prestressed_beam.toml").run()[0].result

    overview = Figure(figsize=(12.4, 6.0), layout="constrained")
    cells = overview.subfigures(2, 2, width_ratios=(7.2, 5.2), hspace=0.04, wspace=0.03)
    plot.state(beam.capacity(N=-500e3), into=cells[0, 0])
    plot.curve(beam.moment_curvature(N=-500e3), into=cells[0, 1])
    plot.cracks(slab.peak, into=cells[1, 0])
    plot.utilisation(beam, [-500e3, -2000e3, -1200e3], [150e6, -180e6, 335e6], into=cells[1, 1])
    save(overview, "overview.png")

    bare = load_case(EXAMPLES / "members/b_bare_length.toml").run()[0].result
    save(plot.member(bare, ["force", "slip"]), "member.png")
    save(plot.losses(losses), "losses.png")


if __name__ == "__main__":
    main()
