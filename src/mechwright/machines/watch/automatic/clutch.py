"""The one-way clutch in a reversing wheel, in plan. Needs no CAD kernel.

The frame is the lower disc's. The upper disc's hub drives the pawls anticlockwise, and slips under them clockwise.
The second pawl stands half a turn from the first. The auxiliary reverser has all of this turned over.
"""

import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.watch.plan import corners, polar, region

HUB_TEETH = 16  # even, so that both pawls bear together
HUB_PITCH = 360 / HUB_TEETH
HUB_ROOT = 1.08  # radii
HUB_TIP = 1.3

# The pivot lies outside the line of the tooth's push, so the load draws the nose into the tooth.
PIVOT = 1.5 + 1.3j
PAWL_BOSS = 0.36
NOSE_PLAY = 0.012  # from the tooth's face, when seated
NOSE = complex(HUB_ROOT + 0.016, NOSE_PLAY)
NOSE_LENGTH = 0.32
THROAT = 1.26 + 0.5j
HEEL = 1.92 + 0.45j  # where the spring bears
STUD = 0.3

OIL_FILM = 0.002
LIFTS = np.arange(0, 14, 0.125)  # degrees
SPRING_STEP = 2.0  # degrees of lift from one drawn shape of the spring to the next

BLADE_THICKNESS = 0.03
BLADE_ROOT = -1.45  # along Y
BLADE_END = 0.62
BLADE_SET = 0.04  # how far inside the seated heel the free blade would stand
FOOT_X = (0.9, 2.02)
FOOT_END = -1.95
FOOT_STUDS = (1.17 - 1.7j, 1.72 - 1.7j)


def hub_outline() -> list[complex]:
    """Tooth 0's radial face lies on +X and looks anticlockwise."""
    return [polar(radius, tooth * HUB_PITCH) for tooth in range(HUB_TEETH) for radius in (HUB_TIP, HUB_ROOT)]


def pawl_outline() -> list[mw.Vertex]:
    """Seated, with the origin on its pivot."""
    edge = [THROAT, NOSE, NOSE + NOSE_LENGTH, HEEL, PIVOT + PAWL_BOSS]
    return [*(corner - PIVOT for corner in edge), mw.Arc(PAWL_BOSS * 1j, complex(-PAWL_BOSS))]


def heel_at(lift: float) -> complex:
    return PIVOT + (HEEL - PIVOT) * polar(1, lift)


def spring_outline(lift: float) -> list[mw.Vertex]:
    """The foot, and the blade bent round the heel of a pawl that is lifted by so many degrees."""
    heel, (left, right) = heel_at(lift), FOOT_X
    bend = (heel.real - HEEL.real) / (heel.imag - BLADE_ROOT) ** 2
    stations = BLADE_ROOT, (BLADE_ROOT + BLADE_END) / 2, BLADE_END
    root, middle, end = (complex(HEEL.real + OIL_FILM + bend * (y - BLADE_ROOT) ** 2, y) for y in stations)
    foot = [complex(left, BLADE_ROOT), complex(left, FOOT_END), complex(right, FOOT_END), complex(right, BLADE_ROOT)]
    back = mw.Arc(middle + BLADE_THICKNESS, end + BLADE_THICKNESS)
    return [*foot, root + BLADE_THICKNESS, back, end, mw.Arc(middle, root)]


def pawl_lift(slip: float) -> float:
    """The least turn of a pawl, in degrees, that clears the hub when that has slipped back by `slip` degrees."""
    return _lift(round(slip % HUB_PITCH, 4))


@mw.cached(capacity=1024)
def _lift(slip: float) -> float:
    hub = region(np.array(hub_outline()) * polar(1, -slip))
    return float(LIFTS[np.flatnonzero(shapely.distance(_lifted_pawls(), hub) >= OIL_FILM)[0]])


@mw.cached
def _lifted_pawls() -> list[shapely.Polygon]:
    outline = corners(pawl_outline())
    return [region(PIVOT + outline * polar(1, lift)) for lift in LIFTS]
