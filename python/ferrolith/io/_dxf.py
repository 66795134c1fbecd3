"""An outline from a CAD drawing."""

from __future__ import annotations

import io
import itertools
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from .. import _checks, shapes
from .._extras import require
from ..errors import InputError
from ._fields import suggestion
from ._reading import marked_encoding
from ._units import UNITS

_MOST_BYTES = 50_000_000
_MOST_ENTITIES = 100_000
_MOST_VERTICES = 100_000
_MOST_HOLES = 200
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE")
_MILLIMETRES = 4  # of the header's $INSUNITS
# As shares of the drawing's extent: how far a chord may leave its curve, and ends that still meet.
_SAG = 2e-5
_GAP = 1e-6


def _curves(entities: Iterable[Any], layer: str = "0") -> Iterator[tuple[str, Any]]:
    """Each entity with its layer. Within a block, layer 0 stands for that of its insertion."""
    for entity in entities:
        own = entity.dxf.layer if entity.dxf.hasattr("layer") else "0"
        own = layer if own == "0" else own
        yield own, entity
        if entity.dxftype() == "INSERT":
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield own, insert
                yield from _curves(insert.virtual_entities(), own)


def _document(ezdxf: Any, path: Path) -> Any:
    try:
        return ezdxf.readfile(path)
    except OSError as error:
        if error.errno:
            raise
        # A text editor may have added a byte-order mark or blanks, which DXF does not allow.
        data = path.read_bytes()
        lines = data.decode(marked_encoding(data) or "utf-8", "replace").splitlines()
        if [line.strip() for line in lines[:2]] != ["0", "SECTION"]:
            raise
        return ezdxf.read(io.StringIO("".join(f"{line.strip()}\n" for line in lines)))


def _drawn(path: Path, layer: str | None) -> tuple[list[Any], int]:
    ezdxf = require("ezdxf", "dxf")
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise InputError(f"is larger than {_MOST_BYTES // 10**6} MB, the most for a drawing")
        document = _document(ezdxf, path)
        found = list(itertools.islice(_curves(document.modelspace()), _MOST_ENTITIES + 1))
    except InputError:
        raise
    except OSError as error:
        cause = error.strerror or "it is not a DXF file; export a DWG drawing as DXF"
        raise InputError(f"cannot be read: {cause}") from None
    except (ezdxf.DXFError, ValueError, LookupError, StopIteration, RecursionError) as error:
        raise InputError(f"is a damaged DXF file ({error}): export it again") from None
    if len(found) > _MOST_ENTITIES:
        raise InputError(f"has more than {_MOST_ENTITIES:,} entities: export the section alone")
    found = [(name, entity) for name, entity in found if entity.dxftype() in _CURVES]
    layers = sorted({name for name, _ in found})
    if layer is None and len(layers) > 1:
        raise InputError(f"has lines on several layers: give the outline's layer, of {layers}")
    chosen = [e for name, e in found if layer is None or name.casefold() == layer.casefold()]
    if not chosen:
        where = "" if layer is None else f" on the layer {layer!r}; {suggestion(layer, layers)}"
        raise InputError(f"has no lines, arcs or polylines{where}")
    return chosen, document.header.get("$INSUNITS", 0)


def _traced(entities: list[Any]) -> tuple[list[Any], float]:
    """The points along each entity, and the extent of them all."""
    paths = require("ezdxf.path", "dxf")
    try:
        curves = [paths.make_path(entity) for entity in entities]
    except TypeError:
        raise InputError("has a mesh among its polylines: draw the outline flat") from None
    if sum(map(len, curves)) > _MOST_VERTICES:
        raise InputError(f"has more than {_MOST_VERTICES:,} vertices, the most for an outline")
    size = paths.bbox(curves, fast=True).size if any(map(len, curves)) else None
    extent = max(size.x, size.y) if size else 0.0
    if not size or not 0 < extent < np.inf or size.z > _GAP * extent:
        raise InputError("the outline must be drawn flat in the drawing's x-y plane")
    lines, count = [], 0
    for curve in curves:
        lines.append(np.array([(p.x, p.y) for p in curve.flattening(_SAG * extent)]))
        if (count := count + len(lines[-1]) - 1) > _MOST_VERTICES:
            raise InputError(f"its curves make more than {_MOST_VERTICES:,} vertices")
    return lines, extent


def _rings(lines: list[Any], extent: float) -> list[Any]:
    """The closed outlines that the lines make when joined end to end."""
    import shapely

    lines = [line for line in lines if len(line) > 1]
    if not lines:
        return []
    ends = np.array([line[k] for line in lines for k in (0, -1)])
    points = np.asarray(shapely.points(ends))
    own, near = shapely.STRtree(points).query(points, "dwithin", distance=_GAP * extent)
    first = np.arange(len(ends))
    np.minimum.at(first, own, near)
    joined = {}
    for k, line in enumerate(lines):
        line[0], line[-1] = ends[first[2 * k]], ends[first[2 * k + 1]]
        string = shapely.normalize(shapely.LineString(line))
        joined[string.wkb] = string  # a line drawn twice counts once
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(list(joined.values()))))
    for ring in merged:
        if not ring.is_closed or len(ring.coords) < 4:
            places = " and ".join(f"({x:g}, {y:g})" for x, y in (ring.coords[0], ring.coords[-1]))
            raise InputError(
                f"the outline is open or branches at {places}: close it, and move any other "
                "lines to another layer"
            )
    return [np.array(ring.coords) for ring in merged]


def read_dxf(
    path: str | PathLike[str], *, layer: str | None = None, unit: str | None = None
) -> shapes.Shape:
    """The one closed outline of a drawing, with those inside it as holes.

    The drawing's x and y become the section's y and z. Circles stay true circles.

    Args:
        layer: The layer that holds it, if several have lines.
        unit: That of the drawing, such as "mm" or "m". It may be left out only if the drawing
            declares millimetres: the other declarations are too often a template's default.
    """
    with _checks.located(str(path)):
        _checks.choice("unit", unit, (*UNITS["length"], None))
        entities, declared = _drawn(Path(path), layer)
        if unit is None and declared != _MILLIMETRES:
            raise InputError('does not declare millimetres: give its unit, as in unit = "mm"')
        scale = UNITS["length"][unit or "mm"]
        lines, extent = _traced(entities)
        round_ones = [entity.dxftype() == "CIRCLE" for entity in entities]
        circles = dict.fromkeys(
            (*entity.ocs().to_wcs(entity.dxf.center).vec2, entity.dxf.radius)
            for entity in itertools.compress(entities, round_ones)
        )
        rings = _rings([line for line, o in zip(lines, round_ones, strict=True) if not o], extent)
        _checks.count("the number of outlines", len(rings) + len(circles), 1, _MOST_HOLES + 1)
        outlines = [shapes.polygon((ring * scale).tolist()) for ring in rings]
        outlines += [
            shapes.circle(d=2 * r * scale).moved(y=x * scale, z=(y - r) * scale)
            for x, y, r in circles
        ]
        outer, *holes = sorted(outlines, key=lambda shape: -shape.area)
        with _checks.located("a region is one outline with its holes, so give each a layer"):
            return outer.without(*holes)
