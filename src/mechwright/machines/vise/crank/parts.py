"""The crank's arm and its grip."""

import mechwright as mw
from mechwright.machines.vise.body.dimensions import BRIGHT_STEEL
from mechwright.machines.vise.crank import dimensions as size

COLOUR = "#c8553d"
BELLY = 0.6  # of the grip's length, to where it is thickest


def arm(layout: size.CrankLayout) -> mw.Part:
    """A tapered arm along X, and a hub with a square socket."""
    profile, spindle = layout.profile, layout.spindle
    outline = mw.belt(((0, 0), layout.hub_radius), ((layout.radius, 0), size.END_DIAMETER / 2))
    top = layout.floor + spindle.stub_length - size.CHAMFER
    hub = mw.chamfered_top(mw.rod(2 * layout.hub_radius, top), size.CHAMFER)
    socket = mw.prism(mw.square(profile.hole(spindle.square) + spindle.slip), (layout.floor, top))
    tap_drill = profile.hole(mw.metric_thread(size.GRIP_SCREW).tap_drill)
    tapped = mw.rod(tap_drill, size.GRIP_SCREW_DEPTH, (layout.radius, 0, 0))
    solid = mw.cut(mw.joined(mw.prism(outline, size.ARM_THICKNESS), hub), socket, tapped)
    return mw.Part("crank", solid, mw.material("St 60"), colour=COLOUR)


def grip(layout: size.CrankLayout) -> mw.Part:
    """A barrel that swells toward the hand's end."""
    bore = layout.grip_bore / 2
    end = size.END_DIAMETER / 2
    length = size.GRIP_ROOM - 2 * layout.grip_play
    swell = mw.Arc((size.GRIP_DIAMETER / 2, BELLY * length), (end, length))
    barrel = mw.revolved([(bore, 0), (end - size.CHAMFER, 0), swell, (bore, length)])
    return mw.Part("grip", barrel, mw.material("aluminium"), mw.Process.TURNED, BRIGHT_STEEL)
