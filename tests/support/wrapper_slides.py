"""The wrapper's film carriage or top carrier alone, on a tapped plate that stands for its slide."""

from functools import cache

from mechwright.elements.shapes import end_prism
from mechwright.elements.wires import circle
from mechwright.machines.wrapper import layout as sizes
from mechwright.machines.wrapper.carriage.assembly import add_carriage
from mechwright.machines.wrapper.layout import Layout
from mechwright.machines.wrapper.parameters import FilmParameters
from mechwright.machines.wrapper.top.assembly import add_top
from mechwright.mechanics.common_outlines import rectangle
from mechwright.mechanics.plane import centred
from mechwright.model.design import Design
from mechwright.model.motion import Joint
from mechwright.model.part import Part, Process
from mechwright.model.results import Status, Worksheet
from mechwright.model.tree import Group
from mechwright.standards.fasteners import metric_thread
from mechwright.standards.materials import material


class Slide:
    def __init__(self, add, face, side):
        root = Group("slide-rig")
        taps = [circle(metric_thread(sizes.SLIDE_BOLT).tap_drill, hole) for hole in sizes.SLIDE_HOLES]
        outline = rectangle(centred(sizes.SLIDE_WIDTH), centred(sizes.SLIDE_LENGTH), 2)
        solid = end_prism(outline, (face, face - side * sizes.SLIDE_PLATE), taps)
        plate = root.add(Part("slide", solid, material("S235"), Process.MILLED))
        self.rig = rig = add(root)
        self.design = Design(
            "slide-rig",
            root,
            joints=[Joint("table", 0, 360, 0, "deg", step=45)],
            clearances=rig.clearances,
            engagements=rig.engagements,
            calculations=rig.calculations,
            frame=plate,
        )

    def sheet(self, design=None):
        sheet = Worksheet()
        for calculation in self.rig.calculations:
            calculation(design or self.design, sheet)
        return sheet

    def failures(self, design=None):
        return {check.id for check in self.sheet(design).checks if check.status is Status.FAIL}


@cache
def carriage(**film):
    layout = Layout()
    return Slide(lambda root: add_carriage(root, layout, FilmParameters(**film)), layout.carriage_face_x, 1)


@cache
def top(tool, table_diameter=1650):
    layout = Layout(table_diameter)
    return Slide(lambda root: add_top(root, layout, tool), layout.press_face_x, -1)
