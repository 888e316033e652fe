"""What a design file may say about the chair. Importing this needs no CAD kernel."""

import mechwright as mw
from mechwright.machines.chair.arms.parameters import ArmParameters
from mechwright.machines.chair.back.parameters import BackParameters
from mechwright.machines.chair.base.parameters import BaseParameters
from mechwright.machines.chair.housing.parameters import HousingParameters
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.seat.parameters import SeatParameters
from mechwright.machines.chair.tension.parameters import TensionParameters


class ChairParameters(mw.Parameters):
    user_mass: float = mw.number(130, "kg", "of the heaviest user", 60, 300)
    base: BaseParameters = BaseParameters()
    linkage: LinkageParameters = LinkageParameters()
    housing: HousingParameters = HousingParameters()
    tension: TensionParameters = TensionParameters()
    seat: SeatParameters = SeatParameters()
    back: BackParameters = BackParameters()
    arms: ArmParameters = ArmParameters()
