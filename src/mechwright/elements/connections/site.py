"""A part as a connection meets it: seen along the connection's axis, to be measured and cut there."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import cadquery as cq
import numpy as np

from mechwright.elements.shapes import Span, cut, rod, tube
from mechwright.elements.sheet import with_holes
from mechwright.errors import InputError, MeasureError
from mechwright.measure.diameters import Cylinder, cylinders
from mechwright.measure.probe import Probe, probe
from mechwright.model.connection import TOUCHING, Connection, Machining
from mechwright.model.node import Instance
from mechwright.model.part import Fit, Part
from mechwright.model.placement import at, location_of, matrix_of
from mechwright.model.results import Quantity, assumed

RAY_ANGLES = tuple(math.radians(17 + 60 * step) for step in range(6))  # clear of the seams on the X and Y axes
OVERRUN = 0.02  # of its diameter: how far a tool runs out into the open
SAME_SIZE = 0.02  # of a diameter: a feature drawn with its play is still the one that is meant
KEY_DIGITS = 5
TOOL_DIGITS = 10
TURN_DIGITS = 13
CLOSED = 0.999  # of a turn: a bore that covers this much can carry hoop stress


@dataclass(frozen=True)
class Cut:
    """What a tool takes from a part, in the part's frame. `hole` is its middle and diameter, if it is a plain hole."""

    key: Hashable
    tool: cq.Solid = field(compare=False)
    hole: tuple[cq.Location, float] | None = field(default=None, compare=False)


class Site:
    """One placed part, and the connection's `frame` in that part's own. Heights are along the frame's Z."""

    def __init__(self, instance: Instance, frame: cq.Location) -> None:
        self.instance = instance
        self.part = instance.part
        self.path = instance.path
        self.frame = frame
        self._matrix = matrix_of(frame)

    @cached_property
    def _probe(self) -> Probe:
        return probe(self.part.solid)

    def line(self, x: float = 0.0, y: float = 0.0) -> list[Span]:
        """Where there is material on the line through (x, y), lowest first."""
        return self._probe.material((self._matrix @ (x, y, 0, 1))[:3], self._matrix[:3, 2])

    def ring(self, diameter: float) -> list[list[Span]]:
        """As `line`, for each of six lines round a circle."""
        return [self.line(diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)) for angle in RAY_ANGLES]

    def material(self, *diameters: float) -> list[Span]:
        """Where there is material anywhere on these circles."""
        return merged(span for diameter in diameters for line in self.ring(diameter) for span in line)

    def surrounds(self, diameter: float, z: Span) -> bool:
        """Whether there is material all round the circle, for most of the way between two heights."""
        return all(length_within(line, z) > (z[1] - z[0]) / 2 for line in self.ring(diameter))

    def faces(self, diameter: float, z: float, side: int, gap: float = 0.0) -> int:
        """On how many of the six lines the material starts within `gap` of this height, and goes on to `side` of it."""
        points = (self._matrix @ (diameter / 2 * math.cos(a), diameter / 2 * math.sin(a), z, 1) for a in RAY_ANGLES)
        onward = side * self._matrix[:3, 2]
        return sum(self._probe.enters(point[:3], onward, (-TOUCHING, gap + TOUCHING)) for point in points)

    def radial_walls(self, z: float) -> list[Span]:
        """From which radius to which the material nearest the axis reaches, in each of six directions at a height."""
        walls = []
        for angle in RAY_ANGLES:
            outward = self._matrix[:3, :2] @ (math.cos(angle), math.sin(angle))
            spans = self._probe.material((self._matrix @ (0, 0, z, 1))[:3], outward)
            walls += [both for span in spans if (both := overlap(span, (0, math.inf)))][:1]
        return walls

    def cylinders(self, *, hole: bool, off_axis: float = TOUCHING) -> list[Cylinder]:
        """The bores or the journals on the axis, with their extents as heights."""
        _, _, axis, origin = self._matrix[:3].T
        height = float(origin @ axis)
        return [
            replace(each, extent=(each.extent[0] - height, each.extent[1] - height))
            for each in cylinders(self.part.solid, axis.round(12) + 0.0)
            if each.hole == hole and np.linalg.norm(each.point + height * axis - origin) <= off_axis
        ]

    def drill(self, connection: Connection, diameter: float, z: Span, core: float = 0.0) -> None:
        """Orders a round hole between two heights, or with a `core` the ring outside of that."""
        low, high = z
        length = round(high - low, TOOL_DIGITS)
        tool = tube(diameter, core, length) if core else rod(diameter, length)
        ends = sorted(tuple((self._matrix @ (0, 0, end, 1)).round(KEY_DIGITS) + 0.0) for end in z)
        key = round(diameter, KEY_DIGITS), round(core, KEY_DIGITS), *ends
        hole = None if core else (_settled(self.frame * at(z=(low + high) / 2)), diameter)
        self._order(connection, Cut(key, tool.moved(_settled(self.frame * at(z=low))), hole), f"Ø{core or diameter:g}")

    def mill(self, connection: Connection, tool: cq.Solid, what: str) -> None:
        """Orders any cut. The tool is in the connection's frame."""
        placed = tool.moved(_settled(self.frame))
        corners = sorted(tuple(np.round(corner.toTuple(), KEY_DIGITS) + 0.0) for corner in placed.Vertices())
        self._order(connection, Cut(tuple(corners), placed), what)

    def tolerate(self, connection: Connection, feature: str, size: float, tolerance: str, z: float | None) -> None:
        """Puts a fit on the part's drawing. `z` is a height within the feature, if it is a round one."""
        if self.part.bought or any((each.size, each.tolerance) == (size, tolerance) for each in self.part.fits):
            return
        height = None if z is None else round(float((self._matrix @ (0, 0, z, 1))[2]), KEY_DIGITS)
        upright = abs(self._matrix[2, 2]) > 1 - 1e-9
        fit = Fit(feature, size, tolerance, height if upright else None)
        connection.group.own(Machining(self.instance, (fit,), finished))

    def _order(self, connection: Connection, feature: Cut, what: str) -> None:
        if self.part.bought:
            raise MeasureError(f"{self.path} needs a cut for {what}, but is a bought part, to be used as it comes")
        connection.group.own(Machining(self.instance, (feature,), finished))


