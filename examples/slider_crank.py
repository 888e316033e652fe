"""A crank on a bolted bracket, whose rod pushes a slider along a T-rail. Its pins and its slide place the parts."""

import mechwright as mw

PIN = 8.0  # mm, as are all lengths here
LINK_WIDTH = 18.0
LINK_THICKNESS = 8.0
BOSS = 4.0  # lifts the rod over the head of the crank's own pin
BRACKET_FOOT = 6.0
BRACKET_HEIGHT = 20.0
SCREW_OFFSET = 18.0  # from the crank's axis
SLIDER_LENGTH = 40.0
SLIDER_WIDTH = 32.0
SLIDER_UNDERSIDE = 2.0
ROD_LEVEL = BRACKET_HEIGHT + LINK_THICKNESS + BOSS
RAIL_HALF = [(5, 0), (5, 8), (10, 8), (10, 14)]  # a T, as (y, z)
BED_HALF_WIDTH = 30.0
BED_THICKNESS = 12.0


class SliderCrank(mw.Parameters):
    crank_radius: float = mw.number(30, "mm", "Half of the stroke", 20, 60)
    rod_length: float = mw.number(120, "mm", "Between the rod's two pins", 20, 400)
    force: float = mw.number(300, "N", "Along the rod", 0, 20_000)


def link(name: str, length: float, boss: float = 0.0) -> mw.Part:
    """A bar from the origin along X, with a boss on its far end."""
    bar = mw.prism(mw.slot((0, 0), (length, 0), LINK_WIDTH), (0, LINK_THICKNESS))
    bosses = [mw.rod(LINK_WIDTH, boss, (length, 0, LINK_THICKNESS))] if boss else []
    return mw.Part(name, mw.joined(bar, *bosses), "C45")


def frame_part(size: SliderCrank) -> mw.Part:
    """The top of its bed is at z = 0, and the crank's axis is Z."""
    rail = mw.centred(2 * size.crank_radius + SLIDER_LENGTH, size.rod_length)
    bed = mw.block((-BED_HALF_WIDTH, rail[1]), mw.centred(2 * BED_HALF_WIDTH), (-BED_THICKNESS, 0))
    return mw.Part("frame", mw.joined(bed, mw.end_prism(mw.symmetric(RAIL_HALF), rail)), "grey cast iron")


def bracket_part() -> mw.Part:
    foot = mw.prism(mw.slot((0, -SCREW_OFFSET), (0, SCREW_OFFSET), LINK_WIDTH), (0, BRACKET_FOOT))
    return mw.Part("bracket", mw.joined(foot, mw.rod(LINK_WIDTH, BRACKET_HEIGHT)), "C45")


def design(size: SliderCrank) -> mw.Design:
    root = mw.Group("slider_crank")
    frame, bracket = root.add(frame_part(size)), root.add(bracket_part())
    crank = root.add(link("crank", size.crank_radius, BOSS))
    rod = root.add(link("rod", size.rod_length))
    block = mw.block(mw.centred(SLIDER_LENGTH), mw.centred(SLIDER_WIDTH), (SLIDER_UNDERSIDE, ROD_LEVEL))
    slider = root.add(mw.Part("slider", block, "bronze"))

    seats = [(0, side * SCREW_OFFSET, BRACKET_FOOT) for side in (-1, 1)]
    screws = root.connect(mw.Bolted("M6", bracket, frame, at=seats))
    angle = root.joint("angle", 0, 360, 0, "deg", step=10)
    crank_pin = (size.crank_radius, 0, LINK_THICKNESS + BOSS)
    pins = {
        "main_pin": mw.Pivot(bracket, (0, 0, BRACKET_HEIGHT), crank, (0, 0, 0), PIN, joint=angle),
        "crank_pin": mw.Pivot(crank, crank_pin, rod, (0, 0, 0), PIN),
        "wrist_pin": mw.Pivot(slider, (0, 0, ROD_LEVEL), rod, (size.rod_length, 0, 0), PIN),
    }
    for name, pin in pins.items():
        root.rate(root.connect(pin), name, shear=size.force)
    slide = root.connect(mw.Slide(frame, (size.rod_length, 0, 0), slider, (0, 0, 0), mw.X))

    root.rate(screws, "bracket", force=(size.force, 0, 0), at=(0, 0, ROD_LEVEL))
    side_force = (0, size.force * size.crank_radius / size.rod_length, 0)
    root.rate(slide, "slide", force=side_force, at=(size.rod_length + size.crank_radius, 0, ROD_LEVEL))
    return mw.Design("slider_crank", root, frame=frame)
