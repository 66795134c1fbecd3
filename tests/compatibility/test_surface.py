"""Nothing that a release made public is removed or changed. Additions are free."""

import inspect
import json

import pytest

from tests.compatibility import surface
from tests.compatibility.records import releases


@pytest.mark.parametrize("release", releases(), ids=lambda folder: folder.name)
def test_all_of_a_release_is_still_there(release):
    old = json.loads((release / "surface.json").read_text("utf-8"))
    assert list(surface.breaks(old, surface.listing(release / "cases"))) == []


@pytest.mark.parametrize(
    ("function", "broken"),
    [
        (lambda a, b=1, *, c, d=2: 0, None),
        (lambda a, b=1, c=0, d=2, e=3: 0, None),
        (lambda a=0, b=1, *, d=2, c, e=None: 0, None),
        (lambda a, b=1, *, c: 0, "f() has lost: d"),
        (lambda a, b=5, *, c, d=2: 0, "f(): the default of b has changed"),
        (lambda a, b=1, *, c, d: 0, "f(): the default of d has changed"),
        (lambda a, *, b=1, c, d=2: 0, "f(): b has left place 2"),
        (lambda a, e=0, b=1, *, c, d=2: 0, "f(): b has left place 2"),
        (lambda a, /, b=1, *, c, d=2: 0, "f(): a cannot be named"),
        (lambda a, b=1, *, c, d=2, e: 0, "f() now needs e"),
    ],
)
def test_which_changes_of_a_signature_break_it(function, broken):
    old = {"f()": list(surface.arguments(lambda a, b=1, *, c, d=2: 0))}
    found = list(surface.breaks(old, {"f()": list(surface.arguments(function))}))
    assert found == ([broken] if broken else [])


def test_a_lost_name_breaks_and_a_new_one_does_not():
    old = {"A": [".x", ".y"], "B": []}
    assert list(surface.breaks(old, {"A": [".y", ".z", ".x"], "B": [], "C": []})) == []
    assert list(surface.breaks(old, {"A": [".x", ".y()"]})) == ["A has lost: .y", "B is gone"]


def test_everything_public_has_a_docstring():
    bare = []
    for item, name in surface.public_objects().items():
        bare += [] if item.__doc__ else [name]
        for base in item.__mro__ if inspect.isclass(item) else ():
            own = vars(base) if base.__module__.startswith("ferrolith") else {}
            described = {n: v for n, v in own.items() if n[0] != "_" and hasattr(v, "__get__")}
            bare += [f"{name}.{n}" for n, value in described.items() if not value.__doc__]
    assert bare == []
