"""What a benchmark finds, and the table that shows it."""

from collections.abc import Iterable
from dataclasses import dataclass

HEADERS = ("Work", "Measured", "Against", "Ratio", "Target", "")


class BenchmarkError(Exception):
    """The work failed, or the two sides did not do the same work. Its time would mean nothing."""


@dataclass(frozen=True)
class Figure:
    """One line of the table. `excess` is what was measured over what the target allows; None without a target."""

    work: str
    measured: str
    against: str = ""
    ratio: str = ""
    target: str = ""
    excess: float | None = None
    note: str = ""

    @property
    def missed(self) -> bool:
        return self.excess is not None and self.excess > 1

    @property
    def cells(self) -> tuple[str, ...]:
        verdict = "" if self.excess is None else f"**missed** by {self.excess - 1:.0%}" if self.missed else "met"
        return self.work, self.measured, self.against, self.ratio, self.target, verdict


def faster(work: str, seconds: float, other: str, others: float, least: float | None, note: str = "") -> Figure:
    """The work should be at least `least` times faster than the `other`, which took `others` seconds."""
    ratio = others / seconds
    target, excess = (f"≥ {least:g}", least / ratio) if least else ("", None)
    against = f"{other}: {duration(others)}"
    return Figure(work, duration(seconds), against, f"{number(ratio)}× faster", target, excess, note)


def growth(work: str, seconds: float, small: str, smalls: float, most: float) -> Figure:
    """The work should take at most `most` times as long as the `small` one, which took `smalls` seconds."""
    ratio, against = seconds / smalls, f"{small}: {duration(smalls)}"
    return Figure(work, duration(seconds), against, f"{number(ratio)}× the time", f"≤ {most:g}", ratio / most)


def within(work: str, value: float, most: float, unit: str) -> Figure:
    return Figure(work, f"{number(value)} {unit}", target=f"≤ {most:g} {unit}", excess=value / most)


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    return f"{number(seconds)} s" if seconds >= 1 else f"{number(1000 * seconds)} ms"


def markdown(figures: Iterable[Figure]) -> str:
    """The table, with its columns lined up for a terminal, and then the notes."""
    figures = list(figures)
    rows = [HEADERS, *(figure.cells for figure in figures)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, tuple("-" * max(width, 1) for width in widths))
    table = ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in rows]
    notes = [f"- {figure.work}: {figure.note}." for figure in figures if figure.note]
    return "\n".join([*table, "", *notes]).rstrip()
