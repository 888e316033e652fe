"""Runs `sweep`: the work in workers or on a cluster, and the printing here."""

import os
import shlex
import subprocess
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from rich.text import Text

from mechwright.cli import display
from mechwright.cli.console import say
from mechwright.cli.status import Exit
from mechwright.jobs.workers.pool import Workers
from mechwright.jobs.workers.resources import cores, worker_count
from mechwright.model.profile import FOR, SCALE
from mechwright.model.results import Status
from mechwright.recipe import POSE
from mechwright.runtime.limits import SWEEP_VARIANTS
from mechwright.sweep.axes import Axis
from mechwright.sweep.cluster import connected, run_on_cluster
from mechwright.sweep.folder import sweep_folder
from mechwright.sweep.local import Terms, run_locally
from mechwright.sweep.plan import Plan, make_plan
from mechwright.sweep.rows import Row, lightest
from mechwright.sweep.run import PLOT, TABLE, ParameterSweep, Runner
from mechwright.sweep.software import software

MOST_LISTED = 8


@dataclass(frozen=True)
class Request:
    """`fixed` holds the overrides that every variant shares, and `varied` each key with its values as typed."""

    target: str
    fixed: Mapping[str, str]
    varied: Sequence[tuple[str, str]]
    out: Path
    jobs: int | None
    no_cache: bool
    scheduler: str | None


def sweep_one(request: Request) -> Exit:
    terms = Terms(software(), 1, request.no_cache)
    with ExitStack() as held:
        workers = held.enter_context(Workers(worker_count(SWEEP_VARIANTS, request.jobs)))
        plan = make_plan(request.target, request.fixed, request.varied, workers)
        folder = held.enter_context(sweep_folder(request.out.expanduser() / f"{plan.name}-sweep"))
        runner: Runner = partial(run_locally, terms=terms, workers=workers, cores=request.jobs or cores())
        if request.scheduler is not None:
            client = held.enter_context(connected(request.scheduler, terms.software))
            runner = partial(run_on_cluster, terms=terms, client=client, at_once=request.jobs, note=_tell)
        sweep = ParameterSweep(plan, folder, terms.software, afresh=request.no_cache)
        rows = _run(sweep, runner, request.no_cache)
        notes = sweep.write(rows)
    for note in notes:
        say(f"Note: {note}")
    say(f"Wrote {folder.path / TABLE} and {folder.path / PLOT}")
    return _conclude(request, plan, rows)


def _run(sweep: ParameterSweep, runner: Runner, afresh: bool) -> list[Row]:
    plan, total = sweep.plan, len(sweep.plan.variants)
    for axis in plan.axes:
        _tell(f"{axis.title}: {_listed(axis)}")
    if sweep.resumed:
        _tell(f"{sweep.resumed} of {total} variants are known from an earlier run; --no-cache builds them again")
    try:
        with display.counting_bar(plan.name, sweep.resumed, total) as advance:
            return sweep.run(runner, lambda number, row: advance(_line(plan.label(plan.variants[number]), row)))
    except BaseException:
        if sweep.saved:
            how = "without --no-cache" if afresh else "again"
            _tell(f"{sweep.saved} of {total} variants are saved; to go on, run the command {how}")
        raise


def _conclude(request: Request, plan: Plan, rows: list[Row]) -> Exit:
    unchecked = [row.outcome for row in rows if row.outcome != "checked"]
    counts = [f"{unchecked.count(outcome)} {outcome}" for outcome in dict.fromkeys(unchecked)]
    passed = sum(row.passed for row in rows)
    tally = f"{plan.name}: {passed} of {len(rows)} variants passed" + (f" ({', '.join(counts)})" if counts else "")
    say(Text(tally, "bold green" if passed else "bold red"))
    if len(unchecked) == len(rows):
        display.complain(f"no variant could be checked: {rows[0].cause}")
        return Exit.BAD_INPUT
    if (best := lightest(rows)) is not None:
        variant, row = plan.variants[best], rows[best]
        warnings = f", with a warning from {', '.join(warned)}" if (warned := row.checks(Status.WARN)) else ""
        say(f"The lightest that passes is {plan.label(variant)}: {_mass(row)}{warnings}. To build it:")
        say("  " + _build_command(request.target, {**request.fixed, **plan.overrides(variant)}))
    elif not passed:
        ((commonest, times),) = Counter(check for row in rows for check in row.checks(Status.FAIL)).most_common(1)
        say(f"The check that fails most is {commonest}, in {times} of them")
    return Exit.PASSED if passed else Exit.CHECK_FAILED


def _build_command(target: str, overrides: Mapping[str, str]) -> str:
    words = ["mechwright", "build", target]
    for key, value in overrides.items():
        if key in (FOR, SCALE):
            words += [f"--{key}", value]
        else:
            words += ["--pose" if key.startswith(f"{POSE}.") else "--set", f"{key.removeprefix(f'{POSE}.')}={value}"]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _line(label: str, row: Row) -> Text:
    status = Status.PASS if row.passed else Status.FAIL
    if row.outcome == "checked":
        what = ", ".join(filter(None, [_mass(row), *row.checks(Status.FAIL)]))
    else:
        what = f"{row.outcome}: {row.cause}"
    return Text.assemble((status.upper(), display.STYLES[status]), " ", (label, "bold"), ": ", what)


def _mass(row: Row) -> str:
    return "" if row.mass_kg is None else display.mass(row.mass_kg)


def _listed(axis: Axis) -> str:
    if len(axis.values) <= MOST_LISTED:
        return ", ".join(axis.values)
    return f"{', '.join(axis.values[: MOST_LISTED - 1])}, ..., {axis.values[-1]} ({len(axis.values)} values)"


def _tell(message: str) -> None:
    say(message, stderr=True)
