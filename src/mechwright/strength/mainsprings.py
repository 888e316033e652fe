"""What a mainspring gives and bears, written on a worksheet."""

import numpy as np

from mechwright.measure.section import draw_section
from mechwright.measure.strip import Strip
from mechwright.mechanics.spiral_mainspring import Winding
from mechwright.model.results import Input, Quantity, Worksheet, assumed, catalogue, derived, measured, parameter
from mechwright.standards.materials import Material

LEAST_ARBOR = assumed(30, "", "a tighter first coil breaks early")
LEAST_TURNS = assumed(1, "", "a barrel must make one whole turn")
DAY = 24.0  # hours
PLOT_POINTS = 49


def mainspring(
    sheet: Worksheet,
    strip: Strip,
    alloy: Material,
    *,
    barrel_diameter: float,
    arbor_diameter: float,
    free_coils: float,
    hours_per_turn: Quantity,
    table: str = "",
) -> Winding:
    """Records and checks `mainspring.*` for a measured strip.

    `table` is what stands before the spring's parameters in a design file, such as "mainspring.".
    """
    winding = Winding(
        barrel_radius=barrel_diameter / 2,
        arbor_radius=arbor_diameter / 2,
        thickness=strip.thickness,
        height=strip.height,
        length=strip.length,
        modulus=alloy.youngs_modulus,
        free_coils=free_coils,
        hours_per_turn=hours_per_turn.value,
    )
    thickness, arbor = measured(strip.thickness, "mm"), measured(winding.arbor_radius, "mm")
    barrel, free = measured(winding.barrel_radius, "mm"), parameter(free_coils, "", f"{table}free_coils")
    length = sheet.measured("mainspring.length", "mainspring's length", strip.length, "mm")
    draw_section(sheet, length, strip.section)
    spring: dict[str, Input] = {"t": thickness, "L": length}
    elastic = {"E": catalogue(alloy.youngs_modulus, "MPa", alloy.name), **spring}

    title, formula = "coils when wound", "(√(r² + L t/π) − r) / t"
    wound = sheet.formula("mainspring.wound_coils", title, "", formula, r=arbor, **spring)
    title, formula = "coils when run down", "(R − √(R² − L t/π)) / t"
    down = sheet.formula("mainspring.run_down_coils", title, "", formula, R=barrel, **spring)
    title, formula = "turns of the barrel", "max(0, wound − max(down, free))"
    turns = sheet.formula("mainspring.turns", title, "", formula, wound=wound, down=down, free=free)
    sheet.at_least(turns, LEAST_TURNS, f"Lower {table}free_coils, or set {table}length to auto.")
    sheet.formula("mainspring.reserve", "power reserve", "h", "n T", n=turns, T=hours_per_turn)
    for name, when, hours in (("torque", "at full wind", 0.0), ("torque_24h", "after 24 h", DAY)):
        running = hours <= winding.reserve
        sheet.formula(
            f"mainspring.{name}",
            f"barrel's torque {when}",
            "N·mm",
            "E h t³ 2π n / (12 L)",
            h=measured(strip.height, "mm"),
            n=derived(winding.wound_turns(hours), "", "turns wound") if running else derived(0, "", "it has run down"),
            **elastic,
        )
    _plot_torque(sheet, winding)

    title, formula = "mainspring's stress at full wind", "E t π max(0, wound − free) / L"
    stress = sheet.formula("mainspring.stress", title, "MPa", formula, wound=wound, free=free, **elastic)
    elastic_limit = derived(alloy.yield_strength, "MPa", f"Re of {alloy.name}")
    sheet.at_most(stress, elastic_limit, f"Raise {table}free_coils or lower {table}thickness.")
    title = "arbor's diameter in thicknesses of the mainspring"
    ratio = sheet.formula("mainspring.arbor_ratio", title, "", "2 r / t", r=arbor, t=thickness)
    sheet.at_least(ratio, LEAST_ARBOR, f"Raise {table}arbor_diameter or lower {table}thickness.", warn=True)
    return winding


def _plot_torque(sheet: Worksheet, winding: Winding) -> None:
    """Past the reserve, to show the torque that is left when the barrel stops."""
    reserve = max(winding.reserve, 0.0)
    stopping = [reserve * (1 - 1e-6), reserve * (1 + 1e-6)]
    hours = sorted({*np.linspace(0, 1.1 * max(reserve, DAY), PLOT_POINTS).tolist(), DAY, *stopping})
    sheet.plot(
        "mainspring.torque",
        "Barrel's torque as it runs down",
        ("Time since full wind", "h", hours),
        ("Torque", "N·mm"),
        {"torque": map(winding.torque, hours)},
        marks={"one day": DAY, "run down": reserve},
    )
