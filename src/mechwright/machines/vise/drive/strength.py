"""Speed, power and torque from the spindle back to the motor."""

import mechwright as mw
from mechwright.elements.couplings import Coupling
from mechwright.machines.vise.selection import COUPLING_EFFICIENCY, DRIVE_EFFICIENCY, DriveChoice

KEY_PRESSURE = mw.strength.of_tensile(0.2, cap=mw.assumed(90, "MPa", "a steel hub under steady load"))
EFFICIENCY = mw.assumed(DRIVE_EFFICIENCY, "", "two couplings and a reducer")


def speed_and_power(
    design: mw.Design, sheet: mw.Worksheet, choice: DriveChoice, force: mw.Quantity, speed: mw.Quantity
) -> None:
    motor, reducer = choice.motor, choice.reducer
    torque, lead = sheet.results["screw.torque"], sheet.results["screw.lead"]
    motor_speed = mw.catalogue(motor.speed, "rpm", motor.designation)
    ratio = (mw.catalogue if "drive.ratio" in design.chosen else mw.parameter)(choice.ratio, "", "drive.ratio")

    needed = sheet.formula("screw.speed", "Spindle speed needed", "rpm", "v / Ph", v=speed, Ph=lead)
    best = sheet.formula("drive.ratio", "Ratio needed", "", "nm / n", nm=motor_speed, n=needed)
    jaw = sheet.formula(
        "drive.speed", "Closing speed of the jaw", "mm/s", "nm Ph / i", nm=motor_speed, Ph=lead, i=ratio
    )
    sheet.at_least(jaw, speed, f"Lower drive.ratio to {best.value:.3g}, or lower closing_speed.")

    # A ratio under the one needed runs the spindle faster, and the motor has to supply that too.
    running = mw.evaluate("rpm", "max(n, nm / i)", n=needed, nm=motor_speed, i=ratio)
    title = "Motor power at full force and speed"
    power = sheet.formula("drive.power", title, "W", "2π n T / η", n=running, T=torque, η=EFFICIENCY)
    remedy = "Raise drive.motor_power, use a ball screw.bearing, or lower closing_speed."
    sheet.at_most(power, mw.catalogue(motor.power, "W", f"the rating of the {motor.designation}"), remedy)

    title = "Torque at the reducer's output"
    coupling = mw.assumed(COUPLING_EFFICIENCY, "", "a coupling")
    output = sheet.formula("drive.reducer_torque", title, "N·mm", "T / ηc", T=torque, ηc=coupling)
    rating = mw.catalogue(reducer.rated_torque, "N·mm", f"the rating of the reducer {reducer.size}")
    sheet.at_most(output, rating, "Choose a larger drive.reducer, or lower clamp_force.")

    title = "Motor torque at which the drive must cut out"
    cut_out = sheet.formula("drive.cut_out_torque", title, "N·mm", "T / (i η)", T=torque, i=ratio, η=EFFICIENCY)
    title = "Clamping force if the motor ran up to its rated torque"
    rated = mw.catalogue(motor.rated_torque, "N·mm")
    sheet.formula("drive.force_at_rated_torque", title, "N", "F Tr / Tc", F=force, Tr=rated, Tc=cut_out)


def keys(design: mw.Design, sheet: mw.Worksheet, coupling: Coupling, shafts: list[mw.Instance]) -> None:
    """The output coupling's keys carry the whole torque on one of their two flanks, as if the clamp had slipped."""
    hub = coupling.hub
    flank = min(mw.contact_area(design.placed(key), design.placed(hub)) for key in coupling.keys) / 2
    mw.strength.key(
        sheet,
        "drive.key_pressure",
        "Pressure of a key in the output coupling",
        [each.part for each in (hub, *coupling.keys, *shafts)],
        sheet.results["screw.torque"],
        mw.measured(min(face.diameter for face in mw.cylinders(hub.part.solid) if face.hole), "mm"),
        mw.measured(flank, "mm²"),
        safety=KEY_PRESSURE,
        remedy="Lower clamp_force, or use a ball screw.bearing.",
    )
