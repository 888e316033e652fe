"""A slider on a straight guide of any section."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.connections.round_fits import LEAST_OVERLAP, SLIDING_FRICTION
from mechwright.elements.connections.site import Site, as_friction, positive
from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.diameters import cylinders
from mechwright.measure.section import section
from mechwright.model.connection import Connection, Load, Way, as_direction, as_vector, in_words, travel
from mechwright.model.design import Design
from mechwright.model.linking import Link
from mechwright.model.motion import Joint, Pose, Sweep
from mechwright.model.node import Instance
from mechwright.model.placement import Vector, X, along, at, matrix_of, pointing, turned
from mechwright.model.results import Quantity, Worksheet, measured
from mechwright.standards.fits import mates, play

USUAL_PLAY = 0.1  # mm
NUDGE = 1.5  # times the play
TRIAL_TWIST = 5.0  # degrees
SAME_WIDTH = 1e-3  # mm


class SlidingFit(Connection):
    """A placed `slider` that runs along a `guide` in `direction`, which is in the slider's own frame.

    `play` is the whole of it, from side to side. A `fit` such as "H9/d9" on the guide's `width` gives the play instead.
    With `cut`, the guide's section and that play are taken out of the slider. It holds if a push across the guide meets
    it, in four directions or in those of `held`, and if the slider keeps half its length on the guide. Both hold at
    every pose, or at those of `over`. It is rated for pressure, and gives its friction.
    """

    kind = "sliding fit"
    passes = frozenset({Way.SHEAR, Way.BENDING, Way.TORQUE})
    rigid = False

    def __init__(
        self,
        slider: Instance,
        guide: Instance,
        direction: Vector = X,
        *,
        play: float = USUAL_PLAY,
        fit: str = "",
        width: float | None = None,
        cut: bool = False,
        held: Sequence[Vector] = (),
        over: Sweep | None = None,
        friction: Quantity | float = SLIDING_FRICTION,
    ) -> None:
        self.slider = slider
        self.guide = guide
        self.direction = as_direction(direction, "the direction of a slide")
        self.play = positive(play, "the play of a slide")
        self.fit = fit
        self.width = width
        self.cut = cut
        self.over = over
        self.friction = as_friction(friction)
        self.held = [as_direction(each, "a direction in which a slider is held") for each in held]

    @property
    def parts(self) -> tuple[Instance, ...]:
        return self.slider, self.guide

    def frame(self, design: Design | None = None) -> cq.Location:
        across = np.eye(3)[np.abs(self.direction).argmin()]
        across -= np.multiply(self.direction, across @ self.direction)
        return pointing(tuple(bounds(self.slider.part.solid).centre), self.direction, tuple(across))

    def guide_in_slider(self) -> cq.Location:
        """Where the guide stands in the slider's frame while they are joined."""
        return self.located(self.guide, self.slider)

    def make(self) -> None:
        self.axis_frame = self.frame()
        slider = Site(self.slider, self.axis_frame)
        guide = Site(self.guide, self.guide_in_slider().inverse * self.axis_frame)
        if self.fit:
            self._apply_fit(slider, guide)
        self.play = max(self.play, 2 * self.profile.clearance)
        if self.cut:
            self._cut_way(slider, guide)
        x, y = matrix_of(self.axis_frame)[:3, :2].T
        self.held = self.held or [tuple(way) for way in (x, -x, y, -y)]
        nudges = [along(way, NUDGE * self.play) for way in self.held]
        self.group.engagement(self.title, self.slider, self.guide, self.play, nudges, over=self.over)

    def _apply_fit(self, slider: Site, guide: Site) -> None:
        width = positive(self.width or 0, "the width that has the fit")
        greatest, least = (microns / 1000 for microns in play(width, self.fit))
        if least < 0:
            raise MeasureError(f"{self.fit} can bind, by up to {-1000 * least:g} µm; choose a fit such as H9/d9")
        corners = np.array([corner.toTuple()[:2] for face in self._section(guide) for corner in face.Vertices()])
        widths = [np.abs(np.subtract.outer(own, own)) for own in corners.T]
        rounds = [each.diameter for each in guide.cylinders(hole=False, off_axis=np.inf)]
        if not any((np.abs(np.asarray(each) - width) < SAME_WIDTH).any() for each in (*widths, rounds)):
            raise MeasureError(f"{guide.path} is nowhere {width:g} mm wide across the slide")
        self.play = (greatest + least) / 2
        for site, tolerance in zip((slider, guide), mates(self.fit), strict=True):
            site.tolerate(self, "guide's width", width, tolerance, None)

    def _section(self, guide: Site) -> list[cq.Face]:
        """The guide's, at the slider's middle and in the axis' frame."""
        solid = guide.part.solid.moved(guide.frame.inverse)
        if not bounds(solid).low[2] < 0 < bounds(solid).high[2]:
            raise MeasureError(f"the middle of {self.slider.path} lies beyond the end of {guide.path}")
        return list(section(solid, cq.Plane.XY()).faces)

    def _cut_way(self, slider: Site, guide: Site) -> None:
        body = slider.part.solid.moved(slider.frame.inverse)
        length = float(bounds(body).size[2]) + 2
        for face in self._section(guide):
            outside = face.outerWire().offset2D(self.play / 2, "intersection")[0]
            insides = [wire for hole in face.innerWires() for wire in hole.offset2D(-self.play / 2, "intersection")]
            way = cq.Solid.extrudeLinear(cq.Face.makeFromWires(outside, insides), cq.Vector(0, 0, length))
            slider.mill(self, way.moved(at(z=-length / 2)), "its guide")

    def _areas(self, design: Design, pose: Pose) -> list[float]:
        """The slider's area on the guide, for each direction in which it is held."""
        slider, guide = design.instance(self.slider), design.instance(self.guide)
        solids = (slider.part.solid, guide.part.solid.moved(guide.seen_from(slider, pose)))
        areas = []
        for way in self.held:
            fault = f"{slider.path} has no face on {guide.path} toward {_words(way)} {in_words(design, pose)}"
            areas.append(strength.bearing_area(design, *solids, 1.01 * self.play, way, fault=fault).value)
        return areas

    def _ends(self, design: Design) -> list[Pose]:
        """The poses at which the slider is furthest along the guide, either way."""
        slider, guide = design.instance(self.slider), design.instance(self.guide)
        poses = list(travel(design, slider, guide, self.over, finely=True))
        places = [matrix_of(guide.seen_from(slider, pose))[:3, 3] @ self.direction for pose in poses]
        return [poses[0], poses[int(np.argmin(places))], poses[int(np.argmax(places))]]

    def inspect(self, design: Design) -> None:
        if design.adapted:
            return  # its faces are skimmed for a printer; its engagement and `print.clearance` measure them
        poses = self._ends(design)
        areas = [sum(self._areas(design, pose)) for pose in poses]
        if (share := min(areas) / max(areas)) < LEAST_OVERLAP:
            where = in_words(design, poses[int(np.argmin(areas))])
            raise MeasureError(f"only {share:.0%} of {self.slider.path} stays on its guide {where}")

    def _spins(self, slider: Instance, guide: Instance, pose: Pose) -> bool:
        """Whether the slider can be turned about a round bar of the guide, and meet nothing."""
        bar = guide.part.solid.moved(guide.seen_from(slider, pose))
        for each in cylinders(bar, self.direction):
            twisted = slider.part.solid.moved(turned(self.direction, TRIAL_TWIST, tuple(each.point)))
            if not twisted.copy().intersect(bar.copy()).Solids():
                return True
        return False

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        least = min(self._ends(design), key=lambda pose: sum(self._areas(design, pose)))
        slider, guide = design.instance(self.slider), design.instance(self.guide)
        if load["torque"].value and self._spins(slider, guide, least):
            raise MeasureError(f"the {self.title} passes no torque: {slider.path} can turn about its round guide")
        back = self.axis_frame.inverse
        boxes = [
            bounds(solid.moved(back))
            for solid in (slider.part.solid, guide.part.solid.moved(guide.seen_from(slider, least)))
        ]
        shared = np.minimum(boxes[0].high, boxes[1].high) - np.maximum(boxes[0].low, boxes[1].low)
        length, width = measured(shared[2], "mm"), measured(max(shared[:2]), "mm")
        title = f"Moment on the slide of {slider.name}, with its torque as an equal one"
        formula = "M + T L / b"
        moment = sheet.formula(
            f"{id}.moment", title, "N·mm", formula, M=load["bending"], T=load["torque"], L=length, b=width
        )
        strength.pressure(
            sheet,
            f"{id}.pressure",
            f"Pressure of {slider.name} on {guide.name}",
            [slider.part, guide.part],
            load["shear"],
            measured(min(self._areas(design, least)), "mm²"),
            moment=moment,
            length=length,
            safety=strength.GREASED_SLIDING,
            remedy=remedy or "Lengthen the slider, or lower the load.",
        )
        title, formula = f"Friction of {slider.name}", "μ (F + 3 M / L)"
        sheet.formula(f"{id}.friction", title, "N", formula, μ=self.friction, F=load["shear"], M=moment, L=length)


