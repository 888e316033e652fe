"""What the wrapper's parts are made of, and their paint."""

import mechwright as mw

S235 = mw.material("S235")
C45 = mw.material("C45")
CAST_STEEL = mw.material("GE 200")
ALUMINIUM = mw.material("aluminium")
POM = mw.material("POM")

BLUE = "#4f7396"
YELLOW = "#d9a521"
