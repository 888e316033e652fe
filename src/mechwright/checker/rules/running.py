"""In a print, the gaps between running parts have opened to the profile's clearance."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mechwright.checker.engine.body import CACHED_SOLIDS, MESHER_OVERSHOOT, Body
from mechwright.checker.engine.contact_query import ContactQuery, kernel_lock
from mechwright.checker.engine.passes import Pair
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.clearance import check_clearance
from mechwright.checker.rules.verdict import verdict
from mechwright.model.node import Instance
from mechwright.model.printed import GAP_TOLERANCE
from mechwright.model.results import Bound, Check, Finding, figure
from mechwright.model.rules import Clearance
from mechwright.runtime.activity import working_on
from mechwright.runtime.cache import cached

ID = "print.clearance"
POSES_TRIED = 5
TOUCHING = 1e-4  # mm
FINE_DEFLECTION = 1 / 40  # of the clearance: two such meshes tell a skimmed gap from a tight one
REMEDY = "printed parts would bind there; lower profile.clearance, or enlarge the design"

Refiner = Callable[[Body], Body]


def check_running_gaps(scene: Scene) -> Check:
    """Measures every stated gap of a printed part, and every fit: a pair that moves but stays near.

    Parts that are drawn touching bear on each other, and need no gap.
    """
    clearance = scene.design.profile.clearance
    if not clearance:
        return verdict(ID, [], "the profile asks for no clearance", None, None, "mm", Bound.AT_LEAST)
    least = clearance * (1 - GAP_TOLERANCE)
    rules = [opened for rule in scene.design.clearances for opened in _opened(scene, rule, least)]
    stated = check_clearance(scene, rules=rules)
    pairs = _moving_pairs(scene, 2 * clearance)
    answers: dict[object, float | None] = {}

    @cached(capacity=CACHED_SOLIDS, key=lambda body: body, shared=True)
    def refined(body: Body) -> Body:
        return _refined(body, FINE_DEFLECTION * clearance)

    def examine(sweeps: list[Pair]) -> float | None:
        with working_on(sweeps[0].step):
            return _fit_gap(sweeps, least, answers, refined)

    gaps = scene.map("running gaps", examine, list(pairs.values()))
    fits = {pair: gap for pair, gap in zip(pairs, gaps, strict=True) if gap is not None}
    named = {frozenset(finding.parts) for finding in stated.findings}
    findings = [*stated.findings] + [
        Finding(
            f"{a.path} runs {figure(gap, 'mm')} from {b.path}, where {figure(clearance, 'mm')} is the least ({REMEDY})",
            (a.path, b.path),
            value=gap,
        )
        for (a, b), gap in fits.items()
        if frozenset((a.path, b.path)) not in named
    ]
    findings.sort(key=lambda finding: finding.value or 0.0)
    tightest = findings[0].value if findings else stated.value
    counts = f"{len(rules)} stated gaps and {len(pairs)} moving pairs keep the clearance, or bear on each other"
    passed = counts if rules or pairs else "no printed part runs against another part"
    return verdict(ID, findings, passed, tightest, None if tightest is None else least, "mm", Bound.AT_LEAST)


def _opened(scene: Scene, rule: Clearance, least: float) -> list[Clearance]:
    """The rule at the printer's clearance, for the pairs with a printed part in them."""
    a, b = scene.design.select(rule.a), scene.design.select(rule.b)
    bought_a, printed_a = ([one for one in a if one.part.bought is bought] for bought in (True, False))
    sides = (printed_a, b), (bought_a, [one for one in b if not one.part.bought])
    return [
        replace(rule, a=ours, b=theirs, least_gap=least, remedy=REMEDY) for ours, theirs in sides if ours and theirs
    ]


def _moving_pairs(scene: Scene, reach: float) -> dict[tuple[Instance, Instance], list[Pair]]:
    """Rigid pairs with a printed part, each with the sweeps that move it."""
    pairs: dict[tuple[Instance, Instance], list[Pair]] = {}
    for grid in scene.grids:
        for a, b in grid.near_pairs(reach, moving=True):
            if not (a.flexure or b.flexure or (a.part.bought and b.part.bought)):
                pairs.setdefault((a, b), []).append(Pair(grid, a, b))
    return pairs


def _fit_gap(sweeps: list[Pair], least: float, answers: dict[object, float | None], refined: Refiner) -> float | None:
    """The gap of a pair that stays under `least` all through some sweep, and never touches in it."""
    for pair in sweeps:
        passes = pair.passes(least)
        if len(passes) != 1 or len(passes[0].poses) < pair.size or len(passes[0].matrices) < 2:
            continue
        one = passes[0]
        if one.key not in answers:
            tried = np.unique(np.linspace(0, len(one.matrices) - 1, POSES_TRIED).round().astype(int))
            answers[one.key] = _tight_gap([one.query(placement) for placement in tried], least, refined)
        if answers[one.key] is not None:
            return answers[one.key]
    return None


def _tight_gap(meetings: list[ContactQuery], least: float, refined: Refiner) -> float | None:
    """The first gap, if all are under `least` and none is a touch.

    The meshes speak first, for every placement: the kernel takes seconds over a face with a wheel's teeth round it.
    """
    if not all(meeting.may_come_within(least) for meeting in meetings):
        return None
    if any(meeting.shown_within(TOUCHING) for meeting in meetings):
        return None
    doubtful = [meeting for meeting in meetings if not meeting.shown_within(least)]
    finer = [ContactQuery(refined(meeting.a), refined(meeting.b), meeting.matrix) for meeting in doubtful]
    if not all(meeting.may_come_within(least) for meeting in finer):
        return None
    tight = all(meeting.within(least) for meeting in finer) and not any(each.within(TOUCHING) for each in meetings)
    return meetings[0].exact_gap() if tight else None


def _refined(body: Body, deflection: float) -> Body:
    """A thread is left as it is, since its mesh would cost more than its exact faces."""
    if body.error <= MESHER_OVERSHOOT * deflection or any(face.geomType() == "BSPLINE" for face in body.faces):
        return body
    with kernel_lock:
        return Body(body.solid.copy(), deflection=deflection)
