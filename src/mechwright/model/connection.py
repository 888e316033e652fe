"""What every connection between parts has in common. The kinds are in `elements.connections`."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from enum import StrEnum
from itertools import product
from typing import TYPE_CHECKING, Any, ClassVar

import cadquery as cq
import numpy as np

from mechwright.errors import InputError, MeasureError, unknown
from mechwright.model.calculations import BoundCalculation
from mechwright.model.motion import Axis, Joint, Motion, Pose, Sweep, through
from mechwright.model.node import Instance, Node
from mechwright.model.part import Part
from mechwright.model.placement import Vector, matrix_of
from mechwright.model.profile import CNC, Profile
from mechwright.model.results import Quantity, Result, Worksheet, derived, figure
from mechwright.runtime.cache import cached

if TYPE_CHECKING:
    from mechwright.model.design import Design
    from mechwright.model.tree import Group

TOUCHING = 2e-3  # mm: faces nearer than this touch
TRAVEL_SHARES = (0.0, 0.137, 0.382, 0.618, 0.871, 1.0)  # of a joint's range; uneven, so as not to keep step with a turn
MOST_MIXES = 1000  # of those values, above which each joint is tried alone

Amount = float | Quantity | Result


class Way(StrEnum):
    """A way in which a connection may be loaded, told from its own axis."""

    AXIAL = "axial"
    SHEAR = "shear"
    TORQUE = "torque"
    BENDING = "bending"


@dataclass(frozen=True)
class Load:
    """What a connection carries, in N and N·mm: forces along and across its axis, and moments about and across it.

    Each is a size, taken to act in its worst direction. It may be a number, a `Quantity` or a `Result`.
    """

    axial: Amount = 0.0
    shear: Amount = 0.0
    torque: Amount = 0.0
    bending: Amount = 0.0

    def __post_init__(self) -> None:
        for way in Way:
            self[way]

    def __getitem__(self, way: str) -> Quantity:
        given, unit = getattr(self, way), "N" if way in (Way.AXIAL, Way.SHEAR) else "N·mm"
        amount = given.quantity if isinstance(given, Result) else given
        if isinstance(amount, int | float | np.floating):
            amount = derived(float(amount), unit, f"the given {way} load")
        if not (isinstance(amount, Quantity) and math.isfinite(amount.value) and amount.unit == unit):
            raise InputError(f"the {way} load must be a finite number of {unit}, not {given!r}")
        return Quantity(abs(amount.value), unit, amount.source, amount.origin)


@dataclass(frozen=True, eq=False)
class Machining:
    """Work that a connection needs on a placed part. `finish` does all the `features` of one part in one go."""

    target: Instance
    features: tuple[Hashable, ...]
    finish: Callable[[Part, Sequence[Any]], Part]


class Connection:
    """Joins placed parts. Hand one to `Group.connect`.

    A kind of connection gives `parts`, `make`, `inspect` and `strength`. The last two measure the design that they are
    handed, so that they see a part which was changed or moved afterwards.
    """

    kind: ClassVar[str] = "connection"
    rigid: ClassVar[bool] = True
    """Whether its parts never move against each other."""
    passes: frozenset[Way] = frozenset(Way)
    """The loads that it can carry."""
    touches: bool = True
    """Whether it holds its parts up, which the check `support` then takes as shown."""
    rated: bool = True

    group: "Group"
    hardware: list[Instance]
    """The screws, pins and the like that it placed."""

    @property
    def parts(self) -> tuple[Instance, ...]:
        """The placed parts that it joins."""
        raise NotImplementedError

    @property
    def title(self) -> str:
        """Its kind and its parts, in words."""
        *others, last = (part.path for part in self.parts)
        return f"{self.kind} of {', '.join(others)} and {last}"

    @property
    def fastened(self) -> tuple[Instance, ...]:
        """What it makes move as one with its first part."""
        return (*(self.parts if self.rigid else self.parts[:1]), *self.hardware)

    def make(self) -> None:
        """Orders the cuts, places the hardware and states the rules. Raises `MeasureError` if it cannot be made."""
        raise NotImplementedError

    def inspect(self, design: "Design") -> None:
        """Raises `MeasureError` with the cause if it does not hold in this design."""

    def strength(self, design: "Design", sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        """Writes its results and checks, each under `id` and a dot."""
        raise NotImplementedError

    def frame(self, design: "Design") -> cq.Location:
        """Its middle, with Z along its axis, in the frame of its first part."""
        raise NotImplementedError

    def takes_push(self, design: "Design", side: int) -> bool:
        """Whether it bears a force toward +Z (1) or −Z (−1) of its `frame`. Some bear one way only."""
        return True

    def join_in(self, group: "Group") -> None:
        """What `Group.connect` does."""
        if hasattr(self, "group"):
            raise InputError(f"the {self.title} is made twice")
        for part in self.parts:
            if not isinstance(part, Instance):
                given = f"the {type(part).__name__} '{part.name}'" if isinstance(part, Part | Node) else repr(part)
                raise InputError(f"a {self.kind} is given {given}; it takes placed parts, which Group.add() returns")
            if part.lineage[0] is not group.lineage[0]:
                raise InputError(f"the {self.title} is made in {group.path}, whose tree does not hold {part.path}")
        if len(set(self.parts)) < max(len(self.parts), 2):
            raise InputError(f"a {self.kind} needs different parts, not {', '.join(p.path for p in self.parts)}")
        if not isinstance(over := getattr(self, "over", None), Sweep | None):
            raise InputError(f"the {self.title}: `over` takes a Sweep, not {over!r}")
        self.group, self.hardware = group, []
        try:
            self.make()
        except (MeasureError, InputError) as error:
            raise InputError(f"the {self.title} cannot be made: {error}") from None

    def fault(self, design: "Design") -> str | None:
        """What is wrong with it in this design, if anything."""
        try:
            self.require_still(design, self.fastened)
            self.inspect(design)
        except MeasureError as error:
            return f"the {self.title} does not hold: {error}"
        return None

    def rate(self, design: "Design", sheet: Worksheet, id: str, load: Load, remedy: str = "") -> None:
        """Rates it for a load. The id `pin` gives results and checks such as `pin.shear`."""
        if id in sheet.ratings:
            raise MeasureError(f"the {self.title} is rated as '{id}', and so is another connection")
        greatest = max(load[way].value for way in Way)
        for way in Way:
            if way not in self.passes and load[way].value > 1e-9 * greatest:
                amount = figure(load[way].value, load[way].unit)
                raise MeasureError(f"the {self.title} passes no {way} load, but {id} gives it {amount}")
        self.strength(design, sheet, id, load, remedy)
        sheet.ratings[id] = self

    def resolve(
        self, design: "Design", force: Vector = (0, 0, 0), at: Vector | None = None, moment: Vector = (0, 0, 0)
    ) -> Load:
        """A force through a point and a moment, in its group's frame at rest, as a load on the connection."""
        place = design.node(self.parts[0]).seen_from(design.node(self.group), design.rest) * self.frame(design)
        _, _, axis, middle = matrix_of(place)[:3].T
        about = np.asarray(moment) + (0 if at is None else np.cross(np.asarray(at) - middle, force))
        along = [float(axis @ vector) for vector in (force, about)]
        across = [float(np.linalg.norm(np.cross(axis, vector))) for vector in (force, about)]
        if abs(along[0]) > 1e-9 * across[0] and not self.takes_push(design, 1 if along[0] > 0 else -1):
            raise MeasureError(f"the force of {figure(abs(along[0]), 'N')} along its axis opens the {self.title}")
        return Load(axial=along[0], shear=across[0], torque=along[1], bending=across[1])

    def rating(self, id: str, remedy: str = "", **load: Any) -> BoundCalculation:
        """The calculation that `Group.rate` states."""
        sizes, vectors = [each.name for each in fields(Load)], ("force", "at", "moment")
        if stray := [key for key in load if key not in (*sizes, *vectors)]:
            raise unknown("load", stray[0], (*sizes, *vectors))
        if not (isinstance(id, str) and id):
            raise InputError(f"a rating needs a word as its id, not {id!r}")
        if not hasattr(self, "group"):
            raise InputError(f"{id}: connect the {self.kind} before it is rated")
        if not self.rated:
            raise InputError(f"the {self.title} has no rating of its own: rate the parts, or say how they are joined")
        if (self.passes and not set(load) - {"at"}) or not (set(load) <= set(sizes) or set(load) <= set(vectors)):
            raise InputError(f"{id}: give a load as {', '.join(sizes)}, or else as {', '.join(vectors)}")
        given = Load(**load) if set(load) <= set(sizes) else None
        for key, vector in load.items() if given is None else ():
            as_vector(vector, f"{id}: the {key}")

        def rate(design: "Design", sheet: Worksheet) -> None:
            self.rate(design, sheet, id, given or self.resolve(design, **load), remedy)

        return BoundCalculation(rate)

    @property
    def profile(self) -> Profile:
        """How its parts are made."""
        return next((own for node in reversed(self.group.lineage) if (own := getattr(node, "profile", None))), CNC)

    def stated_joints(self) -> dict[str, Joint]:
        """The joints that the tree owns so far."""
        owned = (each for node in self.group.lineage[0].walk() for each in getattr(node, "statements", ()))
        return {each.subject.name: each.subject for each in owned if isinstance(each.subject, Joint)}

    def joint_name(self, joint: Joint | str | None) -> str | None:
        """The name of a joint that drives it. One that is given whole is stated on the group."""
        if isinstance(joint, Joint):
            return self.group.own(joint).name
        if not isinstance(joint, str | None):
            raise InputError(f"a joint is given by its name or as a Joint, not as {joint!r}")
        return joint

    def rest(self, a: Node, b: Node) -> Pose:
        """While a design is built: the joints between two nodes at rest. One that is not stated yet stands at zero."""
        names = a.joints_to(b)
        joints = self.stated_joints() if names else {}
        return {name: joints[name].value if name in joints else 0.0 for name in names}

    def located(self, node: Node, seen_from: Node | None = None) -> cq.Location:
        """While a design is built: where a node rests in the frame of another, by default the connection's group."""
        base = seen_from or self.group
        return node.seen_from(base, self.rest(node, base))

    def place(self, part: Part, where: cq.Location, carrier: Instance, name: str = "") -> Instance:
        """Adds a piece of hardware at a place in the group's frame. It moves with `carrier`."""
        group, joints, motion = self.group, carrier.joints_to(self.group), None
        if joints:
            back, held = where.inverse, self.located(carrier).inverse * where
            motion = Motion(
                joints, lambda *values: back * carrier.seen_from(group, dict(zip(joints, values, strict=True))) * held
            )
        self.hardware.append(group.add(part, where, name=name, motion=motion))
        return self.hardware[-1]

    def require_still(self, design: "Design", nodes: Sequence[Node]) -> None:
        """Raises `MeasureError` if one of the nodes moves against the first."""
        first, *others = map(design.node, nodes)
        for other in (each for each in others if each.joints_to(first)):
            resting = matrix_of(other.seen_from(first, design.rest))
            for pose in travel(design, first, other):
                if np.abs(matrix_of(other.seen_from(first, pose)) - resting).max() > TOUCHING / 100:
                    raise MeasureError(f"{other.path} moves against {first.path} {in_words(design, pose)}")


