"""A hairspring and a mainspring, each as a design of one part."""

import numpy as np

import mechwright as mw
from mechwright.elements.spiral_parameters import HairspringParameters, MainspringParameters
from mechwright.elements.spirals import hairspring, mainspring
from mechwright.machines.standalone.choice import size_or_usual
from mechwright.measure.strip import coil_gaps, measure_strip
from mechwright.mechanics.spiral_hairspring import Hairspring, TerminalCurve
from mechwright.mechanics.spiral_mainspring import Mainspring, half_area_length
from mechwright.model.printed import check_gap

TERMINAL_STEP = 2  # pitches


def build_hairspring(parameters: HairspringParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    root = mw.Group("hairspring")
    pitch = max(parameters.pitch, parameters.thickness + profile.clearance)
    terminal = _terminal_curve(root, parameters, pitch)
    if pitch != parameters.pitch:
        root.chose("pitch", pitch)
    spring = Hairspring(
        parameters.thickness, parameters.height, pitch, parameters.turns, parameters.inner_diameter, terminal
    )
    solid = hairspring(spring, parameters.angle)
    part = mw.Part(root.name, solid, mw.material("Nivarox"), mw.Process.COILED, forms=(spring,))
    root.add(part)
    root.calculation(_check_hairspring, part, held=mw.derived(spring.length - spring.active_length, "mm"))
    return mw.Design(root.name, root, parameters)


def _check_hairspring(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, held: mw.Quantity) -> None:
    """`held` is the length beyond the point where the outer end is held."""
    strip, modulus = measure_strip(part.solid), mw.strength.youngs_modulus(part)
    length = sheet.measured("hairspring.length", "length", strip.length, "mm")
    mw.draw_section(sheet, length, strip.section)
    sizes = {"h": mw.measured(strip.height, "mm"), "t": mw.measured(strip.thickness, "mm"), "held": held}
    formula = "E h t³ / (12 (L − held))"
    sheet.formula("hairspring.stiffness", "stiffness", "N·mm/rad", formula, E=modulus, L=length, **sizes)
    if design.profile.printed and (gaps := coil_gaps(part.solid)).size:
        check_gap(design, sheet, "hairspring.gap", "Usual gap between the coils", float(np.median(gaps)))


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
    if parameters.length == "auto":
        root.chose("length", round(best, 1))
    part = mw.Part(root.name, mainspring(spring), mw.material("Nivaflex"), mw.Process.COILED, forms=(spring,))
    root.add(part)
    root.calculation(_check_mainspring, part, parameters)
    return mw.Design(root.name, root, parameters)


def _check_mainspring(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, given: MainspringParameters) -> None:
    strip = measure_strip(part.solid)
    mw.strength.mainspring(
        sheet,
        strip,
        part.material,
        barrel_diameter=strip.outer_diameter,
        arbor_diameter=strip.inner_diameter,
        free_coils=given.free_coils,
        hours_per_turn=mw.parameter(given.hours_per_turn, "h"),
    )


def _terminal_curve(root: mw.Group, parameters: HairspringParameters, pitch: float) -> TerminalCurve | None:
    given = parameters.terminal
    if not given.angle:
        if (given.step, given.held_at) != ("auto", "auto"):
            raise mw.InputError("terminal.step and terminal.held_at need a terminal curve; set terminal.angle")
        return None
    step = size_or_usual(root, "terminal.step", given.step, TERMINAL_STEP * pitch)
    held_at = size_or_usual(root, "terminal.held_at", given.held_at, given.angle)
    return TerminalCurve(step, given.angle, held_at=held_at)
