"""Every connection holds on the solids as they are."""

from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import verdict
from mechwright.model.results import Check, Finding
from mechwright.runtime.activity import working_on


def check_connections(scene: Scene) -> Check:
    design, findings = scene.design, []
    for done, connection in enumerate(design.connections, start=1):
        with working_on(f"checking the {connection.title}"):
            if fault := connection.fault(design):
                findings.append(Finding(fault, tuple(part.path for part in connection.parts)))
        scene.progress("connections", done, len(design.connections))
    return verdict("connections", findings, f"{len(design.connections)} connections hold", len(findings), 0)
