import ast
import gc
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from threading import Barrier
from typing import NamedTuple

import cadquery as cq
import numpy as np
import pytest
import shapely
from support.caches import use_empty_caches

import mechwright as mw
from mechwright.measure.bounds import bounds
from mechwright.measure.fingerprint import fingerprint
from mechwright.measure.mesh import mesh_solid
from mechwright.model.motion import Flexure
from mechwright.model.profile import CNC
from mechwright.runtime.cache import cached, clear_caches
from mechwright.runtime.content import NoKeyError, content_key


@dataclass(frozen=True)
class Size:
    width: float

    @cached_property
    def worked_out(self):
        return object()


@dataclass(slots=True)
class Slotted:
    width: float


class Layout:
    def __init__(self, height):
        self.height = height


class Hub(mw.Parameters):
    bore: float = mw.number(8, "mm", "The bore", 1, 20)


class Bracket(mw.Parameters):
    hub: Hub = Hub()


def counting(function=lambda *arguments, **named: object(), **options):
    """The cached function, and the list of its runs."""
    runs = []
    return cached(**options)(lambda *given, **named: runs.append(given) or function(*given, **named)), runs


def values():
    return [
        *(None, "", b"", 0, -0.0, False, 0j, 1, True, 1 + 2e-16, float("nan"), np.float32(1), range(2), range(3)),
        *((1,), [1], {1}, {1: 2}, {1: 3}, ((1,),), mw.Process.CUT, "cut"),
        *(np.zeros(4), np.zeros((2, 2)), np.zeros(4, int), np.ones(4)),
        *(mw.at(), mw.at(z=1), cq.Vector(0, 0, 1), cq.Plane.XY(), cq.Plane.XZ()),
        *(shapely.box(0, 0, 1, 1), shapely.box(0, 0, 1, 2)),
        *(mw.rod(1, 2), mw.rod(1, 3), mw.rod(1, 2).moved(mw.at(z=1)), cq.Solid(mw.rod(1, 2).wrapped.Reversed())),
        *(mw.Part("pin", mw.rod(1, length), metal) for length, metal in ((2, "S235"), (3, "S235"), (2, "brass"))),
        *(Size(1), Size(2), Slotted(1), Slotted(2), Layout(1), Layout(2)),
        *(CNC, CNC.model_copy(update={"scale": 0.5}), Bracket(), Bracket(hub={"bore": 9})),
    ]


def test_keys_are_equal_for_equal_content_and_for_nothing_else():
    keys = list(map(content_key, values()))
    assert keys == list(map(content_key, values()))
    assert len(set(keys)) == len(keys)


def test_equal_numbers_have_one_key_at_any_depth():
    assert len({content_key(Size(width)) for width in (20, 20.0, np.float64(20), np.int64(20))}) == 1
    assert content_key(Hub()) == content_key(Hub(bore=8))


def test_what_an_object_has_worked_out_is_not_in_its_key():
    size = Size(1)
    assert size.worked_out
    assert content_key(size) == content_key(Size(1))


def test_a_class_that_is_defined_again_does_not_answer_for_the_old_one():
    def defined(factor):  # as each save does under view --watch
        @dataclass(frozen=True)
        class Plate:
            width: float

            def length(self):
                return factor * self.width

        return Plate

    length = cached(lambda plate: plate.length())
    assert [length(defined(factor)(10)) for factor in (2, 3)] == [20, 30]


def test_arguments_may_be_given_by_position_by_name_or_by_default():
    @cached
    def pin(diameter, length=20, *, hard=False):
        return object()

    assert pin(6) is pin(6.0, 20) is pin(length=20.0, diameter=6) is pin(6, hard=False)
    assert pin(6) is not pin(6, hard=True)
    assert mw.cap_screw("M6", 20) is mw.cap_screw("M6", 20.0)
    with pytest.raises(TypeError, match=r"pin\(\) missing"):
        pin()


def test_a_call_with_no_key_is_made_every_time():
    (root := mw.Group("root")).group("child")
    note, runs = counting()
    unkeyed = [
        Path("outline.dxf"),
        lambda: 1,
        object(),
        root,
        np.array([object()]),
        cq.Workplane(),
        iter([]),
        (x for x in ()),
        {}.keys(),
        len,
    ]
    for value in unkeyed:
        with pytest.raises(NoKeyError):
            content_key(value)
    for value in (*unkeyed, 1, *unkeyed, 1):
        note(value)
    assert len(runs) == 2 * len(unkeyed) + 1


