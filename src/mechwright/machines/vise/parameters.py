"""What a user may set on the vise."""

from typing import Literal, Self

from pydantic import model_validator

import mechwright as mw
from mechwright.machines.vise.jaw.parameters import JawParameters
from mechwright.machines.vise.workpiece.parameters import WorkpieceParameters
from mechwright.model.designations import Bearing, Reducer, Thread

Auto = Literal["auto"]

GREATEST_OPENING = 500  # mm


class ScrewParameters(mw.Parameters):
    thread: Thread = mw.choice("Tr20x2", "ISO 2904 thread of the spindle")
    friction: float = mw.number(0.04, "", "coefficient of friction on the thread's flanks", 0.01, 0.3)
    nut_length: float | Auto = mw.number("auto", "mm", "length of the nut", 15, 120)
    bearing: Bearing = mw.choice("auto", 'thrust ball bearing, such as "51104"; or "plain" for a rubbing collar')
    thrust_friction: float | Auto = mw.number(
        "auto", "", "coefficient of friction at the thrust seat; auto is 0.002 on balls, 0.2 on a collar", 0.001, 0.5
    )


class DriveParameters(mw.Parameters):
    kind: Literal["motor", "crank"] = mw.choice("motor", "what turns the spindle: a geared motor, or a hand crank")
    crank_radius: float = mw.number(160, "mm", "from the spindle to the crank's grip", 40, 400)
    motor_power: float | Auto = mw.number("auto", "W", "rated power of the 500 rpm motor", 370, 1500)
    ratio: float | Auto = mw.number("auto", "", "motor turns for one turn of the spindle", 1, 100)
    reducer: Reducer = mw.choice("auto", 'size of the reducer, such as "R50"')


class ViseParameters(JawParameters):
    closing_speed: float = mw.number(5, "mm/s", "least speed of the moving jaw, at full force", 0.1, 50)
    max_opening: float = mw.number(
        200, "mm", "greatest distance between the ridges of the two jaws", 20, GREATEST_OPENING
    )
    frame: Literal["heavy", "compact"] = mw.choice(
        "heavy", "sections of the body; compact is short enough to print, and takes a crank"
    )
    threads: Literal["helical", "plain"] = mw.choice(
        "helical", "real flanks on spindle and nut, or quick cylinders at the pitch diameter"
    )
    screw: ScrewParameters = ScrewParameters()
    drive: DriveParameters = DriveParameters()
    workpiece: WorkpieceParameters = WorkpieceParameters()

    @model_validator(mode="after")
    def _suit_the_drive(self) -> Self:
        """A setting of the drive that is not fitted would be ignored, so it is refused."""
        motor = self.drive.kind == "motor"
        if motor and self.frame == "compact":
            raise ValueError('the compact frame is too low for a motor: set drive.kind = "crank"')
        idle = ("crank_radius",) if motor else ("motor_power", "ratio", "reducer")
        given = [f"drive.{key}" for key in idle if getattr(self.drive, key) != getattr(DriveParameters(), key)]
        if not motor and self.closing_speed != type(self).model_fields["closing_speed"].default:
            given.append("closing_speed")
        if given:
            raise ValueError(f'{given[0]} does not apply to drive.kind = "{self.drive.kind}"')
        return self
