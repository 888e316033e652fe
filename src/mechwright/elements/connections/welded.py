"""Two parts joined by a fillet weld all round where they touch."""

import cadquery as cq
import numpy as np

from mechwright import strength
from mechwright.elements.connections.site import positive
from mechwright.measure.seam import seam
from mechwright.model.connection import Fixed, Load
from mechwright.model.design import Design
from mechwright.model.node import Instance
from mechwright.model.placement import pointing
from mechwright.model.results import Worksheet, derived, measured


class Welded(Fixed):
    """A fillet weld with a `throat` in mm, all round the faces on which two parts touch. The bead is not drawn.

    It is refused if they do not touch. Its axis is square to the seam, and it is rated for the stress in its throat.
    """

    kind = "weld"
    rated = True

    def __init__(self, a: Instance, b: Instance, throat: float) -> None:
        super().__init__(a, b)
        self.throat = positive(throat, "a weld's throat")

    def _seam(self, design: Design) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The seam's middle, and for each short piece of it the offset from there and the length."""
        a, b = design.instance(self.a), design.instance(self.b)
        pieces = seam(a.part.solid, b.part.solid.moved(b.seen_from(a, design.rest)))
        middles, lengths = pieces.mean(axis=1), np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1)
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
