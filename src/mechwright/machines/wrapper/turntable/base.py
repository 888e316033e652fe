"""The cast base and its cover, both in the machine's frame."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable.dimensions import Mount

BOSS = 30.0
PAD_MARGIN = 4.0
HOUSING_GRIP = 14.0  # of the thrust bearing's lower washer; the bore is wider around the washer that turns
CROSS_RIB_PITCH = 450.0
WINDOW_LENGTH, WINDOW_WIDTH, WINDOW_RADIUS = 80.0, 118.0, 5.0
HUB_GAP = 5.0

_BOSS_INSET = BOSS / 2 + 1
COVER_HOLES: tuple[mw.Point, ...] = (
    *(mw.polar(dim.PAN_RADIUS - _BOSS_INSET, angle) for angle in (36, 108, 252, 324)),
    *(
        (x, side * (dim.TROUGH_HALF_WIDTH - _BOSS_INSET))
        for x in (-dim.PAN_RADIUS - BOSS, dim.TROUGH_END + BOSS)
        for side in (-1, 1)
    ),
)
CAP_HOLES = tuple(mw.polar(dim.CAP_BOLT_RADIUS, angle) for angle in dim.CAP_BOLT_ANGLES)


@mw.cached
def base(drive: Mount, mast: Mount) -> mw.Part:
    """A ribbed pan, open towards the drive, with a pad for each roller and a face for the drive and for the mast."""
    if max(drive.x) > -dim.PAN_RADIUS or min(mast.x) < dim.PAN_RADIUS:
        raise mw.InputError(f"the drive and the mast must stand over {dim.PAN_RADIUS:g} mm from the table's axis")
    pan = mw.cut(
        mw.prism(_keyhole(0), (0, dim.RIM_TOP)),
        mw.prism(_keyhole(dim.WALL), (dim.FLOOR, dim.RIM_TOP)),
    )
    pad_width = 2 * max(drive.half_width, dim.TROUGH_HALF_WIDTH)
    casting = mw.joined(
        pan,
        mw.rod(dim.HUB_DIAMETER, dim.HUB_TOP),
        *_ribs_and_pads(),
        mw.block((dim.TROUGH_END, -dim.HUB_DIAMETER), mw.centred(dim.RIB), (0, dim.RIB_TOP)),
        *(mw.rod(BOSS, dim.RIM_TOP, (*point, 0)) for point in COVER_HOLES),
        mw.block((min(drive.x), max(*drive.x, dim.TROUGH_END)), mw.centred(pad_width), (0, dim.DRIVE_FACE)),
        *_deck(mast),
    )
    bracket_holes = [
        _turned_point((dim.ROLLER_CIRCLE_RADIUS + along, across), angle)
        for angle in dim.ROLLER_ANGLES
        for along, across in dim.BRACKET_HOLES
    ]
    thrust = mw.bearing(dim.THRUST_BEARING)
    seat, register, step = thrust.outer_diameter / 2, dim.CAP_REGISTER / 2, dim.THRUST_SEAT + HOUSING_GRIP
    bore = [(0, dim.THRUST_SEAT), (seat, dim.THRUST_SEAT), (seat, step), (register, step)]
    solid = mw.cut(
        casting,
        mw.revolved([*bore, (register, dim.HUB_TOP), (0, dim.HUB_TOP)]),
        *(_tapped(dim.CAP_BOLT, point, dim.HUB_TOP) for point in CAP_HOLES),
        *(_tapped(dim.COVER_BOLT, point, dim.RIM_TOP) for point in COVER_HOLES),
        *(_tapped(dim.BRACKET_BOLT, point, dim.ROLLER_PAD_TOP) for point in bracket_holes),
        *(_tapped(drive.bolt, point, dim.DRIVE_FACE) for point in drive.holes),
        *(_tapped(mast.bolt, point, dim.MAST_FACE) for point in mast.holes),
    )
    fits = (mw.Fit("thrust bearing seat", thrust.outer_diameter, "H7"), mw.Fit("register", dim.CAP_REGISTER, "H7"))
    return mw.Part("base", solid, mw.material("GE 200"), mw.Process.CAST, fits=fits)


@mw.cached
def cover() -> mw.Part:
    """Closes the pan and the trough. The rollers and the table's hub stand through it."""
    window = mw.loop(
        mw.rectangle(mw.centred(WINDOW_LENGTH, dim.ROLLER_CIRCLE_RADIUS), mw.centred(WINDOW_WIDTH), WINDOW_RADIUS)
    )
    holes = [
        mw.circle(dim.TABLE_HUB_DIAMETER + 2 * HUB_GAP),
        *(window.moved(mw.turned(mw.Z, angle)) for angle in dim.ROLLER_ANGLES),
        *(mw.circle(mw.metric_thread(dim.COVER_BOLT).clearance_hole, point) for point in COVER_HOLES),
    ]
    solid = mw.prism(_keyhole(0), (0, dim.COVER_THICKNESS), holes)
    return mw.Part("base-cover", solid, mw.material("S235"), mw.Process.CUT, "#6f93b5")


