"""`--help` and `list` stay quick by what they leave unimported."""

import subprocess
import sys

from mechwright.cli.options import PROCESSES
from mechwright.model.profile import DEFAULTS

SCRIPT = """
import contextlib, sys
from mechwright.cli.main import main

for arguments in ["--help"], ["build", "--help"], ["list"]:
    with contextlib.suppress(SystemExit):
        main(arguments)
slow = {"cadquery", "multiprocessing", "numpy", "pint", "mechwright.model"} & set(sys.modules)
from pydantic import BaseModel  # Typer may have imported it; what takes the time is defining models
print(sorted(slow) + [model for model in BaseModel.__subclasses__() if model.__module__.startswith("mechwright")])
"""


def test_help_and_list_import_no_model_and_no_worker():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert "lead-screw" in run.stdout
    assert run.stdout.splitlines()[-1] == "[]"


def test_the_help_names_every_process():
    assert tuple(DEFAULTS) == PROCESSES
