"""Runs `build` and `check`: the cache and the printing here, and the work in worker processes."""

import os
import sys
import traceback
from collections import Counter
from collections.abc import Sequence
from contextlib import closing, redirect_stdout, suppress
from functools import partial
from pathlib import Path

from mechwright.cli import display
from mechwright.cli.board import Board
from mechwright.cli.status import Exit
from mechwright.errors import InputError
from mechwright.exporters.export import PAGE, REPORT, Destination, Export
from mechwright.exporters.folder.disk import current_folder, keeping_current_folder
from mechwright.exporters.formats import select_formats
from mechwright.exporters.names import folded
from mechwright.exporters.report import report_json
from mechwright.jobs import work
from mechwright.jobs.cache.slot import Slot, slot_for
from mechwright.jobs.work import Order
from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.protocol import Job
from mechwright.jobs.workers.resources import cores, worker_count
from mechwright.jobs.workers.settings import TRACEBACK_SWITCH, explained, in_process
from mechwright.machines import registry
from mechwright.model.report import Report
from mechwright.recipe import Recipe


def build_all(recipes: Sequence[Recipe], order: Order) -> Exit:
    """One design that fails, crashes or hangs does not stop the others."""
    select_formats(order.formats)
    names = Counter(folded(recipe.name) for recipe in recipes)
    for recipe in recipes:
        if names[folded(recipe.name)] > 1:
            raise InputError(f"two targets would both be written to {order.out / recipe.name}; rename one")
        Destination(order.out, recipe.name).require_writable()
    return _Build(recipes, order).run()


def check_one(recipe: Recipe, *, as_json: bool, jobs: int | None, no_cache: bool) -> Exit:
    slot = slot_for(recipe, no_cache=no_cache)
    if report := slot.report():
        _tell_of_hit(recipe.name)
    else:
        with Workers() as workers, redirect_stdout(sys.stderr), display.progress_bars(recipe.name) as progress:
            report, not_kept = workers.run(Job(partial(work.check, slot, jobs, no_cache), progress))
        _tell_if_not_kept(recipe.name, not_kept)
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


class _Build:
    """One run of `build`. Designs end in any order, and are told of in the order in which they were named."""

    def __init__(self, recipes: Sequence[Recipe], order: Order) -> None:
        self.recipes, self.order = recipes, order
        self.destinations = {recipe.name: Destination(order.out, recipe.name) for recipe in recipes}
        self.results: dict[str, Export | Report | Exception] = {}
        self.intact: set[str] = set()
        self.untold = list(self.destinations)
        self.status = Exit.PASSED
        self.board = Board()

    def run(self) -> Exit:
        rounds = [[recipe] for recipe in self.recipes] if self._entangled() else [self.recipes]
        try:
            with closing(self.board), Workers() as workers:
                for recipes in rounds:
                    slots = [slot_for(recipe, no_cache=self.order.no_cache) for recipe in recipes]
                    with keeping_current_folder():
                        if misses := [slot for slot in slots if not self._restored(slot)]:
                            self._build(workers, misses)
        finally:
            for destination in self.destinations.values():
                destination.recover()  # a worker may have been killed as it wrote
            for name in self.untold:  # after Ctrl-C
                if name in self.results:
                    self._tell(name)
        return self.status

    def _entangled(self) -> bool:
        """Whether one design's export replaces the current folder, or a file that is read: then the order matters."""
        if len(self.recipes) == 1:
            return False
        needed = [current_folder() or Path(), *(file for recipe in self.recipes for file in recipe.inputs)]
        with suppress(OSError, RuntimeError):
            places = [each.path.resolve() for both in self.destinations.values() for each in (both.good, both.failed)]
            return any(path.resolve().is_relative_to(place) for path in needed for place in places)
        return True

    def _restored(self, slot: Slot) -> bool:
        name = slot.recipe.name
        self.destinations[name].recover()
        try:
            hit = slot.restore(self.destinations[name], select_formats(self.order.formats), force=self.order.force)
        except Exception as error:
            self._finish(name, error)
            return True
        if hit:
            _tell_of_hit(name)
            if hit.intact:
                self.intact.add(name)
            self._finish(name, hit.result)
        return bool(hit)

    def _build(self, workers: Workers, slots: list[Slot]) -> None:
        workers.count = 1 if in_process() else worker_count(len(slots), self.order.jobs)
        if workers.count > 1:
            slots = sorted(slots, key=lambda slot: -_effort(slot.recipe))
        with closing(workers.each(Job(work.warm_up) for _ in range(workers.count))) as started:
            for start in started:
                start.result()  # a library that is missing is told of once

        def share(_question: object) -> int:
            at_work = min(workers.count, sum(slot.recipe.name not in self.results for slot in slots))
            return max(1, (self.order.jobs or cores()) // at_work)

        names = {}
        for slot in slots:
            progress = partial(self.board.advance, slot.recipe.name)
            names[Job(partial(work.export, slot, self.order), progress, share)] = slot.recipe.name
        with closing(workers.each(names)) as outcomes:
            for outcome in outcomes:
                name = names[outcome.job]
                self.destinations[name].recover()
                self._finish(name, *((outcome.error,) if outcome.error else outcome.value))

    def _finish(self, name: str, result: Export | Report | Exception, not_kept: str = "") -> None:
        self.results[name] = result
        with self.board.finishing(name):
            _tell_if_not_kept(name, not_kept)
            if name != self.untold[0]:
                display.say(f"{name}: finished; waiting for {self.untold[0]} before printing its result", stderr=True)
            while self.untold and self.untold[0] in self.results:
                self.status = max(self.status, self._tell(self.untold.pop(0)))

    def _tell(self, name: str) -> Exit:
        result, destination = self.results[name], self.destinations[name]
        if isinstance(result, Exception):
            return refuse(result, name if len(self.recipes) > 1 else "")
        if isinstance(result, Report):
            display.print_report(result)
            failed = destination.failed.path
            display.say(f"Nothing was exported. The report is {failed / REPORT}; open {PAGE} beside it to see why")
            return Exit.CHECK_FAILED
        display.print_report(result.report)
        for note in (*destination.good.notes, *result.notes):
            display.say(f"Note: {note}")
        done = f"{result.folder} is up to date" if name in self.intact else f"Wrote {result.folder}"
        display.say(done + ("" if result.report.passed else " in spite of the failures"))
        return Exit.PASSED if result.report.passed else Exit.CHECK_FAILED


def _effort(recipe: Recipe) -> float:
    """A design of unknown size goes before the single parts, and after the machines."""
    return registry.TARGETS[recipe.kind].effort if recipe.kind in registry.TARGETS else 0.5


def _tell_of_hit(name: str) -> None:
    display.say(f"{name}: unchanged, so this is from the cache (--no-cache builds it afresh)", stderr=True)


def _tell_if_not_kept(name: str, cause: str) -> None:
    if cause:
        display.say(f"{name}: not cached: {cause}", stderr=True)
