"""Stands both screws in the mast, each with its gear motor below and its slide on it."""

import math

import mechwright as mw
from mechwright.elements.gear_motors import FLANGE_THICKNESS, gear_motor_unit
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.lift import dimensions as dim
from mechwright.machines.wrapper.lift import parts
from mechwright.machines.wrapper.lift.sizing import choose_gear_motor, lift_thread
from mechwright.machines.wrapper.lift.strength import ScrewDrive, check_lift
from mechwright.machines.wrapper.mast import dimensions as mast
from mechwright.machines.wrapper.mast.assembly import Column, add_mast
from mechwright.machines.wrapper.mast.strength import check_mast
from mechwright.machines.wrapper.parameters import WrapperParameters
from mechwright.standards.gear_motors import GearMotor

DOWN = (0.0, 0.0, -1.0)
NUDGE = 0.5
THREAD_NUDGE = 4  # times the play, so that the meshes of the long screw show the contact
SEATED_GAP = 0.02
LEAST_SHARE = 0.8  # of a running gap as drawn
END_GAP = 5.0
OIL_FILM = 0.01  # the least between the flanks


def add_lift(root: mw.Group, layout: Layout, given: WrapperParameters) -> list[mw.Group]:
    """The mast and its drives. Returns the groups that slide with the joints `press` and `carriage`."""
    thread = lift_thread(given.screw.thread)
    motor = choose_gear_motor(given, thread, layout.load_height)
    root.chose("lift.gear_motor", motor.name)
    press, carriage = add_mast(root, layout)
    drives = [
        _add_drive(root, layout, "press", press, thread, motor),
        _add_drive(root, layout, "carriage", carriage, thread, motor),
    ]
    slides = [drive.slide for drive in drives]
    root.calculation(check_lift, given, motor, drives)
    root.calculation(check_mast, given, slides)
    return slides


def bolt_to_slide(group: mw.Group, bracket: mw.Instance, slide: mw.Group, face: float, side: int) -> None:
    """The slide's face stands at x = `face` in the group, and looks along `side` times X."""
    heads = [(face + side * dim.BRACKET_PLATE, y, z) for y, z in dim.BRACKET_SCREWS]
    group.connect(mw.Bolted("M10", bracket, slide.find("slide-plate"), at=heads, axis=(side, 0, 0)))


def _add_drive(
    root: mw.Group, layout: Layout, joint: str, column: Column, thread: mw.TrapezoidalThread, motor: GearMotor
) -> ScrewDrive:
    x, facing = (layout.mast_x + mast.SCREW_X[0], 180) if joint == "press" else (layout.mast_x + mast.SCREW_X[1], 0)
    fixed = root.group(f"{joint}-drive", mw.at(x, 0, mast.THREAD_START))
    unit = gear_motor_unit(motor, "lift-gear-motor")
    casing = fixed.add(unit.casing, mw.pointing((0, 0, dim.MOTOR_FACE), DOWN, mw.Y))
    fixed.connect(mw.LocatingFit(casing, column.bracket, motor.spigot, "H7/j6"))
    heads = [(*hole, dim.MOTOR_FACE - FLANGE_THICKNESS) for hole in unit.holes]
    fixed.connect(mw.Bolted(motor.bolt, casing, column.bracket, at=heads, axis=DOWN))
    shoulder = layout.load_height + dim.NECK
    housing = fixed.add(parts.top_housing(), mw.at(z=shoulder + dim.HOUSING_DROP))
    fixed.connect(mw.LocatingFit(housing, column.cap, dim.HOUSING_DIAMETER, "H8/h8"))
    heads = [(*point, shoulder + dim.HOUSING_DROP + dim.FLANGE_THICKNESS) for point in dim.FLANGE_SCREWS]
    fixed.connect(mw.Bolted("M6", housing, column.cap, at=heads))

    phase = mw.turned(mw.Z, facing + mw.thread_phase(thread, layout.datum(joint) - mast.THREAD_START))
    spindle = fixed.group("spindle", phase, motion=mw.turn(joint, ratio=mw.thread_phase(thread, 1)))
    screw = spindle.add(parts.screw(thread, layout.load_height, motor))
    sleeve = spindle.add(unit.shaft, mw.pointing((0, 0, dim.MOTOR_FACE), DOWN, mw.X))
    middle = dim.MOTOR_FACE - motor.shaft_length / 2
    key = spindle.connect(mw.Keyed(screw, sleeve, motor.shaft_diameter, "H7/h6", length=dim.KEY_LENGTH, middle=middle))
    lower = mast.THRUST_BEARING.designation
    upper = dim.TOP_BEARING.designation
    collar = (0, 0, -mast.COLLAR)
    thrust = fixed.connect(
        mw.RollingBearing(lower, screw, column.seat, at=collar, axis=DOWN, fits=("K6", "h6"))
    ).bearing
    top = fixed.connect(mw.RollingBearing(upper, screw, housing, at=(0, 0, shoulder), fits=("H7", "j6"))).bearing
    for bearing in (thrust, top):
        fixed.connect(mw.Seat(bearing, screw, gap=SEATED_GAP))

    moving = root.group(joint, mw.at(z=layout.datum(joint)), motion=mw.slide(joint, mw.Z))
    slide = moving.group("slide", mw.at(x) * mw.turned(mw.Z, facing))
    mesh = _add_slide(slide, screw, thread, column.tubes)
    slide.clearance(f"{joint} slide short of its bearings", slide, (column.seat, housing), END_GAP)
    return ScrewDrive(moving, mesh, key, thrust, top)


def _add_slide(
    slide: mw.Group, screw: mw.Instance, thread: mw.TrapezoidalThread, tubes: list[mw.Instance]
) -> mw.ScrewMesh:
    """The nut, its plate and the shoes that run on the tubes."""
    nut, plate = slide.add(parts.nut(thread)), slide.add(parts.plate(), parts.PLATE_PLACE)
    heads = [(dim.SLIDE_FACE - dim.HEAD_SINK, y, z) for y, z in dim.NUT_SCREWS]
    slide.connect(mw.Bolted("M6", plate, nut, at=heads, axis=mw.X, counterbore=True))
    for z in mw.centred(dim.SLIDE_LENGTH - dim.SHOE_HEIGHT):
        shoe, keeper = (slide.add(part, mw.at(z=z)) for part in (parts.shoe(thread), parts.keeper()))
        heads = [(-dim.SLIDE_BACK, y, z) for y in dim.SCREW_Y]
        through = dim.SLIDE_FACE - dim.SLIDE_BACK
        slide.connect(mw.Bolted("M6", [keeper, shoe], plate, at=heads, axis=(-1, 0, 0), depth=through))

    name, shoes = slide.path.replace("/", " "), slide.find_all("slide-shoe")
    slide.clearance(f"nut of the {name} free on its screw", nut, screw, OIL_FILM)
    slide.clearance(f"{name} on its tubes", slide, tubes, LEAST_SHARE * dim.GUIDE_GAP)
    slide.clearance(f"shoes of the {name} around their screw", shoes, screw, LEAST_SHARE * dim.SCREW_GAP)
    twists = mw.twists(math.degrees(NUDGE / (mast.FLANK / 2)))  # they move the end of a shoe's arm by a nudge
    nudges = [*(mw.along(axis, way) for axis in (mw.Y, mw.X) for way in (NUDGE, -NUDGE)), *twists]
    slide.engagement(f"{name} between its tubes", slide, tubes, 2 * dim.GUIDE_GAP, nudges)
    return slide.connect(mw.ScrewMesh(screw, nut, nudge=THREAD_NUDGE))
