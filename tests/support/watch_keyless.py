"""The keyless work on the bare plate, with the minute wheel that it drives."""

from mechwright.machines.watch.display.assembly import MINUTE_RATIO
from mechwright.machines.watch.display.dimensions import MINUTE_PLACE
from mechwright.machines.watch.display.motion_work import minute_wheel
from mechwright.machines.watch.frame.parts import main_plate, merged
from mechwright.machines.watch.keyless.assembly import add_keyless
from mechwright.machines.watch.keyless.seats import machining
from mechwright.machines.watch.layout import solve_layout
from mechwright.machines.watch.motions import JOINTS, ROTOR, SETTING_JOINTS, TIME, cannon_slip
from mechwright.machines.watch.parameters import WatchParameters
from mechwright.machines.watch.plan import xy
from mechwright.machines.watch.winding.seats import machining as winding_seats
from mechwright.model.design import Design
from mechwright.model.motion import Motion
from mechwright.model.placement import Z, at, turned
from mechwright.model.tree import Group

FULL_WIND = 7.0


def keyless_rig(diameter=38):
    def cannon_angle(time, stem, crown):
        return time / 10 + cannon_slip(stem, crown)

    def mainspring(design, sheet):
        sheet.result("mainspring.torque", "Torque at full wind", FULL_WIND, "N·mm", "T")

    layout, root = solve_layout(WatchParameters(diameter=diameter)), Group("rig")
    plate = root.add(main_plate(layout, (), merged(machining(layout), winding_seats(layout))["main-plate"]))
    turning = Motion(SETTING_JOINTS, lambda *values: turned(Z, MINUTE_RATIO * cannon_angle(*values)))
    wheel = root.add(minute_wheel(), at(*xy(MINUTE_PLACE)), motion=turning)
    add_keyless(root, layout, plate, wheel, cannon_angle)
    root.sweep("ends", TIME.ends(), ROTOR.ends())
    return Design("rig", root, joints=JOINTS, calculations=[mainspring], frame=plate)
