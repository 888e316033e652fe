"""The balance on a scrap of plate, with a plain roller and a given torque."""

from collections.abc import Callable

import pytest

from mechwright.elements.shapes import block, cut, tube
from mechwright.machines.watch.balance import dimensions
from mechwright.machines.watch.balance.assembly import add_balance
from mechwright.machines.watch.balance.dimensions import BalanceSize
from mechwright.machines.watch.balance.parameters import BalanceParameters, BalanceSpringParameters
from mechwright.machines.watch.escapement.dimensions import ROLLER_BORE, ROLLER_DIAMETER
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.machines.watch.frame.parts import drilled
from mechwright.machines.watch.levels import PLATE, ROLLER_TABLE, Level
from mechwright.machines.watch.plan import xy
from mechwright.model.design import Design
from mechwright.model.motion import Joint, Motion
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, at, turned
from mechwright.model.results import Worksheet
from mechwright.model.tree import Group
from mechwright.standards.materials import material


def _plate(size: BalanceSize) -> Part:
    sunk = drilled(0j, dimensions.PLATE_COUNTERBORE, Level(PLATE.low, dimensions.LOWER_SHOULDER))
    solid = cut(block((-4, 11), (-4, 4), PLATE), sunk).moved(at(*xy(size.centre)) * turned(Z, size.cock_direction))
    return Part("plate", solid, material("brass"), Process.MILLED)


def _rig(beat_rate=18000, barrel_torque=7.0, hairspring=None, **balance) -> Design:
    parameters, timing = BalanceParameters(**balance), Timing(beat_rate)
    spring = BalanceSpringParameters(**hairspring or {})
    size = BalanceSize(parameters, spring, beat_rate, 11 - 3j, 70)
    root = Group("rig")
    plate = root.add(_plate(size))
    motion = Motion(("time",), lambda time: turned(Z, timing.balance_angle(time)))
    swinging = root.group("balance", at(*xy(size.centre)), motion=motion)
    roller = tube(ROLLER_DIAMETER, ROLLER_BORE, ROLLER_TABLE.thickness)
    swinging.add(Part("roller", roller, material("20AP hardened"), Process.TURNED), at(z=ROLLER_TABLE.low))
    add_balance(root, swinging, size, timing, plate)

    def torques(design: Design, sheet: Worksheet) -> None:
        sheet.result("mainspring.torque", "", barrel_torque, "N·mm", "")
        sheet.result("mainspring.torque_24h", "", 0.64 * barrel_torque, "N·mm", "")
        sheet.result("torque.escape", "", barrel_torque * 0.9**4 / (beat_rate / 6), "N·mm", "")

    time = Joint("time", 0, timing.period, 0, "s")
    root.sweep("ends", time.ends())
    return Design("rig", root, joints=[time], calculations=[torques], frame=plate)


@pytest.fixture(scope="session")
def balance_rig() -> Callable[..., Design]:
    return _rig


@pytest.fixture(scope="session")
def balance() -> Design:
    return _rig()
