"""Every connection holds on the solids as they are."""

from mechwright.checker.engine.scene import Scene
from mechwright.checker.rules.verdict import verdict
from mechwright.model.design import Design
from mechwright.model.report import ConnectionRecord
from mechwright.model.results import Check, Finding, Worksheet
from mechwright.runtime.activity import working_on


def check_connections(scene: Scene) -> Check:
    design, findings = scene.design, []
    for done, connection in enumerate(design.connections, start=1):
        with working_on(f"checking the {connection.title}"):
            if fault := connection.fault(design):
                findings.append(Finding(fault, tuple(part.path for part in connection.parts)))
        scene.progress("connections", done, len(design.connections))
    return verdict("connections", findings, f"{len(design.connections)} connections hold", len(findings), 0)


def connection_records(design: Design, sheet: Worksheet) -> tuple[ConnectionRecord, ...]:
    return tuple(
        ConnectionRecord(
            kind=connection.kind,
            parts=tuple(part.path for part in connection.parts),
            hardware=tuple(piece.path for piece in connection.hardware),
            passes=tuple(sorted(map(str, connection.passes))),
            rated=tuple(id for id, rated in sheet.ratings.items() if rated is connection),
        )
        for connection in design.connections
    )
