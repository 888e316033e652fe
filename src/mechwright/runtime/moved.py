"""Keeps the import paths of earlier releases working: an old path gives the very module that took its place."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

PREFIX = "mechwright."

# Old path: new path. The row of a package covers the modules in it that have no row of their own.
MOVED = {
    "cache": "jobs.cache",
    "checker.body": "checker.engine.body",
    "checker.clearance": "checker.rules.clearance",
    "checker.cutter": "checker.rules.cutter",
    "checker.encounter": "checker.engine.contact_query",
    "checker.engagement": "checker.rules.engagement",
    "checker.interference": "checker.rules.interference",
    "checker.passes": "checker.engine.passes",
    "checker.printing": "checker.rules.printing",
    "checker.proximity": "checker.engine.proximity",
    "checker.running": "checker.rules.running",
    "checker.scene": "checker.engine.scene",
    "checker.shared_core": "checker.engine.shared_core",
    "checker.support": "checker.rules.support",
    "checker.tight_gaps": "checker.rules.tight_gaps",
    "checker.tree": "checker.engine.tree",
    "checker.triangles": "checker.engine.triangles",
    "checker.validity": "checker.rules.validity",
    "checker.verdict": "checker.rules.verdict",
    "checker.walls": "checker.engine.walls",
    "cli.view": "viewer",
    "cli.viewer": "viewer.connection",
    "cli.work": "jobs.work",
    "exporters.bom": "exporters.report.bom",
    "exporters.carry": "exporters.folder.carry",
    "exporters.disk": "exporters.folder.disk",
    "exporters.dxf": "exporters.formats.dxf",
    "exporters.glb": "exporters.pictures.glb",
    "exporters.html": "exporters.report.html",
    "exporters.manifest": "exporters.folder.manifest",
    "exporters.plates": "exporters.formats.plates",
    "exporters.step": "exporters.formats.step",
    "exporters.step_product": "exporters.formats.step_product",
    "exporters.step_text": "exporters.formats.step_text",
    "exporters.stl": "exporters.formats.stl",
    "exporters.threemf": "exporters.formats.threemf",
    "kernel": "runtime.kernel",
    "limits": "runtime.limits",
    "machines.vise.jaw.layout": "machines.vise.jaw.dimensions",
    "memo": "runtime.cache",
    "sweep.parcel": "sweep.packing",
    "sweep.station": "sweep.dask_worker",
    "trail": "runtime.activity",
    "workers": "jobs.workers",
    "workers.jobs": "jobs.workers.protocol",
}


def install() -> None:
    """Goes before Python's own finders, which would load a module of a moved package a second time."""
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)


def new_path(name: str) -> str | None:
    """The full name of the module that took this one's place, or None if it has not moved."""
    if not name.startswith(PREFIX):
        return None
    steps = name.removeprefix(PREFIX).split(".")
    for count in range(len(steps), 0, -1):
        if new := MOVED.get(".".join(steps[:count])):
            return PREFIX + ".".join([new, *steps[count:]])
    return None


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: ModuleType | None = None, /) -> ModuleSpec | None:
        new = new_path(name)
        return ModuleSpec(name, _Alias(new)) if new and find_spec(new) else None  # type: ignore[arg-type]


class _Alias:
    """A loader. It does not derive from `importlib.abc.Loader`, which is slow to import."""

    def __init__(self, new: str) -> None:
        self.new = new

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.new)
