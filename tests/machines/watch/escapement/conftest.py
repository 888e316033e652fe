"""An escapement on a small plate, with its line of centres askew."""

from collections.abc import Callable

import pytest

from mechwright.elements.shapes import block, cut, prism, rod
from mechwright.elements.wires import circle
from mechwright.machines.watch.escapement import dimensions as size
from mechwright.machines.watch.escapement.assembly import add_escapement
from mechwright.machines.watch.escapement.parameters import EscapementParameters
from mechwright.machines.watch.escapement.timing import Timing
from mechwright.model.design import Design
from mechwright.model.motion import Joint, Motion
from mechwright.model.part import Part, Process
from mechwright.model.placement import Z, at, turned
from mechwright.model.tree import Group
from mechwright.standards.materials import material

ESCAPE = (1.0, -2.0)
BALANCE = (ESCAPE[0] + 0.6 * size.ESCAPE_TO_BALANCE, ESCAPE[1] + 0.8 * size.ESCAPE_TO_BALANCE)


def build(**changes: float) -> Design:
    timing, root, brass = Timing(18_000, EscapementParameters(**changes)), Group("bench"), material("brass")
    lever = (ESCAPE[0] + 0.6 * size.ESCAPE_TO_LEVER, ESCAPE[1] + 0.8 * size.ESCAPE_TO_LEVER)
    holes = [circle(size.LEVER_PIVOT + 0.004, lever), circle(size.WHEEL_BORE + 0.004, ESCAPE)]
    holes.append(circle(size.ROLLER_BORE + 0.004, BALANCE))
    solid = cut(block((-3, 9), (-6, 7), (-1, 0)), *(prism(hole, (-1, 0)) for hole in holes))
    plate = root.add(Part("plate", solid, brass, Process.MILLED))
    stepping = Motion(("time",), lambda time: turned(Z, -timing.escape_angle(time)))
    swinging = Motion(("time",), lambda time: turned(Z, timing.balance_angle(time)))
    wheel = root.group("escape", at(*ESCAPE) * turned(Z, 17), motion=stepping)
    balance = root.group("balance", at(*BALANCE), motion=swinging)
    arbor = wheel.add(Part("arbor", rod(size.WHEEL_BORE, 1.5), brass, Process.TURNED), at(z=-0.5))
    balance.add(Part("staff", rod(size.ROLLER_BORE, 1.5), brass, Process.TURNED), at(z=-0.5))
    add_escapement(root, plate, arbor, balance, timing)
    return Design("bench", root, joints=[Joint("time", 0, timing.period, 0, "s", step=timing.period)])


@pytest.fixture(scope="session")
def bench_with() -> Callable[..., Design]:
    return build


@pytest.fixture(scope="session")
def bench() -> Design:
    return build()
