"""The watch movement, from crown and rotor to balance and hands."""

import mechwright as mw
from mechwright.machines.watch.automatic import bridges as automatic_seats
from mechwright.machines.watch.automatic.assembly import add_automatic
from mechwright.machines.watch.balance.assembly import add_balance
from mechwright.machines.watch.barrel.assembly import add_barrel
from mechwright.machines.watch.barrel.dimensions import PIVOT_DIAMETER, RUNNING_FIT, RUNNING_PLAY, BarrelSize
from mechwright.machines.watch.clashes import require_fit
from mechwright.machines.watch.display import assembly as display
from mechwright.machines.watch.escapement.assembly import add_escapement
from mechwright.machines.watch.escapement.dimensions import LEVER_PIVOT, TEETH
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.frame.assembly import add_frame
from mechwright.machines.watch.frame.bearings import Bearings, add_bearings
from mechwright.machines.watch.frame.parts import merged
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.keyless import seats as keyless_seats
from mechwright.machines.watch.keyless.assembly import add_keyless
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.motions import ARBOR_MOTION, CROWN, JOINTS, ROTOR, STEM_IN, STEM_OUT, TIME
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.train.assembly import add_train, turning, wheel_turns
from mechwright.machines.watch.winding import seats as winding_seats
from mechwright.machines.watch.winding.assembly import add_winding

WHEEL_GAP = 0.08  # from a wheel to whatever it passes
SECONDS_A_PERIOD = 1.0  # of the cycle: slow enough for the eye to follow the balance
FRAME_RATE = 90.0  # a second: the lever crosses in a thirtieth of a period
# Each group sweeps its own joints. These poses take every joint to its ends, and move all of them at once.
MIXES = (
    {"time": TIME.max, "stem": STEM_IN, "crown": CROWN.max, "rotor": ROTOR.min},
    {"time": TIME.max, "stem": STEM_OUT, "crown": CROWN.min, "rotor": ROTOR.max},
    {"time": 36600, "stem": STEM_OUT, "crown": CROWN.max, "rotor": 137},
    {"time": 20014, "stem": STEM_IN, "crown": CROWN.min, "rotor": -71},
    {"time": 9876, "stem": STEM_IN, "crown": 131, "rotor": 223},
    {"time": 4322, "stem": STEM_OUT, "crown": -47, "rotor": -199},
)


def build_watch(parameters: WatchParameters) -> mw.Design:
    layout = solve_layout(parameters)
    plans = bridge_plans(layout)
    require_fit(layout, plans)
    timing = Timing(parameters.beat_rate, parameters.escapement)
    teeth = layout.train.barrel
    places = layout.places
    barrel_size = BarrelSize(parameters.mainspring, teeth.teeth, teeth.mate_teeth, teeth.module)
    timing.escape_angle(0)  # refuses an escapement that cannot run, before a joint is blamed for it

    root = mw.Group("watch")
    root.state(*JOINTS)
    seats = merged(*(each.machining(layout) for each in (display, keyless_seats, winding_seats, automatic_seats)))
    frame = add_frame(root, layout, plans, seats)
    plate, barrel_bridge = frame.plate, frame.bridges["barrel-bridge"]
    going = turning(layout.train, timing, "barrel")
    barrel = add_barrel(root, barrel_size, mw.at(*xy(places["barrel"])), going, ARBOR_MOTION)
    bearings = Bearings(barrel.find("barrel-arbor"), plate, barrel_bridge)
    add_bearings(barrel, "barrel", bearings, PIVOT_DIAMETER, RUNNING_PLAY, RUNNING_FIT)
    train = add_train(root, frame, layout, timing, parameters)
    turns = train.own(wheel_turns(layout.train, timing))
    swinging = root.group("balance", mw.at(*xy(places["balance"])), motion=mw.turn("time", angle=timing.balance_angle))
    lever = add_escapement(root, plate, train.find("escape-arbor"), swinging, timing)
    add_bearings(lever, "lever", Bearings(lever.find("lever-arbor"), *frame.jewels["lever"]), LEVER_PIVOT)
    add_balance(root, swinging, layout.balance, timing, plate)
    face = display.add_display(root, layout, timing, train, plate)
    keyless = add_keyless(root, layout, plate, face.find("minute-wheel"), display.cannon_turn(layout, timing))
    winding = add_winding(root, layout, bearings.arbor, barrel_bridge, keyless.find("winding-pinion"))
    add_automatic(root, frame, layout, winding.find("ratchet-wheel"), parameters.train.efficiency)

    wheels = [barrel.find("barrel-drum"), *(train.find(f"{arbor.name}-wheel") for arbor in layout.train.arbors)]
    root.clearance("wheels and frame", wheels, frame.group, WHEEL_GAP, over=turns)
    root.sweep("all joints together", MIXES)
    root.calculation(list_figures, face.find("dial"))
    # One turn of the escape wheel, in slow motion.
    cycle = mw.Cycle(TEETH * SECONDS_A_PERIOD, lambda share: {"time": share * TEETH * timing.period}, FRAME_RATE)
    return mw.Design("watch", root, parameters, frame=plate, cycle=cycle)


def list_figures(design: mw.Design, sheet: mw.Worksheet, dial: mw.Instance) -> None:
    """As in a maker's catalogue, the height leaves out the dial and what passes through it."""
    boxes = [mw.bounds(design.placed(instance)) for instance in design.instances]
    top = mw.measured(max(box.high[2] for box in boxes), "mm")
    bottom = mw.measured(min(box.low[2] for box in boxes), "mm")
    back = mw.measured(max(design.placed(dial).faces("+Z"), key=lambda face: face.Area()).Center().z, "mm")
    sheet.formula("movement.height", "Height of the movement, from the dial's back", "mm", "z1 − z0", z1=top, z0=back)
    sheet.formula("movement.overall_height", "Height with dial and hands", "mm", "z1 − z0", z1=top, z0=bottom)
    sheet.measured("movement.jewels", "Jewels", sum(each.part.material.name == "ruby" for each in design.instances))
