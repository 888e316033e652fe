"""What the housing holds: the main shaft with its crank and bearings, the recline limiter and the two controls.

The shaft's parts lie on Z, drawn as seen from the chair's −Y side when upright.
"""

import cadquery as cq

import mechwright as mw
from mechwright.elements.gas_cylinders import BUTTON_HEIGHT
from mechwright.machines.chair.common import JET
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.layout import HOUSING_HALF_WIDTH, MAIN_HUB, SHAFT_ACROSS_FLATS
from mechwright.machines.chair.tension.dimensions import NOSE_RADIUS

HEXAGON_BORE = mw.Fit("across flats", SHAFT_ACROSS_FLATS, "H9")
TAIL_TIP = 9.0  # the tail's depth there
TAIL_ROOT = 20.0
ARM_ROOT = 19.0
SHANK = dim.ROD_DIAMETER - 2 * dim.RUNNING_GAP
FINGER_DEPTH = 9.0
HANDLE_LENGTH = 58.0
PADDLE_REACH = 62.0
PADDLE_THICKNESS = 8.0


def main_shaft() -> mw.Part:
    length, fits = 2 * MAIN_HUB[1], (mw.Fit("across flats", SHAFT_ACROSS_FLATS, "h9"),)
    solid, stock = _hexagon(mw.centred(length)), f"hexagon {SHAFT_ACROSS_FLATS:g} × {length:g}"
    return mw.Part("main-shaft", solid, mw.material("E360"), mw.Process.TURNED, fits=fits, stock=stock)


@mw.cached
def crank(tail_width: float) -> mw.Part:
    """The arm hangs down to the springs' slider, with a heel for the upright stop. The tail lands on the limiter."""
    (nose_x, nose_z), radius = dim.NOSE, NOSE_RADIUS
    heel = [(dim.HEEL_X, nose_z - radius, 4.0), (dim.HEEL_X, nose_z + dim.HEEL_HEIGHT / 2 + 4, 6.0), (ARM_ROOT, 0)]
    throat: mw.Outline = [(0, 0), (-2, -ARM_ROOT), (nose_x - radius, nose_z + radius + 2, 5.0)]
    arm = mw.prism([*heel, *throat, *mw.arc(radius, 180, 270, dim.NOSE)], mw.centred(dim.ARM_WIDTH))
    back: mw.Outline = [(dim.TAIL_LENGTH, TAIL_TIP, 6.0), (24, TAIL_ROOT + 3, 40.0), (0, TAIL_ROOT)]
    tail = mw.prism([(0, 0), (dim.TAIL_LENGTH, 0), *back], mw.centred(tail_width))
    hub = mw.prism(mw.circle(2 * dim.HUB_RADIUS), mw.centred(dim.HUB_WIDTH))
    blank = mw.joined(hub, arm, tail.rotate(mw.ORIGIN, mw.Z, dim.TAIL_RISE))
    tapped = mw.rod(mw.metric_thread(dim.HUB_SCREW).tap_drill, 2 * dim.HUB_RADIUS, direction=mw.Y)
    return mw.Part(
        "crank", mw.cut(blank, _hexagon(mw.centred(dim.HUB_WIDTH)), tapped), mw.material("C45"), fits=(HEXAGON_BORE,)
    )


def journal(bush_length: float) -> mw.Part:
    """Makes the hexagon round where it runs in a bush. The collar, from z = 0 up, lies against the lever's hub."""
    stand_off = MAIN_HUB[0] - HOUSING_HALF_WIDTH
    collar, length = stand_off - dim.BUSH_FLANGE - dim.SIDE_PLAY, stand_off + bush_length
    rim, radius = dim.FLANGE_DIAMETER / 2, dim.JOURNAL_DIAMETER / 2 - dim.RUNNING_GAP
    blank = mw.revolved([(0, 0), (rim, 0), (rim, collar), (radius, collar), (radius, length), (0, length)])
    solid = mw.cut(blank, _hexagon((0, length)))
    return mw.Part("shaft-journal", solid, mw.material("C45"), mw.Process.TURNED, fits=(HEXAGON_BORE,))


def bush(length: float) -> mw.Part:
    """The flange lies below z = 0."""
    bore = dim.JOURNAL_DIAMETER / 2
    seat = dim.BUSH_DIAMETER / 2
    rim = dim.FLANGE_DIAMETER / 2
    face = -dim.BUSH_FLANGE
    solid = mw.revolved([(bore, face), (rim, face), (rim, 0), (seat, 0), (seat, length), (bore, length)])
    return mw.Part("shaft-bush", solid, mw.material("CuSn12"), mw.Process.TURNED)


def buffer() -> mw.Part:
    """The upright stop. Its back is at z = 0, with a peg below that is pressed into the rib."""
    face = mw.rectangle(mw.centred(dim.HEEL_HEIGHT), mw.centred(dim.ARM_WIDTH + 4), 2)
    solid = mw.joined(mw.prism(face, (0, dim.BUFFER_THICKNESS)), mw.rod(*dim.BUFFER_PEG, direction=(0, 0, -1)))
    return mw.Part("upright-buffer", solid, mw.material("POM"), mw.Process.MOULDED)


