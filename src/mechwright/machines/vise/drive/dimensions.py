"""Where motor, reducer and couplings stand, in a row from the spindle's end, and the bed under them."""

import mechwright as mw
from mechwright.elements.couplings import SHAFT_GAP
from mechwright.elements.drives import PAD_MARGIN, motor_unit, reducer_unit
from mechwright.machines.vise.body.dimensions import SIDES, BodyLayout
from mechwright.machines.vise.selection import DriveChoice

BED_THICKNESS = 12.0
FLANGE_THICKNESS = 12.0
BOLT_LEDGE = 36.0  # beside the widest pad, for the bench bolts
CORNER_RADIUS = 16.0
CHAMFER = 2.0


class DriveLayout:
    """`output_x` and `input_x` are the middles of the two couplings."""

    def __init__(self, layout: BodyLayout, choice: DriveChoice) -> None:
        gears = choice.reducer
        self.motor, self.reducer = motor_unit(choice.motor), reducer_unit(gears, choice.ratio)
        self.output_x = layout.spindle_end_x - SHAFT_GAP / 2
        self.reducer_x = self.output_x - SHAFT_GAP / 2 - gears.output_length
        self.input_x = self.reducer_x - gears.length - gears.input_length - SHAFT_GAP / 2
        self.motor_x = self.input_x - SHAFT_GAP / 2 - choice.motor.shaft_length
        self.input_z = layout.axis_z + gears.centre_distance
        self.motor_place: mw.Vector = (self.motor_x, 0, self.input_z)
        self.reducer_place: mw.Vector = (self.reducer_x, 0, layout.axis_z)

        self.back = self.motor_x + self.motor.footprint[0][0] - CORNER_RADIUS
        widest = max(unit.footprint[1][1] for unit in (self.motor, self.reducer))
        self.half_width = max(widest + PAD_MARGIN + BOLT_LEDGE, layout.wall_y[1] + 2 * CORNER_RADIUS)
        bolts_x = (self.back + BOLT_LEDGE / 2 + CHAMFER, self.reducer_x - BOLT_LEDGE)
        self.bench_bolts = [(x, side * (self.half_width - BOLT_LEDGE / 2)) for x in bolts_x for side in SIDES]
