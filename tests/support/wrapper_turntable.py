"""The wrapper's turntable and its drive without the mast, and their calculations by themselves."""

import mechwright as mw
from mechwright.machines.wrapper.drive.assembly import add_drive
from mechwright.machines.wrapper.drive.strength import check_drive
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.turntable.assembly import add_turntable
from mechwright.machines.wrapper.turntable.strength import check_turntable, weigh
from support.reference_wrapper import sheet_of


def turntable(*, driven=False, **changes):
    root, given = mw.Group("turntable"), WrapperParameters(**changes)
    root.joint("table", 0, 360, 0, "deg", step=30 if driven else 45)
    turning = add_turntable(root, Layout(given.table.diameter, given.table.thickness), given)
    if driven:
        add_drive(root, turning, given)
    else:
        turning.calculation(lambda design, sheet: [sheet.measured(id, "", *rest) for id, *rest in _pulled()])
    return mw.Design("turntable", root, given, frame=root.find("base"))


def _pulled(torque=760.9, pull=3301):
    return [("table.torque", torque, "N·m"), ("chain.pull", pull, "N")]


def table_sheet(design, torque=760.9, pull=3301, **changes):
    """With a given torque and pull in place of the drive's."""
    return sheet_of(design, weigh, check_turntable, given=_pulled(torque, pull), **changes)


def drive_sheet(design, **changes):
    return sheet_of(design, weigh, check_drive, **changes)
