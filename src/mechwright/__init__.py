"""Generate whole machines, prove that they fit, move and hold, and export them.

The names are imported on first use: most need the CAD kernel, and `mechwright --help` needs none of them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mechwright.errors import InputError, MechwrightError, SetupError
from mechwright.runtime import moved as _moved
from mechwright.runtime.kernel import load_kernel

_moved.install()

if TYPE_CHECKING:
    from mechwright.api import build, check, export
    from mechwright.elements.fasteners import cap_screw, dowel_pin, hex_bolt, hex_nut, washer
    from mechwright.elements.gear_mesh import driven_phase, mesh_rules, tooth_root_stress
    from mechwright.elements.gears import cycloidal_gear
    from mechwright.elements.shapes import block, cut, joined, rod, tube
    from mechwright.exporters.export import Export
    from mechwright.exporters.report import read_report
    from mechwright.measure.contact import contact_area
    from mechwright.measure.diameters import diameters
    from mechwright.measure.mass import mass_of, volume
    from mechwright.measure.section import section
    from mechwright.mechanics.cycloid import CycloidalGear
    from mechwright.model.design import Design
    from mechwright.model.motion import Joint, Motion, Sweep, slide, turn
    from mechwright.model.parameters import Parameters, choice, number
    from mechwright.model.part import Fit, Part, Process
    from mechwright.model.placement import X, Y, Z, at, turned, twists
    from mechwright.model.profile import Profile
    from mechwright.model.report import CheckError, Report
    from mechwright.model.results import Worksheet, catalogue, derived, measured, parameter
    from mechwright.model.rules import Clearance, Engagement
    from mechwright.model.tree import Group, Instance
    from mechwright.standards.fits import play
    from mechwright.standards.materials import Material, material

__all__ = [
    "CheckError",
    "Clearance",
    "CycloidalGear",
    "Design",
    "Engagement",
    "Export",
    "Fit",
    "Group",
    "InputError",
    "Instance",
    "Joint",
    "Material",
    "MechwrightError",
    "Motion",
    "Parameters",
    "Part",
    "Process",
    "Profile",
    "Report",
    "SetupError",
    "Sweep",
    "Worksheet",
    "X",
    "Y",
    "Z",
    "at",
    "block",
    "build",
    "cap_screw",
    "catalogue",
    "check",
    "choice",
    "contact_area",
    "cut",
    "cycloidal_gear",
    "derived",
    "diameters",
    "dowel_pin",
    "driven_phase",
    "export",
    "hex_bolt",
    "hex_nut",
    "joined",
    "mass_of",
    "material",
    "measured",
    "mesh_rules",
    "number",
    "parameter",
    "play",
    "read_report",
    "rod",
    "section",
    "slide",
    "tooth_root_stress",
    "tube",
    "turn",
    "turned",
    "twists",
    "volume",
    "washer",
]

_HOMES = {
    "api": ("build", "check", "export"),
    "elements.fasteners": ("cap_screw", "dowel_pin", "hex_bolt", "hex_nut", "washer"),
    "elements.gear_mesh": ("driven_phase", "mesh_rules", "tooth_root_stress"),
    "elements.gears": ("cycloidal_gear",),
    "elements.shapes": ("block", "cut", "joined", "rod", "tube"),
    "exporters.export": ("Export",),
    "exporters.report": ("read_report",),
    "measure.contact": ("contact_area",),
    "measure.diameters": ("diameters",),
    "measure.mass": ("mass_of", "volume"),
    "measure.section": ("section",),
    "mechanics.cycloid": ("CycloidalGear",),
    "model.design": ("Design",),
    "model.motion": ("Joint", "Motion", "Sweep", "slide", "turn"),
    "model.parameters": ("Parameters", "choice", "number"),
    "model.part": ("Fit", "Part", "Process"),
    "model.placement": ("X", "Y", "Z", "at", "turned", "twists"),
    "model.profile": ("Profile",),
    "model.report": ("CheckError", "Report"),
    "model.results": ("Worksheet", "catalogue", "derived", "measured", "parameter"),
    "model.rules": ("Clearance", "Engagement"),
    "model.tree": ("Group", "Instance"),
    "standards.fits": ("play",),
    "standards.materials": ("Material", "material"),
}
_WITHOUT_KERNEL = (
    "api",
    "exporters.",
    "mechanics.",
    "standards.",
    "model.parameters",
    "model.profile",
    "model.report",
    "model.results",
)

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one that this supplies

    def __getattr__(name: str) -> object:
        home = next((module for module, names in _HOMES.items() if name in names), None)
        if home is None:
            raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
        if not home.startswith(_WITHOUT_KERNEL):
            load_kernel()
        globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted(__all__)
