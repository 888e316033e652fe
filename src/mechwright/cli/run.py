"""Runs `build` and `check`: the work in a worker process, and the printing here."""

import os
import sys
import traceback
from collections import Counter
from collections.abc import Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from mechwright import api
from mechwright.cli import display
from mechwright.errors import InputError
from mechwright.exporters.disk import keeping_current_folder
from mechwright.exporters.export import PAGE, REPORT, Destination, Export
from mechwright.exporters.formats import select_formats
from mechwright.exporters.names import folded
from mechwright.exporters.report import report_json
from mechwright.kernel import forget_cached, load_kernel
from mechwright.model.progress import Progress
from mechwright.model.report import CheckError, Report
from mechwright.recipe import Recipe
from mechwright.workers.jobs import Job, Link
from mechwright.workers.pool import Workers
from mechwright.workers.settings import TRACEBACK_SWITCH, explained

if TYPE_CHECKING:
    from mechwright.model.design import Design


class Exit(IntEnum):
    PASSED = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    INTERRUPTED = 130


@dataclass(frozen=True)
class Order:
    """What `build` is to do with each design."""

    out: Path
    formats: Sequence[str]
    force: bool
    jobs: int | None
    no_cache: bool


def build_all(recipes: Sequence[Recipe], order: Order) -> Exit:
    """One design that fails, crashes or hangs does not stop the others."""
    select_formats(order.formats)
    names = Counter(folded(recipe.name) for recipe in recipes)
    for recipe in recipes:
        if names[folded(recipe.name)] > 1:
            raise InputError(f"two targets would both be written to {order.out / recipe.name}; rename one")
        Destination(order.out, recipe.name).require_writable()
    with Workers() as workers:
        workers.run(Job(_load_kernel))  # a library that is missing is told of once
        return max(_build_one(workers, recipe, order, named=len(recipes) > 1) for recipe in recipes)


def check_one(recipe: Recipe, *, as_json: bool, jobs: int | None, no_cache: bool) -> Exit:
    with Workers() as workers, redirect_stdout(sys.stderr), display.progress_bars(recipe.name) as progress:
        report = workers.run(Job(partial(_check, recipe, jobs, no_cache), progress))
    if as_json:
        sys.stdout.write(report_json(report, ascii_only=True))  # the same in every console's encoding
    else:
        display.print_report(report)
    return Exit.PASSED if report.passed else Exit.CHECK_FAILED


def refuse(error: Exception, subject: str = "") -> Exit:
    if os.environ.get(TRACEBACK_SWITCH):
        traceback.print_exception(error)
    display.complain(f"{subject}: {explained(error)}" if subject else explained(error))
    return Exit.BAD_INPUT


def build_design(recipe: Recipe, progress: Progress, no_cache: bool) -> "Design":
    load_kernel()
    if no_cache:
        forget_cached()
    progress("building", 0, 1)
    design = recipe.build()
    progress("building", 1, 1)
    return design


def _build_one(workers: Workers, recipe: Recipe, order: Order, *, named: bool) -> Exit:
    destination = Destination(order.out, recipe.name)
    destination.recover()
    try:
        with keeping_current_folder(), display.progress_bars(recipe.name) as progress:
            written = workers.run(Job(partial(_export, recipe, order), progress))
    except Exception as error:
        return refuse(error, recipe.name if named else "")
    finally:
        destination.recover()  # the worker may have been killed as it wrote
    if isinstance(written, Report):
        display.print_report(written)
        failed = destination.failed.path
        display.say(f"Nothing was exported. The report is {failed / REPORT}; open {PAGE} beside it to see why")
        return Exit.CHECK_FAILED
    display.print_report(written.report)
    for note in (*destination.good.notes, *written.notes):
        display.say(f"Note: {note}")
    display.say(f"Wrote {written.folder}" + ("" if written.report.passed else " in spite of the failures"))
    return Exit.PASSED if written.report.passed else Exit.CHECK_FAILED


def _load_kernel(_link: Link) -> None:
    load_kernel()


def _check(recipe: Recipe, jobs: int | None, no_cache: bool, link: Link) -> Report:
    return api.check(build_design(recipe, link.progress, no_cache), jobs=jobs, progress=link.progress)


def _export(recipe: Recipe, order: Order, link: Link) -> Export | Report:
    """Gives only the report if the design failed its checks and was not exported."""
    progress = link.progress
    design = build_design(recipe, progress, order.no_cache)
    try:
        return api.export(
            design, order.out, force=order.force, formats=order.formats, jobs=order.jobs, progress=progress
        )
    except CheckError as error:
        return error.report
