"""The wrapper's turntable alone, with a keyed disc for the sprocket and a given torque for the drive."""

from functools import cache

from mechwright.elements.shapes import block, cut, tube
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable.assembly import add_turntable
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint
from mechwright.model.part import Part, Process
from mechwright.model.placement import at
from mechwright.model.results import Worksheet
from mechwright.model.tree import Group
from mechwright.standards.materials import material


class Turntable:
    def __init__(self, diameter=1650, thickness=30):
        root = Group("turntable-rig")
        self.rig = add_turntable(root, diameter, thickness)
        low, high = dim.SPROCKET_SEAT
        disc = cut(tube(240, 60, high - low), block((0, 34.4), centred(18), (0, high - low)))
        self.sprocket = self.rig.turning.add(Part("disc", disc, material("C45"), Process.TURNED), at(z=low))
        self.design = Design(
            "turntable-rig",
            root,
            joints=[Joint("table", 0, 360, 0, "deg", step=45)],
            clearances=self.rig.clearances,
            engagements=self.rig.engagements,
            frame=self.rig.base,
        )

    def sheet(self, design=None, mass=2500, diameter=1000, torque=760.9, pull=3301, speed=12):
        design, sheet = design or self.design, Worksheet()
        self.rig.inertia(mass, diameter)(design, sheet)
        sheet.result("table.torque", "", torque, "N·m", "")
        sheet.result("chain.pull", "", pull, "N", "")
        self.rig.strength(mass, diameter, speed, self.sprocket)(design, sheet)
        return sheet


@cache
def default_turntable():
    return Turntable()
