"""Hangs the film carriage on its slide."""

from dataclasses import dataclass
from functools import partial

import mechwright as mw
from mechwright.machines.wrapper.bolting import add_bolts
from mechwright.machines.wrapper.carriage import dimensions as dim
from mechwright.machines.wrapper.carriage import housing
from mechwright.machines.wrapper.carriage.hanger import add_hanger
from mechwright.machines.wrapper.carriage.spindles import add_mandrel, add_rollers
from mechwright.machines.wrapper.carriage.strength import Members, check_carriage
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.parameters import FilmParameters

RUNNING_GAP, ROLL_GAP = 3.0, 15.0
SEATED_GAP, NUDGE = 0.02, 1.0


@dataclass(frozen=True)
class CarriageRig(Members):
    bracket: mw.Instance
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]
    calculations: tuple[mw.Calculation, ...]


def add_carriage(slide: mw.Group, layout: Layout, film: FilmParameters) -> CarriageRig:
    """`slide` is in the slide's frame, and moves with the joint `carriage`."""
    group = slide.group("film-carriage", mw.at(layout.carriage_face_x + dim.WEB_OFFSET, dim.ORIGIN_Y, -dim.NUT_LEVEL))
    hanger = add_hanger(group)
    floor = group.add(housing.floor())
    cover = group.add(housing.cover(), housing.COVER_PLACE)
    hood = group.add(housing.hood(), housing.HOOD_PLACE)
    _bolt_up(group.group("bolts"))
    mandrel, roll = add_mandrel(group, film)
    rollers = add_rollers(group)

    shells = [roller.shell for roller in rollers]
    clearances = (
        mw.Clearance(
            "film rollers and mandrel in their housing", [*shells, mandrel.shell], [floor, cover, hood], RUNNING_GAP
        ),
        mw.Clearance("film roll in its housing", roll, [floor, hood, *shells], ROLL_GAP, "Lower film.roll_diameter."),
    )
    seated = (mw.at(z=-NUDGE), mw.at(NUDGE), mw.at(-NUDGE))
    engagements = (
        mw.Engagement("film roll on its mandrel", roll, mandrel.shell, SEATED_GAP, seated),
        mw.Engagement("mandrel on its bearings", mandrel.shell, mandrel.bearings, SEATED_GAP, seated),
    )
    members = Members(group, hanger, mandrel, roll, rollers)
    return CarriageRig(
        **vars(members),
        bracket=hanger.bracket,
        clearances=clearances,
        engagements=engagements,
        calculations=(partial(check_carriage, members, film.tension),),
    )


def _bolt_up(group: mw.Group) -> None:
    on_section, lapped = dim.SHEET + dim.FLANGE, 2 * dim.SHEET
    foot, wall, roof = dim.SHEET + dim.MANDREL_FOOT, dim.RIGHT + dim.SHEET, dim.HEIGHT + dim.SHEET
    add_bolts(group, dim.BOLT, on_section, [(x, y, dim.SHEET) for x, y in dim.FLOOR_TO_ARM], mw.Z)
    add_bolts(group, dim.BOLT, foot + dim.FLANGE, [(x, y, foot) for x, y in dim.MANDREL_TO_ARM], mw.Z)
    add_bolts(group, dim.BOLT, on_section, [(x, -dim.SHEET, z) for x, z in dim.COVER_TO_POST], (0, -1, 0))
    add_bolts(group, dim.BOLT, lapped, [(x, 0, z) for x, z in dim.COVER_TO_FLOOR], mw.Y)
    add_bolts(group, dim.BOLT, lapped, [(wall, y, z) for y, z in (*dim.HOOD_TO_COVER, *dim.HOOD_TO_FLOOR)], mw.X)
    add_bolts(group, dim.BOLT, lapped, [(x, y, roof) for x, y in dim.ROOF_TO_COVER], mw.Z)
