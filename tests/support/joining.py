"""Small parts and verdicts for the tests of connections."""

import mechwright as mw
from support.formulas import assert_formulas_hold, assert_limits_have_sources


def plate(name, z, material="C45", half=30, **more):
    return mw.Part(name, mw.block((-half, half), (-half, half), z), material, **more)


def bar(name, diameter, z, material="C45", **more):
    return mw.Part(name, mw.rod(diameter, z[1] - z[0], (0, 0, z[0])), material, **more)


def faults(design):
    return [fault for connection in design.connections if (fault := connection.fault(design))]


def failures(design):
    return {check.id: check.message for check in mw.check(design, jobs=1).failures}


def rated(design):
    """The calculations' worksheet, whose formulas and limits must all be in order."""
    sheet = design.calculate()
    assert [check.message for check in sheet.checks if check.id == "calculation"] == []
    assert_formulas_hold(sheet)
    assert_limits_have_sources(sheet)
    return sheet


def failed_ratings(design):
    return {check.id for check in rated(design).checks if check.status == "fail"}


def holes(part, axis=mw.Z):
    """Each as its diameter and extent, rounded."""
    found = (each for each in mw.cylinders(part.solid, axis) if each.hole)
    return sorted((round(each.diameter, 4), *(round(end, 4) + 0.0 for end in each.extent)) for each in found)


def fits(part):
    return {(fit.size, fit.tolerance) for fit in part.fits}
