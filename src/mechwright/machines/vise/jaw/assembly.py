"""Puts a jaw together, and says what in it must run clear and what must hold."""

import math

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.jaw import parts
from mechwright.machines.vise.jaw.dimensions import SIDES, STOP_SCREW_SINK, SWING, JawLayout, jaw_layout
from mechwright.machines.vise.jaw.parameters import JawParameters
from mechwright.machines.vise.jaw.rocker import Jaw, Rocker, swings
from mechwright.machines.vise.jaw.strength import jaw_strength
from mechwright.machines.vise.limits import rate_print

DOWN: mw.Vector = (0, 0, -1)
SWING_STEP = 10.0  # degrees
ROCKING_SECONDS = 5.0
LEAST_GAP = 0.7  # of the running gap
NUDGE = 2.0  # times the play


def build_fractal_jaw(parameters: JawParameters, profile: mw.Profile = mw.CNC) -> mw.Design:
    layout = jaw_layout(parameters, profile)
    force = mw.parameter(parameters.clamp_force, "N", "clamp_force")
    root = mw.Group("fractal-jaw", profile=profile)
    holder = root.add(parts.bolted_holder(layout))
    root.step("Stand the holder on the table.", holder, DOWN)
    jaw = add_jaw(root, "jaw", mw.at(), layout, holder)
    root.sweep("swings", *swings(jaw))
    root.calculation(jaw_strength, [jaw], force)
    root.review(rate_print, force)
    cycle = mw.together([rocker.joint for rocker in jaw.values()], ROCKING_SECONDS)
    return mw.Design(root.name, root, parameters, frame=holder, cycle=cycle)


def add_jaw(
    parent: mw.Group,
    name: str,
    location: cq.Location,
    layout: JawLayout,
    holder: mw.Instance,
    whose: str = "",
    pose: mw.Pose | None = None,
) -> Jaw:
    """Seats a jaw in `holder`, a part that has `holder_blank` at `location`. `whose` and `pose` are for its steps."""
    top = parent.group(name, location * mw.at(z=layout.lift))
    jaw: Jaw = {}
    for way in sorted(layout.ways):  # each branch to its end, from left to right
        level = layout.levels[len(way)]
        around, seat = (jaw[way[:-1]].group, jaw[way[:-1]].segment) if way else (top, holder)
        pivot = mw.at(*layout.pivot(level, SIDES[way[-1]])) if way else mw.at()
        joint = around.joint(f"{name}_swing_{way}".rstrip("_"), -SWING, SWING, 0, "deg", SWING_STEP)
        group = around.group(way or "rocker", pivot, motion=mw.turn(joint.name))
        behind_pivot = mw.at(-level.screw_radius, 0, level.height - STOP_SCREW_SINK)
        screw = around.add(parts.stop_screw(level), pivot * behind_pivot)
        jaw[way] = Rocker(level, joint, group, group.add(parts.segment(layout, level)), seat, screw)
    _state_rules(jaw, name)

    for level in layout.levels:  # level by level, since only a bare segment turns right round in its seat
        rockers = [rocker for rocker in jaw.values() if rocker.level is level]
        which = f"{'each ' * (len(rockers) > 1)}{level.name}{whose}"
        seating = f"Lower {which} into its seat with its back toward the workpiece, and turn it half a circle."
        top.step(seating, [rocker.segment for rocker in rockers], DOWN, pose, twist=180)
        top.step(f"Fit the stop screw of {which}.", [rocker.screw for rocker in rockers], DOWN, pose)
    return jaw


def _state_rules(jaw: Jaw, name: str) -> None:
    """Each branch clears its seat, its stop screw and the branch beside it: between them, every moving pair.

    Each segment is held up, down and in its seat at every swing, and meets its screw past both ends.
    """
    ends = {
        sign: mw.Sweep(f"{name} swung {side}", (({rocker.joint.name: sign * SWING for rocker in jaw.values()},),))
        for sign, side in ((1, "left"), (-1, "right"))
    }
    for way, rocker in jaw.items():
        level = rocker.level
        group = rocker.group
        joint = rocker.joint.name
        beside = [jaw[way[:-1] + "r"].group] if way.endswith("l") else []
        group.clearance(joint, group, [rocker.seat, rocker.screw, *beside], LEAST_GAP * level.gap)
        nudges = [mw.along(direction, NUDGE * level.play) for direction in (mw.Z, DOWN, mw.X)]
        group.engagement(f"{joint}: tongues", rocker.segment, rocker.seat, level.play, nudges)
        thread = (level.pin_diameter - level.screw.tap_drill) / 2  # which the screw is drawn without
        overrun = math.degrees((NUDGE * level.gap + thread) / level.screw_radius)
        for sign, end in ends.items():
            further = mw.turned(mw.Z, sign * overrun)
            group.engagement(f"{joint}: stop", rocker.segment, rocker.screw, level.play + thread, further, over=end)
