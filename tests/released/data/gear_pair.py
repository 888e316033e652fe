"""A pinion and a wheel that run on two shoulder pins, which are pressed into a plate."""

import math
from typing import cast

import mechwright as mw

PLATE_THICKNESS = 8.0
PLATE_MARGIN = 4.0  # beyond the tips of the teeth
SPIGOT, JOURNAL, HEAD = 6.0, 8.0, 12.0  # the diameters of a pin, from the plate up
HEAD_HEIGHT = 3.0
WASHER, WASHER_THICKNESS = "M8", 1.6
END_FLOAT = 0.2
PRESS_FIT, RUNNING_FIT = ("H7", "r6"), ("H8", "e8")
GREATEST_PLAY, LEAST_PLAY = (microns / 1000 for microns in mw.play(JOURNAL, "/".join(RUNNING_FIT)))
POSES_A_TOOTH = 12
SAFETY = 2.0  # on the yield strength


class GearPair(mw.Parameters):
    module: float = mw.number(1.5, "mm", "Pitch diameter over teeth", 1, 4)
    pinion_teeth: int = mw.number(16, "", "Teeth of the driving gear", 14, 30)
    wheel_teeth: int = mw.number(40, "", "Teeth of the driven gear", 30, 100)
    face_width: float = mw.number(8, "mm", "Width of the teeth", 3, 20)
    torque: float = mw.number(1, "N·m", "Torque on the pinion", 0, 100)


def plate(pinion: mw.CycloidalGear) -> mw.Part:
    """The top face is at z = 0, and the pinion's hole is on the Z axis."""
    left, right = (gear.tip_radius + PLATE_MARGIN for gear in (pinion, pinion.mate))
    half_width = max(left, right)
    blank = mw.block((-left, pinion.centre_distance + right), (-half_width, half_width), (-PLATE_THICKNESS, 0))
    holes = [mw.rod(SPIGOT, PLATE_THICKNESS, (x, 0, -PLATE_THICKNESS)) for x in (0, pinion.centre_distance)]
    fits = (mw.Fit("pin holes", SPIGOT, PRESS_FIT[0]),)
    return mw.Part("plate", mw.cut(blank, *holes), mw.material("aluminium"), mw.Process.MILLED, fits=fits)


def pin(face_width: float) -> mw.Part:
    """Its shoulder sits on the plate, at z = 0. The journal is drawn with the mean play of its fit."""
    length = WASHER_THICKNESS + face_width + END_FLOAT
    spigot = mw.rod(SPIGOT, PLATE_THICKNESS, (0, 0, -PLATE_THICKNESS))
    journal = mw.rod(JOURNAL - (GREATEST_PLAY + LEAST_PLAY) / 2, length)
    head = mw.rod(HEAD, HEAD_HEIGHT, (0, 0, length))
    fits = mw.Fit("spigot", SPIGOT, PRESS_FIT[1]), mw.Fit("journal", JOURNAL, RUNNING_FIT[1])
    return mw.Part("pin", mw.joined(spigot, journal, head), mw.material("C45"), mw.Process.TURNED, fits=fits)


def gear(name: str, teeth: mw.CycloidalGear, face_width: float) -> mw.Part:
    solid = mw.cycloidal_gear(teeth, face_width, bore=JOURNAL)
    fits = (mw.Fit("bore", JOURNAL, RUNNING_FIT[0]),)
    return mw.Part(name, solid, mw.material("brass"), mw.Process.MILLED, fits=fits, forms=(teeth,))


def tooth_strength(design: mw.Design, sheet: mw.Worksheet) -> None:
    """The pinion has the thinner teeth. One of them takes the whole force, at its tip."""
    size, pinion = cast(GearPair, design.parameters), design.part("pinion")
    distance = math.dist(*(design.location(name).toTuple()[0] for name in ("pinion", "wheel")))
    force = sheet.result(
        "pinion.force",
        "Force on the pitch circle",
        1000 * size.torque * (1 + size.wheel_teeth / size.pinion_teeth) / distance,
        "N",
        "1000 T (1 + i) / a",
        T=mw.parameter(size.torque, "N·m", "torque"),
        i=mw.derived(size.wheel_teeth / size.pinion_teeth, "", "wheel_teeth over pinion_teeth"),
        a=mw.measured(distance, "mm", "between the axes"),
    )
    stress = mw.tooth_root_stress(sheet, "pinion.stress", "Bending at a tooth's root", pinion.solid, force.quantity)
    sheet.at_most(stress, pinion.material.yield_strength / SAFETY, "Raise module or face_width, or lower torque.")


def design(size: GearPair) -> mw.Design:
    teeth = mw.CycloidalGear(size.pinion_teeth, size.wheel_teeth, size.module)
    angle = mw.Joint("angle", min=0, max=360, value=0, unit="deg", step=teeth.pitch_angle / POSES_A_TOOTH)

    root = mw.Group("gear_pair")
    frame = root.add(plate(teeth))
    axes = mw.at(0, 0, 0), mw.at(teeth.centre_distance, 0, 0)
    one_pin = pin(size.face_width)
    pins = [root.add(one_pin, axis) for axis in axes]
    for axis in axes:
        root.add(mw.washer(WASHER), axis)

    on_washer = mw.at(z=WASHER_THICKNESS + END_FLOAT / 2)  # in the middle of the end float
    in_mesh = mw.turned(mw.Z, mw.driven_phase(teeth, driver_phase=0, direction=0))
    pinion = root.add(gear("pinion", teeth, size.face_width), axes[0] * on_washer, motion=mw.turn("angle"))
    wheel = root.add(
        gear("wheel", teeth.mate, size.face_width),
        axes[1] * on_washer * in_mesh,
        motion=mw.turn("angle", ratio=-size.pinion_teeth / size.wheel_teeth),
    )

    teeth_run_clear, teeth_drive = mw.mesh_rules("mesh", teeth, pinion, wheel)
    clearances, engagements = [teeth_run_clear], [teeth_drive]
    for runner, own_pin in zip((pinion, wheel), pins, strict=True):
        name = f"{runner.name} on its pin"
        nudges = mw.at(x=GREATEST_PLAY), mw.at(y=GREATEST_PLAY), mw.at(z=END_FLOAT)
        clearances.append(mw.Clearance(name, runner, own_pin, least_gap=LEAST_PLAY / 2))
        engagements.append(mw.Engagement(name, runner, own_pin, greatest_gap=GREATEST_PLAY / 2, nudges=nudges))

    return mw.Design(
        "gear_pair",
        root,
        parameters=size,
        joints=[angle],
        clearances=clearances,
        engagements=engagements,
        calculations=[tooth_strength],
        frame=frame,
    )
