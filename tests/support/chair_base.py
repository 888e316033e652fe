"""The chair's base, with a block of the same mass in place of all that it carries."""

from functools import cache

import mechwright as mw
from mechwright.machines.chair.base.assembly import HEIGHT_JOINT, SWIVEL_JOINT, add_base
from mechwright.machines.chair.base.parameters import BaseParameters
from mechwright.machines.chair.layout import RECLINE_JOINT, Layout
from support.chair_whole import worked

USER_MASS = 130


def ballast(height=100):
    """Steel: 23.5 kg at its usual height."""
    return mw.block(mw.centred(173), mw.centred(173), (8, 8 + height))


@cache
def reference(castor="TW55"):
    """By default on the reference's castors."""
    root = mw.Group("rig")
    column = add_base(root, BaseParameters(castor=castor), Layout(), USER_MASS).parent
    column.add(mw.Part("ballast", ballast(), "S235"))
    root.state(HEIGHT_JOINT, SWIVEL_JOINT, RECLINE_JOINT)
    for name, greatest in (("seat_slide", 50), ("arm_height", 80)):
        root.joint(name, 0, greatest, 0, "mm")
    root.sweep("swivel, lowered", SWIVEL_JOINT.samples())
    return mw.Design("rig", root, frame=root.find("star-base"))


@cache
def reference_sheet():
    return worked(reference())
