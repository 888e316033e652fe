"""Arranges footprints on as few build plates as it can find: the largest first, each in the snuggest free rectangle."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

SPACING = 5.0  # mm between parts, and to the plate's edge: room for a brim or a skirt


@dataclass(frozen=True)
class Spot:
    """Where the middle of the footprint with this index lies, and whether it is turned by a quarter."""

    index: int
    x: float
    y: float
    turned: bool


class _Rectangle(NamedTuple):
    left: float
    front: float
    right: float
    back: float

    def holds(self, other: "_Rectangle") -> bool:
        return (
            self.left <= other.left and self.front <= other.front and self.right >= other.right
        ) and self.back >= other.back

    def without(self, other: "_Rectangle") -> list["_Rectangle"]:
        """The largest rectangles that remain. They overlap each other."""
        if other.left >= self.right or other.right <= self.left or other.front >= self.back or other.back <= self.front:
            return [self]
        sides = (
            self._replace(right=other.left),
            self._replace(left=other.right),
            self._replace(back=other.front),
            self._replace(front=other.back),
        )
        return [side for side in sides if side.left < side.right and side.front < side.back]


class _Plate:
    """Each footprint takes its spacing to its right and behind it."""

    def __init__(self, width: float, depth: float) -> None:
        self.width, self.depth = width, depth
        self.free = [_Rectangle(SPACING, SPACING, width, depth)]
        self.spots: list[Spot] = []
        self.right = self.back = 0.0

    def take(self, index: int, width: float, depth: float) -> bool:
        choices = [
            (spare, room.front, room.left, turned, x, y)
            for room in self.free
            for turned, x, y in ((False, width, depth), (True, depth, width))
            if (spare := round(min(room.right - room.left - x, room.back - room.front - y) - SPACING, 3)) >= 0
        ]
        if not choices:
            return False
        _, front, left, turned, x, y = min(choices)
        taken = _Rectangle(left, front, left + x + SPACING, front + y + SPACING)
        rooms = list(dict.fromkeys(rest for room in self.free for rest in room.without(taken)))
        self.free = [room for room in rooms if not any(other != room and other.holds(room) for other in rooms)]
        self.spots.append(Spot(index, left + x / 2, front + y / 2, turned))
        self.right, self.back = max(self.right, taken.right), max(self.back, taken.back)
        return True

    def centred(self) -> list[Spot]:
        x, y = (self.width - self.right) / 2, (self.depth - self.back) / 2
        return [replace(spot, x=spot.x + x, y=spot.y + y) for spot in self.spots]


def arrange(footprints: Sequence[tuple[float, float]], width: float, depth: float) -> list[list[Spot]]:
    """The spots on each plate. A footprint that leaves no margin, or does not fit at all, gets a plate to itself."""
    plates: list[_Plate] = []
    alone = []
    for index, (x, y) in sorted(enumerate(footprints), key=lambda each: -round(each[1][0] * each[1][1], 3)):
        if any(plate.take(index, x, y) for plate in plates):
            continue
        if (plate := _Plate(width, depth)).take(index, x, y):
            plates.append(plate)
        else:
            alone.append([Spot(index, width / 2, depth / 2, False)])
    return [*(plate.centred() for plate in plates), *alone]
