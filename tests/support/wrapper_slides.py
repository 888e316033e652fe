"""The wrapper's film carriage or top carrier alone, on a plate that stands for its slide."""

from functools import cache

import mechwright as mw
from mechwright.machines.wrapper.carriage.assembly import add_carriage
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.parameters import FilmParameters
from mechwright.machines.wrapper.top.assembly import add_top


def _on_a_slide(add, layout, side):
    root, face = mw.Group("slide"), layout.face_x(side)
    root.joint("table", 0, 360, 0, "deg", step=45)
    plate = root.add(mw.Part("slide-plate", mw.block((face, face - side * 15), (-71, 71), (-100, 100)), "S235"))
    add(root)
    return mw.Design("slide", root, frame=plate)


@cache
def carriage(**film):
    return _on_a_slide(lambda root: add_carriage(root, Layout(), FilmParameters(**film)), Layout(), 1)


@cache
def top(tool, table_diameter=1650):
    return _on_a_slide(lambda root: add_top(root, Layout(table_diameter), tool), Layout(table_diameter), -1)
