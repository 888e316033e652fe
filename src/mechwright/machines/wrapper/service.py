"""Calculations across the machine: what the slides weigh, and whether the load has room and is reached."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from trimesh.intersections import slice_faces_plane

import mechwright as mw
from mechwright.machines.wrapper.carriage.assembly import CarriageRig
from mechwright.machines.wrapper.lift.assembly import LiftRig
from mechwright.machines.wrapper.lift.sizing import LEAST_FORCE
from mechwright.machines.wrapper.lift.strength import check_lift
from mechwright.machines.wrapper.mast.strength import check_mast
from mechwright.machines.wrapper.parameters import LoadParameters, WrapperParameters
from mechwright.machines.wrapper.top.assembly import TopRig
from mechwright.machines.wrapper.turntable.assembly import TurntableRig
from mechwright.measure.mesh import mesh_solid

LOAD_GAP = 25.0
DEFLECTION = 0.2  # mm, of the meshes that the gap to the load is read from
MISPLACED = "The slide's travel does not suit load.height."


@dataclass(frozen=True)
class Members:
    turntable: TurntableRig
    lift: LiftRig
    carriage: CarriageRig
    top: TopRig


def check_lifting(members: Members, parameters: WrapperParameters, design: mw.Design, sheet: mw.Worksheet) -> None:
    """Follows the top carrier's calculation, whose `spring.force` it reads."""
    weights, masses = [], {}
    for drive in members.lift.drives:
        found = mw.mass_of(design, drive.moving)
        title = f"Mass of the {drive.joint} slide with all that it carries"
        masses[drive.joint] = sheet.result(
            f"{drive.joint}.mass", title, found.mass, "kg", "m", m=mw.measured(found.mass, "kg")
        )
        weights.append((mw.GRAVITY * found.mass, found.centre))
    push = sheet.results["spring.force"]
    force = sheet.result(
        "screw.force",
        "Axial force that each screw is rated for",
        max(LEAST_FORCE, push.value, *(weight for weight, _ in weights)),
        "N",
        "max(F0, Fs, g mc, g mp)",
        g=mw.catalogue(mw.GRAVITY, "m/s²"),
        F0=mw.catalogue(LEAST_FORCE, "N"),
        Fs=push.quantity,
        mc=masses["carriage"].quantity,
        mp=masses["press"].quantity,
    )
    check_lift(members.lift, parameters, design, sheet, force.quantity)
    pressing = [*weights, (-push.value, mw.bounds(design.placed(members.top.tool)).centre)]
    check_mast(members.lift.mast, design, sheet, (weights, pressing), parameters.film.tension)


def check_load_space(members: Members, load: LoadParameters, design: mw.Design, sheet: mw.Worksheet) -> None:
    """The load is the cylinder that it sweeps in one turn."""
    table = mw.bounds(design.placed(members.turntable.table, table=0))
    surface, diameter = float(table.high[2]), mw.parameter(load.diameter, "mm")
    overhang = sheet.result(
        "load.overhang",
        "Overhang of the load past the table's rim",
        (load.diameter - table.size[0]) / 2,
        "mm",
        "(d − D) / 2",
        d=diameter,
        D=mw.measured(table.size[0], "mm"),
    )
    sheet.at_most(overhang, DEFLECTION, "Raise table.diameter, or lower load.diameter.")

    raised = {name: design.joint(name).max for name in ("carriage", "press")}
    film = mw.bounds(design.placed(members.carriage.roll, **raised)).high[2] - surface
    title = "Height that the film's upper edge reaches"
    sheet.at_least(
        sheet.result("film.reach", title, film, "mm", "h", h=mw.measured(film, "mm")), load.height, MISPLACED
    )
    lowest = (
        min(mw.bounds(design.placed(part, **raised)).low[2] for part in design.select(members.top.turning)) - surface
    )
    title = "Height of the tallest load that passes under the top tool"
    reach = sheet.result("press.reach", title, lowest, "mm", "h", h=mw.measured(lowest, "mm"))
    sheet.at_least(reach, load.height, MISPLACED)

    # The slides move straight up, so the carriage counts at any height and the press as it lies on the load.
    pose = {"carriage": design.joint("carriage").min, "press": load.height}
    with_the_load = {*design.select([members.turntable.turning, members.top.turning])}
    rising = set(design.select(members.lift.carriage.moving))
    spans = {
        part: (-math.inf, math.inf) if part in rising else (surface, surface + load.height)
        for part in design.instances
        if part not in with_the_load
    }
    radius, nearest = _nearest_to_the_axis(design, pose, spans)
    gap = sheet.result(
        "load.clearance",
        f"Gap between the turning load and {nearest}",
        radius - load.diameter / 2,
        "mm",
        "r − d / 2",
        r=mw.measured(radius, "mm"),
        d=diameter,
    )
    sheet.at_least(gap, LOAD_GAP, "Lower load.diameter, or raise table.diameter.")


def _nearest_to_the_axis(
    design: mw.Design, pose: mw.Pose, spans: dict[mw.Instance, tuple[float, float]]
) -> tuple[float, str]:
    """The least radius that any part has between its two heights, and that part. Only near parts are meshed."""
    axis, candidates = shapely.Point(0, 0), []
    for part, (low, high) in spans.items():
        own, frame = mw.bounds(design.part(part.part.name).solid), mw.matrix_of(design.location(part, **pose))
        centre, half = frame[:3, :3] @ own.centre + frame[:3, 3], np.abs(frame[:3, :3]) @ own.size / 2
        if centre[2] + half[2] > low and centre[2] - half[2] < high:
            candidates.append((float(np.linalg.norm(np.maximum(np.abs(centre[:2]) - half[:2], 0))), part, frame))
    least, nearest = math.inf, ""
    for bound, part, frame in sorted(candidates, key=lambda candidate: candidate[0]):
        if bound >= least:
            break
        mesh, (low, high) = mesh_solid(design.part(part.part.name).solid, DEFLECTION), spans[part]
        facets = _between(mesh.vertices @ frame[:3, :3].T + frame[:3, 3], mesh.triangles, low, high)
        shadows = shapely.convex_hull(shapely.multipoints(facets[..., :2]))
        least, nearest = min(
            (least, nearest), (float(shapely.distance(axis, shadows).min(initial=math.inf)), part.path)
        )
    return least, nearest


def _between(vertices: np.ndarray, triangles: np.ndarray, low: float, high: float) -> np.ndarray:
    """The corners of each facet, cut off at the two heights."""
    for height, kept in ((low, 1.0), (high, -1.0)):
        if math.isfinite(height):
            vertices, triangles, _ = slice_faces_plane(
                vertices, triangles, np.array([0, 0, kept]), np.array([0, 0, height])
            )
    return vertices[triangles]
