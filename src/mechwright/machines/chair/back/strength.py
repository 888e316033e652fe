"""The back's uprights and feet, with the sitter leaning hard on it."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.common import PLASTIC_SAFETY, weight_of

LEAN = mw.assumed(0.45, "", "share of the weight with which a sitter leans hard")
LEAN_BELOW_TOP = 100.0
STATIONS = (5.0, 60.0, 95.0, 170.0, 250.0, 330.0)  # from just above the screws, clear of the bottom rail


def check_back(design: mw.Design, sheet: mw.Worksheet, frame: mw.Part, user_mass: float) -> None:
    height = float(mw.bounds(frame.solid).high[2]) - LEAN_BELOW_TOP
    force = weight_of(user_mass, LEAN)
    stations = [(cq.Plane((0, 0, z), mw.Y, mw.Z), height - z) for z in STATIONS]
    title = "Bending of the back's uprights"
    remedy = "Raise back.frame_depth or lower back.height."
    mw.strength.cantilever(sheet, "back.stress", title, frame, force, stations, safety=PLASTIC_SAFETY, remedy=remedy)
