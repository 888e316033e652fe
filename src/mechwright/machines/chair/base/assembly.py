"""Stands the base on its castors, with the gas cylinder in its hub; and the casting as a design of its own."""

import mechwright as mw
from mechwright.elements import gas_cylinders as cylinder
from mechwright.elements.castors import twin_wheel_castor
from mechwright.machines.chair.base.dimensions import SEAT_BOTTOM, StarSize, choose_castor
from mechwright.machines.chair.base.parameters import BaseParameters, ChairBaseParameters
from mechwright.machines.chair.base.parts import star_base
from mechwright.machines.chair.base.strength import check_column, check_legs, check_tipping, check_weight
from mechwright.machines.chair.common import SEATED_GAP
from mechwright.machines.chair.layout import Layout

HEIGHT_JOINT = mw.Joint("height", 0, cylinder.STROKE, 0, "mm", step=25)
SWIVEL_JOINT = mw.Joint("swivel", -180, 180, 0, "deg", step=30)
NUDGE = 0.5
TAPER_NUDGE = 4.0  # closes a taper by 0.1 mm a side


def add_base(root: mw.Group, parameters: BaseParameters, layout: Layout, user_mass: float) -> mw.Group:
    """`root` has the floor at z = 0. Returns the group in the mechanism frame, which the two joints above move."""
    size, castor = StarSize(parameters), choose_castor(parameters, user_mass)
    base = root.group("base", mw.at(z=castor.height))
    if parameters.castor == "auto":
        base.chose("base.castor", castor.name)
    casting = base.add(star_base(size))
    for angle in size.angles:  # they all trail backward, as after the chair has been pulled up to a desk
        wheel = base.add(twin_wheel_castor(castor), mw.at(*mw.polar(size.socket, angle)))
        base.engagement("castor in its socket", wheel, casting, SEATED_GAP, (mw.at(z=NUDGE), mw.at(NUDGE)))
    tube = base.add(cylinder.cylinder_tube(parameters.cylinder_force), mw.at(z=SEAT_BOTTOM))
    wedged = (mw.at(z=-TAPER_NUDGE), mw.at(x=NUDGE), mw.at(y=NUDGE))
    base.engagement("cylinder in the hub", tube, casting, SEATED_GAP, wedged)

    motion = mw.Motion(("height", "swivel"), lambda height, swivel: mw.at(z=height) * mw.turned(mw.Z, swivel))
    column = root.group("column", mw.at(z=castor.height + SEAT_BOTTOM + cylinder.LOWERED), motion=motion)
    ram = column.add(cylinder.cylinder_ram())
    stroke = mw.Sweep("stroke", (HEIGHT_JOINT.ends(),))
    column.add(cylinder.valve_pin())
    column.connect(mw.RunningFit(ram, tube, cylinder.RAM_DIAMETER, None, over=stroke))
    column.clearance("ram in its guide", ram, tube, cylinder.GUIDE_GAP / 2, over=stroke)
    mechanism = column.group("mechanism", mw.at(-layout.column_top[0], 0, -layout.column_top[1]))

    base.calculation(check_legs, size.root, user_mass, table="base.")
    base.calculation(check_weight, column, parameters.cylinder_force, user_mass)
    column.calculation(check_column, mechanism, layout, user_mass)
    base.calculation(check_tipping, mechanism, layout, user_mass)
    return mechanism


def build_chair_base(parameters: ChairBaseParameters) -> mw.Design:
    size, root = StarSize(parameters), mw.Group("chair-base")
    root.add(star_base(size))
    root.calculation(check_legs, size.root, parameters.user_mass)
    return mw.Design("chair-base", root, parameters)
