"""The arguments and options that several commands share, and how their text is read."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from mechwright.errors import InputError
from mechwright.exporters.formats import DEFAULT_FORMATS, FORMATS

PROCESSES = ("cnc", "fdm", "resin")  # those of model.profile, which is too slow to import for --help
TARGET_HELP = "A built-in design (see 'mechwright list'), a design file, a Python file or a STEP file."
Target = Annotated[str, typer.Argument(metavar="TARGET", help=TARGET_HELP, show_default=False)]
Assignments = list[str] | None
Sets = Annotated[Assignments, typer.Option("--set", metavar="KEY=VALUE", help="Change a parameter. Repeatable.")]
Poses = Annotated[Assignments, typer.Option("--pose", metavar="JOINT=VALUE", help="Move a joint. Repeatable.")]
For = Annotated[
    str | None,
    typer.Option("--for", metavar="PROCESS", help=f"Make it for one of {', '.join(PROCESSES)}.", show_default="cnc"),
]
Scale = Annotated[
    str | None, typer.Option(metavar="FACTOR", help="A display model of this size. Clearances do not scale.")
]
Material = Annotated[
    str | None, typer.Option(metavar="NAME", help="What the parts of a STEP file are made of.", show_default="steel")
]
MinClearance = Annotated[
    str | None,
    typer.Option(metavar="MM", help="Fail if parts of a STEP file come nearer than this without touching."),
]
Formats = Annotated[
    list[str] | None,
    typer.Option(
        "--format", metavar="LIST", help=f"Any of {', '.join(FORMATS)}.", show_default=",".join(DEFAULT_FORMATS)
    ),
]
Jobs = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Cores to use, over all targets.", show_default="all")
]
NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither read nor write the cache of results.")]


def overrides(sets: Assignments, poses: Assignments, process: str | None, scale: str | None) -> dict[str, str]:
    """The options under the keys of a design file."""
    from mechwright.model.profile import FOR, SCALE
    from mechwright.recipe import POSE

    pose = {f"{POSE}.{joint}": value for joint, value in _assignments("--pose", poses).items()}
    profile = {key: value for key, value in ((FOR, process), (SCALE, scale)) if value is not None}
    return _assignments("--set", sets) | pose | profile


def with_step_options(sets: Assignments, targets: Iterable[str], material: str | None, gap: str | None) -> Assignments:
    """These two options are short for --set."""
    from mechwright.importers.step_text import is_step

    given = {key: value for key, value in (("material", material), ("min-clearance", gap)) if value is not None}
    for key, value in given.items():
        if not value.strip():
            raise InputError(f"--{key} needs a value")
        if other := next((target for target in targets if not is_step(Path(target))), None):
            raise InputError(f"--{key} applies only to a STEP file, and {other} is not one")
    return [*(sets or ()), *(f"{key}={value}" for key, value in given.items())]


def assignment(option: str, text: str) -> tuple[str, str]:
    key, _, value = (piece.strip() for piece in text.partition("="))
    if not (key and value):
        raise InputError(f"{option} takes NAME=VALUE, not '{text}'")
    return key, value


def _assignments(option: str, texts: Assignments) -> dict[str, str]:
    """Values stay text: only the parameter knows whether 51104 is a number or a designation."""
    values = {}
    for key, value in (assignment(option, text) for text in texts or ()):
        quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "'\""
        values[key] = value[1:-1] if quoted else value
    return values
