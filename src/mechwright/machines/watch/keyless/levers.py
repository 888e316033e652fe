"""The flat steel work on the dial side, drawn where it lies with the stem pushed in."""

from itertools import pairwise

import cadquery as cq

import mechwright as mw
from mechwright.elements.bent_wire import bent_wire
from mechwright.machines.watch.frame.parts import drilled
from mechwright.machines.watch.hardware import BLUED, BRASS, PLAIN_M1, STEEL
from mechwright.machines.watch.hardware_sizes import CHEESE_HEAD, M1, SCREW_DEPTH
from mechwright.machines.watch.keyless import dimensions as size
from mechwright.machines.watch.keyless.action import spring_line
from mechwright.machines.watch.levels import PLATE, Level
from mechwright.machines.watch.plan import xy
from mechwright.mechanics.tangent_arcs import Round

# Radii of the outlines
STUD_BOSS = 0.36
LEVER_HUB = 0.95
PILLAR_BOSS = 1.2
WHEEL_COVER = 1.1
YOKE_COVER = 1.0
SPINE = 0.8


@mw.cached
def setting_lever() -> mw.Part:
    """Its stud stands in the stem's groove, its nose pushes the yoke, and its pin lies in the jumper's detents."""
    hub = Round(size.LEVER_PIVOT, LEVER_HUB)
    arm = mw.belt(hub, Round(size.LEVER_STUD, STUD_BOSS))
    body = mw.belt(hub, Round(size.NOSE, size.NOSE_RADIUS), Round(size.DETENT, STUD_BOSS))
    stud = drilled(size.LEVER_STUD, size.STUD, Level(size.WORK.high, size.STUD_TOP))
    pin = drilled(size.DETENT, size.DETENT_PIN, Level(size.JUMPER.low, size.WORK.low))
    blank = mw.joined(mw.prism(arm, size.WORK), mw.prism(body, size.WORK), stud, pin)
    solid = mw.cut(blank, drilled(size.LEVER_PIVOT, size.LEVER_SHOULDER + size.PLAY, size.WORK))
    return mw.Part("setting-lever", solid, STEEL, mw.Process.MILLED)


@mw.cached
def setting_lever_screw() -> mw.Part:
    """An M1 screw on the Z axis whose shoulder seats on the plate, and leaves the lever free under the head."""
    thread = M1.tap_drill / 2
    shoulder = size.LEVER_SHOULDER / 2
    head = CHEESE_HEAD.diameter / 2
    point, under = PLATE.low + SCREW_DEPTH, size.JUMPER.high
    face = under - CHEESE_HEAD.height
    shank = [(shoulder, under), (shoulder, PLATE.low), (thread, PLATE.low), (thread, point), (0, point)]
    blank = mw.revolved([(0, face), (head, face), (head, under), *shank])
    slot = mw.block(
        mw.centred(3 * head), mw.centred(CHEESE_HEAD.slot_width), mw.centred(2 * CHEESE_HEAD.slot_depth, face)
    )
    return mw.Part("setting-lever-screw", mw.cut(blank, slot), STEEL, mw.Process.TURNED, BLUED, forms=(PLAIN_M1,))


@mw.cached
def yoke() -> mw.Part:
    """A straight arm, whose finger stands in the sliding pinion's groove."""
    arm = mw.belt(Round(size.YOKE_PIVOT, size.YOKE_WIDTH / 2), Round(size.YOKE_FINGER, size.YOKE_WIDTH / 2))
    hub = drilled(size.YOKE_PIVOT, size.YOKE_HUB, size.WORK)
    finger = drilled(size.YOKE_FINGER, size.FINGER, Level(size.WORK.high, size.FINGER_TOP))
    blank = mw.joined(mw.prism(arm, size.WORK), hub, finger)
    solid = mw.cut(blank, drilled(size.YOKE_PIVOT, size.POST + size.PLAY, size.WORK))
    return mw.Part("yoke", solid, STEEL, mw.Process.MILLED)


@mw.cached
def bent_spring(shift: float) -> cq.Solid:
    """The yoke spring, when the sliding pinion has moved in by `shift`."""
    return bent_wire(spring_line(shift), size.WIRE, size.WORK.middle)


def yoke_spring() -> mw.Part:
    stock = f"Ø{size.WIRE:g} wire"
    return mw.Part("yoke-spring", bent_spring(0.0), mw.material("54SiCr6 spring wire"), mw.Process.COILED, stock=stock)


@mw.cached
def jumper(plan: size.KeylessPlan) -> mw.Part:
    """A cover over wheels, yoke and spring, with a spring arm that has a detent for each place of the stem."""
    top, bottom = (Round(place, PILLAR_BOSS) for place in plan.pillars)
    covers = (Round(place, WHEEL_COVER) for place in plan.wheels)
    chain = Round(size.YOKE_PIVOT, YOKE_COVER), top, Round(size.ARM_ROOT + SPINE / 2, SPINE), *covers, bottom
    blank = mw.joined(*(mw.prism(mw.belt(*link), size.JUMPER) for link in pairwise(chain)), _jumper_arm())
    holes = [drilled(place, size.POST, size.JUMPER) for place in (*plan.wheels, size.YOKE_PIVOT)]
    return mw.Part("setting-lever-jumper", mw.cut(blank, *holes), STEEL, mw.Process.CUT)


def _jumper_arm() -> cq.Solid:
    """Two square notches side by side, on the pivot's side of the pin's two places."""
    pushed, pulled = size.DETENT, size.DETENT_OUT
    along = (pulled - pushed) / abs(pulled - pushed)
    half, sunk = abs(pulled - pushed) / 2, (size.DETENT_PIN / 2 + size.TOUCH) * 2**0.5
    crest = half - sunk
    teeth = [complex(3 * half, crest), complex(2 * half, -sunk), complex(half, crest), complex(0, -sunk)]
    head = [pushed + along * point for point in (*teeth, complex(-half, crest))]
    low, high = mw.centred(size.ARM_WIDTH, size.ARM_ROOT.imag)
    root = size.ARM_ROOT.real
    back = [complex(head[-1].real, low), complex(root, low), complex(root, high), complex(head[0].real + half, high)]
    return mw.prism([xy(point) for point in (*head, *back)], size.JUMPER)


@mw.cached
def pillar() -> mw.Part:
    """Holds the jumper off the plate. It stands on z = 0."""
    solid = mw.tube(size.PILLAR, M1.clearance_hole, PLATE.low - size.JUMPER.high)
    return mw.Part("jumper-pillar", solid, BRASS, mw.Process.TURNED)


@mw.cached
def setting_wheel(name: str, level: Level) -> mw.Part:
    solid = mw.cycloidal_gear(size.SETTING_WHEEL, level, size.POST + size.PLAY)
    return mw.Part(name, solid, STEEL, mw.Process.MILLED, forms=(size.SETTING_WHEEL,))
