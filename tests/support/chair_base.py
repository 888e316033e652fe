"""The chair's base, with a block of the same mass in place of all that it carries."""

from functools import cache

from mechwright.elements.shapes import block
from mechwright.machines.chair.base.assembly import add_base
from mechwright.machines.chair.base.parameters import BaseParameters
from mechwright.machines.chair.base.standing import Standing
from mechwright.machines.chair.layout import Layout
from mechwright.machines.chair.motions import RECLINE_JOINT
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint
from mechwright.model.part import Part, Process
from mechwright.model.placement import at
from mechwright.model.results import Worksheet
from mechwright.model.tree import Group
from mechwright.standards.materials import material

USER_MASS = 130


def ballast(height=100):
    """Steel: 23.5 kg at its usual height."""
    return block(centred(173), centred(173), (8, 8 + height))


@cache
def reference():
    """The design, on the reference's castors, and the calculation of how it stands."""
    root, layout = Group("rig"), Layout()
    base = add_base(root, BaseParameters(castor="TW55"), USER_MASS)
    base.column.add(Part("ballast", ballast(), material("S235"), Process.MILLED))
    mechanism = base.column.group("mechanism", at(-layout.column_top[0], 0, -layout.column_top[1]))
    design = Design(
        "rig",
        root,
        joints=[*base.joints, RECLINE_JOINT, Joint("seat_slide", 0, 50, 0, "mm")],
        sweeps=[base.sweep()],
        clearances=base.clearances,
        engagements=base.engagements,
        calculations=[base.calculation(mechanism, layout)],
        frame=base.casting,
    )
    return design, Standing(base.casting, base.wheels, base.column, mechanism, layout, base.castor, 300, USER_MASS)


def worked(calculation, design):
    sheet = Worksheet()
    calculation(design, sheet)
    return sheet


@cache
def reference_sheet():
    design, _ = reference()
    return worked(design.calculations[0], design)


def with_status(sheet, status):
    return {check.id: check.message for check in sheet.checks if check.status == status}
