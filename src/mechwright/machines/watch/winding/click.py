"""The click and its spring in plan, and how far the ratchet's teeth lift them. Needs no CAD kernel.

Points are x + iy in the click's frame: the ratchet's axis is the origin, and at rest the tooth that the click holds is
centred on +X. Winding carries that tooth towards −Y, away from the beak.
"""

import cmath
import math

import numpy as np

import mechwright as mw
from mechwright.machines.watch.levels import BRIDGES, Level
from mechwright.machines.watch.plan import corners, polar, region
from mechwright.machines.watch.winding.dimensions import RATCHET
from mechwright.mechanics.plane import arc_middle

HELD_TOOTH = 27
DIRECTION = HELD_TOOTH * RATCHET.pitch_angle  # of this frame's X, in the movement

# The pivot stands outside the tangent at the beak, so the tooth's push draws the click in.
PIVOT = 7.85 + 3.2j
POST_DIAMETER = 1.4
BOSS_RADIUS = 1.25
SEAT_DIAMETER = 2.0
BEAK_RADIUS = RATCHET.pitch_radius - 0.04  # on the tooth's radial flank
OVER_TIPS = RATCHET.tip_radius + 0.12
NOSE_RADIUS = 7.75
TAIL = PIVOT + polar(1.9, 88)  # pressed inward, it lifts the click to let the mainspring down
TAIL_RADIUS = 0.35
TOUCH = 0.004  # the gap that is drawn between faces that press on each other
MOST_LIFT = 14.0  # degrees
LIFT_STEP = 0.5  # degrees
LIFT_TOLERANCE = 0.005  # degrees

# The spring is a straight blade with an oval foot. It lies in a pocket of the bridge, and the ratchet wheel covers it.
STUD = 7.4 + 1.45j  # under the click
STUD_DIAMETER = 0.4
SPRING = Level(BRIDGES.high - 0.42, BRIDGES.high - 0.02)
BLADE_THICKNESS = 0.1
BLADE_REACH = 5.0
BLADE_OVERHANG = 0.3
BLADE_HEADING = 62.0  # from the foot, as the blade lies when it is free
PRELOAD = 0.25  # the blade's deflection under the seated click
DEFLECTION_STEP = 0.025  # to which it is rounded up, so that few shapes are drawn
FOOT_LENGTH = 2.0
FOOT_WIDTH = 0.9
STANDOFF = (STUD_DIAMETER + BLADE_THICKNESS) / 2 + TOUCH
BLADE_ROOT = STUD - complex(BLADE_REACH, STANDOFF - PRELOAD) * polar(1, BLADE_HEADING)


def click_outline() -> list[mw.Vertex]:
    """The seated click, about its pivot: the beak's face, the back, the tail, the belly, and the beak's ramp."""
    beak, ramp = _beak()
    nose = cmath.rect(NOSE_RADIUS, cmath.phase(beak))
    along = (TAIL - PIVOT) / abs(TAIL - PIVOT)
    splay = along * cmath.rect(1, math.acos((BOSS_RADIUS - TAIL_RADIUS) / abs(TAIL - PIVOT)))
    mirrored = along**2 / splay

    def round_boss(start: complex, end: complex) -> mw.Outline:
        return [start, mw.Arc(arc_middle(PIVOT, start, end), end)]

    back = round_boss(_tangent(nose, 1), PIVOT + BOSS_RADIUS * mirrored)
    tail: mw.Outline = [TAIL + TAIL_RADIUS * mirrored, mw.Arc(TAIL + TAIL_RADIUS * along, TAIL + TAIL_RADIUS * splay)]
    belly = round_boss(PIVOT + BOSS_RADIUS * splay, _tangent(ramp, -1))
    return mw.mapped([nose, *back, *tail, *belly, ramp, beak], lambda point: point - PIVOT)


def lift(wound: float) -> float:
    """The least anticlockwise turn of the click, in degrees, that clears the ratchet wound by so many degrees."""
    return _lift(round(wound, 6) % RATCHET.pitch_angle)


