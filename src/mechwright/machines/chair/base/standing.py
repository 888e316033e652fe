"""What the whole chair asks of its base: the castors' load, the cylinder's lift and bending, and tipping."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.chair.base.dimensions import castor_load
from mechwright.machines.chair.base.legs import sockets
from mechwright.machines.chair.layout import FRONT_EDGE, SEATED, Layout
from mechwright.standards.castors import Castor, castors

ALLOWED_COLUMN_MOMENT = 240.0  # N·m
LIFT_RESERVE = 1.1  # for the friction of seal and guide
LEAST_TIPPING_MARGIN = 20.0  # mm


@dataclass(frozen=True)
class Stance:
    """The chair at one pose. Places are (x, y) from the column; `seated` and `perched` are the sitter's."""

    recline: float
    slide: float
    chair: mw.MassProperties
    seated: np.ndarray
    perched: np.ndarray

    def offset(self, sitter: np.ndarray, user_mass: float) -> float:
        """How far from the column the centre of mass of chair and sitter lies."""
        moment = self.chair.mass * self.chair.centre[:2] + user_mass * sitter
        return float(np.linalg.norm(moment)) / (self.chair.mass + user_mass)


@dataclass(frozen=True)
class Standing:
    """A calculation. `mechanism` stands in the mechanism frame, somewhere inside `column`."""

    casting: mw.Instance
    wheels: tuple[mw.Instance, ...]
    column: mw.Group
    mechanism: mw.Group
    layout: Layout
    castor: Castor
    cylinder_force: float
    user_mass: float

    def __call__(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        stances = list(self._stances(design))
        self._castors(sheet, stances[0].chair.mass)
        self._lift(design, sheet)
        self._column(design, sheet)
        self._tipping(design, sheet, stances)

    def _castors(self, sheet: mw.Worksheet, chair_mass: float) -> None:
        load = sheet.result(
            "castor.load",
            "Load on a castor, with one off the floor",
            castor_load(self.user_mass + chair_mass, len(self.wheels)),
            "N",
            "(m + m_chair) g / (n − 1)",
            g=mw.catalogue(mw.GRAVITY, "m/s²"),
            m=mw.parameter(self.user_mass, "kg"),
            m_chair=mw.measured(chair_mass, "kg"),
            n=mw.measured(len(self.wheels)),
        )
        stronger = next((row.name for row in castors() if row.rated_load >= load.value), None)
        remedy = f'Set base.castor to "{stronger}".' if stronger else "No castor is that strong: raise base.legs."
        sheet.at_most(load, self.castor.rated_load, remedy)

    def _lift(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        lifted = mw.mass_of(design, self.column).mass
        weight = sheet.result(
            "cylinder.lift",
            "Weight that the cylinder lifts",
            lifted * mw.GRAVITY,
            "N",
            "m g",
            g=mw.catalogue(mw.GRAVITY, "m/s²"),
            m=mw.measured(lifted, "kg"),
        )
        sheet.at_most(weight, self.cylinder_force / LIFT_RESERVE, "Raise base.cylinder_force.")

    def _column(self, design: mw.Design, sheet: mw.Worksheet) -> None:
        reclines = [pose["recline"] for pose in design.joint("recline").samples()]
        for id, where, reach, remedy in (
            ("column.moment_seated", "seated properly", SEATED, "Raise linkage.main_lever, or lower user_mass."),
            ("column.moment", "on the front edge", FRONT_EDGE, "Fit a stronger cylinder, or lower user_mass."),
        ):
            arm = max(float(np.linalg.norm(self._sitter(design, recline, reach))) for recline in reclines)
            moment = sheet.result(
                id,
                f"Moment on the column with the user {where}",
                self.user_mass * mw.GRAVITY * arm / 1000,
                "N·m",
                "m g x",
                g=mw.catalogue(mw.GRAVITY, "m/s²"),
                m=mw.parameter(self.user_mass, "kg"),
                x=mw.derived(arm, "mm"),
            )
            sheet.at_most(moment, ALLOWED_COLUMN_MOMENT, remedy, warn=reach == FRONT_EDGE)

    def _tipping(self, design: mw.Design, sheet: mw.Worksheet, stances: list[Stance]) -> None:
        """The seat may face any way, so the nearest side of the castors' polygon counts, with both wheels turned in."""
        stems = shapely.MultiPoint(sockets(design.part(self.casting.part.name).solid)).convex_hull
        side = stems.exterior.distance(shapely.Point(0, 0))
        wheels = [c for c in mw.cylinders(design.part(self.wheels[0].part.name).solid, mw.Y) if not c.hole]
        if not wheels:
            raise mw.MeasureError("the castor has no wheels")
        trail = abs(float(max(wheels, key=lambda wheel: wheel.diameter).point[0]))

        # The empty chair counts too: any lighter user lies between it and the heaviest.
        proper = [(s.offset(s.seated, mass), mass, s) for s in stances for mass in (0, self.user_mass)]
        perched = [(s.offset(s.perched, self.user_mass), self.user_mass, s) for s in stances]
        for id, where, cases in (
            ("tipping", "seated properly", proper),
            ("tipping.front_edge", "on the front edge", perched),
        ):
            offset, mass, stance = max(cases, key=lambda case: case[0])
            margin = sheet.result(
                id,
                f"Margin against tipping, {where if mass else 'empty'}, "
                f"at recline={stance.recline:g} and seat_slide={stance.slide:g}",
                side - trail - offset,
                "mm",
                "r − t − e, with e from the column to the centre of mass of m and m_chair",
                r=mw.measured(side, "mm"),
                t=mw.measured(trail, "mm"),
                e=mw.measured(offset, "mm"),
                m=mw.parameter(mass, "kg"),
                m_chair=mw.measured(stance.chair.mass, "kg"),
            )
            sheet.at_least(margin, LEAST_TIPPING_MARGIN, "Raise base.leg_length or base.legs.", warn=cases is perched)

    def _stances(self, design: mw.Design) -> Iterator[Stance]:
        for tilt in design.joint("recline").samples():
            for end in design.joint("seat_slide").ends():
                recline, slide = tilt["recline"], end["seat_slide"]
                chair = mw.mass_of(design, **design.rest | {"recline": recline, "seat_slide": slide})
                # The seat slides forward and takes the sitter with it.
                seated, perched = (self._sitter(design, recline, reach + slide) for reach in (SEATED, FRONT_EDGE))
                yield Stance(recline, slide, chair, seated, perched)

    def _sitter(self, design: mw.Design, recline: float, reach: float) -> np.ndarray:
        x, z = self.layout.sitter(recline, reach)
        return (mw.matrix_of(design.location(self.mechanism, **design.rest)) @ (x, 0, z, 1))[:2]
