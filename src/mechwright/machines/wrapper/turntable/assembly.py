"""Stands the table on its shaft and rollers in the base, with the panel holder on top."""

from dataclasses import dataclass
from functools import partial

import mechwright as mw
from mechwright.machines.wrapper.holder.assembly import add_holder
from mechwright.machines.wrapper.turntable import dimensions as dim
from mechwright.machines.wrapper.turntable import spindle, strength
from mechwright.machines.wrapper.turntable.base import CAP_HOLES, COVER_HOLES, base, cover
from mechwright.machines.wrapper.turntable.dimensions import Mount
from mechwright.machines.wrapper.turntable.rollers import add_rollers

COVER_BOLT_LENGTH, CAP_BOLT_LENGTH, FLANGE_ENGAGEMENT = 20.0, 25.0, 14.0
SEATED_GAP, NUDGE = 0.02, 0.5
TABLE_GAP, WHEEL_GAP = 10.0, 1.5


@dataclass(frozen=True)
class TurntableRig(strength.Members):
    """`turning` stands at the origin and turns with the joint `table`: the large sprocket belongs in it."""

    base: mw.Instance
    cover: mw.Instance
    holder: mw.Group
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]

    def inertia(self, load_mass: float, load_diameter: float) -> mw.Calculation:
        """Writes `table.mass`, `table.turning_mass` and `table.inertia`."""
        return partial(strength.weigh, self, load_mass, load_diameter)

    def strength(self, load_mass: float, load_diameter: float, speed: float, sprocket: mw.Instance) -> mw.Calculation:
        """Follows `inertia` and the drive's calculation, whose `table.torque` and `chain.pull` it reads."""
        return partial(strength.check_turntable, self, strength.Duty(load_mass, load_diameter, speed), sprocket)


def add_turntable(
    parent: mw.Group, diameter: float, thickness: float, drive: Mount = dim.DRIVE_MOUNT, mast: Mount = dim.MAST_MOUNT
) -> TurntableRig:
    """For a design with the joint `table`. Whoever stands on a mount places its bolts."""
    fixed = parent.group("base")
    casting, lid = fixed.add(base(drive, mast)), fixed.add(cover(), mw.at(z=dim.RIM_TOP))
    for point in COVER_HOLES:
        fixed.add(mw.cap_screw(dim.COVER_BOLT, COVER_BOLT_LENGTH), mw.at(*point, dim.COVER_TOP))
    thrust = fixed.add(mw.bearing_part(dim.THRUST_BEARING), mw.at(z=dim.COLLAR[0]) * mw.turned(mw.X, 180))
    guide = fixed.add(mw.bearing_part(dim.GUIDE_BEARING), mw.at(z=dim.GUIDE_SEAT[0]))
    cap = fixed.add(spindle.bearing_cap())
    for point in CAP_HOLES:
        fixed.add(mw.cap_screw(dim.CAP_BOLT, CAP_BOLT_LENGTH), mw.at(*point, dim.HUB_TOP + dim.CAP_FLANGE))
    rollers = add_rollers(fixed)

    turning = parent.group("turntable", motion=mw.turn("table"))
    shaft, hub = turning.add(spindle.shaft()), turning.add(spindle.table_hub())
    turning.add(spindle.spacer(), mw.at(z=dim.GUIDE_SEAT[1]))
    key = mw.parallel_key(dim.SHAFT_DIAMETER, dim.KEY_LENGTH)
    sprocket_key, hub_key = (turning.add(key, spindle.key_place(seat)) for seat in (dim.SPROCKET_SEAT, dim.TABLE_HUB))
    table = turning.add(spindle.table(diameter, thickness), mw.at(z=dim.TABLE_UNDERSIDE))
    grip = thickness - spindle.FLANGE_COUNTERBORE
    screw = mw.cap_screw(dim.FLANGE_BOLT, mw.standard_length(grip + FLANGE_ENGAGEMENT))
    for point in spindle.FLANGE_HOLES:
        turning.add(screw, mw.at(*point, dim.TABLE_UNDERSIDE + grip))
    holder = add_holder(turning, diameter, dim.table_top(thickness))

    down, aside = mw.at(z=-NUDGE), (mw.at(NUDGE), mw.at(-NUDGE))
    sideways = (mw.at(y=NUDGE), mw.at(y=-NUDGE))
    engagements = (
        mw.Engagement("table's shaft on the thrust bearing", shaft, thrust, SEATED_GAP, (down,)),
        mw.Engagement("table's shaft in the guide bearing", shaft, guide, SEATED_GAP, aside),
        mw.Engagement("guide bearing in its cap", guide, cap, SEATED_GAP, aside),
        mw.Engagement("key in the table's hub", hub_key, hub, SEATED_GAP, sideways),
        mw.Engagement("table on its shaft", table, shaft, SEATED_GAP, (down,)),
        *(mw.Engagement("table on a roller", table, roller.wheel, SEATED_GAP, (down,)) for roller in rollers),
        *holder.engagements,
    )
    clearances = (
        mw.Clearance("table over the cover", table, lid, TABLE_GAP),
        mw.Clearance(
            "rollers in their brackets and windows",
            [r.wheel for r in rollers],
            [lid, *(r.bracket for r in rollers)],
            WHEEL_GAP,
        ),
    )
    return TurntableRig(
        turning=turning,
        table=table,
        shaft=shaft,
        hub=hub,
        hub_key=hub_key,
        sprocket_key=sprocket_key,
        thrust_bearing=thrust,
        guide_bearing=guide,
        rollers=rollers,
        base=casting,
        cover=lid,
        holder=holder.group,
        clearances=clearances,
        engagements=engagements,
    )
