"""Every draw from the allowed ranges gives a sound design, a failed check or a clear refusal."""

import random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support.draws import built, changes, draw, drawable, ends, require_clear, require_sound, require_valid, seeded
from support.layouts import LAYOUTS, fitting_changes, refusal

from mechwright.machines import registry

MACHINES = registry.machines()
ASSEMBLIES = [*MACHINES, "fractal-jaw", "chair-base"]
SMALL = [kind for kind in registry.TARGETS if kind not in ASSEMBLIES]
FEW = 3
PRINTS = st.sampled_from([{"for": "fdm"}, {"for": "resin"}])


def any_changes(kind):
    return st.one_of(changes(kind), changes(kind, FEW))


@pytest.mark.parametrize("kind", registry.TARGETS)
def test_the_draws_reach_both_ends_of_every_range_and_every_word(kind):
    source = random.Random(0)
    draws = [draw(kind, source) for _ in range(200)]
    for setting in drawable(kind):
        assert {*(setting.limits or ()), *setting.words} <= {values[setting.key] for values in draws}, setting.key


@pytest.mark.parametrize("kind", LAYOUTS)
@seeded(25)
@given(data=st.data())
def test_a_layout_stands_or_is_refused_clearly(kind, data):
    require_clear(refusal(kind, data.draw(any_changes(kind))) or "")


@pytest.mark.parametrize("kind", SMALL)
@seeded(4)
@given(data=st.data())
def test_a_small_design_is_valid_or_refused_clearly(kind, data):
    if design := built(kind, data.draw(any_changes(kind))):
        require_valid(design)


@pytest.mark.ranges
@pytest.mark.parametrize("kind", LAYOUTS)
def test_a_layout_stands_or_is_refused_clearly_at_each_end(kind):
    for values in ends(kind):
        require_clear(refusal(kind, values) or "")


@pytest.mark.ranges
@pytest.mark.parametrize("kind", SMALL)
@seeded(5)
@given(data=st.data())
def test_a_small_design_is_sound_or_refused_clearly(kind, data):
    """A refusal does not count towards the number of draws."""
    assume(design := built(kind, data.draw(any_changes(kind)) | data.draw(st.just({}) | PRINTS)))
    require_sound(design)


@pytest.mark.ranges
@pytest.mark.parametrize("kind", ASSEMBLIES)
@seeded(2)
@given(data=st.data())
def test_an_assembly_with_every_parameter_drawn_is_sound_or_refused_clearly(kind, data):
    assume(design := built(kind, data.draw(fitting_changes(kind))))
    require_sound(design)
