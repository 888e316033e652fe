"""The strength of the carriage's hanger, and of the axles that the film pulls on."""

import mechwright as mw

SAFETY = 2.0
GREATEST_TILT = mw.assumed(0.25, "deg", "a leaning roll makes the film wander on the rollers")
LIGHTER = "Lower film.roll_diameter or film.width."
SLACKER = "Lower film.tension."


def check_hanger(design: mw.Design, sheet: mw.Worksheet, carriage: mw.Group) -> None:
    """The weakest section takes the moment at the stub's root, all along, with no help from the sheets."""
    body = mw.mass_of(design, carriage)
    root = mw.bounds(design.placed(carriage.find("carriage-stub"))).high[1]
    weight = mw.measured(mw.GRAVITY * body.mass, "N")
    lever = mw.measured(root - body.centre[1], "mm")
    parts = [design.part(f"carriage-{name}") for name in ("stub", "post", "arm")]
    title = "Bending stress in the carriage's hanger"
    cut = mw.strength.weakest_section(*(one.solid for one in parts))
    mw.strength.bending(
        sheet, "carriage.hanger_stress", title, parts, weight, cut, lever=lever, safety=SAFETY, remedy=LIGHTER
    )
    stretches = [one for part in parts for one in mw.strength.stretches(part.solid)]
    give = mw.measured(sum((one.end - one.start) / one.section.moment_x for one in stretches), "1/mm³")
    modulus = min(map(mw.strength.youngs_modulus, parts), key=lambda each: each.value)
    title, formula = "Tilt of the film roll as the hanger bends", "F a S / E, with S = Σ l/I"
    tilt = sheet.formula("carriage.hanger_tilt", title, "deg", formula, F=weight, a=lever, S=give, E=modulus)
    sheet.at_most(tilt, GREATEST_TILT, LIGHTER)


def check_axles(design: mw.Design, sheet: mw.Worksheet, carriage: mw.Group, tension: mw.Quantity) -> None:
    """The mandrel's axle is a cantilever, and the film pulls at the middle of the roll.

    Film that wraps half a turn round a roller pulls with twice its tension, which the roller's two bearings share.
    """
    axle, title = carriage.find("mandrel-axle"), "Bending stress in the mandrel's axle"
    pull = mw.mass_of(design, carriage.find("film-roll")).centre[2] - design.location(axle).toTuple()[0][2]
    stations = [(one.section, pull - one.start) for one in mw.strength.stretches(axle.part.solid) if one.start < pull]
    mw.strength.cantilever(
        sheet, "carriage.mandrel_stress", title, axle.part, tension, stations, safety=SAFETY, remedy=SLACKER
    )

    axle = carriage.find("roller-1/film-roller-axle")
    title = "Bending stress in a film roller's axle"
    lower, upper = (mw.mass_of(design, one).centre[2] for one in carriage.find_all("bearing-6201")[:2])
    ends = mw.bounds(design.placed(axle))
    stations = [(mw.strength.weakest_section(axle.part.solid), max(lower - ends.low[2], ends.high[2] - upper))]
    mw.strength.cantilever(
        sheet, "carriage.roller_stress", title, axle.part, tension, stations, safety=SAFETY, remedy=SLACKER
    )
