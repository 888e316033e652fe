"""Runs a Python design and the modules beside it, afresh each time and apart from those of any other design.

The design's folder becomes a private package, and only imports in its own modules look there. So `sys.path` stays as
it is, two designs may each have a `parts.py`, and a `profile.py` beside a design does not hide the standard one from
the libraries.
"""

import ast
import builtins
import hashlib
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from importlib.machinery import FileFinder, ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from mechwright.runtime.cache import cached

PACKAGE_PREFIX = "_mechwright_design_"


def run_module(path: Path) -> ModuleType:
    """Runs the file as an import would. Nothing of an earlier run is reused, and no bytecode is read or written."""
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)
    package = PACKAGE_PREFIX + hashlib.sha256(bytes(path)).hexdigest()[:12]
    for name in [name for name in sys.modules if name.partition(".")[0] == package]:
        del sys.modules[name]
    sys.modules[package] = ModuleType(package)
    sys.modules[package].__path__ = [str(path.parent)]
    name = f"{package}.{path.stem.replace('.', '_')}"
    loader = _Loader(name, str(path))
    spec = spec_from_file_location(name, path, loader=loader)
    assert spec
    module = sys.modules[name] = module_from_spec(spec)  # dataclasses and pydantic look their module up by name
    loader.exec_module(module)
    return module


def local_modules(path: Path) -> tuple[Path, ...]:
    """The file, and the modules of its folder that it imports, directly or through each other. Nothing is run."""
    found = [path]
    for file in found:
        try:
            imports = _imports(file.read_bytes())
        except OSError:
            continue
        for level, steps in imports:
            if level <= len(file.parents):
                folder = file.parents[level - 1] if level else path.parent
                found += [each for each in _files_along(folder, steps) if each not in found]
    return tuple(found)


class _Loader(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        """Cached bytecode would miss a save that keeps the file's size and falls within the same second."""
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = vars(builtins) | {"__import__": _import}
        exec(self.get_code(module.__name__), vars(module))


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: ModuleType | None = None, /) -> ModuleSpec | None:
        if not (name.startswith(PACKAGE_PREFIX) and path):
            return None
        return FileFinder(next(iter(path)), (_Loader, [".py"])).find_spec(name)


def _import(
    name: str,
    globals: Mapping[str, Any] | None = None,
    locals: Mapping[str, Any] | None = None,
    fromlist: Sequence[str] | None = (),
    level: int = 0,
) -> ModuleType:
    package, _, importer = (globals or {}).get("__name__", "").partition(".")
    top = name.partition(".")[0]
    if level or not package.startswith(PACKAGE_PREFIX) or (top in (importer, "mechwright") and _installed(top)):
        return __import__(name, globals, locals, fromlist or (), level)
    spec = _Finder.find_spec(f"{package}.{top}", sys.modules[package].__path__)
    # As in Python, a folder without an __init__.py yields to an installed package.
    if spec is None or (spec.loader is None and _installed(top)):
        return __import__(name, globals, locals, fromlist or (), level)
    module = __import__(f"{package}.{name}", globals, locals, fromlist or ())
    return module if fromlist else sys.modules[f"{package}.{top}"]


def _installed(name: str) -> bool:
    if name in sys.modules or name in sys.stdlib_module_names:
        return True
    spec = PathFinder.find_spec(name)
    return bool(spec and spec.origin)


@cached(capacity=256)
def _imports(source: bytes) -> tuple[tuple[int, tuple[str, ...]], ...]:
    """Each name that is imported anywhere in the source: its count of leading dots, and its steps."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError):
        return ()
    names: list[tuple[int, str]] = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [(0, alias.name) for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names += [(node.level, f"{node.module or ''}.{alias.name}".lstrip(".")) for alias in node.names]
    return tuple((level, tuple(name.split("."))) for level, name in names)


def _files_along(folder: Path, steps: Sequence[str]) -> Iterator[Path]:
    for step in steps:
        module, folder = folder / f"{step}.py", folder / step
        if file := next((each for each in (folder / "__init__.py", module) if each.is_file()), None):
            yield file
