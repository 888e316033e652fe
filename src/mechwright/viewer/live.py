"""Has a worker build, show and check a design: once, or again after each save."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field
from functools import partial
from time import monotonic
from typing import Protocol

from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.protocol import Job, Link, Value, WorkerError
from mechwright.model.progress import Progress
from mechwright.model.report import Report
from mechwright.recipe import Recipe
from mechwright.viewer import stage
from mechwright.viewer.connection import Viewer
from mechwright.viewer.stage import Cue, Options, Question
from mechwright.viewer.watching import POLL_SECONDS, WatchedFile

# After a save, the work in hand has about as long to end as a new worker takes to load the kernel.
GRACE_POLLS = 24
Complaint = Callable[[Exception], object]


class Display(Protocol):
    """Where the user is told what goes on."""

    def say(self, text: str) -> None: ...

    def print_outcome(self, report: Report, *, stderr: bool) -> None: ...

    def progress_bars(self, name: str) -> AbstractContextManager[Progress]: ...


class _Outdated(BaseException):
    """Ends the work on a file that has been saved again."""


@dataclass
class LiveView:
    """`read` reads the target afresh. `page` is given for a viewer that this process serves: it tells which page is
    open, if any.
    """

    name: str
    read: Callable[[], Recipe]
    viewer: Viewer
    options: Options
    display: Display
    file: WatchedFile | None = None
    page: Callable[[], object] | None = None
    _workers: Workers = field(default_factory=Workers, init=False)
    _has_scene: bool = field(default=False, init=False)
    _shown_on: object = field(default=None, init=False)

    def refresh(self) -> bool:
        """Shows the design at once, then checks it and shows any fault. False if a check failed."""
        viewer, options = self.viewer, self.options
        self._run(partial(stage.present, self.read(), viewer, options))
        play = "; press play under the model" if options.animate else ""
        self.display.say(f"{self.name} is shown in the viewer on port {viewer.port}{play}")
        if not options.check:
            return True
        if not (report := self._run(partial(stage.check, viewer, options), abandons=True)):
            raise _Outdated
        self.display.print_outcome(report, stderr=report.passed)
        if fault := self._run(partial(stage.show_fault, report, viewer, options)):
            self.display.say(f"Shown in red: {fault}")
        return report.passed

    def run(self, complain: Complaint) -> bool:
        """Refreshes, and stays until Ctrl-C if there is a file to watch or a page to serve. Gives the last verdict."""
        with self._workers:
            if self.file or self.page:
                return self._stay(complain)
            passed = self.refresh()
            self._run(stage.finish)
            return passed

    def _stay(self, complain: Complaint) -> bool:
        passed, due = True, True
        with suppress(KeyboardInterrupt):
            while True:
                try:
                    if due or (self.file and self.file.changed()):
                        due = False
                        passed = self._refresh_watched(complain) if self.file else self.refresh()
                    if self._has_scene and self._new_page():
                        self._run(partial(stage.serve, self.viewer))
                except _Outdated:
                    due = True
                except WorkerError as error:
                    if not self.file:
                        raise
                    complain(error)
                time.sleep(POLL_SECONDS)
        return passed

    def _refresh_watched(self, complain: Complaint) -> bool:
        assert self.file
        self.file.take()
        try:
            passed = self.refresh()
        except Exception as error:  # the last good model stays on show
            complain(error)
            passed = False
        self.display.say(f"Watching {self.file.path}. Ctrl-C stops.")
        return passed

    def _run(self, work: Callable[[Link], Value], *, abandons: bool = False) -> Value:
        """Work that `abandons` ends by itself after a save. Any other is killed if it goes on: it may be hanging."""
        polled, outdated_polls = monotonic(), 0

        def idle() -> None:
            nonlocal polled, outdated_polls
            if self.file and monotonic() - polled > POLL_SECONDS:
                outdated_polls = outdated_polls + 1 if self.file.changed() else 0
                polled = monotonic()
                if outdated_polls > GRACE_POLLS:
                    self._has_scene = False
                    raise _Outdated

        def answer(question: Question) -> Cue:
            if question is Question.NEW_SCENE:
                self._has_scene = True
                return self._cue()
            if abandons and self.file and self.file.changed():
                return Cue.ABANDON
            return self._cue() if self._new_page() else Cue.NOTHING

        try:
            with self.display.progress_bars(self.name) as progress:
                return self._workers.run(Job(work, progress, answer), idle)
        except WorkerError:
            self._has_scene = False
            raise

    def _new_page(self) -> bool:
        return bool(self.page and self.page() not in (None, self._shown_on))

    def _cue(self) -> Cue:
        if (page := self.page() if self.page else self.viewer) is None:
            return Cue.NOTHING
        same_page, self._shown_on = page is self._shown_on, page
        return Cue.SHOW_AGAIN if same_page else Cue.SHOW_AFRESH
