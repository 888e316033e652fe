"""What each built-in design works out in plain numbers before it makes a solid. A refusal here costs milliseconds."""

from hypothesis import strategies as st

from mechwright.errors import InputError
from mechwright.machines import registry
from mechwright.machines.chair.assembly import chair_size
from mechwright.machines.chair.base.dimensions import choose_castor
from mechwright.machines.chair.linkage.dimensions import MainLeverSize, belt, secondary_pulleys
from mechwright.machines.vise.body.dimensions import BodyLayout
from mechwright.machines.vise.jaw.dimensions import jaw_layout
from mechwright.machines.watch.barrel.dimensions import BarrelSize
from mechwright.machines.watch.clashes import require_fit
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.winding.dimensions import crown_wheel_place
from mechwright.machines.wrapper.drive.dimensions import pad_end
from mechwright.machines.wrapper.lift.sizing import choose_gear_motor, lift_thread
from mechwright.model.parameters import changed
from mechwright.model.profile import CNC
from support.draws import draw


def _vise(parameters):
    BodyLayout.of(parameters)


def _watch(parameters):
    layout = solve_layout(parameters)
    require_fit(layout, bridge_plans(layout))
    crown_wheel_place(layout.places["barrel"])
    teeth = layout.train.barrel
    assert BarrelSize(parameters.mainspring, teeth.teeth, teeth.mate_teeth, teeth.module).spring.length > 0


def _chair(parameters):
    chair_size(parameters)
    lever = MainLeverSize(parameters.linkage)
    choose_castor(parameters.base, parameters.user_mass)
    for pulleys in (lever.pulleys, *lever.arm_pockets, *lever.tail_pockets, secondary_pulleys(parameters.linkage)):
        belt(pulleys)


def _wrapper(parameters):
    choose_gear_motor(parameters, lift_thread(parameters.screw.thread), parameters.load.height)
    pad_end(parameters.drive)


LAYOUTS = {
    "vise": _vise,
    "watch": _watch,
    "chair": _chair,
    "wrapper": _wrapper,
    "fractal-jaw": lambda parameters: jaw_layout(parameters, CNC),
    "compression-spring": lambda parameters: parameters.coil(),
}


def refusal(kind, values):
    """Why the parameters or the layout refuse these values, or None."""
    try:
        parameters = changed(registry.target(kind).defaults(), values)
        if kind in LAYOUTS:
            LAYOUTS[kind](parameters)
    except InputError as error:
        return str(error)
    return None


def draw_fitting(kind, random):
    """Every parameter is drawn, in any order, and keeps its value if the layout still stands.

    Drawn all at once, nearly every watch and most chairs are refused before a solid is made.
    """
    kept = {}
    drawn = list(draw(kind, random).items())
    for key, value in random.sample(drawn, len(drawn)):
        if refusal(kind, kept | {key: value}) is None:
            kept[key] = value
    return kept


def fitting_changes(kind):
    return st.randoms(use_true_random=True).map(lambda random: draw_fitting(kind, random))
