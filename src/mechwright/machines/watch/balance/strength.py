"""The balance's inertia, the rate that the regulator gives, the swing, and the stresses in spring and pivots."""

import math
from collections.abc import Sequence
from dataclasses import replace

import mechwright as mw
from mechwright.machines.watch.balance.vibrating import GRAMS, GRAMS_PER_MM3
from mechwright.machines.watch.escapement.dimensions import AMPLITUDE, TEETH
from mechwright.machines.watch.frame.bearings import Bearings, check_pivots
from mechwright.measure.hairspring import measure_hairspring
from mechwright.mechanics.oscillator import spring_share
from mechwright.mechanics.spiral_hairspring import Hairspring

RATE_TOLERANCE = mw.assumed(10, "s", "what a regulated watch may gain or lose in a day")
CURB_MARGIN = mw.assumed(10, "°", "room to regulate, from the terminal curve's start and from the stud")
ESCAPEMENT_EFFICIENCY = mw.assumed(0.35, "", "usual for a Swiss lever")
LEAST_SWING = mw.assumed(200, "°", "at a smaller swing the escapement disturbs the rate")
MOST_SWING = mw.assumed(320, "°", "a greater swing comes near to knocking")
KNOCKING = 330.0  # degrees: the impulse jewel strikes the back of the fork's horn, so the balance swings no further
LEAST_COIL_GAP = mw.assumed(0.005, "mm", "coils that touch spoil the rate")
FATIGUE = mw.strength.of_tensile(0.25)  # for reversed bending without end
SHOCK_SAFETY = 1.5  # on the yield strength


def check_rate(design: mw.Design, sheet: mw.Worksheet, mount: mw.Group, swinging: Sequence[mw.Node], hz: float) -> None:
    """The spring's section and length are measured, and so are the places of the curb pins and the stud on it."""

    def beside_spring(part: mw.Instance) -> complex:
        return complex(*mw.bounds(part.part.solid.moved(part.seen_from(spring, design.pose))).centre[:2])

    spring, pins = mount.find("hairspring"), mount.find_all("curb-pin")
    strip, nominal = measure_hairspring(spring.part.solid), mw.parameter(hz, "Hz", "beat_rate")
    to_end = strip.short_of_end(sum(map(beside_spring, pins)) / len(pins))
    places = {
        "curve": strip.terminal_angle,
        "pins": to_end,
        "stud": strip.short_of_end(beside_spring(mount.find("stud"))),
    }
    angles = {symbol: mw.measured(angle, "°") for symbol, angle in places.items()}
    title = "Terminal curve to the nearer side of the curb pins"
    margin = sheet.formula("regulator.margin", title, "°", "min(curve − pins, pins − stud)", **angles)
    sheet.at_least(margin, CURB_MARGIN, 'Set hairspring.turns to "auto", which centres the regulator.')
    whole = mw.measured(strip.lengths.sum(), "mm")
    radius = mw.measured(strip.terminal_radius, "mm")
    title = "Hairspring from collet to curb pins"
    idle = mw.measured(math.radians(to_end), "", "in radians")
    length = sheet.formula("hairspring.active_length", title, "mm", "L0 − r φ", L0=whole, r=radius, φ=idle)

    staff = design.location(swinging[0]).toTuple()[0]
    rigid = mw.measured(GRAMS * mw.mass_of(design, swinging).about(staff, mw.Z), "g·mm²")
    mass_per_mm = spring.part.material.density * GRAMS_PER_MM3 * strip.thickness * strip.height
    share = mw.measured(spring_share(strip.radii, strip.lengths, length.value, mass_per_mm), "g·mm²")
    title, formula = "Inertia of all that swings", "J0 + Js, with Js = ∫ r² (1 − s/L)² dm"
    inertia = sheet.formula("balance.inertia", title, "g·mm²", formula, J0=rigid, Js=share)

    height, thickness = mw.measured(strip.height, "mm"), mw.measured(strip.thickness, "mm")
    section = {"E": mw.strength.youngs_modulus(spring.part), "h": height, "t": thickness}
    title, formula = "Active length that gives the beat", "E h t³ / (12 J (2π f0)²)"
    needed = sheet.formula("hairspring.needed_length", title, "mm", formula, J=inertia, f0=nominal, **section)
    title = "Hairspring's stiffness"
    stiffness = sheet.formula("hairspring.stiffness", title, "N·mm/rad", "E h t³ / (12 L)", L=length, **section)
    rate = sheet.formula("balance.frequency", "Balance's frequency", "Hz", "√(k / J) / (2π)", k=stiffness, J=inertia)
    title = f"Time {'gained' if rate.value > hz else 'lost'} in a day"
    day = mw.derived(86_400, "s", "a day")
    error = sheet.formula("balance.rate_error", title, "s", "D |f / f0 − 1|", D=day, f=rate, f0=nominal)
    remedy = f"The hairspring needs {needed.value:.2f} mm up to the curb pins and has {length.value:.2f}: "
    sheet.at_most(error, RATE_TOLERANCE, remedy + 'set hairspring.thickness or hairspring.turns to "auto".', id=rate.id)


