"""What gears, chains and screws in mesh share. A driven part that has no motion gets it from the teeth."""

from collections.abc import Callable
from typing import TypeVar

import cadquery as cq
import numpy as np

from mechwright.errors import MeasureError
from mechwright.model.connection import TRAVEL_SHARES, Connection, Way
from mechwright.model.design import Design
from mechwright.model.gathering import statements
from mechwright.model.motion import Sweep, Turn, through, turn
from mechwright.model.node import Instance, Node
from mechwright.model.placement import at, matrix_of

STEPS_IN_A_PITCH = 12
PARALLEL = 1e-6

Teeth = TypeVar("Teeth")


class Mesh(Connection):
    """What meshes share. Each part has its axis on its own Z, and its teeth among its `forms`."""

    passes = frozenset({Way.TORQUE})
    rigid = False
    touches = False

    def __init__(self, driver: Instance, driven: Instance, over: Sweep | None) -> None:
        self.driver, self.driven, self.over = driver, driven, over

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.driver, self.driven

    def frame(self, design: Design) -> cq.Location:
        return at()

    def branch(self, part: Instance) -> list[Node]:
        """The nodes from the last group that the two parts share down to one of them."""
        other = self.driven if part is self.driver else self.driver
        return [node for node in part.lineage if node not in other.lineage]

    def turning(self) -> tuple[Turn, int] | None:
        """The driver's motion if it is one turn about its axis, and 1 or −1 for its sense about the driver's Z."""
        movers = [node for node in self.branch(self.driver) if node.motion]
        if len(movers) != 1 or not isinstance(motion := movers[0].motion, Turn):
            return None
        sense = float(matrix_of(self.located(self.driver, movers[0]))[:3, 2] @ motion.axis)
        return (motion, round(sense)) if abs(abs(sense) - 1) < PARALLEL else None

    @property
    def undriven(self) -> bool:
        """Whether the driver moves and the driven part does not yet."""
        moving = [any(node.motion for node in self.branch(part)) for part in self.parts]
        return moving == [True, False]

    def drive(self, joint: str, angle: Callable[[float], float]) -> None:
        """Turns the driven part about its Z, with the sub-assembly that it is in, by `angle` of the joint's value."""
        body = self.branch(self.driven)[0]
        for _, earlier in statements(self.group.lineage[0]):
            mesh = earlier.subject
            if isinstance(mesh, Mesh) and body in mesh.branch(mesh.driver) and not mesh.driven.joints_to(self.group):
                raise MeasureError(f"it turns {mesh.driver.path}, so it must be connected before the {mesh.title}")
        _, _, axis, origin = matrix_of(self.located(self.driven, body))[:3].T
        body.motion = turn(joint, tuple(axis), about=tuple(origin), angle=angle)

    def require_turning(self) -> tuple[Turn, int]:
        if turning := self.turning():
            return turning
        raise MeasureError(f"{self.driver.path} must be turned about its own Z by one turn(...), or by another mesh")

    def rolling(self, degrees: float, steps: int = STEPS_IN_A_PITCH) -> Sweep | None:
        """`over`, or else poses that turn the driver so far in fine steps, and then through its joint's range."""
        if self.over or not (turning := self.turning()):
            return self.over
        motion, name = turning[0], turning[0].joints[0]
        if name not in (joints := self.stated_joints()):
            raise MeasureError(f"state the joint '{name}' on a group first, or give the poses as `over`")
        joint = joints[name]
        speed = abs(motion.angle(joint.max) - motion.angle(joint.min)) / ((joint.max - joint.min) or 1)
        fine = np.linspace(joint.min, min(joint.max, joint.min + degrees / (speed or 1)), steps + 1)
        coarse = [joint.min + share * (joint.max - joint.min) for share in TRAVEL_SHARES]
        return Sweep(f"{self.driven.name} in mesh", (through(name, sorted({*fine, *coarse})),))


def forms_of(part: Instance, kind: type[Teeth]) -> list[Teeth]:
    stated: tuple[object, ...] = part.part.forms
    if forms := [form for form in stated if isinstance(form, kind)]:
        return forms
    raise MeasureError(
        f"{part.path} does not say what teeth or thread it has; give its Part forms=[{kind.__name__}(...)]"
    )
