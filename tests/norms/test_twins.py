"""What the functions that take a section have in common."""

import inspect

import numpy as np
import pytest

import ferrolith as fl
from ferrolith import InputError
from ferrolith.norms import dstu, ec2, snb, snip

TWINS = [
    getattr(norm, name)
    for norm in (dstu, ec2, snb, snip)
    for name in norm.__all__
    if name.endswith("_of")
]
C30 = {"Ecm": 33e3, "fct_eff": 2.9}


@pytest.mark.parametrize("function", TWINS, ids=lambda f: f"{f.__module__}.{f.__name__}")
def test_a_misspelt_keyword_is_named(function, beam):
    with pytest.raises(InputError) as caught:
        function(beam(), concret="C30/37")
    expected = f"{function.__name__} has no argument 'concret'; did you mean 'concrete'?"
    assert str(caught.value) == expected


def test_an_unknown_keyword_lists_the_known_and_a_missing_one_is_named(beam):
    with pytest.raises(InputError, match=r"no argument 'zzz'; it takes section, N, .*exposure"):
        ec2.crack_width_of(beam(), zzz=1)
    with pytest.raises(InputError, match="lap_of needs lapped, good_bond too"):
        ec2.lap_of(beam(), 0, My=1e8, fck=30)


def test_the_signature_has_what_is_passed_on_and_not_what_is_supplied(beam):
    parameters = inspect.signature(ec2.anchorage_of).parameters
    assert {"good_bond", "cd", "override"} <= parameters.keys()
    assert not {"sigma_sd", "others"} & parameters.keys()
    found = ec2.anchorage_of(beam(), 0, My=1e8, fck=30, good_bond=True, cd=None)
    assert found.values["cd"] == pytest.approx((200 / 3 - 20) / 2)


def test_a_light_bar_near_the_face_does_not_set_the_cover(beam, steel):
    """With its 16 mm in (7.11) the width would fall by a third, for 4% more steel."""
    light = fl.Bar(z=20, diameter=8, law=steel)
    alone = ec2.crack_width_of(beam(), My=1e8, **C30)
    found = ec2.crack_width_of(beam(more=[light]), My=1e8, **C30)
    assert found.values["c"] == pytest.approx(40)
    assert found.wk == pytest.approx(alone.wk, rel=0.15)


def test_the_cover_is_that_of_the_outer_quarter_of_the_steel(beam, steel):
    """Beside 1257 mm2, an outer bar is a quarter of the steel from 419 mm2."""
    outer = fl.Bar(z=30, area=np.array([0, 410, 430])[:, None], diameter=20, law=steel)
    found = ec2.crack_width_of(beam(more=[outer]), My=[1e8, 1e8, -1e5], Mz=[0, 2e6, 0], **C30)
    assert found.values["c"][:, :2] == pytest.approx(np.array([[40, 40], [40, 40], [20, 20]]))
