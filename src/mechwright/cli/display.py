"""Progress bars and tables. Text from designs goes in as `Text`, so that brackets in it are not read as markup."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext

from rich.progress import BarColumn, MofNCompleteColumn, TextColumn, TimeElapsedColumn, TimeRemainingColumn
from rich.progress import Progress as Bars
from rich.text import Text

from mechwright.cli import source_table
from mechwright.cli.console import complain as complain
from mechwright.cli.console import new_table, print_table, say, terminal
from mechwright.model.parameters import Parameters, literal, settings
from mechwright.model.progress import Progress
from mechwright.model.report import Report
from mechwright.model.results import Bound, Check, Status, figure
from mechwright.model.source import SourceRecord

STYLES = {Status.PASS: "green", Status.WARN: "bold yellow", Status.FAIL: "bold red"}
SIGNS = {Bound.AT_MOST: "≤", Bound.AT_LEAST: "≥"}
MOST_FINDINGS = 8
ESTIMATE_SECONDS = 3600.0  # the time left is judged from the pace over this long


@contextmanager
def progress_bars(name: str) -> Iterator[Progress]:
    """A bar for each stage, on stderr. Where that is no terminal, a line for each stage."""
    console = terminal(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    bars = Bars(*columns, console=console, transient=True, redirect_stdout=False, refresh_per_second=4)
    tasks = {}

    def advance(stage: str, done: int, total: int) -> None:
        if stage not in tasks:
            tasks[stage] = bars.add_task(f"{name}: {stage}", total=total)
            if not console.is_interactive:
                say(f"{name}: {stage}", stderr=True)
        bars.update(tasks[stage], completed=done, total=total)

    if console.is_interactive:
        with bars:
            yield advance
    else:
        yield advance


@contextmanager
def counting_bar(name: str, done: int, total: int) -> Iterator[Callable[[Text], None]]:
    """One bar with the time left, on stderr. Each call counts one more, and prints its line above the bar."""
    console = terminal(stderr=True)
    times = TimeElapsedColumn(), TextColumn("left:"), TimeRemainingColumn()
    columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), *times
    bars = Bars(
        *columns,
        console=console,
        transient=True,
        redirect_stdout=False,
        refresh_per_second=2,
        speed_estimate_period=ESTIMATE_SECONDS,
    )
    task = bars.add_task(name, total=total, completed=done)

    def advance(line: Text) -> None:
        bars.advance(task)
        count = f"{bars.tasks[0].completed:>{len(str(total))}.0f}/{total} "
        console.print(Text.assemble(count, line), soft_wrap=True)

    with bars if console.is_interactive else nullcontext():
        yield advance


def mass(kilograms: float) -> str:
    return figure(kilograms, "kg") if kilograms >= 1 else figure(kilograms * 1000, "g")


def print_report(report: Report) -> None:
    """Every check in a table, then each warning and failure in full, then the verdict."""
    if report.source:
        _print_source(report, report.source)
    if report.contacts:
        _print_contacts(report)
    table = new_table("", "check", "value", "limit", "unit", "what", right=("value", "limit"))
    for check in report.checks:
        value = "" if check.value is None else figure(check.value)
        limit = "" if check.limit is None else f"{SIGNS[check.bound]} {figure(check.limit)}"
        what = check.message if check.status is Status.PASS else "see below"
        table.add_row(_status(check), *map(Text, (check.id, value, limit, check.unit, what)))
    print_table(table)
    print_outcome(report)


def print_outcome(report: Report, *, stderr: bool = False) -> None:
    """Each warning and failure in full, then the verdict."""
    for check in (*report.warnings, *report.failures):
        say(Text.assemble(_status(check), " ", (check.id, "bold"), ": ", check.message), stderr=stderr)
        further = [finding.message for finding in check.findings if finding.message not in check.message]
        for message in further[:MOST_FINDINGS]:
            say(f"     {message}", stderr=stderr)
        if len(further) > MOST_FINDINGS:
            say(f"     and {len(further) - MOST_FINDINGS} more in the JSON report", stderr=stderr)
    if report.chosen:
        say("Chosen: " + ", ".join(f"{key} = {_chosen(value)}" for key, value in report.chosen.items()), stderr=stderr)
    if load := report.print_load:
        say(f"{load.title}: {figure(load.value, load.unit)} in {report.profile.material}", stderr=stderr)
    if not report.ratings_apply:
        scale = report.profile.scale
        say(f"A display model at {scale:g} times full size: the load ratings do not apply", stderr=stderr)
    say(_verdict(report), stderr=stderr)


def print_parameters(parameters: Parameters) -> None:
    table = new_table("parameter", "default", "unit", "allowed", "what", wrapped=("allowed", "what"))
    for setting in settings(parameters):
        cells = (literal(setting.value), setting.unit, setting.allowed, setting.description)
        table.add_row(Text(setting.key, "bold"), *map(Text, cells))
    print_table(table)


def _print_source(report: Report, source: SourceRecord) -> None:
    table = new_table(*source_table.HEADERS, right=source_table.HEADERS[1:], wrapped=source_table.HEADERS[:1])
    for row in source_table.rows(report, source):
        table.add_row(*map(Text, row))
    print_table(table)
    say("\n".join(source_table.lines(report, source)) + "\n")


def _print_contacts(report: Report) -> None:
    numbers = ("x, mm", "y, mm", "normal, N", "friction, N")
    table = new_table("contact", "by", "on", *numbers, right=numbers, wrapped=("by", "on"))
    for each in (*report.contacts, *report.reactions):
        place = (f"{coordinate:z.1f}" for coordinate in each.point_mm[:2])
        forces = (f"{force:,.1f}" for force in (each.normal_n, each.friction_n))
        table.add_row(*map(Text, (each.kind, each.by, each.on, *place, *forces)))
    print_table(table)


def _verdict(report: Report) -> Text:
    if report.passed:
        verdict = Text(f"{report.design} passed {_count(len(report.checks), 'check')}", "bold green")
    else:
        verdict = Text(f"{report.design} failed {len(report.failures)} of {len(report.checks)} checks", "bold red")
    warnings = f" with {_count(len(report.warnings), 'warning')}" if report.warnings else ""
    pieces = _count(sum(part.quantity for part in report.parts), "part")
    size = " × ".join(map(figure, report.size_mm))
    return Text.assemble(verdict, f"{warnings}: {pieces}, {mass(report.mass_kg)}, {size} mm")


def _status(check: Check) -> Text:
    return Text(check.status.upper(), STYLES[check.status])


def _chosen(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:g}"


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
