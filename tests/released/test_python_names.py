"""The top-level names, and the import paths that the released manual shows or names.

In the record a name has its signature, or null if it is not called. `Class.member` is a member of a class, and
`function().member` one of what the function returns.
"""

import inspect
from importlib import import_module
from typing import get_type_hints

import pytest
from support.released import released
from support.signatures import breaks, members_of, signature_of

import mechwright as mw

MODULES = {"mechwright": released("top_level"), **released("import_paths")}


def faults_of(module, name, signature):
    head, _, member = name.partition(".")
    if not hasattr(module, head.removesuffix("()")):
        return ["it is gone"]
    found = getattr(module, head.removesuffix("()"))
    if head.endswith("()"):
        found = get_type_hints(inspect.unwrap(found))["return"]
    if member:
        if member not in members_of(found) and not hasattr(found, member):
            return ["it is gone"]
        found = getattr(found, member, None)
    if signature is None:
        return []
    today = signature_of(found)
    return breaks(signature, today) if today else ["it cannot be called"]


@pytest.mark.parametrize("path", MODULES)
def test_a_module_keeps_its_names_and_their_signatures(path):
    module = import_module(path)
    faults = [f"{name}: {fault}" for name, old in MODULES[path].items() for fault in faults_of(module, name, old)]
    assert not faults, "\n".join(faults)


def test_a_star_import_gives_every_top_level_name():
    assert {name for name in MODULES["mechwright"] if "." not in name} <= set(mw.__all__)


@pytest.mark.parametrize(
    ("new", "faults"),
    [
        ("(a, b=1, *, c=2)", []),
        ("(a=0, b=1, d=3, *, e=4, c=2, **more)", []),
        ("(a, *, c=2)", ["b is gone"]),
        ("(a, *, b=1, c=2)", ["b is passed in another way"]),
        ("(a, b=5, *, c=2)", ["b has another default"]),
        ("(a, b, *, c=2)", ["b has another default"]),
        ("(a, b=1, *, c=2, d)", ["d is new and required"]),
        ("(a, d=3, b=1, *, c=2)", ["the order differs"]),
        ("(b=1, a=0, *, c=2)", ["the order differs"]),
    ],
)
def test_only_an_optional_argument_may_be_added(new, faults):
    assert breaks("(a, b=1, *, c=2)", new) == faults
