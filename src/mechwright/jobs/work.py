"""What a worker does for `build` and `check`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from mechwright import api
from mechwright.exporters.export import Destination, Export
from mechwright.exporters.formats import select_formats
from mechwright.jobs.cache.slot import Slot
from mechwright.jobs.workers.protocol import Link
from mechwright.jobs.workers.resources import limit_kernel_threads, make_room_for, release_memory
from mechwright.model.progress import Progress
from mechwright.model.report import Report
from mechwright.recipe import Recipe
from mechwright.runtime.cache import clear_caches
from mechwright.runtime.kernel import load_kernel

if TYPE_CHECKING:
    from mechwright.model.design import Design


@dataclass(frozen=True)
class Order:
    """What `build` is to do with each design."""

    out: Path
    formats: Sequence[str]
    force: bool
    jobs: int | None
    no_cache: bool


def build_design(recipe: Recipe, progress: Progress, no_cache: bool) -> "Design":
    load_kernel()
    if no_cache:
        clear_caches()
    progress("building", 0, 1)
    design = recipe.build()
    progress("building", 1, 1)
    return design


def warm_up(_link: Link) -> None:
    load_kernel()


def check(slot: Slot, jobs: int | None, no_cache: bool, link: Link) -> tuple[Report, str]:
    """Gives the report, and why it is not in the cache, if the user should hear of that."""
    limit_kernel_threads(jobs)
    report = api.check(build_design(slot.recipe, link.progress, no_cache), jobs=jobs, progress=link.progress)
    return report, slot.keep_report(report)


def export(slot: Slot, order: Order, link: Link) -> tuple[Export | Report, str]:
    """As `check`, but gives the export, unless the design failed and none was written.

    The caller answers each question with the cores that this design may use now.
    """
    progress, formats = link.progress, select_formats(order.formats)
    make_room_for(slot.recipe.kind)
    limit_kernel_threads(link.ask(None))
    design = build_design(slot.recipe, progress, order.no_cache)
    destination = Destination(order.out, design.name)
    destination.require_writable()
    limit_kernel_threads(cores := link.ask(None))
    report = api.check(design, jobs=cores, progress=progress)
    _drop_box_trees()
    release_memory()
    if not (report.passed or order.force):
        destination.write_failure(design, report, progress)
        return report, slot.keep_report(report) or slot.keep_failure(destination, report)
    limit_kernel_threads(link.ask(None))
    written = destination.write(design, report, formats, progress)
    return written, slot.keep_report(report) or slot.keep_export(destination, formats, written.report)


def _drop_box_trees() -> None:
    """They are the bulk of the checker's memory, and writing needs none."""
    from mechwright.checker.engine.body import box_tree

    clear_caches(box_tree)
