"""A pinion and a wheel that run on two shoulder pins, which are pressed into a plate."""

import math

import mechwright as mw

PLATE_THICKNESS = 8.0  # mm, as are all lengths here
PLATE_MARGIN = 4.0  # beyond the tips of the teeth
SPIGOT = 6.0
JOURNAL = 8.0
HEAD = 12.0
HEAD_HEIGHT = 3.0
WASHER = "M8"
WASHER_THICKNESS = mw.washer_size(WASHER).thickness
END_FLOAT = 0.2
SAFETY = 2.0  # on the yield strength


class GearPair(mw.Parameters):
    module: float = mw.number(1.5, "mm", "Pitch diameter over teeth", 1, 4)
    pinion_teeth: int = mw.number(16, "", "Teeth of the driving gear", 14, 30)
    wheel_teeth: int = mw.number(40, "", "Teeth of the driven gear", 30, 100)
    face_width: float = mw.number(8, "mm", "Width of the teeth", 3, 20)
    torque: float = mw.number(1, "N·m", "Torque on the pinion", 0, 100)


def plate(pinion: mw.CycloidalGear) -> mw.Part:
    """The top face is at z = 0, and the pinion's axis is Z."""
    left, right = (gear.tip_radius + PLATE_MARGIN for gear in (pinion, pinion.mate))
    blank = mw.block((-left, pinion.centre_distance + right), mw.centred(2 * max(left, right)), (-PLATE_THICKNESS, 0))
    return mw.Part("plate", blank, "aluminium")


def pin(face_width: float) -> mw.Part:
    """Its shoulder sits on the plate, at z = 0."""
    length = WASHER_THICKNESS + face_width + END_FLOAT
    spigot = mw.rod(SPIGOT, PLATE_THICKNESS, (0, 0, -PLATE_THICKNESS))
    head = mw.rod(HEAD, HEAD_HEIGHT, (0, 0, length))
    return mw.Part("pin", mw.joined(spigot, mw.rod(JOURNAL, length), head), "C45", "turned")


def gear(name: str, teeth: mw.CycloidalGear, face_width: float) -> mw.Part:
    return mw.Part(name, mw.cycloidal_gear(teeth, face_width, bore=JOURNAL), "brass", forms=(teeth,))


def tooth_strength(design: mw.Design, sheet: mw.Worksheet, size: GearPair) -> None:
    """The pinion has the thinner teeth. One of them takes the whole force, at its tip."""
    distance = math.dist(*(design.location(name).toTuple()[0] for name in ("pinion", "wheel")))
    force = sheet.formula(
        "pinion.force",
        "Force on the pitch circle",
        "N",
        "T (1 + i) / a",
        T=mw.parameter(size.torque, "N·m", "torque"),
        i=mw.derived(size.wheel_teeth / size.pinion_teeth, "", "wheel_teeth over pinion_teeth"),
        a=mw.measured(distance, "mm", "between the axes"),
    )
    mw.strength.tooth(sheet, "pinion.stress", "Bending at a tooth's root", design.part("pinion"), force, safety=SAFETY)


def design(size: GearPair) -> mw.Design:
    teeth = mw.CycloidalGear(size.pinion_teeth, size.wheel_teeth, size.module)
    root = mw.Group("gear_pair")
    frame = root.add(plate(teeth))

    root.joint("angle", 0, 360, 0, "deg", step=5)
    level = WASHER_THICKNESS + END_FLOAT / 2
    pinion = root.add(gear("pinion", teeth, size.face_width), mw.at(z=level), motion=mw.turn("angle"))
    wheel = root.add(gear("wheel", teeth.mate, size.face_width), mw.at(teeth.centre_distance, 0, level))
    root.connect(mw.GearMesh(pinion, wheel))

    for runner, x in ((pinion, 0), (wheel, teeth.centre_distance)):
        axle = root.add(pin(size.face_width), mw.at(x))
        root.add(mw.washer(WASHER), mw.at(x))
        root.connect(mw.PressFit(axle, frame, SPIGOT, "H7/r6"))
        root.connect(mw.RunningFit(axle, runner, JOURNAL, "H8/e8"))
        root.connect(mw.Seat(runner, axle, mw.Z, play=END_FLOAT / 2))
        root.clearance(f"{runner.name} over the plate", runner, frame, WASHER_THICKNESS)

    root.calculation(tooth_strength, size)
    return mw.Design("gear_pair", root, parameters=size, frame=frame)
