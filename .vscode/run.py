"""Runs a mechwright command on a design file for the tasks of VS Code, and first sets up .venv if need be.

The system's Python starts this, so it imports only the standard library.
"""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
INSTALLED = VENV / "installed-viewer"
LEAST_PYTHON = (3, 11)
SET_UP_FAILED = 2
INTERRUPTED = 130
FIND_VIEWER = """
import os
from mechwright.viewer.connection import find_viewer
find_viewer(int(os.environ.get("OCP_PORT") or 0) or None)
"""


class TaskError(Exception):
    """Why the command cannot be run."""


def succeeds(*command: object) -> bool:
    return subprocess.run(list(map(str, command)), cwd=ROOT, capture_output=True).returncode == 0


def step(purpose: str, *command: object) -> None:
    print(f"First, to {purpose}: {' '.join(map(str, command))}", flush=True)
    if subprocess.call(list(map(str, command)), cwd=ROOT):
        raise TaskError(f"could not {purpose}; the lines above say why")


def set_up() -> None:
    if not PYTHON.exists():
        if sys.version_info < LEAST_PYTHON:
            raise TaskError(f"{sys.executable} is too old; create .venv with Python 3.11 or later")
        step("create .venv", sys.executable, "-m", "venv", VENV)
    elif INSTALLED.exists() and INSTALLED.stat().st_mtime >= (ROOT / "pyproject.toml").stat().st_mtime:
        return
    if not succeeds(PYTHON, "-m", "pip", "--version"):  # uv leaves it out
        step("add pip", PYTHON, "-m", "ensurepip")
    step("install mechwright", PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-e", ".[viewer]")
    INSTALLED.touch()


def run(verb: str, file: str, *options: str) -> int:
    if Path(file).suffix.lower() != ".toml" or Path(file).name == "pyproject.toml":
        raise TaskError(f"{Path(file).name} is no design file; open one, such as assemblies/vise.toml, and try again")
    set_up()
    if verb == "view" and not succeeds(PYTHON, "-c", FIND_VIEWER):
        print('Using the browser. For a tab in VS Code, first run "OCP CAD Viewer: Open viewer".', flush=True)
        options = (*options, "--browser")
    return subprocess.call([str(PYTHON), "-m", "mechwright", verb, file, *options], cwd=ROOT)


if __name__ == "__main__":
    try:
        sys.exit(run(*sys.argv[1:]))
    except TaskError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(SET_UP_FAILED)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
