"""An export while it is being written."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from mechwright.errors import MeasureError
from mechwright.exporters.names import file_stems
from mechwright.model.progress import Progress
from mechwright.model.report import Report
from mechwright.runtime.activity import working_on

if TYPE_CHECKING:
    from mechwright.measure.mesh import Mesh
    from mechwright.model.design import Design
    from mechwright.model.part import Part


class Batch:
    """What a format's writer is handed. `files` gathers each part's files by format; `notes` go to the user."""

    def __init__(self, design: "Design", report: Report, folder: Path, progress: Progress) -> None:
        self.design, self.report, self.folder, self.progress = design, report, folder, progress
        self.stems = file_stems(design.parts)
        self.files: dict[str, dict[str, str]] = {name: {} for name in design.parts}
        self.notes: list[str] = []
        self.meshes: dict[Part, Mesh] = {}

    def write_parts(
        self, suffix: str, write: Callable[["Part", Path], object], parts: Iterable["Part"] | None = None
    ) -> None:
        """Has `write` make `parts/<part>.<suffix>` for each of `parts`, by default for all."""
        chosen = list(self.design.parts.values() if parts is None else parts)
        for done, part in enumerate(chosen, start=1):
            file = f"parts/{self.stems[part.name]}.{suffix}"
            (self.folder / "parts").mkdir(exist_ok=True)
            with self.writing(file, part):
                write(part, self.folder / file)
                self.files[part.name][suffix] = file
            self.progress("writing parts", done, len(chosen))

    @contextmanager
    def writing(self, what: str, part: "Part | None" = None) -> Iterator[None]:
        """A forced export may hold a broken solid. What cannot be made of it is left out with a note."""
        try:
            with working_on(f"writing the part '{part.name}' to {what}" if part else f"writing {what}"):
                yield
        except MeasureError as error:
            if self.report.passed:
                raise MeasureError(f"cannot write {what}: {error}") from error
            self.notes.append(f"{what} is left out: {error}")
