"""The panel holder's made parts."""

import mechwright as mw
from mechwright.machines.wrapper.holder import dimensions as dim
from mechwright.machines.wrapper.materials import C45, S235, YELLOW


def rail(length: float) -> mw.Part:
    return mw.Part("holder-rail", mw.block(mw.centred(length), mw.centred(dim.RAIL_WIDTH), (0, dim.RAIL_HEIGHT)), S235)


@mw.cached
def slider() -> mw.Part:
    """A slotted plate with two jaws. The screws in the jaw on +Y draw the other jaw against the rail."""
    thread, (near, far) = mw.metric_thread(dim.SCREW), dim.SLOT
    slots = [mw.slot((0, side * near), (0, side * far), thread.clearance_hole) for side in (-1, 1)]
    across = mw.centred(dim.PLATE_WIDTH)
    edge = dim.RAIL_WIDTH / 2
    depth = (dim.RAIL_HEIGHT - dim.JAW, dim.RAIL_HEIGHT)
    blank = mw.joined(
        mw.prism(
            mw.rectangle(across, mw.centred(dim.PLATE_LENGTH), dim.CORNER), (dim.RAIL_HEIGHT, dim.PLATE_TOP), slots
        ),
        mw.block(across, (-edge - dim.JAW, -edge), depth),
        mw.block(across, (edge + dim.JAW_PLAY, edge + dim.JAW_PLAY + dim.JAW), depth),
    )
    taps = [mw.rod(thread.tap_drill, dim.CLAMP_LENGTH, (x, edge, sum(depth) / 2), mw.Y) for x in dim.CLAMP_X]
    return mw.Part("holder-slider", mw.cut(blank, *taps), S235, colour=YELLOW)


@mw.cached
def rod_block() -> mw.Part:
    """Its screw is on Z and its rod is pressed in on −Y."""
    outline = mw.rectangle(mw.centred(dim.BLOCK_WIDTH), mw.centred(2 * dim.ROD_OFFSET, -dim.ROD_OFFSET / 2), dim.CORNER)
    seat = mw.rod(dim.ROD_DIAMETER, dim.ROD_SEAT, (0, -dim.ROD_OFFSET, dim.BLOCK_HEIGHT - dim.ROD_SEAT))
    return mw.Part("holder-rod-block", mw.cut(mw.prism(outline, dim.BLOCK_HEIGHT), seat), S235)


@mw.cached
def rod() -> mw.Part:
    return mw.Part(
        "holder-rod", mw.chamfered_top(mw.rod(dim.ROD_DIAMETER, dim.ROD_LENGTH), dim.CHAMFER), C45, mw.Process.TURNED
    )
