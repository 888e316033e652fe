"""Closes the jaws on a workpiece. Importing this needs no CAD kernel."""

import math
from dataclasses import dataclass
from itertools import islice

import numpy as np

import mechwright as mw
from mechwright.machines.vise.jaw.dimensions import JawLayout
from mechwright.machines.vise.parameters import GREATEST_OPENING, ViseParameters
from mechwright.machines.vise.workpiece.outline import piece_shape
from mechwright.machines.vise.workpiece.plan import ACROSS, ALONG, OPENING, PIECE, Plan
from mechwright.mechanics.clamping import TOUCH, Equilibrium, closing, equilibrium, separated
from mechwright.mechanics.flat_bodies import Mechanism, Shape, cross, dot

STEP = 0.2  # of a ridge's radius
MOST_STEPS = 1500  # in which the segments settle
CREEP = 1e-3  # mm a step: so near rest, friction is tried
SLIP_STEPS = 6  # that a slipping piece takes before friction is tried again
MOST_SLIPS = 150
FURTHEST_SLIP = 0.25  # of the jaws' width
FURTHEST_TURN = 45.0  # degrees
NOTICEABLE_SLIP = 0.5  # mm, and degrees
PLACED = (ACROSS, PIECE)
SHUT = (
    "the workpiece cannot be held: the jaws shut without pressing on it. It is too small, or lies beside them: "
    "change workpiece.offset, or lower jaw_width"
)

Segment = tuple[str, str]
"""A jaw's name, and the way to the segment in it."""


@dataclass(frozen=True)
class Contact:
    """`segment` presses with `force`, along the unit `normal` but for friction, on the piece or else on `other`.

    `radius` is the ridge's, and zero on any other face or edge of the segment. `other_radius` is the same of `other`.
    """

    segment: Segment
    other: Segment | None
    point: complex
    normal: complex
    force: complex
    radius: float
    other_radius: float

    @property
    def pressing(self) -> float:
        return float(dot(self.normal, self.force))

    @property
    def rubbing(self) -> float:
        return abs(float(cross(self.normal, self.force)))


@dataclass(frozen=True)
class Grip:
    """The closed vise, in its own frame, with angles in degrees. The piece's frame stands at `position` and `angle`.

    `contacts` are on the piece, and `meetings` between the jaws. `stops` are the moments that stop screws exert on
    their segments, in N·mm. `slip` and `turn` are how far the piece moved from where it was put.
    """

    shape: Shape
    opening: float
    swings: dict[Segment, float]
    position: complex
    angle: float
    contacts: list[Contact]
    meetings: list[Contact]
    stops: dict[Segment, float]
    slip: float
    turn: float

    def loads(self, branch: Segment) -> list[tuple[Segment, complex, complex]]:
        """The segment, the point and the force of each contact on a segment and on all that rides on it."""
        each = [(one.segment, one.point, -one.force) for one in (*self.contacts, *self.meetings)]
        each += [(one.other, one.point, one.force) for one in self.meetings if one.other]
        return [load for load in each if load[0][0] == branch[0] and load[0][1].startswith(branch[1])]


def grip_of(parameters: ViseParameters, jaw: JawLayout) -> Grip | None:
    """The grip on the vise's workpiece, if it has one."""
    piece = parameters.workpiece
    if piece.kind == "none":
        return None
    placing = {"friction": piece.friction, "offset": piece.offset, "angle": piece.angle}
    return grip(jaw, piece_shape(piece), force=parameters.clamp_force, max_opening=parameters.max_opening, **placing)


