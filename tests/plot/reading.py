"""Reads back what a figure draws."""

import numpy as np
from matplotlib.text import Text


def drawn(figure, gid):
    return figure.findobj(lambda artist: artist.get_gid() == gid)


def lines(figure, gid):
    """The (x, y) of each line of that name."""
    return [np.asarray(line.get_xydata()).T for line in drawn(figure, gid)]


def texts(figure):
    return "\n".join(text.get_text() for text in figure.findobj(Text))


def area(patch):
    """With holes taken off, by the shoelace formula: they wind the other way."""
    rings = [ring.T for ring in patch.get_path().to_polygons()]
    return abs(sum(x[:-1] @ y[1:] - x[1:] @ y[:-1] for x, y in rings)) / 2
