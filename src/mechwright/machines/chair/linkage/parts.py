"""The levers, and the turned parts of their pivots."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.layout import MAIN_HUB, MAIN_LEVER, SHAFT_ACROSS_FLATS, SHAFT_END_THREAD
from mechwright.machines.chair.linkage import dimensions as d
from mechwright.machines.chair.linkage.parameters import LinkageParameters
from mechwright.machines.chair.mounts import MOUNT_THREAD

CASTING = "AlSi9Mg"
EDGE_RADIUS, FLOOR_RADIUS = 3.0, 2.5
CAP_THICKNESS = 5.0


@mw.cached
def main_levers(size: d.MainLeverSize) -> tuple[mw.Part, mw.Part]:
    """Right and left. Each lies on its outer face with the hub up and A on Z; the left is the right's mirror image."""
    thickness = d.MAIN_THICKNESS
    shoulder, top = MAIN_LEVER[1] - MAIN_HUB[1], MAIN_LEVER[1] - MAIN_HUB[0]
    plate = _rounded(mw.prism(d.belt(size.pulleys), (0, thickness)), (0, thickness), EDGE_RADIUS)
    blank = mw.joined(plate, _hub(thickness, top))

    depth = (thickness - d.WEB) / 2
    outer = [_rounded(mw.prism(d.belt(pocket), (-1, depth)), (depth,), FLOOR_RADIUS) for pocket in size.arm_pockets]
    inner = [pocket.mirror("XY", (0, 0, thickness / 2)) for pocket in outer]
    inner += [
        _rounded(mw.prism(d.belt(pocket), (thickness - depth, thickness + 1)), (thickness - depth,), FLOOR_RADIUS)
        for pocket in size.tail_pockets
    ]
    corner = SHAFT_ACROSS_FLATS / math.sqrt(3)
    hexagon = mw.prism([mw.polar(corner, 60 * index) for index in range(6)], (shoulder, top))
    bores = [mw.rod(d.COUNTERBORE, shoulder), hexagon, mw.rod(d.PIVOT_B.bush_diameter, thickness, (*size.b, 0))]
    tapped = [mw.rod(mw.metric_thread(MOUNT_THREAD).tap_drill, thickness, (*hole, 0)) for hole in size.mount_holes]
    right = mw.cut(blank, *outer, *inner, *bores, *tapped)

    fits = (mw.Fit("hexagon", SHAFT_ACROSS_FLATS, "H7"), mw.Fit("bush seat", d.PIVOT_B.bush_diameter, "H7"))
    return (
        mw.Part("main-lever-right", right, mw.material(CASTING), mw.Process.CAST, fits=fits),
        mw.Part("main-lever-left", mw.one_solid(right.mirror("XZ")), mw.material(CASTING), mw.Process.CAST, fits=fits),
    )


@mw.cached
def secondary_lever(links: LinkageParameters) -> mw.Part:
    """D is on Z and C on X. The eyes' machined faces are at z = 0 and at their width."""
    width, bore = d.PIVOT_D.width, d.PIVOT_D.bush_diameter
    faces = ((width - d.SECONDARY_SHANK) / 2, (width + d.SECONDARY_SHANK) / 2)
    shank = _rounded(mw.prism(d.belt(d.secondary_pulleys(links)), faces), faces, FLOOR_RADIUS)
    eyes = [(0.0, 0.0), (links.secondary_lever, 0.0)]
    bosses = [mw.prism(mw.circle(2 * (d.SECONDARY_EYE_RADIUS - EDGE_RADIUS), eye), (0, width)) for eye in eyes]
    solid = mw.cut(mw.joined(shank, *bosses), *(mw.rod(bore, width, (*eye, 0)) for eye in eyes))
    return mw.Part(
        "secondary-lever", solid, mw.material(CASTING), mw.Process.CAST, fits=(mw.Fit("bush seats", bore, "H7"),)
    )


@mw.cached
def bush(diameter: float, width: float) -> mw.Part:
    fits = (mw.Fit("outside", diameter, "k6"), mw.Fit("bore", d.JOURNAL, "H8"))
    solid = mw.tube(diameter, d.JOURNAL + d.RUNNING_PLAY, width)
    return mw.Part(f"pivot-bush-{diameter:g}", solid, mw.material("CuSn12"), mw.Process.TURNED, fits=fits)


@mw.cached
def spacer(stand_off: float, grip: float) -> mw.Part:
    """A collar at z = 0 and a journal above it. The screw clamps this, and so never pinches the lever."""
    bore, journal, collar, step = d.SPACER_BORE / 2, d.JOURNAL / 2, d.COLLAR / 2, stand_off - d.END_FLOAT
    solid = mw.revolved([(bore, 0), (collar, 0), (collar, step), (journal, step), (journal, grip), (bore, grip)])
    fits = (mw.Fit("journal", d.JOURNAL, "e8"),)
    return mw.Part(f"pivot-spacer-{grip:g}", solid, mw.material("C45"), mw.Process.TURNED, fits=fits)


@mw.cached
def shaft_cap() -> mw.Part:
    """Covers the shaft's end and bears on the shoulder in the lever's hub."""
    solid = mw.tube(d.COUNTERBORE - 1, mw.metric_thread(SHAFT_END_THREAD).clearance_hole, CAP_THICKNESS)
    return mw.Part("shaft-cap", solid, mw.material("C45"), mw.Process.TURNED)


def _hub(foot: float, top: float) -> cq.Solid:
    root, end, fillet = d.HUB_ROOT_RADIUS, d.HUB_END_RADIUS, d.HUB_FILLET
    blend = mw.polar(fillet, 225, (root + fillet, foot + fillet))
    profile: mw.Outline = [(0, foot), (root + fillet, foot), (blend, (root, foot + fillet)), (end, top), (0, top)]
    return mw.revolved(profile)


def _rounded(plate: cq.Solid, heights: mw.Span | tuple[float], radius: float) -> cq.Solid:
    """A prism with the edges at these heights filleted."""
    edges = [edge for edge in plate.Edges() if any(abs(edge.Center().z - height) < 1e-6 for height in heights)]
    return plate.fillet(radius, edges)
