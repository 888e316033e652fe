"""The housing's table of parameters. Importing this needs no CAD kernel."""

import mechwright as mw


class HousingParameters(mw.Parameters):
    wall: float = mw.number(3.5, "mm", "thickness of the casting's walls and floor", 3, 6)
    socket_diameter: float = mw.number(54.0, "mm", "outside of the boss that holds the gas cylinder's taper", 36, 64)
    bush_length: float = mw.number(22.0, "mm", "length of each of the main shaft's bushes", 8, 30)
    limiter_width: float = mw.number(12.0, "mm", "width of the tail that lands on the recline limiter", 6, 14)