def _settled(place: cq.Location) -> cq.Location:
    """As one move, without the rounding errors of the way through the tree, so that equal cuts give equal bytes."""
    matrix = matrix_of(place)[:3]
    return location_of(np.column_stack([matrix[:, :3].round(TURN_DIGITS), matrix[:, 3].round(TOOL_DIGITS)]) + 0.0)


def finished(part: Part, features: Sequence[Cut | Fit]) -> Part:
    """The part with all its cuts, made in one boolean, and its fits. A sheet part gets its holes in the flat blank."""
    cuts = [feature for feature in features if isinstance(feature, Cut)]
    part = replace(part, fits=(*part.fits, *(feature for feature in features if isinstance(feature, Fit))))
    try:
        if cuts and part.sheet:
            if not all(each.hole for each in cuts):
                raise InputError("a sheet part takes only plain holes")
            return with_holes(part, [each.hole for each in cuts if each.hole])
        return replace(part, solid=cut(part.solid, *(each.tool for each in cuts))) if cuts else part
    except InputError as error:
        raise InputError(f"the part '{part.name}' cannot be cut for its connections: {error}") from None


def merged(spans: Iterable[Span]) -> list[Span]:
    """Spans that meet or overlap as one, lowest first."""
    whole: list[Span] = []
    for low, high in sorted(spans):
        if whole and low <= whole[-1][1] + TOUCHING:
            whole[-1] = whole[-1][0], max(whole[-1][1], high)
        else:
            whole.append((low, high))
    return whole


def overlap(a: Span, b: Span) -> Span | None:
    low, high = max(a[0], b[0]), min(a[1], b[1])
    return (low, high) if high - low > TOUCHING else None


def length_within(spans: Iterable[Span], limits: Span) -> float:
    return sum(both[1] - both[0] for span in spans if (both := overlap(span, limits)))


def reaching_into(spans: Iterable[Span], limits: Span) -> list[Span]:
    """The whole of each span that has some length within the limits."""
    return [span for span in spans if overlap(span, limits)]


def run_out(span: Span, diameter: float) -> Span:
    """The span of a tool that goes right through."""
    return span[0] - OVERRUN * diameter, span[1] + OVERRUN * diameter


def of_size(found: Iterable[Cylinder], diameter: float, opened: float = 0.0) -> list[Cylinder]:
    """`opened` is how much a printer's gaps may have changed them."""
    return [each for each in found if abs(each.diameter - diameter) <= SAME_SIZE * diameter + opened]


def require_closed(bore: Cylinder, path: str) -> None:
    """Raises `MeasureError` if a bore is slit or cut open."""
    if bore.wrap < CLOSED:
        raise MeasureError(f"the Ø{bore.diameter:.4g} bore of {path} is open over {360 * (1 - bore.wrap):.3g}°")


def bearing_width(*faces: Cylinder) -> float:
    """The projected width of a journal and its bore, for a load toward the middle of what is missing of them."""
    missing = math.pi * (1 - min(1.0, *(each.wrap for each in faces)))
    return min(each.diameter for each in faces) * (1 - math.sin(min(missing, math.pi / 2)))


def not_negative(value: float, what: str) -> float:
    """As `positive`, but it may be zero."""
    return 0.0 if isinstance(value, int | float) and value == 0 else positive(value, what)


def as_friction(given: Quantity | float) -> Quantity:
    """A coefficient of friction, from a number or a quantity."""
    value = given.value if isinstance(given, Quantity) else given
    if not (isinstance(value, int | float) and 0 < value <= 2):
        raise InputError(f"a coefficient of friction is a number over 0 and up to 2, not {value!r}")
    return given if isinstance(given, Quantity) else assumed(value, "", "given for this connection")


def positive(value: float, what: str) -> float:
    """The value, or an `InputError` if it is no positive number."""
    if not (isinstance(value, int | float | np.number) and 0 < value < math.inf):
        raise InputError(f"{what} must be a positive number, not {value!r}")
    return float(value)
