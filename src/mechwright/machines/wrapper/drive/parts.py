"""The drive's made parts. Bracket, shim, anchor and guard are drawn in the bracket's frame."""

import mechwright as mw
from mechwright.elements.sprockets import hub_sprocket
from mechwright.machines.wrapper.drive import dimensions as dim
from mechwright.machines.wrapper.materials import C45, S235
from mechwright.machines.wrapper.turntable import dimensions as table
from mechwright.mechanics.sprocket import Sprocket

DARK_BLUE = "#3f5f80"


@mw.cached
def sprocket(name: str, form: Sprocket, bore: float, hub_diameter: float, hub: mw.Span) -> mw.Part:
    """Its teeth are even about z = 0. `hub` gives its hub's heights in the machine."""
    solid = hub_sprocket(form, bore, hub_diameter, (hub[0] - table.CHAIN_PLANE, hub[1] - table.CHAIN_PLANE))
    return mw.Part(name, solid, C45, designation=f"ISO 606 {form.chain.designation}-1 z{form.teeth}", forms=(form,))


def table_sprocket() -> mw.Part:
    return sprocket("table-sprocket", dim.WHEEL, table.SHAFT_DIAMETER, dim.WHEEL_HUB, table.SPROCKET_SEAT)


def end_plate(bore: float) -> mw.Part:
    """Keeps the small sprocket on its hanging shaft. From z = 0 up."""
    return mw.Part("drive-end-plate", mw.rod(bore + 2 * dim.END_PLATE_LIP, dim.END_PLATE), C45, mw.Process.TURNED)


@mw.cached
def bracket() -> mw.Part:
    """A welded box on slotted feet, open toward the table. The draw bolt is screwed into its back."""
    side, inside = dim.HALF_WIDTH, dim.HALF_WIDTH - dim.WALL
    box = mw.cut(
        mw.block((dim.BACK, dim.NOSE), (-side, side), (dim.SOLE, dim.FLANGE_FACE)),
        mw.block((dim.BACK + dim.PLATE, dim.NOSE), (-inside, inside), (dim.SOLE, dim.FLANGE_FACE - dim.PLATE)),
    )
    edge = [(dim.FRONT, dim.FOOT_EDGE, dim.CORNER), (dim.BACK, dim.FOOT_EDGE, dim.CORNER)]
    foot = mw.prism([(dim.BACK, inside), (dim.FRONT, inside), *edge], (dim.SOLE, dim.SOLE + dim.PLATE), _slots())
    solid = mw.joined(box, foot, foot.mirror("XZ"))
    return mw.Part("drive-bracket", solid, S235, colour=DARK_BLUE, stock="welded plate, 6 and 10")


def shim() -> mw.Part:
    """Lies under the foot on +Y, and under the other when it is moved across."""
    outline = mw.rectangle((dim.BACK, dim.FRONT), mw.centred(2 * (dim.FOOT_EDGE - dim.SLOT_Y), dim.SLOT_Y), dim.CORNER)
    solid = mw.prism(outline, (table.DRIVE_FACE, dim.SOLE), _slots())
    return mw.Part("drive-shim", solid, mw.material("brass"), mw.Process.CUT)


def _slots() -> list[mw.Outline]:
    width = mw.metric_thread(dim.BOLT).clearance_hole
    return [mw.slot((x - dim.TAKE_UP, dim.SLOT_Y), (x + dim.TAKE_UP, dim.SLOT_Y), width) for x in dim.SLOT_X]


def anchor() -> mw.Part:
    """The angle that the draw bolt pulls against."""
    half, face = dim.ANCHOR_HALF_WIDTH, dim.ANCHOR_FACE
    low, top = table.DRIVE_FACE, dim.DRAW_HEIGHT + dim.ANCHOR_THICKNESS
    upright = mw.end_prism(mw.symmetric([(half, low), (half, top, dim.CORNER)]), (face - dim.ANCHOR_THICKNESS, face))
    foot = mw.block((face - dim.ANCHOR_LENGTH, face), (-half, half), (low, low + dim.PLATE))
    return mw.Part("drive-anchor", mw.joined(upright, foot), S235, colour=DARK_BLUE)


def guard(mouth: float) -> mw.Part:
    """A hood from the trough's mouth, at x = `mouth`, to a sleeve in which the bracket's nose slides."""
    low = table.DRIVE_FACE
    roof = dim.FLANGE_FACE + dim.GUARD_GAP
    sheet = dim.GUARD_SHEET

    def plan(grown: float) -> mw.Outline:
        narrow = dim.HALF_WIDTH + dim.GUARD_GAP + grown
        wide = table.TROUGH_HALF_WIDTH - 2 * sheet + 2 * grown
        half = [(dim.GUARD_END, narrow), (dim.GUARD_END + dim.GUARD_SLEEVE - grown, narrow), (mouth - grown, wide)]
        half += [(mouth, wide)] if grown else []
        return [*((x, -y) for x, y in half), *reversed(half)]

    flange = mw.block((dim.GUARD_END, mouth), mw.centred(2 * table.TROUGH_HALF_WIDTH), (low, low + sheet))
    solid = mw.cut(mw.joined(mw.prism(plan(sheet), (low, roof + sheet)), flange), mw.prism(plan(0), (low, roof)))
    return mw.Part("chain-guard", solid, S235, mw.Process.CUT, "#e2b21c", stock="welded sheet, 2")
