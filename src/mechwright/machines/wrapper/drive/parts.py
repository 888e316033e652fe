"""The drive's made parts. Bracket, shim, anchor and guard are drawn in the bracket's frame."""

from mechwright.elements.gear_motors import END_SCREW
from mechwright.elements.profiles import end_prism, rounded, rounded_rectangle
from mechwright.elements.shapes import Outline, Point, Span, block, centred, circle, cut, joined, prism, rod, tube
from mechwright.elements.sprockets import hub_sprocket
from mechwright.machines.wrapper.drive import dimensions as dim
from mechwright.machines.wrapper.turntable.dimensions import DRIVE_FACE, TROUGH_HALF_WIDTH
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import X
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import key_size, metric_thread
from mechwright.standards.gear_motors import GearMotor
from mechwright.standards.materials import material

PAINT, GUARD_YELLOW = "#3f5f80", "#e2b21c"
END_PLATE, END_PLATE_LIP, CORNER = 4.0, 5.0, 8.0
HOLE = metric_thread(dim.BOLT).clearance_hole


@cached
def sprocket(name: str, form: Sprocket, bore: float, hub_diameter: float, hub: Span) -> Part:
    fits = (Fit("bore", bore, "H7"), Fit("keyway", key_size(bore).width, "JS9"))
    solid = hub_sprocket(form, bore, hub_diameter, hub)
    designation = f"ISO 606 {form.chain.designation}-1 z{form.teeth}"
    return Part(name, solid, material("C45"), Process.MILLED, fits=fits, designation=designation, forms=(form,))


def end_plate(bore: float) -> Part:
    """Keeps the small sprocket on its hanging shaft. From z = 0 up."""
    solid = tube(bore + 2 * END_PLATE_LIP, metric_thread(END_SCREW).clearance_hole, END_PLATE)
    return Part("drive-end-plate", solid, material("C45"), Process.TURNED)


def bracket(size: GearMotor, holes: tuple[Point, ...]) -> Part:
    """A welded box on slotted feet, open toward the table. The draw bolt is screwed into its back."""
    under, side, inside = dim.FLANGE_FACE - dim.PLATE, dim.HALF_WIDTH, dim.HALF_WIDTH - dim.WALL
    tapped = [circle(metric_thread(size.bolt).tap_drill, hole) for hole in holes]
    plan = [(dim.BACK, -side), (dim.NOSE, -side), (dim.NOSE, side), (dim.BACK, side)]
    back = dim.BACK + dim.PLATE
    walls = [*plan[:2], (dim.NOSE, -inside), (back, -inside), (back, inside), (dim.NOSE, inside), *plan[2:]]
    welded = joined(
        prism(plan, (under, dim.FLANGE_FACE), [circle(size.spigot), *tapped]),
        prism(walls, (dim.SOLE, under)),
        *(prism(_foot(sign), (dim.SOLE, dim.SOLE + dim.PLATE), _slots(sign)) for sign in (-1, 1)),
    )
    solid = cut(welded, rod(metric_thread(dim.BOLT).tap_drill, dim.PLATE, (dim.BACK, 0, dim.DRAW_HEIGHT), X))
    fits = (Fit("register", size.spigot, "H8"),)
    return Part("drive-bracket", solid, material("S235"), Process.MILLED, PAINT, fits, stock="welded plate, 6 and 10")


def shim() -> Part:
    """Lies under the foot on +Y, and under the other when it is moved across."""
    across = centred(2 * (dim.FOOT_EDGE - dim.SLOT_LINE), dim.SLOT_LINE)
    outline = rounded_rectangle((dim.BACK, dim.FRONT), across, CORNER)
    return Part("drive-shim", prism(outline, (DRIVE_FACE, dim.SOLE), _slots(1)), material("brass"), Process.CUT)


def anchor() -> Part:
    """The angle that the draw bolt pulls against."""
    width, face = centred(2 * dim.ANCHOR_HALF_WIDTH), dim.ANCHOR_FACE
    top = dim.DRAW_HEIGHT + dim.ANCHOR_THICKNESS
    front = rounded([(width[0], DRIVE_FACE), (width[1], DRIVE_FACE), (width[1], top, CORNER), (width[0], top, CORNER)])
    angle = joined(
        end_prism(front, (face - dim.ANCHOR_THICKNESS, face), [circle(HOLE, (0, dim.DRAW_HEIGHT))]),
        block((face - dim.ANCHOR_LENGTH, face), width, (DRIVE_FACE, DRIVE_FACE + dim.PLATE)),
    )
    solid = cut(angle, *(rod(HOLE, dim.PLATE, (*hole, DRIVE_FACE)) for hole in dim.ANCHOR_HOLES))
    return Part("drive-anchor", solid, material("S235"), Process.MILLED, PAINT)


def guard(mouth: float) -> Part:
    """A hood from the trough's mouth, at x = `mouth`, to a sleeve in which the bracket's nose slides."""
    roof, sheet = dim.FLANGE_FACE + dim.GUARD_GAP, dim.GUARD_SHEET

    def plan(grown: float) -> Outline:
        narrow, wide = dim.HALF_WIDTH + dim.GUARD_GAP + grown, TROUGH_HALF_WIDTH - 2 * sheet + 2 * grown
        half = [(dim.GUARD_END, narrow), (dim.GUARD_END + dim.GUARD_SLEEVE - grown, narrow), (mouth - grown, wide)]
        half += [(mouth, wide)] if grown else []
        return [*((x, -y) for x, y in half), *reversed(half)]

    flange = block((dim.GUARD_END, mouth), centred(2 * TROUGH_HALF_WIDTH), (DRIVE_FACE, DRIVE_FACE + sheet))
    solid = cut(
        joined(prism(plan(sheet), (DRIVE_FACE, roof + sheet)), flange),
        prism(plan(0), (DRIVE_FACE, roof)),
        *(rod(HOLE, sheet, (*hole, DRIVE_FACE)) for hole in dim.GUARD_HOLES),
    )
    return Part("chain-guard", solid, material("S235"), Process.CUT, GUARD_YELLOW, stock="welded sheet, 2")


def _foot(side: int) -> Outline:
    near, far = side * (dim.HALF_WIDTH - dim.WALL), side * dim.FOOT_EDGE
    return rounded([(dim.BACK, near), (dim.FRONT, near), (dim.FRONT, far, CORNER), (dim.BACK, far, CORNER)])


def _slots(side: int) -> list[Outline]:
    radius, reach = HOLE / 2, dim.TAKE_UP
    return [
        [
            (x - reach, y - radius),
            (x + reach, y - radius),
            ((x + reach + radius, y), (x + reach, y + radius)),
            (x - reach, y + radius),
            ((x - reach - radius, y), (x - reach, y - radius)),
        ]
        for x, y in dim.SLOTS
        if y * side > 0
    ]