class Fixed(Connection):
    """Two touching parts that are held together by glue, or by means that are not drawn. `Group.fix` makes one."""

    kind = "fixing"
    rated = False

    def __init__(self, a: Instance, b: Instance) -> None:
        self.a, self.b = a, b

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.a, self.b

    def make(self) -> None:
        require_touching(self.a.part.solid, self.b.part.solid.moved(self.located(self.b, self.a)))

    def inspect(self, design: "Design") -> None:
        a, b = design.instance(self.a), design.instance(self.b)
        require_touching(a.part.solid, b.part.solid.moved(b.seen_from(a, design.rest)))


def require_touching(a: cq.Shape, b: cq.Shape) -> None:
    """Raises `MeasureError` with the gap if two solids stand apart."""
    if (gap := _distance(a, b)) > TOUCHING:
        raise MeasureError(f"they do not touch, but stand {figure(gap, 'mm')} apart")


@cached
def _distance(a: cq.Shape, b: cq.Shape) -> float:
    return a.distance(b)


def travel(design: "Design", a: Node, b: Node, over: Sweep | None = None, *, finely: bool = False) -> Iterator[Pose]:
    """Possible poses that move one node against the other: those of `over`, or else the rest pose and a few from end to
    end of each joint. `finely` takes each joint's own steps."""
    names = design.node(a).joints_to(design.node(b))
    if over:
        axes = [_distinct({name: at[name] for name in at if name in names} for at in axis) for axis in over.axes]
    else:
        yield design.rest
        axes = [joint.samples() if finely or joint.stops else _spread(joint) for joint in map(design.joint, names)]
    few = math.prod(map(len, axes)) <= MOST_MIXES
    for mix in product(*axes) if few else ([entry] for axis in axes for entry in axis):
        pose = {**design.rest, **{name: value for entry in mix for name, value in entry.items()}}
        if over or (mix and design.allows(pose)):
            yield pose


