"""The back's uprights and feet, with the sitter leaning hard on it."""

import cadquery as cq

import mechwright as mw
from mechwright.machines.chair.upholstery import PLASTIC_SAFETY, check_bending, share_of_weight

LEAN = 0.45  # of the sitter's weight
LEAN_BELOW_TOP = 100.0
STATIONS = (5.0, 60.0, 95.0, 170.0, 250.0, 330.0)  # from just above the screws, clear of the bottom rail


def back_strength(design: mw.Design, sheet: mw.Worksheet, user_mass: float) -> None:
    frame = design.part("back-frame")
    height = float(mw.bounds(frame.solid).high[2]) - LEAN_BELOW_TOP
    check_bending(
        sheet,
        "back.stress",
        "Bending of the back's uprights",
        frame,
        share_of_weight(user_mass, LEAN),
        [(cq.Plane((0, 0, z), mw.Y, mw.Z), height - z) for z in STATIONS],
        PLASTIC_SAFETY,
        "Raise back.frame_depth or lower back.height.",
    )
