"""The train's gears and arbors as plain numbers, with the last mesh chosen for the beat rate."""

import math
from dataclasses import dataclass
from fractions import Fraction

import mechwright as mw
from mechwright.machines.watch import levels
from mechwright.machines.watch.escapement import dimensions as escapement
from mechwright.machines.watch.hardware_sizes import JewelSize, jewel_for
from mechwright.machines.watch.levels import BARREL_TEETH, CENTRE_WHEEL, FOURTH_WHEEL, THIRD_WHEEL, Level
from mechwright.machines.watch.train.parameters import TrainParameters
from mechwright.mechanics.cycloid import MODULES

FOURTH_TURNS = 60  # in an hour
BEATS_A_TURN = 2 * escapement.TEETH
ESCAPE_LEAVES = (10, 9, 8, 7, 6)  # best first: a pinion with more leaves runs more evenly
FOURTH_TEETH = (48, 130)  # more would need a module under 0.07
MODULE_STEP = 0.005
TIP_GAP = 0.12  # from the fourth wheel's tips to the third arbor

BODIES = {"centre": 1.4, "third": 0.6, "fourth": 0.6, "escape": 0.45}  # diameters, where the pinion's roots allow
LEAST_SHOULDER = 0.05
PINION_OVERHANG = 0.2  # past the wheel that drives it
PLATE_GAP = 0.05


@dataclass(frozen=True)
class ArborSize:
    """An arbor whose `pinion` is driven at `driven_at`, and whose wheel butts on the pinion's end at `wheel_level`.

    `wheel` is None on the escape arbor. `post_end` is the height to which it reaches through to carry a hand.
    """

    name: str
    pinion: mw.CycloidalGear
    driven_at: Level
    wheel: mw.CycloidalGear | None
    wheel_level: Level
    pivot: float
    post_end: float | None = None

    def __post_init__(self) -> None:
        if self.body < self.pivot + 2 * LEAST_SHOULDER - 1e-9:
            raise mw.InputError(
                f"the {self.name} arbor is Ø{self.body:g} beside its pinion, which leaves no shoulder on a pivot of "
                f"Ø{self.pivot:g}; reduce train.{self.name}_pivot, or raise train.{self.name}_leaves"
            )

    @property
    def body(self) -> float:
        return _body(self.name, self.pinion)

    @property
    def seat(self) -> float:
        """The wheel's bore. The leaves are turned down to it, and their ends are the wheel's shoulder."""
        return round(2 * self.pinion.root_radius + 0.1, 1) if self.wheel else escapement.WHEEL_BORE

    @property
    def wheel_radius(self) -> float:
        return self.wheel.tip_radius if self.wheel else escapement.WHEEL_RADIUS

    @property
    def pinion_level(self) -> Level:
        if self.wheel_level.low > self.driven_at.high:
            return Level(max(self.driven_at.low - PINION_OVERHANG, levels.PLATE.high + PLATE_GAP), self.wheel_level.low)
        return Level(self.wheel_level.high, self.driven_at.high + PINION_OVERHANG)

    @property
    def jewel(self) -> JewelSize:
        return jewel_for(self.pivot)


@dataclass(frozen=True)
class TrainSize:
    """`arbors` run from the centre to the escape arbor. `chosen` is what the "auto" parameters became."""

    arbors: tuple[ArborSize, ...]
    chosen: dict[str, float | str]

    @property
    def barrel(self) -> mw.CycloidalGear:
        return self.arbors[0].pinion.mate

    def escape_turns(self, name: str) -> Fraction:
        """Turns of the escape arbor for one of the barrel or the named arbor. Negative if they turn opposite ways."""
        after = ["barrel", *(arbor.name for arbor in self.arbors)].index(name)
        ratios = (Fraction(-arbor.pinion.mate_teeth, arbor.pinion.teeth) for arbor in self.arbors[after:])
        return math.prod(ratios, start=Fraction(1))


def size_train(train: TrainParameters, beat_rate: int) -> TrainSize:
    barrel = mw.CycloidalGear(train.barrel_teeth, train.centre_leaves, train.barrel_module)
    centre = mw.CycloidalGear(train.centre_teeth, train.third_leaves, train.centre_module)
    third = mw.CycloidalGear(train.third_teeth, train.fourth_leaves, train.third_module)
    teeth, leaves = _last_counts(train, beat_rate)
    room = third.centre_distance - _body("third", centre.mate) / 2 - TIP_GAP
    module = _largest_module(teeth, leaves, room) if train.fourth_module == "auto" else train.fourth_module
    fourth = mw.CycloidalGear(teeth, leaves, module)

    found = {"fourth_teeth": teeth, "escape_leaves": leaves, "fourth_module": module}
    centre_post, seconds_post = levels.CENTRE_POST_END, levels.SECONDS_POST_END
    sizes = (
        ArborSize("centre", barrel.mate, BARREL_TEETH, centre, CENTRE_WHEEL, train.centre_pivot, centre_post),
        ArborSize("third", centre.mate, CENTRE_WHEEL, third, THIRD_WHEEL, train.third_pivot),
        ArborSize("fourth", third.mate, THIRD_WHEEL, fourth, FOURTH_WHEEL, train.fourth_pivot, seconds_post),
        ArborSize("escape", fourth.mate, FOURTH_WHEEL, None, levels.ESCAPE_WHEEL, train.escape_pivot),
    )
    return TrainSize(sizes, {f"train.{key}": value for key, value in found.items() if getattr(train, key) == "auto"})


def _body(name: str, pinion: mw.CycloidalGear) -> float:
    """No thicker than the roots, so that the cutter runs out."""
    return min(BODIES[name], math.floor(200 * pinion.root_radius) / 100)


def _last_counts(train: TrainParameters, beat_rate: int) -> tuple[int, int]:
    """The fourth wheel's teeth and the escape pinion's leaves. Counts that are both given are left to the checker."""
    if train.fourth_teeth != "auto" and train.escape_leaves != "auto":
        return train.fourth_teeth, train.escape_leaves
    ratio = Fraction(beat_rate, FOURTH_TURNS * BEATS_A_TURN)
    fewest, most = FOURTH_TEETH if train.fourth_teeth == "auto" else (train.fourth_teeth, train.fourth_teeth)
    for leaves in ESCAPE_LEAVES if train.escape_leaves == "auto" else (train.escape_leaves,):
        teeth = leaves * ratio
        if fewest <= teeth <= most and teeth.denominator == 1:
            return int(teeth), leaves
    raise mw.InputError(
        f"beat_rate: {beat_rate} needs {float(ratio):.6g} teeth on the fourth wheel to each leaf of the escape pinion, "
        f"which train.fourth_teeth = {train.fourth_teeth} and train.escape_leaves = {train.escape_leaves} cannot give; "
        "with both on auto, the usual rates are 18000, 19800, 21600, 25200 and 28800"
    )


def _largest_module(teeth: int, leaves: int, room: float) -> float:
    tip_in_modules = mw.CycloidalGear(teeth, leaves, 1.0).tip_radius
    module = round(math.floor(room / tip_in_modules / MODULE_STEP) * MODULE_STEP, 3)
    if module < MODULES[0]:
        raise mw.InputError(
            f"a fourth wheel of {teeth} teeth clashes with the third arbor even at module {MODULES[0]:g}; "
            "raise train.third_module"
        )
    return module
