"""The levers, and the turned parts of their pivots."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.moulded import rounded_at
from mechwright.machines.chair.layout import MAIN_HUB, MAIN_LEVER, MOUNT_THREAD, SHAFT_ACROSS_FLATS
from mechwright.machines.chair.linkage import dimensions as dim
from mechwright.machines.chair.linkage.parameters import LinkageParameters


@mw.cached
def main_levers(size: dim.MainLeverSize) -> dict[str, mw.Part]:
    """Each lies on its outer face with the hub up and A on Z. The right one is bored, and mirrored for the left."""
    thickness = dim.MAIN_THICKNESS
    shoulder = MAIN_LEVER[1] - MAIN_HUB[1]
    top = MAIN_LEVER[1] - MAIN_HUB[0]
    plate = rounded_at(mw.prism(dim.belt(size.pulleys), (0, thickness)), dim.EDGE_RADIUS, 0, thickness)
    root, fillet = dim.HUB_ROOT_RADIUS, dim.HUB_FILLET
    blend = mw.arc(fillet, 270, 180, (root + fillet, thickness + fillet))
    hub = mw.revolved([(0, thickness), *blend, (dim.HUB_END_RADIUS, top), (0, top)])

    def pocket(pulleys: list[dim.Pulley]) -> cq.Solid:
        depth = (thickness - dim.WEB) / 2
        return rounded_at(mw.prism(dim.belt(pulleys), (-1, depth)), dim.FLOOR_RADIUS, depth)

    outer = [pocket(pulleys) for pulleys in size.arm_pockets]
    inner = [each.mirror("XY", (0, 0, thickness / 2)) for each in (*outer, *map(pocket, size.tail_pockets))]
    hexagon = mw.prism(mw.hexagon(SHAFT_ACROSS_FLATS), (shoulder, top))
    bores = [mw.rod(dim.COUNTERBORE, shoulder), hexagon, mw.rod(dim.PIVOTS["b"].bush_diameter, thickness, (*size.b, 0))]
    tapped = [mw.rod(mw.metric_thread(MOUNT_THREAD).tap_drill, thickness, (*hole, 0)) for hole in size.mount_holes]
    right = mw.cut(mw.joined(plate, hub), *outer, *inner, *bores, *tapped)
    fits = (mw.Fit("hexagon", SHAFT_ACROSS_FLATS, "H7"),)
    hands = ("right", right), ("left", mw.one_solid(right.mirror("XZ")))
    return {
        side: mw.Part(f"main-lever-{side}", solid, mw.material("AlSi9Mg"), mw.Process.CAST, fits=fits)
        for side, solid in hands
    }


@mw.cached
def secondary_lever(links: LinkageParameters) -> mw.Part:
    """D is on Z and C on X. The eyes' machined faces are at z = 0 and at their width."""
    width, boss = dim.PIVOTS["d"].width, 2 * (dim.SECONDARY_EYE_RADIUS - dim.EDGE_RADIUS)
    faces = mw.centred(dim.SECONDARY_SHANK, width / 2)
    shank = rounded_at(mw.prism(dim.belt(dim.secondary_pulleys(links)), faces), dim.FLOOR_RADIUS, *faces)
    eyes = [mw.rod(boss, width, (x, 0, 0)) for x in (0, links.secondary_lever)]
    return mw.Part("secondary-lever", mw.joined(shank, *eyes), mw.material("AlSi9Mg"), mw.Process.CAST)


@mw.cached
def bush(diameter: float, width: float) -> mw.Part:
    solid = mw.tube(diameter, dim.JOURNAL + dim.RUNNING_PLAY, width)
    return mw.Part(f"pivot-bush-{diameter:g}", solid, mw.material("CuSn12"), mw.Process.TURNED)


@mw.cached
def spacer(stand_off: float, grip: float) -> mw.Part:
    """A collar at z = 0 and a journal above it. The screw clamps this, and so never pinches the lever."""
    bore = dim.SPACER_BORE / 2
    journal = dim.JOURNAL / 2
    collar = dim.COLLAR / 2
    step = stand_off - dim.END_FLOAT
    solid = mw.revolved([(bore, 0), (collar, 0), (collar, step), (journal, step), (journal, grip), (bore, grip)])
    return mw.Part(f"pivot-spacer-{grip:g}", solid, mw.material("C45"), mw.Process.TURNED)


def shaft_cap() -> mw.Part:
    """Covers the shaft's end and bears on the shoulder in the lever's hub."""
    return mw.Part("shaft-cap", mw.rod(dim.COUNTERBORE - 1, dim.CAP_THICKNESS), mw.material("C45"), mw.Process.TURNED)