def check_swing(design: mw.Design, sheet: mw.Worksheet, quality: float) -> None:
    """The swing at which the losses of a period equal the energy that the escapement gives."""
    torque, stiffness = sheet.results["torque.escape"], sheet.results["hairspring.stiffness"]
    title = "Energy given to the balance in a period, at full wind"
    teeth = mw.derived(TEETH, "", "of the escape wheel")
    energy = sheet.formula("balance.energy", title, "µJ", "η T 2π / z", η=ESCAPEMENT_EFFICIENCY, T=torque, z=teeth)
    title, factor = "Balance's swing at full wind", mw.parameter(quality, "", "balance.quality")
    swing = sheet.formula("balance.swing", title, "°", "√(Q W / (π k))", Q=factor, W=energy, k=stiffness)
    more, less = ("Raise", "reduce") if swing.value < LEAST_SWING.value else ("Reduce", "raise")
    sheet.within(swing, LEAST_SWING, MOST_SWING, f"{more} mainspring.thickness, or {less} balance.diameter.", warn=True)
    full, later = sheet.results["mainspring.torque"], sheet.results["mainspring.torque_24h"]
    left = mw.evaluate("", "T24 / T", T24=later, T=full) if full.value else mw.derived(0, "", "the spring never pulls")
    sheet.formula("balance.swing_24h", "Balance's swing after 24 h", "°", "θ √q", θ=swing, q=left)


def check_breathing(design: mw.Design, sheet: mw.Worksheet, spring: mw.Part, shape: Hairspring) -> None:
    """At the swing of a full wind, but no less than the balance is drawn with and no more than it can reach.

    `shape` says how the spring is held; its thickness and pitch are measured.
    """
    swing = mw.derived(min(max(sheet.results["balance.swing"].value, AMPLITUDE), KNOCKING), "°")
    strip, length = measure_hairspring(spring.solid), sheet.results["hairspring.active_length"]
    closest = min(replace(shape, pitch=strip.pitch).centre_line(side * swing.value).least_pitch for side in (1, -1))
    thickness = mw.measured(strip.thickness, "mm")
    coils = {"p_min": mw.derived(closest, "mm"), "p": mw.measured(strip.pitch, "mm"), "θ": swing, "t": thickness}
    title = "Least gap between the hairspring's coils at full swing"
    formula = "p_min − t, with p_min the closest that the pitch p comes at the swing θ"
    gap = sheet.formula("hairspring.coil_gap", title, "mm", formula, **coils)
    sheet.at_least(gap, LEAST_COIL_GAP, "Raise hairspring.pitch or hairspring.turns.")
    id = "hairspring.stress"
    title = "Hairspring's bending stress at full swing"
    formula = "E t θ / (2 L)"
    modulus, remedy = mw.strength.youngs_modulus(spring), "Raise hairspring.turns."
    mw.strength.stress(
        sheet, id, title, spring, formula, safety=FATIGUE, remedy=remedy, E=modulus, t=thickness, θ=swing, L=length
    )


def check_shock(
    design: mw.Design, sheet: mw.Worksheet, pivots: Bearings, swinging: Sequence[mw.Node], g: float
) -> None:
    """A sideways blow of so many `g`, with no credit for the settings giving way."""
    body, remedy = mw.mass_of(design, swinging), "Raise balance.pivot."
    blow = body.mass * mw.GRAVITY * g, float(body.centre[2])
    check_pivots(design, sheet, "balance.pivot_stress", pivots, [blow], remedy, tilts=True, safety=SHOCK_SAFETY)
