"""A sprocket as a design of one part."""

import mechwright as mw
from mechwright.elements.sprockets import sprocket
from mechwright.machines.standalone.gears import tooth_dimensions
from mechwright.machines.standalone.parameters import SprocketParameters
from mechwright.machines.standalone.printed_teeth import roller_gap, tooth_load
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain


def build_sprocket(parameters: SprocketParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    form = Sprocket(roller_chain(parameters.chain), parameters.teeth, profile.clearance)
    bore = parameters.bore
    fits = (mw.Fit("bore", bore, "H7"),) if bore else ()
    designation = f"ISO 606 {form.chain.designation}-1 z{form.teeth}"
    root, solid = mw.Group("sprocket"), sprocket(form, bore and profile.hole(bore))
    part = mw.Part(root.name, solid, mw.material("C45"), fits=fits, designation=designation, forms=(form,))
    root.add(part)
    root.calculation(tooth_dimensions, part)
    if profile.printed:
        root.calculation(roller_gap, part, form)
        root.calculation(tooth_load, part)
    return mw.Design(root.name, root, parameters)
