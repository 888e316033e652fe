"""A machine that is rebuilt after a change, from what the process remembers, equals one that is built afresh."""

import pytest

import mechwright as mw
from mechwright.measure.fingerprint import fingerprint
from mechwright.model.placement import matrix_of
from mechwright.runtime.cache import clear_caches

# A run changes these one after another. They shape different parts, so no later change hides a stale part.
RUNS = [
    ("chair", {"base.root_depth": 45, "linkage.main_lever": 225, "back.lumbar_travel": 60, "arms.swivel": 25}),
    ("chair", {"base.legs": 6, "housing.wall": 4, "seat.slots": 4, "back.height": 700, "arms.travel": 70}),
    ("chair", {"user_mass": 100, "tension.spring.wire": 6.5, "seat.frame_depth": 23, "linkage.main_depth": 75}),
    ("wrapper", {"load.height": 2000, "table.thickness": 25, "drive.centre_distance": 1800, "top_tool": "arm"}),
    ("wrapper", {"table.diameter": 1500, "screw.thread": "Tr40x7", "film.width": 450, "load.mass": 1000}),
]


def nested(values):
    tables = {}
    for key, value in values.items():
        *path, name = key.split(".")
        table = tables
        for step in path:
            table = table.setdefault(step, {})
        table[name] = value
    return tables


def contents(kind, values):
    design = mw.build(kind, **nested(values))
    sheet = design.calculate()
    assert "calculation" not in {check.id for check in sheet.checks}
    found = {f"result {id}": result.value for id, result in sheet.results.items()}
    for name, part in design.parts.items():
        found[f"part {name}"] = fingerprint(part.solid), part.fits, part.designation, part.stock, part.forms
    for each in design.instances:
        found[each.path] = fingerprint(each.solid(design.pose)), matrix_of(design.location(each)).tolist()
    return found


def require_the_same_afresh(kind, changes):
    values, warm = {}, contents(kind, {})
    for key, value in changes.items():
        values[key] = value
        before, warm = warm, contents(kind, values)
        assert warm != before, key
    clear_caches()
    assert warm == contents(kind, values)


def test_the_chairs_base():
    require_the_same_afresh("chair-base", {"wall": 5})


@pytest.mark.ranges
@pytest.mark.parametrize(("kind", "changes"), RUNS)
def test_a_whole_machine(kind, changes):
    require_the_same_afresh(kind, changes)


@pytest.mark.ranges
@pytest.mark.parametrize(
    ("kind", "change", "rebuilt"),
    [
        ("chair", {"back.lumbar_travel": 60}, {"back-frame", "lumbar-rail"}),
        ("wrapper", {"film.roll_diameter": 280}, {"film-roll"}),
    ],
)
def test_a_local_change_leaves_the_other_parts_their_fingerprints(kind, change, rebuilt):
    before, after = (mw.build(kind, **nested(values)).parts for values in ({}, change))
    assert {name for name in before if fingerprint(before[name].solid) != fingerprint(after[name].solid)} == rebuilt