def stepped_block(size: HousingSize) -> mw.Part:
    """Stands on z = 0 with the locking step about the origin, and the lower ones along +Y.

    Each step slopes as the tail does when it lands there, so that the two meet face to face.
    """
    x, steps = [face - dim.LIMIT_ROD_X for face in dim.STOP_X], []
    for index, limit in enumerate(dim.LIMITS):
        front, rear = (size.tail_underside(limit, face) - dim.FLOOR for face in dim.STOP_X)
        outline = [(x[0], 0.0), (x[1], 0.0), (x[1], rear), (x[0], front)]
        steps.append(mw.side_prism(outline, mw.centred(size.step_width, index * size.step_width)))
    start = (0, -size.step_width / 2, dim.ROD_Z - dim.FLOOR)
    tapped = mw.rod(mw.metric_thread(dim.ROD_THREAD).tap_drill, dim.ROD_THREAD_LENGTH + 3, start, mw.Y)
    return mw.Part("limiter-block", mw.cut(mw.joined(*steps), tapped), mw.material("aluminium"))


def limit_rod(size: HousingSize) -> mw.Part:
    """Its shoulder, at z = 0, lies against the block. A groove comes under the plunger at each setting."""
    radius, thread = SHANK / 2, mw.metric_thread(dim.ROD_THREAD).tap_drill / 2
    root, shoulder = dim.ROD_DIAMETER / 2 - dim.GROOVE_DEPTH, size.step_width / 2
    profile: list[mw.Point] = [(0, -dim.ROD_THREAD_LENGTH), (thread, -dim.ROD_THREAD_LENGTH), (thread, 0), (radius, 0)]
    for index in reversed(range(len(dim.LIMITS))):
        groove = dim.PLUNGER_Y - shoulder - index * size.step_width
        profile += [(radius, groove - radius + root), (root, groove), (radius, groove + radius - root)]
    end = dim.HANDLE_Y + dim.HANDLE_SOCKET - shoulder
    return mw.Part(
        "limiter-rod", mw.revolved([*profile, (radius, end), (0, end)]), mw.material("C45"), mw.Process.TURNED
    )


def valve_finger(size: HousingSize) -> mw.Part:
    """Turns about Z. It reaches over the socket onto the button, and its foot rests on the floor."""
    hub = dim.FINGER_HUB
    reach = dim.FINGER_LENGTH + 6
    floor = dim.FLOOR - dim.ROD_Z
    button = size.layout.column_top[1] + BUTTON_HEIGHT - dim.ROD_Z
    foot: mw.Outline = [(-2 * hub, floor + 5, 2.0), (-2 * hub, floor), (-hub - 3, floor), (-hub + 2, -hub)]
    front: mw.Outline = [(hub, -hub, hub - 1), (hub, button + 3, 8.0), (reach - 18, button + 3), (reach - 12, button)]
    back: mw.Outline = [(reach, button + FINGER_DEPTH, 5.0), (-hub + 2, button + FINGER_DEPTH + 6, 18.0), (-hub, 0)]
    plate = mw.prism([*foot, *front, (reach, button), *back], mw.centred(dim.FINGER_WIDTH), [mw.circle(SHANK)])
    return mw.Part("valve-finger", plate, mw.material("aluminium"), mw.Process.CUT)


def valve_rod() -> mw.Part:
    """The finger is at z = 0, and the rod goes on through the rib beyond it."""
    start = -dim.FINGER_WIDTH / 2 - dim.SIDE_PLAY - dim.RIB
    end = dim.HANDLE_Y + dim.HANDLE_SOCKET
    return mw.Part("valve-rod", mw.rod(SHANK, end - start, (0, 0, start)), mw.material("C45"), mw.Process.TURNED)


@mw.cached
def handle() -> mw.Part:
    """A paddle along +Y on a hub that takes the rod from z = 0 up."""
    radius = dim.HANDLE_HUB / 2
    dome = HANDLE_LENGTH - radius
    hub = mw.revolved([(0, 0), (radius, 0), *mw.arc(radius, 0, 90, (0, dome))])
    outline = [(0, 3), (PADDLE_REACH, 20, 14.0), (PADDLE_REACH, HANDLE_LENGTH + 4, 18.0), (0, dome - 1)]
    solid = mw.cut(
        mw.joined(hub, mw.end_prism(outline, mw.centred(PADDLE_THICKNESS))), mw.rod(SHANK, dim.HANDLE_SOCKET)
    )
    return mw.Part("control-handle", solid, mw.material("ABS"), mw.Process.MOULDED, JET)


def _hexagon(z: mw.Span) -> cq.Solid:
    return mw.prism(mw.hexagon(SHAFT_ACROSS_FLATS), z)
