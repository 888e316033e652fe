"""Parameters of the table's drive. Importing this needs no CAD kernel."""

from pydantic import field_validator

import mechwright as mw
from mechwright.model.designations import SolidGearMotor
from mechwright.standards.gear_motors import gear_motor


class DriveParameters(mw.Parameters):
    gear_motor: SolidGearMotor = mw.choice("auto", 'the table\'s gear motor by its kW and rpm, such as "1.1kW-86"')
    centre_distance: float = mw.number(
        1654, "mm", "between the sprockets; the drive stands where an even number of links puts it", 1620, 2000
    )

    @field_validator("gear_motor")
    @classmethod
    def _known_gear_motor(cls, name: str) -> str:
        return name if name == "auto" else gear_motor("solid", name).name
