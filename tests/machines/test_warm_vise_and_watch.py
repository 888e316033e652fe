"""A machine that is built after others, from what is remembered of them, is the one that a new process would build."""

from dataclasses import dataclass

import cadquery as cq
import pytest
from support.caches import use_empty_caches

import mechwright as mw
from mechwright.exporters.formats.step_product import product_of
from mechwright.measure.fingerprint import fingerprint
from mechwright.model.part import Part
from mechwright.model.placement import matrix_of
from mechwright.model.results import Worksheet
from mechwright.runtime.cache import clear_caches

CHANGES = {
    "vise": [
        {"clamp_force": 9000},
        {"jaw_height": 62},
        {"jaw_width": 200, "levels": 3},
        {"max_opening": 180},
        {"screw.thread": "Tr24x3"},
        {"screw.nut_length": 40, "threads": "plain"},
        {"drive.kind": "crank", "screw.bearing": "plain"},
    ],
    "watch": [
        {"diameter": 39},
        {"beat_rate": 21600},
        {"seconds_offset": 9.6, "train.third_pivot": 0.28},
        {"mainspring.height": 0.7, "mainspring.wind": 0.3},
        {"escapement.lock": 1.6, "escapement.draw": 13},
        {"balance.diameter": 13, "balance.pivot": 0.23},
        {"hairspring.pitch": 0.14},
    ],
}


@dataclass
class Solid:
    """Equal if the STEP files are. Fingerprints tell sooner, but differ where one location is stored twice."""

    part: Part
    shape: cq.Shape

    def __eq__(self, other):
        same = fingerprint(self.shape) == fingerprint(other.shape)
        return same or product_of(self.part, self.shape) == product_of(other.part, other.shape)


def geometry(design):
    """Every placed solid, at rest and with each joint at its end."""
    poses = [design.rest, {joint.name: joint.max for joint in design.joints}]
    found = {}
    for number, pose in enumerate(poses):
        for path, node in design.nodes.items():
            found[path, number, "place"] = matrix_of(node.local(pose)).tobytes()
        for instance in design.instances:
            found[instance.path, number, "solid"] = Solid(instance.part, instance.solid(pose))
    return found


def results(design):
    sheet = Worksheet()
    for calculation in design.calculations:
        calculation(design, sheet)
    return {id: result.value for id, result in sheet.results.items()}


@pytest.mark.parametrize(("name", "change"), [("vise", {"max_opening": 180}), ("watch", {"balance.diameter": 13})])
def test_one_change_remakes_few_parts_and_leaves_none_stale(name, change, monkeypatch):
    before, warm = mw.build(name), mw.build(name, **change)
    kept = [part for part in warm.parts.values() if any(part.solid.isSame(old.solid) for old in before.parts.values())]
    assert len(warm.parts) / 2 < len(kept) < len(warm.parts)
    expected = geometry(warm)
    assert geometry(before) != expected
    use_empty_caches(monkeypatch)
    assert geometry(mw.build(name, **change)) == expected


@pytest.mark.ranges
@pytest.mark.parametrize("name", CHANGES)
def test_a_run_of_changes_gives_the_same_solids_and_results(name):
    def outcome(change):
        design = mw.build(name, **change)
        return geometry(design), results(design)

    outcome({})
    warm = list(map(outcome, CHANGES[name]))
    for change, (solids, values) in zip(CHANGES[name], warm, strict=True):
        clear_caches()
        cold_solids, cold_values = outcome(change)
        assert solids == cold_solids, change
        assert values == pytest.approx(cold_values, rel=1e-9), change
