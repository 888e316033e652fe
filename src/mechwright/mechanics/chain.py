"""A roller chain around two sprockets: its length, and where every roller stands."""

import math
from dataclasses import dataclass

import numpy as np

from mechwright.errors import InputError
from mechwright.mechanics.sprocket import Sprocket

__all__ = ["ChainLoop", "link_count"]


def link_count(pitch: float, teeth: tuple[int, int], centre_distance: float) -> float:
    """The chain's length in pitches, by ISO 10823."""
    spread = (teeth[0] - teeth[1]) / math.tau
    return 2 * centre_distance / pitch + sum(teeth) / 2 + spread**2 * pitch / centre_distance


def centre_distance(pitch: float, teeth: tuple[int, int], links: int) -> float:
    """The inverse of `link_count`."""
    spread, free = (teeth[0] - teeth[1]) / math.tau, links - sum(teeth) / 2
    if free <= math.sqrt(8) * abs(spread):
        raise InputError(f"{links} links do not reach around sprockets of {teeth[0]} and {teeth[1]} teeth")
    return pitch / 4 * (free + math.sqrt(free**2 - 8 * spread**2))


@dataclass(frozen=True)
class ChainLoop:
    """A taut chain. `first` stands at the origin and `second` on −X, and they turn in the ratio of their teeth.

    The rollers on a sprocket form a polygon, so each run's length varies a little as they turn. The play of the
    run's pins takes that up: its rollers are spaced evenly.
    """

    first: Sprocket
    second: Sprocket
    links: int

    def __post_init__(self) -> None:
        if self.first.chain != self.second.chain:
            raise InputError("the two sprockets are for different chains")
        if self.links % 2:
            raise InputError(f"a chain of inner and outer links has an even count, not {self.links}")
        if self.centre_distance <= (self.first.tip_diameter + self.second.tip_diameter) / 2:
            raise InputError(f"with {self.links} links the sprockets run into each other")

    @classmethod
    def nearest(cls, first: Sprocket, second: Sprocket, distance: float) -> "ChainLoop":
        """For about this centre distance: the nearest count of links, raised by one if it is odd."""
        links = round(link_count(first.chain.pitch, (first.teeth, second.teeth), distance))
        return cls(first, second, links + links % 2)

    @property
    def centre_distance(self) -> float:
        return centre_distance(self.first.chain.pitch, (self.first.teeth, self.second.teeth), self.links)

    @property
    def ratio(self) -> float:
        """Turns of the second for one of the first."""
        return self.first.teeth / self.second.teeth

    def rollers(self, angle: float) -> np.ndarray:
        """Their centres as x + iy, anticlockwise, with the first sprocket turned by `angle` degrees.

        At zero, roller 0 lies on +X and the roller half way round on −X.
        """
        travel = angle * self.first.teeth / 360
        places = (np.arange(self.links) + travel + self.links / 2) % self.links - self.links / 2
        below = places < 0
        centres = np.empty(self.links, dtype=complex)
        centres[~below] = self._upper_half(places[~below], travel % 1)
        centres[below] = self._upper_half(-places[below], -travel % 1).conj()
        return centres

    def _upper_half(self, places: np.ndarray, phase: float) -> np.ndarray:
        """`places` count pitches along the chain from +X. Each is a whole number plus `phase`."""
        (first, second), half = (self.first, self.second), self.links / 2

        def on_first(place: np.ndarray | float) -> np.ndarray:
            return first.pitch_diameter / 2 * np.exp(1j * math.tau * place / first.teeth)

        def on_second(place: np.ndarray | float) -> np.ndarray:
            turned = np.exp(1j * math.tau * (place - half) / second.teeth)
            return -self.centre_distance - second.pitch_diameter / 2 * turned

        # The run joins the two rollers that stand furthest out across it. Each pass refines its direction.
        outward = math.acos((second.pitch_diameter - first.pitch_diameter) / (2 * self.centre_distance))
        for _ in range(3):
            leaves = round(outward / math.tau * first.teeth - phase) + phase
            arrives = round(half - (math.pi - outward) / math.tau * second.teeth - phase) + phase
            start, end = on_first(leaves), on_second(arrives)
            outward = float(np.angle((end - start) / 1j))
        run = start + (end - start) * (places - leaves) / (arrives - leaves)
        return np.select([places < leaves, places > arrives], [on_first(places), on_second(places)], run)
