"""A cycloidal wheel or pinion as a design of one part."""

from functools import partial

import cadquery as cq

import mechwright as mw
from mechwright.machines.standalone.gear_parameters import GearParameters
from mechwright.machines.standalone.printed_teeth import gear_gap, opened_gear, tooth_load

WIDTH, BORE = 3, 6  # modules
MOST_BORE = 0.4  # root diameters


def build_cycloidal_gear(parameters: GearParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    gear = mw.CycloidalGear(
        parameters.teeth,
        parameters.mate_teeth,
        parameters.module,
        root_fillet=parameters.root_fillet,
        backlash=parameters.backlash,
        epicycloid=parameters.tips == "epicycloid",
    )
    gear = opened_gear(gear, profile.clearance)
    width = round(WIDTH * gear.module, 2) if parameters.width == "auto" else parameters.width
    usual_bore = round(min(BORE * gear.module, MOST_BORE * 2 * gear.root_radius), 2)
    bore = usual_bore if parameters.bore == "auto" else parameters.bore
    drawn_bore, square = bore and profile.hole(bore), parameters.bore_shape == "square"
    part = mw.Part(
        "cycloidal-gear",
        mw.cycloidal_gear(gear, width, drawn_bore, square=square, crossings=parameters.crossings),
        mw.material(parameters.material),
        mw.Process.MILLED,
        fits=(mw.Fit("bore", bore, "H7"),) if bore else (),
        designation=f"BS 978-2 m{gear.module:g} z{gear.teeth}, for z{gear.mate_teeth}",
        forms=(gear,),
    )
    root = mw.Group(part.name)
    root.add(part)
    chosen = {key: size for key, size in (("width", width), ("bore", bore)) if getattr(parameters, key) == "auto"}
    if gear.backlash != parameters.backlash:
        chosen["backlash"] = round(gear.backlash, 3)
    of_a_print: list[mw.Calculation] = [partial(gear_gap, gear), tooth_load] if profile.printed else []
    return mw.Design(part.name, root, parameters, calculations=[tooth_dimensions, *of_a_print], chosen=chosen)


def tooth_dimensions(design: mw.Design, sheet: mw.Worksheet) -> None:
    """What a profile projector would find on the one part."""
    solid = design.instances[0].part.solid
    teeth = mw.measure_teeth(solid)
    for name, title, symbol, value, unit in (
        ("teeth", "teeth", "z", teeth.count, ""),
        ("tip_diameter", "tip diameter", "da", teeth.tip_diameter, "mm"),
        ("root_diameter", "root diameter", "df", teeth.root_diameter, "mm"),
        ("root_thickness", "least thickness of a tooth's root", "s", teeth.root_thickness, "mm"),
        ("width", "face width", "b", teeth.face_width, "mm"),
    ):
        sheet.result(f"gear.{name}", title, value, unit, symbol, **{symbol: mw.measured(value, unit)})
    mw.draw_section(sheet, sheet.results["gear.teeth"], mw.section(solid, cq.Plane((0, 0, sum(teeth.span) / 2))))
