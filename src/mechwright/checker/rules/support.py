"""Every part has a chain of contacts to the frame."""

from itertools import pairwise

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from mechwright.checker.engine.passes import Pair, Pass
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import verdict
from mechwright.measure.mass import volume
from mechwright.model.results import Check, Finding
from mechwright.runtime.activity import working_on

# A running fit counts as a contact if its gap is under both of these.
CONTACT_PER_ASSEMBLY_DIAGONAL = 0.001
CONTACT_PER_PART_DIAGONAL = 0.02
CONTACT_PER_CLEARANCE = 1.5  # in a design whose gaps were skimmed open, a gap under this counts as well


def check_support(scene: Scene) -> Check:
    design, grid = scene.design, scene.as_exported
    boxes = np.array([grid.track(instance, design.root).swept_box for instance in design.instances])
    reach = CONTACT_PER_ASSEMBLY_DIAGONAL * float(np.linalg.norm(boxes[:, 1].max(axis=0) - boxes[:, 0].min(axis=0)))
    opened = CONTACT_PER_CLEARANCE * design.profile.clearance if design.adapted else 0.0
    reach = max(reach, opened)
    clusters, near = DisjointSet(design.instances), grid.near_pairs(reach)
    for path in design.source.wholes if design.source else ():  # the solids of one part hold each other
        for a, b in pairwise(design.select(path)):
            clusters.merge(a, b)
    for connection in design.connections:  # `connections` measures those
        for a, b in pairwise(design.select(connection.parts) if connection.touches else ()):
            clusters.merge(a, b)
    for done, (a, b) in enumerate(near, start=1):
        for one in Pair(grid, a, b).passes(reach) if not clusters.connected(a, b) else ():
            gap = min(reach, CONTACT_PER_PART_DIAGONAL * min(one.a.diagonal, one.b.diagonal))
            with working_on(f"finding whether the part '{a.path}' touches '{b.path}'"):
                if one.answer(Pass.within, max(gap, opened), 0):
                    clusters.merge(a, b)
        scene.progress("support", done, len(near))
    # A running fit may be wider than that if a rule proves, with nudges, that it holds.
    for rule in design.engagements:
        sides = design.select(rule.a), design.select(rule.b)
        for a, b in grid.near_pairs(rule.greatest_gap, *sides) if rule.nudges else ():
            for one in Pair(grid, a, b).passes(rule.greatest_gap) if not clusters.connected(a, b) else ():
                if one.answer(Pass.within, rule.greatest_gap, 0):
                    clusters.merge(a, b)
    frame = design.node(design.frame or max(design.instances, key=lambda instance: volume(instance.part.solid)))
    findings = []
    for cluster in clusters.subsets():
        if frame not in cluster:
            paths = tuple(instance.path for instance in sorted(cluster, key=scene.index.__getitem__))
            held = f", with {len(paths) - 1} more that it touches," if len(paths) > 1 else ""
            findings.append(Finding(f"{paths[0]}{held} has no chain of contacts to {frame.path}", paths))
    loose = sum(len(finding.parts) for finding in findings)
    return verdict("support", findings, f"every part has a chain of contacts to {frame.path}", loose, 0)
