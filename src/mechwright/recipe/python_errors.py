"""Turns what goes wrong in a Python design into an error that names the file and the line."""

import inspect
import os
import re
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from mechwright.errors import InputError, MechwrightError, SetupError
from mechwright.recipe.python_modules import PACKAGE_PREFIX


@contextmanager
def located(path: Path, called: Callable[..., Any] | None = None) -> Iterator[None]:
    """Where the error has no line of the user's, that of the `called` function is named, or else just `path`.

    `sys.exit` is an error too, whatever its status.
    """
    try:
        yield
    except (Exception, SystemExit) as error:
        kind = SetupError if isinstance(error, SetupError) else InputError
        raise kind(_describe(error, path, called)) from error


def guarded(function: Callable[..., Any], path: Path) -> Callable[..., Any]:
    """The same function, for the checker or the viewer to call after the design is built."""

    def call(*arguments: Any) -> Any:
        with located(path, function):
            return function(*arguments)

    vars(call).update(reviews=getattr(function, "reviews", False))
    return call


def shown(path: str | Path) -> str:
    """The path from the current folder, if it lies below that."""
    return str(path).removeprefix(f"{Path.cwd()}{os.sep}")


def kind_of(value: object) -> str:
    """Its type, with the article: "an Assembly"."""
    name = type(value).__name__
    return "None" if value is None else f"{'an' if name[0].lower() in 'aeiou' else 'a'} {name}"


def _describe(error: BaseException, path: Path, called: Callable[..., Any] | None) -> str:
    lines = [
        (frame.f_code.co_filename, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if _is_users(frame.f_globals)
        and not frame.f_code.co_filename.startswith("<")  # such as the __init__ that a dataclass writes
    ]
    if isinstance(error, SyntaxError) and error.lineno and os.path.isfile(error.filename or ""):  # noqa: PTH113
        lines.append((str(error.filename), error.lineno))
    if not lines and inspect.isfunction(called := called and inspect.unwrap(called)) and _is_users(called.__globals__):
        lines.append((called.__code__.co_filename, called.__code__.co_firstlineno))
    if not lines:
        return f"{shown(path)}: {_cause(error)}"
    last, *callers = (f"{shown(file)}, line {line}" for file, line in reversed(lines))
    caller = next((each for each in callers if each != last), None)
    return f"{last}: {_cause(error)}" + (f" (reached from {caller})" if caller else "")


def _is_users(names: dict[str, Any]) -> bool:
    return str(names.get("__name__")).startswith(PACKAGE_PREFIX)


def _cause(error: BaseException) -> str:
    if isinstance(error, MechwrightError):
        return str(error)
    if isinstance(error, SystemExit):
        status = "" if error.code is None else repr(error.code)
        return f'it calls sys.exit({status}); code that is only for a script goes under if __name__ == "__main__"'
    if isinstance(error, ValidationError):
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}".lstrip(": ") for fault in error.errors())
        return f"{error.title}: {'; '.join(faults).replace('Value error, ', '')}"
    text = error.msg if isinstance(error, SyntaxError) else str(error)
    if isinstance(error, AttributeError) and (public := getattr(error.obj, "__all__", None)):
        text += "".join(f"; did you mean '{near}'?" for near in get_close_matches(error.name or "", public, n=1))
    text = re.sub(rf"{PACKAGE_PREFIX}\w+\.?", "", text)
    return f"{type(error).__name__}: {text}".removesuffix(": ")
