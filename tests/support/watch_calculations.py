"""Runs a few of the watch's calculations."""

from mechwright.model.results import Worksheet


def only(design, *functions, given=()):
    """The sheet of the calculations that call these functions, which starts with the `given` results."""
    sheet = Worksheet({result.id: result for result in given})
    for calculation in design.calculations:
        if calculation.function in functions:
            calculation(design, sheet)
    return sheet
