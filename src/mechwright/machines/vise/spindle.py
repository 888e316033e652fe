"""The spindle and the turned parts that sit on it. Each has its axis on Z, which points to the vise's tail."""

import cadquery as cq

import mechwright as mw
from mechwright.elements.couplings import ShaftEnd
from mechwright.machines.vise.layout import (
    CRANK_SCREW,
    CRANK_SCREW_ENGAGEMENT,
    PIN_DIAMETER,
    BodyLayout,
    SpindleLayout,
)

CHAMFER = 1.0


def drive_stub(layout: SpindleLayout) -> ShaftEnd:
    return ShaftEnd(layout.screw.journal, layout.stub_length)


@mw.cached
def spindle(layout: BodyLayout, *, helical: bool, motor: bool) -> cq.Solid:
    """Keyed stub or a crank's square, shoulder, journal and shank, thread, tail pilot. The thread starts at z = 0."""
    origin, sizes = layout.thread_x[0], layout.spindle
    journal, shoulder, pilot = (
        sizes.shank_diameter / 2,
        (sizes.shoulder_diameter - sizes.slip) / 2,
        sizes.pilot_diameter / 2,
    )
    end, face = layout.spindle_end_x - origin, layout.shoulder_x - origin
    back, length = face - layout.frame.shoulder_length, layout.thread_x[1] - origin
    tip = layout.tail_x + layout.frame.tail_plate - origin

    stub = layout.screw.journal / 2
    keyed = [(0, end), (stub - CHAMFER, end), (stub, end + CHAMFER), (stub, back)]
    shank = mw.revolved(
        [
            *(keyed if motor else [(0, back)]),
            (shoulder - CHAMFER, back),
            (shoulder, back + CHAMFER),
            (shoulder, face),
            (journal, face),
            (journal, 0),
            (0, 0),
        ]
    )
    pins = [
        layout.ring_x + layout.frame.ring_length / 2 - origin,
        *([] if layout.screw.bearing else [face - sizes.skirt_length / 2]),
    ]
    if motor:
        hole = drive_stub(sizes).keyway((end + back) / 2)
    else:
        shank = mw.joined(shank, mw.block(mw.centred(sizes.square), mw.centred(sizes.square), (end, back)))
        hole = mw.rod(
            layout.profile.hole(mw.metric_thread(CRANK_SCREW).tap_drill), 2 * CRANK_SCREW_ENGAGEMENT, (0, 0, end)
        )
    shank = mw.cut(shank, hole, *(_pin_hole(sizes, 2 * shoulder, z) for z in pins))
    tail = mw.revolved([(0, length), (pilot, length), (pilot, tip - CHAMFER), (pilot - CHAMFER, tip), (0, tip)])
    return mw.lead_screw(layout.screw.thread, length, helical=helical, below=shank, above=tail)


def ring(layout: SpindleLayout) -> cq.Solid:
    """Keeps the spindle in the wall while the vise opens. Its face is at z = 0."""
    return mw.cut(
        mw.tube(layout.shoulder_diameter, layout.profile.hole(layout.screw.journal), layout.frame.ring_length),
        _pin_hole(layout, layout.shoulder_diameter, layout.frame.ring_length / 2),
    )


def thrust_collar(layout: SpindleLayout) -> cq.Solid:
    """Spreads the shoulder's push, which it takes at z = 0.

    A plain collar would slip on the shoulder sooner than on the wall, so it has a skirt that is pinned to the shoulder.
    """
    bore, skirt, outer = (
        layout.profile.hole(layout.screw.journal) / 2,
        layout.profile.hole(layout.shoulder_diameter) / 2,
        layout.collar_diameter / 2,
    )
    face = [(outer, layout.frame.collar), (bore, layout.frame.collar), (bore, 0)]
    if layout.screw.bearing:
        return mw.revolved([*face, (outer - CHAMFER, 0), (outer, CHAMFER)])
    cup = mw.revolved([*face, (skirt, 0), (skirt, -layout.skirt_length), (outer, -layout.skirt_length)])
    return mw.cut(cup, _pin_hole(layout, layout.collar_diameter, -layout.skirt_length / 2))


@mw.cached
def nut(layout: SpindleLayout, *, helical: bool) -> cq.Solid:
    """A spigot from z = 0, then the flange that pulls on the carrier's rear face."""
    length = layout.screw.nut_length
    face, radius = length - layout.frame.nut_flange, (layout.nut_diameter - layout.slip) / 2
    spigot = mw.revolved([(0, 0), (radius - CHAMFER, 0), (radius, CHAMFER), (radius, face), (0, face)])
    holes = [
        mw.circle(layout.profile.hole(mw.metric_thread(layout.frame.nut_screw.size).clearance_hole), screw)
        for screw in layout.nut_screws
    ]
    flange = mw.prism(mw.circle(layout.flange_diameter), (face, length), holes)
    flange = mw.chamfered_top(flange, CHAMFER)
    return mw.lead_nut(
        layout.screw.thread, mw.joined(spigot, flange), helical=helical, clearance=layout.profile.clearance
    )


def _pin_hole(layout: SpindleLayout, across: float, z: float) -> cq.Solid:
    return mw.rod(layout.profile.hole(PIN_DIAMETER), 2 * across, (0, -across, z), mw.Y)
