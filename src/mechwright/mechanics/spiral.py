"""Flat coiled strips as plain numbers: a centre line in polar pieces, and the outline of the strip round it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mechwright.mechanics.outline import Arc, Vertex

ARC_ANGLE = 60.0  # degrees of a spiral that one three-point arc stands for
BEND_ARCS = 6  # the fewest arcs on a piece that bends away from the spiral
CHORDS = 32  # to an arc; even, so that the arc's middle is a point of the line


@dataclass(frozen=True)
class Piece:
    """A stretch of centre line: `angle` degrees long, ending at `radius` with `slope` in mm a turn.

    The radius is the cubic in the angle that joins the piece before with no kink. Where the slopes agree with the
    radii, that is an Archimedean spiral or a circle. `bend` asks for shorter arcs.
    """

    angle: float
    radius: float
    slope: float
    bend: bool = False


@dataclass(frozen=True, eq=False)
class CentreLine:
    """`points` and unit `tangents` as complex numbers x + iy, from the inner end outward, `CHORDS` to an arc.

    `joints` are the indices at which the pieces end.
    """

    points: np.ndarray
    tangents: np.ndarray
    joints: tuple[int, ...]

    @property
    def xy(self) -> np.ndarray:
        return np.column_stack([self.points.real, self.points.imag])

    @property
    def radii(self) -> np.ndarray:
        return np.abs(self.points)

    @property
    def angles(self) -> np.ndarray:
        """Polar angles in degrees, counted on through the turns."""
        return np.degrees(np.unwrap(np.angle(self.points)))

    @property
    def stations(self) -> np.ndarray:
        """The length of strip from the inner end to each point."""
        turning = np.angle(self.tangents[1:] / self.tangents[:-1])
        return np.concatenate([[0.0], np.cumsum(np.abs(np.diff(self.points)) / np.sinc(turning / math.tau))])

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @property
    def least_pitch(self) -> float:
        """The least distance from one coil's centre line to the next; infinite for under a turn."""
        angles, radii = np.abs(self.angles - self.angles[0]), self.radii
        covered = angles + 360 <= angles[-1]
        square = np.abs((self.tangents / self.points).imag) * radii  # the cosine of the coil's lean
        return float(((np.interp(angles + 360, angles, radii) - radii) * square)[covered].min(initial=math.inf))

    def mirrored(self) -> "CentreLine":
        return CentreLine(self.points.conj(), self.tangents.conj(), self.joints)

    def face(self, offset: float) -> np.ndarray:
        """The points `offset` mm outside the centre line, or inside if it is negative."""
        hand = np.sign((self.tangents[0] / self.points[0]).imag)
        return self.points - 1j * hand * offset * self.tangents


def centre_line(radius: float, slope: float, pieces: Sequence[Piece]) -> CentreLine:
    """Starts on +X at `radius`, rising `slope` mm a turn, and runs anticlockwise."""
    angles, radii, rises, joints = [0.0], [radius], [slope / math.tau], []
    for piece in pieces:
        arcs = max(math.ceil(piece.angle / ARC_ANGLE * (2 if piece.bend else 1) - 1e-9), BEND_ARCS * piece.bend)
        span = math.radians(piece.angle)
        if arcs:
            climb, first, last = piece.radius - radii[-1], rises[-1] * span, piece.slope / math.tau * span
            cubic = np.polynomial.Polynomial([radii[-1], first, 3 * climb - 2 * first - last, first + last - 2 * climb])
            along = np.linspace(0, 1, arcs * CHORDS + 1)[1:]
            angles += (angles[-1] + span * along).tolist()
            radii += cubic(along).tolist()
            rises += (cubic.deriv()(along) / span).tolist()
        joints.append(len(angles) - 1)
    outward = np.exp(1j * np.array(angles))
    tangents = (np.array(rises) + 1j * np.array(radii)) * outward
    return CentreLine(np.array(radii) * outward, tangents / np.abs(tangents), tuple(joints))


def arcs_through(points: np.ndarray) -> list[Vertex]:
    """A stretch of a `CentreLine.face`, in either direction: its first point, then each arc's middle and end."""
    picked = points[:: CHORDS // 2].tolist()
    return [picked[0], *map(Arc, picked[1::2], picked[2::2])]
