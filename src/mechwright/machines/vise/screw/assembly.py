"""The nut in the carrier, and the spindle in the thrust wall, up to the stub that a drive turns."""

import math
from itertools import pairwise

import mechwright as mw
from mechwright.machines.vise.body.assembly import Body
from mechwright.machines.vise.body.dimensions import OPENING, RUNNING_ROOM, SEATED, TO_NOSE
from mechwright.machines.vise.jaw.assembly import DOWN
from mechwright.machines.vise.parameters import ViseParameters
from mechwright.machines.vise.screw import parts, strength
from mechwright.machines.vise.screw.dimensions import JOURNAL_FIT, PIN_DIAMETER

STEPS_IN_A_TURN = 12
SCREWING_IN = (
    "Grease the spindle. Pass it through collar, wall and ring, and screw it into the nut until its pin hole "
    "is upright."
)


def add_screw(root: mw.Group, body: Body, parameters: ViseParameters, force: mw.Quantity) -> mw.Group:
    """Returns the group that turns with the spindle. Its Z is the vise's X."""
    layout = body.layout
    sizes = body.layout.spindle
    choice = body.layout.screw
    pose = body.layout.assembly_pose
    helical, lead = parameters.threads == "helical", choice.thread.lead
    nut = _add_nut(body, helical)
    rotor = root.group("screw", mw.pointing((0, 0, layout.axis_z), mw.X, mw.Z))
    spindle = rotor.add(parts.spindle(layout, helical=helical), mw.at(z=layout.thread_x[0]))
    thread = rotor.connect(mw.ScrewMesh(spindle, nut, helical=helical))
    rotor.connect(mw.RunningFit(spindle, body.housing, choice.journal, JOURNAL_FIT))
    one_turn = [lead * step / STEPS_IN_A_TURN for step in range(STEPS_IN_A_TURN)]
    rotor.sweep("one turn of the screw", mw.through(OPENING, one_turn))
    rotor.clearance("spindle in the carrier", spindle, body.carrier, RUNNING_ROOM)

    thrust = collar = rotor.add(parts.thrust_collar(sizes), mw.at(z=layout.shoulder_x))
    if choice.bearing:
        on_collar = mw.at(z=layout.shoulder_x + layout.frame.collar)
        thrust = rotor.add(mw.bearing_part(choice.bearing.designation), on_collar)
        rotor.step("Lay the thrust bearing in its recess, its wider bore first.", thrust, mw.Z, pose)
    for pushing, pushed in pairwise(dict.fromkeys([spindle, collar, thrust, body.housing])):
        rotor.connect(mw.Seat(pushing, pushed, mw.Z, gap=SEATED))
    ring = rotor.add(parts.ring(sizes), mw.at(z=layout.ring_x))
    rotor.connect(mw.Seat(ring, body.housing, (0, 0, -1), play=layout.end_float, gap=SEATED))
    pin = _pin(rotor, ring, sizes.shoulder_diameter, layout.ring_pin_x)
    rotor.clearance("end float at the ring", [ring, pin], body.housing, layout.end_float / 2)

    rotor.step("Hold the thrust collar in line with the bore.", collar, mw.Z, pose)
    root.step("Hold the ring behind the thrust wall.", ring, DOWN, pose)
    rotor.step(SCREWING_IN, spindle, mw.Z, pose, lead=choice.thread.hand.sign * lead)
    root.step("Pin the ring to the spindle.", pin, DOWN, pose)
    rotor.calculation(strength.thread, thread, thrust, force, parameters.screw, choice)
    rotor.calculation(strength.shank, spindle, pin, sizes.shank_diameter, force)
    rotor.calculation(strength.shoulder, spindle, collar, force)
    rotor.calculation(strength.ring_pin, pin, body.slide, force)
    if choice.bearing:
        rotor.calculation(strength.bearing, thrust, force)
    else:
        collar_pin = _pin(rotor, collar, sizes.collar_diameter, layout.collar_pin_x)
        root.step("Pin the collar to the shoulder.", collar_pin, DOWN, pose)
        rotor.calculation(strength.collar_pin, collar_pin, collar)
    return rotor


def _add_nut(body: Body, helical: bool) -> mw.Instance:
    layout = body.layout
    sizes = body.layout.spindle
    slide = body.slide
    nut = slide.add(parts.nut(sizes, helical=helical), mw.pointing((layout.nut_x, 0, layout.axis_z), mw.X, mw.Z))
    slide.connect(mw.LocatingFit(nut, body.carrier, sizes.nut_diameter, "H7/h6"))
    seats = [(layout.nut_x + layout.screw.nut_length, -y, layout.axis_z + z) for z, y in sizes.nut_screws]
    screws = slide.connect(layout.frame.nut_screw.bolted(nut, body.carrier, seats, mw.X))
    slide.step("Push the nut into the carrier's lug.", nut, TO_NOSE, layout.assembly_pose)
    slide.step("Screw the nut's flange to the lug.", screws.hardware, TO_NOSE, layout.assembly_pose)
    return nut


def _pin(rotor: mw.Group, hub: mw.Instance, across: float, z: float) -> mw.Instance:
    """Pins a hub of diameter `across` to the spindle, with the longest even-length pin that stays inside it."""
    pinned, length = [hub, rotor.find("spindle")], 2 * math.ceil(across / 2 - 1)
    joint = mw.Dowelled(pinned, PIN_DIAMETER, length, at=(0, 0, z), axis=mw.Y, tolerances=("P7", "P7"))
    return rotor.connect(joint).pin
