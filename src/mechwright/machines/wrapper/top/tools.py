"""The two top tools. Each has its face at z = 0, and is tapped for the screws in the spindle's flange."""

import mechwright as mw
from mechwright.machines.wrapper.top import dimensions as dim

DISC_DIAMETER, DISC_THICKNESS = 500.0, 3.0
COUPLING_DIAMETER, COUPLING_RIM = 180.0, 3.0

RAIL_LENGTH, RAIL_WIDTH = 700.0, 30.0
SLIDER_WIDTH, SLIDER_LENGTH, SLIDER_HEIGHT, SLIDER_PLAY = 56.0, 22.5, (-36.0, 30.0), 0.5
SLIDER_STATION = 104.0  # of its inner face, so that the fingers stand over the panel holder's rods
CLAMP, CLAMP_LENGTH = "M8", 16.0
FINGER_LENGTH, FINGER_THICKNESS, CORNER = 400.0, 3.0, 6.0
FINGER_SCREW, FINGER_SCREW_LENGTH, FINGER_HOLES = "M6", 25.0, ((-16.0, -20.0), (16.0, -20.0))
PAINT = "#d9a521"


def add_plate(group: mw.Group) -> mw.Instance:
    """Returns the disc. It is bonded to its coupling plate, so that no screw meets the load."""
    rim, boss, shoulder = COUPLING_DIAMETER / 2, dim.FLANGE_DIAMETER / 2, DISC_THICKNESS + COUPLING_RIM
    blank = mw.revolved([
        (0, DISC_THICKNESS), (rim, DISC_THICKNESS), (rim, shoulder), (boss, shoulder), (boss, dim.TOOL_HEIGHT),
        (0, dim.TOOL_HEIGHT),
    ])  # fmt: skip
    taps = (
        mw.rod(mw.metric_thread(dim.TOOL_SCREW).tap_drill, dim.TOOL_HEIGHT, (*point, 0)) for point in dim.TOOL_HOLES
    )
    group.add(mw.Part("press-coupling", mw.cut(blank, *taps), mw.material("aluminium"), mw.Process.TURNED))
    return group.add(
        mw.Part("press-disc", mw.rod(DISC_DIAMETER, DISC_THICKNESS), mw.material("hardboard"), mw.Process.CUT)
    )


def add_arm(group: mw.Group) -> mw.Instance:
    """Returns the rail, which lies across the panels. A finger hangs on each side of the stack."""
    taps = [mw.circle(mw.metric_thread(dim.TOOL_SCREW).tap_drill, point) for point in dim.TOOL_HOLES]
    (x0, x1), (y0, y1) = mw.centred(RAIL_WIDTH), mw.centred(RAIL_LENGTH)
    bar = mw.prism([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], (0, dim.TOOL_HEIGHT), taps)
    rail = group.add(mw.Part("arm-rail", bar, mw.material("S235"), mw.Process.MILLED))
    slider, finger = _slider(), _finger()
    for number, angle in enumerate((0, 180), start=1):
        unit = group.group(f"slider-{number}", mw.turned(mw.Z, angle) * mw.at(y=SLIDER_STATION))
        unit.add(slider)
        unit.add(finger, mw.turned(mw.X, 90))
        head = (RAIL_WIDTH / 2 + CLAMP_LENGTH, SLIDER_LENGTH / 2, dim.TOOL_HEIGHT / 2)
        unit.add(mw.cap_screw(CLAMP, CLAMP_LENGTH), mw.pointing(head, mw.X))
        for x, z in FINGER_HOLES:
            unit.add(mw.cap_screw(FINGER_SCREW, FINGER_SCREW_LENGTH), mw.pointing((x, SLIDER_LENGTH, z), mw.Y))
    return rail


def _slider() -> mw.Part:
    """A sleeve that hangs on the rail, from y = 0 out. Its screw draws its far wall against the rail."""
    near, far, low = RAIL_WIDTH / 2 + SLIDER_PLAY, -RAIL_WIDTH / 2, -SLIDER_PLAY
    window = [(far, low), (near, low), (near, dim.TOOL_HEIGHT), (far, dim.TOOL_HEIGHT)]
    holes = [mw.circle(mw.metric_thread(FINGER_SCREW).clearance_hole, point) for point in FINGER_HOLES]
    outline = mw.rectangle(mw.centred(SLIDER_WIDTH), SLIDER_HEIGHT, CORNER)
    tap = mw.rod(mw.metric_thread(CLAMP).tap_drill, SLIDER_WIDTH, (0, SLIDER_LENGTH / 2, dim.TOOL_HEIGHT / 2), mw.X)
    solid = mw.cut(mw.side_prism(outline, (0, SLIDER_LENGTH), [window, *holes]), tap)
    return mw.Part("arm-slider", solid, mw.material("S235"), mw.Process.MILLED, PAINT)


def _finger() -> mw.Part:
    """Its screws end inside it, so that the face against the panels is smooth."""
    outline = mw.rectangle(mw.centred(FINGER_LENGTH), (-dim.FINGER_DROP, 0), CORNER)
    holes = tuple(mw.Hole(point, mw.metric_thread(FINGER_SCREW).tap_drill) for point in FINGER_HOLES)
    return mw.sheet_part("arm-finger", mw.Sheet(tuple(outline), FINGER_THICKNESS, holes=holes), mw.material("S235"))
