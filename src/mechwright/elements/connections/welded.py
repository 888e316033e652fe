"""Two parts joined by a fillet weld all round where they touch."""

import math

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.connections.site import positive
from mechwright.errors import MeasureError
from mechwright.measure.bounds import bounds
from mechwright.measure.contact import contact_area
from mechwright.measure.mass import volume
from mechwright.measure.seam import seam
from mechwright.model.connection import TOUCHING, Fixed, Load, require_touching
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.part import Part
from mechwright.model.placement import pointing
from mechwright.model.results import Worksheet, derived, measured
from mechwright.runtime.cache import cached

THROAT_SHARE = 0.7  # of the thinner part
SAME_FAMILY = 0.15


@cached
def _area(solid: cq.Solid) -> float:
    return solid.Area()


class Welded(Fixed):
    """A fillet weld with a `throat` in mm, all round the faces on which two parts touch. The bead is not drawn.

    It is refused if they do not touch, are of different families of material, or are too thin for the throat. Where
    their faces are flush it stands for a groove weld that deep.
    Its axis is square to the seam, and it is rated for the stress in its throat.
    """

    kind = "weld"
    rated = True

    def __init__(self, a: Instance, b: Instance, throat: float) -> None:
        super().__init__(a, b)
        self.throat = positive(throat, "a weld's throat")

    def make(self) -> None:
        self._require_contact(self.a.part.solid, self.b.part.solid.moved(self.located(self.b, self.a)))
        self._require_weldable(self.a.part, self.b.part, printed=False)

    def inspect(self, design: Design) -> None:
        a, b = design.instance(self.a), design.instance(self.b)
        self._require_contact(a.part.solid, b.part.solid.moved(b.seen_from(a, design.rest)))
        self._require_weldable(design.part(self.a), design.part(self.b), printed=design.profile.printed)

    @staticmethod
    def _require_contact(a: cq.Shape, b: cq.Shape) -> None:
        """A shared face is far quicker to find than the least distance."""
        if not contact_area(a, b, TOUCHING):
            require_touching(a, b)

    def _require_weldable(self, a: Part, b: Part, *, printed: bool) -> None:
        """Materials of one family have nearly one density and one modulus."""
        pairs = (a.material.density, b.material.density), (a.material.youngs_modulus, b.material.youngs_modulus)
        if not (printed or all(math.isclose(*pair, rel_tol=SAME_FAMILY) for pair in pairs)):
            raise MeasureError(f"{a.material.name} cannot be welded to {b.material.name}")
        for part in (a, b):
            mean_wall = 2 * volume(part.solid) / _area(part.solid)
            if self.throat > (most := min(mean_wall, THROAT_SHARE * bounds(part.solid).size.min())) + TOUCHING:
                raise MeasureError(f"{part.name} is too thin for a throat of {self.throat:g} mm; it takes {most:.2g}")

    def _seam(self, design: Design) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The seam's middle, and for each short piece of it the offset from there and the length."""
        a, b = design.instance(self.a), design.instance(self.b)
        pieces = seam(a.part.solid, b.part.solid.moved(b.seen_from(a, design.rest)))
        middles = pieces.mean(axis=1)
        lengths = np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1)
        middle = np.average(middles, axis=0, weights=lengths)
        return middle, middles - middle, lengths

    def frame(self, design: Design) -> cq.Location:
        middle, offsets, lengths = self._seam(design)
        _, axes = np.linalg.eigh(offsets.T * lengths @ offsets)
        return pointing(tuple(middle), tuple(axes[:, 0]))

    def strength(self, design: Design, sheet: Worksheet, id: str, load: Load, remedy: str) -> None:
        """The seam is a line of the throat's width. Each moment takes its weakest axis."""
        _, offsets, lengths = self._seam(design)
        spreads, axes = np.linalg.eigh(offsets.T * lengths @ offsets)
        own = offsets @ axes
        polar = (spreads[1] + spreads[2]) / np.linalg.norm(own[:, 1:], axis=1).max()
        turns = np.linspace(0, np.pi, 90, endpoint=False)
        levers = np.abs(own[:, 1:] @ [np.cos(turns), np.sin(turns)])
        weakest = float((lengths @ levers**2 / np.maximum(levers.max(axis=0), 1e-9)).min())
        title = f"the weld of {self.a.name} and {self.b.name}"
        force = sheet.formula(f"{id}.force", f"Force on {title}", "N", "hypot(F, Q)", F=load["axial"], Q=load["shear"])
        moment = sheet.formula(
            f"{id}.moment",
            f"Bending moment on {title}, with its torque as an equal one",
            "N·mm",
            "M + T Wb / Wp",
            M=load["bending"],
            T=load["torque"],
            Wb=measured(weakest * self.throat, "mm³"),
            Wp=measured(polar * self.throat, "mm³"),
        )
        strength.weld(
            sheet,
            f"{id}.stress",
            f"Stress in {title}",
            map(design.part, self.parts),
            force,
            derived(self.throat, "mm", "the stated throat"),
            measured(lengths.sum(), "mm"),
            moment=moment,
            modulus=measured(weakest * self.throat, "mm³"),
            remedy=remedy or "Thicken the throat, enlarge the joint, or lower the load.",
        )
