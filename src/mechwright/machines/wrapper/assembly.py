"""The stretch wrapper."""

from functools import partial

import mechwright as mw
from mechwright.machines.wrapper import service
from mechwright.machines.wrapper.carriage.assembly import add_carriage
from mechwright.machines.wrapper.cycle import wrapping
from mechwright.machines.wrapper.drive import dimensions as drive_dimensions
from mechwright.machines.wrapper.drive.assembly import add_drive
from mechwright.machines.wrapper.drive.strength import Duty
from mechwright.machines.wrapper.layout import OVERWRAP, Layout
from mechwright.machines.wrapper.lift.assembly import add_lift
from mechwright.machines.wrapper.lift.sizing import choose_gear_motor, lift_thread
from mechwright.machines.wrapper.mast import dimensions as mast_dimensions
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.machines.wrapper.top.assembly import add_top
from mechwright.machines.wrapper.turntable.assembly import add_turntable

TABLE_STEP = 45.0
ROUNDING = 1e-9  # mm: the lowest press stands exactly at the interlock
SLIDE_STEP = 100.0  # half a slide's length; what a slide passes is the same all the way up, but for the ties
PASSING_GAP = 10.0


def build_wrapper(parameters: WrapperParameters) -> mw.Design:
    load, table, film = parameters.load, parameters.table, parameters.film
    layout = Layout(table.diameter, table.thickness, load.height, film.width)
    thread = lift_thread(parameters.screw.thread)
    lift_motor = choose_gear_motor(parameters, thread, layout.thread_length)
    mounts = drive_dimensions.mount(parameters.drive), mast_dimensions.mount(layout)

    root = mw.Group("wrapper")
    turntable = add_turntable(root, table.diameter, table.thickness, *mounts)
    duty = Duty(load.mass, load.diameter, table.speed, table.ramp_time, film.tension)
    drive = add_drive(root, turntable, parameters.drive, duty)
    lift = add_lift(root, layout, thread, lift_motor)
    carriage = add_carriage(lift.carriage.moving, layout, film)
    top = add_top(lift.press.moving, layout, parameters.top_tool)
    rigs = (turntable, drive, lift, carriage, top)

    joints = _joints(layout)
    standing = [turntable.base, turntable.cover, turntable.turning, lift.mast.group]
    passing = (
        mw.Clearance("carriage past the table and the mast", carriage.group, standing, PASSING_GAP),
        mw.Clearance("top tool over the panel holder", top.turning, turntable.holder, PASSING_GAP),
        mw.Clearance("slides past each other", lift.carriage.moving, lift.press.moving, PASSING_GAP),
    )
    members = service.Members(turntable, lift, carriage, top)
    return mw.Design(
        "wrapper",
        root,
        parameters,
        joints=joints,
        sweeps=[mw.Sweep("wrapping", tuple(joint.samples() for joint in joints)), drive.sweep],
        interlocks=[_film_under_the_press(film.width)],
        clearances=[*(rule for rig in rigs for rule in rig.clearances), *passing],
        engagements=[rule for rig in rigs for rule in rig.engagements],
        calculations=[
            turntable.inertia(load.mass, load.diameter),
            drive.calculation,
            turntable.strength(load.mass, load.diameter, table.speed, drive.sprocket),
            *carriage.calculations,
            *top.calculations,
            partial(service.check_lifting, members, parameters),
            partial(service.check_load_space, members, parameters.load),
        ],
        frame=turntable.base,
        cycle=wrapping(joints, load.height),
        chosen={"drive.gear_motor": drive.gear_motor.name, "lift.gear_motor": lift_motor.name},
    )


def _joints(layout: Layout) -> list[mw.Joint]:
    """At rest the machine is ready for a load, and from there either slide may go anywhere."""
    return [
        mw.Joint("table", 0, 360, 0, "deg", TABLE_STEP),
        mw.Joint("carriage", *layout.carriage_travel, layout.carriage_travel[0], "mm", SLIDE_STEP),
        mw.Joint("press", *layout.press_travel, layout.press_travel[1], "mm", SLIDE_STEP),
    ]


def _film_under_the_press(film_width: float) -> mw.Interlock:
    least = film_width - OVERWRAP
    return mw.Interlock(
        ("carriage", "press"),
        lambda carriage, press: press - carriage >= least - ROUNDING,
        f"press must be at least {least:g} mm more than carriage, or the film would wrap the top tool's spindle",
    )
