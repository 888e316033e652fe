"""Places the housing and its contents, and states what must run clear and what must hold."""

from dataclasses import dataclass
from functools import partial

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair import layout as lay
from mechwright.machines.chair.housing import controls, limiter, shaft
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.casting import casting, cover
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.housing.parameters import HousingParameters
from mechwright.machines.chair.housing.strength import Loaded, housing_strength
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.motions import RECLINE_JOINT
from mechwright.machines.chair.tension.dimensions import TensionSize

LIMIT_JOINT = mw.Joint("recline_limit", 0, lay.RECLINE, lay.RECLINE, "deg", stops=dim.LIMITS)
INTERLOCK = mw.Interlock(
    ("recline", "recline_limit"), lambda recline, limit: recline <= limit, "recline cannot pass recline_limit"
)
ALLOWED = mw.Sweep(
    "recline within each limit",
    (
        tuple(
            {**pose, "recline_limit": limit}
            for limit in dim.LIMITS
            for pose in RECLINE_JOINT.samples()
            if INTERLOCK.allows(pose["recline"], limit)
        ),
    ),
)
AT_LIMIT = mw.Sweep("on each limit", (tuple({"recline": limit, "recline_limit": limit} for limit in dim.LIMITS),))
UPRIGHT = mw.Sweep("upright", (mw.through("recline", (0,)),))
SEATED_GAP, NUDGE, NUDGE_ANGLE = 0.02, 0.5, 0.5


@dataclass(frozen=True)
class HousingRig:
    group: mw.Group
    casting: mw.Instance
    cover: mw.Instance
    shaft: mw.Instance
    crank: mw.Instance
    finger: mw.Instance
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]
    calculation: mw.Calculation
    joints: tuple[mw.Joint, ...] = (LIMIT_JOINT,)
    sweeps: tuple[mw.Sweep, ...] = (ALLOWED,)
    interlocks: tuple[mw.Interlock, ...] = (INTERLOCK,)

    def presses(self, valve: mw.Instance) -> mw.Engagement:
        """Lifting the height handle pushes the valve's button, which is part of `valve`."""
        return mw.Engagement("valve lever on its button", self.finger, valve, SEATED_GAP, (mw.turned(mw.Z, -1),))


def add_housing(
    mechanism: mw.Group,
    rocker: mw.Group,
    layout: Layout,
    parameters: HousingParameters,
    user_mass: float,
    tension: TensionSize,
) -> HousingRig:
    """`rocker` turns about A. The casting is cut to take the `tension` unit."""
    size = HousingSize(parameters, layout, tension)
    group = mechanism.group("housing")
    body, lid = group.add(casting(size)), group.add(cover(size))
    for x, y in size.cover_screws:
        group.add(mw.cap_screw(dim.COVER_SCREW, dim.COVER_SCREW_LENGTH), mw.at(x, y, dim.RIM + dim.COVER_SEAT))
    buffer = group.add(limiter.buffer(), mw.pointing((size.front_guide[0], 0, size.heel_z), (-1, 0, 0), mw.Z))
    bar, crank, journals, bushes = _add_shaft(group, rocker.group("shaft"), size)
    stop, stop_rod, plunger = _add_limiter(group, size)
    finger = _add_valve_lever(group, size)

    recline, rise = mw.turned(mw.Z, -NUDGE_ANGLE), mw.turned(mw.Z, NUDGE_ANGLE)
    radial = (mw.along(mw.X, NUDGE), mw.along(mw.Y, NUDGE))
    across = (mw.along(mw.Z, NUDGE), mw.along(mw.Z, -NUDGE))
    play = dim.RUNNING_GAP + SEATED_GAP
    engagements = (
        mw.Engagement("crank on the shaft", crank, bar, SEATED_GAP, (recline, rise)),
        mw.Engagement("crank on the upright stop", crank, buffer, SEATED_GAP, (rise,), over=UPRIGHT),
        mw.Engagement("crank on the limiter", crank, stop, SEATED_GAP, (recline,), over=AT_LIMIT),
        mw.Engagement(
            "limiter in its guide", stop, body, SEATED_GAP, (mw.along(mw.X, NUDGE), mw.along(mw.X, -NUDGE), across[1])
        ),
        mw.Engagement("limiter's detent", stop_rod, plunger, play, across),
        *(
            mw.Engagement("journal in its bush", journal, bush, play, (*radial, across[0]), over=UPRIGHT)
            for journal, bush in zip(journals, bushes, strict=True)
        ),
    )
    clearances = (mw.Clearance("crank in the housing", crank, (body, lid), 1.0, "Lower housing.limiter_width."),)
    loaded = Loaded(body, crank, stop, tuple(zip(journals, bushes, strict=True)))
    calculation = partial(housing_strength, loaded, layout, user_mass, tension)
    return HousingRig(group, body, lid, bar, crank, finger, clearances, engagements, calculation)


