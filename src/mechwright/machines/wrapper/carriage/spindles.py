"""What turns in the carriage: the mandrel with its roll of film, and the three rollers. All stand on Z."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.wrapper.carriage import dimensions as dim
from mechwright.machines.wrapper.parameters import FilmParameters

MANDREL_BEARING, ROLLER_BEARING = "6004", "6201"
FOOT_DIAMETER, AXLE_SHOULDER = 100.0, 26.0
MANDREL_START, MANDREL_FLANGE, MANDREL_BORE, LEAD_IN = 17.0, 130.0, 37.0, 4.0
MANDREL_TOP = MANDREL_START + dim.MANDREL_LENGTH
MANDREL_SEATS = (MANDREL_START + 3.0, MANDREL_TOP - 30.0)  # the undersides of its bearings
CORE_PLAY = 0.5
BRAKE_DIAMETER, BRAKE_DISC, BRAKE_GAP = 66.0, 5.0, 2.0
BRAKE_SCREW, BRAKE_SCREW_LENGTH = "M10", 30.0
ROLLER_WALL, PLUG_LENGTH, PLUG_BORE = 2.0, 20.0, 27.0
AXLE_DIAMETER, AXLE_SCREW_LENGTH, TAPPED_DEPTH = 15.0, 16.0, 22.0


@dataclass(frozen=True)
class Spindle:
    """`shell` turns on `bearings` about the fixed `axle`."""

    axle: mw.Instance
    shell: mw.Instance
    bearings: tuple[mw.Instance, ...]


def add_mandrel(housing: mw.Group, film: FilmParameters) -> tuple[Spindle, mw.Instance]:
    """Also returns the roll. The screw on top presses a drag disc on the mandrel, which keeps the film taut."""
    group = housing.group("mandrel", mw.at(*dim.MANDREL))
    axle, shell = group.add(_mandrel_axle()), group.add(_mandrel())
    bearings = tuple(group.add(mw.bearing_part(MANDREL_BEARING), mw.at(z=z)) for z in MANDREL_SEATS)
    ring = mw.tube(BRAKE_DIAMETER, mw.metric_thread(BRAKE_SCREW).clearance_hole, BRAKE_DISC)
    group.add(mw.Part("drag-disc", ring, mw.material("POM"), mw.Process.TURNED), mw.at(z=MANDREL_TOP))
    group.add(
        mw.Part("drag-washer", ring.copy(), mw.material("S235"), mw.Process.TURNED), mw.at(z=MANDREL_TOP + BRAKE_DISC)
    )
    group.add(mw.cap_screw(BRAKE_SCREW, BRAKE_SCREW_LENGTH), mw.at(z=MANDREL_TOP + 2 * BRAKE_DISC))
    roll = mw.Part(
        "film-roll",
        mw.tube(film.roll_diameter, dim.MANDREL_DIAMETER + CORE_PLAY, film.width),
        mw.material("LLDPE film"),
        mw.Process.BOUGHT,
        designation=f"stretch film Ø{film.roll_diameter:g} × {film.width:g} on a Ø{dim.MANDREL_DIAMETER:g} core",
    )
    return Spindle(axle, shell, bearings), group.add(roll, mw.at(z=dim.FILM_EDGE))


def add_rollers(housing: mw.Group) -> tuple[Spindle, ...]:
    """Their axles also prop the roof."""
    axle, plug, race = _roller_axle(), _plug(), mw.bearing_part(ROLLER_BEARING)
    pipe = mw.tube(dim.ROLLER_DIAMETER, dim.ROLLER_DIAMETER - 2 * ROLLER_WALL, dim.ROLLER_LENGTH)
    shell = mw.Part("film-roller", pipe, mw.material("aluminium"), mw.Process.TURNED)
    screw, over = mw.cap_screw(dim.BOLT, AXLE_SCREW_LENGTH), mw.turned(mw.X, 180)
    ends = (mw.at(z=dim.ROLLER_START), mw.at(z=dim.ROLLER_START + dim.ROLLER_LENGTH) * over)
    rollers = []
    for number, point in enumerate(dim.ROLLERS, start=1):
        group = housing.group(f"roller-{number}", mw.at(*point))
        for end, head in zip(ends, (over, mw.at(z=dim.HEIGHT + dim.SHEET)), strict=True):
            group.add(plug, end)
            group.add(screw, head)
        bearings = tuple(group.add(race, end) for end in ends)
        rollers.append(Spindle(group.add(axle), group.add(shell, ends[0]), bearings))
    return tuple(rollers)


def _mandrel_axle() -> mw.Part:
    """A pin welded to a round foot, which is bolted through the floor to the arm."""
    size, foot = mw.bearing(MANDREL_BEARING), (dim.SHEET, dim.SHEET + dim.MANDREL_FOOT)
    drill = mw.metric_thread(dim.BOLT).clearance_hole
    holes = [mw.circle(drill, (x - dim.MANDREL[0], y - dim.MANDREL[1])) for x, y in dim.MANDREL_TO_ARM]
    shoulder, seat, top = AXLE_SHOULDER / 2, MANDREL_SEATS[0], MANDREL_TOP - BRAKE_GAP
    profile = [(0, foot[1]), (shoulder, foot[1]), (shoulder, seat), (size.bore / 2, seat), (size.bore / 2, top)]
    pin = mw.revolved([*profile, *_tapped(BRAKE_SCREW, top, -1)])
    solid = mw.joined(mw.prism(mw.circle(FOOT_DIAMETER), foot, holes), pin)
    return mw.Part(
        "mandrel-axle", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("bearing seats", size.bore, "g6"),)
    )


def _mandrel() -> mw.Part:
    """The roll stands on its flange."""
    size, outer, flange = mw.bearing(MANDREL_BEARING), dim.MANDREL_DIAMETER / 2, MANDREL_FLANGE / 2
    seat, bore, lower, upper = (
        size.outer_diameter / 2,
        MANDREL_BORE / 2,
        MANDREL_SEATS[0] + size.width,
        MANDREL_SEATS[1],
    )
    solid = mw.revolved([
        (seat, MANDREL_START), (flange, MANDREL_START), (flange, dim.FILM_EDGE), (outer, dim.FILM_EDGE),
        (outer, MANDREL_TOP - LEAD_IN), (outer - LEAD_IN, MANDREL_TOP),
        (seat, MANDREL_TOP), (seat, upper), (bore, upper), (bore, lower), (seat, lower),
    ])  # fmt: skip
    return mw.Part(
        "mandrel", solid, mw.material("PVC"), mw.Process.TURNED, fits=(mw.Fit("bearing seats", 2 * seat, "N7"),)
    )


def _roller_axle() -> mw.Part:
    size = mw.bearing(ROLLER_BEARING)
    journal, body = size.bore / 2, AXLE_DIAMETER / 2
    lower, upper = dim.ROLLER_START + size.width, dim.ROLLER_START + dim.ROLLER_LENGTH - size.width
    solid = mw.revolved([
        *reversed(_tapped(dim.BOLT, dim.SHEET, 1)),
        (journal, dim.SHEET), (journal, lower), (body, lower), (body, upper), (journal, upper), (journal, dim.HEIGHT),
        *_tapped(dim.BOLT, dim.HEIGHT, -1),
    ])  # fmt: skip
    return mw.Part(
        "film-roller-axle", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("journals", size.bore, "g6"),)
    )


def _plug() -> mw.Part:
    """Pressed into a roller's end, which is at z = 0."""
    size = mw.bearing(ROLLER_BEARING)
    seat, bore, outer = size.outer_diameter / 2, PLUG_BORE / 2, dim.ROLLER_DIAMETER / 2 - ROLLER_WALL
    solid = mw.revolved(
        [(seat, 0), (outer, 0), (outer, PLUG_LENGTH), (bore, PLUG_LENGTH), (bore, size.width), (seat, size.width)]
    )
    fits = (mw.Fit("bearing seat", 2 * seat, "N7"), mw.Fit("outside", 2 * outer, "s6"))
    return mw.Part("film-roller-plug", solid, mw.material("POM"), mw.Process.TURNED, fits=fits)


def _tapped(size: str, end: float, inward: int) -> list[mw.Point]:
    """The profile of a tapped hole in an axle's end, from its mouth to the axis."""
    radius, bottom = mw.metric_thread(size).tap_drill / 2, end + inward * TAPPED_DEPTH
    return [(radius, end), (radius, bottom), (0, bottom)]