def test_an_argument_that_is_changed_in_place_gives_a_new_result():
    layout, height = Layout(4), cached(lambda layout: layout.height)
    assert height(layout) == 4
    layout.height += 1
    assert height(layout) == 5


def test_an_error_is_not_cached():
    inverse, runs = counting(lambda number: 1 / number)
    for _ in range(2):
        with pytest.raises(ZeroDivisionError):
            inverse(0)
    assert len(runs) == 2


def test_the_least_recently_used_go_first_and_a_giant_is_not_kept():
    text, runs = counting(lambda word: word, capacity=4, weigh=len)
    for word in ("aa", "bb", "aa", "cc", "giant"):
        assert text(word) == word
    runs.clear()
    for word in ("aa", "cc", "giant", "bb"):
        text(word)
    assert runs == [("giant",), ("bb",)]


def test_the_reset_empties_the_caches_that_it_is_given_or_all():
    first, second = counting()[0], counting()[0]
    old_first, old_second = first(), second()
    clear_caches(first)
    assert first() is not old_first
    assert second() is old_second
    script = "f = cached(lambda: object()); old = f(); clear_caches(); assert f() is not old"
    light = "assert not {'numpy', 'cadquery', 'OCP'} & set(sys.modules)"
    imports = "import sys; from mechwright.runtime.cache import cached, clear_caches"
    subprocess.run([sys.executable, "-c", f"{imports}; {script}; {light}"], check=True)


@pytest.mark.parametrize("slip", [lambda: cached(64), lambda: cached(capacity=0), lambda: clear_caches(len)])
def test_a_slip_is_refused(slip):
    with pytest.raises(mw.InputError, match="cache"):
        slip()


def test_the_cache_of_one_object_goes_with_it():
    layout = Layout(1)
    layout.double = cached(lambda factor, layout=layout: layout.height * factor)
    flexure = Flexure((), lambda: 1, lambda state: mw.rod(1, state))
    left = [weakref.ref(layout), weakref.ref(flexure), weakref.ref(flexure.at({}))]
    del layout, flexure
    gc.collect()
    assert [each() for each in left] == [None] * 3


def test_threads_that_run_one_call_at_once_get_one_object():
    together = Barrier(4)
    part = cached(lambda: (together.wait(10), object())[1])
    with ThreadPoolExecutor(4) as threads:
        assert len(set(threads.map(lambda _: part(), range(4)))) == 1


@dataclass(frozen=True)
class Held:
    content: object


class Named(NamedTuple):
    content: object


# How a result holds a value, and how to get it back.
HOLDERS = {
    "bare": (lambda value: value, lambda held: held),
    "tuple": (lambda value: (1, value), lambda held: held[1]),
    "named tuple": (Named, lambda held: held.content),
    "list in a dict": (lambda value: {"a": [value]}, lambda held: held["a"][0]),
    "dataclass": (Held, lambda held: held.content),
    "dataclass with slots": (Slotted, lambda held: held.width),
    "object": (Layout, lambda held: held.height),
}
SOLID_HOLDERS = HOLDERS | {
    "part": (lambda solid: mw.Part("pin", solid, "C45"), lambda part: part.solid),
    "part in a dataclass": (lambda solid: Held([mw.Part("pin", solid, "C45")]), lambda held: held.content[0].solid),
    "workplane": (lambda solid: cq.Workplane(obj=solid), lambda plane: plane.val()),
}


@pytest.mark.parametrize("verb", ["move", "locate"])
@pytest.mark.parametrize(("hold", "take"), SOLID_HOLDERS.values(), ids=SOLID_HOLDERS)
def test_a_solid_that_is_moved_in_place_is_not_handed_out_again(hold, take, verb):
    build, runs = counting(lambda: hold(mw.rod(1, 2)))
    build()
    for _ in range(2):
        solid = take(build())
        assert bounds(solid).low[2] == pytest.approx(0)
        getattr(solid, verb)(mw.at(z=10))
        assert bounds(solid).low[2] == pytest.approx(10)
    assert len(runs) <= 2


