"""Other people's programs, as second opinions on the exported files."""

import os
import shutil
import subprocess

import pytest

PATIENCE = 900  # seconds; only a fault uses them up


def find_program(name):
    if program := shutil.which(name):
        return program
    if os.environ.get("CI"):
        pytest.fail(f"{name} is not installed, and CI may not skip the tests that need it")
    pytest.skip(f"needs {name}")


def run_program(name, *arguments):
    """All that it prints. These programs exit with 0 on a bad file, so the caller must read that."""
    command = [find_program(name), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=PATIENCE)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr
