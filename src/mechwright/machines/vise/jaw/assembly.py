"""Puts a jaw together, and says what in it must run clear and what must hold."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.jaw.layout import RUNNING_GAP, SIDES, JawLayout, Level
from mechwright.machines.vise.jaw.parameters import JawParameters
from mechwright.machines.vise.jaw.parts import bolted_holder, holder_blank, segment, stop_screw, stop_screw_location
from mechwright.machines.vise.jaw.rig import JawRig, Rocker
from mechwright.machines.vise.jaw.steps import DOWN, jaw_steps
from mechwright.machines.vise.jaw.strength import jaw_strength
from mechwright.machines.vise.limits import rate_print
from mechwright.runtime.activity import working_on

__all__ = ["JawRig", "add_jaw", "build_fractal_jaw", "holder_blank", "jaw_layout"]

SWING_STEP = 10.0  # degrees
ROCKING_SECONDS = 5.0


def jaw_layout(parameters: JawParameters, profile: mw.Profile) -> JawLayout:
    gap = profile.gap(RUNNING_GAP)
    return JawLayout(parameters.jaw_width, parameters.jaw_height, parameters.levels, gap, profile=profile)


def build_fractal_jaw(parameters: JawParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    layout = jaw_layout(parameters, profile)
    root = mw.Group("fractal-jaw")
    holder = root.add(bolted_holder(layout))
    rig = add_jaw(root, "jaw", mw.at(), layout, holder)
    force = mw.parameter(parameters.clamp_force, "N")
    return mw.Design(
        root.name,
        root,
        parameters,
        joints=rig.joints,
        sweeps=[mw.Sweep("swings", rig.sweep_axes)],
        clearances=rig.clearances,
        engagements=rig.engagements,
        calculations=[
            lambda design, sheet: jaw_strength(design, sheet, rig, layout, force),
            lambda design, sheet: rate_print(design, sheet, force),
        ],
        frame=holder,
        cycle=mw.together(rig.joints, ROCKING_SECONDS),
        steps=[mw.Step("Stand the holder on the table.", holder, DOWN), *jaw_steps(rig, "", {})],
    )


def add_jaw(parent: mw.Group, name: str, location: cq.Location, layout: JawLayout, holder: mw.Instance) -> JawRig:
    """Seats a jaw in `holder`, a part that has `holder_blank` at `location`. Jaws of one layout share their parts."""
    jaw, rockers = parent.group(name, location * mw.at(z=layout.lift)), {}

    def add_rocker(around: mw.Group, seat: mw.Instance, way: str, side: int) -> None:
        level = layout.levels[len(way)]
        segment_part, screw_part = _parts(layout)[level]
        joint = mw.Joint(f"{name}_swing_{way}".rstrip("_"), -layout.swing, layout.swing, 0, "deg", SWING_STEP)
        pivot = mw.at(*layout.pivot(level, side))
        group = around.group(way or "rocker", pivot, motion=mw.turn(joint.name))
        piece = group.add(segment_part)
        screw = around.add(screw_part, pivot * stop_screw_location(level))
        rockers[way] = Rocker(level, joint, group, piece, seat, screw)
        if level is not layout.levels[-1]:
            for letter, sign in SIDES.items():
                add_rocker(group, piece, way + letter, sign)

    add_rocker(jaw, holder, "", 1)
    return JawRig(jaw, rockers)


@mw.cached
def _parts(layout: JawLayout) -> dict[Level, tuple[mw.Part, mw.Part]]:
    parts = {}
    for level in layout.levels:
        with working_on(f"building the part '{level.name}'"):
            parts[level] = segment(layout, level), stop_screw(level)
    return parts
