"""The assembly's sheets. Every item gets one balloon, on a sheet where it can be seen.

The first sheet shows the whole. Each later one shows the items of one sub-assembly that still lack a balloon, with
the rest of it in grey, as if that were glass.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.ndimage import distance_transform_cdt, find_objects
from scipy.optimize import linear_sum_assignment

from mechwright.exporters.drawings.frame import COLUMN, FIELD, Table, add_tables
from mechwright.exporters.drawings.lines import PIXELS, Projection, Wireframe, wireframe
from mechwright.exporters.drawings.paper import FINE, GHOST, Box, Page, Text, figure
from mechwright.exporters.drawings.views import ISOMETRIC, View, filling_scale, view_in
from mechwright.model.design import Design
from mechwright.model.node import Instance, Node
from mechwright.model.placement import matrix_of
from mechwright.model.report import PartRecord
from mechwright.model.tree import Group
from mechwright.runtime.activity import still_working, working_on

RADIUS = 4.0  # mm, of a balloon
PITCH = 10.0  # mm between balloons
STAND_OFF = 10.0  # mm from the view to the balloons
ROOM = FIELD.grown(-(STAND_OFF + RADIUS + 6))
MOST_BALLOONS = 36
LEAST_SEEN = 6.0  # mm² of paper, for a balloon on the first sheet
WIDTHS = (10, 42, 10, 58)  # mm, of the list's columns
HEAD = ("Item", "Part", "Qty", "Material, or what to buy")

Bodies = Mapping[Instance, tuple[Wireframe, np.ndarray]]


def draw_assembly(design: Design, records: Sequence[PartRecord]) -> list[tuple[Page, str]]:
    """Each page with its subject. Items are numbered in the order of `records`."""
    items = {record.name: number for number, record in enumerate(records, start=1)}
    bodies = {}
    for instance in design.instances:
        with working_on(f"drawing the part '{instance.part.name}' in the assembly"):
            bodies[instance] = wireframe(instance.solid(design.pose)), matrix_of(design.location(instance))
    sheets: list[tuple[Page, str]] = []
    sheet_of: dict[str, int] = {}
    while missing := [instance for instance in bodies if instance.part.name not in sheet_of]:
        still_working()
        group = _next_group(design.root, missing) if sheets else design.root
        members = group.instances()
        shown = [instance for instance in members if instance.part.name not in sheet_of]
        points = np.concatenate([_points(*bodies[instance]) for instance in members])
        scale = filling_scale(ISOMETRIC, points, ROOM)
        view = view_in(ISOMETRIC, scale, points, ((ROOM.left + ROOM.right) / 2, (ROOM.bottom + ROOM.top) / 2))
        page, projection = Page(), _project(bodies, shown, view)
        page.strokes[FINE] += projection.visible()
        if len(shown) < len(members):
            page.strokes[GHOST] += _project(bodies, members, view).visible()
        anchors = _anchors(projection, shown, 0.0 if sheets else LEAST_SEEN)
        _add_balloons(page, view.box, {items[name]: anchor for name, anchor in anchors.items()})
        sheet_of |= dict.fromkeys(anchors, len(sheets) + 1)

        size = " × ".join(figure(length, 1) for length in np.ptp(points, axis=0))
        notes = [
            [f"Isometric, not to scale. Overall size in X, Y and Z: {size}."],
            ["Quantities are for the whole design."],
        ]
        notes += [["Parts in grey have their balloons on earlier sheets."]] * (len(shown) < len(members))
        rows = [_row(items[record.name], record) for record in records if record.name in anchors]
        tables = [Table("Items on this sheet", WIDTHS, rows, HEAD), Table("Notes", [COLUMN], notes)]
        subject = design.name if group is design.root else f"{design.name}: {group.path}"
        sheets += [(each, subject) for each in add_tables(page, tables)]
    if len(sheets) > 1:
        rows = [(*_row(items[record.name], record), str(sheet_of[record.name])) for record in records]
        listing = Table("Bill of materials", (10, 40, 10, 49, 11), rows, (*HEAD, "Sheet"))
        sheets += [(page, design.name) for page in add_tables(None, [listing])]
    return sheets


def _row(item: int, record: PartRecord) -> tuple[str, ...]:
    return str(item), record.name, str(record.quantity), (record.bought and record.designation) or record.material


def _points(frame: Wireframe, matrix: np.ndarray) -> np.ndarray:
    return frame.mesh.vertices @ matrix[:3, :3].T + matrix[:3, 3]


def _project(bodies: Bodies, instances: Sequence[Instance], view: View) -> Projection:
    return Projection([(bodies[instance][0], view.matrix @ bodies[instance][1]) for instance in instances])


def _next_group(root: Group, missing: Sequence[Instance]) -> Node:
    """Of the top sub-assemblies, that with the most kinds of missing part; or the least group in it that has them."""

    def kinds(node: Node) -> set[str]:
        return {instance.part.name for instance in missing if node in instance.lineage}

    groups = [child for child in root.children.values() if isinstance(child, Group)]
    best = max(groups, key=lambda group: len(kinds(group)), default=root)
    if not (wanted := kinds(best)):
        return root
    holders = [node for node in best.walk() if isinstance(node, Group) and kinds(node) == wanted]
    return min(holders, key=lambda group: len(group.instances()))


def _anchors(projection: Projection, shown: Sequence[Instance], least: float) -> dict[str, np.ndarray]:
    """A point well inside what is seen of each part, for those of which most is seen. There is always one."""
    owner = projection.owner + 1
    areas, windows = np.bincount(owner.ravel(), minlength=len(shown) + 1)[1:], find_objects(owner, len(shown))
    anchors: dict[str, np.ndarray] = {}
    for index in np.argsort(-areas, kind="stable"):
        if areas[index] <= least * PIXELS**2 or len(anchors) == MOST_BALLOONS:
            break
        if (name := shown[index].part.name) not in anchors:
            rows, columns = windows[index]
            inside = distance_transform_cdt(np.pad(owner[rows, columns] == index + 1, 1))
            row, column = np.unravel_index(inside.argmax(), inside.shape)
            anchors[name] = projection.on_paper(np.array([columns.start + column, rows.start + row]) - 0.5)
    return anchors or {shown[0].part.name: projection.on_paper(projection.points[0][0, :2])}


def _add_balloons(page: Page, view: Box, anchors: Mapping[int, np.ndarray]) -> None:
    """On a ring round the view. The leaders are as short in sum as can be, so that no two cross."""
    ring = view.grown(STAND_OFF)
    while len(places := _ring(ring)) < 1.3 * len(anchors):
        ring = ring.grown(PITCH / 2)
        ring = Box(*np.clip(ring, ROOM.grown(STAND_OFF)[:2] * 2, ROOM.grown(STAND_OFF)[2:] * 2))
    distances = np.linalg.norm(np.array(list(anchors.values()))[:, None] - places, axis=2)
    for (item, anchor), centre in zip(anchors.items(), places[linear_sum_assignment(distances)[1]], strict=True):
        page.circle(centre, RADIUS, FINE)
        page.line(anchor, centre + RADIUS * (anchor - centre) / np.linalg.norm(anchor - centre))
        page.dot(anchor, 0.5)
        page.texts.append(Text(str(item), centre[0], centre[1], align=0.5, size=3.3, bold=True))


def _ring(box: Box) -> np.ndarray:
    corners = np.array([box[:2], (box.right, box.bottom), box[2:], (box.left, box.top)])
    sides = zip(corners, np.roll(corners, -1, axis=0), strict=True)
    return np.concatenate([np.linspace(a, b, int(np.linalg.norm(b - a) / PITCH), endpoint=False) for a, b in sides])
