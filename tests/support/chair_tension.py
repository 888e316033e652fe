"""The chair's tension unit in a plain frame, pushed by a plain arm."""

from functools import cache

from mechwright.elements.shapes import block, cut, joined, rod
from mechwright.machines.chair.layout import RECLINE, Layout
from mechwright.machines.chair.tension import dimensions as dim
from mechwright.machines.chair.tension.assembly import add_tension
from mechwright.machines.chair.tension.parameters import TensionParameters
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import turn
from mechwright.model.part import Part, Process
from mechwright.model.placement import X, Y, at, turned
from mechwright.model.tree import Group
from mechwright.standards.materials import material


def frame(size):
    front, floor, top = size.wall - dim.WALL_THICKNESS, size.axis - 30, size.axis + 15
    body = joined(
        block((front, size.lug[1]), centred(170), (floor - 5, floor)),
        block((front, size.wall), centred(170), (floor, top)),
        block(size.lug, centred(170), (floor, size.rod_z + 7)),
        block(size.stop, centred(dim.STOP_WIDTH), (floor, size.axis - dim.STOP_DROP)),
        block(centred(24, size.apex), (70, 85), (floor, top)),
    )
    return cut(
        body,
        block(size.lug, centred(60), (floor, top)),
        rod(dim.CUP_DIAMETER, dim.CUP_DEPTH, (size.wall - dim.CUP_DEPTH, 0, size.axis), X),
        rod(dim.SLEEVE_DIAMETER, 100, (size.apex, 0, size.axis), Y),
        *(rod(dim.ROD_DIAMETER, 400, (front, side * size.rod_y, size.rod_z), X) for side in (-1, 1)),
    )


def arm(length=dim.ARM):
    nose = rod(2 * dim.NOSE_RADIUS, 20, (0, -10, -length), Y)
    return joined(nose, block(centred(16), centred(20), (-length, 0)))


@cache
def rig(user_mass=130, **changes):
    layout, parameters, root = Layout(), TensionParameters(**changes), Group("rig")
    size, steel = dim.tension_size(parameters, layout, user_mass), material("C45")
    casting = root.add(Part("housing", frame(size), steel, Process.MILLED))
    upright = at(layout.a[0], 0, layout.a[1]) * turned(Y, -RECLINE)
    root.add(Part("crank", arm(), steel, Process.MILLED), upright, motion=turn("recline", Y))
    limiter = block((-18, -8), centred(20), (-22, -10))  # the arm's flank meets it when it hangs straight down
    root.add(Part("limiter-block", limiter, steel, Process.MILLED), at(z=layout.a[1]))
    root.joint("recline", 0, RECLINE, 0, "deg", step=15)
    add_tension(root, layout, size, parameters, user_mass)
    return Design("rig", root, parameters, frame=casting)
