"""The office chair."""

import mechwright as mw
from mechwright.machines.chair.base.assembly import add_base
from mechwright.machines.chair.motions import RECLINE_JOINT
from mechwright.machines.chair.parameters import ChairParameters
from mechwright.machines.chair.upper import add_upper, require_layout

RECLINING_SECONDS = 5.0


def build_chair(parameters: ChairParameters) -> mw.Design:
    require_layout(parameters)
    root = mw.Group("chair")
    base = add_base(root, parameters.base, parameters.user_mass)
    upper = add_upper(base.column, parameters)
    on_the_column = (base.grips(upper.housing.casting), upper.housing.presses(base.valve))
    return mw.Design(
        "chair",
        root,
        parameters,
        joints=[*upper.joints, *base.joints],
        sweeps=[*upper.sweeps, base.sweep(RECLINE_JOINT.ends())],
        interlocks=upper.housing.interlocks,
        clearances=[*upper.clearances, *base.clearances],
        engagements=[*upper.engagements, *base.engagements, *on_the_column],
        calculations=[base.calculation(upper.mechanism, upper.layout), *upper.calculations],
        frame=base.casting,
        cycle=mw.together([RECLINE_JOINT], RECLINING_SECONDS),
        chosen={**base.chosen, **upper.chosen},
    )
