"""A hand crank on the spindle's square, and the force that it asks of the hand."""

import math
from dataclasses import dataclass

import cadquery as cq

import mechwright as mw
from mechwright.machines.vise.body import BRIGHT_STEEL, NUDGE, SEATED, Body
from mechwright.machines.vise.layout import CRANK_SCREW, CRANK_SCREW_ENGAGEMENT, BodyLayout
from mechwright.machines.vise.limits import allowed_stress

ARM_THICKNESS = 14.0
HUB_WALL = 5.0  # round the corners of the square
END_DIAMETER = 18.0
NOSE_GAP = 6.0  # between the arm and the housing
GRIP_DIAMETER = 22.0
GRIP_SCREW, GRIP_SCREW_LENGTH, GRIP_SCREW_DEPTH = "M6", 60, 11.0
GRIP_PLAY = 0.1
CHAMFER = 1.0
TWIST = 8.0  # degrees: more than the square's play
ALLOWED_HAND_FORCE = 150.0  # N, assumed for one hand in the last part of a turn
CRANK_COLOUR, GRIP_COLOUR = "#c8553d", BRIGHT_STEEL


@dataclass(frozen=True)
class Crank:
    arm: mw.Instance
    screw: mw.Instance
    washer: mw.Instance
    grip: mw.Instance
    grip_screw: mw.Instance
    clearances: tuple[mw.Clearance, ...]
    engagements: tuple[mw.Engagement, ...]


def add_crank(body: Body, radius: float) -> Crank:
    """The crank's frame is the rotor's, moved to the arm's outer face. The grip stands out behind it."""
    layout, profile = body.layout, body.layout.profile
    if radius < (least := math.ceil(_hub_diameter(layout) / 2 + GRIP_DIAMETER)):
        raise mw.InputError(f"drive.crank_radius: the grip needs {least} mm to clear the hub, not {radius:g}")
    face, play = layout.nose_x - NOSE_GAP - ARM_THICKNESS, profile.gap(GRIP_PLAY)
    floor, seat = layout.spindle_end_x - face, mw.bounds(mw.washer(CRANK_SCREW).solid).size[2]
    group, outward = body.rotor.group("crank", mw.at(z=face)), (0.0, 0.0, -1.0)

    arm = group.add(
        mw.Part("crank", _arm(layout, radius, floor), mw.material("St 60"), mw.Process.MILLED, CRANK_COLOUR)
    )
    disc = group.add(mw.washer(CRANK_SCREW), mw.at(z=-seat))
    length = mw.standard_length(seat + floor + CRANK_SCREW_ENGAGEMENT)
    screw = group.add(mw.cap_screw(CRANK_SCREW, length), mw.pointing((0, 0, -seat), outward))
    # The grip's screw tightens on the bottom of its hole, which leaves the grip free.
    standing = GRIP_SCREW_LENGTH - GRIP_SCREW_DEPTH
    bore = profile.hole(mw.metric_thread(GRIP_SCREW).diameter + 2 * play)
    grip_part = mw.Part(
        "grip", _grip(bore, standing - 2 * play), mw.material("aluminium"), mw.Process.TURNED, GRIP_COLOUR
    )
    grip = group.add(grip_part, mw.pointing((radius, 0, -play), outward))
    grip_screw = group.add(mw.cap_screw(GRIP_SCREW, GRIP_SCREW_LENGTH), mw.pointing((radius, 0, -standing), outward))

    clearances = (
        mw.Clearance("crank at the housing", group, body.housing, 2.0),
        mw.Clearance("grip", grip, [arm, grip_screw], play / 2),
    )
    engagements = (
        mw.Engagement("crank's square", arm, body.spindle, SEATED, (mw.turned(mw.Z, TWIST), mw.turned(mw.Z, -TWIST))),
        mw.Engagement("grip", grip, grip_screw, NUDGE * play, (mw.at(x=NUDGE * bore / 4), mw.at(z=NUDGE * play))),
    )
    return Crank(arm, screw, disc, grip, grip_screw, clearances, engagements)


def crank_strength(design: mw.Design, sheet: mw.Worksheet, body: Body, crank: Crank, force: mw.Quantity) -> None:
    """It follows the screw's results on the sheet."""
    torque, lead = sheet.results["screw.torque"].quantity, sheet.results["screw.lead"].quantity
    offset = mw.matrix_of(design.location(body.spindle).inverse * design.location(crank.grip))[:2, 3]
    radius = mw.measured(math.hypot(*offset), "mm")
    hand = sheet.result(
        "crank.hand_force",
        "Force of the hand on the grip",
        torque.value / radius.value,
        "N",
        "T / r",
        T=torque,
        r=radius,
    )
    sheet.at_most(hand, ALLOWED_HAND_FORCE, "Raise drive.crank_radius, use a ball screw.bearing, or lower clamp_force.")
    sheet.result(
        "crank.force_at_full_effort",
        "Clamping force if the hand pulled as hard as it is allowed",
        force.value * ALLOWED_HAND_FORCE / hand.value,
        "N",
        "F Fa / Fh",
        F=force,
        Fa=mw.catalogue(ALLOWED_HAND_FORCE, "N"),
        Fh=hand.quantity,
    )
    travel = design.joint(body.joints[0].name).max
    title = "Turns from wide open to shut"
    sheet.result("crank.turns", title, travel / lead.value, "", "s / Ph", s=mw.measured(travel, "mm"), Ph=lead)
    _arm_stress(design, sheet, body, crank, hand.quantity, radius.value)
    _square_stress(design, sheet, body, torque)


