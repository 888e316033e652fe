"""Warns of parts that will not print well: thin walls, parts that outgrow the bed, and overhangs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mechwright.checker.engine.scene import Scene
from mechwright.checker.engine.walls import thinnest_wall
from mechwright.checker.rules.verdict import verdict
from mechwright.measure.position import STEEPEST_OVERHANG, print_position
from mechwright.model.design import Design
from mechwright.model.report import PrintRecord
from mechwright.model.results import Bound, Check, Finding, Status, figure
from mechwright.runtime.activity import working_on

OVERHANG_ALLOWED = 100.0  # mm² a part: the roofs of a few small holes, which a printer bridges


def print_records(scene: Scene) -> dict[str, PrintRecord]:
    """How each made part lies on the bed, if the design is to be printed."""
    profile, records = scene.design.profile, {}
    made = [part for part in scene.design.parts.values() if profile.printed and not part.bought]
    for done, part in enumerate(made, start=1):
        body = scene.body(part.name, part.solid)
        with working_on(f"laying the part '{part.name}' on the bed"):
            position, wall = print_position(body.mesh, profile.bed), thinnest_wall(body, profile.thinnest_wall)
        records[part.name] = PrintRecord(
            rotation=tuple(map(tuple, (position.rotation + 0.0).tolist())),
            size_mm=position.size,
            bed_fill=position.fill,
            foot_mm2=position.foot,
            overhang_mm2=position.overhang,
            thin_wall_mm=wall.thickness if wall else None,
            thin_wall_at_mm=wall.place if wall else None,
        )
        scene.progress("laying parts on the bed", done, len(made))
    return records


def check_printing(design: Design, records: Mapping[str, PrintRecord]) -> list[Check]:
    return [rule(design, records) for rule in (_walls, _bed, _overhangs) if records]


def _walls(design: Design, records: Mapping[str, PrintRecord]) -> Check:
    limit = design.profile.thinnest_wall
    thin = sorted((each.thin_wall_mm, name) for name, each in records.items() if each.thin_wall_mm is not None)
    findings = []
    for thickness, name in thin:
        place = ", ".join(f"{round(along, 1) + 0.0:g}" for along in records[name].thin_wall_at_mm or ())
        fault = f"is {figure(thickness, 'mm')} thick at ({place}), under profile.thinnest_wall = {limit:g}"
        findings.append(_finding(design, name, fault, thickness))
    passed = f"no wall is thinner than {limit:g} mm"
    return _warning(verdict("print.wall", findings, passed, thin[0][0] if thin else None, limit, "mm", Bound.AT_LEAST))


def _bed(design: Design, records: Mapping[str, PrintRecord]) -> Check:
    bed = _sizes(design.profile.bed)
    ranked = sorted(records.items(), key=lambda each: -each[1].bed_fill)
    findings = [
        _finding(design, name, f"needs {_sizes(each.size_mm)}, where profile.bed is {bed}", 100 * each.bed_fill)
        for name, each in ranked
        if each.bed_fill > 1
    ]
    name, largest = ranked[0]
    passed = f"every part fits {bed}; {name} comes nearest, with {_sizes(largest.size_mm)}"
    return _warning(verdict("print.bed", findings, passed, 100 * largest.bed_fill, 100, "%"))


def _overhangs(design: Design, records: Mapping[str, PrintRecord]) -> Check:
    ranked = sorted(((each.overhang_mm2, name) for name, each in records.items()), reverse=True)
    steep = f"overhang beyond {STEEPEST_OVERHANG:g}°"
    findings = [
        _finding(design, name, f"has {figure(area, 'mm²')} of {steep} and may need support", area)
        for area, name in ranked
        if area > OVERHANG_ALLOWED
    ]
    passed = f"no part has more than {figure(OVERHANG_ALLOWED, 'mm²')} of {steep}"
    return _warning(verdict("print.overhang", findings, passed, ranked[0][0], OVERHANG_ALLOWED, "mm²"))


def _finding(design: Design, name: str, fault: str, value: float) -> Finding:
    paths = tuple(instance.path for instance in design.instances if instance.part.name == name)
    return Finding(f"{name} {fault}", paths, value=value)


def _warning(check: Check) -> Check:
    return replace(check, status=Status.WARN) if check.findings else check


def _sizes(sizes: Sequence[float]) -> str:
    return " × ".join(f"{size:.4g}" for size in sizes) + " mm"
