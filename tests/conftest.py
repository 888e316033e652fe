import shutil
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

import pytest
from support.browser import chromium_page

import mechwright as mw
from mechwright.cli.main import TRACEBACK_SWITCH, main
from mechwright.jobs.cache.store import FOLDER_SWITCH, SIZE_SWITCH
from mechwright.machines import registry


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session", autouse=True)
def _caches(tmp_path_factory):
    """Keeps fixtures of any scope out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("caches")
        patch.setenv(FOLDER_SWITCH, str(folder / "shared"))
        patch.delenv(SIZE_SWITCH, raising=False)
        yield folder
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(autouse=True)
def cache_folder(_caches):
    """Each test has a cache of its own, which does not exist yet."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(FOLDER_SWITCH, str(folder := _caches / uuid4().hex))
        yield folder


@pytest.fixture
def pegboard(monkeypatch):
    """Registers a tiny design, and gives its name."""
    target = registry.Target(
        "Two pegs in a plate", "support.tiny_designs:PegboardParameters", "support.tiny_designs:build_pegboard"
    )
    monkeypatch.setitem(registry.TARGETS, "pegboard", target)
    return "pegboard"


@pytest.fixture
def cli(capfd, monkeypatch, tmp_path):
    """Runs the command line in this process, in an empty folder. What the kernel prints is caught too."""
    monkeypatch.chdir(tmp_path)
    for variable in (TRACEBACK_SWITCH, "FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE", "OCP_PORT"):
        monkeypatch.delenv(variable, raising=False)

    def run(*arguments):
        capfd.readouterr()
        with pytest.raises(SystemExit) as exit:
            main([str(argument) for argument in arguments])
        return Outcome(exit.value.code, *capfd.readouterr())

    return run


@pytest.fixture
def snapshot():
    """Gives everything below a folder, with each file's bytes, to prove that nothing changed."""
    return lambda folder: {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None for path in folder.rglob("*")
    }


@pytest.fixture
def page(tmp_path_factory):
    """A tab of headless Chromium. Without Chromium the test is skipped, or fails if CI is set."""
    with chromium_page(tmp_path_factory.mktemp("chromium")) as page:
        yield page


@pytest.fixture(scope="session")
def printed_vise():
    return mw.build(Path(__file__).parents[1] / "assemblies" / "vise-printed.toml")


@pytest.fixture(scope="session")
def printed_vise_export(printed_vise, tmp_path_factory):
    """Checked and written once for all who need it. It raises if a check fails."""
    return mw.export(printed_vise, tmp_path_factory.mktemp("printed-vise"), formats="step,stl,3mf")
