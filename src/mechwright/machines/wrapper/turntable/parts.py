"""The turntable's made parts. Base, shaft, cap and hub are drawn at their height in the machine."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.mast import dimensions as mast
from mechwright.machines.wrapper.materials import C45, CAST_STEEL, POM, S235, YELLOW
from mechwright.machines.wrapper.turntable import dimensions as dim


@mw.cached
def base(pad_end: float, mast_x: float) -> mw.Part:
    """A ribbed pan, open towards the drive, with a pad for each roller, a pad for the drive and a deck for the mast."""
    if pad_end > dim.TROUGH_END or mast_x + mast.DECK_X[0] < dim.PAN_RADIUS:
        raise mw.InputError(f"the drive and the mast must stand over {dim.PAN_RADIUS:g} mm from the table's axis")
    casting = mw.joined(
        mw.cut(mw.prism(_keyhole(0), dim.RIM_TOP), mw.prism(_keyhole(dim.WALL), (dim.WALL, dim.RIM_TOP))),
        mw.rod(dim.HUB_DIAMETER, dim.HUB_TOP),
        *_ribs_and_pads(),
        mw.block((dim.TROUGH_END, -dim.HUB_DIAMETER), mw.centred(dim.WALL), (0, dim.RIB_TOP)),
        *(mw.rod(dim.BOSS, dim.RIM_TOP, (*point, 0)) for point in dim.COVER_SCREWS),
        mw.block((pad_end, dim.TROUGH_END), mw.centred(2 * dim.TROUGH_HALF_WIDTH), (0, dim.DRIVE_FACE)),
        *_deck(mast_x),
    )
    seat, register = dim.THRUST_BEARING.outer_diameter / 2, dim.CAP_REGISTER / 2
    floor = dim.COLLAR[0] - dim.THRUST_BEARING.width
    step = floor + dim.HOUSING_GRIP
    bore = [(0, floor), (seat, floor), (seat, step), (register, step), (register, dim.HUB_TOP), (0, dim.HUB_TOP)]
    return mw.Part("base", mw.cut(casting, mw.revolved(bore)), CAST_STEEL, mw.Process.CAST)


def _keyhole(inset: float) -> mw.Outline:
    """The plan of pan and trough. An inset leaves the trough's end open."""
    radius, side = dim.PAN_RADIUS - inset, dim.TROUGH_HALF_WIDTH - inset
    throat = -math.sqrt(radius**2 - side**2)
    return [(dim.TROUGH_END, -side), (throat, -side), ((radius, 0), (throat, side)), (dim.TROUGH_END, side)]


def _ribs_and_pads() -> list[cq.Solid]:
    """A rib runs out to each roller's pad, and one to the rim between each two."""
    start = dim.HUB_DIAMETER / 2 - dim.WALL
    middle = dim.ROLLER_CIRCLE_RADIUS
    margin = 2 * dim.ROLLER_PAD_MARGIN
    plan = mw.centred(dim.BRACKET_LENGTH + margin, middle), mw.centred(dim.BRACKET_WIDTH + margin)
    pad = mw.block(*plan, (0, dim.ROLLER_PAD_TOP))
    spoke = mw.block((start, middle), mw.centred(dim.WALL), (0, dim.ROLLER_PAD_TOP))
    rib = mw.block((start, dim.PAN_RADIUS - dim.WALL / 2), mw.centred(dim.WALL), (0, dim.RIB_TOP))
    pitch = (pad, spoke, rib.moved(mw.turned(mw.Z, dim.ROLLER_ANGLES.step / 2)))
    return [solid.moved(mw.turned(mw.Z, angle)) for angle in dim.ROLLER_ANGLES for solid in pitch]


def _deck(mast_x: float) -> list[cq.Solid]:
    """A slab on ribs, with a boss under each of the mast's screws. The slab and its outer ribs run on to the pan."""
    near, far = (mast_x + x for x in mast.DECK_X)
    width, height = mw.centred(mast.DECK_WIDTH), (0, dim.MAST_FACE)
    bays = math.ceil((far - near) / dim.CROSS_RIB_PITCH)
    stations = [near + dim.WALL / 2 + (far - near - dim.WALL) * bay / bays for bay in range(bays + 1)]
    slab = mw.block((0, far), width, (dim.MAST_FACE - dim.DECK, dim.MAST_FACE))
    ribs = [mw.block((0, far), mw.centred(dim.WALL, y), height) for y in mw.centred(mast.DECK_WIDTH - dim.WALL)]
    pan = mw.rod(2 * dim.PAN_RADIUS - dim.WALL, dim.RIM_TOP)
    return [
        *(mw.cut(piece, pan) for piece in (slab, *ribs)),
        *(mw.block(mw.centred(dim.WALL, x), width, height) for x in stations),
        *(
            mw.rod(dim.BOSS, dim.MAST_FACE, (mast_x + at + x, y, 0))
            for at in mast.BRACKET_X
            for x, y in mast.DECK_SCREWS
        ),
    ]


@mw.cached
def cover() -> mw.Part:
    """Closes the pan and the trough, from z = 0 up. The rollers and the table's hub stand through it."""
    window = mw.loop(dim.WINDOW).moved(mw.at(dim.ROLLER_CIRCLE_RADIUS))
    windows = [window.moved(mw.turned(mw.Z, angle)) for angle in dim.ROLLER_ANGLES]
    hub = mw.circle(dim.TABLE_HUB_DIAMETER + 2 * dim.COVER_HUB_GAP)
    return mw.Part(
        "base-cover", mw.prism(_keyhole(0), dim.COVER_THICKNESS, [hub, *windows]), S235, mw.Process.CUT, "#6f93b5"
    )


def shaft() -> mw.Part:
    """Its collar stands on the thrust bearing and its upper end carries the table."""
    radius = dim.SHAFT_DIAMETER / 2
    collar = dim.COLLAR_DIAMETER / 2
    shoulder = dim.SHOULDER_DIAMETER / 2
    bottom, top = dim.SHAFT_END, dim.TABLE_UNDERSIDE + dim.TABLE_RECESS
    profile = [
        *((0, bottom), (radius - dim.CHAMFER, bottom), (radius, bottom + dim.CHAMFER)),
        *((radius, dim.COLLAR[0]), (collar, dim.COLLAR[0]), (collar, dim.COLLAR[1]), (shoulder, dim.COLLAR[1])),
        *((shoulder, dim.GUIDE_SEAT[0]), (radius, dim.GUIDE_SEAT[0])),
        *((radius, top - dim.CHAMFER), (radius - dim.CHAMFER, top), (0, top)),
    ]
    return mw.Part("table-shaft", mw.revolved(profile), C45, mw.Process.TURNED)


def bearing_cap() -> mw.Part:
    """Closes the hub and holds the guide bearing, whose outer ring is free to find its height."""
    bore, register = dim.GUIDE_BEARING.outer_diameter / 2, dim.CAP_REGISTER / 2
    rim = dim.HUB_DIAMETER / 2 - dim.RIM_CHAMFER
    boss = bore + dim.CAP_WALL
    inside = register - dim.CAP_SPIGOT_WALL
    face, top = dim.HUB_TOP, dim.GUIDE_SEAT[1]
    low, flange = face - dim.CAP_SPIGOT_LENGTH, face + dim.CAP_FLANGE
    spigot = [(inside, face), (inside, low), (register, low), (register, face)]
    profile = [*spigot, (rim, face), (rim, flange), (boss, flange), (boss, top), (bore, top), (bore, face)]
    return mw.Part("table-bearing-cap", mw.revolved(profile), S235, mw.Process.TURNED)


def table_hub() -> mw.Part:
    """Takes the torque from the upper key to the table's screws."""
    bore = dim.SHAFT_DIAMETER / 2
    boss = dim.TABLE_HUB_DIAMETER / 2
    rim = dim.FLANGE_DIAMETER / 2
    low = dim.SPROCKET_SEAT[1]
    under = dim.TABLE_UNDERSIDE - dim.FLANGE_THICKNESS
    top = dim.TABLE_UNDERSIDE
    solid = mw.revolved([(bore, low), (boss, low), (boss, under), (rim, under), (rim, top), (bore, top)])
    return mw.Part("table-hub", solid, C45, mw.Process.TURNED)


@mw.cached
def table(diameter: float, thickness: float) -> mw.Part:
    """From its underside at z = 0 up."""
    rim, recess = diameter / 2, dim.SHAFT_DIAMETER / 2
    underside = [(0, dim.TABLE_RECESS), (recess, dim.TABLE_RECESS), (recess, 0), (rim, 0)]
    profile = [*underside, (rim, thickness - dim.RIM_CHAMFER), (rim - dim.RIM_CHAMFER, thickness), (0, thickness)]
    return mw.Part("table", mw.revolved(profile), S235, mw.Process.TURNED, "#9aa3ad")


def spacer(name: str, diameter: float, bore: float, length: float) -> mw.Part:
    return mw.Part(name, mw.tube(diameter, bore, length), C45, mw.Process.TURNED)


@mw.cached
def roller_bracket() -> mw.Part:
    foot = mw.block(mw.centred(dim.BRACKET_LENGTH), mw.centred(dim.BRACKET_WIDTH), (0, dim.BRACKET_FOOT))
    toes = (((y, dim.BRACKET_FOOT), 0.0) for y in mw.centred(2 * dim.CHEEK_HALF_WIDTH))
    outline = mw.belt(*toes, ((0, dim.AXLE_HEIGHT), dim.CHEEK_RADIUS))
    cheeks = (mw.end_prism(outline, mw.centred(dim.CHEEK, x)) for x in mw.centred(dim.BRACKET_LENGTH - dim.CHEEK))
    return mw.Part("table-roller-bracket", mw.joined(foot, *cheeks), CAST_STEEL, mw.Process.CAST, YELLOW)


@mw.cached
def roller_axle() -> mw.Part:
    """Even about z = 0. Its shoulder ends flush with the cheek, so that the nut cannot pinch the bearings."""
    radius, head = dim.ROLLER_BEARING.bore / 2, dim.AXLE_HEAD_DIAMETER / 2
    end, thread = dim.BRACKET_LENGTH / 2, mw.metric_thread(dim.AXLE_THREAD).tap_drill / 2
    low, tip = -end - dim.AXLE_HEAD_HEIGHT, end + dim.AXLE_THREAD_LENGTH
    shank = [(0, low), (head, low), (head, -end), (radius, -end), (radius, end)]
    return mw.Part(
        "table-roller-axle", mw.revolved([*shank, (thread, end), (thread, tip), (0, tip)]), C45, mw.Process.TURNED
    )


@mw.cached
def roller() -> mw.Part:
    """Even about z = 0."""
    seat = dim.ROLLER_BEARING.outer_diameter / 2
    tread = dim.ROLLER_DIAMETER / 2
    side = dim.ROLLER_WIDTH / 2
    floor, edge = side - dim.ROLLER_BEARING.width, dim.RIM_CHAMFER
    half = [
        (seat - dim.ROLLER_SHOULDER, floor),
        (seat, floor),
        (seat, side),
        (tread - edge, side),
        (tread, side - edge),
    ]
    solid = mw.revolved([*((radius, -z) for radius, z in half), *reversed(half)])
    return mw.Part("table-roller", solid, POM, mw.Process.TURNED)
