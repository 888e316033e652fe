"""A printed screw or nut: its gap to a standard mate, and the pull that it carries."""

import math

import mechwright as mw
from mechwright.measure.thread import measure_thread
from mechwright.model.printed import allowed_stress, check_gap
from mechwright.model.profile import LOAD
from mechwright.standards.threads import FLANK_ANGLE

LOADED_RIDGES = 6  # those beyond take next to nothing, because screw and nut stretch differently


def thread_gap(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, standard: mw.TrapezoidalThread) -> None:
    thread = measure_thread(part.solid)
    if thread.internal:
        outward = 1
        major = standard.diameter
        minor = standard.core_diameter
    else:
        outward = -1
        major = standard.nut_major_diameter
        minor = standard.nut_minor_diameter
    flanks = outward * (thread.pitch_diameter - standard.pitch_diameter) / 2 * math.sin(math.radians(FLANK_ANGLE))
    radial = min(outward * (thread.outer_diameter - major), outward * (thread.core_diameter - minor)) / 2
    check_gap(design, sheet, "thread.flank_gap", "Gap between the flanks and those of a standard mate", flanks)
    check_gap(design, sheet, "thread.crest_gap", "Least gap at crest and root to a standard mate", radial)


def plain_gap(design: mw.Design, sheet: mw.Worksheet, part: mw.Part, standard: mw.TrapezoidalThread) -> None:
    """Of a thread that is drawn as a cylinder, which is the part's smallest."""
    face = min(mw.coaxial_cylinders(part.solid), key=lambda face: face.diameter)
    gap = (face.diameter - standard.pitch_diameter) / 2 * (1 if face.hole else -1)
    check_gap(design, sheet, "thread.flank_gap", "Gap to the pitch diameter of a standard mate", gap)


def thread_load(design: mw.Design, sheet: mw.Worksheet, part: mw.Part) -> None:
    """Each ridge is a cantilever that is loaded halfway up. A screw's core must carry the pull as well."""
    thread, allowed = measure_thread(part.solid), allowed_stress(design)
    foot = thread.outer_diameter if thread.internal else thread.core_diameter
    height = (thread.outer_diameter - thread.core_diameter) / 2
    below_pitch_line = (foot - thread.pitch_diameter) * (1 if thread.internal else -1)
    root = thread.pitch / 2 + below_pitch_line * math.tan(math.radians(FLANK_ANGLE))
    ridges = mw.derived(min(LOADED_RIDGES, thread.length / thread.pitch), "", "the ridges that carry")
    sizes = {"d": mw.measured(foot, "mm"), "s": mw.measured(root, "mm"), "h": mw.measured(height, "mm")}
    title = "Pull that the printed ridges can carry"
    stripping = sheet.formula("thread.stripping", title, "N", "σa n π d s² / (3 h)", σa=allowed, n=ridges, **sizes)
    if thread.core is None:
        sheet.formula(LOAD, "Pull that the printed nut can carry", "N", "Fr", Fr=stripping)
    else:
        title = "Pull that the printed screw can carry"
        area = mw.measured(thread.core.area, "mm²")
        sheet.formula(LOAD, title, "N", "min(Fr, σa A)", Fr=stripping, σa=allowed, A=area)
