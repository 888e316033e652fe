from pathlib import Path

import pytest
from support import tiny_designs

from mechwright.exporters.folder.swap import Folder


@pytest.fixture
def refused(cli, pegboard, snapshot):
    """Runs a command that must exit 2 with one line, and leave an earlier export and all else as it was."""
    with Folder(Path("exports/pegboard"), pegboard).replacing() as folder:
        (folder / "pegboard.step").write_text("earlier")

    def run(*arguments):
        before = snapshot(Path())
        status, out, err = cli(*arguments)
        assert (status, out) == (2, "")
        assert "Traceback" not in err
        assert snapshot(Path()) == before
        assert err.splitlines()[-1].startswith("error: ")
        return err

    return run


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("build vice", "unknown design 'vice'; did you mean 'vise'?"),
        ("list lead_nut", "did you mean 'lead-nut'?"),
        ("init zzz", "choose from vise"),
        ("build pegboard vice", "did you mean 'vise'?"),
        ("build missing.toml", "there is no design file missing.toml"),
        ("build exports/pegboard", "cannot read the design file"),
        ("build pegboard --set froce=1", "did you mean 'force'?"),
        ("build pegboard --set force", "--set takes NAME=VALUE"),
        ("build pegboard --set peg.diameter=16", "peg.diameter: 16 is outside 2 to 15 mm"),
        ("check pegboard --json --set force=nan", "force: must be a finite number"),
        ("build pegboard --set force=1e999", "force: must be a finite number"),
        ("build pegboard --set corner_radius=30", "these parameters give no solid for pegboard (Std"),
        ("build pegboard --pose lfit=1", "unknown joint 'lfit'; did you mean 'lift'?"),
        ("build pegboard --pose lift=5", "lift=5 is outside 0 to 4 mm"),
        ("build pegboard --pose lift=nan", "pose lift: must be a finite number"),
        ("build pegboard --format stp", "did you mean 'step'?"),
        ("build pegboard --format ,", "no format is given"),
        ("build pegboard --out exports/pegboard/pegboard.step", "cannot write"),
        ("init pegboard --out exports/pegboard/pegboard.step", "cannot write"),
    ],
)
def test_bad_command(refused, command, cause):
    assert cause in refused(*command.split())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", 'must start with kind = "NAME"'),
        (b"kind = 3", 'must start with kind = "NAME"'),
        (b'kind = "pegbord"', "did you mean 'pegboard'?"),
        (b'kind = "pegboard"\nforce = ', "is not valid TOML"),
        (b'kind = "pegboard"\nforce = nan', "force: must be a finite number"),
        (b'kind = "pegboard"\n[peg]\nforce = 1', "unknown parameter 'peg.force'; did you mean 'force'?"),
        (b'kind = "pegboard"\npose = 1', "pose is a table"),
        (b'kind = "pegboard"\n[pose]\nlift = true', "pose lift: must be a finite number"),
        (b"\x89PNG\r\n", "is not UTF-8 text"),
    ],
)
def test_bad_design_file(refused, content, cause):
    Path("pegboard.toml").write_bytes(content)
    message = refused("build", "pegboard.toml")
    assert cause in message
    assert "pegboard.toml" in message


def test_mistyped_file_name(refused):
    Path("board.toml").write_text('kind = "pegboard"')
    assert "did you mean 'board.toml'?" in refused("build", "baord.toml")


def test_file_name_that_would_lead_out_of_the_folder(refused):
    Path("...toml").write_text('kind = "pegboard"')
    assert "cannot name a folder" in refused("build", "...toml")


def test_two_targets_of_one_name(refused):
    Path("pegboard.toml").write_text('kind = "pegboard"')
    assert "would both be written" in refused("build", "pegboard", "pegboard.toml")


def test_a_fault_in_the_program_is_not_blamed_on_the_parameters(refused, cli, monkeypatch):
    monkeypatch.setattr(tiny_designs, "build_pegboard", lambda size: size.missing)
    assert "unexpected AttributeError" in refused("build", "pegboard")
    monkeypatch.setenv("MECHWRIGHT_TRACEBACK", "1")
    assert "Traceback" in cli("build", "pegboard").err


@pytest.mark.parametrize("command", ["build pegboard --jobs 0", "build --fromat stl", "biuld", "check"])
def test_bad_usage(cli, command):
    status, _, err = cli(*command.split())
    assert status == 2
    assert "Usage" in err
