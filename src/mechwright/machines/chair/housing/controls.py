"""The lever that presses the gas cylinder's valve, and the handle that both controls use."""

import mechwright as mw
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.housing.limiter import BLACK

SHANK = dim.ROD_DIAMETER - 2 * dim.RUNNING_GAP
ROD_INNER_END = dim.FINGER_WIDTH / 2 + dim.SIDE_PLAY + dim.RIB
"""How far the valve's rod reaches past the middle plane."""
HANDLE_HUB = 20.0


def valve_finger(size: HousingSize) -> mw.Part:
    """Turns about Z. It reaches over the socket onto the button, and its foot rests on the floor.

    Its pin is driven down from above, since the ribs hem it in.
    """
    hub, reach, depth = dim.FINGER_HUB, dim.FINGER_LENGTH + 6, 9.0
    button, floor = size.layout.column_top[1] + dim.BUTTON_HEIGHT - dim.ROD_Z, dim.FLOOR - dim.ROD_Z
    foot: list[mw.Corner] = [
        (-2 * hub, floor + 5, 2.0),
        (-2 * hub, floor),
        (-hub - 3, floor),
        (-hub + 2, -hub),
        (hub, -hub, hub - 1),
    ]
    tip: list[mw.Corner] = [(hub, button + 3, 8.0), (reach - 18, button + 3), (reach - 12, button), (reach, button)]
    back: list[mw.Corner] = [(reach, button + depth, 5.0), (-hub + 2, button + depth + 6, 18.0), (-hub, 0)]
    plate = mw.prism([*foot, *tip, *back], mw.centred(dim.FINGER_WIDTH), [mw.circle(SHANK)])
    solid = mw.cut(plate, mw.rod(dim.PIN_DIAMETER, button + 3 * depth - floor, (0, floor, 0), mw.Y))
    return mw.Part("valve-finger", solid, mw.material("aluminium"), mw.Process.CUT)


def valve_rod() -> mw.Part:
    """The finger's pin is at z = 0."""
    end = dim.HANDLE_Y + dim.HANDLE_SOCKET
    pins = [mw.rod(dim.PIN_DIAMETER, 2 * SHANK, (-SHANK, 0, z), mw.X) for z in (0, end - dim.HANDLE_SOCKET / 2)]
    solid = mw.cut(mw.rod(SHANK, end + ROD_INNER_END, (0, 0, -ROD_INNER_END)), *pins)
    return mw.Part(
        "valve-rod", solid, mw.material("C45"), mw.Process.TURNED, fits=(mw.Fit("shank", dim.ROD_DIAMETER, "c9"),)
    )


@mw.cached
def handle() -> mw.Part:
    """A paddle along +Y on a hub that takes the rod from z = 0 up, and is pinned to it."""
    radius, length, reach, thickness = HANDLE_HUB / 2, 58.0, 62.0, 8.0
    crown = radius / 2**0.5
    hub = mw.revolved([(0, 0), (radius, 0), (radius, length - radius), ((crown, length - radius + crown), (0, length))])
    outline = [(0, 3), (reach, 20, 14.0), (reach, length + 4, 18.0), (0, length - radius - 1)]
    blade = mw.prism(outline, mw.centred(thickness)).rotate((0, 0, 0), (1, 1, 1), 120)
    pin = mw.rod(dim.PIN_DIAMETER, 2 * HANDLE_HUB, (-HANDLE_HUB, 0, dim.HANDLE_SOCKET / 2), mw.X)
    solid = mw.cut(mw.joined(hub, blade), mw.rod(SHANK, dim.HANDLE_SOCKET), pin)
    return mw.Part("control-handle", solid, mw.material("ABS"), mw.Process.MOULDED, BLACK)
