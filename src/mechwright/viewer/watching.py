"""Notices that a design file, or a file that it is made from, has been saved."""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from mechwright.recipe import Recipe, read_recipe
from mechwright.recipe.python_file import is_python_file

POLL_SECONDS = 0.1
COMPARED_BYTES = 1_000_000  # a larger file is known by its size and its time, as reading it at each poll is too slow

Content = bytes | tuple[int, int]


class WatchedFile:
    """Looks the files up by name each time, so an editor may save one by renaming another over it.

    `read` gives the recipe, whose inputs are watched too. By default it reads the file with no overrides.
    """

    def __init__(self, path: Path, read: Callable[[], Recipe] | None = None) -> None:
        self.path = path
        self._read = read or (lambda: read_recipe(path, {}))
        self._inputs: tuple[Path, ...] = ()
        self._complete = False
        self.take()

    def changed(self) -> bool:
        """Whether any now holds something else. A file that is gone or still being written has not changed yet."""
        if not self._complete:
            self._find_inputs()
        contents = self._contents()
        if contents.items() <= self._taken.items():
            return False
        time.sleep(POLL_SECONDS)
        return self._contents() == contents

    def take(self) -> None:
        """Call before reading the file: a save during the build then counts as a change."""
        self._find_inputs()
        self._taken = self._contents()

    def _find_inputs(self) -> None:
        """This may read a large file whole, so it is repeated between saves only while an input may yet appear.

        That is a module that a Python file imports, or the file for want of which a design file is refused.
        """
        self._complete = False
        with suppress(Exception):  # the build says what is wrong, and the last inputs stay watched
            self._inputs = self._read().inputs
            self._complete = not is_python_file(self.path)

    def _contents(self) -> dict[Path, Content]:
        contents: dict[Path, Content] = {}
        for path in {self.path.absolute(), *self._inputs}:
            with suppress(OSError):
                size, saved = (status := path.stat()).st_size, status.st_mtime_ns
                contents[path] = path.read_bytes() if size <= COMPARED_BYTES else (size, saved)
        return contents
