"""A cycloidal wheel or pinion as a design of one part."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.gear_backlash import opened_gear
from mechwright.machines.standalone.choice import size_or_usual
from mechwright.machines.standalone.parameters import GearParameters
from mechwright.machines.standalone.printed_teeth import gear_gap, tooth_load

WIDTH = 3  # modules
BORE = 6  # modules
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
    root, gear = mw.Group("cycloidal-gear"), opened_gear(gear, profile.clearance)
    width = size_or_usual(root, "width", parameters.width, round(WIDTH * gear.module, 2))
    usual_bore = round(min(BORE * gear.module, MOST_BORE * 2 * gear.root_radius), 2)
    bore = size_or_usual(root, "bore", parameters.bore, usual_bore)
    drawn_bore, square = bore and profile.hole(bore), parameters.bore_shape == "square"
    part = mw.Part(
        root.name,
        mw.cycloidal_gear(gear, width, drawn_bore, square=square, crossings=parameters.crossings),
        mw.material(parameters.material),
        fits=(mw.Fit("bore", bore, "H7"),) if bore else (),
        designation=f"BS 978-2 m{gear.module:g} z{gear.teeth}, for z{gear.mate_teeth}",
        forms=(gear,),
    )
    root.add(part)
    if gear.backlash != parameters.backlash:
        root.chose("backlash", round(gear.backlash, 3))
    root.calculation(tooth_dimensions, part)
    if profile.printed:
        root.calculation(gear_gap, part, gear)
        root.calculation(tooth_load, part)
    return mw.Design(root.name, root, parameters)


def tooth_dimensions(design: mw.Design, sheet: mw.Worksheet, part: mw.Part) -> None:
    """What a profile projector would find."""
    teeth = mw.measure_teeth(part.solid)
    for name, title, symbol, value, unit in (
        ("teeth", "teeth", "z", teeth.count, ""),
        ("tip_diameter", "tip diameter", "da", teeth.tip_diameter, "mm"),
        ("root_diameter", "root diameter", "df", teeth.root_diameter, "mm"),
        ("root_thickness", "least thickness of a tooth's root", "s", teeth.root_thickness, "mm"),
        ("width", "face width", "b", teeth.face_width, "mm"),
    ):
        sheet.measured(f"gear.{name}", title, value, unit, symbol)
    mw.draw_section(sheet, sheet.results["gear.teeth"], mw.section(part.solid, cq.Plane((0, 0, sum(teeth.span) / 2))))
