"""The main shaft and what sits on it. Each lies on Z, drawn as seen from the chair's −Y side when upright."""

import mechwright as mw
from mechwright.machines.chair import layout
from mechwright.machines.chair.housing import dimensions as dim
from mechwright.machines.chair.housing.dimensions import HousingSize
from mechwright.machines.chair.tension.dimensions import NOSE_RADIUS

SET_SCREW_ANGLE = 90.0
"""The direction of the flat that the crank's set screw bears on."""
TAIL_TIP, TAIL_ROOT, ARM_ROOT = 9.0, 20.0, 19.0


def main_shaft() -> mw.Part:
    end, drill = layout.MAIN_HUB[1], mw.metric_thread(layout.SHAFT_END_THREAD).tap_drill
    holes = [mw.rod(drill, dim.TAPPED_DEPTH, (0, 0, side * end), (0, 0, -side)) for side in (-1, 1)]
    solid = mw.cut(mw.prism(mw.hexagon(layout.SHAFT_ACROSS_FLATS), (-end, end)), *holes)
    stock = f"hexagon {layout.SHAFT_ACROSS_FLATS:g} × {2 * end:g}"
    fits = (mw.Fit("across flats", layout.SHAFT_ACROSS_FLATS, "h9"),)
    return mw.Part("main-shaft", solid, mw.material("E360"), mw.Process.TURNED, fits=fits, stock=stock)


@mw.cached
def crank(size: HousingSize) -> mw.Part:
    """The arm hangs down to the springs' slider, with a heel for the upright stop. The tail lands on the limiter."""
    (nose_x, nose_z), radius = size.nose, NOSE_RADIUS
    nose = [mw.polar(radius, angle, size.nose) for angle in (180, 225, 270)]
    heel = [(dim.HEEL_X, nose_z - radius, 4.0), (dim.HEEL_X, nose_z + dim.HEEL_HEIGHT / 2 + 4, 6.0)]
    throat: list[mw.Corner] = [(0, 0), (-2, -ARM_ROOT), (nose_x - radius, nose_z + radius + 2, 5.0)]
    flanks = [nose[2], *heel, (ARM_ROOT, 0), *throat, nose[0]]
    arm = mw.prism([*flanks, (nose[1], nose[2])], mw.centred(dim.ARM_WIDTH))
    corners: list[mw.Corner] = [
        (0, 0),
        (dim.TAIL_LENGTH, 0),
        (dim.TAIL_LENGTH, TAIL_TIP, 6.0),
        (24, TAIL_ROOT + 3, 40.0),
        (0, TAIL_ROOT),
    ]
    tail = mw.prism(corners, mw.centred(size.parameters.limiter_width)).rotate((0, 0, 0), (0, 0, 1), dim.TAIL_RISE)
    hub = mw.prism(mw.circle(2 * dim.HUB_RADIUS), mw.centred(dim.HUB_WIDTH))
    tapped = mw.rod(
        mw.metric_thread(dim.HUB_SCREW).tap_drill, 2 * dim.HUB_RADIUS, direction=(*mw.polar(1, SET_SCREW_ANGLE), 0)
    )
    solid = mw.cut(
        mw.joined(hub, arm, tail), mw.prism(mw.hexagon(layout.SHAFT_ACROSS_FLATS), mw.centred(dim.HUB_WIDTH)), tapped
    )
    return mw.Part("crank", solid, mw.material("C45"), mw.Process.MILLED, fits=(_hexagon_bore(),))


def journal(size: HousingSize) -> mw.Part:
    """Makes the hexagon round where it runs in a bush. The collar, from z = 0 up, lies against the lever's hub."""
    collar = layout.MAIN_HUB[0] - layout.HOUSING_HALF_WIDTH - dim.BUSH_FLANGE - dim.SIDE_PLAY
    length = layout.MAIN_HUB[0] - layout.HOUSING_HALF_WIDTH + size.parameters.bush_length
    rim, radius = dim.FLANGE_DIAMETER / 2, dim.JOURNAL_DIAMETER / 2 - dim.RUNNING_GAP
    blank = mw.revolved([(0, 0), (rim, 0), (rim, collar), (radius, collar), (radius, length), (0, length)])
    fits = (mw.Fit("journal", dim.JOURNAL_DIAMETER, "d9"), _hexagon_bore())
    return mw.Part(
        "shaft-journal",
        mw.cut(blank, mw.prism(mw.hexagon(layout.SHAFT_ACROSS_FLATS), (0, length))),
        mw.material("C45"),
        mw.Process.TURNED,
        fits=fits,
    )


def bush(size: HousingSize) -> mw.Part:
    """The flange lies below z = 0."""
    bore, seat, rim = dim.JOURNAL_DIAMETER / 2, dim.BUSH_DIAMETER / 2, dim.FLANGE_DIAMETER / 2
    face, length = -dim.BUSH_FLANGE, size.parameters.bush_length
    solid = mw.revolved([(bore, face), (rim, face), (rim, 0), (seat, 0), (seat, length), (bore, length)])
    fits = (mw.Fit("seat", dim.BUSH_DIAMETER, "k6"), mw.Fit("bore", dim.JOURNAL_DIAMETER, "H7"))
    return mw.Part("shaft-bush", solid, mw.material("CuSn12"), mw.Process.TURNED, fits=fits)


def _hexagon_bore() -> mw.Fit:
    return mw.Fit("across flats", layout.SHAFT_ACROSS_FLATS, "H9")