def _add_shaft(
    housing: mw.Group, turning: mw.Group, size: HousingSize
) -> tuple[mw.Instance, mw.Instance, list[mw.Instance], list[mw.Instance]]:
    x, z = size.layout.a
    axis = mw.at(x, 0, z) * mw.turned(mw.X, 90)
    bar, crank = turning.add(shaft.main_shaft(), axis), turning.add(shaft.crank(size), axis)
    outward = (*mw.polar(1, shaft.SET_SCREW_ANGLE), 0.0)
    screw = mw.set_screw(dim.HUB_SCREW, dim.HUB_RADIUS - lay.SHAFT_ACROSS_FLATS / 2)
    turning.add(screw, axis * mw.along(outward, dim.HUB_RADIUS) * mw.pointing((0, 0, 0), outward))
    journal, bush = shaft.journal(size), shaft.bush(size)
    # Turned end for end about a line through two corners, the hexagon falls on itself.
    ends = (axis, axis * mw.turned(mw.X, 180))
    journals = [turning.add(journal, end * mw.at(z=-lay.MAIN_HUB[0])) for end in ends]
    bushes = [housing.add(bush, end * mw.at(z=-lay.HOUSING_HALF_WIDTH)) for end in ends]
    return bar, crank, journals, bushes


def _add_limiter(housing: mw.Group, size: HousingSize) -> tuple[mw.Instance, mw.Instance, mw.Instance]:
    x, travel = size.limit_rod_x, mw.slide("recline_limit", (0, -1, 0), size.step_width / dim.LIMITS[1])
    group = housing.group("limiter", motion=travel)
    stop = group.add(limiter.stepped_block(size), mw.at(x, 0, dim.FLOOR))
    axis = mw.pointing((x, 0, dim.ROD_Z), (0, -1, 0), mw.Z)
    rod = group.add(limiter.limit_rod(size), axis * mw.at(z=size.step_width / 2))
    _add_handle(group, axis)
    return stop, rod, housing.add(limiter.plunger(), mw.at(x, -dim.PLUNGER_Y, dim.ROD_Z + limiter.BALL_HEIGHT))


def _add_valve_lever(housing: mw.Group, size: HousingSize) -> mw.Instance:
    group = housing.group("valve-lever", mw.at(size.finger_x, 0, dim.ROD_Z))
    axis, pin = mw.pointing((0, 0, 0), mw.Y, (0, 0, -1)), 2 * dim.FINGER_HUB - 2
    group.add(controls.valve_rod(), axis)
    group.add(mw.dowel_pin(dim.PIN_DIAMETER, pin), mw.at(z=-pin / 2))
    _add_handle(group, axis)
    return group.add(controls.valve_finger(size), mw.turned(mw.X, 90))


def _add_handle(group: mw.Group, axis: cq.Location) -> None:
    seat, pin = axis * mw.at(z=dim.HANDLE_Y), controls.HANDLE_HUB
    group.add(controls.handle(), seat)
    group.add(mw.dowel_pin(dim.PIN_DIAMETER, pin), seat * mw.pointing((-pin / 2, 0, dim.HANDLE_SOCKET / 2), mw.X))
