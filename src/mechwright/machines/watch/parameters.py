"""What a user may set on the watch."""

import mechwright as mw
from mechwright.machines.watch.balance.parameters import BalanceParameters, BalanceSpringParameters
from mechwright.machines.watch.barrel.parameters import MainspringParameters
from mechwright.machines.watch.escapement.parameters import EscapementParameters
from mechwright.machines.watch.train.parameters import TrainParameters


class WatchParameters(mw.Parameters):
    diameter: float = mw.number(38, "mm", "diameter of the main plate", 30, 45)
    beat_rate: int = mw.number(18000, "/h", "beats in an hour, two to a period of the balance", 18000, 28800)
    seconds_offset: float = mw.number(9.7, "mm", "distance from the centre to the seconds hand, at six o'clock", 7, 13)
    train: TrainParameters = TrainParameters()
    mainspring: MainspringParameters = MainspringParameters()
    escapement: EscapementParameters = EscapementParameters()
    balance: BalanceParameters = BalanceParameters()
    hairspring: BalanceSpringParameters = BalanceSpringParameters()
