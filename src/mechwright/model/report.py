"""The checker's verdict on a design. Importing this needs no CAD kernel."""

from dataclasses import dataclass, field
from typing import Any

from mechwright.errors import MechwrightError, unknown
from mechwright.model.contacts import ContactRecord
from mechwright.model.plots import Plot, SectionRecord
from mechwright.model.profile import CNC, LOAD
from mechwright.model.results import Check, Result, Status
from mechwright.model.source import SourceRecord

FORMAT = 1


@dataclass(frozen=True)
class FitRecord:
    feature: str
    size: float
    tolerance: str
    upper_um: float
    lower_um: float


@dataclass(frozen=True)
class PartRecord:
    """One line of the bill of materials. Volume, mass and size are those of one piece."""

    name: str
    material: str
    density_kg_m3: float
    quantity: int
    bought: bool
    volume_mm3: float
    mass_kg: float
    process: str
    designation: str
    stock: str
    colour: str
    size_mm: tuple[float, float, float]
    fits: tuple[FitRecord, ...] = ()
    files: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class PrintRecord:
    """A part in its printing position, into which `rotation` turns it from its own frame.

    `bed_fill` is over 1 if it outgrows the bed. A thin wall is the worst under the limit, in the part's own frame.
    """

    rotation: tuple[tuple[float, ...], ...]
    size_mm: tuple[float, float, float]
    bed_fill: float
    foot_mm2: float
    overhang_mm2: float
    thin_wall_mm: float | None = None
    thin_wall_at_mm: tuple[float, float, float] | None = None


@dataclass(frozen=True)
class JointRecord:
    min: float
    max: float
    value: float
    unit: str


@dataclass(frozen=True)
class SweepRecord:
    """`poses` is the most that any one pair of parts was tried at; `pair_poses` is the sum over the pairs."""

    name: str
    joints: tuple[str, ...]
    poses: int
    pair_poses: int


@dataclass(frozen=True)
class GapRecord:
    """A stated gap where it is tightest. `gap_mm` is None if it stays over `searched_mm`, where measuring stops."""

    name: str
    least_mm: float
    searched_mm: float
    gap_mm: float | None = None
    parts: tuple[str, ...] = ()
    pose: dict[str, float] = field(default_factory=dict)

    @property
    def tightness(self) -> float:
        """Over 1 if the gap is too small, and 0 if it was too wide to measure."""
        return 0.0 if self.gap_mm is None else self.least_mm / max(self.gap_mm, 1e-12)


@dataclass(frozen=True)
class StepRecord:
    """One step of the assembly. `parts` counts the pieces by name, and `direction` is the way that they travel."""

    text: str
    parts: dict[str, int]
    paths: tuple[str, ...]
    direction: tuple[float, float, float]
    pose: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class ConnectionRecord:
    """`parts` and `hardware` are paths. `passes` are the loads that it carries, and `rated` its ratings' ids."""

    kind: str
    parts: tuple[str, ...]
    hardware: tuple[str, ...]
    passes: tuple[str, ...]
    rated: tuple[str, ...]


@dataclass(frozen=True)
class ParameterNote:
    unit: str
    description: str


@dataclass(frozen=True)
class ProfileRecord:
    """How the design is to be made: the fields of its `Profile`. Lengths are in mm."""

    process: str = CNC.process
    scale: float = CNC.scale
    clearance: float = CNC.clearance
    hole_allowance: float = CNC.hole_allowance
    thinnest_wall: float = CNC.thinnest_wall
    bed: tuple[float, float, float] = CNC.bed
    material: str = CNC.material
    kerf: float = CNC.kerf
    cutter: float = CNC.cutter


@dataclass(frozen=True)
class Report:
    """Everything in `report.json`. The inertia tensor is about the centre of mass, at the exported pose."""

    design: str
    mass_kg: float
    centre_of_mass_mm: tuple[float, float, float]
    inertia_kg_mm2: tuple[tuple[float, ...], ...]
    size_mm: tuple[float, float, float]
    parameters: dict[str, Any]
    chosen: dict[str, float | str]
    joints: dict[str, JointRecord]
    sweeps: tuple[SweepRecord, ...]
    parts: tuple[PartRecord, ...]
    results: dict[str, Result]
    checks: tuple[Check, ...]
    plots: dict[str, Plot] = field(default_factory=dict)
    sections: dict[str, SectionRecord] = field(default_factory=dict)
    gaps: tuple[GapRecord, ...] = ()
    parameter_notes: dict[str, ParameterNote] = field(default_factory=dict)
    assembly_order: tuple[StepRecord, ...] = ()
    printing: dict[str, PrintRecord] = field(default_factory=dict)
    profile: ProfileRecord = ProfileRecord()
    source: SourceRecord | None = None
    contacts: tuple[ContactRecord, ...] = ()
    reactions: tuple[ContactRecord, ...] = ()
    connections: tuple[ConnectionRecord, ...] = ()

    @property
    def ratings_apply(self) -> bool:
        """False for a display model."""
        return self.profile.scale == 1

    @property
    def print_load(self) -> Result | None:
        """The load that a print can carry, where the design has one."""
        return self.results.get(LOAD) if self.ratings_apply else None

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status is Status.FAIL]

    @property
    def warnings(self) -> list[Check]:
        return [check for check in self.checks if check.status is Status.WARN]

    @property
    def passed(self) -> bool:
        return not self.failures

    def check(self, id: str) -> Check:
        for check in self.checks:
            if check.id == id:
                return check
        raise unknown("check", id, (check.id for check in self.checks))


class CheckError(MechwrightError):
    """A design that failed its checks was not exported. `report` says why."""

    def __init__(self, report: Report) -> None:
        reasons = "".join(f"\n  {check.id}: {check.message}" for check in report.failures)
        super().__init__(f"{report.design} failed its checks:{reasons}")
        self.report = report
