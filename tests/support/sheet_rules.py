"""What a worksheet or a report must hold to be set out as an engineer would write it."""

import re

import shapely
from pytest import approx

FUNCTIONS = {"sqrt", "min", "max", "hypot", "round", "sin", "cos", "tan", "atan"}
SOLVED_NUMERICALLY = {"balance", "four_bar", "plate"}
SYMBOL = re.compile(r"[A-Za-zΑ-Ωα-ω][A-Za-zΑ-Ωα-ω0-9_]*")


def expression(formula):
    """The formula without the words that may follow a comma or a semicolon."""
    for mark in re.finditer("[,;] ", formula):
        before = formula[: mark.start()]
        if before.count("(") == before.count(")"):
            return before
    return formula


def formula_faults(results):
    """Symbols that no input gives a number for, and inputs that their formula never names."""
    faults = []
    for result in results.values():
        unknown = set(SYMBOL.findall(expression(result.formula))) - {
            *result.inputs,
            *FUNCTIONS,
            *SOLVED_NUMERICALLY,
            "π",
        }
        unused = set(result.inputs) - set(SYMBOL.findall(result.formula))
        faults += [f"{result.id}: {symbol} has no value" for symbol in sorted(unknown)]
        faults += [f"{result.id}: {symbol} is not in the formula" for symbol in sorted(unused)]
    return faults


def assert_reads_well(sheet):
    """Each formula can be filled in, and each section's outline has the area and centroid that are printed with it."""
    assert formula_faults(sheet.results) == []
    for id, cut in sheet.sections.items():
        region = shapely.Polygon()
        for loop in cut.loops:
            region ^= shapely.Polygon(loop).buffer(0)
        assert id in sheet.results
        assert region.area == approx(cut.area_mm2, rel=0.03), id
        assert region.centroid.coords[0] == approx(cut.centroid_mm, abs=0.01 * region.envelope.length), id
    bent = {
        id
        for id, result in sheet.results.items()
        if result.unit == "MPa" and any(one.unit == "mm³" for one in result.inputs.values())
    }
    # The click's spring is drawn once, with its force.
    assert bent - {"click_spring.stress"} <= set(sheet.sections)