def _keyhole(inset: float) -> mw.Outline:
    """The plan of pan and trough. An inset leaves the trough's end open."""
    radius, side = dim.PAN_RADIUS - inset, dim.TROUGH_HALF_WIDTH - inset
    throat = -math.sqrt(radius**2 - side**2)
    return [(dim.TROUGH_END, -side), (throat, -side), ((radius, 0), (throat, side)), (dim.TROUGH_END, side)]


def _ribs_and_pads() -> list[cq.Solid]:
    """A rib runs out to each roller's pad, and one to the rim between each two."""
    start, middle = dim.HUB_DIAMETER / 2 - dim.WALL, dim.ROLLER_CIRCLE_RADIUS
    pad_x = mw.centred(2 * (dim.BRACKET_HALF_LENGTH + PAD_MARGIN), middle)
    pad = mw.block(pad_x, mw.centred(2 * (dim.BRACKET_HALF_WIDTH + PAD_MARGIN)), (0, dim.ROLLER_PAD_TOP))
    spoke = mw.block((start, middle), mw.centred(dim.RIB), (0, dim.ROLLER_PAD_TOP))
    rib = mw.block((start, dim.PAN_RADIUS - dim.WALL / 2), mw.centred(dim.RIB), (0, dim.RIB_TOP))
    half_pitch = 180 / len(dim.ROLLER_ANGLES)
    return [
        solid.moved(mw.turned(mw.Z, angle + offset))
        for angle in dim.ROLLER_ANGLES
        for solid, offset in ((pad, 0), (spoke, 0), (rib, half_pitch))
    ]


def _deck(mast: Mount) -> list[cq.Solid]:
    """A slab on ribs, with a boss under each tapped hole. Its neck joins it to the pan's wall."""
    near, far = min(mast.x), max(mast.x)
    slab, neck = (dim.MAST_FACE - dim.DECK, dim.MAST_FACE), min(dim.NECK_HALF_WIDTH, mast.half_width)
    bays = math.ceil((far - near) / CROSS_RIB_PITCH)
    stations = [near + dim.RIB / 2 + (far - near - dim.RIB) * bay / bays for bay in range(bays + 1)]
    to_the_pan = [
        mw.block((0, far), mw.centred(2 * neck), slab),
        *(mw.block((0, far), mw.centred(dim.RIB, side * (neck - dim.RIB / 2)), (0, dim.MAST_FACE)) for side in (-1, 1)),
    ]
    inside = mw.rod(2 * dim.PAN_RADIUS - dim.WALL, dim.RIM_TOP)
    return [
        *(mw.cut(piece, inside) for piece in to_the_pan),
        mw.block((near, far), mw.centred(2 * mast.half_width), slab),
        *(mw.block(mw.centred(dim.RIB, x), mw.centred(2 * mast.half_width), (0, dim.MAST_FACE)) for x in stations),
        *(mw.rod(BOSS, dim.MAST_FACE, (*point, 0)) for point in mast.holes),
    ]


def _tapped(bolt: str, point: mw.Point, face: float) -> cq.Solid:
    return mw.rod(mw.metric_thread(bolt).tap_drill, dim.TAPPED_DEPTH, (*point, face - dim.TAPPED_DEPTH))


def _turned_point(point: mw.Point, angle: float) -> mw.Point:
    return mw.polar(point[1], angle + 90, mw.polar(point[0], angle))
