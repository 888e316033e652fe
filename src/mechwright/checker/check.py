"""Runs every rule and every calculation of a design, and gathers the report."""

import os
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from mechwright.checker.engine.scene import Scene
from mechwright.checker.inventory import mass_and_size, part_record
from mechwright.checker.print_load import rate_print
from mechwright.checker.rules.clearance import check_clearance
from mechwright.checker.rules.connections import check_connections, connection_records
from mechwright.checker.rules.cutter import check_cutter
from mechwright.checker.rules.engagement import check_engagement
from mechwright.checker.rules.interference import check_interference
from mechwright.checker.rules.printing import check_printing, print_records
from mechwright.checker.rules.running import check_running_gaps
from mechwright.checker.rules.support import check_support
from mechwright.checker.rules.tight_gaps import check_tight_gaps
from mechwright.checker.rules.validity import check_validity
from mechwright.checker.steps import step_records
from mechwright.checker.travel import gap_plots
from mechwright.measure.mass import MassProperties
from mechwright.model.calculations import could_not_run
from mechwright.model.design import Design
from mechwright.model.parameters import settings
from mechwright.model.progress import Progress, silent
from mechwright.model.report import GapRecord, JointRecord, ParameterNote, ProfileRecord, Report, SweepRecord
from mechwright.model.results import Check, Worksheet
from mechwright.runtime.activity import working_on

Value = TypeVar("Value")


def check(design: Design, *, jobs: int | None = None, progress: Progress = silent) -> Report:
    """Checks a design on `jobs` threads, by default one for each core. A check that cannot run has failed."""
    scene = Scene(design, jobs or os.cpu_count() or 1, progress)
    sheet = Worksheet()
    sweeps: list[SweepRecord] = []
    gaps: list[GapRecord] = []

    def attempt(id: str, work: Callable[[], Value]) -> Value | None:
        try:
            with working_on(f"working out '{id}'"):
                return work()
        except Exception as error:
            sheet.checks.append(could_not_run(id, error))
            return None

    rules: dict[str, Callable[[Scene], Check]] = {
        "validity": check_validity,
        "interference": partial(check_interference, records=sweeps),
        "clearance": partial(check_clearance, records=gaps),
        "engagement": check_engagement,
        "support": check_support,
    }
    if design.connections:
        rules["connections"] = check_connections
    if design.source:
        rules["clearance"] = partial(check_tight_gaps, source=design.source)
    if design.profile.cutter:
        rules["cutter"] = check_cutter
    if design.profile.printed:
        rules["print.clearance"] = check_running_gaps
    for id, rule in rules.items():
        if outcome := attempt(id, partial(rule, scene)):
            sheet.checks.append(outcome)
    printing = attempt("print", partial(print_records, scene)) or {}
    sheet.checks += check_printing(design, printing)
    if gaps:
        sheet.plots |= {plot.id: plot for plot in attempt("gaps", partial(gap_plots, scene, gaps)) or ()}
    design.calculate(sheet, progress)
    attempt("print.load", partial(rate_print, design, sheet))
    records = [
        attempt("parts", partial(part_record, part, design.quantities[name])) for name, part in design.parts.items()
    ]
    parts = tuple(filter(None, records))
    nothing = MassProperties(0.0, np.zeros(3), np.zeros((3, 3))), np.zeros(3)
    whole, size = attempt("mass", partial(mass_and_size, scene)) or nothing
    steps = attempt("assembly", partial(step_records, design)) or ()
    pose = design.pose
    return Report(
        design=design.name,
        mass_kg=sum(part.mass_kg * part.quantity for part in parts),
        centre_of_mass_mm=tuple(whole.centre.tolist()),
        inertia_kg_mm2=tuple(map(tuple, whole.inertia.tolist())),
        size_mm=(float(size[0]), float(size[1]), float(size[2])),
        parameters=design.parameters.model_dump(mode="json"),
        chosen={key: value if isinstance(value, str) else float(value) for key, value in design.chosen.items()},
        joints={joint.name: JointRecord(joint.min, joint.max, pose[joint.name], joint.unit) for joint in design.joints},
        sweeps=tuple(sweeps),
        parts=parts,
        results=sheet.results,
        checks=tuple(sheet.checks),
        plots=sheet.plots,
        sections=sheet.sections,
        gaps=tuple(gaps),
        profile=ProfileRecord(**design.profile.model_dump()),
        assembly_order=steps,
        printing=printing,
        source=design.source,
        contacts=tuple(sheet.contacts),
        reactions=tuple(sheet.reactions),
        connections=connection_records(design, sheet),
        parameter_notes={each.key: ParameterNote(each.unit, each.meaning) for each in settings(design.parameters)},
    )
