"""Each part is one valid solid of positive volume."""

import cadquery as cq

from mechwright.checker.engine.body import CACHED_SOLIDS
from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import verdict
from mechwright.errors import MeasureError
from mechwright.measure.mass import volume
from mechwright.model.results import Check, Finding, figure
from mechwright.runtime.activity import working_on
from mechwright.runtime.cache import cached

# The kernel can call a solid valid and still integrate it wrongly. Its mesh is a second opinion.
VOLUME_AGREEMENT = 0.03


def check_validity(scene: Scene) -> Check:
    design = scene.design
    pose = design.pose
    solids: dict[int, tuple[str, cq.Solid, list[str]]] = {}
    for instance in design.instances:
        for solid in {id(s): s for s in (instance.part.solid, instance.solid(pose))}.values():
            solids.setdefault(id(solid), (instance.part.name, solid, []))[2].append(instance.path)
    findings = []
    for done, (name, solid, paths) in enumerate(solids.values(), start=1):
        with working_on(f"checking the part '{name}'"):
            fault = _fault(scene, name, solid)
        if fault:
            findings.append(Finding(f"{name} {fault}", tuple(paths)))
        scene.progress("meshing", done, len(solids))
    if design.source and (lost := design.source.lost_solids):
        findings.append(Finding(f"{design.source.file} defines solids that cannot be read or placed: {lost}"))
    passed = f"{len(design.parts)} parts, each one valid solid" if len(design.parts) > 1 else "1 part, one valid solid"
    return verdict("validity", findings, passed, len(findings), 0)


@cached(capacity=CACHED_SOLIDS)
def _is_valid(solid: cq.Shape) -> bool:
    return solid.isValid()


def _fault(scene: Scene, name: str, solid: cq.Shape) -> str:
    if (count := len(solid.Solids())) != 1:
        return f"is {count} solids, where a part is one"
    if not _is_valid(solid):
        return "is not a valid solid"
    if not (exact := volume(solid)) > 0:
        return f"has a volume of {figure(exact, 'mm³')}"
    try:
        mesh = scene.body(name, solid).mesh
    except MeasureError as error:
        return str(error).removeprefix(f"{name} ")
    if not mesh.closed:
        return "does not give a closed mesh"
    if abs(mesh.volume - exact) > VOLUME_AGREEMENT * exact:
        return f"has a volume of {figure(exact, 'mm³')}, but its mesh holds {figure(mesh.volume, 'mm³')}"
    return ""