def _arm_stress(
    design: mw.Design, sheet: mw.Worksheet, body: Body, crank: Crank, hand: mw.Quantity, radius: float
) -> None:
    """The hand bends the arm, and twists it too, since it pulls in the middle of the grip."""
    part, root = design.part(crank.arm.part.name), _hub_diameter(body.layout) / 2 + CHAMFER
    reach = mw.bounds(design.part(crank.grip.part.name).solid).size[2] / 2 + ARM_THICKNESS / 2
    trials = []
    for x in (root, (root + radius) / 2, radius - END_DIAMETER / 2):
        cut = mw.section(part.solid, cq.Plane((x, 0, 0), mw.Y, mw.X))
        # Saint-Venant's modulus of a rectangle is at least 0.208 b t², and its lesser modulus in bending is b t² / 6.
        twisting = 0.208 * 6 * min(cut.modulus_x, cut.modulus_y)
        stress = hand.value * math.hypot((radius - x) / cut.modulus_y, math.sqrt(3) * reach / twisting)
        trials.append((stress, radius - x, twisting, cut))
    worst, lever, twisting, cut = max(trials, key=lambda trial: trial[:2])
    result = sheet.result(
        "crank.arm_stress",
        "Bending and torsion in the crank's arm",
        worst,
        "MPa",
        "Fh sqrt((a / W)² + 3 (e / Wt)²)",
        Fh=hand,
        a=mw.measured(lever, "mm"),
        W=mw.measured(cut.modulus_y, "mm³"),
        e=mw.measured(reach, "mm"),
        Wt=mw.measured(twisting, "mm³"),
    )
    mw.draw_section(sheet, result, cut)
    sheet.at_most(result, allowed_stress(part), "Lower clamp_force, or use a ball screw.bearing.")


def _square_stress(design: mw.Design, sheet: mw.Worksheet, body: Body, torque: mw.Quantity) -> None:
    """The square counts as the round tube that lies inside it, about the screw's hole."""
    spindle = design.placed(body.spindle)
    cut = mw.section(spindle, cq.Plane((mw.bounds(spindle).low[0] + CRANK_SCREW_ENGAGEMENT / 2, 0, 0), mw.Y, mw.X))
    side = body.layout.spindle.square
    modulus = (cut.polar_moment - side**4 * (1 / 6 - math.pi / 32)) / (side / 2)
    stress = sheet.result(
        "crank.square_stress",
        "Torsion in the spindle's square",
        math.sqrt(3) * torque.value / max(modulus, 1e-6),
        "MPa",
        "sqrt(3) T / Wt",
        T=torque,
        Wt=mw.measured(modulus, "mm³"),
    )
    mw.draw_section(sheet, stress, cut)
    sheet.at_most(
        stress,
        allowed_stress(design.part(body.spindle.part.name)),
        "Lower clamp_force, or choose a larger screw.thread.",
    )


def _hub_diameter(layout: BodyLayout) -> float:
    return layout.screw.journal + 2 * HUB_WALL


def _arm(layout: BodyLayout, radius: float, floor: float) -> cq.Solid:
    """A tapered arm along X, and a hub whose square socket has its floor on the spindle's end."""
    profile, hub, end = layout.profile, _hub_diameter(layout) / 2, END_DIAMETER / 2
    sine = (hub - end) / radius
    cosine = math.sqrt(1 - sine**2)
    outline: mw.Outline = [
        (hub * sine, -hub * cosine),
        (radius + end * sine, -end * cosine),
        ((radius + end, 0), (radius + end * sine, end * cosine)),
        (hub * sine, hub * cosine),
        ((-hub, 0), (hub * sine, -hub * cosine)),
    ]
    top = floor + layout.spindle.stub_length - CHAMFER
    socket = mw.centred(profile.hole(layout.spindle.square) + layout.spindle.slip)
    return mw.cut(
        mw.joined(mw.prism(outline, (0, ARM_THICKNESS)), mw.chamfered_top(mw.rod(2 * hub, top), CHAMFER)),
        mw.block(socket, socket, (floor, top)),
        mw.rod(profile.hole(mw.metric_thread(CRANK_SCREW).clearance_hole), floor),
        mw.rod(profile.hole(mw.metric_thread(GRIP_SCREW).tap_drill), GRIP_SCREW_DEPTH, (radius, 0, 0)),
    )


def _grip(bore: float, length: float) -> cq.Solid:
    """A barrel that swells toward the hand's end."""
    inner, neck, belly = bore / 2, END_DIAMETER / 2 - CHAMFER, GRIP_DIAMETER / 2
    return mw.revolved([(inner, 0), (neck, 0), ((belly, 0.6 * length), (neck + CHAMFER, length)), (inner, length)])