def grip(
    jaw: JawLayout,
    piece: Shape,
    *,
    force: float,
    max_opening: float,
    friction: float,
    offset: float = 0,
    angle: float = 0,
) -> Grip:
    """The piece is held at `offset` and `angle` while the segments settle on it, and is then let go.

    If friction cannot keep it there, it slips until it can. A piece that does not fit or is not held is refused.
    """
    plan = Plan(jaw, piece, friction)
    mechanism, step = plan.mechanism, STEP * jaw.ridge_radius
    start = state = _wide_open(plan, offset, math.radians(angle), step)
    for _ in range(MOST_SLIPS):
        state, held = _settled(mechanism, state, step, friction)
        if held and plan.meets_a_seat(held.state):
            raise mw.InputError(
                "the workpiece does not fit: it reaches round a jaw and meets the jaw's seat. "
                "Change workpiece.angle or workpiece.offset"
            )
        if held:
            found = _described(plan, held, start, force)
            _require_fit(found.opening, max_opening)
            if not found.contacts:
                raise mw.InputError(SHUT)
            return found
        slip, turn = _slipped(state, start)
        if state[OPENING] < TOUCH and max(abs(slip), abs(turn)) < NOTICEABLE_SLIP:
            raise mw.InputError(SHUT)
        if state[OPENING] < TOUCH or abs(slip) > FURTHEST_SLIP * jaw.jaw_width or abs(turn) > FURTHEST_TURN:
            break
        if not (slipping := list(islice(closing(mechanism, state, OPENING, step), SLIP_STEPS))):
            break
        state = slipping[-1]
    slip, turn = _slipped(state, start)
    _require_fit(state[OPENING], max_opening)
    raise mw.InputError(
        f"the workpiece cannot be held: with a friction of {friction:.3g} it slips out of the jaws, and is still loose "
        f"after {abs(slip):.0f} mm and {abs(turn):.0f}°. Change workpiece.angle or workpiece.offset, so that the jaws "
        "meet faces that are nearer parallel"
    )


def _settled(
    mechanism: Mechanism, state: np.ndarray, step: float, friction: float
) -> tuple[np.ndarray, Equilibrium | None]:
    """Where the segments come to rest on a piece that is kept in place, and the forces if friction can keep it so."""

    def holding() -> Equilibrium | None:
        clear = separated(mechanism, state, step, PLACED)
        return None if clear is None else equilibrium(mechanism, clear, OPENING, friction)

    for following in islice(closing(mechanism, state, OPENING, step, PLACED), MOST_STEPS):
        creeping, state = abs((following - state) * mechanism.sizes).max() < CREEP, following
        if creeping and (held := holding()):
            return state, held
    return state, holding()


def _wide_open(plan: Plan, offset: float, angle: float, step: float) -> np.ndarray:
    turn = complex(math.cos(angle), math.sin(angle))
    rounds = [*((corner, 0.0) for corner in plan.piece.corners), *plan.piece.discs]
    ends = [(centre * turn).real + side * radius for centre, radius in rounds for side in (1, -1)]
    state = np.zeros(len(plan.mechanism.links))
    state[[OPENING, ALONG, ACROSS, PIECE]] = max(ends) - min(ends) + 2 * step, step - min(ends), offset, angle
    return state


def _slipped(state: np.ndarray, start: np.ndarray) -> tuple[float, float]:
    return float(state[ACROSS] - start[ACROSS]), math.degrees(state[PIECE] - start[PIECE])


def _described(plan: Plan, held: Equilibrium, start: np.ndarray, force: float) -> Grip:
    found, state, contacts = held.contacts, held.state, []
    for index, push in enumerate(force * held.forces):
        links = [int(found.second[index]), int(found.first[index])]
        radii, sign = found.radii[index, ::-1], 1
        if links[0] == PIECE or PIECE < links[1] < links[0]:
            links, radii, sign = links[::-1], radii[::-1], -1
        point, normal = complex(found.points[index]), complex(sign * found.normals[index])
        sides = plan.segments[links[0]], plan.segments.get(links[1])
        contacts.append(Contact(*sides, point, normal, complex(sign * push), *map(float, radii)))
    contacts.sort(key=lambda contact: (contact.segment[0], -contact.point.imag))
    slip, turn = _slipped(state, start)
    limit, turns = plan.jaw.swing, np.degrees(state).round(10)
    return Grip(
        shape=plan.piece,
        opening=float(state[OPENING]),
        swings={name: float(np.clip(turns[link], -limit, limit)) + 0.0 for link, name in plan.segments.items()},
        position=complex(state[ALONG], state[ACROSS]),
        angle=math.degrees(state[PIECE]),
        contacts=[contact for contact in contacts if not contact.other],
        meetings=[contact for contact in contacts if contact.other],
        stops={name: force * float(held.stops[link]) for link, name in plan.segments.items() if held.stops[link]},
        slip=slip,
        turn=turn,
    )


def _require_fit(opening: float, max_opening: float) -> None:
    if opening > max_opening + TOUCH:
        remedy = f"Raise max_opening to {math.ceil(opening)}, or turn" if opening <= GREATEST_OPENING else "Turn"
        raise mw.InputError(
            f"the workpiece does not fit: it needs an opening of {opening:.1f} mm, and max_opening is {max_opening:g}. "
            f"{remedy} it with workpiece.angle"
        )
