"""The main shaft and what sits on it. Each lies on Z, drawn as seen from the chair's −Y side when upright."""

import math

from mechwright.elements.profiles import Corner, rounded
from mechwright.elements.shapes import Point, centred, circle, cut, joined, prism, revolved, rod
from mechwright.machines.chair import layout
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.tension.dimensions import NOSE_RADIUS
from mechwright.mechanics.plane import polar
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import metric_thread
from mechwright.standards.materials import material

SET_SCREW_ANGLE = 90.0
"""The direction of the flat that the crank's set screw bears on."""
TAIL_TIP, TAIL_ROOT, ARM_ROOT = 9.0, 20.0, 19.0


def main_shaft() -> Part:
    end, drill = layout.MAIN_HUB[1], metric_thread(layout.SHAFT_END_THREAD).tap_drill
    holes = [rod(drill, dim.TAPPED_DEPTH, (0, 0, side * end), (0, 0, -side)) for side in (-1, 1)]
    solid = cut(prism(_hexagon(), (-end, end)), *holes)
    stock = f"hexagon {layout.SHAFT_ACROSS_FLATS:g} × {2 * end:g}"
    fits = (Fit("across flats", layout.SHAFT_ACROSS_FLATS, "h9"),)
    return Part("main-shaft", solid, material("E360"), Process.TURNED, fits=fits, stock=stock)


@cached
def crank(size: HousingSize) -> Part:
    """The arm hangs down to the springs' slider, with a heel for the upright stop. The tail lands on the limiter."""
    (nose_x, nose_z), radius = size.nose, NOSE_RADIUS
    nose = [polar(radius, angle, size.nose) for angle in (180, 225, 270)]
    heel = [(dim.HEEL_X, nose_z - radius, 4.0), (dim.HEEL_X, nose_z + dim.HEEL_HEIGHT / 2 + 4, 6.0)]
    throat: list[Corner] = [(0, 0), (-2, -ARM_ROOT), (nose_x - radius, nose_z + radius + 2, 5.0)]
    flanks = rounded([nose[2], *heel, (ARM_ROOT, 0), *throat, nose[0]])
    arm = prism([*flanks, (nose[1], nose[2])], centred(dim.ARM_WIDTH))
    corners: list[Corner] = [
        (0, 0),
        (dim.TAIL_LENGTH, 0),
        (dim.TAIL_LENGTH, TAIL_TIP, 6.0),
        (24, TAIL_ROOT + 3, 40.0),
        (0, TAIL_ROOT),
    ]
    tail = prism(rounded(corners), centred(size.parameters.limiter_width)).rotate((0, 0, 0), (0, 0, 1), dim.TAIL_RISE)
    hub = prism(circle(2 * dim.HUB_RADIUS), centred(dim.HUB_WIDTH))
    tapped = rod(metric_thread(dim.HUB_SCREW).tap_drill, 2 * dim.HUB_RADIUS, direction=(*polar(1, SET_SCREW_ANGLE), 0))
    solid = cut(joined(hub, arm, tail), prism(_hexagon(), centred(dim.HUB_WIDTH)), tapped)
    return Part("crank", solid, material("C45"), Process.MILLED, fits=(_hexagon_bore(),))


def journal(size: HousingSize) -> Part:
    """Makes the hexagon round where it runs in a bush. The collar, from z = 0 up, lies against the lever's hub."""
    collar = layout.MAIN_HUB[0] - layout.HOUSING_HALF_WIDTH - dim.BUSH_FLANGE - dim.SIDE_PLAY
    length = layout.MAIN_HUB[0] - layout.HOUSING_HALF_WIDTH + size.parameters.bush_length
    rim, radius = dim.FLANGE_DIAMETER / 2, dim.JOURNAL_DIAMETER / 2 - dim.RUNNING_GAP
    blank = revolved([(0, 0), (rim, 0), (rim, collar), (radius, collar), (radius, length), (0, length)])
    fits = (Fit("journal", dim.JOURNAL_DIAMETER, "d9"), _hexagon_bore())
    return Part("shaft-journal", cut(blank, prism(_hexagon(), (0, length))), material("C45"), Process.TURNED, fits=fits)


def bush(size: HousingSize) -> Part:
    """The flange lies below z = 0."""
    bore, seat, rim = dim.JOURNAL_DIAMETER / 2, dim.BUSH_DIAMETER / 2, dim.FLANGE_DIAMETER / 2
    face, length = -dim.BUSH_FLANGE, size.parameters.bush_length
    solid = revolved([(bore, face), (rim, face), (rim, 0), (seat, 0), (seat, length), (bore, length)])
    fits = (Fit("seat", dim.BUSH_DIAMETER, "k6"), Fit("bore", dim.JOURNAL_DIAMETER, "H7"))
    return Part("shaft-bush", solid, material("CuSn12"), Process.TURNED, fits=fits)


def _hexagon() -> list[Point]:
    radius = layout.SHAFT_ACROSS_FLATS / math.sqrt(3)
    return [polar(radius, 60 * corner) for corner in range(6)]


def _hexagon_bore() -> Fit:
    return Fit("across flats", layout.SHAFT_ACROSS_FLATS, "H9")
