"""The housing on its bench, the carrier on the housing, the tail plate, and the two jaws in their seats."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.vise.body import parts
from mechwright.machines.vise.body.dimensions import NUDGE, OPENING, RUNNING_ROOM, SEATED, SIDES, TO_NOSE, BodyLayout
from mechwright.machines.vise.jaw.assembly import DOWN, add_jaw
from mechwright.machines.vise.jaw.rocker import Jaw, swings
from mechwright.machines.vise.screw.dimensions import JOURNAL_FIT, JOURNAL_PLAY

SHOWN_OPENING = 0.4  # of the greatest
TRAVEL_STEP = 5.0  # mm: less than the thinnest thing that the carrier passes
COUNTERBORE_PLAY = 2.0  # on the diameter; enough for a print too


@dataclass(frozen=True)
class Body:
    """`group` stands on the bench, and `slide` moves with the carrier."""

    layout: BodyLayout
    opening: mw.Joint
    group: mw.Group
    housing: mw.Instance
    slide: mw.Group
    carrier: mw.Instance


def add_body(root: mw.Group, layout: BodyLayout) -> Body:
    widest, pose = layout.max_opening, layout.assembly_pose
    group = root.group("body")
    housing = group.add(parts.housing(layout))
    bolts = add_bench_bolts(group, layout, layout.bench_bolts, layout.boss_top)
    edge = "" if layout.drive else ", with its nose at the edge so that the crank swings clear"
    group.step(f"Stand the housing on the bench{edge}.", housing, DOWN, pose)
    group.step("Bolt it down, with a washer under each head.", bolts, DOWN, pose)

    slide = root.group("slide", motion=mw.slide(OPENING, mw.X))
    opening = slide.joint(OPENING, 0, widest, round(SHOWN_OPENING * widest), "mm", TRAVEL_STEP)
    slide.sweep("travel", opening.samples())
    carrier = slide.add(parts.carrier(layout))
    nudges = [mw.along(direction, side * NUDGE * layout.guide_play) for direction in (mw.Y, mw.Z) for side in SIDES]
    slide.engagement("T-guides", carrier, housing, SEATED + layout.guide_lift, nudges)
    slide.step("Grease the guides, and slide the carrier onto them from the tail.", carrier, TO_NOSE, pose)
    return Body(layout, opening, group, housing, slide, carrier)


def add_bench_bolts(group: mw.Group, layout: BodyLayout, places: list[mw.Point], seat_z: float) -> list[mw.Instance]:
    """Upright hexagon bolts, each on a washer that lies at `seat_z`. The bench that they hold in is not drawn."""
    size, length = layout.frame.bench_bolt.size, layout.frame.bench_bolt.length
    head_z = seat_z + mw.washer_size(size).thickness
    washers = [group.add(mw.washer(size), mw.at(x, y, seat_z)) for x, y in places]
    return [*washers, *(group.add(mw.hex_bolt(size, length), mw.at(x, y, head_z)) for x, y in places)]


def add_tail_plate(body: Body, spindle: mw.Instance) -> None:
    layout = body.layout
    frame = body.layout.frame
    group = body.group
    housing = body.housing
    plate = group.add(parts.tail_plate(layout), mw.pointing((layout.tail_x, 0, 0), mw.X, mw.Y))
    heights = (frame.foot + 2 * layout.fillet, layout.rail_bottom - 4 * frame.detail)
    seats = [(layout.tail_x + frame.tail_plate / 2, side * layout.rail_y, z) for side in SIDES for z in heights]
    counterbore = (
        mw.cap_screw_size(frame.end_screw.size).head_diameter + COUNTERBORE_PLAY - layout.profile.hole_allowance
    )
    screws = group.connect(frame.end_screw.bolted(plate, housing, seats, mw.X, counterbore=counterbore))
    group.connect(mw.RunningFit(spindle, plate, layout.spindle.pilot_diameter, JOURNAL_FIT))
    group.clearance("journals", spindle, [housing, plate], JOURNAL_PLAY / 4)
    group.clearance("nut in the housing", body.slide.find("nut"), [housing, plate], RUNNING_ROOM)
    group.clearance("carrier at the tail plate", body.carrier, plate, RUNNING_ROOM)
    group.step("Slide the tail plate over the spindle's tail.", plate, TO_NOSE, layout.assembly_pose)
    group.step("Screw it to the housing.", screws.hardware, TO_NOSE, layout.assembly_pose)


def add_jaws(root: mw.Group, body: Body) -> dict[str, Jaw]:
    """They are swept one at a time: two jaws that both swing forward may meet, as they would meet a workpiece."""
    layout, jaws = body.layout, {}
    homes = {"fixed": (root, body.housing), "moving": (body.slide, body.carrier)}
    for (name, (parent, holder)), place in zip(homes.items(), parts.jaw_places(layout), strict=True):
        jaws[name] = add_jaw(parent, name, place, layout.jaw, holder, f" of the {name} jaw", layout.assembly_pose)
        parent.sweep(f"swings of the {name} jaw", mw.through(OPENING, [layout.max_opening]), *swings(jaws[name]))
    return jaws
