"""Lines and tables on the terminal. It imports no model, so that `--help` and `list` stay quick."""

from collections.abc import Mapping

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from mechwright.machines.registry import Target

PIPE_WIDTH = 160


def say(text: str | Text, *, stderr: bool = False) -> None:
    """Prints without wrapping, so that a message stays one line for scripts."""
    terminal(stderr).print(Text(text) if isinstance(text, str) else text, soft_wrap=True)


def complain(message: str) -> None:
    say(Text.assemble(("error: ", "bold red"), message), stderr=True)


def print_targets(targets: Mapping[str, Target]) -> None:
    table = new_table("name", "", "what")
    for name, target in targets.items():
        table.add_row(Text(name, "bold"), "machine" if target.machine else "part", Text(target.summary))
    print_table(table)


def new_table(*headers: str, right: tuple[str, ...] = (), wrapped: tuple[str, ...] = ("what",)) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for header in headers:
        table.add_column(
            header, justify="right" if header in right else "left", no_wrap=header not in wrapped, overflow="fold"
        )
    return table


def print_table(table: Table) -> None:
    console = terminal(stderr=False)
    console.print(table)
    console.print()


def terminal(stderr: bool) -> Console:
    console = Console(stderr=stderr, highlight=False)
    if not console.is_terminal:
        console.width = PIPE_WIDTH
    return console
