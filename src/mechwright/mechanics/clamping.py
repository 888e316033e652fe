"""Drives one slide of a flat mechanism until its bodies jam, and finds the forces that then hold each in balance."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from mechwright.mechanics.flat_bodies import Gaps, Mechanism

__all__ = ["TOUCH", "Equilibrium", "closing", "equilibrium", "separated"]

TOUCH = 1e-6
"""A gap that counts as closed, and the deepest overlap that is left, in mm."""

AT_REST = 1e-8  # mm a step
REACH = 6.0  # steps: gaps under this may close in one, since the joints of a chain add up
HARDEST_PUSH = 200.0  # steps
MOST_CORRECTIONS = 30
BALANCED = 1e-6  # of the load: what may be left over at any joint
NEGLIGIBLE = 1e-6  # of the load
FEASIBLE = 1e-14  # the least residual that shows a set of limits to have a solution

# Weights in the least-squares sum that picks the forces: balance comes first, then the least friction, then evenness.
BALANCE_WEIGHT = 1e6
FRICTION_WEIGHT = 1.0
EVENNESS_WEIGHT = 1e-4


@dataclass(frozen=True)
class Equilibrium:
    """For a load of one. `forces` act on the links `contacts.first`; `stops` is what each joint's stop exerts on it."""

    state: np.ndarray
    contacts: Gaps
    forces: np.ndarray
    stops: np.ndarray


def closing(
    mechanism: Mechanism, state: np.ndarray, drive: int, step: float, held: Collection[int] = ()
) -> Iterator[np.ndarray]:
    """The states, about `step` mm apart, as the slide `drive` is pushed down its range.

    Each is the least movement that yields to the push and opens no overlap, so a link that nothing touches stays where
    it is. They end when nothing moves. The links `held` keep their values. Only discs that have friction rub.
    """
    push, last = step, np.zeros(len(state))
    while True:
        move = _yielding(mechanism, state, drive, push, step, held)
        travel = float(abs(move).max())
        if travel < AT_REST:
            return
        if travel > step:
            move, push = move * step / travel, max(step, push * step / travel)
        elif move @ last < 0:  # it has overshot the bottom of a valley
            push /= 4
        elif travel < step / 2:
            push = min(1.5 * push, HARDEST_PUSH * step)
        state, last = np.clip(state + move / mechanism.sizes, mechanism.low, mechanism.high), move
        yield state


def separated(mechanism: Mechanism, state: np.ndarray, step: float, held: Collection[int] = ()) -> np.ndarray | None:
    """The nearest state without the slight overlaps that a straight step leaves on a curve; None if there is none."""
    for _ in range(MOST_CORRECTIONS):
        if mechanism.gaps(state, step).widths.min(initial=0.0) > -AT_REST:
            return state
        move = _yielding(mechanism, state, 0, 0.0, step, held)
        move *= step / max(step, abs(move).max())
        state = np.clip(state + move / mechanism.sizes, mechanism.low, mechanism.high)
    return None


def equilibrium(mechanism: Mechanism, state: np.ndarray, drive: int, friction: float) -> Equilibrium | None:
    """The forces that balance every link against a push on `drive`, with the least friction; None if there are none.

    Contacts only push, within their cones of friction. A hinge carries a moment only at a stop.
    """
    gaps = mechanism.gaps(state, TOUCH)
    count, joints = len(gaps.widths), np.eye(len(state))
    if not count:
        return None
    # A force in a cone is a sum of its two edges, each taken zero or more times.
    edges = [gaps.normals * (1 + side * friction * 1j) for side in (1, -1)]
    at_stop = [room * mechanism.sizes < TOUCH for room in (state - mechanism.low, mechanism.high - state)]
    for stopped in at_stop:
        stopped[drive] = False
    stops = np.vstack([joints[at_stop[0]], -joints[at_stop[1]]])
    effects = np.vstack([*(mechanism.efforts(state, gaps, edge) / mechanism.sizes for edge in edges), stops]).T
    rubbing = friction * np.hstack([np.eye(count), -np.eye(count), np.zeros((count, len(stops)))])
    terms = np.vstack([BALANCE_WEIGHT * effects, FRICTION_WEIGHT * rubbing, EVENNESS_WEIGHT * np.eye(effects.shape[1])])
    wanted = np.zeros(len(terms))
    wanted[drive] = BALANCE_WEIGHT / mechanism.sizes[drive]
    amounts = _least_squares(terms, wanted)
    if abs(effects @ amounts - wanted[: len(state)] / BALANCE_WEIGHT).max() > BALANCED:
        return None
    forces = amounts[:count] * edges[0] + amounts[count : 2 * count] * edges[1]
    at_stops = amounts[2 * count :] @ stops
    loaded = abs(forces) > NEGLIGIBLE
    return Equilibrium(state, gaps[loaded], forces[loaded], at_stops * (abs(at_stops) > NEGLIGIBLE) * mechanism.sizes)


def _yielding(
    mechanism: Mechanism, state: np.ndarray, drive: int, push: float, step: float, held: Collection[int]
) -> np.ndarray:
    """The movement nearest to the free one that, to first order, closes no gap past zero and passes no stop. In mm."""
    gaps, joints = mechanism.gaps(state, REACH * step), np.eye(len(state))
    pushes = _rubbing(mechanism, gaps, drive) if push else gaps.normals
    rates = np.vstack([mechanism.efforts(state, gaps, pushes) / mechanism.sizes, joints, -joints])
    rooms = [gaps.widths, (state - mechanism.low) * mechanism.sizes, (mechanism.high - state) * mechanism.sizes]
    room, free = np.concatenate(rooms), -push * joints[drive]
    rates[:, list(held)] = 0
    near = room < REACH * step
    ease = mechanism.drags**-0.5
    return np.asarray(free + ease * _shortest(rates[near] * ease, -room[near] - rates[near] @ free))


def _rubbing(mechanism: Mechanism, gaps: Gaps, drive: int) -> np.ndarray:
    """Which way each contact pushes. Friction turns it toward the drive, so discs that meet head on stay together."""
    friction = np.minimum(mechanism.frictions[gaps.first], mechanism.frictions[gaps.second]) * gaps.radii.all(axis=1)
    askew = np.angle((gaps.normals / mechanism.links[drive].direction) ** 2) / 2
    return np.asarray(gaps.normals * np.exp(-1j * np.clip(askew, -np.arctan(friction), np.arctan(friction))))


def _shortest(rows: np.ndarray, least: np.ndarray) -> np.ndarray:
    """The shortest x with rows @ x >= least, by way of non-negative least squares; zero if there is none."""
    if (scale := least.max(initial=0.0)) <= 0:
        return np.zeros(rows.shape[1])
    terms, wanted = np.vstack([rows.T, least / scale]), np.eye(rows.shape[1] + 1)[-1]
    left = terms @ _least_squares(terms, wanted) - wanted
    return -scale * left[:-1] / left[-1] if left[-1] < -FEASIBLE else np.zeros(rows.shape[1])


def _least_squares(terms: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    rounds_a_term = 100
    return np.asarray(nnls(terms, wanted, maxiter=rounds_a_term * terms.shape[1])[0])
