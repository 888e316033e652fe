"""The drive's made parts. Bracket, shim, anchor and guard are drawn in the bracket's frame."""

import mechwright as mw
from mechwright.elements.gear_motors import END_SCREW
from mechwright.elements.sprockets import hub_sprocket
from mechwright.machines.wrapper.drive import dimensions as dim
from mechwright.machines.wrapper.turntable.dimensions import DRIVE_FACE, TROUGH_HALF_WIDTH
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.gear_motors import GearMotor

PAINT, GUARD_YELLOW = "#3f5f80", "#e2b21c"
END_PLATE, END_PLATE_LIP, CORNER = 4.0, 5.0, 8.0
HOLE = mw.metric_thread(dim.BOLT).clearance_hole


@mw.cached
def sprocket(name: str, form: Sprocket, bore: float, hub_diameter: float, hub: mw.Span) -> mw.Part:
    fits = (mw.Fit("bore", bore, "H7"), mw.Fit("keyway", mw.key_size(bore).width, "JS9"))
    solid = hub_sprocket(form, bore, hub_diameter, hub)
    designation = f"ISO 606 {form.chain.designation}-1 z{form.teeth}"
    return mw.Part(
        name, solid, mw.material("C45"), mw.Process.MILLED, fits=fits, designation=designation, forms=(form,)
    )


def end_plate(bore: float) -> mw.Part:
    """Keeps the small sprocket on its hanging shaft. From z = 0 up."""
    solid = mw.tube(bore + 2 * END_PLATE_LIP, mw.metric_thread(END_SCREW).clearance_hole, END_PLATE)
    return mw.Part("drive-end-plate", solid, mw.material("C45"), mw.Process.TURNED)


def bracket(size: GearMotor, holes: tuple[mw.Point, ...]) -> mw.Part:
    """A welded box on slotted feet, open toward the table. The draw bolt is screwed into its back."""
    under, side, inside = dim.FLANGE_FACE - dim.PLATE, dim.HALF_WIDTH, dim.HALF_WIDTH - dim.WALL
    tapped = [mw.circle(mw.metric_thread(size.bolt).tap_drill, hole) for hole in holes]
    plan = [(dim.BACK, -side), (dim.NOSE, -side), (dim.NOSE, side), (dim.BACK, side)]
    back = dim.BACK + dim.PLATE
    walls = [*plan[:2], (dim.NOSE, -inside), (back, -inside), (back, inside), (dim.NOSE, inside), *plan[2:]]
    welded = mw.joined(
        mw.prism(plan, (under, dim.FLANGE_FACE), [mw.circle(size.spigot), *tapped]),
        mw.prism(walls, (dim.SOLE, under)),
        *(mw.prism(_foot(sign), (dim.SOLE, dim.SOLE + dim.PLATE), _slots(sign)) for sign in (-1, 1)),
    )
    solid = mw.cut(
        welded, mw.rod(mw.metric_thread(dim.BOLT).tap_drill, dim.PLATE, (dim.BACK, 0, dim.DRAW_HEIGHT), mw.X)
    )
    fits = (mw.Fit("register", size.spigot, "H8"),)
    return mw.Part(
        "drive-bracket", solid, mw.material("S235"), mw.Process.MILLED, PAINT, fits, stock="welded plate, 6 and 10"
    )


def shim() -> mw.Part:
    """Lies under the foot on +Y, and under the other when it is moved across."""
    across = mw.centred(2 * (dim.FOOT_EDGE - dim.SLOT_LINE), dim.SLOT_LINE)
    outline = mw.rectangle((dim.BACK, dim.FRONT), across, CORNER)
    return mw.Part(
        "drive-shim", mw.prism(outline, (DRIVE_FACE, dim.SOLE), _slots(1)), mw.material("brass"), mw.Process.CUT
    )


def anchor() -> mw.Part:
    """The angle that the draw bolt pulls against."""
    width, face = mw.centred(2 * dim.ANCHOR_HALF_WIDTH), dim.ANCHOR_FACE
    top = dim.DRAW_HEIGHT + dim.ANCHOR_THICKNESS
    front = [(width[0], DRIVE_FACE), (width[1], DRIVE_FACE), (width[1], top, CORNER), (width[0], top, CORNER)]
    angle = mw.joined(
        mw.end_prism(front, (face - dim.ANCHOR_THICKNESS, face), [mw.circle(HOLE, (0, dim.DRAW_HEIGHT))]),
        mw.block((face - dim.ANCHOR_LENGTH, face), width, (DRIVE_FACE, DRIVE_FACE + dim.PLATE)),
    )
    solid = mw.cut(angle, *(mw.rod(HOLE, dim.PLATE, (*hole, DRIVE_FACE)) for hole in dim.ANCHOR_HOLES))
    return mw.Part("drive-anchor", solid, mw.material("S235"), mw.Process.MILLED, PAINT)


def guard(mouth: float) -> mw.Part:
    """A hood from the trough's mouth, at x = `mouth`, to a sleeve in which the bracket's nose slides."""
    roof, sheet = dim.FLANGE_FACE + dim.GUARD_GAP, dim.GUARD_SHEET

    def plan(grown: float) -> mw.Outline:
        narrow, wide = dim.HALF_WIDTH + dim.GUARD_GAP + grown, TROUGH_HALF_WIDTH - 2 * sheet + 2 * grown
        half = [(dim.GUARD_END, narrow), (dim.GUARD_END + dim.GUARD_SLEEVE - grown, narrow), (mouth - grown, wide)]
        half += [(mouth, wide)] if grown else []
        return [*((x, -y) for x, y in half), *reversed(half)]

    flange = mw.block((dim.GUARD_END, mouth), mw.centred(2 * TROUGH_HALF_WIDTH), (DRIVE_FACE, DRIVE_FACE + sheet))
    solid = mw.cut(
        mw.joined(mw.prism(plan(sheet), (DRIVE_FACE, roof + sheet)), flange),
        mw.prism(plan(0), (DRIVE_FACE, roof)),
        *(mw.rod(HOLE, sheet, (*hole, DRIVE_FACE)) for hole in dim.GUARD_HOLES),
    )
    return mw.Part("chain-guard", solid, mw.material("S235"), mw.Process.CUT, GUARD_YELLOW, stock="welded sheet, 2")


def _foot(side: int) -> mw.Outline:
    near, far = side * (dim.HALF_WIDTH - dim.WALL), side * dim.FOOT_EDGE
    return [(dim.BACK, near), (dim.FRONT, near), (dim.FRONT, far, CORNER), (dim.BACK, far, CORNER)]


def _slots(side: int) -> list[mw.Outline]:
    return [mw.slot((x - dim.TAKE_UP, y), (x + dim.TAKE_UP, y), HOLE) for x, y in dim.SLOTS if y * side > 0]
