"""A lead screw and a lead nut, each as a design of one part."""

import math
from collections.abc import Mapping
from functools import partial

import cadquery as cq

import mechwright as mw
from mechwright.machines.standalone.parameters import LeadNutParameters, LeadScrewParameters
from mechwright.machines.standalone.printed_threads import plain_gap, thread_gap, thread_load
from mechwright.measure.thread import measure_thread
from mechwright.mechanics.screw import lead_angle

# In nominal diameters of the thread.
NUT_LENGTH, NUT_DIAMETER, FLANGE_THICKNESS, EDGE_BREAK = 1.5, 1.6, 0.4, 0.025
LEAST_WALL = 0.5  # pitches, outside the thread's root
FLANGE_BOLTS = {12: "M4", 16: "M5", 28: "M6", 44: "M8", 70: "M10", math.inf: "M12"}  # by the greatest thread diameter
BOLT_MARGIN = 1.1  # bolt diameters from a hole's centre to the body and to the rim, which clears a cap screw's head


def build_lead_screw(parameters: LeadScrewParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    thread = mw.trapezoidal(parameters.thread)
    solid = mw.lead_screw(
        thread, parameters.length, helical=parameters.threads == "helical", clearance=profile.clearance
    )
    designation = f"{thread.designation} × {parameters.length:g}"
    part = mw.Part(
        "lead-screw",
        solid,
        mw.material(parameters.material),
        mw.Process.TURNED,
        designation=designation,
        forms=(thread,),
    )
    return _alone(part, parameters, profile, {})


def build_lead_nut(parameters: LeadNutParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    thread = mw.trapezoidal(parameters.thread)
    length = math.ceil(NUT_LENGTH * thread.diameter) if parameters.length == "auto" else parameters.length
    wanted = parameters.outer_diameter
    diameter = 2 * math.ceil(NUT_DIAMETER * thread.diameter / 2) if wanted == "auto" else wanted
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
    sizes = {"length": length, "outer_diameter": diameter}
    return _alone(
        part, parameters, profile, {key: size for key, size in sizes.items() if getattr(parameters, key) == "auto"}
    )


def _nut_blank(
    thread: mw.TrapezoidalThread, diameter: float, length: float, bolts: int, profile: mw.Profile
) -> cq.Solid:
    """Axis on Z, with the flange's outer face at z = 0."""
    radius, edge = diameter / 2, min(EDGE_BREAK * thread.diameter, thread.pitch / 4)
    nose = [(radius, length - edge), (radius - edge, length), (0, length)]
    if not bolts:
        return mw.revolved([(0, 0), (radius - edge, 0), (radius, edge), *nose])

    bolt = mw.metric_thread(next(size for greatest, size in FLANGE_BOLTS.items() if thread.diameter <= greatest))
    thickness, margin = min(FLANGE_THICKNESS * thread.diameter, length / 2), BOLT_MARGIN * bolt.diameter
    angles = (math.tau * number / bolts for number in range(bolts))
    centres = (((radius + margin) * math.cos(angle), (radius + margin) * math.sin(angle)) for angle in angles)
    holes = [mw.circle(profile.hole(bolt.clearance_hole), centre) for centre in centres]
    flange = mw.prism(mw.circle(diameter + 4 * margin), (0, thickness), holes)
    return mw.joined(flange, mw.revolved([(0, thickness), (radius, thickness), *nose]))


def _alone(
    part: mw.Part, parameters: LeadScrewParameters | LeadNutParameters, profile: mw.Profile, chosen: Mapping[str, float]
) -> mw.Design:
    root = mw.Group(part.name)
    root.add(part)
    thread, helical = mw.trapezoidal(parameters.thread), parameters.threads == "helical"
    calculations: list[mw.Calculation] = [thread_dimensions] if helical else []
    if profile.printed:
        calculations += [partial(thread_gap, thread), thread_load] if helical else [partial(plain_gap, thread)]
    return mw.Design(part.name, root, parameters, calculations=calculations, chosen=chosen)


def thread_dimensions(design: mw.Design, sheet: mw.Worksheet) -> None:
    """What a gauge would find on the one part."""
    thread = measure_thread(design.instances[0].part.solid)
    major, middle, minor = ("D4", "D2", "D1") if thread.internal else ("d", "d2", "d3")
    for name, title, symbol, size in (
        ("outer_diameter", "major diameter", major, thread.outer_diameter),
        ("pitch_diameter", "pitch diameter", middle, thread.pitch_diameter),
        ("core_diameter", "minor diameter", minor, thread.core_diameter),
        ("lead", "lead", "lead", thread.lead),
        ("length", "threaded length", "m", thread.length),
    ):
        sheet.result(f"thread.{name}", title, size, "mm", symbol, **{symbol: mw.measured(size, "mm")})
    sheet.result(
        "thread.lead_angle",
        "lead angle",
        lead_angle(thread.lead, thread.pitch_diameter),
        "deg",
        "atan(lead / (π d2))",
        lead=mw.measured(thread.lead, "mm"),
        d2=mw.measured(thread.pitch_diameter, "mm"),
    )