class Slide(SlidingFit):
    """A `SlidingFit` that also places the slider and cuts its way: `on_slider` runs on the line through `on_guide`.

    Each point is in its part's own frame, and here `direction` is in the group's. The slider keeps the attitude that
    it was added in. A `joint` is its distance from `on_guide`; without one, the loop that it is in sets that.
    """

    kind = "slide"

    def __init__(
        self,
        guide: Instance,
        on_guide: Vector,
        slider: Instance,
        on_slider: Vector,
        direction: Vector = X,
        *,
        joint: Joint | str | None = None,
        play: float = USUAL_PLAY,
        fit: str = "",
        width: float | None = None,
        held: Sequence[Vector] = (),
        friction: Quantity | float = SLIDING_FRICTION,
    ) -> None:
        super().__init__(slider, guide, direction, play=play, fit=fit, width=width, held=held, friction=friction)
        self.on_guide = as_vector(on_guide, "on_guide")
        self.on_slider = as_vector(on_slider, "on_slider")
        self.joint = joint

    def guide_in_slider(self) -> cq.Location:
        drawn = self.located(self.guide, self.slider)
        return at(*(self.on_slider - (matrix_of(drawn) @ (*self.on_guide, 1))[:3])) * drawn

    def make(self) -> None:
        in_group, self.cut = self.direction, not self.slider.part.bought
        self.direction = as_vector(matrix_of(self.located(self.slider).inverse)[:3, :3] @ in_group, "the direction")
        super().make()
        joint = self.joint_name(self.joint)
        self.group.own(Link(self.group, self.guide, self.on_guide, self.slider, self.on_slider, in_group, True, joint))


def _words(direction: Vector) -> str:
    return f"({', '.join(f'{round(share, 3) + 0:g}' for share in direction)})"
