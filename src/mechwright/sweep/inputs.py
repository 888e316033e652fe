"""The files that a sweep's variants read."""

import ast
import hashlib
import os
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

from mechwright.errors import InputError

LONGEST_PATH = 260


class Inputs:
    """The files as they were when the sweep began. A row is good only while they stay so."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self._stamps = {path: _stamp(path) for path in dict.fromkeys(paths)}
        self.digests = {path: _digest(path) for path in self._stamps}

    def require_unchanged(self, paths: Iterable[Path]) -> None:
        for path in paths:
            if (stamp := _stamp(path)) != self._stamps[path]:
                if _digest(path) != self.digests[path]:
                    raise InputError(f"{path} changed during the sweep; run it again")
                self._stamps[path] = stamp


def named_files(modules: Iterable[Path]) -> list[Path]:
    """The files that a string in these Python modules names, from the module's folder or from the current one."""
    found: dict[Path, None] = {}
    for module in modules:
        for text in _strings(module):
            paths = (folder / text for folder in (module.parent, Path.cwd()))
            found |= dict.fromkeys(path for path in paths if os.path.isfile(path))  # noqa: PTH113
    return list(found)


def _strings(module: Path) -> Iterator[str]:
    """Each string, and each path that is put together from strings, as in `HERE / "data" / "blank.step"`."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(module.read_bytes())
    except (OSError, SyntaxError, ValueError, RecursionError):
        return
    for node in ast.walk(tree):
        if 0 < len(text := "/".join(_steps(node))) <= LONGEST_PATH:
            yield text


def _steps(node: ast.AST) -> list[str]:
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.BinOp(op=ast.Div(), right=ast.Constant(value=str(text))):
            return [*_steps(node.left), text]
        case ast.Call():
            return [each.value for each in node.args if isinstance(each, ast.Constant) and isinstance(each.value, str)]
    return []


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


def _digest(path: Path) -> str:
    """Empty for a file that cannot be read, which the builder reports if it needs it."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
