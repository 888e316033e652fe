"""A pin on which one part swings against another."""

import cadquery as cq

from mechwright import strength
from mechwright.elements.connections.axial import AxialConnection
from mechwright.elements.connections.round_fits import LINE_TO_LINE, SLIDING_FRICTION
from mechwright.elements.connections.site import (
    CLOSED,
    Site,
    as_friction,
    overlap,
    positive,
    require_closed,
    run_out,
)
from mechwright.elements.shapes import revolved
from mechwright.errors import MeasureError
from mechwright.mechanics.plane import Span
from mechwright.model.connection import TOUCHING, Load, Way, as_direction, as_vector, in_words, travel
from mechwright.model.design import Design
from mechwright.model.linking import Link
from mechwright.model.motion import Joint, Pose
from mechwright.model.node import Instance
from mechwright.model.part import Fit, Part, Process
from mechwright.model.placement import Vector, X, Z, at, matrix_of, pointing, turned
from mechwright.model.results import Quantity, Worksheet, figure, measured
from mechwright.runtime.cache import cached
from mechwright.standards.fits import middle_size, play
from mechwright.standards.materials import material

PIN_STEEL = "C45"
PIN = "h6"  # ISO 286, for the whole shank
PRESSED = "S7"  # the bore of the first part
END_FLOAT = 0.2  # mm
# In diameters of the pin
HEAD_DIAMETER = 1.5
HEAD_HEIGHT = 0.3
CHAMFER = 0.06
EYE = 1.4  # there is material all round this circle in both parts
LEAST_SEAT = 0.8
GREATEST_SEAT = 2.0


@cached
def pivot_pin(diameter: float, length: float) -> Part:
    """A headed pin. The head's underside is at z = 0, and the shank runs down."""
    radius = diameter / 2
    head = HEAD_DIAMETER * diameter / 2
    top = HEAD_HEIGHT * diameter
    chamfer = CHAMFER * diameter
    tip = [(0, -length), (radius - chamfer, -length), (radius, chamfer - length)]
    solid = revolved([*tip, (radius, 0), (head, 0), (head, top - chamfer), (head - chamfer, top), (0, top)])
    name, fits = f"pivot-pin-{diameter:g}x{length:g}", (Fit("shank", diameter, PIN),)
    return Part(name, solid, material(PIN_STEEL), Process.TURNED, fits=fits)


