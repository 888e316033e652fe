"""One design's place in the cache: its report, its export in each choice of formats, and the folder of a failure."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pydantic import TypeAdapter

from mechwright.exporters.export import Destination, Export
from mechwright.exporters.folder.swap import Folder
from mechwright.exporters.formats import Format
from mechwright.jobs.cache.key import cacheable, code_is_as_loaded, digest, last_change, recipe_key
from mechwright.jobs.cache.store import Damaged, Store, users_store
from mechwright.model.report import Report
from mechwright.recipe import Recipe
from mechwright.runtime.cache import cached

REPORT = "report"
EXPORT = "export"
FAILURE = "failure"
COULD_NOT_RUN = "could not run"
LEFT_OUT = " is left out"


@dataclass(frozen=True)
class Hit:
    """An export from the cache, or else the report of a failure. `intact` says that no file had to be written."""

    result: Export | Report
    intact: bool


@dataclass(frozen=True)
class Slot:
    """Made before the design is built. It can be pickled. Without a store it finds nothing and keeps nothing.

    A cache that cannot be written stops no work: each `keep_` method gives the cause, or else an empty text.
    """

    recipe: Recipe
    store: Store | None = None
    key: str = ""
    last_change: str = ""

    def report(self) -> Report | None:
        if self.store:
            with self.store.reading(digest(self.key, REPORT)) as entry:
                return _decoded(entry.record)[0] if entry else None
        return None

    def keep_report(self, report: Report) -> str:
        return self._keep([REPORT], report)

    def restore(self, destination: Destination, formats: Sequence[Format], *, force: bool) -> Hit | None:
        """Leaves the destination as a build would, if the cache knows how that is."""
        if found := self._restore(_export_label(formats), destination.good, even_failed=force):
            report, notes, intact = found
            destination.failed.remove()
            return Hit(Export(destination.good.path, report, notes), intact)
        if not force and (found := self._restore([FAILURE], destination.failed, even_failed=True)):
            return Hit(found[0], found[2])
        return None

    def keep_export(self, destination: Destination, formats: Sequence[Format], report: Report) -> str:
        """`destination` is the object that has just written the export."""
        return self._keep(_export_label(formats), report, destination.good, destination.notes)

    def keep_failure(self, destination: Destination, report: Report) -> str:
        return self._keep([FAILURE], report, destination.failed, destination.notes)

    def _restore(
        self, label: list[str], folder: Folder, *, even_failed: bool
    ) -> tuple[Report, tuple[str, ...], bool] | None:
        if not self.store:
            return None
        with self.store.reading(digest(self.key, *label)) as entry:
            if not entry:
                return None
            report, notes = _decoded(entry.record)
            if not (report.passed or even_failed):
                return None
            if not (intact := folder.holds(entry.checksums)):
                with folder.replacing() as new:
                    entry.unpack(new)
            return report, notes, intact
        return None

    def _keep(self, label: list[str], report: Report, folder: Folder | None = None, notes: Sequence[str] = ()) -> str:
        if not self.store:
            return ""
        if _may_be_chance(report, notes):
            return "a step met an error, and is tried again next time"
        if (last_change(self.recipe), recipe_key(self.recipe)) != (self.last_change, self.key):
            return "an input file or mechwright itself changed during the run"
        key, record = digest(self.key, *label), {"report": _adapter().dump_python(report), "notes": notes}
        try:
            if folder:
                self.store.write(key, record, folder.path, folder.written)
            else:
                self.store.write(key, record)
        except Damaged:
            return "the export was changed at once"
        except OSError as error:
            return f"cannot write to {self.store.folder}: {error.strerror or error}"
        except (TypeError, ValueError) as error:
            return f"the report cannot be stored: {error}"
        return ""


def slot_for(recipe: Recipe, *, no_cache: bool = False) -> Slot:
    if no_cache or not cacheable(recipe) or not (store := users_store()) or not code_is_as_loaded():
        return Slot(recipe)
    before = last_change(recipe)
    return Slot(recipe, store, recipe_key(recipe), before)


def _export_label(formats: Sequence[Format]) -> list[str]:
    return [EXPORT, *(format.suffix for format in formats)]


def _may_be_chance(report: Report, notes: Sequence[str]) -> bool:
    """Whether an error was caught on the way, as when memory ran out. That of a mesher is told under `validity`."""
    caught = (check.id == "validity" or check.message.startswith(COULD_NOT_RUN) for check in report.failures)
    return any(caught) or any(LEFT_OUT in note for note in notes)


def _decoded(record: Any) -> tuple[Report, tuple[str, ...]]:
    with suppress(ValueError, KeyError, TypeError):
        return _adapter().validate_python(record["report"]), tuple(record["notes"])
    raise Damaged


@cached(shared=True)
def _adapter() -> TypeAdapter[Report]:
    """Unlike `report.json`, a record keeps numbers that are not finite."""
    return TypeAdapter(Report)
