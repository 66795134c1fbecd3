"""Draws the manual's pictures. Run it from anywhere: python docs/images/make.py."""

from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

from ferrolith import plot
from ferrolith.io import load_case

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "examples"


def save(figure: Figure, name: str) -> None:
    """With a palette, which makes the file a third of the size."""
    figure.savefig(HERE / name, dpi=130)
    Image.open(HERE / name).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE).save(
        HERE / name, optimize=True
    )


def main() -> None:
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