class Pivot(AxialConnection):
    """Hangs `b` on `a` by a pin along `axis`, and places it so that the points `on_a` and `on_b` meet.

    Each point is in its part's own frame, on the face that looks at the other part. A `joint` is the angle of `b` from
    how it was added; without one, the loop that it is in sets that. Of two ways to close a loop, the nearer to
    how the parts were added is taken. What is fastened to `b`, or lies in a group with it, moves with it.

    Both parts are drilled. A headed pin is pressed into `a`, and `b` runs under its head in a bore of `tolerance`.
    With `diameter=None` there is no pin and no hole: it only places, for a pivot that is joined in another way.
    It is rated for the pin's shear and bending and the pressure on it, and gives its friction.
    """

    kind = "pivot"
    passes = frozenset({Way.SHEAR, Way.BENDING})
    rigid = False

    def __init__(
        self,
        a: Instance,
        on_a: Vector,
        b: Instance,
        on_b: Vector,
        diameter: float | None,
        *,
        axis: Vector = Z,
        joint: Joint | str | None = None,
        tolerance: str = "F8",
        friction: Quantity | float = SLIDING_FRICTION,
    ) -> None:
        self.a = a
        self.on_a = as_vector(on_a, "on_a")
        self.b = b
        self.on_b = as_vector(on_b, "on_b")
        self.diameter = 0.0 if diameter is None else positive(diameter, "a pivot's diameter")
        self.axis, self.joint = as_direction(axis, "a pivot's axis"), joint
        self.tolerance, self.friction = tolerance, as_friction(friction)
        self.rated = self.touches = bool(self.diameter)

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.a, self.b

    def make(self) -> None:
        self.axis_frame = self._frame_in(self.a, self.on_a)
        if self.diameter:
            self._make_pin()
        joint = self.joint_name(self.joint)
        self.group.own(Link(self.group, self.a, self.on_a, self.b, self.on_b, self.axis, False, joint))

    def _frame_in(self, part: Instance, point: Vector) -> cq.Location:
        return pointing(point, tuple(matrix_of(self.located(part).inverse)[:3, :3] @ self.axis))

    def _make_pin(self) -> None:
        diameter, eye_frame = self.diameter, self._frame_in(self.b, self.on_b)
        if (least := play(diameter, f"{self.tolerance}/{PIN}")[1]) < 0:
            raise MeasureError(f"a bore of {self.tolerance} can bind on the {PIN} pin, by up to {-least:g} µm")
        if not Site(self.a, self.axis_frame).faces(EYE * diameter, 0, -1):  # `b` lies on the lower side
            self.axis_frame = self.axis_frame * turned(X, 180)
            eye_frame = eye_frame * turned(X, 180)
        seat, eye = Site(self.a, self.axis_frame), Site(self.b, eye_frame)
        thickness, height = -self._wall(seat, -1, "on_a")[0], self._wall(eye, 1, "on_b")[1]
        if thickness < LEAST_SEAT * diameter - TOUCHING:
            raise MeasureError(
                f"{seat.path} is {figure(thickness, 'mm')} thick there, and the pin needs "
                f"{figure(LEAST_SEAT * diameter, 'mm')} to be pressed into"
            )
        depth = min(thickness, GREATEST_SEAT * diameter)
        bore = middle_size(diameter, self.tolerance)
        floor = -thickness if thickness < depth + diameter else -depth - diameter / 4
        self._drill(seat, diameter, (floor, 0), PRESSED)
        self._drill(eye, max(bore, diameter + 2 * self.profile.clearance), (0, height), self.tolerance)
        self.end_float = max(END_FLOAT, self.profile.clearance)
        pin = pivot_pin(diameter, round(depth + height + self.end_float, 3))
        self.pin = self.place(pin, self.in_group(at(z=height + self.end_float)), self.a)

    def _wall(self, site: Site, side: int, point: str) -> Span:
        """The material round the pin that starts at the point, and goes on to `side` of it."""
        circle = EYE * self.diameter
        if site.faces(circle, 0, side) < 6:
            raise MeasureError(
                f"{point} must lie on the face of {site.path} that looks at the other part, with material all round "
                f"a Ø{self.diameter:g} pin"
            )
        return next(span for span in site.material(circle) if abs(span[0 if side > 0 else 1]) <= TOUCHING)

    def _drill(self, site: Site, diameter: float, z: Span, tolerance: str) -> None:
        there = [each for each in site.cylinders(hole=True) if overlap(each.extent, z)]
        if not any(each.diameter > diameter - LINE_TO_LINE for each in there):
            site.drill(self, diameter, run_out(z, diameter))
        site.tolerate(self, "pivot bore", self.diameter, tolerance, sum(z) / 2)

    def _bores(self, design: Design, pose: Pose) -> tuple[float, list[Span]]:
        """The pin's diameter, and where it lies in `a` and in `b`, in heights from its head."""
        pin, spans = design.instance(self.pin), []
        shanks = [each for each in Site(pin, at()).cylinders(hole=False) if each.extent[0] < -TOUCHING]
        if not shanks:
            raise MeasureError(f"{pin.path} has no shank")
        shank = min(shanks, key=lambda each: each.diameter)
        if shank.wrap < CLOSED or Site(pin, at()).faces((1 + HEAD_DIAMETER) / 2 * self.diameter, 0, 1) < 3:
            raise MeasureError(f"{pin.path} lacks its head, or part of its shank")
        greatest = 0.0, max(play(self.diameter, f"{self.tolerance}/{PIN}")[0] / 1000, 3 * design.profile.clearance)
        for part, slack in zip(map(design.instance, self.parts), greatest, strict=True):
            holes = Site(part, pin.seen_from(part, pose)).cylinders(hole=True)
            close = [each for each in holes if each.diameter - shank.diameter < slack + LINE_TO_LINE]
            lands = [z for each in close for other in shanks if (z := overlap(each.extent, other.extent))]
            if not lands:
                raise MeasureError(f"{pin.path} fits no bore of {part.path} {in_words(design, pose)}")
            for bore in close:
                require_closed(bore, part.path)
            spans.append(max(lands, key=lambda z: z[1] - z[0]))
        return shank.diameter, spans

    def inspect(self, design: Design) -> None:
        if not self.diameter or design.adapted:
            return  # with no pin there is nothing to measure; skimmed faces are measured by `print.clearance`
        pin = design.instance(self.pin)
        for part, z in zip(map(design.instance, self.parts), self._bores(design, design.rest)[1], strict=True):
            if not Site(part, pin.seen_from(part, design.rest)).surrounds(EYE * self.diameter, z):
                raise MeasureError(f"{part.path} has too thin a wall round {pin.path}")
        for pose in travel(design, self.a, self.b):
            _, (seat, _) = self._bores(design, pose)
            if seat[1] - seat[0] < (LEAST_SEAT - CHAMFER) * self.diameter - TOUCHING:
                raise MeasureError(f"only {figure(seat[1] - seat[0], 'mm')} of {self.pin.path} lie in {self.a.path}")

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        """The pin is a cantilever, and a moment tips the eye on it."""
        diameter, (seat, eye) = self._bores(design, design.rest)
        width, name = measured(eye[1] - eye[0], "mm"), f"the pin of {self.b.name}"
        title = f"Side load on {name}, with its moment as an equal one"
        force = sheet.formula(f"{id}.force", title, "N", "F + 6 M / b", F=load["shear"], M=load["bending"], b=width)
        strength.pin(
            sheet,
            id,
            name,
            design.part(self.pin),
            map(design.part, self.parts),
            force,
            measured(diameter, "mm"),
            measured(min(width.value, seat[1] - seat[0]), "mm"),
            lever=measured(sum(eye) / 2 - seat[1], "mm"),
            pressure_safety=strength.GREASED_SLIDING,
            remedy=remedy or "Use a thicker pin, or lower the load.",
        )
        title, size = f"Friction torque on {name}", measured(diameter, "mm")
        sheet.formula(f"{id}.friction", title, "N·mm", "μ F d / 2", μ=self.friction, F=force, d=size)
