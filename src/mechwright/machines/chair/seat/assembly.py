"""Places the carrier, and the seat on its guides and latches."""

from dataclasses import dataclass
from functools import partial

import mechwright as mw
from mechwright.machines.chair.seat import dimensions as size
from mechwright.machines.chair.seat import parts
from mechwright.machines.chair.seat.carrier import carrier
from mechwright.machines.chair.seat.parameters import SeatParameters
from mechwright.machines.chair.seat.strength import seat_strength
from mechwright.machines.chair.upholstery import BLACK, GRAPHITE, POLISHED, SIDES, TEAL, Rig, small_spring

NUDGE = 2 * size.PLAY
FRAME_GAP, MESH_GAP = 1.0, 15.0  # the mesh sags under the sitter


@dataclass(frozen=True)
class SeatRig(Rig):
    """`carrier` is tapped at B and C."""

    carrier: mw.Instance


def add_seat(parent: mw.Group, seat: SeatParameters, c: mw.Point, user_mass: float) -> SeatRig:
    """`parent` stands in the seat frame, and `c` is the secondary levers' pivot in it."""
    stops = size.slide_stops(seat)
    joint = mw.Joint("seat_slide", 0, stops[-1], 0, "mm", stops=stops)
    fixed, sliding = parent.group("carrier"), parent.group("pan", motion=mw.slide(joint.name, mw.X, -1))
    bore = (mw.Fit("latch bores", size.LATCH_BORE, "H11"),)
    cast = mw.Part("seat-carrier", carrier(c, seat.beam_depth), mw.material("AlSi9Mg"), mw.Process.CAST, POLISHED, bore)
    casting = fixed.add(cast)
    frame = sliding.add(mw.Part("seat-frame", parts.frame(seat), mw.material("ABS"), mw.Process.MOULDED, GRAPHITE))
    mesh = sliding.add(mw.Part("seat-mesh", parts.mesh(), mw.material("Hytrel"), mw.Process.MOULDED, TEAL))
    guides, latches = _add_guides(fixed), _add_latches(fixed)

    held = (mw.at(y=NUDGE), mw.at(z=NUDGE), mw.at(z=-NUDGE))
    engagements = [mw.Engagement(f"seat on {guide.name}", guide, frame, 1.5 * size.PLAY, held) for guide in guides]
    along = (mw.at(y=NUDGE), mw.at(y=-NUDGE))
    for latch in latches:
        engagements += [
            mw.Engagement(f"{latch.name} in its slot", latch, frame, 1.5 * size.PLAY, along),
            mw.Engagement(f"{latch.name} in its bore", latch, casting, size.PLAY, along),
        ]
    clearances = [
        mw.Clearance("seat frame and carrier", frame, casting, FRAME_GAP, "Lower seat.frame_depth."),
        mw.Clearance("seat mesh and carrier", mesh, casting, MESH_GAP),
        mw.Clearance("seat runners", frame, guides, size.PLAY / 2),
    ]
    calculation = partial(seat_strength, frame=frame, guides=guides, latch=latches[0], user_mass=user_mass)
    return SeatRig(parent, [joint], clearances, engagements, calculation, casting)


def _add_guides(group: mw.Group) -> list[mw.Instance]:
    guide = mw.Part("seat-guide", parts.guide(), mw.material("POM"), mw.Process.MOULDED)
    screw, guides = mw.cap_screw(size.GUIDE_THREAD, size.GUIDE_SCREW_LENGTH), []
    for end, station in zip(("front", "rear"), size.GUIDE_STATIONS, strict=True):
        for name, side in SIDES.items():
            place = mw.at(x=station) * mw.turned(mw.Z, 90 - 90 * side)
            guides.append(group.add(guide, place, name=f"guide-{end}-{name}"))
            for x in mw.centred(size.GUIDE_SCREW_SPACING):
                group.add(screw, place * mw.at(x, size.GUIDE_SCREW_Y, parts.GUIDE_SCREW_SEAT))
    return guides


def _add_latches(group: mw.Group) -> list[mw.Instance]:
    hole, stem = mw.Fit("grip hole", size.GRIP_STEM, "H7"), mw.Fit("stem", size.GRIP_STEM, "s6")
    plunger = mw.Part("seat-latch", parts.plunger(), mw.material("C45"), mw.Process.TURNED, fits=(hole,))
    grip = mw.Part("seat-latch-grip", parts.grip(), mw.material("aluminium"), mw.Process.TURNED, BLACK, (stem,))
    spring = small_spring("seat-latch-spring", size.LATCH_SPRING, size.PLUNGER_Y[0] - size.LATCH_BORE_BOTTOM)
    latches = []
    for name, side in SIDES.items():
        bottom, start, hang = (
            (size.LATCH_X, side * y, size.LATCH_Z) for y in (size.LATCH_BORE_BOTTOM, size.PLUNGER_Y[0], size.GRIP_Y)
        )
        group.add(spring, mw.pointing(bottom, (0, side, 0), mw.Z), name=f"latch-spring-{name}")
        latches.append(group.add(plunger, mw.pointing(start, (0, side, 0), mw.Z), name=f"latch-{name}"))
        group.add(grip, mw.pointing(hang, (0, 0, -1), mw.X), name=f"latch-grip-{name}")
    return latches
