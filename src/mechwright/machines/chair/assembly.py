"""The office chair."""

import mechwright as mw
from mechwright.machines.chair.arms.assembly import add_arms
from mechwright.machines.chair.back.assembly import add_back
from mechwright.machines.chair.base.assembly import HEIGHT_JOINT, SWIVEL_JOINT, add_base
from mechwright.machines.chair.housing.assembly import add_housing
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.layout import RECLINE_JOINT, Layout
from mechwright.machines.chair.linkage.assembly import LEVER_GAP, add_linkage, add_links
from mechwright.machines.chair.parameters import ChairParameters
from mechwright.machines.chair.seat.assembly import add_seat
from mechwright.machines.chair.seat.carrier import require_cheek
from mechwright.machines.chair.tension.assembly import add_tension
from mechwright.machines.chair.tension.dimensions import tension_size

RECLINING_SECONDS = 5.0


def chair_size(parameters: ChairParameters) -> HousingSize:
    """The housing's size, with the layout and the tension unit's. Refuses sizes that do not go together."""
    layout = Layout(parameters.linkage)
    size = HousingSize(parameters.housing, layout, tension_size(parameters.tension, layout, parameters.user_mass))
    require_cheek(layout.c_on_seat, parameters.seat.beam_depth)
    return size


def build_chair(parameters: ChairParameters) -> mw.Design:
    size = chair_size(parameters)
    user_mass = parameters.user_mass
    root = mw.Group("chair")
    mechanism = add_base(root, parameters.base, size.layout, user_mass)
    links = add_links(mechanism, size.layout)
    add_housing(mechanism, links.rocker, size, user_mass, ram=root.find("cylinder-ram"), valve=root.find("valve-pin"))
    add_tension(mechanism, size.layout, size.tension, parameters.tension, user_mass)
    slide = add_seat(links.seat, parameters.seat, size.layout.c_on_seat, user_mass)
    levers = add_linkage(mechanism, links, size.layout, user_mass)
    lumbar = add_back(links.mount, levers, parameters.back, user_mass)
    arms = add_arms(links.mount, levers, parameters.arms, user_mass)
    mechanism.clearance("sliding seat", links.seat.children["pan"], [*levers.values(), links.mount], LEVER_GAP)
    mechanism.sweep("recline, adjusted", RECLINE_JOINT.samples(), *(joint.ends() for joint in (slide, lumbar, *arms)))
    root.state(HEIGHT_JOINT, SWIVEL_JOINT)
    root.sweep("swivel, lowered", SWIVEL_JOINT.samples(), RECLINE_JOINT.ends())  # where all comes nearest to the legs
    cycle = mw.together([RECLINE_JOINT], RECLINING_SECONDS)
    return mw.Design("chair", root, parameters, frame=root.find("star-base"), cycle=cycle)
