"""A design's made parts as prints, and what the calculations on prints share."""

from dataclasses import replace

from mechwright.model.design import Design
from mechwright.model.part import Process
from mechwright.model.results import Quantity, Worksheet, derived

__all__ = ["allowed_stress", "check_gap"]

SAFETY = 2.0  # on the strength across the layers
GAP_TOLERANCE = 0.01  # of the clearance, for gaps that are measured on chords


def in_printed_material(design: Design) -> Design:
    """Every made part in the profile's material, keeping its colour. A print has no ISO 286 fits and no stock."""
    if not (material := design.profile.printed_material):
        return design
    return design.with_parts(
        {
            name: replace(part, material=material, process=Process.PRINTED, fits=(), stock="", sheet=None)
            for name, part in design.parts.items()
            if not part.bought
        }
    )


def allowed_stress(design: Design) -> Quantity:
    """In the one part of a printed design."""
    material = design.instances[0].part.material
    return derived(material.yield_strength / SAFETY, "MPa", f"{material.name} across its layers, over {SAFETY:g}")


def check_gap(design: Design, sheet: Worksheet, id: str, title: str, gap: float) -> None:
    """Checks a measured gap against the profile's clearance."""
    least = derived(
        design.profile.clearance * (1 - GAP_TOLERANCE), "mm", f"the profile's clearance, less {GAP_TOLERANCE:.0%}"
    )
    sheet.at_least(sheet.measured(id, title, gap, "mm", "c"), least, "Printed parts would bind there.")
