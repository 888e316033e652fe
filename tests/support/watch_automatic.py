"""The automatic work on the frame, with a plain ratchet wheel."""

from mechwright.elements.gears import cycloidal_gear
from mechwright.machines.watch import motions
from mechwright.machines.watch.automatic.assembly import add_automatic
from mechwright.machines.watch.automatic.bridges import machining
from mechwright.machines.watch.frame.assembly import add_frame
from mechwright.machines.watch.frame.plans import bridge_plans
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding.dimensions import RATCHET, WHEELS
from mechwright.model.design import Design
from mechwright.model.part import Part, Process
from mechwright.model.placement import at
from mechwright.model.tree import Group
from mechwright.standards.materials import material

SPRING_TORQUE, SPRING_TURNS = 7.06, 7.2


def full_spring(design, sheet, torque=SPRING_TORQUE):
    sheet.result("mainspring.torque", "torque", torque, "N·mm", "T")
    sheet.result("mainspring.turns", "turns", SPRING_TURNS, "", "n")


def automatic_design(**settings):
    layout, root = solve_layout(WatchParameters(**settings)), Group("automatic-rig")
    frame = add_frame(root, layout, bridge_plans(layout), machining(layout))
    wheel = Part(
        "ratchet-wheel", cycloidal_gear(RATCHET, WHEELS), material("20AP hardened"), Process.CUT, forms=(RATCHET,)
    )
    ratchet = root.add(wheel, at(*xy(layout.places["barrel"])), motion=motions.ARBOR_MOTION)
    add_automatic(root, frame, layout, ratchet, efficiency=0.9)
    joints = [motions.STEM, motions.CROWN, motions.ROTOR]
    return Design("automatic", root, joints=joints, calculations=[full_spring], frame=frame.plate)
