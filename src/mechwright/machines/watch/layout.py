"""Where each arbor stands, solved from the centre distances. Needs no CAD kernel."""

from dataclasses import dataclass

from mechwright.machines.watch.balance.dimensions import BalanceSize
from mechwright.machines.watch.escapement import dimensions as escapement
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import polar
from mechwright.machines.watch.train.dimensions import TrainSize, size_train
from mechwright.mechanics.tangent_arcs import apex

# Directions, in degrees from +X as seen from the bridges. Twelve o'clock is +Y, and the stem leaves along −X.
BARREL_DIRECTION = 120.0
SECONDS_DIRECTION = 270.0
ESCAPE_DIRECTION = 0.0  # from the fourth arbor
COCK_DIRECTION = 62.0  # from the balance staff

STAFF_TO_CENTRE_WHEEL = 5.05  # room for the hairspring, the stud and the regulator


@dataclass(frozen=True)
class Layout:
    """`places` has the barrel, centre, third, fourth, escape, lever and balance axes, each as x + iy."""

    radius: float
    train: TrainSize
    balance: BalanceSize
    places: dict[str, complex]


def solve_layout(parameters: WatchParameters) -> Layout:
    train = size_train(parameters.train, parameters.beat_rate)
    to_centre, to_third, to_fourth, to_escape = (arbor.pinion.centre_distance for arbor in train.arbors)
    centre, fourth = 0j, polar(parameters.seconds_offset, SECONDS_DIRECTION)
    unreached = "seconds_offset: the third arbor cannot reach both fourth and centre"
    third = apex(fourth, to_fourth, centre, to_third, unreached)
    escape = fourth + polar(to_escape, ESCAPE_DIRECTION)
    to_staff = train.arbors[0].wheel_radius + STAFF_TO_CENTRE_WHEEL
    crowded = "the balance cannot stand beside both centre wheel and escape wheel"
    balance = apex(centre, to_staff, escape, escapement.ESCAPE_TO_BALANCE, crowded)
    places = {
        "barrel": polar(to_centre, BARREL_DIRECTION),
        "centre": centre,
        "third": third,
        "fourth": fourth,
        "escape": escape,
        "lever": escape + (balance - escape) * escapement.ESCAPE_TO_LEVER / escapement.ESCAPE_TO_BALANCE,
        "balance": balance,
    }
    balance_size = BalanceSize(parameters.balance, parameters.hairspring, parameters.beat_rate, balance, COCK_DIRECTION)
    return Layout(parameters.diameter / 2, train, balance_size, places)
