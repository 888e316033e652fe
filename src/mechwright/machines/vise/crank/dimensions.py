"""The crank's sizes. Its frame is the spindle's, moved to the arm's outer face. The grip stands out behind that."""

import math

import mechwright as mw
from mechwright.machines.vise.body.dimensions import BodyLayout

ARM_THICKNESS = 14.0
HUB_WALL = 5.0  # round the corners of the square
END_DIAMETER = 18.0
NOSE_GAP = 6.0  # between the arm and the housing
CHAMFER = 1.0
GRIP_DIAMETER = 22.0
GRIP_PLAY = 0.1
GRIP_SCREW = "M6"
GRIP_SCREW_LENGTH = 60
GRIP_SCREW_DEPTH = 11.0  # it tightens on the bottom of its hole, which leaves the grip free
GRIP_ROOM = GRIP_SCREW_LENGTH - GRIP_SCREW_DEPTH


class CrankLayout:
    def __init__(self, layout: BodyLayout, radius: float) -> None:
        self.spindle = layout.spindle
        self.profile = layout.profile
        self.radius = radius
        self.hub_radius = layout.screw.journal / 2 + HUB_WALL
        if radius < (least := math.ceil(self.hub_radius + GRIP_DIAMETER)):
            raise mw.InputError(f"drive.crank_radius: the grip needs {least} mm to clear the hub, not {radius:g}")
        self.face_x = layout.nose_x - NOSE_GAP - ARM_THICKNESS
        self.floor = layout.spindle_end_x - self.face_x  # of the socket, which lies on the spindle's end
        self.grip_play = self.profile.gap(GRIP_PLAY)
        self.grip_bore = self.profile.hole(mw.metric_thread(GRIP_SCREW).diameter + 2 * self.grip_play)
