"""The formulas, plots and sections of the single parts."""

import math

import numpy as np
import pytest
from pytest import approx
from support.formulas import assert_formulas_hold, assert_limits_have_sources
from support.materials import assert_limits_follow_materials, checks_that_follow
from support.sheet_rules import assert_reads_well, formula_faults

import mechwright as mw
from mechwright.model.results import Worksheet, measured


def worked(kind, **changes):
    sheet = mw.build(kind, **changes).calculate()
    assert "calculation" not in {check.id for check in sheet.checks}
    assert_formulas_hold(sheet)
    return sheet


@pytest.mark.parametrize(("kind", "name"), [("compression-spring", "spring"), ("mainspring", "mainspring")])
def test_a_springs_limits_have_sources_and_follow_its_material(kind, name):
    design = mw.build(kind)
    assert_limits_have_sources(design.calculate())
    assert_limits_follow_materials(design)
    assert checks_that_follow(design)[kind] - {"spring.solid_stress"} == {f"{name}.stress"}


def test_a_threads_formulas_hold():
    assert worked("lead-screw", length=20).results["thread.lead_angle"].value == approx(1.919, abs=1e-3)


@pytest.mark.parametrize("kind", ["cycloidal-gear", "sprocket", "hairspring"])
def test_a_flat_part_shows_its_outline(kind):
    sheet = worked(kind)
    assert_reads_well(sheet)
    assert len(sheet.sections) == 1


def test_a_coil_spring_shows_its_wire():
    sheet = worked("compression-spring")
    assert_reads_well(sheet)
    wire = sheet.results["spring.stress"].inputs["d"].value
    assert sheet.sections["spring.stress"].area_mm2 == approx(math.pi * wire**2 / 4, rel=1e-3)


def test_the_mainsprings_torque_falls_through_its_results_and_stops_at_the_reserve():
    sheet = worked("mainspring")
    assert_reads_well(sheet)
    (curve,) = sheet.plots["mainspring.torque"].curves
    full, after_a_day, reserve = (sheet.results[f"mainspring.{id}"].value for id in ("torque", "torque_24h", "reserve"))
    assert np.interp([0, 24], curve.x, curve.y) == approx([full, after_a_day], rel=1e-4)
    assert max(x for x, y in zip(curve.x, curve.y, strict=True) if y > 0) == approx(reserve, rel=1e-4)


def test_a_symbol_without_a_value_and_an_idle_input_are_found():
    sheet = Worksheet()
    sheet.result("weight", "Weight", 1, "N", "max(m g, F), with F a push", m=measured(1), F=measured(1), h=measured(1))
    assert formula_faults(sheet.results) == ["weight: g has no value", "weight: h is not in the formula"]
