"""The tables of a part's drawing."""

import math
from collections.abc import Sequence

import numpy as np

from mechwright.exporters.drawings.callouts import Callout
from mechwright.exporters.drawings.frame import Table
from mechwright.exporters.drawings.paper import figure
from mechwright.mechanics.bevel import PRESSURE_ANGLE, BevelGear
from mechwright.mechanics.coil_spring import CoilSpring
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.spiral_hairspring import Hairspring
from mechwright.mechanics.spiral_mainspring import Mainspring
from mechwright.mechanics.sprocket import Sprocket
from mechwright.model.forms import Form, SpecialTeeth
from mechwright.model.part import Part
from mechwright.standards.fits import limits
from mechwright.standards.materials import Material, spring_wire
from mechwright.standards.threads import FLANK_ANGLE, TrapezoidalThread

Data = dict[str, float | str]


def feature_table(callouts: Sequence[Callout], datum: np.ndarray, places: int) -> Table:
    """Along its own axis a feature runs from one figure to another."""
    rows = []
    for callout in callouts:
        for tag, feature in zip(callout.tags, callout.features, strict=True):
            start, end = ([figure(value, places) for value in point - datum] for point in (feature.start, feature.end))
            remark = f" (drill {feature.diameter:g})" if feature.hole and callout.thread.startswith("M") else ""
            remark += "" if feature.hole else " outside"
            where = [a if a == b else f"{a} to {b}" for a, b in zip(start, end, strict=True)]
            rows.append((tag, callout.size + remark, *where))
    return Table("Holes and diameters", (9, 39, 24, 24, 24), rows, ("", "Size", "X", "Y", "Z"))


def fit_table(part: Part, callouts: Sequence[Callout]) -> Table:
    rows = []
    for fit in part.fits:
        upper, lower = (deviation / 1000 for deviation in limits(fit.size, fit.tolerance))
        places = 3 if all(math.isclose(value, round(value, 3)) for value in (upper, lower)) else 4
        tags = ", ".join(each.letter for each in callouts if fit in each.fits)
        sizes = (f"{fit.size + deviation:.{places}f}" for deviation in (lower, upper))
        rows.append((tags, fit.feature, f"{fit.size:g} {fit.tolerance}", *sizes))
    return Table("Fits, ISO 286", (14, 44, 22, 20, 20), rows, ("", "Feature", "Size", "Least", "Greatest"))


def form_tables(part: Part) -> list[Table]:
    blocks = [_form_data(form, part.material) for form in part.forms]
    if sheet := part.sheet:
        data: Data = {"Thickness": sheet.thickness, "Area of the blank, mm²": round(sheet.area)}
        for number, bend in enumerate(sheet.bends, start=1):
            way = f"{figure(abs(bend.angle), 1)}° {'up' if bend.angle > 0 else 'down'}"
            data[f"Bend {number}"] = f"{way}, R{bend.radius:g} inside, K {bend.k_factor:g}, {bend.length:.0f} long"
        blocks.append(("Sheet", data))
    return [
        Table(title, (56, 64), [(key, v if isinstance(v, str) else figure(v, 4)) for key, v in data.items()])
        for title, data in blocks
    ]


def _form_data(form: Form, material: Material) -> tuple[str, Data]:
    match form:
        case CycloidalGear():
            return "Gear data", {
                "Profile": f"cycloidal {'pinion' if form.is_pinion else 'wheel'}",
                "Module": form.module,
                "Teeth": form.teeth,
                "Pitch diameter": 2 * form.pitch_radius,
                "Tip diameter": 2 * form.tip_radius,
                "Root diameter": 2 * form.root_radius,
                "Tooth thickness on the pitch circle": form.thickness,
                "Teeth of the mate": form.mate_teeth,
                "Centre distance": form.centre_distance,
            }
        case BevelGear():
            cones = (form.pitch_cone, form.tip_cone, form.root_cone)
            return "Gear data", {
                "Profile": f"straight bevel, {math.degrees(PRESSURE_ANGLE):.0f}° involute, shafts at 90°",
                "Module at the heel": form.module,
                "Teeth": form.teeth,
                "Pitch diameter": 2 * form.pitch_radius,
                "Tip diameter": 2 * form.tip_radius,
                "Pitch, tip and root cone": ", ".join(f"{math.degrees(cone):.2f}°" for cone in cones),
                "Cone distance": form.cone_distance,
                "Face width": form.face_width,
                "Teeth of the mate": form.mate_teeth,
                "Backlash of the pair": form.backlash,
            }
        case Sprocket():
            return "Sprocket data", {
                "Chain, ISO 606": form.chain.designation,
                "Pitch": form.chain.pitch,
                "Roller diameter": form.chain.roller_diameter,
                "Teeth": form.teeth,
                "Pitch diameter": form.pitch_diameter,
                "Tip diameter": form.tip_diameter,
                "Root diameter": form.root_diameter,
                "Tooth width": form.chain.tooth_width,
            }
        case SpecialTeeth():
            return "Gear data", {"Profile": f"{form.profile}; cut to the model", "Teeth": form.teeth}
        case TrapezoidalThread():
            return "Thread data", {
                "Thread, ISO 2904": form.designation,
                "Angle between the flanks": f"{2 * FLANK_ANGLE:g}°",
                "Pitch": form.pitch,
                "Starts and hand": f"{form.starts}, {form.hand}",
                "Pitch diameter": form.pitch_diameter,
                "Screw: major and minor diameter": f"{form.diameter:g}, {form.core_diameter:g}",
                "Nut: major and minor diameter": f"{form.nut_major_diameter:g}, {form.nut_minor_diameter:g}",
            }
        case CoilSpring():
            rate = form.rate(spring_wire(material, form.wire).shear_modulus)
            return "Spring data", {
                "Kind": "compression, right hand",
                "Ends": "closed and ground",
                "Wire diameter": form.wire,
                "Mean diameter": form.mean_diameter,
                "Outside diameter": form.outer_diameter,
                "Active coils": form.active_coils,
                "Free length": round(form.free_length, 2),
                "Solid length": round(form.solid_length, 2),
                "Rate, N/mm": f"{rate:.4g}",
            }
        case Hairspring():
            return "Spring data", {
                "Kind": f"hairspring, growing {'clockwise' if form.clockwise else 'anticlockwise'}",
                "Strip thickness": f"{form.thickness:.5f}",
                "Strip height": form.height,
                "Length": round(form.length, 2),
                "Turns": round(form.turns, 2),
                "Pitch": form.pitch,
                "Inside diameter": form.inner_diameter,
                "Outside radius": form.outer_radius,
            }
        case Mainspring():
            return "Spring data", {
                "Kind": "mainspring, drawn in its barrel",
                "Strip thickness": form.thickness,
                "Strip height": form.height,
                "Length": round(form.length, 1),
                "Barrel diameter": form.barrel_diameter,
                "Arbor diameter": form.arbor_diameter,
            }
    return "", {}
