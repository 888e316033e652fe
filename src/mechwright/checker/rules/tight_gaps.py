"""In an assembly that states no rules, any two parts either touch or keep a least gap."""

from dataclasses import replace

import numpy as np

from mechwright.checker.engine.body import TOLERANCE_RANGE
from mechwright.checker.engine.contact_query import inverse
from mechwright.checker.engine.passes import Pair, Pass
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import verdict
from mechwright.model.results import Bound, Check, Finding, Status, figure
from mechwright.model.source import SourceRecord
from mechwright.runtime.activity import working_on

TOUCH = TOLERANCE_RANGE[1]  # mm: a smaller gap is the rounding of a file's numbers


def check_tight_gaps(scene: Scene, source: SourceRecord) -> Check:
    """A pair that touches anywhere is a contact, however near it comes elsewhere. So are the solids of one part."""
    least, grid = source.min_clearance_mm, scene.as_exported
    if least <= TOUCH:
        return verdict("clearance", [], "no least gap is asked for", None, None, "mm", Bound.AT_LEAST)
    wholes = {scene.design.node(path) for path in source.wholes}
    near = grid.near_pairs(least)
    pairs = [Pair(grid, a, b) for a, b in near if a.parent is not b.parent or a.parent not in wholes]

    def examine(pair: Pair) -> float:
        (one,) = pair.passes(least)
        with working_on(pair.step):
            return one.answer(_gap, least)

    gaps = list(scene.map("clearance", examine, pairs))
    findings = [
        Finding(f"{pair.a.path} and {pair.b.path} are {figure(gap, 'mm')} apart", (pair.a.path, pair.b.path), {}, gap)
        for gap, pair in sorted(zip(gaps, pairs, strict=True), key=lambda each: each[0])
        if 0 < gap < least
    ]
    passed = f"no gap under {figure(least, 'mm')}; pairs in contact: {gaps.count(0.0)}"
    tightest = findings[0].value if findings else None
    check = verdict("clearance", findings, passed, tightest, least, "mm", Bound.AT_LEAST)
    return replace(check, status=Status.WARN) if findings and not source.clearance_stated else check


def _gap(one: Pass, least: float) -> float:
    """Zero for parts that touch or overlap, and infinite for those that are at least `least` apart."""
    if not (meeting := one.query(0)).may_come_within(least):
        return np.inf
    a, b, matrices = meeting.a, meeting.b, meeting.matrix[None]
    if meeting.may_come_within(TOUCH) and meeting.shown_within(TOUCH):
        return 0.0
    if (gap := meeting.exact_gap()) <= TOUCH:
        return 0.0
    if gap >= least - meeting.tolerance:
        return np.inf
    # Only the nearest few faces were measured, and a part may also be buried in the other.
    doubtful = gap < 2 * meeting.error or a.may_enclose(b, matrices)[0] or b.may_enclose(a, inverse(matrices))[0]
    return 0.0 if doubtful and meeting.overlap() else gap
