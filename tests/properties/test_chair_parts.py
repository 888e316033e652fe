"""Each part of the chair that follows a parameter, alone."""

import pytest
from hypothesis import given
from support.draws import seeded
from support.layouts import fitting_changes

from mechwright.machines.chair.arms import parts as arms
from mechwright.machines.chair.back import parts as back
from mechwright.machines.chair.base.dimensions import StarSize
from mechwright.machines.chair.base.parts import star_base
from mechwright.machines.chair.housing import casting
from mechwright.machines.chair.housing import parts as contents
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.linkage import parts as linkage
from mechwright.machines.chair.linkage.dimensions import MainLeverSize
from mechwright.machines.chair.parameters import ChairParameters
from mechwright.machines.chair.seat import parts as seat
from mechwright.machines.chair.seat.carrier import carrier
from mechwright.machines.chair.tension import parts as unit
from mechwright.machines.chair.tension.dimensions import tension_size
from mechwright.model.parameters import changed


def tension(chair):
    return tension_size(chair.tension, Layout(chair.linkage), chair.user_mass)


def housing(chair):
    return HousingSize(chair.housing, Layout(chair.linkage), tension(chair))


PARTS = {
    "base": lambda chair: [star_base(StarSize(chair.base)).solid],
    "main lever": lambda chair: [linkage.main_levers(MainLeverSize(chair.linkage))["right"].solid],
    "secondary lever": lambda chair: [linkage.secondary_lever(chair.linkage).solid],
    "carrier": lambda chair: [carrier(Layout(chair.linkage).c_on_seat, chair.seat.beam_depth)],
    "housing": lambda chair: [casting.casting(housing(chair)).solid],
    "cover": lambda chair: [casting.cover(housing(chair)).solid],
    "shaft and controls": lambda chair: [
        contents.crank(chair.housing.limiter_width).solid,
        contents.journal(chair.housing.bush_length).solid,
        *(make(housing(chair)).solid for make in (contents.stepped_block, contents.limit_rod, contents.valve_finger)),
    ],
    "tension unit": lambda chair: [
        make(tension(chair)).solid for make in (unit.slider, unit.plate, unit.nut, unit.screw)
    ],
    "seat": lambda chair: [seat.frame(chair.seat)],
    "back": lambda chair: [back.frame(chair.back), back.lumbar_pad(chair.back)],
    "arms": lambda chair: [arms.bracket(chair.arms), arms.post(chair.arms), arms.pad(chair.arms)],
}


def require_valid(name, values):
    for solid in PARTS[name](changed(ChairParameters(), values)):
        assert len(solid.Solids()) == 1
        assert solid.isValid()
        assert solid.Volume() > 0


@pytest.mark.ranges
@pytest.mark.parametrize("name", PARTS)
@seeded(6)
@given(values=fitting_changes("chair"))
def test_a_layout_that_is_accepted_gives_valid_parts(name, values):
    require_valid(name, values)