@pytest.mark.parametrize(("hold", "take"), HOLDERS.values(), ids=HOLDERS)
def test_an_array_that_is_changed_in_place_is_not_handed_out_again(hold, take):
    build = cached(lambda: hold(np.zeros(3)))
    for _ in range(2):
        take(build())[0] += 1
    assert take(build()).tolist() == [0, 0, 0]


def test_two_callers_do_not_share_a_container_or_a_solid_in_it():
    build = cached(lambda: [mw.rod(1, 2)])
    first, second = build(), build()
    first.pop().move(mw.at(z=10))
    assert bounds(second[0]).low[2] == pytest.approx(0)


def test_a_result_that_holds_itself_is_watched():
    def loop():
        members = [mw.rod(1, 2)]
        members.append(members)
        return members

    build = cached(loop)
    build()[0].move(mw.at(z=10))
    assert bounds(build()[0]).low[2] == pytest.approx(0)


def test_a_mesh_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        mesh_solid(mw.rod(1, 2), 0.1).vertices[0] = 0


def test_a_moved_screw_stays_moved_and_the_next_is_sound(monkeypatch):
    use_empty_caches(monkeypatch)
    moved = mw.cap_screw("M6", 20)
    before = fingerprint(moved.solid)
    moved.solid.move(mw.at(z=10))
    fresh = mw.cap_screw("M6", 20)
    assert fingerprint(fresh.solid) == before != fingerprint(moved.solid)
    assert fresh is mw.cap_screw("M6", 20)
    assert not fresh.same_as(moved)


def test_a_part_built_again_after_a_reset_is_the_same_as_the_first(monkeypatch):
    use_empty_caches(monkeypatch)
    first = mw.cap_screw("M6", 20)
    use_empty_caches(monkeypatch)
    again = mw.cap_screw("M6", 20.0)
    assert again is not first
    assert again.same_as(first)
    assert not again.same_as(mw.cap_screw("M6", 25))


def test_a_flexure_gives_one_solid_for_a_state_until_it_is_moved():
    flexure = Flexure(("length",), lambda length: length, lambda length: mw.rod(1, length))
    solid = flexure.at({"length": 2})
    assert flexure.at({"length": 2.0}) is solid
    solid.move(mw.at(z=10))
    assert bounds(flexure.at({"length": 2})).low[2] == pytest.approx(0)


def test_moving_every_solid_of_a_design_does_not_spoil_the_next_build(monkeypatch):
    use_empty_caches(monkeypatch)  # the session's designs share parts with the caches that are set aside
    design = mw.build("vise")
    before = {name: bounds(part.solid).centre for name, part in design.parts.items()}
    for part in design.parts.values():
        part.solid.move(mw.at(z=100))
    for name, part in mw.build("vise").parts.items():
        assert bounds(part.solid).centre == pytest.approx(before[name], abs=1e-6), name


def test_the_package_caches_in_no_other_way():
    others = {"cache", "lru_cache", "WeakKeyDictionary", "WeakValueDictionary", "cachetools"}
    package, found = Path(mw.__file__).parent, []
    for file in set(package.rglob("*.py")) - {package / "runtime" / "cache.py"}:
        source = file.read_text("utf-8")
        if not any(library in source for library in ("functools", "weakref", "cachetools")):
            continue
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom) and node.module in ("functools", "weakref", "cachetools"):
                names = {node.module, *(alias.name for alias in node.names)}
            elif isinstance(node, ast.Import):
                names = {alias.name for alias in node.names}
            elif isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("functools", "weakref"):
                names = {node.attr}
            else:
                continue
            found += [f"{file.relative_to(package)}: {name}" for name in names & others]
    assert found == []


def test_a_design_file_that_is_saved_again_is_not_answered_from_its_old_code(tmp_path):
    source = """
import mechwright as mw
from mechwright.runtime.cache import cached

@cached
def pin(diameter):
    return mw.Part("pin", mw.rod(diameter, {length}), "C45")

def design():
    root = mw.Group("pins")
    root.add(pin(2))
    root.add(pin(2.0), mw.at(2))
    return mw.Design("pins", root)
"""
    for length in (5, 6):
        (tmp_path / "pins.py").write_text(source.format(length=length))
        assert bounds(mw.build(tmp_path / "pins.py").part("pin").solid).size[2] == pytest.approx(length)
