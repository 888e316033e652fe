"""A flat hairspring: its centre line at rest and as it breathes, and its stiffness."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechwright.errors import InputError
from mechwright.mechanics.outline import Outline
from mechwright.mechanics.spiral import CentreLine, Piece, arcs_through, centre_line

__all__ = ["Hairspring", "TerminalCurve", "stiffness"]

SETTLED = 1e-10  # mm and radians by which the inner end may miss its place
MOST_STEPS = 200


@dataclass(frozen=True)
class TerminalCurve:
    """After the last coil the strip bends `step` mm outward over `bend` degrees, then runs concentric for `angle`.

    It is held `held_at` degrees along the concentric part, where a regulator's pins stand, or else at its end.
    """

    step: float
    angle: float
    bend: float = 60.0
    held_at: float | None = None

    def __post_init__(self) -> None:
        if self.step < 0 or self.bend <= 0 or not 0 < self.angle <= 330:
            raise InputError("a terminal curve steps outward, over some angle, and runs concentric for up to 330°")
        if not 0 <= self.free_angle <= self.angle:
            raise InputError(f"the spring is held at {self.free_angle:.4g}°, off its terminal curve of {self.angle:g}°")

    @property
    def free_angle(self) -> float:
        return self.angle if self.held_at is None else self.held_at


@dataclass(frozen=True)
class Hairspring:
    """The inner end lies on +X, with its inner face at `inner_diameter`; the coils grow anticlockwise from there.

    `tab` is a leg for a collet's slot. It reaches that far radially in from the inner face, lies just behind the
    inner end (y from −thickness to 0, or mirrored if `clockwise`) and is not counted in the length.
    """

    thickness: float
    height: float
    pitch: float
    turns: float
    inner_diameter: float
    terminal: TerminalCurve | None = None
    tab: float = 0.0
    clockwise: bool = False

    def __post_init__(self) -> None:
        if min(self.thickness, self.height, self.turns, self.inner_diameter) <= 0:
            raise InputError("a hairspring's thickness, height, turns and inner diameter must be positive")
        if self.pitch <= self.thickness:
            raise InputError(f"pitch: {self.pitch:g} mm leaves no gap between coils {self.thickness:g} mm thick")
        if self.pitch > self.inner_diameter:
            raise InputError(f"pitch: {self.pitch:g} mm is more than the inner diameter of {self.inner_diameter:g} mm")
        if not 0 <= self.tab < self.inner_diameter / 2:
            raise InputError(f"a tab of {self.tab:g} mm does not fit inside Ø{self.inner_diameter:g}")

    @property
    def inner_radius(self) -> float:
        """Of the centre line, like the other radii."""
        return (self.inner_diameter + self.thickness) / 2

    @property
    def coil_radius(self) -> float:
        """Where the last coil ends."""
        return self.inner_radius + self.pitch * self.turns

    @property
    def outer_radius(self) -> float:
        """Of the terminal curve, if there is one."""
        return self.coil_radius + (self.terminal.step if self.terminal else 0.0)

    @cached_property
    def _rest(self) -> CentreLine:
        pieces = [Piece(360 * self.turns, self.coil_radius, self.pitch)]
        if end := self.terminal:
            pieces += [
                Piece(end.bend, self.outer_radius, 0, bend=True),
                Piece(end.free_angle, self.outer_radius, 0),
                Piece(end.angle - end.free_angle, self.outer_radius, 0),
            ]
        line = centre_line(self.inner_radius, self.pitch, pieces)
        return line.mirrored() if self.clockwise else line

    @property
    def held_index(self) -> int:
        """The first point of the centre line that stands still."""
        return self._rest.joints[-2 if self.terminal else -1]

    @property
    def length(self) -> float:
        return self._rest.length

    @property
    def active_length(self) -> float:
        """From the inner end to where it is held."""
        return float(self._rest.stations[self.held_index])

    def centre_line(self, angle: float = 0.0) -> CentreLine:
        """With the inner end turned anticlockwise by `angle`, and the held part standing still.

        The strip is an elastica clamped at both ends. Its curvature changes with the bending moment, a + b x + c y,
        which is why a flat spring breathes to one side. Each chord is only turned, so the length is kept.
        """
        rest, held = self._rest, self.held_index
        if not angle:
            return rest
        turn = math.radians(angle)
        chords = -np.diff(rest.points[: held + 1])[::-1]  # from the held point inward
        start, target = rest.points[held], rest.points[0] * cmath.exp(1j * turn)
        lengths, points = np.abs(chords), rest.points[held::-1]
        moment = np.array([turn / lengths.sum(), 0.0, 0.0])
        for _ in range(MOST_STEPS):
            middles = _middles(points)
            terms = np.column_stack([lengths, lengths * middles.real, lengths * middles.imag])
            modes = np.vstack([np.zeros(3), np.cumsum(terms, axis=0)])
            turned = chords * np.exp(1j * _middles(modes) @ moment)
            points = start + np.concatenate([[0], np.cumsum(turned)])
            miss, shifts = points[-1] - target, 1j * turned @ _middles(modes)
            error = np.array([miss.real, miss.imag, modes[-1] @ moment - turn])
            if np.abs(error).max() < SETTLED:
                tangents = rest.tangents[: held + 1] * np.exp(1j * modes @ moment)[::-1]
                return CentreLine(
                    np.concatenate([points[::-1], rest.points[held + 1 :]]),
                    np.concatenate([tangents, rest.tangents[held + 1 :]]),
                    rest.joints,
                )
            moment -= np.linalg.solve([shifts.real, shifts.imag, modes[-1]], error)
        raise InputError(f"a hairspring of {self.turns:g} turns cannot follow {angle:g}°; give it more turns")

    def coil_gap(self, angle: float = 0.0) -> float:
        """The least gap between neighbouring coils; negative if they cross."""
        return self.centre_line(angle).least_pitch - self.thickness

    def outline(self, angle: float = 0.0) -> Outline:
        line, half = self.centre_line(angle), self.thickness / 2
        if line.least_pitch <= self.thickness:
            raise InputError(f"the hairspring's coils touch at {angle:g}°; widen the pitch or give it more turns")
        outer, inner = line.face(half), line.face(-half)
        radial = cmath.exp(1j * math.radians(angle))
        outer[0], inner[0] = (self.inner_radius + half) * radial, (self.inner_radius - half) * radial
        outline = arcs_through(outer) + arcs_through(inner[::-1])
        if self.tab:
            tip, behind = inner[0] - self.tab * radial, (1j if self.clockwise else -1j) * self.thickness * radial
            outline += [tip, tip + behind, inner[0] + behind, outer[0] + behind]
        return outline


def stiffness(modulus: float, height: float, thickness: float, length: float) -> float:
    """Of any flat spiral, in N·mm a radian."""
    return modulus * height * thickness**3 / (12 * length)


def _middles(values: np.ndarray) -> np.ndarray:
    return (values[1:] + values[:-1]) / 2