def deflection(wound: float) -> float:
    """Of the blade at `BLADE_REACH`, bent to the arc that touches the click's stud."""
    stud = PIVOT + (STUD - PIVOT) * polar(1, lift(wound))
    along = (stud - BLADE_ROOT) / polar(1, BLADE_HEADING)
    curvature = 2 * (STANDOFF - along.imag) / (abs(along) ** 2 - STANDOFF**2)
    steps = math.ceil(curvature * BLADE_REACH**2 / 2 / DEFLECTION_STEP - 0.05)
    return round(steps * DEFLECTION_STEP, 6)


def foot_outline() -> list[mw.Vertex]:
    """In the blade's frame, whose origin is its root and whose X is its free line."""
    radius = FOOT_WIDTH / 2
    front, rear = complex(-radius, radius), complex(radius - FOOT_LENGTH, radius)
    return [rear, mw.Arc(complex(-FOOT_LENGTH), rear.conjugate()), front.conjugate(), mw.Arc(0j, front)]


def spring_outline(deflected: float) -> list[mw.Vertex]:
    """The foot and the blade, which bends towards −Y."""
    bend = BLADE_REACH**2 / (2 * deflected)
    half = BLADE_THICKNESS / 2
    radius = FOOT_WIDTH / 2
    turn = (BLADE_REACH + BLADE_OVERHANG) / bend
    fillet = complex(math.sqrt(radius**2 - half**2) - radius, half)

    def face(side: int, share: float) -> complex:
        return -1j * bend + 1j * (bend + side * half) * cmath.rect(1, -share * turn)

    *foot, front = foot_outline()
    return [
        *foot,
        mw.Arc(arc_middle(-radius, mw.end_of(foot[-1]), fillet.conjugate()), fillet.conjugate()),
        mw.Arc(face(-1, 0.5), face(-1, 1)),
        face(1, 1),
        mw.Arc(face(1, 0.5), fillet),
        mw.Arc(arc_middle(-radius, fillet, mw.end_of(front)), mw.end_of(front)),
    ]


@mw.cached
def _teeth() -> np.ndarray:
    """The part of the ratchet that can come near the click, closed through its axis."""
    points = RATCHET.points() @ (1, 1j)
    points = np.roll(points, len(points) // 2)
    return np.append(points[np.abs(np.angle(points, deg=True) - 15) < 30], 0)


@mw.cached
def _beak() -> tuple[complex, complex]:
    """Its point lies on the held tooth, and its ramp on the next, so the seated click is wedged between the two."""
    flank = RATCHET.thickness / 2 / RATCHET.pitch_radius
    point = cmath.rect(BEAK_RADIUS, flank + 1.2 * TOUCH / BEAK_RADIUS)
    next_tooth = _teeth()[np.abs(np.angle(_teeth(), deg=True) - RATCHET.pitch_angle) < RATCHET.pitch_angle / 2] - point
    ramp = cmath.rect(1, float((np.angle(next_tooth) - np.arcsin(1.2 * TOUCH / np.abs(next_tooth))).min()))
    ahead = (point * ramp.conjugate()).real
    return point, point + ramp * (math.sqrt(ahead**2 + OVER_TIPS**2 - BEAK_RADIUS**2) - ahead)


def _tangent(point: complex, side: int) -> complex:
    """Where a line from the point touches the click's boss."""
    away = point - PIVOT
    return PIVOT + cmath.rect(BOSS_RADIUS, cmath.phase(away) + side * math.acos(BOSS_RADIUS / abs(away)))


@mw.cached(capacity=4096)
def _lift(phase: float) -> float:
    teeth, click = region(_teeth() * polar(1, -phase)), corners(click_outline())

    def clear(angle: float) -> bool:
        return bool(teeth.distance(region(PIVOT + click * polar(1, angle))) >= TOUCH)

    high = next(angle for angle in np.arange(0, MOST_LIFT, LIFT_STEP).tolist() if clear(angle))
    low = max(high - LIFT_STEP, 0.0)
    while high - low > LIFT_TOLERANCE:
        middle = (low + high) / 2
        low, high = (low, middle) if clear(middle) else (middle, high)
    return high
