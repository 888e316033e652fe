"""The action of a lever escapement, found from contact between its outlines.

The wheel turns clockwise, and its *advance* counts that way. The lever's and the balance's angles count anticlockwise.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from mechwright.errors import MeasureError
from mechwright.mechanics.escapement_contact import Piece, free_turns, span_near

__all__ = ["beats", "draw_angle", "lever_path", "shake", "wheel_path"]

LEVER_STEP = 0.025
GREATEST_RECOIL = 0.2  # in one step of the lever; a pallet that needs more has butted on a tooth
IMPULSE_SLOPE = 0.5  # advance for a degree of the lever: under any impulse face's, over any locking face's
DROP_SLOPE = 4.0  # no face is so steep: the tooth has left it
TAKE_UP = 0.75  # turn of the lever after unlocking in which it overtakes the jewel
PROBE = 0.02  # the wheel is turned back this far to find the direction of a contact


@dataclass(frozen=True, eq=False)
class Beat:
    """The lever's passage from one banking to the other, and the advance at which the wheel rests on a pallet."""

    lever: np.ndarray
    advance: np.ndarray

    @cached_property
    def slopes(self) -> np.ndarray:
        return np.diff(self.advance) / abs(np.diff(self.lever))

    @property
    def unlocked(self) -> int:
        """The step at which the tooth leaves the locking face."""
        return int(np.argmax(self.slopes > IMPULSE_SLOPE))

    @property
    def let_off(self) -> int:
        """The step in which the tooth leaves the impulse face."""
        return int(self.slopes.argmax())

    @property
    def lock(self) -> float:
        return float(abs(self.lever[self.unlocked] - self.lever[0]))

    @property
    def lift(self) -> float:
        return float(abs(self.lever[self.let_off + 1] - self.lever[self.unlocked]))

    @property
    def drop(self) -> float:
        return float(np.diff(self.advance)[self.slopes > DROP_SLOPE].sum())

    @property
    def recoil(self) -> float:
        return float(self.advance[0] - self.advance.min())


def beats(wheel: Piece, pallets: Piece, bankings: tuple[float, float], count: int, start: float = 0.0) -> list[Beat]:
    """Rocks the lever `count` times, from the first banking, while the wheel presses on from the advance `start`."""
    angles = np.linspace(*bankings, math.ceil(abs(bankings[1] - bankings[0]) / LEVER_STEP) + 1)
    stations = [(angle, -free_turns(wheel, pallets, angle)[:, ::-1]) for angle in angles]
    found, advance = [], start
    for _ in range(count):
        advances = []
        for angle, spans in stations:
            if (span := span_near(spans, advance, GREATEST_RECOIL)) is None:
                raise MeasureError(f"a pallet jams on the escape wheel with the lever at {angle:.2f}°")
            if math.isinf(advance := span[1]):
                raise MeasureError(f"no pallet holds the escape wheel with the lever at {angle:.2f}°")
            advances.append(advance)
        found.append(Beat(np.array([angle for angle, _ in stations]), np.array(advances)))
        stations.reverse()
    return found


def draw_angle(wheel: Piece, pallets: Piece, beat: Beat) -> float:
    """At the beat's first banking, how far the tooth's thrust leans from the line to the lever's axis.

    It is positive where the thrust holds the lever to its banking.
    """
    gap = shapely.shortest_line(wheel.at(PROBE - beat.advance[0]), pallets.at(beat.lever[0]))
    tooth, pallet = shapely.get_coordinates(gap) @ (1, 1j)
    lean = np.angle((pallet - tooth) / (pallet - pallets.axis))
    return math.degrees(math.asin(math.sin(lean))) * math.copysign(1, beat.lever[0] - beat.lever[-1])


def lever_path(fork: Piece, jewel: Piece, balance: np.ndarray, banking: float, lock: float) -> np.ndarray:
    """The lever's angle at each of the balance's rising angles, from `banking` to the opposite one.

    The jewel pushes one wall of the slot until the wheel is unlocked. Then the wheel drives, and the other wall pushes
    the jewel.
    """
    angle, driven, path = banking, 0.0, []
    for balance_angle in balance:
        if (span := span_near(free_turns(fork, jewel, balance_angle), angle, TAKE_UP)) is None:
            raise MeasureError(f"the impulse jewel jams in the fork with the balance at {balance_angle:.1f}°")
        pushing, pushed = (min(max(end, -banking), banking) for end in span)
        driven = max(driven, min(1.0, (banking - lock - pushed) / TAKE_UP))
        angle = min(angle, pushed + driven * (pushing - pushed))
        path.append(angle)
    return np.array(path)


def wheel_path(beat: Beat, lever: np.ndarray, fall: float) -> np.ndarray:
    """The wheel's advance at each of these lever angles. In the drop it gains `fall` from one to the next."""
    travel, stations = abs(lever - beat.lever[0]), abs(beat.lever - beat.lever[0])
    path = np.interp(travel, stations, beat.advance)
    # The wheel waits until the pallet is clear, so that no point between two of the samples cuts its corner.
    leaves = int(np.argmax(beat.slopes > DROP_SLOPE))
    clear = int(np.searchsorted(travel, stations[beat.let_off + 1]))
    waiting = beat.advance[leaves] + fall * np.maximum(np.arange(len(lever)) - clear, 0)
    return np.where(travel > stations[leaves], np.minimum(path, waiting), path)


def shake(pairs: list[tuple[Piece, Piece]], balance: np.ndarray, banking: float) -> float:
    """The furthest that a knock can turn the lever from a banking, over these angles of the balance.

    Each pair is a piece of the lever and the piece of the balance that it meets. Angles at which the jewel has already
    moved the lever are left out.
    """
    worst = 0.0
    for angle in balance:
        spans = [span_near(free_turns(guard, roller, angle), banking, 0.0) for guard, roller in pairs]
        if all(spans):
            room = min(banking - span[0] if banking > 0 else span[1] - banking for span in spans if span)
            worst = max(worst, min(room, 2 * abs(banking)))
    return worst
