"""The legs' strength, and what the whole chair asks of its base: castors, cylinder and a stance that does not tip."""

import math
from itertools import product

import cadquery as cq
import numpy as np
import shapely

import mechwright as mw
from mechwright.elements.castors import SOCKET_DIAMETER
from mechwright.elements.gas_cylinders import ALLOWED_MOMENT
from mechwright.machines.chair.common import GRAVITY, weight_of
from mechwright.machines.chair.layout import FRONT_EDGE, SEATED, Layout, adjustments, reaches
from mechwright.standards.castors import castors

STATIONS = (0.1, 0.2, 0.3, 0.45, 0.6, 0.8)  # shares of a leg's length from the root; they fall between the ribs
LIFT_RESERVE = mw.assumed(1.1, "", "for the friction of seal and guide")
LEAST_TIPPING_MARGIN = mw.assumed(20, "mm", "for a sloping floor and a sitter who shifts")
POSTURES = {SEATED: "seated properly", FRONT_EDGE: "on the front edge"}


def check_legs(design: mw.Design, sheet: mw.Worksheet, root: float, user_mass: float, table: str = "") -> None:
    """The whole user stands on one leg. `root` is the root section's radius; `table` leads parameters' names."""
    casting, weight = design.part("star-base"), weight_of(user_mass)
    feet = _sockets(casting.solid)
    legs = [_stations(casting.solid, foot, root, len(feet)) for foot in feet]
    cut, lever = max((leg[0] for leg in legs), key=lambda station: station[1] / station[0].modulus_x)
    sheet.measured("leg.area", "Area of a leg's root section", cut.area, "mm²", "A")
    second = sheet.measured("leg.second_moment", "Its second moment in bending", cut.moment_x, "mm⁴", "I")
    sheet.measured("leg.second_moment_sideways", "Its second moment sideways", cut.moment_y, "mm⁴", "I")
    moment = sheet.formula("leg.moment", "Moment at a leg's root", "N·mm", "F L", F=weight, L=mw.measured(lever, "mm"))

    title, fibre = "Bending stress at a leg's root", mw.measured(cut.extreme_fibres[1], "mm")
    remedy = f"Raise {table}root_depth or {table}wall, or shorten {table}leg_length."
    mw.strength.stress(
        sheet, "leg.stress", title, casting, "M e / I", cut=cut, remedy=remedy, M=moment, e=fibre, I=second
    )
    title = "Stress in a leg's back, at the root"
    fibre = mw.measured(cut.bounds.high[1] - cut.centroid[1], "mm")
    sheet.formula("leg.compression", title, "MPa", "−M e / I", M=moment, e=fibre, I=second)
    title = "Bending stress along a leg"
    remedy = f"Raise {table}tip_depth, {table}root_depth or {table}wall."
    further = [station for leg in legs for station in leg[1:]]
    mw.strength.cantilever(sheet, "leg.stress_along", title, casting, weight, further, remedy=remedy)


def check_weight(design: mw.Design, sheet: mw.Worksheet, column: mw.Group, force: float, user_mass: float) -> None:
    """`force` is that with which the cylinder lifts `column`."""
    title, formula = "Load on a castor, with one off the floor", "(W + m_chair g) / (n − 1)"
    chair = mw.measured(mw.mass_of(design).mass, "kg")
    count = mw.measured(design.quantities["castor"])
    load = sheet.formula("castor.load", title, "N", formula, W=weight_of(user_mass), m_chair=chair, g=GRAVITY, n=count)
    fitted = {row.designation: row for row in castors()}[design.part("castor").designation]
    stronger = next((row.name for row in castors() if row.rated_load >= load.value), None)
    remedy = f'Set base.castor to "{stronger}".' if stronger else "No castor is that strong: raise base.legs."
    sheet.at_most(load, mw.catalogue(fitted.rated_load, "N", f"the rating of the castor {fitted.name}"), remedy)

    lifted = mw.measured(mw.mass_of(design, column).mass, "kg")
    weight = sheet.formula("cylinder.lift", "Weight that the cylinder lifts", "N", "m g", m=lifted, g=GRAVITY)
    lift = mw.evaluate("N", "F / k", F=mw.parameter(force, "N", "base.cylinder_force"), k=LIFT_RESERVE)
    sheet.at_most(weight, lift, "Raise base.cylinder_force.")


