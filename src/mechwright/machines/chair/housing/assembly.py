"""Sets the housing on the gas cylinder, with the main shaft, the recline limiter and the valve lever in it."""

import mechwright as mw
from mechwright.elements.clamps import spring_plunger
from mechwright.machines.chair.base.assembly import NUDGE, TAPER_NUDGE
from mechwright.machines.chair.common import SEATED_GAP
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing import parts
from mechwright.machines.chair.housing.casting import casting, cover
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.housing.strength import check_bushes, check_limiter, check_socket
from mechwright.machines.chair.layout import HOUSING_HALF_WIDTH, MAIN_HUB, RECLINE, RECLINE_JOINT, SHAFT_ACROSS_FLATS

CRANK_GAP = 1.0
CRANK_NUDGE = 0.5  # degrees
FINGER_NUDGE = 1.0  # degrees: lifting the height handle by this much presses the valve's button
UPRIGHT = mw.Sweep("upright", (mw.through("recline", (0,)),))


def add_housing(
    mechanism: mw.Group, rocker: mw.Group, size: HousingSize, user_mass: float, *, ram: mw.Instance, valve: mw.Instance
) -> None:
    """`rocker` turns about A. `ram` and `valve` are the gas cylinder's."""
    group = mechanism.group("housing")
    body, lid = group.add(casting(size)), group.add(cover(size))
    seats = [(x, y, dim.RIM + dim.COVER_SEAT) for x, y in size.cover_screws]
    length = dim.COVER_SCREW_LENGTH
    group.connect(mw.Bolted(dim.COVER_SCREW, lid, body, at=seats, length=length, depth=length, counterbore=True))
    group.engagement("ram in the housing's socket", ram, body, SEATED_GAP, (mw.at(z=TAPER_NUDGE), mw.at(NUDGE)))
    crank = _add_shaft(group, rocker.group("shaft"), body, size)
    group.clearance("crank in the housing", crank, (body, lid), CRANK_GAP, "Lower housing.limiter_width.")
    _add_limiter(group, body, crank, size)

    lever = group.group("valve-lever", mw.at(size.finger_x, 0, dim.ROD_Z))
    rod = lever.add(parts.valve_rod(), mw.pointing(mw.ORIGIN, mw.Y, (0, 0, -1)))
    finger = lever.add(parts.valve_finger(size), mw.turned(mw.X, 90))
    lever.connect(mw.Dowelled([rod, finger], dim.PIN_DIAMETER, 2 * dim.FINGER_HUB - 2, at=mw.ORIGIN))
    lever.engagement("valve lever on its button", finger, valve, SEATED_GAP, mw.turned(mw.Z, -FINGER_NUDGE))
    _add_handle(lever, rod, body, side=1)
    for check in (check_limiter, check_bushes, check_socket):
        group.calculation(check, mechanism, size.layout, user_mass)


def _add_shaft(housing: mw.Group, turning: mw.Group, body: mw.Instance, size: HousingSize) -> mw.Instance:
    """Returns the crank."""
    axis = mw.at(z=size.layout.a[1]) * mw.turned(mw.X, 90)
    shaft = turning.add(parts.main_shaft(), axis)
    crank = turning.add(parts.crank(size.parameters.limiter_width), axis)
    screw = mw.set_screw(dim.HUB_SCREW, dim.HUB_RADIUS - SHAFT_ACROSS_FLATS / 2)
    turning.add(screw, axis * mw.pointing((0, dim.HUB_RADIUS, 0), mw.Y))
    turning.engagement("crank on the shaft", crank, shaft, SEATED_GAP, mw.twists(CRANK_NUDGE))
    buffer = housing.add(parts.buffer(), mw.pointing((dim.FRONT_GUIDE[0], 0, size.heel_z), (-1, 0, 0), mw.Z))
    housing.connect(mw.Stop(crank, buffer, mw.X, at={"recline": 0}))
    # Turned end for end about a line through two corners, the hexagon falls on itself.
    for end in (axis, axis * mw.turned(mw.X, 180)):
        journal = turning.add(parts.journal(size.parameters.bush_length), end * mw.at(z=-MAIN_HUB[0]))
        bush = housing.add(parts.bush(size.parameters.bush_length), end * mw.at(z=-HOUSING_HALF_WIDTH))
        housing.connect(mw.LocatingFit(bush, body, dim.BUSH_DIAMETER, "H7/k6"))
        housing.connect(mw.RunningFit(journal, bush, dim.JOURNAL_DIAMETER, "H7/d9"))
        housing.engagement(
            "journal's collar", journal, bush, dim.RUNNING_GAP + SEATED_GAP, mw.at(z=NUDGE), over=UPRIGHT
        )
    return crank


def _add_limiter(housing: mw.Group, body: mw.Instance, crank: mw.Instance, size: HousingSize) -> None:
    """A push rod slides a stepped block across the housing, under the crank's tail."""
    joint = housing.joint("recline_limit", 0, RECLINE, RECLINE, "deg", stops=dim.LIMITS)
    rule = housing.interlock(
        ("recline", joint.name), lambda tilt, most: tilt <= most, "recline cannot pass recline_limit"
    )
    poses = [{**tilt, joint.name: limit} for limit in dim.LIMITS for tilt in RECLINE_JOINT.samples()]
    housing.sweep("recline within each limit", tuple(pose for pose in poses if rule.allows(*pose.values())))

    group = housing.group("limiter", motion=mw.slide(joint.name, (0, -1, 0), size.step_width / dim.LIMITS[1]))
    block = group.add(parts.stepped_block(size), mw.at(dim.LIMIT_ROD_X, 0, dim.FLOOR))
    shoulder = mw.pointing((dim.LIMIT_ROD_X, -size.step_width / 2, dim.ROD_Z), (0, -1, 0), mw.Z)
    rod = group.add(parts.limit_rod(size), shoulder)
    _add_handle(group, rod, body, side=-1)
    for limit in dim.LIMITS:
        group.connect(mw.Stop(crank, block, (0, -1, 0), at={"recline": limit, joint.name: limit}))
    group.engagement("limiter in its guide", block, body, SEATED_GAP, (mw.at(NUDGE), mw.at(-NUDGE), mw.at(z=-NUDGE)))
    plunger = spring_plunger(dim.PLUNGER_THREAD, dim.PLUNGER_LENGTH, 2 * dim.BALL_RADIUS)
    ball = housing.add(plunger, mw.at(dim.LIMIT_ROD_X, -dim.PLUNGER_Y, dim.BALL_Z))
    group.engagement("limiter's detent", rod, ball, dim.RUNNING_GAP + SEATED_GAP, (mw.at(z=NUDGE), mw.at(z=-NUDGE)))


def _add_handle(group: mw.Group, rod: mw.Instance, body: mw.Instance, side: int) -> None:
    """The rod runs out through the housing's wall on that side, and the handle is pinned on its end."""
    x, y, z = rod.at.toTuple()[0]
    handle = group.add(parts.handle(), rod.at * mw.at(z=dim.HANDLE_Y - abs(y)))
    middle = (x, side * (dim.HANDLE_Y + dim.HANDLE_SOCKET / 2), z)
    group.connect(mw.Dowelled([rod, handle], dim.PIN_DIAMETER, dim.HANDLE_HUB, at=middle, axis=(0, 0, -side)))
    group.connect(mw.RunningFit(rod, body, dim.ROD_DIAMETER, "H9/c9"))
