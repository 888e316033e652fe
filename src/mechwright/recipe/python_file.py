"""The recipe for a Python file that defines `design()`. Reading it runs none of the file; building it does."""

import codecs
import inspect
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager, redirect_stdout
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mechwright.errors import InputError
from mechwright.exporters.names import require_design_name
from mechwright.model.parameters import Parameters, changed, dotted
from mechwright.model.profile import CNC, SCALE, Profile
from mechwright.recipe.base import Recipe, take_pose_and_profile
from mechwright.recipe.common_keys import posed
from mechwright.recipe.python_arguments import DesignFunction, read_arguments
from mechwright.recipe.python_errors import kind_of, located, shown
from mechwright.recipe.python_modules import local_modules, run_module
from mechwright.runtime.kernel import load_kernel
from mechwright.runtime.limits import DESIGN_FILE_BYTES, require_file_size

if TYPE_CHECKING:
    from mechwright.model.design import Design

KIND = "python"
SUFFIX = ".py"
FUNCTION = "design"
_running: ContextVar[tuple[Path, ...]] = ContextVar("running", default=())


@dataclass(frozen=True, kw_only=True)
class PythonRecipe(Recipe):
    """Only the file knows its parameters, so `overrides` wait until it runs, and `parameters` is empty."""

    source: Path = field()  # required here
    overrides: dict[str, Any]

    @property
    def inputs(self) -> tuple[Path, ...]:
        return local_modules(self.source)

    def defaults(self) -> Parameters:
        """Runs the file, but not its `design()`."""
        with self._session():
            return self._function().defaults

    def build(self) -> "Design":
        with self._session():
            function = self._function()
            from mechwright.recipe.python_result import accepted

            def builder(parameters: Parameters, profile: Profile = CNC) -> "Design":
                with located(self.source):
                    result = function(parameters, profile)
                return accepted(result, self.source)

            recipe = replace(self, parameters=self._parameters(function.defaults))
            if function.takes_profile:
                return recipe.build_with(builder)
            return recipe._finished(builder(recipe.parameters))

    def _finished(self, design: "Design") -> "Design":
        """A design that was made from another, by `mechwright.build`, keeps the parameters and profile that it has."""
        from mechwright.model.printed import in_printed_material

        parameters = self.parameters if type(self.parameters).model_fields else design.parameters
        if design.profile == CNC:
            return replace(self, parameters=parameters).build_with(lambda _: design)
        if self.profile not in (CNC, design.profile):
            raise InputError(f"{shown(self.source)}: design() sets its own profile, so it cannot be given another")
        return posed(in_printed_material(replace(design, name=self.name, parameters=parameters)), self.pose)

    @contextmanager
    def _session(self) -> Iterator[None]:
        if self.source in _running.get():
            raise InputError('the file builds itself; put that call under if __name__ == "__main__"')
        load_kernel()
        token = _running.set((*_running.get(), self.source))
        try:
            # stdout is for the report, and a file that changes the current folder must not move the export.
            with redirect_stdout(sys.stderr), chdir(Path.cwd()):
                yield
        finally:
            _running.reset(token)

    def _function(self) -> DesignFunction:
        with located(self.source):
            names = vars(run_module(self.source))
            if FUNCTION not in names:
                near = get_close_matches(FUNCTION, [name for name in names if inspect.isfunction(names[name])], n=1)
                hint = f"; did you mean {near[0]}() to be it?" if near else ""
                raise InputError(f"it defines no function design(), which must return a mechwright.Design{hint}")
            if not callable(function := names[FUNCTION]):
                raise InputError(f"design is {kind_of(function)}; it must be a function: def design(): ...")
            return read_arguments(function)

    def _parameters(self, defaults: Parameters) -> Parameters:
        names = type(defaults).model_fields
        with located(self.source):
            if self.overrides and not names:
                raise InputError(
                    f"design() takes no parameters, so {', '.join(self.overrides)} cannot be set; "
                    "give it keyword arguments with defaults, or a Parameters model"
                )
            if SCALE in names and self.profile.scale != 1:
                raise InputError(f"'{SCALE}' is both a parameter and the size of a display model; rename the parameter")
            return changed(defaults, self.overrides) if self.overrides else defaults


def is_python_file(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX


def read_python_file(path: Path, overrides: Mapping[str, Any]) -> PythonRecipe:
    source, values = _read_source(path), dotted(overrides)
    with located(path), warnings.catch_warnings(action="ignore"):  # the build gives the warnings
        require_design_name(path.stem)
        if source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            raise InputError("it is saved as UTF-16, which Python cannot run; save it as UTF-8")
        compile(source, path, "exec", dont_inherit=True)
        pose, profile = take_pose_and_profile(values)
    return PythonRecipe(path.stem, KIND, Parameters(), pose, profile, source=path.absolute(), overrides=values)


def _read_source(path: Path) -> bytes:
    try:
        require_file_size(path, DESIGN_FILE_BYTES, "a design file")
        return path.read_bytes()
    except FileNotFoundError:
        near = get_close_matches(path.name, [other.name for other in path.parent.glob(f"*{SUFFIX}")], n=1)
        hint = f"; did you mean '{path.with_name(near[0])}'?" if near else ""
        raise InputError(f"there is no design file {path}{hint}") from None
    except OSError as error:
        raise InputError(f"cannot read the design file {path}: {error.strerror}") from None
