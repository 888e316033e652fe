"""Weakens the parts of a design, to show that its limits come from their present materials."""

import re
from dataclasses import replace

WEAK = "putty"
WEAKENING = 1e-3


def weakened(part):
    """As heavy and as stiff as it was, so that no load changes."""
    old = part.material
    strengths = {name: WEAKENING * getattr(old, name) for name in ("yield_strength", "tensile_strength")}
    return replace(part, material=replace(old, name=WEAK, **strengths))


def checks_that_follow(design, names=None):
    """For each part in turn, or each of `names`: the ids of the checks whose limit or status changes when it is weak.

    It runs the calculations once for each part.
    """
    before = _checks(design)
    found = {}
    for name in design.parts if names is None else names:
        after = _checks(design.with_parts({name: weakened(design.part(name))}))
        found[name] = {id for id, check in before.items() if _verdict(check) != _verdict(after.get(id))}
    return found


def assert_limits_follow_materials(design):
    """With every part weak at once, each limit in MPa has fallen, and no limit's source names an old material."""
    before = _checks(design)
    after = _checks(design.with_parts({name: weakened(part) for name, part in design.parts.items()}))
    stresses = [id for id, check in before.items() if check.unit == "MPa"]
    assert stresses
    unmoved = [id for id in stresses if id not in after or not abs(after[id].limit) < abs(before[id].limit)]
    assert not unmoved, f"these limits ignore the material: {unmoved}"
    old = "|".join(re.escape(part.material.name) for part in design.parts.values())
    stale = {id: check.limit_source for id, check in after.items() if re.search(rf"\b(?:{old})\b", check.limit_source)}
    assert not stale, f"these sources name an old material: {stale}"


def _checks(design):
    checks = design.calculate().checks
    stopped = [check.message for check in checks if check.id == "calculation"]
    assert not stopped, stopped
    return {check.id: check for check in checks}


def _verdict(check):
    return check and (check.status, check.limit and float(f"{check.limit:.9g}"))
