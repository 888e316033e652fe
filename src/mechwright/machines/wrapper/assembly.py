"""The stretch wrapper."""

import mechwright as mw
from mechwright.machines.wrapper.carriage.assembly import add_carriage
from mechwright.machines.wrapper.cycle import wrapping
from mechwright.machines.wrapper.drive.assembly import add_drive
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.lift.assembly import add_lift
from mechwright.machines.wrapper.load_space import check_load_space
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.top.assembly import add_top
from mechwright.machines.wrapper.turntable.assembly import add_turntable

TABLE_STEP = 45.0  # degrees
SLIDE_STEP = 100.0  # half a slide's length; what a slide passes is the same all the way up, but for the ties
PASSING_GAP = 10.0


def build_wrapper(parameters: WrapperParameters) -> mw.Design:
    load = parameters.load
    table = parameters.table
    film = parameters.film
    layout = Layout(table.diameter, table.thickness, load.height, film.width)
    root = mw.Group("wrapper")
    # At rest the machine is ready for a load, and from there either slide may go anywhere.
    joints = (
        root.joint("table", 0, 360, 0, "deg", TABLE_STEP),
        root.joint("carriage", *layout.carriage_travel, layout.carriage_travel[0], "mm", SLIDE_STEP),
        root.joint("press", *layout.press_travel, layout.press_travel[1], "mm", SLIDE_STEP),
    )
    root.sweep("wrapping", *(joint.samples() for joint in joints))
    rule = (
        f"press must be at least {layout.band:g} mm more than carriage, or the film would wrap the top tool's spindle"
    )
    root.interlock(("carriage", "press"), layout.film_is_under_press, rule)

    turntable = add_turntable(root, layout, parameters)
    add_drive(root, turntable, parameters)
    press_slide, carriage_slide = add_lift(root, layout, parameters)
    carriage = add_carriage(carriage_slide, layout, film)
    spindle = add_top(press_slide, layout, parameters.top_tool)

    base = root.find("base")
    standing = [base, root.find("base-cover"), turntable, root.children["mast"]]
    root.clearance("carriage past the table and the mast", carriage, standing, PASSING_GAP)
    root.clearance("top tool over the panel holder", spindle, turntable.children["panel-holder"], PASSING_GAP)
    root.clearance("slides past each other", carriage_slide, press_slide, PASSING_GAP)
    root.calculation(check_load_space, parameters, turntable, carriage_slide, spindle)
    return mw.Design("wrapper", root, parameters, frame=base, cycle=wrapping(joints, load.height))
