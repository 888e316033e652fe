"""What every kind of target has in common: a builder, its parameters, a pose and a profile."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from inspect import signature
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mechwright.errors import InputError, MechwrightError
from mechwright.machines import registry
from mechwright.model.parameters import Parameters, input_files
from mechwright.model.profile import CNC, Profile, is_profile_key, read_profile
from mechwright.recipe.common_keys import posed, respelled, take_pose
from mechwright.runtime.kernel import load_kernel

if TYPE_CHECKING:
    from mechwright.model.design import Design

# CadQuery turns some of the kernel's refusals into these; impossible dimensions raise them in plain maths too.
GEOMETRY_ERRORS = (ValueError, ArithmeticError, IndexError, AssertionError, RuntimeError)


@dataclass(frozen=True)
class Recipe:
    """All that fixes a design. Making one needs no CAD kernel, so bad input is refused at once.

    This class builds the built-in design `kind`. Another kind of target is a subclass with its own `builder`.
    `source` is the file that was named as the target. A recipe can be pickled.
    """

    name: str
    kind: str
    parameters: Parameters
    pose: Mapping[str, float | str]
    profile: Profile = CNC
    source: Path | None = None

    @property
    def inputs(self) -> tuple[Path, ...]:
        """Every file that the design is made from, as far as that is known without building it."""
        return (*([self.source] if self.source else []), *input_files(self.parameters))

    def builder(self) -> Callable[..., "Design"]:
        """The function that takes the parameters, and the `profile` if it has an argument of that name."""
        return registry.target(self.kind).load_builder()

    def build(self) -> "Design":
        load_kernel()
        return self.build_with(self.builder())

    def build_with(self, builder: Callable[..., "Design"]) -> "Design":
        """The builder's design under the recipe's name, made for the profile and put in the pose."""
        from mechwright.model.printed import in_printed_material

        # A builder that takes the profile opens its own gaps, but only at full size.
        takes_profile = "profile" in signature(builder).parameters
        knows_profile = takes_profile and self.profile.scale == 1
        try:
            design = builder(self.parameters, profile=self.profile) if knows_profile else builder(self.parameters)
            if takes_profile and not knows_profile and self.profile.printed and len(design.instances) == 1:
                design = self._opened_for_scaling(builder)
        except MechwrightError:
            raise
        except Exception as error:
            if not (isinstance(error, GEOMETRY_ERRORS) or type(error).__module__.startswith("OCP")):
                raise
            cause = f"{type(error).__name__}: {error}".removesuffix(": ")
            raise InputError(f"these parameters give no solid for {self.name} ({cause})") from error
        design = replace(design, name=self.name, parameters=self.parameters, profile=self.profile)
        if not knows_profile and (self.profile.printed or self.profile.scale != 1):
            from mechwright.adapt.adapt import adapted

            design = adapted(design)
        design = in_printed_material(design)
        return posed(design, self.pose)

    def _opened_for_scaling(self, builder: Callable[..., "Design"]) -> "Design":
        """A lone part has no mate to be skimmed against, so it is built with gaps that scaling brings to size."""
        scale = self.profile.scale
        gaps = {key: getattr(self.profile, key) / scale for key in ("clearance", "hole_allowance")}
        try:
            return builder(self.parameters, profile=self.profile.model_copy(update=gaps))
        except InputError as error:
            raise InputError(f"before it is scaled by {scale:g}, {error}") from None


def take_pose_and_profile(values: dict[str, Any]) -> tuple[dict[str, float | str], Profile]:
    """Removes the dotted keys that any target takes from `values`, which leaves the design's own parameters."""
    spelled = respelled(values)
    values.clear()
    values.update(spelled)
    pose = take_pose(values)
    return pose, read_profile({key: values.pop(key) for key in list(values) if is_profile_key(key)})
