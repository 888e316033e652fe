"""Compression springs under a static load, after EN 13906-1, on sizes read from the solid."""

from mechwright.errors import InputError
from mechwright.measure.coil import measure_coil, wire_section
from mechwright.measure.section import draw_section
from mechwright.mechanics.coil_spring import ALLOWED_SHEAR, END_COILS, GAP_PER_INDEX, LEAST_COIL_GAP, WIRE_OVERSIZE
from mechwright.model.part import Part
from mechwright.model.results import (
    Input,
    Quantity,
    Result,
    Source,
    Worksheet,
    assumed,
    catalogue,
    derived,
    evaluate,
    measured,
)
from mechwright.standards.materials import spring_wire
from mechwright.strength.limits import listed_parts

GUIDED_ENDS = assumed(0.5, "", "both ends lie on guided, parallel plates")
SHEAR_STRESS = "8 F D / (π d³)"
STRESS_AT_LENGTH = "8 R (L0 − L) D / (π d³)"


def spring(
    sheet: Worksheet,
    id: str,
    name: str,
    part: Part,
    shortest: Input,
    *,
    seating: Input = GUIDED_ENDS,
    stop: Input | None = None,
    cap: Quantity | None = None,
    table: str = "",
    relief: str = "shorten its travel",
) -> Result:
    """Checks a spring that works down to the length `shortest`, and returns `id.force` there. `part` is drawn free.

    The checks are `id.travel`, `id.stress`, `id.buckling` and `id.solid_stress`. A spring must survive being pressed
    solid, unless a stop prevents that. `stop` is then its measured length with the machine against that stop:
    `id.stop_gap` checks that the coils are still open there, and `id.stop_stress` takes the place of the solid check.

    `seating` is the buckling length over the length, and `cap` a stricter limit on the stress, in MPa. For the
    remedies, `table` is what the spring's parameters start with, and `relief` is the change that would shorten its
    travel. `name` ends the titles.
    """
    if isinstance(stop, Quantity) and stop.source is not Source.MEASURED:
        raise InputError(f"{id}: the length at a spring's stop must be measured on the solids")
    coil = measure_coil(listed_parts(part)[0].solid)
    stock = spring_wire(part.material, coil.wire)
    wire, diameter = measured(coil.wire, "mm"), measured(coil.mean_diameter, "mm")
    free, coils = measured(coil.free_length, "mm"), measured(coil.active_coils)
    modulus = catalogue(stock.shear_modulus, "MPa", stock.name)
    allowed = derived(ALLOWED_SHEAR * stock.tensile_strength, "MPa", f"{ALLOWED_SHEAR} Rm of {stock.name}, EN 13906-1")
    if cap is not None and cap.value < allowed.value:
        allowed = cap

    title = f"Rate of {name}"
    rate = sheet.formula(f"{id}.rate", title, "N/mm", "G d⁴ / (8 D³ n)", G=modulus, d=wire, D=diameter, n=coils)
    title = "Length with the coils closed"
    solid = sheet.formula(f"{id}.solid_length", title, "mm", f"(n + {END_COILS}) d", n=coils, d=wire)
    title, formula = "Least sum of the gaps between the coils", f"n ({GAP_PER_INDEX} D² / d + {LEAST_COIL_GAP} d)"
    gaps = sheet.formula(f"{id}.least_gaps", title, "mm", formula, n=coils, D=diameter, d=wire)
    title, formula = "Travel that leaves those gaps, with the thickest wire", f"L0 − {WIRE_OVERSIZE} Lc − Sa"
    greatest = sheet.formula(f"{id}.greatest_travel", title, "mm", formula, L0=free, Lc=solid, Sa=gaps)
    travel = sheet.formula(f"{id}.travel", f"Travel of {name}", "mm", "L0 − L", L0=free, L=shortest)
    sheet.at_most(travel, greatest, f"Lengthen {table}free_length, or {relief}.")

    force = sheet.formula(f"{id}.force", f"Greatest force of {name}", "N", "R s", R=rate, s=travel)
    title = f"Shear stress in the wire of {name}"
    stress = sheet.formula(f"{id}.stress", title, "MPa", SHEAR_STRESS, F=force, D=diameter, d=wire)
    draw_section(sheet, stress, wire_section(part.solid))
    soften = f"Enlarge {table}mean_diameter, add {table}active_coils"
    sheet.at_most(stress, allowed, f"{soften}, or {relief}.")
    title, index = "Shear stress on the inside of the coils", derived(coil.index, "", "D / d")
    sheet.formula(f"{id}.peak_stress", title, "MPa", "τ (w + 0.5) / (w − 0.75)", τ=stress, w=index)

    sizes: dict[str, Input] = {"R": rate, "L0": free, "D": diameter, "d": wire}
    title = f"Shear stress in {name} when it is pressed solid"
    hardest = sheet.formula(f"{id}.solid_stress", title, "MPa", STRESS_AT_LENGTH, L=solid, **sizes)
    if stop is not None:
        title, formula = "Room left between the coils at the stop", f"min(Ls, L) − {WIRE_OVERSIZE} Lc"
        room = sheet.formula(f"{id}.stop_gap", title, "mm", formula, Ls=stop, L=shortest, Lc=solid)
        sheet.at_least(
            room, derived(0, "mm", "the stop must act before the coils close"), f"Move the stop, or {relief}."
        )
        if room.value >= 0:
            title = f"Shear stress in {name} at the stop"
            hardest = sheet.formula(f"{id}.stop_stress", title, "MPa", STRESS_AT_LENGTH, L=stop, **sizes)
    sheet.at_most(hardest, allowed, f"{soften}, or shorten {table}free_length.")

    elastic = catalogue(stock.youngs_modulus, "MPa", stock.name)
    critical = _buckling_travel(sheet, f"{id}.buckling", name, L0=free, D=diameter, ν=seating, G=modulus, E=elastic)
    sheet.at_least(critical, travel, f"Enlarge {table}mean_diameter or shorten {table}free_length.")
    return force


def _buckling_travel(sheet: Worksheet, id: str, name: str, **inputs: Input) -> Result:
    stockiness = "(1 − G/E) / (0.5 + G/E) (π D / (ν L0))²"
    formula = f"L0 (1 − √(1 − {stockiness})) / (2 (1 − G/E))"
    if evaluate("", stockiness, **inputs).value > 1:
        formula = f"L0, since it never buckles: {stockiness} is over 1"
    return sheet.formula(id, f"Travel at which {name} buckles", "mm", formula, **inputs)
