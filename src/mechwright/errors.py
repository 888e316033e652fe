"""The errors that mechwright raises on purpose. Each message names its cause."""

from collections.abc import Iterable
from difflib import get_close_matches

__all__ = ["unknown"]


class MechwrightError(Exception):
    """Base of every error that mechwright raises on purpose."""


class InputError(MechwrightError, ValueError):
    """A name, a value or a file that cannot give a design."""


class SetupError(MechwrightError):
    """Something that the computer lacks: a system library, a viewer, a folder that can be written."""


class MeasureError(MechwrightError):
    """A solid does not have the feature that was to be measured."""


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one or else the choices."""
    most_listed = 24
    spellings = {choice.casefold(): choice for choice in known}
    if near := get_close_matches(name.casefold(), spellings, n=1):
        return InputError(f"unknown {what} '{name}'; did you mean '{spellings[near[0]]}'?")
    choices = list(spellings.values())
    listed = ", ".join(choices[:most_listed]) + (", ..." if len(choices) > most_listed else "")
    return InputError(f"unknown {what} '{name}'; " + (f"choose from {listed}" if choices else "there are none"))