def _spread(joint: Joint) -> Axis:
    return through(joint.name, (joint.min + share * (joint.max - joint.min) for share in TRAVEL_SHARES))


def _distinct(poses: Iterable[Pose]) -> Axis:
    return tuple({tuple(pose.items()): pose for pose in poses}.values())


def in_words(design: "Design", pose: Pose) -> str:
    """The joints that stand away from rest, such as "at angle=90"."""
    moved = [f"{name}={value:.4g}" for name, value in pose.items() if value != design.rest[name]]
    return f"at {', '.join(moved)}" if moved else "at rest"


def as_vector(given: Any, what: str) -> Vector:
    """Three finite numbers, or else an `InputError`."""
    try:
        x, y, z = map(float, given.toTuple() if isinstance(given, cq.Vector) else given)
    except (TypeError, ValueError):
        x = y = z = math.nan
    if not math.isfinite(x + y + z):
        raise InputError(f"{what} must be three numbers (x, y, z), not {given!r}")
    return x, y, z


def as_direction(given: Any, what: str) -> Vector:
    """As `as_vector`, scaled to a length of one."""
    x, y, z = as_vector(given, what)
    if not (length := math.hypot(x, y, z)):
        raise InputError(f"{what} must not be zero")
    return x / length, y / length, z / length
