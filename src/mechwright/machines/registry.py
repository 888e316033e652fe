"""The built-in designs. Each is imported only when it is asked for, and its parameters need no CAD kernel."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from mechwright.errors import unknown

if TYPE_CHECKING:
    from mechwright.model.design import Design
    from mechwright.model.parameters import Parameters


@dataclass(frozen=True)
class Target:
    """`parameters` and `builder` are `module:name`, relative if they start with a dot. `mechwright build` alone
    makes every machine. Of several targets, those with most `effort` start first.
    """

    summary: str
    parameters: str
    builder: str
    machine: bool = False
    effort: float = 0

    def defaults(self) -> "Parameters":
        return _load(self.parameters)()

    def load_builder(self) -> Callable[..., "Design"]:
        return _load(self.builder)


TARGETS = {
    "vise": Target(
        "Motor-driven fractal vise",
        ".vise.parameters:ViseParameters",
        ".vise.assembly:build_vise",
        machine=True,
        effort=1,
    ),
    "watch": Target(
        "Automatic watch movement with a Swiss lever escapement",
        ".watch.parameters:WatchParameters",
        ".watch.assembly:build_watch",
        machine=True,
        effort=3,
    ),
    "chair": Target(
        "Office chair with a four-bar recline",
        ".chair.parameters:ChairParameters",
        ".chair.assembly:build_chair",
        machine=True,
        effort=4,
    ),
    "wrapper": Target(
        "Turntable stretch wrapper with a lead-screw mast",
        ".wrapper.parameters:WrapperParameters",
        ".wrapper.assembly:build_wrapper",
        machine=True,
        effort=2,
    ),
    "fractal-jaw": Target(
        "One jaw of the vise, in its holder",
        ".vise.jaw.parameters:JawParameters",
        ".vise.jaw.assembly:build_fractal_jaw",
    ),
    "chair-base": Target(
        "The chair's cast star base",
        ".chair.base.parameters:ChairBaseParameters",
        ".chair.base.assembly:build_chair_base",
    ),
    "cycloidal-gear": Target(
        "BS 978 part 2 wheel or pinion",
        ".standalone.parameters:GearParameters",
        ".standalone.gears:build_cycloidal_gear",
    ),
    "sprocket": Target(
        "ISO 606 plate sprocket", ".standalone.parameters:SprocketParameters", ".standalone.sprockets:build_sprocket"
    ),
    "lead-screw": Target(
        "ISO 2904 trapezoidal screw",
        ".standalone.parameters:LeadScrewParameters",
        ".standalone.screws:build_lead_screw",
    ),
    "lead-nut": Target(
        "Nut for a trapezoidal screw", ".standalone.parameters:LeadNutParameters", ".standalone.screws:build_lead_nut"
    ),
    "hairspring": Target(
        "Flat balance spring",
        "mechwright.elements.spiral_parameters:HairspringParameters",
        ".standalone.spirals:build_hairspring",
    ),
    "mainspring": Target(
        "Barrel spring with eye and bridle",
        "mechwright.elements.spiral_parameters:MainspringParameters",
        ".standalone.spirals:build_mainspring",
    ),
    "compression-spring": Target(
        "Coil spring with closed, ground ends",
        "mechwright.elements.coil_parameters:CompressionSpringParameters",
        ".standalone.coil_springs:build_compression_spring",
    ),
}


def target(kind: str) -> Target:
    if kind not in TARGETS:
        raise unknown("design", kind, TARGETS)
    return TARGETS[kind]


def machines() -> list[str]:
    return [kind for kind, entry in TARGETS.items() if entry.machine]


def _load(name: str) -> Any:
    return resolve_name(f"{__package__}{name}" if name.startswith(".") else name)
