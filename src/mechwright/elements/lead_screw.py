"""ISO 2904 lead screws and their nuts, about Z.

The screw has the basic profile, with the middle of a crest on +X at z = 0, and the nut carries all the play. Each is
first made with a plain cylinder where its thread goes, and that one face is then exchanged for the thread's.
"""

import math
from dataclasses import replace
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from mechwright.elements.shapes import joined, one_solid, rod
from mechwright.elements.thread_faces import ThreadFaces
from mechwright.errors import InputError
from mechwright.measure.bounds import bounds
from mechwright.mechanics.thread_surface import Chamfer, ThreadSurface, trapezoid
from mechwright.standards.threads import FLANK_ANGLE, TrapezoidalThread

__all__ = ["axial_play", "flank_gap"]

PLAY_PER_ROOT_PITCH = 0.03  # √mm; about the middle of a 7H/7e fit
# Degrees from the end face. A free end is only eased, so that the screw keeps its flanks to the last.
FREE_END_CHAMFER = 20.0
RUN_OUT_CHAMFER = 45.0
COUNTERSINK = 30.0
# In pitches: how far a chamfer runs past the thread's root, and the least by which it misses a corner of the profile.
SCREW_RELIEF = 0.02
NUT_RELIEF = 0.05
LEAST_MISS = 5e-4
UNDERCUT_WIDTH = 1.0  # pitches, where the tool runs out against a shoulder
LEAST_FULL_THREAD = 1.0  # pitches between the chamfers
LEAST_CREST = 0.02  # pitches: the width that a clearance must leave at the top of a ridge
COINCIDENT = 1e-6  # mm


def axial_play(thread: TrapezoidalThread, clearance: float = 0.0) -> float:
    """How far a nut in phase can move either way along the screw before their flanks meet, in mm."""
    return max(PLAY_PER_ROOT_PITCH * math.sqrt(thread.pitch), clearance / math.cos(math.radians(FLANK_ANGLE)))


def flank_gap(thread: TrapezoidalThread, clearance: float = 0.0) -> float:
    """The gap between the flanks of a nut in phase and its screw, and between the cylinders of plain ones."""
    return axial_play(thread, clearance) * math.cos(math.radians(FLANK_ANGLE))


def thread_phase(thread: TrapezoidalThread, nut_z: float) -> float:
    """Degrees to turn the screw about its Z to suit a nut that does not turn and has its origin at `nut_z`.

    It is not reduced to one turn, so a drive's angle may be a multiple of it.
    """
    return -thread.hand.sign * 360 * nut_z / thread.lead


def lead_screw(
    thread: TrapezoidalThread,
    length: float,
    *,
    helical: bool = True,
    below: cq.Solid | None = None,
    above: cq.Solid | None = None,
    clearance: float = 0.0,
) -> cq.Solid:
    """A thread from z = 0 to `length`, in one piece with a solid that ends at z = 0 and one that starts at `length`.

    Against a shoulder, the last pitch is an undercut. Unless `helical`, the thread is a cylinder at its pitch diameter.
    A `clearance` thins the thread until it stands that far from a standard nut. One of a pair needs it, not both.
    """
    if not 0 < length < math.inf:
        raise InputError(f"a screw's length must be positive, not {length:g}")
    _require_end("below", below, 0.0, 1)
    _require_end("above", above, length, -1)
    ends = [end for end in (below, above) if end is not None]
    if not helical:
        return joined(rod(thread.pitch_diameter - 2 * clearance, length), *ends)

    core = min(thread.core_diameter / 2, thread.nut_minor_diameter / 2 - clearance)
    crest = min(thread.diameter / 2, thread.nut_major_diameter / 2 - clearance)
    thinning = clearance / math.cos(math.radians(FLANK_ANGLE))
    _require_crest(thread, clearance, thinning, crest - thread.pitch_diameter / 2)
    chamfers = []
    for end, z, inward in ((below, 0.0, 1), (above, length, -1)):
        shoulder = end is not None and end.isInside((core, 0, z - inward * 100 * COINCIDENT))
        undercut = UNDERCUT_WIDTH * thread.pitch if shoulder else 0.0
        slope = _tan(FREE_END_CHAMFER if end is None else RUN_OUT_CHAMFER)
        chamfers.append(Chamfer(core, z + inward * undercut, inward * slope, inward))
    surface = _surface(thread, 2 * core, 2 * crest, thread.pitch / 2 - 2 * thinning)
    _require_room(thread, chamfers, crest, length)
    neck = _rim_radius(surface, chamfers, -SCREW_RELIEF * thread.pitch)

    stations = sorted({0.0, chamfers[0].z, chamfers[1].z, length})
    first, *others = (rod(2 * neck, high - low, (0, 0, low)) for low, high in pairwise(stations))
    plain = one_solid(first.fuse(*others, *ends), "the screw with its ends") if ends else first
    return _threaded(plain, surface, [replace(chamfer, radius=neck) for chamfer in chamfers], internal=False)


