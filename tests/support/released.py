"""The record of what is released, in tests/released/data. A later version may add to it, and may lose nothing."""

import json
from pathlib import Path

import mechwright as mw

DATA = Path(__file__).parents[1] / "released" / "data"


def released(name):
    return json.loads((DATA / f"{name}.json").read_text(encoding="utf-8"))


def assert_keeps_released_names(target, design, outcome):
    """`outcome` is the design's report, or the worksheet of its calculations, which lacks the checker's own checks."""
    expected = released(f"targets/{target}")
    checks = [check.id for check in outcome.checks]
    found = {
        "joints": [joint.name for joint in design.joints],
        "parts": design.parts,
        "results": outcome.results,
        "calculated checks": checks,
    }
    if isinstance(outcome, mw.Report):
        found["geometric checks"] = checks
    lost = {kind: sorted(set(expected[kind]) - set(names)) for kind, names in found.items()}
    assert not any(lost.values()), f"{target} has lost {lost}"
