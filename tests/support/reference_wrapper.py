"""One build of the reference wrapper, for every test that needs the whole machine but not its sweeps."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import mechwright as mw
from mechwright.machines.wrapper.lift.strength import check_lift
from mechwright.machines.wrapper.load_space import check_load_space
from mechwright.machines.wrapper.mast.strength import check_mast
from mechwright.model.parameters import changed

REFERENCE = Path(__file__).parents[2] / "assemblies" / "wrapper-reference.toml"


@cache
def reference():
    return mw.build(REFERENCE)


@cache
def reference_sheet():
    return reference().calculate()


def sheet_of(design, *functions, given=(), **changes):
    """Only these calculations, after the `given` (id, value, unit) results, for other parameters on the same solids."""
    sheet, parameters = mw.Worksheet(), changed(design.parameters, changes)
    for id, value, unit in given:
        sheet.measured(id, "", value, unit)
    for calculation in (each for each in design.calculations if each.function in functions):
        arguments = tuple(parameters if each is design.parameters else each for each in calculation.arguments)
        replace(calculation, arguments=arguments)(design, sheet)
    return sheet


def lift_sheet(design, spring_force=None, **changes):
    """The lift's, the mast's and the load space's calculations alone."""
    given = [("spring.force", spring_force or reference_sheet().results["spring.force"].value, "N")]
    return sheet_of(design, check_lift, check_mast, check_load_space, given=given, **changes)


def ids(sheet, status=mw.Status.FAIL):
    return {check.id for check in sheet.checks if check.status is status}
