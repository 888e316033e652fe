"""Stands the base on its castors, with the gas cylinder in its hub; and the casting as a design of its own."""

from dataclasses import dataclass

import mechwright as mw
from mechwright.machines.chair.base import bought
from mechwright.machines.chair.base import dimensions as dim
from mechwright.machines.chair.base.casting import star_base
from mechwright.machines.chair.base.dimensions import StarSize, choose_castor
from mechwright.machines.chair.base.legs import check_legs
from mechwright.machines.chair.base.parameters import BaseParameters, ChairBaseParameters
from mechwright.machines.chair.base.standing import Standing
from mechwright.machines.chair.layout import Layout
from mechwright.standards.castors import Castor

HEIGHT_JOINT = mw.Joint("height", 0, dim.STROKE, 0, "mm", step=25)
SWIVEL_JOINT = mw.Joint("swivel", -180, 180, 0, "deg", step=30)
SEATED_GAP, NUDGE = 0.02, 0.5
TAPER_NUDGE = 4.0  # closes the taper by 0.1 mm a side


@dataclass(frozen=True)
class BaseRig:
    """`column` rises and swivels, with its origin at the top of the ram's taper."""

    parameters: BaseParameters
    user_mass: float
    castor: Castor
    casting: mw.Instance
    wheels: tuple[mw.Instance, ...]
    column: mw.Group
    ram: mw.Instance
    valve: mw.Instance
    engagements: tuple[mw.Engagement, ...]
    clearances: tuple[mw.Clearance, ...]
    joints: tuple[mw.Joint, ...] = (HEIGHT_JOINT, SWIVEL_JOINT)

    @property
    def chosen(self) -> dict[str, float | str]:
        return {"base.castor": self.castor.name} if self.parameters.castor == "auto" else {}

    def sweep(self, *axes: mw.Axis) -> mw.Sweep:
        """A full turn at the lowest height, where what the column carries comes nearest to the legs."""
        return mw.Sweep("swivel, lowered", (SWIVEL_JOINT.samples(), *axes))

    def grips(self, housing: mw.Instance) -> mw.Engagement:
        return mw.Engagement(
            "ram in the housing's socket", self.ram, housing, SEATED_GAP, (mw.at(z=TAPER_NUDGE), mw.at(NUDGE))
        )

    def calculation(self, mechanism: mw.Group, layout: Layout) -> mw.Calculation:
        """For a design with the joints `recline` and `seat_slide`. `mechanism` stands in the mechanism frame."""
        force, root = self.parameters.cylinder_force, StarSize(self.parameters).root
        standing = Standing(
            self.casting, self.wheels, self.column, mechanism, layout, self.castor, force, self.user_mass
        )

        def calculate(design: mw.Design, sheet: mw.Worksheet) -> None:
            check_legs(sheet, design.part(self.casting.part.name), root, self.user_mass, "base.")
            standing(design, sheet)

        return calculate


def add_base(parent: mw.Group, parameters: BaseParameters, user_mass: float) -> BaseRig:
    """`parent` has the floor at z = 0."""
    size, castor = StarSize(parameters), choose_castor(parameters, user_mass)
    base = parent.group("base", mw.at(z=castor.height))
    casting = base.add(star_base(size))
    wheel = bought.twin_wheel_castor(castor)
    # They all trail backward, as after the chair has been pulled up to a desk.
    wheels = tuple(
        base.add(wheel, mw.turned(mw.Z, angle) * mw.at(size.socket) * mw.turned(mw.Z, -angle)) for angle in size.angles
    )
    tube = base.add(bought.cylinder_tube(parameters.cylinder_force))

    motion = mw.Motion(("height", "swivel"), lambda height, swivel: mw.at(z=height) * mw.turned(mw.Z, swivel))
    column = parent.group("column", mw.at(z=castor.height + dim.COLUMN_TOP), motion=motion)
    ram, valve = column.add(bought.cylinder_ram()), column.add(bought.valve_pin())

    sideways, stroke = (mw.at(x=NUDGE), mw.at(y=NUDGE)), mw.Sweep("stroke", (HEIGHT_JOINT.ends(),))
    engagements = (
        mw.Engagement("cylinder in the hub", tube, casting, SEATED_GAP, (mw.at(z=-TAPER_NUDGE), *sideways)),
        mw.Engagement("ram in its guide", ram, tube, dim.RUNNING_GAP + SEATED_GAP, sideways, over=stroke),
        *(
            mw.Engagement("castor in its socket", each, casting, SEATED_GAP, (mw.at(z=NUDGE), mw.at(NUDGE)))
            for each in wheels
        ),
    )
    clearances = (mw.Clearance("ram in its guide", ram, tube, dim.RUNNING_GAP / 2, over=stroke),)
    return BaseRig(parameters, user_mass, castor, casting, wheels, column, ram, valve, engagements, clearances)


def build_chair_base(parameters: ChairBaseParameters) -> mw.Design:
    size, root = StarSize(parameters), mw.Group("chair-base")
    casting = root.add(star_base(size))

    def calculation(design: mw.Design, sheet: mw.Worksheet) -> None:
        check_legs(sheet, design.part(casting.part.name), size.root, parameters.user_mass)

    return mw.Design("chair-base", root, parameters, calculations=[calculation])
