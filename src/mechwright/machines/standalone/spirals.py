"""A hairspring and a mainspring, each as a design of one part."""

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.elements.spiral_parameters import HairspringParameters, MainspringParameters
from mechwright.elements.spiral_strength import mainspring_results
from mechwright.elements.spirals import hairspring, mainspring
from mechwright.measure.strip import measure_strip
from mechwright.measure.trace import trace
from mechwright.mechanics.spiral_hairspring import Hairspring, TerminalCurve, stiffness
from mechwright.mechanics.spiral_mainspring import Mainspring, half_area_length
from mechwright.model.printed import check_gap

TERMINAL_STEP = 2  # pitches
RAY_STEP = 2.0  # degrees between the lines on which a gap between coils is sought


def build_hairspring(parameters: HairspringParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    pitch = max(parameters.pitch, parameters.thickness + profile.clearance)
    terminal, chosen = _terminal_curve(parameters, pitch)
    if pitch != parameters.pitch:
        chosen["pitch"] = pitch
    spring = Hairspring(
        parameters.thickness, parameters.height, pitch, parameters.turns, parameters.inner_diameter, terminal
    )
    root = mw.Group("hairspring")
    root.add(
        mw.Part(
            "hairspring",
            hairspring(spring, parameters.angle),
            mw.material("Nivarox"),
            mw.Process.COILED,
            forms=(spring,),
        )
    )

    def calculation(design: mw.Design, sheet: mw.Worksheet) -> None:
        part = design.part("hairspring")
        strip, modulus = measure_strip(part.solid), part.material.youngs_modulus
        length = sheet.result("hairspring.length", "length", strip.length, "mm", "L", L=mw.measured(strip.length, "mm"))
        mw.draw_section(sheet, length, strip.section)
        held = spring.length - spring.active_length
        sheet.result(
            "hairspring.stiffness",
            "stiffness",
            stiffness(modulus, strip.height, strip.thickness, strip.length - held),
            "N·mm/rad",
            "E h t³ / (12 (L − held))",
            E=mw.catalogue(modulus, "MPa"),
            h=mw.measured(strip.height, "mm"),
            t=mw.measured(strip.thickness, "mm"),
            L=mw.measured(strip.length, "mm"),
            held=mw.derived(held, "mm"),
        )
        if design.profile.printed and (gaps := _coil_gaps(part.solid)).size:
            check_gap(design, sheet, "hairspring.gap", "Usual gap between the coils", float(np.median(gaps)))

    return mw.Design("hairspring", root, parameters, calculations=[calculation], chosen=chosen)


def build_mainspring(parameters: MainspringParameters) -> mw.Design:
    best = half_area_length(parameters.barrel_diameter / 2, parameters.arbor_diameter / 2, parameters.thickness)
    spring = Mainspring(
        thickness=parameters.thickness,
        height=parameters.height,
        length=best if parameters.length == "auto" else parameters.length,
        barrel_diameter=parameters.barrel_diameter,
        arbor_diameter=parameters.arbor_diameter,
        wind=parameters.wind,
        bridle=parameters.bridle,
    )
    root = mw.Group("mainspring")
    root.add(mw.Part("mainspring", mainspring(spring), mw.material("Nivaflex"), mw.Process.COILED, forms=(spring,)))

    def calculation(design: mw.Design, sheet: mw.Worksheet) -> None:
        part = design.part("mainspring")
        strip = measure_strip(part.solid)
        mainspring_results(
            sheet,
            strip,
            part.material,
            barrel_diameter=strip.outer_diameter,
            arbor_diameter=strip.inner_diameter,
            free_coils=parameters.free_coils,
            hours_per_turn=mw.parameter(parameters.hours_per_turn, "h"),
        )

    chosen = {"length": round(best, 1)} if parameters.length == "auto" else {}
    return mw.Design("mainspring", root, parameters, calculations=[calculation], chosen=chosen)


def _coil_gaps(solid: cq.Solid) -> np.ndarray:
    """Along a line out from the axis that meets more than one coil. There are none if no coil lies round another."""
    box = mw.bounds(solid)
    outline = max(trace(solid, float(box.low[2] + box.high[2]) / 2), key=len)
    ring = shapely.LinearRing(np.column_stack([outline.real, outline.imag]))
    for end in complex(*box.size[:2]) * np.exp(1j * np.radians(np.arange(0, 360, RAY_STEP))):
        crossings = ring.intersection(shapely.LineString([(0, 0), (end.real, end.imag)]))
        radii = np.sort(np.hypot(*shapely.get_coordinates(crossings).T))
        if (gaps := np.diff(radii)[1::2]).size:
            break
    return gaps


def _terminal_curve(parameters: HairspringParameters, pitch: float) -> tuple[TerminalCurve | None, dict[str, float]]:
    """With what its "auto" parameters became."""
    given = parameters.terminal
    if not given.angle:
        if (given.step, given.held_at) != ("auto", "auto"):
            raise mw.InputError("terminal.step and terminal.held_at need a terminal curve; set terminal.angle")
        return None, {}
    step = TERMINAL_STEP * pitch if given.step == "auto" else given.step
    held_at = given.angle if given.held_at == "auto" else given.held_at
    sizes = {"step": step, "held_at": held_at}
    chosen = {f"terminal.{key}": size for key, size in sizes.items() if getattr(given, key) == "auto"}
    return TerminalCurve(step, given.angle, held_at=held_at), chosen