def lead_nut(thread: TrapezoidalThread, blank: cq.Solid, *, helical: bool = True, clearance: float = 0.0) -> cq.Solid:
    """The blank, bored, countersunk and threaded about Z. It fits a screw whose frame coincides with its own.

    The thread fills whatever length of the blank is not already bored wider. Cross holes are drilled afterwards.
    Unless `helical`, it is a plain bore that clears the screw's pitch diameter by `flank_gap`.
    A `clearance` opens the flanks, the crest and the root to stand at least that far from a standard screw.
    """
    box = bounds(blank)
    start, through = (0, 0, box.low[2] - 1), box.size[2] + 2
    major = max(thread.nut_major_diameter / 2, thread.diameter / 2 + clearance)
    minor = max(thread.nut_minor_diameter / 2, thread.core_diameter / 2 + clearance)

    def bored(radius: float) -> cq.Solid:
        return one_solid(
            blank.cut(rod(2 * radius, through, start)), f"the nut's blank, bored for {thread.designation},"
        )

    if not helical:
        radius = thread.pitch_diameter / 2 + flank_gap(thread, clearance)
        _sleeve(plain := bored(radius), radius)
        return plain

    play = axial_play(thread, clearance)
    _require_crest(thread, clearance, play, thread.pitch_diameter / 2 - minor)
    surface = _surface(thread, 2 * minor, 2 * major, thread.pitch / 2 + 2 * play)

    def countersinks(plain: cq.Solid, radius: float) -> list[Chamfer]:
        low, high = (rim.Center().z for rim in _rims(_sleeve(plain, radius)))
        return [Chamfer(radius, low, -_tan(COUNTERSINK), 1), Chamfer(radius, high, _tan(COUNTERSINK), -1)]

    relief = NUT_RELIEF * thread.pitch
    chamfers = countersinks(plain := bored(major + relief), major + relief)
    mouth = _rim_radius(surface, [replace(chamfer, radius=major) for chamfer in chamfers], relief)
    if mouth != major + relief:
        chamfers = countersinks(plain := bored(mouth), mouth)
    _require_room(thread, chamfers, minor, chamfers[1].z - chamfers[0].z)
    return _threaded(plain, surface, chamfers, internal=True)


def _tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))


def _surface(thread: TrapezoidalThread, minor: float, major: float, width: float) -> ThreadSurface:
    profile = trapezoid(minor, major, thread.pitch_diameter, width, _tan(FLANK_ANGLE))
    return ThreadSurface(profile, thread.pitch, thread.hand.sign * thread.starts)


def _require_end(name: str, end: cq.Solid | None, z: float, inward: int) -> None:
    if end is not None:
        reach = bounds(end).high[2] if inward > 0 else bounds(end).low[2]
        if abs(reach - z) > COINCIDENT:
            raise InputError(f"the solid {name} the thread must meet it at z = {z:g}, not at {reach:g}")


