"""The spindle and the turned parts that sit on it. Each has its axis on Z, which points to the vise's tail.

Spindle and nut get their holes before their threads, which are slow to cut into.
"""

import math

import mechwright as mw
from mechwright.elements.couplings import ShaftEnd
from mechwright.machines.vise.body.dimensions import BRIGHT_STEEL, BodyLayout
from mechwright.machines.vise.screw.dimensions import END_SCREW, END_SCREW_ENGAGEMENT, PIN_DIAMETER, SpindleLayout

CHAMFER = 1.0
BAR_LENGTH_STEP = 50


@mw.cached
def spindle(layout: BodyLayout, *, helical: bool) -> mw.Part:
    """Keyed stub or a crank's square, shoulder, journal and shank, thread, tail pilot. The thread starts at z = 0."""
    origin = layout.thread_x[0]
    sizes = layout.spindle
    thread = layout.screw.thread
    stub = layout.screw.journal / 2
    journal = sizes.shank_diameter / 2
    pilot = sizes.pilot_diameter / 2
    shoulder = (sizes.shoulder_diameter - sizes.slip) / 2
    end, face = layout.spindle_end_x - origin, layout.shoulder_x - origin
    back, length = face - layout.frame.shoulder_length, layout.thread_x[1] - origin
    tip = layout.tail_x + layout.frame.tail_plate - origin

    shank = [(shoulder - CHAMFER, back), (shoulder, back + CHAMFER), (shoulder, face), (journal, face), (journal, 0)]
    if layout.drive:
        blank = mw.revolved([(0, end), (stub - CHAMFER, end), (stub, end + CHAMFER), (stub, back), *shank, (0, 0)])
        hole = ShaftEnd(layout.screw.journal, sizes.stub_length).keyway((end + back) / 2)
    else:
        blank = mw.joined(mw.revolved([(0, back), *shank, (0, 0)]), mw.prism(mw.square(sizes.square), (end, back)))
        hole = mw.rod(layout.profile.hole(mw.metric_thread(END_SCREW).tap_drill), 2 * END_SCREW_ENGAGEMENT, (0, 0, end))
    pins = [layout.ring_pin_x] if layout.screw.bearing else [layout.ring_pin_x, layout.collar_pin_x]
    pin_hole = layout.profile.hole(PIN_DIAMETER)
    pin_holes = [mw.rod(pin_hole, 4 * shoulder, (0, -2 * shoulder, x - origin), mw.Y) for x in pins]
    tail = mw.revolved([(0, length), (pilot, length), (pilot, tip - CHAMFER), (pilot - CHAMFER, tip), (0, tip)])
    return mw.Part(
        "spindle",
        mw.lead_screw(thread, length, helical=helical, below=mw.cut(blank, hole, *pin_holes), above=tail),
        mw.material("St 60"),
        mw.Process.TURNED,
        BRIGHT_STEEL,
        fits=() if layout.drive else (mw.Fit("square", sizes.square, "d9"),),
        designation=thread.designation,
        stock=f"Ø{sizes.shoulder_diameter:g} × {BAR_LENGTH_STEP * math.ceil((tip - end) / BAR_LENGTH_STEP)}",
        forms=(thread,),
    )


def ring(sizes: SpindleLayout) -> mw.Part:
    """Keeps the spindle in the wall while the vise opens. Its face is at z = 0."""
    solid = mw.tube(sizes.shoulder_diameter, sizes.profile.hole(sizes.screw.journal), sizes.frame.ring_length)
    bore = mw.Fit("bore", sizes.screw.journal, "H11")
    return mw.Part("ring", solid, mw.material("St 60"), mw.Process.TURNED, fits=(bore,))


def thrust_collar(sizes: SpindleLayout) -> mw.Part:
    """Spreads the shoulder's push, which it takes at z = 0.

    A plain collar would slip on the shoulder sooner than on the wall, so it has a skirt that is pinned to the shoulder.
    """
    bore, outer = sizes.profile.hole(sizes.screw.journal) / 2, sizes.collar_diameter / 2
    outline = [(outer, sizes.frame.collar), (bore, sizes.frame.collar), (bore, 0)]
    if sizes.screw.bearing:
        outline += [(outer - CHAMFER, 0), (outer, CHAMFER)]
    else:
        skirt = sizes.profile.hole(sizes.shoulder_diameter) / 2
        outline += [(skirt, 0), (skirt, -sizes.skirt_length), (outer, -sizes.skirt_length)]
    return mw.Part("thrust-collar", mw.revolved(outline), mw.material("C45"), mw.Process.TURNED)


@mw.cached
def nut(sizes: SpindleLayout, *, helical: bool) -> mw.Part:
    """A spigot from z = 0, then the flange that pulls on the carrier's rear face."""
    thread, length = sizes.screw.thread, sizes.screw.nut_length
    face, radius = length - sizes.frame.nut_flange, (sizes.nut_diameter - sizes.slip) / 2
    spigot = mw.revolved([(0, 0), (radius - CHAMFER, 0), (radius, CHAMFER), (radius, face), (0, face)])
    holes = [mw.clearance_hole(sizes.frame.nut_screw.size, place, sizes.profile) for place in sizes.nut_screws]
    flange = mw.chamfered_top(mw.prism(mw.circle(sizes.flange_diameter), (face, length), holes), CHAMFER)
    solid = mw.lead_nut(thread, mw.joined(spigot, flange), helical=helical, clearance=sizes.profile.clearance)
    return mw.Part(
        "nut", solid, mw.material("CuSn12"), mw.Process.TURNED, designation=thread.designation, forms=(thread,)
    )
