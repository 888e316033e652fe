"""What the mainspring gives and bears, from the solids of spring, drum and arbor."""

import mechwright as mw
from mechwright.elements.spiral_strength import mainspring_results
from mechwright.machines.watch.barrel.dimensions import ARBOR, BarrelSize
from mechwright.machines.watch.levels import DRUM
from mechwright.measure.strip import measure_strip

WANTED_RESERVE = mw.assumed(32, "h", "a day, and a night off the wrist")


def check_mainspring(
    design: mw.Design, sheet: mw.Worksheet, size: BarrelSize, drum: mw.Part, arbor: mw.Part, spring: mw.Part
) -> None:
    mainspring_results(
        sheet,
        measure_strip(spring.solid),
        spring.material,
        barrel_diameter=_diameter(drum, size.strip.middle - DRUM.low, hole=True),
        arbor_diameter=_diameter(arbor, size.strip.middle - ARBOR.low, hole=False),
        free_coils=size.parameters.free_coils,
        hours_per_turn=mw.derived(mw.measure_teeth(drum.solid).count / size.mate_teeth, "h"),
        table="mainspring.",
    )
    remedy = "Lower mainspring.thickness, or set mainspring.length to auto."
    sheet.at_least(sheet.results["mainspring.reserve"], WANTED_RESERVE, remedy, warn=True)


def _diameter(part: mw.Part, z: float, *, hole: bool) -> float:
    """Of the widest bore or shaft about the axis at that height."""
    turned = (each for each in mw.coaxial_cylinders(part.solid) if each.hole == hole)
    if found := [each.diameter for each in turned if each.extent[0] < z < each.extent[1]]:
        return max(found)
    raise mw.MeasureError(f"the barrel has no round {'wall' if hole else 'core'} at the height of its spring")
