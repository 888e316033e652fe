"""The wrapper's turntable with its drive."""

from functools import cache

from mechwright.machines.wrapper.drive.assembly import add_drive
from mechwright.machines.wrapper.drive.dimensions import mount
from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.machines.wrapper.drive.strength import Duty
from mechwright.machines.wrapper.turntable.assembly import add_turntable
from mechwright.model.design import Design
from mechwright.model.motion import Joint
from mechwright.model.results import Worksheet
from mechwright.model.tree import Group

DUTY = Duty(load_mass=2500, load_diameter=1000, speed=12, ramp_time=5, film_tension=100)


class Drive:
    def __init__(self, duty=DUTY, table=1650, **values):
        root, parameters = Group("drive-rig"), DriveParameters(**values)
        self.turntable = add_turntable(root, table, 30, mount(parameters))
        self.rig = add_drive(root, self.turntable, parameters, duty)
        self.design = Design(
            "drive-rig",
            root,
            joints=[Joint("table", 0, 360, 0, "deg", step=30)],
            sweeps=[self.rig.sweep],
            clearances=self.rig.clearances,
            engagements=self.rig.engagements,
            calculations=[self.turntable.inertia(duty.load_mass, duty.load_diameter), self.rig.calculation],
            frame=self.turntable.base,
        )

    def sheet(self, design=None):
        design, sheet = design or self.design, Worksheet()
        for calculation in design.calculations:
            calculation(design, sheet)
        return sheet


@cache
def reference_drive():
    return Drive(gear_motor="1.1kW-86", centre_distance=1644.41)
