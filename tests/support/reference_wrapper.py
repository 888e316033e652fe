"""One build of the reference wrapper, for every test that needs the whole machine but not its sweeps."""

from functools import cache
from pathlib import Path

import mechwright as mw
from mechwright.model.results import Status, Worksheet

REFERENCE = Path(__file__).parents[2] / "assemblies" / "wrapper-reference.toml"


@cache
def reference():
    return mw.build(REFERENCE)


@cache
def reference_sheet():
    sheet = Worksheet()
    for calculation in reference().calculations:
        calculation(reference(), sheet)
    return sheet


def lift_sheet(design, spring_force=None):
    """The lift's, the mast's and the load space's calculations alone."""
    sheet = Worksheet()
    sheet.result("spring.force", "", spring_force or reference_sheet().results["spring.force"].value, "N", "")
    for calculation in design.calculations[-2:]:
        calculation(design, sheet)
    return sheet


def ids(sheet, status=Status.FAIL):
    return {check.id for check in sheet.checks if check.status is status}
