"""Seeded batches of random valid sections, and the checks that every solver must pass on them."""

from collections import Counter
from functools import partial

import numpy as np

import ferrolith as fl
from ferrolith import laws, shapes

SHAPES = ["rectangle", "tee", "I", "circle", "ring", "slab", "L", "star", "tube", "fibres"]
CONCRETES = ["parabola", "power", "bilinear", "polynomial", "rational", "table"]
TENSIONS = ["none", "none", "block", "brittle", "softening"]
STEELS = ["plastic", "hardening", "endless", "prestressed", "frp"]


def concrete(rng, n, kind, tension="none"):
    fc = rng.uniform(10, 60, n)
    eps_c = rng.uniform(0.0016, 0.0024, n)
    g = rng.uniform(1.25, 2.0, n)
    fct = 0.3 * fc ** (2 / 3)
    common = {
        "fc": fc,
        "eps_c": eps_c,
        "eps_cu": g * eps_c,
        "tension": {
            "none": None,
            "block": laws.TensionBlock(fct=fct, psi=rng.uniform(0, 0.6, n)),
            "brittle": laws.TensionLinear(fct=fct),
            "softening": laws.TensionLinear(fct=fct, eps_tu=rng.uniform(5e-4, 2e-3, n)),
        }[tension],
    }
    if kind == "parabola":
        uniform = eps_c if rng.random() < 0.5 else None
        return laws.ParabolaRectangle(**common, eps_cu_uniform=uniform)
    if kind == "power":
        return laws.ParabolaRectangle(**common, n=rng.uniform(1.2, 3, n))
    if kind == "bilinear":
        return laws.Bilinear(**common)
    if kind == "polynomial":
        # The trend of the DBN table: weaker concrete is more ductile.
        E = (1.1 + 0.85 * g) * fc / eps_c / 1.1
        return laws.Polynomial.fitted(**common, E=E, beta=1.25 - 0.3 * g)
    if kind == "rational":
        return laws.Rational(**common, k=g + rng.uniform(0.1, 2, n))
    strain = [-g * eps_c, -eps_c, -0.4 * eps_c, 0 * g]
    stress = [-rng.uniform(0.3, 1, n) * fc, -fc, -0.6 * fc, 0 * g]
    if tension != "none":
        strain += [fct / (1.5 * fc / eps_c)] * 2 + [0 * g + 0.002]
        stress += [fct, 0.3 * fct, 0 * g]
    return laws.Table(strain=np.stack(strain, -1), stress=np.stack(stress, -1))


def star(rng, n, radius, vertices):
    """A polygon that is star-shaped about the origin, and holds the circle of 0.35 radius."""
    turns = (np.arange(vertices)[:, None] + rng.uniform(0, 0.5, (vertices, n))) / vertices
    r = radius * rng.uniform(0.6, 1, (vertices, n))
    return list(zip(r * np.cos(2 * np.pi * turns), r * np.sin(2 * np.pi * turns), strict=True))


def outline(rng, n, kind, b, h):
    def share(low, high):
        return rng.uniform(low, high, n)

    if kind in ("rectangle", "fibres"):
        if kind == "rectangle":
            return shapes.rectangle(b=b, h=h)
        y, z = (grid.ravel() for grid in np.meshgrid(np.arange(-2, 3) / 5, np.arange(0.5, 12) / 12))
        return shapes.fibres(y=b[:, None] * y, z=h[:, None] * z, area=(b * h / 60)[:, None])
    if kind == "tee":
        return shapes.tee(b=b, h=h, b_flange=b * share(1, 5), h_flange=h * share(0.1, 0.4))
    if kind == "I":
        flanges = {"h_top": h * share(0.1, 0.3), "h_bottom": h * share(0.1, 0.3)}
        return shapes.i_beam(b=b * 0.3, h=h, b_top=b * share(1, 2), b_bottom=b, **flanges)
    if kind == "circle":
        return shapes.circle(d=h)
    if kind in ("ring", "tube"):
        return shapes.ring(d=h, d_inner=h * (share(0.3, 0.8) if kind == "ring" else 0.97))
    if kind == "slab":
        return shapes.hollow_core(b=3 * h, h=h, n=3, d=h * share(0.4, 0.7))
    if kind == "L":
        t, s = b * share(0.2, 0.6), h * share(0.2, 0.6)
        points = [(0, 0), (b, 0), (b, s), (t, s), (t, h), (0, h)]
        return shapes.polygon(points).moved(y=-b / 2)
    hole = star(rng, n, h / 6, 5)
    return shapes.polygon(star(rng, n, h / 2, 7), holes=[hole]).moved(z=h / 2)


