"""A one-stage gearbox: two keyed shafts on ball bearings, in a case with a bolted and dowelled cover."""

import mechwright as mw

BEARING = mw.bearing("6202")
GEAR_SEAT = 18.0  # mm, as are all lengths here
COLLAR = 20.5  # bears on a bearing's inner ring alone
COLLAR_LENGTH = 3.0
FACE_WIDTH = 20.0
RING_LAND = 5.0  # of the gear's seat, beyond the gear
STUB = 25.0  # how far each shaft stands out
WALL = 14.0
LIP = 3.0  # behind each bearing
END_FLOAT = 0.2
GEAR_GAP = 4.0  # round the tips of the teeth
INSIDE = COLLAR_LENGTH + FACE_WIDTH + RING_LAND
DECK = BEARING.width + LIP  # the thickness of the floor and of the cover


class Gearbox(mw.Parameters):
    module: float = mw.number(2.5, "mm", "Pitch diameter over teeth", 2.5, 4)
    pinion_teeth: int = mw.number(18, "", "Teeth of the driving gear", 16, 30)
    wheel_teeth: int = mw.number(36, "", "Teeth of the driven gear", 30, 60)
    torque: float = mw.number(10, "N·m", "Torque on the input", 0.1, 500)
    speed: float = mw.number(300, "rpm", "Of the input", 1, 3000)


def shaft(name: str, below: float, above: float) -> mw.Part:
    """The case's floor is at z = 0. Its ends are left at the seat's diameter, for the bearings to turn down."""
    bar = mw.rod(GEAR_SEAT, below + INSIDE + above, (0, 0, -below))
    return mw.Part(name, mw.joined(bar, mw.rod(COLLAR, COLLAR_LENGTH)), "C45", "turned")


def design(size: Gearbox) -> mw.Design:
    teeth = mw.CycloidalGear(size.pinion_teeth, size.wheel_teeth, size.module)
    distance, half_width = teeth.centre_distance, teeth.mate.tip_radius + GEAR_GAP
    left, right = -teeth.tip_radius - GEAR_GAP, distance + half_width
    outside = mw.rectangle((left - WALL, right + WALL), mw.centred(2 * (half_width + WALL)), WALL)
    hollow = mw.prism(mw.rectangle((left, right), mw.centred(2 * half_width), WALL), (0, INSIDE))

    root = mw.Group("gearbox")
    case = root.add(mw.Part("case", mw.cut(mw.prism(outside, (-DECK, INSIDE)), hollow), "aluminium"))
    cover = root.add(mw.Part("cover", mw.prism(outside, (INSIDE, INSIDE + DECK)), "aluminium"))
    rim = mw.centred(2 * half_width + WALL)
    seats = [(x, y, INSIDE + DECK) for x in (left + WALL, right - WALL) for y in rim]
    root.connect(mw.Bolted("M6", cover, case, at=seats, washers=True))
    for x in (left - WALL / 2, right + WALL / 2):
        root.connect(mw.Dowelled([case, cover], 5, 20, at=(x, 0, INSIDE)))

    root.joint("angle", 0, 720, 0, "deg", step=30)
    inlet, outlet = root.group("input", motion=mw.turn("angle")), root.group("output", mw.at(distance))
    shafts = inlet.add(shaft("input-shaft", DECK, DECK + STUB)), outlet.add(shaft("output-shaft", DECK + STUB, DECK))
    bearing_seats = (case, -BEARING.width, mw.Z), (cover, INSIDE + END_FLOAT + BEARING.width, (0, 0, -1))
    force, gears = 1000 * size.torque / teeth.pitch_radius, []
    for group, axle, form, x in zip((inlet, outlet), shafts, (teeth, teeth.mate), (0, distance), strict=True):
        blank = mw.cycloidal_gear(form, (COLLAR_LENGTH, COLLAR_LENGTH + FACE_WIDTH))
        gears.append(group.add(mw.Part(f"{group.name}-gear", blank, "42CrMo4 hardened", forms=(form,))))
        key = group.connect(mw.Keyed(axle, gears[-1], GEAR_SEAT))
        group.rate(key, f"{group.name}_key", torque=force * form.pitch_radius)
        group.connect(mw.RetainingRing(axle, gears[-1], GEAR_SEAT))
        for housing, z, inward in bearing_seats:
            speed = size.speed * teeth.teeth / form.teeth
            bearing = mw.RollingBearing(BEARING.designation, axle, housing, at=(x, 0, z), axis=inward, speed=speed)
            root.rate(root.connect(bearing), f"{group.name}_{housing.name}_bearing", shear=force)
    root.rate(root.connect(mw.GearMesh(*gears)), "mesh", torque=1000 * size.torque)
    return mw.Design("gearbox", root, frame=case)
