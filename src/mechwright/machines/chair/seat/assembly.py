"""Places the carrier, and the seat on its guides and latches."""

from itertools import product

import mechwright as mw
from mechwright.machines.chair.common import BLACK, GRAPHITE, POLISHED, SIDES, TEAL, check_small_spring, small_spring
from mechwright.machines.chair.seat import dimensions as dim
from mechwright.machines.chair.seat import parts
from mechwright.machines.chair.seat.carrier import carrier
from mechwright.machines.chair.seat.parameters import SeatParameters
from mechwright.machines.chair.seat.strength import check_latch, check_seat

NUDGE = 2 * dim.PLAY
GUIDE_GAP = 1.25 * dim.PLAY  # the most
FRAME_GAP = 1.0
MESH_GAP = 15.0  # the mesh sags under the sitter


def add_seat(group: mw.Group, seat: SeatParameters, c: mw.Point, user_mass: float) -> mw.Joint:
    """`group` stands in the seat frame, and `c` is the secondary levers' pivot in it. Returns the slide's joint."""
    stops = [slot * dim.SLOT_PITCH for slot in range(seat.slots)]
    joint = group.joint("seat_slide", 0, stops[-1], 0, "mm", stops=stops)
    fixed = group.group("carrier")
    sliding = group.group("pan", motion=mw.slide(joint.name, mw.X, -1))
    casting = fixed.add(
        mw.Part("seat-carrier", carrier(c, seat.beam_depth), mw.material("AlSi9Mg"), mw.Process.CAST, POLISHED)
    )
    frame = sliding.add(mw.Part("seat-frame", parts.frame(seat), mw.material("ABS"), mw.Process.MOULDED, GRAPHITE))
    mesh = sliding.add(mw.Part("seat-mesh", parts.mesh(), mw.material("Hytrel"), mw.Process.MOULDED, TEAL))
    _add_guides(fixed, casting, frame)
    _add_latches(fixed, casting, frame)
    group.clearance("seat frame and carrier", frame, casting, FRAME_GAP, "Lower seat.frame_depth.")
    group.clearance("seat mesh and carrier", mesh, casting, MESH_GAP)
    group.clearance("seat runners", frame, group.find_all("seat-guide"), dim.PLAY / 2)
    group.calculation(check_seat, group, user_mass)
    group.calculation(check_latch, user_mass)
    group.calculation(check_small_spring, "latch_spring", group.find("latch-spring-right"), dim.LATCH_STROKE)
    return joint


def _add_guides(group: mw.Group, casting: mw.Instance, frame: mw.Instance) -> None:
    block = mw.Part("seat-guide", parts.guide(), mw.material("POM"), mw.Process.MOULDED)
    thread = dim.GUIDE_THREAD
    flush = dim.GUIDE_Z[1] - mw.cap_screw_size(thread).head_height
    length = dim.GUIDE_SCREW_LENGTH
    depth = dim.GUIDE_SCREW_DEPTH
    for (end, station), (name, side) in product(zip(("front", "rear"), dim.GUIDE_STATIONS, strict=True), SIDES.items()):
        guide = group.add(block, mw.at(x=station) * mw.turned(mw.Z, 90 - 90 * side), name=f"guide-{end}-{name}")
        seats = [(station + side * x, side * dim.GUIDE_SCREW_Y, flush) for x in mw.centred(dim.GUIDE_SCREW_SPACING)]
        group.connect(mw.Bolted(thread, guide, casting, at=seats, length=length, depth=depth, counterbore=True))
        group.connect(mw.SlidingFit(guide, frame, mw.X, play=GUIDE_GAP, held=(mw.Y, mw.Z, (0, 0, -1))))


def _add_latches(group: mw.Group, casting: mw.Instance, frame: mw.Instance) -> None:
    plunger = mw.Part("seat-latch", parts.plunger(), mw.material("C45"), mw.Process.TURNED)
    handle = mw.Part("seat-latch-grip", parts.grip(), mw.material("aluminium"), mw.Process.TURNED, BLACK)
    coil, fitted = small_spring("seat-latch-spring", dim.LATCH_SPRING, dim.PLUNGER_Y[0] - dim.LATCH_BORE_BOTTOM)
    for name, side in SIDES.items():
        axis = mw.pointing((dim.LATCH_X, 0, dim.LATCH_Z), (0, side, 0), mw.Z)
        spring = group.add(coil, axis * mw.at(z=dim.LATCH_BORE_BOTTOM), name=f"latch-spring-{name}", flexure=fitted)
        latch = group.add(plunger, axis * mw.at(z=dim.PLUNGER_Y[0]), name=f"latch-{name}")
        hanging = mw.pointing((dim.LATCH_X, side * dim.GRIP_Y, dim.LATCH_Z), (0, 0, -1), mw.X)
        group.connect(mw.PressFit(group.add(handle, hanging, name=f"latch-grip-{name}"), latch, dim.GRIP_STEM))
        group.connect(mw.RunningFit(latch, casting, dim.LATCH_BORE, "H11/c11"))
        group.connect(mw.Spring(spring, casting, latch))
        group.engagement(f"{latch.name} in its slot", latch, frame, 1.5 * dim.PLAY, (mw.at(y=NUDGE), mw.at(y=-NUDGE)))