def reinforcement(rng, n, kind, b, h, area):
    fy = rng.uniform(240, 600, n)
    eps_u = rng.uniform(0.01, 0.06, n)
    mild = laws.ElasticPlastic(
        E=200e3,
        fy=fy,
        eps_u=None if kind == "endless" else eps_u,
        fu=fy * rng.uniform(1, 1.3, n) if kind == "hardening" else None,
    )
    if kind == "frp":
        mild = laws.LinearToRupture(
            E=rng.uniform(40e3, 200e3, n), eps_u=rng.uniform(0.008, 0.02, n)
        )
    bottom = area * 10 ** rng.uniform(-3, -1.5, n)
    top = bottom * rng.choice([0, 0.2, 1], n)
    skew = b * rng.choice([0, 0, 0.1], n)
    bars = [
        fl.bar_row(n=2, start=(skew - 0.3 * b, z), end=(0.3 * b, z), area=total / 2, law=mild)
        for z, total in ((0.12 * h, bottom), (0.88 * h, top))
    ]
    if kind == "prestressed":
        strand = laws.ElasticPlastic(E=195e3, fy=1400, fu=1600, eps_u=0.03)
        tendon = {
            "area": area * rng.uniform(0, 0.004, n),
            "prestrain": rng.uniform(0.002, 0.006, n),
        }
        bars.append(fl.Bar(y=skew, z=h * rng.uniform(0.15, 0.5, n), law=strand, **tendon))
    return bars


def random_sections(seed, n):
    """A name, and a batch of `n` sections of one make-up. The seed picks the make-up too."""
    rng = np.random.default_rng(seed)
    kind = SHAPES[seed % len(SHAPES)]
    material, tension, steel = (str(rng.choice(names)) for names in (CONCRETES, TENSIONS, STEELS))
    b, h = rng.uniform(150, 800, n), rng.uniform(200, 1200, n)
    b = h if kind in ("circle", "ring", "tube", "star") else b
    shape, law = outline(rng, n, kind, b, h), concrete(rng, n, material, tension)
    regions = [fl.Region(shape, law)]
    if kind == "tube":
        core = shapes.circle(d=0.97 * h).moved(z=0.015 * h)
        wall = laws.ElasticPlastic(E=210e3, fy=355, eps_u=0.03)
        regions = [fl.Region(core, law), fl.Region(shape, wall)]
    deduct = bool(kind != "fibres" and rng.random() < 0.25)
    bars = reinforcement(rng, n, steel, b, h, regions[0].shape.area)
    name = f"{seed}: {kind}, {material}, tension {tension}, {steel}{', deducted' * deduct}"
    return name, fl.Section(regions, bars, deduct_bars=deduct)


def force_error(state, scale, depth, N=None, My=None, Mz=None):
    """How far `forces` at the state's plane is from the state's forces, and from those asked."""
    section = state.section
    extra = len(state.batch_shape) - len(section.batch_shape)
    first = (lambda a: np.moveaxis(a, -1, 0)) if extra else (lambda a: a)
    again = section.forces(*(first(getattr(state, k)) for k in ("eps0", "kappa_y", "kappa_z")))
    error = np.zeros(again.batch_shape)
    for name, asked, unit in (
        ("N", N, scale),
        ("My", My, scale * depth),
        ("Mz", Mz, scale * depth),
    ):
        for value in (first(getattr(state, name)), *([] if asked is None else [asked])):
            error = np.maximum(error, np.abs(getattr(again, name) - value) / unit)
    return np.where(first(state.ok), np.nan_to_num(error, nan=np.inf), 0)


