"""The balance's inertia, the rate that the regulator gives, the swing, and the stresses in spring and pivots."""

import math
from dataclasses import dataclass, replace

import cadquery as cq

import mechwright as mw
from mechwright.machines.watch.balance.dimensions import BalanceSize
from mechwright.machines.watch.balance.strip import Strip, measure_strip
from mechwright.machines.watch.balance.vibrating import GRAMS_PER_MM3
from mechwright.machines.watch.escapement.dimensions import AMPLITUDE, TEETH
from mechwright.mechanics import oscillator
from mechwright.mechanics.spiral_hairspring import Hairspring, stiffness

GRAMS = 1000  # in a kg

RATE_TOLERANCE = 10.0  # seconds a day
CURB_MARGIN = 10.0  # degrees that the pins keep from the terminal curve's start and from the stud
ESCAPEMENT_EFFICIENCY = 0.35
GOOD_SWING = (200.0, 320.0)
KNOCKING = 330.0  # the impulse jewel strikes the back of the fork's horn, so the balance swings no further
LEAST_COIL_GAP = 0.005
FATIGUE = 0.25  # of the tensile strength, for reversed bending without end
SHOCK_SAFETY = 1.5  # on the yield strength


@dataclass(frozen=True)
class BalanceCalculation:
    """Needs `torque.escape`, `mainspring.torque` and `mainspring.torque_24h` on the sheet.

    `shape` says how the spring is held; its section, pitch and length are measured.
    """

    size: BalanceSize
    shape: Hairspring
    swinging: mw.Group
    staff: mw.Instance
    collet: mw.Instance
    spring: mw.Instance
    stud: mw.Instance
    pins: tuple[mw.Instance, ...]
    jewels: tuple[mw.Instance, ...]

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        strip = measure_strip(design.part(self.spring.part.name).solid)
        length, spring_rate = self._rate(design, sheet, strip)
        self._breathing(sheet, strip, length, self._swing(sheet, spring_rate))
        self._shock(design, sheet)

    def _rate(self, design: mw.Design, sheet: mw.Worksheet, strip: Strip) -> tuple[mw.Result, mw.Result]:
        alloy, nominal = self.spring.part.material, self.size.frequency
        pins = sum(self._beside_spring(design, pin) for pin in self.pins) / len(self.pins)
        to_end, stud_to_end = strip.short_of_end(pins), strip.short_of_end(self._beside_spring(design, self.stud))
        margin = sheet.result(
            "regulator.margin",
            "Terminal curve to the nearer side of the curb pins",
            min(strip.terminal_angle - to_end, to_end - stud_to_end),
            "°",
            "min(curve − pins, pins − stud)",
            curve=mw.measured(strip.terminal_angle, "°"),
            pins=mw.measured(to_end, "°"),
            stud=mw.measured(stud_to_end, "°"),
        )
        sheet.at_least(margin, CURB_MARGIN, 'Set hairspring.turns to "auto", which centres the regulator.')
        length = sheet.result(
            "hairspring.active_length", "Hairspring from collet to curb pins", strip.length_to(pins), "mm", "L0 − r φ",
            L0=mw.measured(strip.lengths.sum(), "mm"), r=mw.measured(strip.terminal_radius, "mm"),
            φ=mw.measured(math.radians(to_end), "rad"),
        )  # fmt: skip

        axis = design.location(self.swinging).toTuple()[0]
        rigid = GRAMS * mw.mass_of(design, [self.swinging, self.collet]).about(axis, mw.Z)
        mass_per_mm = alloy.density * GRAMS_PER_MM3 * strip.thickness * strip.height
        share = oscillator.spring_share(strip.radii, strip.lengths, length.value, mass_per_mm)
        inertia = sheet.result(
            "balance.inertia", "Inertia of all that swings", rigid + share, "g·mm²",
            "J0 + Js, with Js = ∫ r² (1 − s/L)² dm", J0=mw.measured(rigid, "g·mm²"), Js=mw.measured(share, "g·mm²"),
        )  # fmt: skip

        section_ = (alloy.youngs_modulus, strip.height, strip.thickness)
        symbols = self._section_symbols(strip) | {"h": mw.measured(strip.height, "mm")}
        needed = oscillator.length_for(oscillator.stiffness_for(nominal, inertia.value), *section_)
        sheet.result(
            "hairspring.needed_length", "Active length that gives the beat", needed, "mm", "E h t³ / (12 J (2π f0)²)",
            **symbols, J=inertia.quantity, f0=mw.parameter(nominal, "Hz"),
        )  # fmt: skip
        spring_rate = sheet.result(
            "hairspring.stiffness", "Hairspring's stiffness", stiffness(*section_, length.value), "N·mm/rad",
            "E h t³ / (12 L)", **symbols, L=length.quantity,
        )  # fmt: skip
        frequency = sheet.result(
            "balance.frequency", "Balance's frequency", oscillator.frequency(spring_rate.value, inertia.value), "Hz",
            "sqrt(k / J) / (2π)", k=spring_rate.quantity, J=inertia.quantity,
        )  # fmt: skip
        gain = oscillator.daily_rate(frequency.value, nominal)
        error = sheet.result(
            "balance.rate_error", f"Time {'gained' if gain > 0 else 'lost'} in a day", abs(gain), "s",
            "86400 |f / f0 − 1|", f=frequency.quantity, f0=mw.parameter(nominal, "Hz"),
        )  # fmt: skip
        remedy = (
            f"The hairspring needs {needed:.2f} mm up to the curb pins and has {length.value:.2f}: "
            'set hairspring.thickness or hairspring.turns to "auto".'
        )
        sheet.at_most(error, RATE_TOLERANCE, remedy, id=frequency.id)
        return length, spring_rate

    def _swing(self, sheet: mw.Worksheet, spring_rate: mw.Result) -> mw.Result:
        torque, quality = sheet.results["torque.escape"], self.size.balance.quality
        energy = sheet.result(
            "balance.energy", "Energy given to the balance in a period, at full wind",
            1000 * oscillator.impulse_energy(torque.value, TEETH, ESCAPEMENT_EFFICIENCY), "µJ", "η T 2π / z",
            η=mw.catalogue(ESCAPEMENT_EFFICIENCY), T=torque.quantity, z=mw.parameter(TEETH),
        )  # fmt: skip
        swing = sheet.result(
            "balance.swing", "Balance's swing at full wind",
            oscillator.steady_swing(energy.value / 1000, spring_rate.value, quality), "°", "sqrt(Q W / (π k))",
            Q=mw.parameter(quality), W=energy.quantity, k=spring_rate.quantity,
        )  # fmt: skip
        more, less = ("Raise", "reduce") if swing.value < GOOD_SWING[0] else ("Reduce", "raise")
        sheet.within(swing, *GOOD_SWING, f"{more} mainspring.thickness, or {less} balance.diameter.", warn=True)
        full, later = sheet.results["mainspring.torque"], sheet.results["mainspring.torque_24h"]
        left = later.value / full.value if full.value else 0.0  # a spring with too many free coils never pulls
        sheet.result(
            "balance.swing_24h", "Balance's swing after 24 h", swing.value * math.sqrt(left), "°",
            "θ sqrt(T24 / T)", θ=swing.quantity, T24=later.quantity, T=full.quantity,
        )  # fmt: skip
        return swing

    def _breathing(self, sheet: mw.Worksheet, strip: Strip, length: mw.Result, swing: mw.Result) -> None:
        """At the swing of a full wind, but no less than the balance is drawn with and no more than it can reach."""
        alloy, angle = self.spring.part.material, min(max(swing.value, AMPLITUDE), KNOCKING)
        shape = replace(self.shape, pitch=strip.pitch)
        closest = min(shape.centre_line(side * angle).least_pitch for side in (1, -1))
        gap = sheet.result(
            "hairspring.coil_gap", "Least gap between the hairspring's coils at full swing", closest - strip.thickness,
            "mm", "p_min − t, with p_min the closest that the pitch p comes at the swing θ",
            p_min=mw.derived(closest, "mm"), p=mw.measured(strip.pitch, "mm"),
            θ=mw.derived(angle, "°"), t=mw.measured(strip.thickness, "mm"),
        )  # fmt: skip
        sheet.at_least(gap, LEAST_COIL_GAP, "Raise hairspring.pitch or hairspring.turns.")
        stress = sheet.result(
            "hairspring.stress",
            "Hairspring's bending stress at full swing",
            oscillator.spring_stress(alloy.youngs_modulus, strip.thickness, length.value, angle),
            "MPa",
            "E t θ / (2 L)",
            **self._section_symbols(strip),
            θ=mw.derived(math.radians(angle), "rad"),
            L=length.quantity,
        )
        sheet.at_most(stress, FATIGUE * alloy.tensile_strength, "Raise hairspring.turns.")

    def _shock(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        """A sideways blow, with no credit for the settings giving way. Each pivot bends where its cylinder ends."""
        body, staff = mw.mass_of(design, [self.swinging, self.collet]), design.placed(self.staff)
        force = body.mass * mw.GRAVITY * self.size.balance.shock
        holes = [min(mw.cylinders(design.placed(jewel)), key=lambda bore: bore.diameter) for jewel in self.jewels]
        bearings = [sum(hole.extent) / 2 for hole in holes]
        seats, cases = [seat for seat in mw.cylinders(staff) if not seat.hole], []
        for here, other in (bearings, bearings[::-1]):
            load = force * (body.centre[2] - other) / (here - other)
            pivot = min(seats, key=lambda seat: abs(sum(seat.extent) / 2 - here))
            root = min(pivot.extent, key=lambda z: abs(z - other))
            cut = mw.section(staff, cq.Plane((0, 0, root)))
            # The staff tilts in the hole, so the load may act as far out as the hole's outer edge.
            lever = abs(root - here) + holes[0].length / 2
            cases.append((load * lever / cut.modulus_x, load, lever, cut))
        value, load, lever, cut = max(cases, key=lambda case: case[0])
        stress = sheet.result(
            "balance.pivot_stress", "Balance pivot's bending stress in a shock", value, "MPa",
            "F l / W, with F the pivot's share of m a", m=mw.measured(body.mass, "kg"),
            a=mw.parameter(self.size.balance.shock, "g"), F=mw.derived(load, "N"), l=mw.measured(lever, "mm"),
            W=mw.measured(cut.modulus_x, "mm³"),
        )  # fmt: skip
        mw.draw_section(sheet, stress, cut)
        sheet.at_most(stress, self.staff.part.material.yield_strength / SHOCK_SAFETY, "Raise balance.pivot.")

    def _beside_spring(self, design: mw.Design, part: mw.Instance) -> complex:
        """The middle of a part in the spring's own frame."""
        solid = design.placed(part).moved(design.location(self.spring).inverse)
        return complex(*mw.bounds(solid).centre[:2])

    def _section_symbols(self, strip: Strip) -> dict[str, mw.Quantity]:
        return {
            "E": mw.catalogue(self.spring.part.material.youngs_modulus, "MPa"),
            "t": mw.measured(strip.thickness, "mm"),
        }
