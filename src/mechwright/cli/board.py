"""The progress of several designs at once, on stderr."""

from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.live import Live
from rich.progress import BarColumn, MofNCompleteColumn, TaskID, TextColumn, TimeElapsedColumn
from rich.progress import Progress as Bars

from mechwright.cli import display


class Board:
    """A bar for each design at work. Where stderr is no terminal, a line for each of its stages."""

    def __init__(self) -> None:
        self._console = Console(stderr=True, highlight=False)
        title = TextColumn("{task.description}", markup=False)
        self._bars = Bars(title, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), console=self._console)
        self._live: Live | None = None
        self._tasks: dict[str, TaskID] = {}
        self._told: set[str] = set()

    def advance(self, name: str, stage: str, done: int, total: int) -> None:
        title = f"{name}: {stage}"
        if self._console.is_interactive:
            if name not in self._tasks:
                self._tasks[name] = self._bars.add_task(title)
            self._bars.update(self._tasks[name], description=title, completed=done, total=total)
            next(task for task in self._bars.tasks if task.id == self._tasks[name]).finished_time = None  # runs on
            self._show()
        elif title not in self._told:
            self._told.add(title)
            display.say(title, stderr=True)

    @contextmanager
    def finishing(self, name: str) -> Iterator[None]:
        """Takes a design's bar away, and keeps the others off the screen while the block prints."""
        self.close()
        if name in self._tasks:
            self._bars.remove_task(self._tasks.pop(name))
        yield
        self._show()

    def close(self) -> None:
        if self._live:
            self._live.stop()
            self._live = None

    def _show(self) -> None:
        if self._tasks and not self._live:
            self._live = Live(
                self._bars, console=self._console, transient=True, redirect_stdout=False, refresh_per_second=4
            )
            self._live.start(refresh=True)
