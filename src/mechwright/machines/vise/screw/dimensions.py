"""The diameters and lengths of the spindle and of what sits on it."""

import math

import mechwright as mw
from mechwright.machines.vise.body.frames import Frame
from mechwright.machines.vise.selection import COLLAR_WIDTH, ScrewChoice

SHOULDER_HEIGHT = 2.5
SKIRT_LENGTH = 10.0  # the most, of a plain collar over the shoulder
PIN_DIAMETER = 3.0
JOURNAL_FIT = "H11/c9"
JOURNAL_PLAY = 0.2  # on the diameter: the middle of that fit
SEAT_PLAY = 1.0  # on the diameter of the thrust seat: the journal alone centres the spindle
END_SCREW = "M5"  # holds a crank on the spindle's square
END_SCREW_ENGAGEMENT = 8.0


class SpindleLayout:
    def __init__(self, screw: ScrewChoice, frame: Frame, profile: mw.Profile) -> None:
        self.screw, self.frame, self.profile = screw, frame, profile
        self.slip = profile.clearance  # by which a printed shaft is thinner than a hole that it is pushed into
        self.shank_diameter = screw.journal - self.slip
        self.shoulder_diameter = screw.journal + 2 * SHOULDER_HEIGHT
        self.pilot_diameter = math.floor(screw.thread.core_diameter - 1)  # of the tail, which the nut passes over
        self.stub_length = max(frame.stub_length, frame.stub_ratio * screw.journal)
        self.square = math.floor(self.shank_diameter / math.sqrt(2))  # across the flats of a stub that takes a crank

        # A plain collar rubs on all of its face. Before a bearing it only has to back the shaft washer.
        self.collar_diameter = screw.rubbing_diameter - (COLLAR_WIDTH if screw.bearing else 0)
        self.skirt_length = min(SKIRT_LENGTH, frame.shoulder_length)
        self.seat_diameter = profile.hole(screw.rubbing_diameter + 2 * profile.gap(SEAT_PLAY / 2))

        self.nut_diameter = 2 * math.ceil(screw.thread.diameter / 2 + frame.nut_wall)
        self.flange_diameter = self.nut_diameter + 4 * frame.nut_screw_margin
        offset = (self.nut_diameter / 2 + frame.nut_screw_margin) / math.sqrt(2)
        self.nut_screws = [(across, up) for across in (offset, -offset) for up in (offset, -offset)]

    def running_bore(self, shaft: float) -> float:
        return self.profile.hole(shaft + 2 * self.profile.gap(JOURNAL_PLAY / 2))
