"""What the calculations of all sub-assemblies share."""

import mechwright as mw

SAFETY = 2.0  # on the yield strength


def teeth(gear: mw.Instance, z: float | None = None) -> mw.Quantity:
    return mw.measured(mw.measure_teeth(gear.part.solid, z).count, "", f"teeth of {gear.name}")


def axis(design: mw.Design, node: mw.Node) -> complex:
    """Where its origin stands in plan."""
    return complex(*mw.matrix_of(design.location(node))[:2, 3])


def centre_distance(design: mw.Design, a: mw.Node, b: mw.Node) -> mw.Quantity:
    return mw.measured(abs(axis(design, a) - axis(design, b)), "mm")


def check_tooth(
    sheet: mw.Worksheet, id: str, gear: mw.Instance, force: mw.Quantity | mw.Result, remedy: str, z: float | None = None
) -> None:
    """The last word of `id` names the gear in the title. Its hyphens become underscores."""
    id = id.replace("-", "_")
    title = f"Tooth root stress of the {id.rpartition('.')[2].replace('_', ' ')}"
    mw.strength.tooth(sheet, id, title, gear.part, force, z=z, safety=SAFETY, remedy=remedy)
