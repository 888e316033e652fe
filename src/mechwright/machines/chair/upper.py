"""All that the gas cylinder carries: housing, tension unit, linkage, seat, back and arms."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import mechwright as mw
from mechwright.machines.chair.arms.assembly import add_arms
from mechwright.machines.chair.back.assembly import add_back
from mechwright.machines.chair.housing.assembly import HousingRig, add_housing
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.linkage.assembly import add_linkage
from mechwright.machines.chair.linkage.strength import LinkageStrength
from mechwright.machines.chair.motions import RECLINE_JOINT, add_links
from mechwright.machines.chair.parameters import ChairParameters
from mechwright.machines.chair.seat.assembly import add_seat
from mechwright.machines.chair.seat.carrier import require_cheek
from mechwright.machines.chair.tension.assembly import add_tension
from mechwright.machines.chair.tension.dimensions import tension_size

SEAT_GAP, SEATED, NUDGE = 1.5, 0.02, 0.3


class Rig(Protocol):
    """A placed sub-assembly."""

    @property
    def clearances(self) -> Sequence[mw.Clearance]: ...

    @property
    def engagements(self) -> Sequence[mw.Engagement]: ...


@dataclass(frozen=True)
class UpperRig:
    """`mechanism` stands in the mechanism frame, and holds everything."""

    mechanism: mw.Group
    layout: Layout
    housing: HousingRig
    joints: list[mw.Joint]
    sweeps: list[mw.Sweep]
    clearances: list[mw.Clearance]
    engagements: list[mw.Engagement]
    calculations: list[mw.Calculation]
    chosen: dict[str, float]


def require_layout(parameters: ChairParameters) -> None:
    """Refuses sizes that do not go together, before any solid is made."""
    layout = Layout(parameters.linkage)
    HousingSize(parameters.housing, layout, tension_size(parameters.tension, layout, parameters.user_mass))
    require_cheek(layout.c_on_seat, parameters.seat.beam_depth)


def add_upper(column: mw.Group, parameters: ChairParameters) -> UpperRig:
    """`column` has its origin at the top of the cylinder's taper."""
    layout, user_mass = Layout(parameters.linkage), parameters.user_mass
    springs = tension_size(parameters.tension, layout, user_mass)

    mechanism = column.group("mechanism", mw.at(-layout.column_top[0], 0, -layout.column_top[1]))
    links = add_links(mechanism, layout)
    housing = add_housing(mechanism, links.rocker, layout, parameters.housing, user_mass, springs)
    tension = add_tension(
        mechanism, layout, springs, parameters.tension, user_mass, casting=housing.casting, crank=housing.crank
    )
    seat = add_seat(links.seat, parameters.seat, layout.c_on_seat, user_mass)
    back = add_back(links.mount, parameters.back, user_mass)
    arms = add_arms(links.mount, parameters.arms, user_mass)
    linkage = add_linkage(mechanism, links, layout, housing.casting, housing.shaft, seat.carrier)

    adjustments = [*seat.joints, *back.joints, *arms.joints]
    adjusted = mw.Sweep("recline, adjusted", (RECLINE_JOINT.samples(), *(joint.ends() for joint in adjustments)))
    levers = [side.main for side in linkage.sides]
    sliding = mw.Clearance("sliding seat", seat.group.children["pan"], [*levers, links.mount], SEAT_GAP)
    bolted = [
        mw.Engagement("screw in a main lever", screw, levers, SEATED, (mw.at(x=NUDGE),))
        for screw in (*back.screws, *arms.screws)
    ]
    rests = (arms.group.children[side.name].instances() for side in linkage.sides)
    pads = tuple(instance for rest in rests for instance in rest if instance.part.name == "arm-pad")
    strength = LinkageStrength(linkage, user_mass, back.group.children["back-mesh"], pads)
    rigs: list[Rig] = [housing, tension, linkage, seat, back, arms]
    return UpperRig(
        mechanism,
        layout,
        housing,
        joints=[RECLINE_JOINT, *housing.joints, *tension.joints, *adjustments],
        sweeps=[adjusted, *tension.sweeps, *housing.sweeps],
        clearances=[*(rule for rig in rigs for rule in rig.clearances), sliding],
        engagements=[*(rule for rig in rigs for rule in rig.engagements), *bolted],
        calculations=[strength, *(rig.calculation for rig in (housing, tension, seat, back, arms))],
        chosen=tension.chosen,
    )
