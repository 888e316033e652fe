"""The levers, and the turned parts of their pivots."""

import math

import cadquery as cq

from mechwright.elements.shapes import Outline, Span, circle, cut, joined, one_solid, prism, revolved, rod, tube
from mechwright.machines.chair.layout import MAIN_HUB, MAIN_LEVER, SHAFT_ACROSS_FLATS, SHAFT_END_THREAD
from mechwright.machines.chair.linkage import dimensions as d
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.mounts import MOUNT_THREAD
from mechwright.mechanics.plane import polar
from mechwright.model.part import Fit, Part, Process
from mechwright.runtime.cache import cached
from mechwright.standards.fasteners import metric_thread
from mechwright.standards.materials import material

CASTING = "AlSi9Mg"
EDGE_RADIUS, FLOOR_RADIUS = 3.0, 2.5
CAP_THICKNESS = 5.0


@cached
def main_levers(size: d.MainLeverSize) -> tuple[Part, Part]:
    """Right and left. Each lies on its outer face with the hub up and A on Z; the left is the right's mirror image."""
    thickness = d.MAIN_THICKNESS
    shoulder, top = MAIN_LEVER[1] - MAIN_HUB[1], MAIN_LEVER[1] - MAIN_HUB[0]
    plate = _rounded(prism(d.belt(size.pulleys), (0, thickness)), (0, thickness), EDGE_RADIUS)
    blank = joined(plate, _hub(thickness, top))

    depth = (thickness - d.WEB) / 2
    outer = [_rounded(prism(d.belt(pocket), (-1, depth)), (depth,), FLOOR_RADIUS) for pocket in size.arm_pockets]
    inner = [pocket.mirror("XY", (0, 0, thickness / 2)) for pocket in outer]
    inner += [
        _rounded(prism(d.belt(pocket), (thickness - depth, thickness + 1)), (thickness - depth,), FLOOR_RADIUS)
        for pocket in size.tail_pockets
    ]
    corner = SHAFT_ACROSS_FLATS / math.sqrt(3)
    hexagon = prism([polar(corner, 60 * index) for index in range(6)], (shoulder, top))
    bores = [rod(d.COUNTERBORE, shoulder), hexagon, rod(d.PIVOT_B.bush_diameter, thickness, (*size.b, 0))]
    tapped = [rod(metric_thread(MOUNT_THREAD).tap_drill, thickness, (*hole, 0)) for hole in size.mount_holes]
    right = cut(blank, *outer, *inner, *bores, *tapped)

    fits = (Fit("hexagon", SHAFT_ACROSS_FLATS, "H7"), Fit("bush seat", d.PIVOT_B.bush_diameter, "H7"))
    return (
        Part("main-lever-right", right, material(CASTING), Process.CAST, fits=fits),
        Part("main-lever-left", one_solid(right.mirror("XZ")), material(CASTING), Process.CAST, fits=fits),
    )


@cached
def secondary_lever(links: LinkageParameters) -> Part:
    """D is on Z and C on X. The eyes' machined faces are at z = 0 and at their width."""
    width, bore = d.PIVOT_D.width, d.PIVOT_D.bush_diameter
    faces = ((width - d.SECONDARY_SHANK) / 2, (width + d.SECONDARY_SHANK) / 2)
    shank = _rounded(prism(d.belt(d.secondary_pulleys(links)), faces), faces, FLOOR_RADIUS)
    eyes = [(0.0, 0.0), (links.secondary_lever, 0.0)]
    bosses = [prism(circle(2 * (d.SECONDARY_EYE_RADIUS - EDGE_RADIUS), eye), (0, width)) for eye in eyes]
    solid = cut(joined(shank, *bosses), *(rod(bore, width, (*eye, 0)) for eye in eyes))
    return Part("secondary-lever", solid, material(CASTING), Process.CAST, fits=(Fit("bush seats", bore, "H7"),))


@cached
def bush(diameter: float, width: float) -> Part:
    fits = (Fit("outside", diameter, "k6"), Fit("bore", d.JOURNAL, "H8"))
    solid = tube(diameter, d.JOURNAL + d.RUNNING_PLAY, width)
    return Part(f"pivot-bush-{diameter:g}", solid, material("CuSn12"), Process.TURNED, fits=fits)


@cached
def spacer(stand_off: float, grip: float) -> Part:
    """A collar at z = 0 and a journal above it. The screw clamps this, and so never pinches the lever."""
    bore, journal, collar, step = d.SPACER_BORE / 2, d.JOURNAL / 2, d.COLLAR / 2, stand_off - d.END_FLOAT
    solid = revolved([(bore, 0), (collar, 0), (collar, step), (journal, step), (journal, grip), (bore, grip)])
    fits = (Fit("journal", d.JOURNAL, "e8"),)
    return Part(f"pivot-spacer-{grip:g}", solid, material("C45"), Process.TURNED, fits=fits)


@cached
def shaft_cap() -> Part:
    """Covers the shaft's end and bears on the shoulder in the lever's hub."""
    solid = tube(d.COUNTERBORE - 1, metric_thread(SHAFT_END_THREAD).clearance_hole, CAP_THICKNESS)
    return Part("shaft-cap", solid, material("C45"), Process.TURNED)


def _hub(foot: float, top: float) -> cq.Solid:
    root, end, fillet = d.HUB_ROOT_RADIUS, d.HUB_END_RADIUS, d.HUB_FILLET
    blend = polar(fillet, 225, (root + fillet, foot + fillet))
    profile: Outline = [(0, foot), (root + fillet, foot), (blend, (root, foot + fillet)), (end, top), (0, top)]
    return revolved(profile)


def _rounded(plate: cq.Solid, heights: Span | tuple[float], radius: float) -> cq.Solid:
    """A prism with the edges at these heights filleted."""
    edges = [edge for edge in plate.Edges() if any(abs(edge.Center().z - height) < 1e-6 for height in heights)]
    return plate.fillet(radius, edges)
