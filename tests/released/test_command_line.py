"""Every released command, with its arguments and flags."""

import pytest
from support.released import released
from typer.main import get_command

from mechwright.cli.main import app

COMMANDS = released("commands")


def usage(words):
    """What a command takes: its arguments in order, each flag in every spelling, and what it cannot do without."""
    command = get_command(app)
    for word in words.split()[1:]:
        command = command.commands[word]
    arguments, flags = [], []
    for each in command.params:
        if each.param_type_name == "argument":
            name = each.name.upper() + ("..." if each.nargs == -1 else "")
            arguments.append(name if each.required else f"[{name}]")
            continue
        value = "" if each.is_flag else " VALUE..." if each.multiple else " VALUE"
        flags += [flag + value + (" (required)" if each.required else "") for flag in each.opts + each.secondary_opts]
    return {"arguments": arguments, "flags": flags}


@pytest.mark.parametrize("words", COMMANDS)
def test_a_command_keeps_its_arguments_and_flags(words):
    old, new = COMMANDS[words], usage(words)
    assert new["arguments"][: len(old["arguments"])] == old["arguments"]
    assert all(added.startswith("[") for added in new["arguments"][len(old["arguments"]) :])
    assert set(old["flags"]) <= set(new["flags"])
    assert not any(added.endswith("(required)") for added in set(new["flags"]) - set(old["flags"]))


@pytest.mark.parametrize("flag", ["-h", "--help"])
def test_help_has_both_spellings(cli, flag):
    outcome = cli(flag)
    assert outcome.status == 0
    assert "Usage" in outcome.out
