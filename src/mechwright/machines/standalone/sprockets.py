"""A sprocket as a design of one part."""

from functools import partial

import mechwright as mw
from mechwright.elements.sprockets import sprocket
from mechwright.machines.standalone.gears import tooth_dimensions
from mechwright.machines.standalone.printed_teeth import roller_gap, tooth_load
from mechwright.machines.standalone.sprocket_parameters import SprocketParameters
from mechwright.mechanics.sprocket import Sprocket
from mechwright.standards.chains import roller_chain


def build_sprocket(parameters: SprocketParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    form, bore = Sprocket(roller_chain(parameters.chain), parameters.teeth, profile.clearance), parameters.bore
    fits = (mw.Fit("bore", bore, "H7"),) if bore else ()
    designation = f"ISO 606 {form.chain.designation}-1 z{form.teeth}"
    part = mw.Part(
        "sprocket",
        sprocket(form, bore and profile.hole(bore)),
        mw.material("C45"),
        mw.Process.MILLED,
        fits=fits,
        designation=designation,
        forms=(form,),
    )
    root = mw.Group(part.name)
    root.add(part)
    of_a_print: list[mw.Calculation] = [partial(roller_gap, form), tooth_load] if profile.printed else []
    return mw.Design(part.name, root, parameters, calculations=[tooth_dimensions, *of_a_print])
