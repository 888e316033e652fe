"""Two cycloidal gears in mesh: their phase, and the rules that prove that they roll."""

import math

from mechwright.errors import InputError
from mechwright.mechanics.cycloid import CycloidalGear, play
from mechwright.model.motion import Sweep
from mechwright.model.node import Node
from mechwright.model.placement import Z, turned
from mechwright.model.rules import Clearance, Engagement
from mechwright.strength.teeth import tooth_root_stress as tooth_root_stress

# In plays of the pair. Teeth that are centred have half of it on each side.
LEAST_GAP = 0.15
GREATEST_GAP = 0.65
NUDGE = 1.0


def driven_phase(driver: CycloidalGear, driver_phase: float, direction: float) -> float:
    """The angle of the mate's tooth 0 that centres the teeth in their play, when the driver's is at `driver_phase`.

    `direction` is from the driver's axis to the mate's. All are in degrees about +Z, from +X. Either gear may be
    taken as the driver. The answer follows `driver_phase` without jumps, so it also serves for a turning pair.
    """
    ratio = driver.teeth / driver.mate_teeth
    return direction + 180 + 180 / driver.mate_teeth - (driver_phase - direction) * ratio


def mesh_rules(
    name: str,
    gear: CycloidalGear,
    node: Node,
    mate_node: Node,
    over: Sweep | None = None,
    *,
    mate: CycloidalGear | None = None,
    remedy: str = "",
) -> tuple[Clearance, Engagement]:
    """Centred teeth run clear and stay near, and `node` meets its mate when it is turned either way through the play.

    `node` places `gear`, with the axis on its own Z. `over` should roll the pair through a pitch, in 12 steps or more.
    Give `mate` if its backlash differs.
    """
    mate = mate or gear.mate
    if (mate.teeth, mate.mate_teeth, mate.module) != (gear.mate_teeth, gear.teeth, gear.module):
        raise InputError(f"{name}: the two gears are not cut for each other")
    free = play(gear, mate)
    nudge = math.degrees(NUDGE * free / gear.pitch_radius)
    remedy = remedy or f"The axes must stand {gear.centre_distance:g} mm apart, with the teeth in phase."
    return (
        Clearance(name, node, mate_node, LEAST_GAP * free, remedy, over),
        Engagement(name, node, mate_node, GREATEST_GAP * free, (turned(Z, nudge), turned(Z, -nudge)), remedy, over),
    )
