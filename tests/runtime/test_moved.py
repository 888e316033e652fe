import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

import mechwright
from mechwright.runtime.moved import MOVED


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_old_path_gives_the_module_itself(old, new):
    module = import_module(f"mechwright.{old}")
    assert module is import_module(f"mechwright.{new}")
    assert module.__spec__.name == f"mechwright.{new}"


def test_no_row_hides_a_file():
    places = [Path(mechwright.__file__).parent.joinpath(*old.split(".")) for old in MOVED]
    assert [place for place in places if place.with_suffix(".py").exists() or (place / "__init__.py").exists()] == []


def test_every_form_of_import_works_in_a_new_process():
    script = """
import mechwright.cache.store
from mechwright import trail
from mechwright.workers import pool
from mechwright.workers.jobs import Job
print(mechwright.cache.store.__name__, trail.working_on.__module__, pool.__name__, Job.__module__)
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    homes = ["jobs.cache.store", "runtime.activity", "jobs.workers.pool", "jobs.workers.protocol"]
    assert printed.split() == [f"mechwright.{home}" for home in homes]


def test_a_module_that_a_moved_package_never_had_is_not_found():
    assert find_spec("mechwright.workers.nothing") is None
    with pytest.raises(ModuleNotFoundError, match=r"mechwright\.workers\.nothing"):
        import_module("mechwright.workers.nothing")
