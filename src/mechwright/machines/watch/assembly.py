"""The watch movement, from crown and rotor to balance and hands."""

from collections.abc import Sequence
from typing import Protocol

import mechwright as mw
from mechwright.machines.watch.automatic.assembly import add_automatic
from mechwright.machines.watch.automatic.bridges import machining as automatic_seats
from mechwright.machines.watch.balance.assembly import add_balance
from mechwright.machines.watch.barrel.assembly import add_barrel
from mechwright.machines.watch.barrel.dimensions import RUNNING_PLAY, BarrelSize
from mechwright.machines.watch.clashes import require_fit
from mechwright.machines.watch.cycle import ticking
from mechwright.machines.watch.display.assembly import add_display
from mechwright.machines.watch.display.assembly import machining as display_seats
from mechwright.machines.watch.escapement.assembly import add_escapement
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.figures import Figures
from mechwright.machines.watch.frame.assembly import add_frame
from mechwright.machines.watch.frame.bearings import Bearings
from mechwright.machines.watch.frame.parts import merged
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.keyless.assembly import add_keyless
from mechwright.machines.watch.keyless.seats import machining as keyless_seats
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.motions import CROWN, JOINTS, ROTOR, STEM_IN, STEM_OUT, TIME
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.train.assembly import add_train, turning
from mechwright.machines.watch.train.strength import TrainStrength
from mechwright.machines.watch.winding.assembly import ARBOR_MOTION, add_winding
from mechwright.machines.watch.winding.seats import machining as winding_seats

WHEEL_GAP = 0.08  # from a wheel to whatever it passes

# Each group sweeps its own joints. These poses take every joint to its ends, and move all of them at once.
MIXES = (
    (TIME.max, STEM_IN, CROWN.max, ROTOR.min),
    (TIME.max, STEM_OUT, CROWN.min, ROTOR.max),
    (36600, STEM_OUT, CROWN.max, 137),
    (20014, STEM_IN, CROWN.min, -71),
    (9876, STEM_IN, 131, 223),
    (4322, STEM_OUT, -47, -199),
)
TOGETHER = mw.Sweep(
    "all joints together",
    (tuple({joint.name: value for joint, value in zip(JOINTS, mix, strict=True)} for mix in MIXES),),
)


class Rig(Protocol):
    """A placed sub-assembly."""

    @property
    def clearances(self) -> Sequence[mw.Clearance]: ...

    @property
    def engagements(self) -> Sequence[mw.Engagement]: ...


def build_watch(parameters: WatchParameters) -> mw.Design:
    layout = solve_layout(parameters)
    plans = bridge_plans(layout)
    require_fit(layout, plans)
    timing = Timing(parameters.beat_rate, parameters.escapement)
    teeth, places = layout.train.barrel, layout.places
    barrel_size = BarrelSize(parameters.mainspring, teeth.teeth, teeth.mate_teeth, teeth.module)

    root = mw.Group("watch")
    seats = merged(*(work(layout) for work in (display_seats, keyless_seats, winding_seats, automatic_seats)))
    frame = add_frame(root, layout, plans, seats)
    going = turning(layout.train, timing, "barrel")
    barrel = add_barrel(root, barrel_size, mw.at(*xy(places["barrel"])), going, ARBOR_MOTION)
    train = add_train(root, layout, timing, barrel.drum)
    swing = mw.Motion(("time",), lambda time: mw.turned(mw.Z, timing.balance_angle(time)))
    swinging = root.group("balance", mw.at(*xy(places["balance"])), motion=swing)
    escapement = add_escapement(root, train.mobiles[-1].group, swinging, timing)
    balance = add_balance(root, swinging, layout.balance, timing, frame.plate)
    display = add_display(root, layout, train, frame.plate)
    keyless = add_keyless(root, layout, frame.plate, display.minute_wheel, display.cannon_angle)
    winding = add_winding(root, layout, barrel, frame.bridges["barrel-bridge"], keyless.winding_pinion)
    automatic = add_automatic(root, layout, winding.ratchet, parameters.train.efficiency)

    arbors = {mobile.size.name: mobile.arbor for mobile in train.mobiles} | {"lever": escapement.lever_arbor}
    bearings = {name: Bearings(name, arbor, *frame.jewels[name]) for name, arbor in arbors.items()}
    bearings["barrel"] = Bearings("barrel", barrel.arbor, frame.plate, frame.bridges["barrel-bridge"], RUNNING_PLAY)
    strength = TrainStrength(
        train, escapement.wheel, bearings, parameters.beat_rate, parameters.train.efficiency, parameters.balance.shock
    )
    wheels = [*(mobile.driver for mobile in train.mobiles), escapement.wheel]
    free_wheels = mw.Clearance("wheels and frame", wheels, frame.group, WHEEL_GAP, over=train.turns)
    rigs: list[Rig] = [barrel, train, escapement, balance, display, keyless, winding, automatic, *bearings.values()]

    return mw.Design(
        "watch",
        root,
        parameters,
        joints=JOINTS,
        sweeps=[
            *train.sweeps,
            *escapement.sweeps,
            *balance.sweeps,
            *display.sweeps,
            *keyless.sweeps,
            *winding.sweeps,
            *automatic.sweeps,
            TOGETHER,
        ],
        clearances=[*(rule for rig in rigs for rule in rig.clearances), free_wheels],
        engagements=[rule for rig in rigs for rule in rig.engagements],
        calculations=[
            barrel.calculation,
            strength,
            *(pair.calculation for pair in bearings.values()),
            escapement.calculation,
            balance.calculation,
            display.calculation,
            keyless.calculation,
            *winding.calculations,
            *automatic.calculations,
            Figures(display.dial),
        ],
        frame=frame.plate,
        cycle=ticking(timing),
        chosen={**layout.train.chosen, **barrel.chosen, **balance.chosen},
    )