def _require_crest(thread: TrapezoidalThread, clearance: float, thinning: float, height: float) -> None:
    """Each flank of a ridge is moved in by `thinning`, and its top stands `height` beyond the pitch diameter."""
    if thread.pitch / 2 - 2 * (thinning + height * _tan(FLANK_ANGLE)) < LEAST_CREST * thread.pitch:
        raise InputError(
            f"a clearance of {clearance:g} mm leaves no thread on {thread.designation}; "
            "choose a coarser pitch, or lower profile.clearance"
        )


def _require_room(thread: TrapezoidalThread, chamfers: list[Chamfer], crest: float, length: float) -> None:
    full = chamfers[1].height(crest) - chamfers[0].height(crest)
    if (lacking := LEAST_FULL_THREAD * thread.pitch - full) > 0:
        least = math.ceil(10 * (length + lacking)) / 10
        raise InputError(f"a length of {length:g} mm is too short for {thread.designation}, which needs {least:g} mm")


def _rim_radius(surface: ThreadSurface, chamfers: list[Chamfer], relief: float) -> float:
    """The chamfers' radius plus `relief`, or plus a little more if a cone would else graze a corner of the profile."""

    def miss(radius: float) -> float:
        misses = (surface.nearest_corner(replace(chamfer, radius=radius)) for chamfer in chamfers)
        return min(*misses, LEAST_MISS * surface.pitch)

    return max((chamfers[0].radius + relief * np.linspace(1, 1.5, 11)).tolist(), key=miss)


def _sleeve(plain: cq.Solid, radius: float, z: float | None = None) -> cq.Face:
    """The one cylindrical face of this radius about Z; of several, the one that spans the height `z`."""

    def fits(face: cq.Face) -> bool:
        if face.geomType() != "CYLINDER":
            return False
        cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
        off_axis = (*cylinder.Axis().Direction().Coord()[:2], *cylinder.Location().Coord()[:2])
        if math.hypot(*off_axis, cylinder.Radius() - radius) > COINCIDENT:
            return False
        return z is None or bounds(face).low[2] < z < bounds(face).high[2]

    if len(found := list(filter(fits, plain.Faces()))) != 1:
        raise InputError(f"a thread needs one unbroken wall of metal at Ø{2 * radius:.4g}; the blank has {len(found)}")
    return found[0]


def _rims(sleeve: cq.Face) -> list[cq.Edge]:
    """The lower and the upper circle."""
    rims = [edge for edge in sleeve.Edges() if edge.geomType() == "CIRCLE" and edge.IsClosed()]
    starts = [rim.startPoint() for rim in rims]
    if len(sleeve.Edges()) != 3 or len(rims) != 2 or any(p.x < 0 or abs(p.y) > COINCIDENT for p in starts):
        raise InputError("a thread must end in two whole circles; cut slots, slopes and cross holes after threading")
    return sorted(rims, key=lambda rim: rim.startPoint().z)


def _threaded(plain: cq.Solid, surface: ThreadSurface, chamfers: list[Chamfer], *, internal: bool) -> cq.Solid:
    sleeve = _sleeve(plain, chamfers[0].radius, (chamfers[0].z + chamfers[1].z) / 2)
    thread = ThreadFaces(surface).between(chamfers, [rim.wrapped for rim in _rims(sleeve)])
    thread = [face.Reversed() for face in thread] if internal else thread
    builder, solid = BRep_Builder(), TopoDS_Solid()
    builder.MakeSolid(solid)
    for old in plain.Shells():
        builder.MakeShell(shell := TopoDS_Shell())
        for face in old.Faces():
            for new in thread if face.isSame(sleeve) else [face.wrapped]:
                builder.Add(shell, new)
        shell.Closed(True)
        builder.Add(solid, shell)
    return cq.Solid(solid)
