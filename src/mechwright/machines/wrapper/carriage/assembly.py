"""Hangs the film carriage on its slide."""

from functools import partial
from itertools import pairwise

import mechwright as mw
from mechwright.machines.wrapper.carriage import dimensions as dim
from mechwright.machines.wrapper.carriage import parts
from mechwright.machines.wrapper.carriage.strength import check_axles, check_hanger
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.lift.assembly import bolt_to_slide
from mechwright.machines.wrapper.materials import POM, S235
from mechwright.machines.wrapper.parameters import FilmParameters

OUTWARD = (0, -1, 0)
RUNNING_GAP = 3.0
ROLL_GAP = 15.0
SEATED_GAP = 0.02
SEATED_NUDGES = (mw.at(z=-1), mw.at(1), mw.at(-1))
BEARING_FITS = ("N7", "g6")  # the outer ring turns


def add_carriage(slide: mw.Group, layout: Layout, film: FilmParameters) -> mw.Group:
    origin = mw.at(layout.face_x(1) + dim.WEB_OFFSET, -dim.POST_OFFSET - dim.DEPTH, -dim.NUT_LEVEL)
    group = slide.group("film-carriage", origin)
    post, arm = _add_hanger(group.group("hanger"), slide)
    floor = group.add(parts.floor())
    cover = group.add(parts.cover(), mw.pointing(mw.ORIGIN, OUTWARD, mw.X))
    hood = group.add(parts.hood(), mw.pointing((dim.RIGHT + dim.SHEET, 0, 0), (-1, 0, 0), OUTWARD))
    bolts = group.group("bolts")
    _add_mandrel(group.group("mandrel", mw.at(*dim.MANDREL)), film)
    for number, point in enumerate(dim.ROLLERS, start=1):
        _add_roller(group.group(f"roller-{number}", mw.at(*point)), floor, hood)
    bolts.connect(mw.Bolted("M6", [floor, arm], at=dim.FLOOR_TO_ARM))
    bolts.connect(mw.Bolted("M6", [group.find("mandrel-axle"), floor, arm], at=dim.MANDREL_TO_ARM))
    bolts.connect(mw.Bolted("M6", [cover, post], at=dim.COVER_TO_POST, axis=OUTWARD))
    bolts.connect(mw.Bolted("M6", [cover, floor], at=dim.COVER_TO_FLOOR, axis=mw.Y))
    bolts.connect(mw.Bolted("M6", [hood, cover], at=dim.HOOD_TO_COVER, axis=mw.X))
    bolts.connect(mw.Bolted("M6", [hood, floor], at=dim.HOOD_TO_FLOOR, axis=mw.X))
    bolts.connect(mw.Bolted("M6", [hood, cover], at=dim.ROOF_TO_COVER))

    rollers = group.find_all("film-roller")
    mandrel = group.find("mandrel")
    roll = group.find("film-roll")
    group.clearance("film rollers and mandrel in their housing", [*rollers, mandrel], [floor, cover, hood], RUNNING_GAP)
    group.clearance("film roll in its housing", roll, [floor, hood, *rollers], ROLL_GAP, "Lower film.roll_diameter.")
    group.calculation(check_hanger, group)
    group.calculation(check_axles, group, mw.parameter(film.tension, "N"))
    return group


def _add_hanger(group: mw.Group, slide: mw.Group) -> tuple[mw.Instance, mw.Instance]:
    """Returns the post and the arm."""
    face = group.group("slide-face", mw.at(-dim.WEB_OFFSET, dim.POST_OFFSET + dim.DEPTH, dim.NUT_LEVEL))
    bracket, half = face.add(parts.bracket()), dim.DEPTH / 2
    bolt_to_slide(face, bracket, slide, face=0, side=1)
    root = mw.pointing((0, dim.DEPTH + dim.STUB_LENGTH, dim.NUT_LEVEL), OUTWARD, mw.X)
    stub = group.add(parts.i_beam("carriage-stub", dim.STUB_LENGTH), root)
    post = group.add(parts.i_beam("carriage-post", dim.NUT_LEVEL + half), mw.at(y=half))
    heel = mw.pointing((0, dim.DEPTH, -half), OUTWARD, mw.X)
    arm = group.add(parts.i_beam("carriage-arm", dim.DEPTH - dim.ARM_END), heel)
    for pair in pairwise((bracket, stub, post, arm)):
        group.connect(mw.Welded(*pair, dim.THROAT))
    return post, arm


def _add_mandrel(group: mw.Group, film: FilmParameters) -> None:
    """The screw on top presses a drag disc on the mandrel, which keeps the film taut."""
    axle, mandrel = group.add(parts.mandrel_axle()), group.add(parts.mandrel())
    bearing = partial(mw.RollingBearing, dim.MANDREL_BEARING.designation, axle, mandrel, fits=BEARING_FITS)
    lower = group.connect(bearing(at=(0, 0, dim.MANDREL_SEATS[0])))
    group.connect(bearing(at=(0, 0, dim.MANDREL_SEATS[1]), floating=True))
    group.connect(mw.Seat(mandrel, lower.bearing))
    disc = group.add(parts.brake_disc("drag-disc", POM), mw.at(z=dim.MANDREL_TOP))
    washer = group.add(parts.brake_disc("drag-washer", S235), mw.at(z=dim.MANDREL_TOP + dim.BRAKE_DISC))
    head = (0, 0, dim.MANDREL_TOP + 2 * dim.BRAKE_DISC)
    group.connect(mw.Bolted("M10", [washer, disc], axle, at=head, gap=dim.BRAKE_GAP, length=30, depth=dim.TAPPED_DEPTH))
    roll = group.add(parts.film_roll(film.roll_diameter, film.width), mw.at(z=dim.FILM_EDGE))
    group.engagement("film roll on its mandrel", roll, mandrel, SEATED_GAP, SEATED_NUDGES)


def _add_roller(group: mw.Group, floor: mw.Instance, hood: mw.Instance) -> None:
    """Its axle also props the roof."""
    axle = group.add(parts.roller_axle())
    roller = group.add(parts.roller(), mw.at(z=dim.ROLLER_SPAN[0]))
    bearing = partial(mw.RollingBearing, dim.ROLLER_BEARING.designation, axle, fits=BEARING_FITS, floating=True)
    for sheet, head, end, up in (
        (floor, 0, dim.ROLLER_SPAN[0], 1),
        (hood, dim.HEIGHT + dim.SHEET, dim.ROLLER_SPAN[1], -1),
    ):
        plug = group.add(parts.plug(), mw.pointing((0, 0, end), (0, 0, up), mw.X))
        group.connect(mw.PressFit(plug, roller, dim.ROLLER_BORE))
        group.connect(bearing(plug, at=(0, 0, end), axis=(0, 0, up)))
        group.connect(
            mw.Bolted("M6", sheet, axle, at=(0, 0, head), axis=(0, 0, -up), length=16, depth=dim.TAPPED_DEPTH)
        )
