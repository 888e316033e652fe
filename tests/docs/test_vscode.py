"""The files for VS Code, and the script behind its tasks."""

import importlib.util
import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from typer.main import get_command

from mechwright.cli.main import app
from mechwright.cli.schema import schema_path

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = ROOT / ".vscode/run.py"
TASKS = json.loads((ROOT / ".vscode/tasks.json").read_text())["tasks"]


@pytest.fixture
def runner(monkeypatch, tmp_path):
    """The script, in an empty project. It records its commands in `calls`; those that hold a word of `failing` fail."""
    spec = importlib.util.spec_from_file_location("run", SCRIPT)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    (tmp_path / "pyproject.toml").touch()
    module.ROOT, module.VENV = tmp_path, tmp_path / ".venv"
    module.PYTHON, module.INSTALLED = module.VENV / "python", module.VENV / "installed"
    module.calls, module.failing = [], set()

    def call(command, cwd):
        module.calls.append(command[2:])
        module.VENV.mkdir(exist_ok=True)
        module.PYTHON.touch()
        return int(bool(module.failing & set(command)))

    monkeypatch.setattr(subprocess, "call", call)
    module.succeeds = lambda *command: not module.failing & set(command)
    return module


@pytest.mark.parametrize("task", TASKS, ids=lambda task: task["label"])
def test_task_is_a_command_that_exists(task):
    script, verb, *arguments = task["args"]
    assert Path(script.replace("${workspaceFolder}", str(ROOT))) == SCRIPT
    browser = ["--browser"] if verb == "view" else []
    given = get_command(app).commands[verb].make_context(verb, arguments + browser).params
    assert "${file}" in (given.get("target") or given["targets"])
    assert task["label"] in (ROOT / "docs/usage.md").read_text(encoding="utf-8")


def test_the_default_task_views():
    assert [task["args"][1:] for task in TASKS if "isDefault" in task["group"]] == [["view", "${file}"]]


def test_settings_bind_every_design_file_to_the_schema():
    settings = json.loads((ROOT / ".vscode/settings.json").read_text())
    (rule,) = tomllib.loads((ROOT / settings["evenBetterToml.taplo.configFile.path"]).read_text())["rule"]
    assert (ROOT / rule["schema"]["path"]).read_bytes() == schema_path().read_bytes()
    bound = {file for pattern in rule["include"] for file in ROOT.glob(pattern)}
    assert bound >= {ROOT / "assemblies/vise.toml", ROOT / "parts/sprocket.toml"}
    assert ROOT / "pyproject.toml" not in bound


def test_it_installs_once_and_again_when_the_dependencies_change(runner):
    runner.run("build", "a.toml")
    runner.run("build", "a.toml")
    os.utime(runner.INSTALLED, (0, 0))
    runner.run("build", "a.toml")
    assert [call[0] for call in runner.calls] == ["venv", "pip", "mechwright", "mechwright", "pip", "mechwright"]


def test_a_failed_install_is_tried_again(runner):
    runner.failing = {"install"}
    with pytest.raises(runner.TaskError, match="could not install"):
        runner.run("build", "a.toml")
    runner.failing = set()
    assert runner.run("build", "a.toml") == 0
    assert [call[0] for call in runner.calls] == ["venv", "pip", "pip", "mechwright"]


def test_the_browser_is_used_only_when_no_viewer_answers(runner):
    runner.run("view", "a.toml", "--watch")
    assert runner.calls[-1] == ["mechwright", "view", "a.toml", "--watch"]
    runner.failing = {runner.FIND_VIEWER}
    runner.run("view", "a.toml", "--watch")
    assert runner.calls[-1] == ["mechwright", "view", "a.toml", "--watch", "--browser"]


def test_the_search_for_a_viewer_calls_the_package(runner, monkeypatch):
    ports = []
    monkeypatch.setenv("OCP_PORT", "4000")
    monkeypatch.setattr("mechwright.viewer.connection.find_viewer", ports.append)
    exec(runner.FIND_VIEWER, {})
    assert ports == [4000]


def test_another_kind_of_file_is_refused():
    run = subprocess.run([sys.executable, SCRIPT, "view", "README.md"], capture_output=True, text=True)
    assert run.returncode == 2
    assert "README.md is no design file" in run.stderr
