from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
import shapely

from mechwright.elements.shapes import block, cut, joined, prism, rod
from mechwright.elements.wires import loop
from mechwright.errors import InputError
from mechwright.machines.vise.jaw.layout import JawLayout
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.measure.fingerprint import fingerprint
from mechwright.measure.remembered import NoKeyError, content_key, remembered
from mechwright.model.part import Part
from mechwright.model.placement import at
from mechwright.model.profile import CNC
from mechwright.model.tree import Group


def values():
    return [
        *(None, "", b"", 0, 0.0, -0.0, False, 0j, 1, 1.0, True, 1 + 2e-16, (1,), [1], {1}, {1: 2}, {1: 3}, ((1,),)),
        *(np.zeros(4), np.zeros((2, 2)), np.zeros(4, int), np.ones(4)),
        *(at(), at(z=1), cq.Vector(0, 0, 1), shapely.box(0, 0, 1, 1), shapely.box(0, 0, 1, 2)),
        *(rod(1, 2), rod(1, 3), rod(1, 2).moved(at(z=1))),
        *(Part("pin", rod(1, 2), "S235"), Part("pin", rod(1, 3), "S235"), Part("pin", rod(1, 2), "brass")),
        *(JawLayout(250, 60, 4), JawLayout(250, 61, 4), CNC, CNC.model_copy(update={"scale": 0.5})),
        *(WatchParameters(), WatchParameters(balance={"pivot": 0.2})),
    ]


def test_keys_are_equal_for_equal_content_and_for_nothing_else():
    keys = list(map(content_key, values()))
    assert keys == list(map(content_key, values()))
    assert len(set(keys)) == len(keys)


def test_what_an_object_has_worked_out_is_not_in_its_key():
    timing = Timing(18000)
    vars(timing)["curves"] = object()
    assert content_key(timing) == content_key(Timing(18000))


def test_a_call_with_no_key_is_made_every_time():
    (root := Group("root")).group("child")
    calls = []
    note = remembered(lambda value: calls.append(value))
    unkeyed = [Path("outline.dxf"), lambda: 1, object(), root, np.array([object()])]
    for value in unkeyed:
        with pytest.raises(NoKeyError):
            content_key(value)
    for value in (*unkeyed, 1, *unkeyed, 1):
        note(value)
    assert len(calls) == 2 * len(unkeyed) + 1


def test_an_argument_that_is_changed_in_place_gives_a_new_result():
    layout, height = JawLayout(250, 60, 4), remembered(capacity=2)(lambda layout: layout.holder_height)
    before = height(layout)
    layout.holder_height += 1
    assert height(layout) == before + 1


def drilled():
    return cut(block((0, 5), (0, 5), (0, 5)), rod(2, 5, (2, 2, 0)))


def test_a_boolean_is_made_once_and_its_caller_may_move_it():
    first = drilled()
    assert first.isSame(drilled())
    first.move(at(z=10))
    assert drilled().Center().z == pytest.approx(2.5)


def test_a_boolean_leaves_its_operands_as_they_were():
    blank = drilled()
    before = fingerprint(blank.copy())
    joined(blank, rod(2, 9, (2, 2, 0)), block((5 + 5e-8, 7), (0, 5), (0, 5)))
    assert fingerprint(blank.copy()) == before


def test_an_outline_gives_the_same_solid_every_time():
    corners = [(np.cos(angle), np.sin(angle)) for angle in np.linspace(0.1, 6, 41)]
    outline = [corners[0], *zip(corners[1::2], corners[2::2], strict=True)]
    solids = [prism(outline, (0, 1)) for _ in range(10)]
    assert len(set(map(fingerprint, solids))) == 1
    assert solids[0].Volume() == pytest.approx((5.9 - np.sin(5.9)) / 2)


def test_an_outline_of_one_point_is_refused():
    with pytest.raises(InputError, match="at least two"):
        loop([(1, 1), (1, 1)])
