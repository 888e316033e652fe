"""Whether the load has room to turn, and whether film and press reach its top."""

import math

import mechwright as mw
from mechwright.machines.wrapper.parameters import WrapperParameters

LOAD_GAP = mw.assumed(25, "mm", "a load that stands a little off centre must still pass")
OVERHANG = mw.assumed(0.2, "mm", "the load stands within the table's rim")


def check_load_space(
    design: mw.Design,
    sheet: mw.Worksheet,
    given: WrapperParameters,
    table: mw.Group,
    carriage: mw.Group,
    tool: mw.Group,
) -> None:
    """The load is the cylinder that it sweeps in one turn. The groups `table` and `tool` turn with it."""
    plate = mw.bounds(design.placed(table.find("table"), table=0))
    surface, rim = float(plate.high[2]), mw.measured(plate.size[0], "mm")
    diameter = mw.parameter(given.load.diameter, "mm")
    height = mw.parameter(given.load.height, "mm", "load.height")
    title = "Overhang of the load past the table's rim"
    overhang = sheet.formula("load.overhang", title, "mm", "(d − D) / 2", d=diameter, D=rim)
    sheet.at_most(overhang, OVERHANG, "Raise table.diameter, or lower load.diameter.")

    raised = {name: design.joint(name).max for name in ("carriage", "press")}
    film = mw.bounds(design.placed(carriage.find("film-roll"), **raised)).high[2]
    press = min(mw.bounds(design.placed(part, **raised)).low[2] for part in tool.instances())
    for id, title, level in (
        ("film.reach", "Height that the film's upper edge reaches", film),
        ("press.reach", "Height of the tallest load that passes under the top tool", press),
    ):
        reach = sheet.measured(id, title, level - surface, "mm", "h")
        sheet.at_least(reach, height, "The slide's travel does not suit load.height.")

    # The slides move straight up, so the carriage counts at any height and the press as it lies on the load.
    turning = set(design.select([table, tool]))
    heights = {part: (surface, surface + height.value) for part in design.instances if part not in turning}
    heights |= dict.fromkeys(carriage.instances(), (-math.inf, math.inf))
    radius, nearest = mw.least_radius(design, heights, carriage=design.joint("carriage").min, press=height.value)
    title = f"Gap between the turning load and {nearest}"
    gap = sheet.formula("load.clearance", title, "mm", "r − d / 2", r=mw.measured(radius, "mm"), d=diameter)
    sheet.at_least(gap, LOAD_GAP, "Lower load.diameter, or raise table.diameter.")
