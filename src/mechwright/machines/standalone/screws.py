"""A lead screw and a lead nut, each as a design of one part."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.standalone.choice import size_or_usual
from mechwright.machines.standalone.parameters import LeadNutParameters, LeadScrewParameters
from mechwright.machines.standalone.printed_threads import plain_gap, thread_gap, thread_load
from mechwright.measure.thread import measure_thread

# In nominal diameters of the thread
NUT_LENGTH = 1.5
NUT_DIAMETER = 1.6
FLANGE_THICKNESS = 0.4
EDGE_BREAK = 0.025

LEAST_WALL = 0.5  # pitches, outside the thread's root
FLANGE_BOLTS = {12: "M4", 16: "M5", 28: "M6", 44: "M8", 70: "M10", math.inf: "M12"}  # by the greatest thread diameter
BOLT_MARGIN = 1.1  # bolt diameters from a hole's centre to the body and to the rim, which clears a cap screw's head


def build_lead_screw(parameters: LeadScrewParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    thread, helical = mw.trapezoidal(parameters.thread), parameters.threads == "helical"
    solid = mw.lead_screw(thread, parameters.length, helical=helical, clearance=profile.clearance)
    material = mw.material(parameters.material)
    designation = f"{thread.designation} × {parameters.length:g}"
    part = mw.Part("lead-screw", solid, material, mw.Process.TURNED, designation=designation, forms=(thread,))
    return _design(mw.Group(part.name), part, parameters, profile)


def build_lead_nut(parameters: LeadNutParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    root, thread = mw.Group("lead-nut"), mw.trapezoidal(parameters.thread)
    length = size_or_usual(root, "length", parameters.length, math.ceil(NUT_LENGTH * thread.diameter))
    usual = 2 * math.ceil(NUT_DIAMETER * thread.diameter / 2)
    diameter = size_or_usual(root, "outer_diameter", parameters.outer_diameter, usual)
    major = max(thread.nut_major_diameter, thread.diameter + 2 * profile.clearance)
    if diameter < (least := major + 2 * LEAST_WALL * thread.pitch):
        raise mw.InputError(
            f"outer_diameter: {diameter:g} mm leaves no wall round {thread.designation}; it needs {least:g}"
        )

    blank = _nut_blank(thread, diameter, length, parameters.bolts, profile)
    part = mw.Part(
        "lead-nut",
        mw.lead_nut(thread, blank, helical=parameters.threads == "helical", clearance=profile.clearance),
        mw.material(parameters.material),
        mw.Process.TURNED,
        fits=(mw.Fit("body", diameter, "h9"),),
        designation=thread.designation,
        forms=(thread,),
    )
    return _design(root, part, parameters, profile)


def _nut_blank(
    thread: mw.TrapezoidalThread, diameter: float, length: float, bolts: int, profile: mw.Profile
) -> cq.Solid:
    """Axis on Z, with the flange's outer face at z = 0."""
    radius, edge = diameter / 2, min(EDGE_BREAK * thread.diameter, thread.pitch / 4)
    nose = [(radius, length - edge), (radius - edge, length), (0, length)]
    if not bolts:
        return mw.revolved([(0, 0), (radius - edge, 0), (radius, edge), *nose])

    bolt = mw.metric_thread(next(size for greatest, size in FLANGE_BOLTS.items() if thread.diameter <= greatest))
    thickness = min(FLANGE_THICKNESS * thread.diameter, length / 2)
    margin = BOLT_MARGIN * bolt.diameter
    centres = (mw.polar(radius + margin, 360 * number / bolts) for number in range(bolts))
    holes = [mw.circle(profile.hole(bolt.clearance_hole), centre) for centre in centres]
    flange = mw.prism(mw.circle(diameter + 4 * margin), (0, thickness), holes)
    return mw.joined(flange, mw.revolved([(0, thickness), (radius, thickness), *nose]))


def _design(
    root: mw.Group, part: mw.Part, parameters: LeadScrewParameters | LeadNutParameters, profile: mw.Profile
) -> mw.Design:
    root.add(part)
    helical = parameters.threads == "helical"
    if helical:
        root.calculation(thread_dimensions, part)
    if profile.printed:
        root.calculation(thread_gap if helical else plain_gap, part, mw.trapezoidal(parameters.thread))
    if profile.printed and helical:
        root.calculation(thread_load, part)
    return mw.Design(root.name, root, parameters)


def thread_dimensions(design: mw.Design, sheet: mw.Worksheet, part: mw.Part) -> None:
    """What a gauge would find."""
    thread = measure_thread(part.solid)
    major, middle, minor = ("D4", "D2", "D1") if thread.internal else ("d", "d2", "d3")
    for name, title, symbol, size in (
        ("outer_diameter", "major diameter", major, thread.outer_diameter),
        ("pitch_diameter", "pitch diameter", middle, thread.pitch_diameter),
        ("core_diameter", "minor diameter", minor, thread.core_diameter),
        ("lead", "lead", "lead", thread.lead),
        ("length", "threaded length", "m", thread.length),
    ):
        sheet.measured(f"thread.{name}", title, size, "mm", symbol)
    lead, diameter = sheet.results["thread.lead"], sheet.results["thread.pitch_diameter"]
    sheet.formula("thread.lead_angle", "lead angle", "deg", "atan(lead / (π d2))", lead=lead, d2=diameter)
