from dataclasses import replace

import cadquery as cq
import pytest

import mechwright as mw
from mechwright.model.tree import Group, Node


@pytest.fixture(scope="session")
def watch():
    return mw.build("watch")


@pytest.fixture(scope="session")
def watch_report(watch):
    return mw.check(watch)


@pytest.fixture(scope="session")
def check_only():
    """Checks a few parts of a design, with the sweeps, rules and connections that it states between them."""

    def check(design, *paths):
        design = design.with_offset(paths[0], cq.Location())
        for group in [node for node in design.root.walk() if isinstance(node, Group)]:
            group.children = {
                name: child for name, child in group.children.items() if any(i.path in paths for i in child.instances())
            }

        def among(rule):
            sides = [[side] if isinstance(side, Node) else side for side in (rule.a, rule.b)]
            return all(node.path in paths for side in sides for node in side)

        rules = {kind: list(filter(among, getattr(design, kind))) for kind in ("clearances", "engagements")}
        joined = [each for each in design.connections if all(p.path in paths for p in (*each.parts, *each.hardware))]
        return mw.check(replace(design, calculations=(), frame=None, connections=joined, **rules))

    return check
