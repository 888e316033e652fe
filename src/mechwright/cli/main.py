"""The `mechwright` command. Each command imports what it needs, so that `--help` and `list` load no model."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mechwright.cli.console import print_targets, say
from mechwright.cli.options import (
    TARGET_HELP,
    Assignments,
    For,
    Formats,
    Jobs,
    Material,
    MinClearance,
    NoCache,
    Poses,
    Scale,
    Sets,
    Target,
    overrides,
    with_step_options,
)
from mechwright.cli.status import Exit
from mechwright.cli.sweep_command import sweep
from mechwright.errors import InputError, SetupError
from mechwright.exporters.formats import DEFAULT_FORMATS
from mechwright.jobs.workers.settings import TRACEBACK_SWITCH, in_process_by_default
from mechwright.machines import registry

if TYPE_CHECKING:
    from mechwright.recipe import Recipe

__all__ = ["TRACEBACK_SWITCH", "Exit", "app", "main"]

app = typer.Typer(
    help="Generate whole machines, prove that they fit, move and hold, and only then export them.",
    epilog="Exit status: 0 passed, 1 a check failed, 2 bad input or set-up, 130 Ctrl-C.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"mechwright {version('mechwright')}")
        raise typer.Exit


@app.callback()
def _options(
    _version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    pass


@app.command()
def build(
    targets: Annotated[
        list[str] | None, typer.Argument(metavar="[TARGET]...", help=TARGET_HELP, show_default="every machine")
    ] = None,
    sets: Sets = None,
    poses: Poses = None,
    process: For = None,
    scale: Scale = None,
    material: Material = None,
    min_clearance: MinClearance = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Each design goes to DIR/NAME.")] = Path("exports"),
    formats: Formats = None,
    force: Annotated[bool, typer.Option("--force", help="Export even if a check fails. Still exits 1.")] = False,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Build, check and export designs."""
    from mechwright.cli.run import build_all
    from mechwright.jobs.work import Order

    chosen = dict.fromkeys(targets or registry.machines())
    sets = with_step_options(sets, chosen, material, min_clearance)
    recipes = [_recipe(target, sets, poses, process, scale) for target in chosen]
    raise typer.Exit(build_all(recipes, Order(out, formats or DEFAULT_FORMATS, force, jobs, no_cache)).value)


@app.command()
def check(
    target: Target,
    sets: Sets = None,
    poses: Poses = None,
    process: For = None,
    scale: Scale = None,
    material: Material = None,
    min_clearance: MinClearance = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print only the report, as JSON.")] = False,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Build and check a design. Exports nothing."""
    from mechwright.cli.run import check_one

    sets = with_step_options(sets, [target], material, min_clearance)
    recipe = _recipe(target, sets, poses, process, scale)
    raise typer.Exit(check_one(recipe, as_json=as_json, jobs=jobs, no_cache=no_cache).value)


@app.command()
def view(
    target: Target,
    sets: Sets = None,
    poses: Poses = None,
    process: For = None,
    scale: Scale = None,
    material: Material = None,
    min_clearance: MinClearance = None,
    port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, metavar="N", envvar="OCP_PORT", help="The viewer's port, if several run."),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Show just this part or group. Repeatable.")
    ] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Show the design file again each time it is saved.")] = False,
    animate: Annotated[bool, typer.Option("--animate", help="Play the machine from its joints.")] = False,
    explode: Annotated[bool, typer.Option("--explode", help="Draw the parts apart.")] = False,
    browser: Annotated[bool, typer.Option("--browser", help="Start a viewer and open it in a web browser.")] = False,
    no_check: Annotated[bool, typer.Option("--no-check", help="Only show it.")] = False,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Show a design in OCP CAD Viewer, then check it and show any fault in red."""
    from mechwright.cli import display
    from mechwright.cli.run import refuse
    from mechwright.model.paths import located
    from mechwright.viewer.connection import find_viewer
    from mechwright.viewer.live import LiveView
    from mechwright.viewer.stage import Options
    from mechwright.viewer.standalone import browser_viewer
    from mechwright.viewer.watching import WatchedFile

    sets = with_step_options(sets, [target], material, min_clearance)
    if watch and target in registry.TARGETS:
        raise InputError(f"--watch needs a design file; 'mechwright init {target}' writes one")

    def read_afresh() -> "Recipe":
        return _recipe(target, sets, poses, process, scale)

    file = WatchedFile(located(target), read_afresh) if watch else None
    name = file.path.stem if file and file.path.is_file() else read_afresh().name  # it may be broken to begin with
    options = Options(only or (), animate, explode, not no_check, jobs, no_cache)
    with browser_viewer(port, say) if browser else nullcontext((find_viewer(port), None)) as (viewer, page):
        passed = LiveView(name, read_afresh, viewer, options, display, file, page).run(refuse)
    raise typer.Exit((Exit.PASSED if passed else Exit.CHECK_FAILED).value)


app.command()(sweep)


@app.command("list")
def list_designs(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A built-in design or a Python file.")] = None,
) -> None:
    """List the built-in designs, or one design's parameters."""
    if name is None:
        print_targets(registry.TARGETS)
        say("'mechwright list NAME' shows a design's parameters.")
        return
    from mechwright.cli.display import print_parameters
    from mechwright.model.paths import located
    from mechwright.recipe.python_file import is_python_file, read_python_file

    if is_python_file(Path(name)):
        print_parameters(read_python_file(located(name), {}).defaults())
    else:
        print_parameters(registry.target(name).defaults())
        say(f"'mechwright init {name} --for fdm' also lists the settings for printing and cutting.")


@app.command()
def init(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A built-in design.", show_default=False)],
    sets: Sets = None,
    poses: Poses = None,
    process: For = None,
    scale: Scale = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The file is DIR/NAME.toml.")] = Path(),
    force: Annotated[bool, typer.Option("--force", help="Overwrite the file if it exists.")] = False,
) -> None:
    """Write a commented design file."""
    from mechwright.cli.schema import schema_directive
    from mechwright.cli.template import design_file_text
    from mechwright.exporters.folder.disk import write_whole

    registry.target(name)
    text = design_file_text(_recipe(name, sets, poses, process, scale))
    path = out.expanduser() / f"{name}.toml"
    try:
        write_whole(path, schema_directive(name, path.parent) + text, overwrite=force)
    except OSError as error:
        if isinstance(error, FileExistsError) and os.path.lexists(path):
            raise InputError(f"{path} exists already; --force overwrites it") from None
        raise SetupError(f"cannot write {path}: {error.strerror or error}") from error
    say(f"Wrote {path}. Edit it, then run: mechwright build {path}")


@app.command()
def schema(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A built-in design.", show_default="any design")
    ] = None,
) -> None:
    """Print the JSON Schema of design files, for an editor."""
    from mechwright.cli.schema import schema_text

    sys.stdout.write(schema_text(name))


def main(arguments: Sequence[str] | None = None) -> None:
    """Runs a command and exits with its status. Status 1 is kept for a failed check, so any error gives 2.

    A program that passes `arguments` has the designs built in its own process, where its own targets are known.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and its idle threads spin
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack σ or ≤
    try:
        with in_process_by_default(arguments is not None):
            app(arguments, prog_name="mechwright")
    except KeyboardInterrupt:
        sys.exit(Exit.INTERRUPTED.value)
    except Exception as error:
        from mechwright.cli.run import refuse

        sys.exit(refuse(error).value)


def _recipe(target: str, sets: Assignments, poses: Assignments, process: str | None, scale: str | None) -> "Recipe":
    from mechwright.recipe import read_recipe

    return read_recipe(target, overrides(sets, poses, process, scale))