def check_column(design: mw.Design, sheet: mw.Worksheet, mechanism: mw.Group, layout: Layout, user_mass: float) -> None:
    for id, posture, remedy in (
        ("column.moment_seated", SEATED, "Raise linkage.main_lever, or lower user_mass."),
        ("column.moment", FRONT_EDGE, "Fit a stronger cylinder, or lower user_mass."),
    ):
        cases = product(design.joint("recline").samples(), reaches(design, posture))
        arm = max(math.hypot(*_sitter(design, mechanism, layout, pose["recline"], reach)) for pose, reach in cases)
        title = f"Moment on the column with the user {POSTURES[posture]}"
        moment = sheet.formula(id, title, "N·m", "W x", W=weight_of(user_mass), x=mw.derived(arm, "mm"))
        sheet.at_most(moment, ALLOWED_MOMENT, remedy, warn=posture == FRONT_EDGE)


def check_tipping(
    design: mw.Design, sheet: mw.Worksheet, mechanism: mw.Group, layout: Layout, user_mass: float
) -> None:
    """The seat may face any way, so the nearest side of the castors' polygon counts, with both wheels turned in."""
    stems = shapely.MultiPoint(_sockets(design.part("star-base").solid)).convex_hull
    side = mw.measured(stems.exterior.distance(shapely.Point(0, 0)), "mm")
    if not (wheels := [each for each in mw.cylinders(design.part("castor").solid, mw.Y) if not each.hole]):
        raise mw.MeasureError("the castor has no wheels")
    trail = mw.measured(abs(max(wheels, key=lambda wheel: wheel.diameter).point[0]), "mm")
    settings = adjustments(design, "seat_slide", "arm_height")  # the lumbar pad is too light to count
    poses = [{**tilt, **setting} for tilt in design.joint("recline").samples() for setting in settings]
    chairs = [mw.mass_of(design, **{**design.rest, **pose}) for pose in poses]

    # The empty chair counts too: any lighter user lies between it and the heaviest.
    for id, posture, masses in (("tipping", SEATED, (0, user_mass)), ("tipping.front_edge", FRONT_EDGE, (user_mass,))):
        cases = []
        for (pose, chair), mass in product(zip(poses, chairs, strict=True), masses):
            sitter = _sitter(design, mechanism, layout, pose["recline"], posture + pose["seat_slide"])
            cases.append((math.hypot(*chair.mass * chair.centre[:2] + mass * sitter) / (chair.mass + mass), mass, pose))
        offset, mass, pose = max(cases, key=lambda case: case[0])
        where = " and ".join(f"{joint}={pose[joint]:g}" for joint in ("recline", "seat_slide"))
        title = f"Margin against tipping, {POSTURES[posture] if mass else 'empty'}, at {where}"
        formula = "r − t − e, with e from the column to the centre of mass of the chair and the sitter m"
        inputs = {"r": side, "t": trail, "e": mw.measured(offset, "mm"), "m": mw.parameter(mass, "kg")}
        margin = sheet.formula(id, title, "mm", formula, **inputs)
        sheet.at_least(margin, LEAST_TIPPING_MARGIN, "Raise base.leg_length or base.legs.", warn=posture == FRONT_EDGE)


def _sitter(design: mw.Design, mechanism: mw.Group, layout: Layout, recline: float, reach: float) -> np.ndarray:
    """As (x, y) from the column."""
    x, z = layout.sitter(recline, reach)
    return (mw.matrix_of(design.location(mechanism, **design.rest)) @ (x, 0, z, 1))[:2]


def _sockets(casting: cq.Solid) -> list[np.ndarray]:
    """Where the castors' stems stand, as (x, y), in order round the column."""
    holes = [c.point[:2] for c in mw.cylinders(casting) if c.hole and math.isclose(c.diameter, SOCKET_DIAMETER)]
    if len(holes) < 3:
        raise mw.MeasureError(f"the base has {len(holes)} castor sockets of Ø{SOCKET_DIAMETER:g}, too few to stand on")
    return sorted(holes, key=lambda hole: math.atan2(hole[1], hole[0]))


def _stations(casting: cq.Solid, socket: np.ndarray, root: float, legs: int) -> list[tuple[mw.Section, float]]:
    """One leg's upright sections from the root outward, each with its distance from the socket."""
    reach, spread = math.hypot(*socket), math.tan(math.pi / legs)
    along_x = casting.moved(mw.turned(mw.Z, -math.degrees(math.atan2(socket[1], socket[0]))))
    radii = (root + share * (reach - root) for share in (0, *STATIONS))
    # Each cut keeps to the leg's own sector, or one near the hub would go on through its neighbours.
    return [(mw.section(along_x, cq.Plane((x, 0, 0), mw.Y, mw.X), 2 * spread * x), reach - x) for x in radii]