def exercise(seed, n):
    """Runs the solvers on random loads up to the limits.

    Returns the name, some counts, the faults, and the cases in which two paths of loading end
    differently. With softening or a grazed limit they may, so those are counted, not forbidden.
    """
    name, section = random_sections(seed, n)
    rng = np.random.default_rng([seed, 1])
    gross = section.gross
    depth, scale = gross.top - gross.bottom, 30 * gross.area
    counts, faults, differences = Counter(), {}, {}

    def note(kind, what, where):
        where = np.asarray(where).reshape(-1, n).any(axis=0)
        if where.any():
            kind[what] = np.flatnonzero(where)

    fault, differs = partial(note, faults), partial(note, differences)

    def confirm(what, state, **asked):
        counts["states"] += int(np.sum(state.ok))
        stuck = (state.status == "not converged") | (state.status == "invalid")
        fault(f"{what}: not converged", stuck.T)
        fault(f"{what}: forces differ", force_error(state, scale, depth, **asked) > 1e-8)

    def sometimes(chance):
        return rng.random(n) < chance

    # Rays in every direction, with many on or next to the axes.
    N = scale * rng.uniform(-1, 0.3, n) * ~sometimes(0.15)
    M = 0.15 * scale * depth * rng.uniform(0, 1, n) ** 3 * ~(sometimes(0.1) & (N != 0))
    direction = np.where(sometimes(0.4), rng.choice([0, 90, 180], n), rng.uniform(0, 360, n))
    cos, sin = (np.round(f(np.radians(direction)), 15) for f in (np.cos, np.sin))
    used = section.utilisation(N, M * cos, M * sin)
    stands = used.governs != "prestress"
    bounded = stands & np.isfinite(used.ratio)
    ratio = np.where(bounded, used.ratio, 1)
    limit = {"N": N / ratio, "My": M * cos / ratio, "Mz": M * sin / ratio}
    limit = {key: np.where(bounded, value, 0) for key, value in limit.items()}
    confirm("utilisation", used.capacity, **limit)
    fault("utilisation: no answer", stands & ~used.ok)

    share = np.where(sometimes(0.3), 1 - 10 ** rng.uniform(-6, -2, n), rng.uniform(0, 1, n))
    load = {key: share * value for key, value in limit.items()}
    inside = section.solve(**load)
    confirm("solve", inside, **load)
    differs("solve: a load within the capacity is refused", stands & ~inside.ok)
    outside = section.solve(**{key: 1.01 * value for key, value in limit.items()})
    confirm("overload", outside)
    differs("solve: a load past the capacity is carried", bounded & outside.ok)

    force = load["N"]
    capacity = section.capacity(force, direction=direction)
    confirm("capacity", capacity, N=force, My=capacity.M * cos, Mz=capacity.M * sin)
    differs("capacity: none under a force that is carried", stands & ~capacity.ok)
    carried = load["My"] * cos + load["Mz"] * sin
    differs("capacity: under a moment that is carried", carried - 1e-3 * scale * depth > capacity.M)

    curve = section.moment_curvature(force, direction=direction, points=6)
    confirm("curve", curve, N=force)
    fault("curve: a gap", capacity.ok & ~curve.ok.T)
    differs("curve: above the capacity", capacity.M + 1e-3 * scale * depth < curve.M.T)

    e0 = depth * rng.uniform(-1, 1, n) ** 3
    column = section.eccentric_curve(e0, direction=direction, points=4)
    confirm("eccentric curve", column)
    fault("eccentric curve: a gap", stands & ~column.ok.T)
    counts["sections"] += n
    return name, counts, faults, differences


def pick(value, index):
    """The single case `index` of a section, or of any of its parts, with one batch axis."""
    if isinstance(value, tuple):
        return tuple(pick(item, index) for item in value)
    if isinstance(value, np.ndarray):
        return value[index]
    if hasattr(value, "_arguments"):
        return type(value)(**{key: pick(item, index) for key, item in value._arguments.items()})
    return value
