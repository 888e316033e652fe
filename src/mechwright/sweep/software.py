"""The software that shapes a row. Every process of a sweep must have the same."""

import sys
from collections.abc import Mapping

from mechwright.jobs.cache.key import ABSENT, code_key, versions

CODE = "code"


def software() -> dict[str, str]:
    return {"Python": "{}.{}".format(*sys.version_info), **versions(), CODE: code_key()}


def differences(ours: Mapping[str, str], theirs: Mapping[str, str]) -> str:
    """Empty if there are none. The code's digest covers the versions too, so it is named only where they agree."""
    names = [name for name in {**ours, **theirs} if name != CODE and ours.get(name) != theirs.get(name)]
    if names or ours.get(CODE) == theirs.get(CODE):
        return "; ".join(f"{name} is {theirs.get(name, ABSENT)}, not {ours.get(name, ABSENT)}" for name in names)
    return "mechwright's own files differ"
