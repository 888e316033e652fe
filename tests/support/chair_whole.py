"""The default chair, built once for all tests, and ways to run some of a design's calculations."""

from functools import cache

import mechwright as mw


@cache
def whole_chair():
    return mw.build("chair")


def worked(design, *functions):
    """Runs the calculations that call these functions, in this order, or else all. An error is raised."""
    sheet = mw.Worksheet()
    chosen = [each for function in functions for each in design.calculations if each.function is function]
    for calculation in chosen if functions else design.calculations:
        calculation(design, sheet)
    return sheet


def with_status(sheet, status):
    return {check.id: check.message for check in sheet.checks if check.status == status}


def failed(sheet):
    return set(with_status(sheet, "fail"))


def without(design, name, *tools):
    return design.with_solid(name, design.part(name).solid.cut(*tools))
