"""Sorts a report's results, checks and figures into the page's chapters."""

import math
from dataclasses import dataclass, field

from mechwright.model.plots import Plot, SectionRecord
from mechwright.model.report import Report
from mechwright.model.results import Bound, Check, Result, Status

GAP_CHAPTER = "clearance"


@dataclass
class Entry:
    """One calculation, numbered by chapter, with the checks on it and the sections that it used."""

    number: str
    result: Result
    checks: list[Check] = field(default_factory=list)
    sections: list[SectionRecord] = field(default_factory=list)

    @property
    def status(self) -> Status | None:
        return worst(self.checks)


@dataclass
class Chapter:
    number: int
    title: str
    entries: list[Entry] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    sections: list[SectionRecord] = field(default_factory=list)


class Contents:
    """A chapter holds all whose ids begin with the same word. `rules` are the checks that judge no result."""

    def __init__(self, report: Report) -> None:
        self.chapters: dict[str, Chapter] = {}
        self.entries: dict[str, Entry] = {}
        self.rules: list[Check] = []
        self.gap_plots: list[Plot] = []
        for id, result in report.results.items():
            chapter = self._chapter(id)
            self.entries[id] = Entry(f"{chapter.number}.{len(chapter.entries) + 1}", result)
            chapter.entries.append(self.entries[id])
        for check in report.checks:
            entry = self.entry(check)
            (entry.checks if entry else self.rules).append(check)
        for id, plot in report.plots.items():
            (self.gap_plots if id.partition(".")[0] == GAP_CHAPTER else self._chapter(id).plots).append(plot)
        for id, section in report.sections.items():
            (self.entries.get(id) or self._chapter(id)).sections.append(section)

    def entry(self, check: Check) -> Entry | None:
        return self.entries.get(check.result or check.id)

    @property
    def judged(self) -> list[tuple[Entry, Check]]:
        return [(e, check) for chapter in self.chapters.values() for e in chapter.entries for check in e.checks]

    def _chapter(self, id: str) -> Chapter:
        word = id.partition(".")[0]
        title = word.replace("_", " ").replace("-", " ").capitalize()
        return self.chapters.setdefault(word, Chapter(len(self.chapters) + 1, title))


def worst(checks: list[Check]) -> Status | None:
    return max((check.status for check in checks), key=list(Status).index, default=None)


def usage(check: Check) -> float | None:
    """How much of its limit a check uses: 1 at the limit, more beyond it. None where a ratio would mean nothing.

    Of a band, it is the distance from the middle over the distance from there to either end.
    """
    value, limit = check.value, check.limit
    if value is None or limit is None or not math.isfinite(value):
        return None
    if check.band:
        low, high = check.band
        return abs(2 * value - low - high) / (high - low) if high > low else None
    if not 0 < limit < math.inf:
        return None
    if check.bound is Bound.AT_MOST:
        return max(value, 0.0) / limit
    return limit / value if value > 0 else math.inf
