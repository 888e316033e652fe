"""Holds the results of a worksheet or a report to what is printed about them."""

import math

from mechwright.errors import InputError
from mechwright.model.formula import formula_value, names_a_method


def wrong_formulas(sheet):
    """Each result whose printed formula does not give its value.

    The one exception is the form that `sheet.solved` writes: a word, the bare inputs, and a description.
    """
    faults = []
    for result in sheet.results.values():
        if names_a_method(result.formula, result.inputs):
            continue
        try:
            value = formula_value(result.formula, result.unit, result.inputs)
        except InputError as error:
            faults.append(f"{result.id}: {error}")
            continue
        if not math.isclose(value, result.value, rel_tol=1e-6, abs_tol=1e-12):
            faults.append(f'{result.id}: "{result.formula}" gives {value:.7g}, not {result.value:.7g}')
    return faults


def assert_formulas_hold(sheet, methods=()):
    """`methods` are the ids of the results that a search finds. No others may go without a formula."""
    assert sheet.results
    assert not (faults := wrong_formulas(sheet)), "\n".join(faults)
    described = {id for id, result in sheet.results.items() if names_a_method(result.formula, result.inputs)}
    assert described == set(methods), f"the results that are described and not evaluated: {sorted(described)}"


def assert_limits_have_sources(sheet):
    """Every check on a calculated result says where its limit comes from."""
    calculated = [check for check in sheet.checks if check.result]
    assert calculated
    bare = [check.id for check in calculated if not check.limit_source]
    assert not bare, f"these limits have no source: {bare}"
