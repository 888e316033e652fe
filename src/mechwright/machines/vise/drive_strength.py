"""Speed, power and torque from the spindle back to the motor. It follows the screw's results on the sheet."""

import mechwright as mw
from mechwright.machines.vise.limits import allowed_stress
from mechwright.machines.vise.motor_drive import MotorDrive
from mechwright.machines.vise.selection import COUPLING_EFFICIENCY, DRIVE_EFFICIENCY, motor_power

ALLOWED_KEY_PRESSURE = 90.0  # MPa, steel hub under steady load


def drive_strength(
    design: mw.Design, sheet: mw.Worksheet, drive: MotorDrive, force: mw.Quantity, speed: mw.Quantity
) -> None:
    motor, ratio = drive.choice.motor, drive.choice.ratio
    torque, lead = sheet.results["screw.torque"].quantity, sheet.results["screw.lead"].quantity
    motor_speed, efficiency = mw.catalogue(motor.speed, "rpm"), mw.catalogue(DRIVE_EFFICIENCY)
    fitted = mw.catalogue(ratio) if "drive.ratio" in design.chosen else mw.parameter(ratio)

    needed = sheet.result(
        "screw.speed", "Spindle speed needed", 60 * speed.value / lead.value, "rpm", "60 v / Ph", v=speed, Ph=lead
    )
    needed_ratio = sheet.result(
        "drive.ratio", "Ratio needed", motor.speed / needed.value, "", "nm / n", nm=motor_speed, n=needed.quantity
    )
    jaw_speed = sheet.result(
        "drive.speed",
        "Closing speed of the jaw",
        motor.speed / ratio * lead.value / 60,
        "mm/s",
        "nm Ph / (60 i)",
        nm=motor_speed,
        Ph=lead,
        i=fitted,
    )
    sheet.at_least(jaw_speed, speed.value, f"Lower drive.ratio to {needed_ratio.value:.3g}, or lower closing_speed.")

    # A ratio under the one needed runs the spindle faster, and the motor has to supply that too.
    spindle_speed = max(needed.value, motor.speed / ratio)
    power = sheet.result(
        "drive.power",
        "Motor power at full force and speed",
        motor_power(torque.value, spindle_speed),
        "W",
        "2π n T / (60,000 η)",
        n=mw.derived(spindle_speed, "rpm"),
        T=torque,
        η=efficiency,
    )
    sheet.at_most(power, motor.power, "Raise drive.motor_power, use a ball screw.bearing, or lower closing_speed.")

    output = sheet.result(
        "drive.reducer_torque",
        "Torque at the reducer's output",
        torque.value / COUPLING_EFFICIENCY,
        "N·mm",
        "T / ηc",
        T=torque,
        ηc=mw.catalogue(COUPLING_EFFICIENCY),
    )
    sheet.at_most(output, drive.choice.reducer.rated_torque, "Choose a larger drive.reducer, or lower clamp_force.")
    _key(design, sheet, drive, torque)

    cut_out = sheet.result(
        "drive.cut_out_torque",
        "Motor torque at which the drive must cut out",
        torque.value / (ratio * DRIVE_EFFICIENCY),
        "N·mm",
        "T / (i η)",
        T=torque,
        i=fitted,
        η=efficiency,
    )
    sheet.result(
        "drive.force_at_rated_torque",
        "Clamping force if the motor ran up to its rated torque",
        force.value * motor.rated_torque / cut_out.value,
        "N",
        "F Tr / Tc",
        F=force,
        Tr=mw.catalogue(motor.rated_torque, "N·mm"),
        Tc=cut_out.quantity,
    )


def _key(design: mw.Design, sheet: mw.Worksheet, drive: MotorDrive, torque: mw.Quantity) -> None:
    """The output coupling's keys carry the whole torque, as if the clamp had slipped."""
    coupling, flanks = drive.output_coupling, 2
    hub = design.placed(coupling.hub)
    area = min(mw.contact_area(design.placed(key), hub) for key in coupling.keys) / flanks
    bore = min(face.diameter for face in mw.cylinders(design.part(coupling.hub.part.name).solid, mw.Z) if face.hole)
    pressure = sheet.result(
        "drive.key_pressure",
        "Pressure of a key in the output coupling",
        2 * torque.value / (bore * area),
        "MPa",
        "2 T / (d A)",
        T=torque,
        d=mw.measured(bore, "mm"),
        A=mw.measured(area, "mm²"),
    )
    allowed = min(ALLOWED_KEY_PRESSURE, allowed_stress(design.part(coupling.hub.part.name)))
    sheet.at_most(pressure, allowed, "Lower clamp_force, or use a ball screw.bearing.")
