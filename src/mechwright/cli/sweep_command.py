"""The options of `mechwright sweep`."""

from pathlib import Path
from typing import Annotated

import typer

from mechwright.cli.options import (
    For,
    Material,
    MinClearance,
    Poses,
    Scale,
    Sets,
    Target,
    assignment,
    overrides,
    with_step_options,
)


def sweep(
    target: Target,
    vary: Annotated[
        list[str],
        typer.Option(metavar="KEY=VALUES", help="A list A,B,C or a range START:STOP:STEP, with its stop. Repeatable."),
    ],
    sets: Sets = None,
    poses: Poses = None,
    process: For = None,
    scale: Scale = None,
    material: Material = None,
    min_clearance: MinClearance = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The CSV and plot go to DIR/NAME-sweep.")] = Path("exports"),
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Variants at once.", show_default="all cores")
    ] = None,
    no_cache: Annotated[bool, typer.Option("--no-cache", help="Take nothing from an earlier run.")] = False,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
) -> None:
    """Build and check every combination of some parameters, and name the lightest that passes."""
    from mechwright.cli.sweep import Request, sweep_one

    fixed = overrides(with_step_options(sets, [target], material, min_clearance), poses, process, scale)
    varied = [assignment("--vary", text) for text in vary]
    raise typer.Exit(sweep_one(Request(target, fixed, varied, out, jobs, no_cache, scheduler)).value)
