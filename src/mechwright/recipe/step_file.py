"""Recipes for STEP files: an assembly from any CAD system, taken as it stands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from mechwright.errors import InputError
from mechwright.exporters.names import file_stem
from mechwright.importers.step_parameters import StepParameters
from mechwright.importers.step_text import linked_files, require_step
from mechwright.model.parameters import changed, dotted
from mechwright.recipe.base import Recipe, take_pose_and_profile

if TYPE_CHECKING:
    from mechwright.model.design import Design

KIND = "step"


@dataclass(frozen=True)
class StepRecipe(Recipe):
    @property
    def inputs(self) -> tuple[Path, ...]:
        """The file, and any in which it keeps its parts."""
        path = cast(Path, self.source)
        return (path, *linked_files(path))

    def builder(self) -> Callable[..., "Design"]:
        from mechwright.importers.step_design import step_design

        material = self.profile.printed_material or cast(StepParameters, self.parameters).assumed_material
        return partial(step_design, cast(Path, self.source), material)


def read_step_file(path: Path, overrides: Mapping[str, Any]) -> Recipe:
    require_step(path)
    values = dotted(overrides)
    pose, profile = take_pose_and_profile(values)
    if pose:
        raise InputError(f"{path} has no joints to pose: a STEP file is checked as it stands")
    usual = StepParameters()
    parameters = changed(usual, values)
    if profile.printed and (parameters.material, parameters.density) != (usual.material, usual.density):
        raise InputError("a print is weighed in profile.material; leave out material and density")
    # The file's name is another program's choice, so it is made fit for a folder and not refused.
    return StepRecipe(file_stem(path.stem), KIND, parameters, pose, profile, path.absolute())
