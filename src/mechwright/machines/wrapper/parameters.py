"""What a design file may say about the stretch wrapper. Importing this needs no CAD kernel."""

from typing import Literal

import mechwright as mw
from mechwright.machines.wrapper.drive.parameters import DriveParameters
from mechwright.model.designations import HollowGearMotor, Thread


class LoadParameters(mw.Parameters):
    mass: float = mw.number(2500, "kg", "of the heaviest load", 50, 5000)
    height: float = mw.number(3000, "mm", "of the tallest load; mast and screws follow", 1000, 3500)
    diameter: float = mw.number(1000, "mm", "the load's diagonal", 300, 2400)


class TableParameters(mw.Parameters):
    diameter: float = mw.number(1650, "mm", "of the turning plate", 1300, 1800)
    thickness: float = mw.number(30, "mm", "of the turning plate", 20, 30)
    speed: float = mw.number(12, "rpm", "at which the load is wrapped", 3, 20)
    ramp_time: float = mw.number(5, "s", "from rest to full speed", 1, 30)


class FilmParameters(mw.Parameters):
    tension: float = mw.number(100, "N", "pull of the film on the load", 10, 500)
    roll_diameter: float = mw.number(300, "mm", "of a full roll", 150, 300)
    width: float = mw.number(500, "mm", "of the film", 400, 500)


class ScrewParameters(mw.Parameters):
    thread: Thread = mw.choice(
        "Tr36x6", "ISO 2904 thread of both lift screws, up to Ø40 and with a core of Ø28 or more"
    )
    friction: float = mw.number(0.12, "", "coefficient of friction on the thread's flanks", 0.03, 0.3)


class LiftParameters(mw.Parameters):
    gear_motor: HollowGearMotor = mw.choice("auto", 'of both screws, by power and speed, such as "0.55kW-474"')


class WrapperParameters(mw.Parameters):
    top_tool: Literal["plate", "arm"] = mw.choice(
        "plate", "a plate that presses on the load, or an arm that holds panels"
    )
    load: LoadParameters = LoadParameters()
    table: TableParameters = TableParameters()
    film: FilmParameters = FilmParameters()
    drive: DriveParameters = DriveParameters()
    screw: ScrewParameters = ScrewParameters()
    lift: LiftParameters = LiftParameters()
