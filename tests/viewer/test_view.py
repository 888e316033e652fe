"""Every port here is one that the test chose: no test looks for a viewer that the user may have open."""

import io
import json
import socket
import sys
import threading
import webbrowser
from contextlib import contextmanager
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest
from ocp_tessellate import tessellator
from ocp_viewer.server import create_server, settings
from ocp_viewer_core import state
from PIL import Image
from support import tiny_designs
from support.browser import find_chromium, wait_for
from websockets.sync.client import connect

from mechwright import api
from mechwright.model.motion import slide
from mechwright.model.placement import X
from mechwright.viewer import client, live, watching
from mechwright.viewer import connection as viewer


def closed_port():
    with socket.socket() as probe:
        probe.bind((viewer.HOST, 0))
        return probe.getsockname()[1]


@contextmanager
def running_viewer():
    """The server of ocp-viewer, on a thread."""
    served, server = create_server({"host": viewer.HOST, "port": closed_port()})
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield served
    finally:
        server.shutdown()


@contextmanager
def stand_in_page(served):
    with connect(f"ws://{viewer.HOST}:{served.port}", proxy=None, max_size=None, max_queue=None) as page:
        page.send("L:")
        wait_for(lambda: served.browser)
        yield page
    wait_for(lambda: not served.browser)


@pytest.fixture(autouse=True)
def own_ports_only(monkeypatch, tmp_path):
    monkeypatch.setattr(state, "CONFIG_FILE", tmp_path / "viewers")
    monkeypatch.setattr(settings, "CONFIG_FILE", tmp_path / "settings")
    monkeypatch.setattr(viewer, "DEFAULT_PORT", closed_port())
    monkeypatch.setenv("no_proxy", viewer.HOST)
    monkeypatch.setattr(webbrowser, "open", lambda address: False)


@pytest.fixture
def served():
    with running_viewer() as served:
        yield served


@pytest.fixture
def between_polls(monkeypatch):
    """Runs a generator one step further each time that the command idles, and presses Ctrl-C at its end."""

    def drive(steps):
        def idle(_seconds):
            if next(steps, "end") == "end":
                raise KeyboardInterrupt

        monkeypatch.setattr(live, "time", SimpleNamespace(sleep=idle))
        monkeypatch.setattr(watching, "POLL_SECONDS", 0)

    return drive


def next_model(page):
    while (message := json.loads(page.recv(60)))["type"] != "data":
        pass
    return message


def leaves(model):
    def walk(node):
        return [leaf for child in node["parts"] for leaf in walk(child)] if "parts" in node else [node]

    return {leaf["id"]: leaf for leaf in walk(model["data"]["shapes"])}


def rows_of(page, channel):
    """The row of each pixel of the window in which red (0) or blue (2) stands out."""
    pixels = np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("RGB"), int)[80:-120, 280:]
    return np.nonzero(pixels[..., channel] - pixels[..., 2 - channel] > 80)[0]


def test_the_model_and_its_animation_are_drawn(cli, pegboard, served, page):
    page.open(f"http://{viewer.HOST}:{served.port}/viewer")
    wait_for(lambda: served.browser)
    assert cli("view", pegboard, "--port", served.port, "--animate").status == 0
    paths = {"/pegboard/plate", "/pegboard/pegs/left", "/pegboard/pegs/right"}
    wait_for(lambda: set(served.status["states"]) == paths)
    pegs, plate = rows_of(page, 0), rows_of(page, 2)
    assert min(len(pegs), len(plate)) > 1000

    page.evaluate("document.querySelector('.tcv_play').click()")
    wait_for(lambda: rows_of(page, 0).min() < pegs.min() - 10)
    assert rows_of(page, 2).max() == plate.max()
    assert page.errors == []


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)])
def test_a_missing_chromium_skips_except_in_ci(monkeypatch, ci, outcome):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="chromium") as raised:
        find_chromium()
    assert raised.type is outcome


def test_a_recorded_viewer_is_found_and_gets_the_pose(cli, pegboard, served):
    state.add_port(served.port)
    state.add_port(closed_port())
    with stand_in_page(served) as page:
        status, out, _ = cli("view", pegboard, "--pose", "lift=3")
        plate, pegs = json.loads(page.recv(10))["data"]["shapes"]["parts"]
    assert (status, out) == (0, f"pegboard is shown in the viewer on port {served.port}\n")
    assert (plate["name"], plate["color"], pegs["loc"][0]) == ("plate", "#2266aa", [0, 0, 3])


def test_with_no_viewer_it_says_how_to_start_one(cli, pegboard, monkeypatch):
    monkeypatch.setenv("OCP_PORT", str(port := closed_port()))
    status, _, err = cli("view", pegboard)
    assert status == 2
    assert f"no viewer answers on port {port}" in err
    assert "OCP CAD Viewer" in err
    assert "ocp-viewer" in err


def test_an_open_port_is_not_yet_a_viewer(cli, pegboard, monkeypatch):
    monkeypatch.setattr(viewer, "REPLY_SECONDS", 0.2)
    with socket.create_server((viewer.HOST, 0)) as silent:
        status, _, err = cli("view", pegboard, "--port", silent.getsockname()[1])
    assert status == 2
    assert "no viewer answers" in err


@pytest.mark.parametrize("was_open", [False, True])
def test_a_viewer_with_no_page_is_refused(cli, pegboard, served, monkeypatch, was_open):
    if was_open:
        with stand_in_page(served):
            assert cli("view", pegboard, "--port", served.port).status == 0
    monkeypatch.setattr(viewer, "PAGE_SECONDS", 0.3)
    monkeypatch.setattr(viewer, "HANDOVER_SECONDS", 0.3)
    status, _, err = cli("view", pegboard, "--port", served.port)
    assert status == 2
    assert f"open http://127.0.0.1:{served.port} in a browser" in err


def test_two_viewers_need_a_choice(cli, pegboard, served):
    with running_viewer() as second:
        state.add_port(served.port)
        state.add_port(second.port)
        status, _, err = cli("view", pegboard)
    assert status == 2
    assert "choose one with --port" in err


def test_a_fault_is_shown_at_its_pose_in_red(cli, pegboard, served, monkeypatch):
    build = tiny_designs.build_pegboard

    def with_a_straying_peg(size):
        design = build(size)
        design.node("pegs/left").motion = slide("lift", X, 0.2)
        return design

    monkeypatch.setattr(tiny_designs, "build_pegboard", with_a_straying_peg)
    with stand_in_page(served) as page:
        status, out, _ = cli("view", pegboard, "--port", served.port, "--only", "pegs")
        first, fault = leaves(next_model(page)), leaves(next_model(page))
    assert status == 1
    assert "Shown in red: plate and pegs/left overlap" in out
    assert {leaf["color"] for leaf in first.values()} == {"#cc3311"}
    looks = {leaf["name"]: (leaf["color"] == "#ff0000", leaf["alpha"] < 0.5) for leaf in fault.values()}
    assert looks == {"plate": (True, False), "left": (True, False), "right": (False, True)}
    assert fault["/pegboard/pegs/left"]["loc"][0][0] > first["/pegboard/pegs/left"]["loc"][0][0] + 0.3


@pytest.mark.parametrize(("flags", "expected"), [((), 1), (("--no-check",), 0)])
def test_a_failed_calculation_is_printed(cli, pegboard, served, flags, expected):
    with stand_in_page(served):
        status, out, _ = cli("view", pegboard, "--port", served.port, "--set", "force=9000", *flags)
    assert (status, "Raise peg.diameter" in out) == (expected, bool(expected))


def test_watching_keeps_the_camera_and_survives_a_broken_file(cli, pegboard, served, tmp_path, between_polls):
    file, draft, models = tmp_path / "board.toml", tmp_path / "draft", []
    file.write_text("kind = ")

    def edits():
        file.write_text('kind = "pegboard"')
        yield
        models.append(next_model(page))
        file.write_text('kind = "pegboard"\nforse = 1')
        yield
        file.unlink()
        yield
        draft.write_text('kind = "pegboard"\npeg.length = 40')
        draft.replace(file)
        yield
        models.append(next_model(page))
        yield

    between_polls(edits())
    with stand_in_page(served) as page:
        status, out, err = cli("view", file, "--port", served.port, "--watch")
    assert (status, out.count("is shown"), err.count("error:")) == (0, 2, 2)
    assert "not valid TOML" in err
    assert [model["config"]["resetCamera"] for model in models] == ["reset", "keep"]
    assert [model["data"]["shapes"]["bb"]["zmax"] for model in models] == pytest.approx([20, 40])


def test_only_changed_solids_are_meshed_again_and_all_can_be_measured(cli, pegboard, served, monkeypatch):
    meshed, mesh = [], client.tessellation
    monkeypatch.setattr(client, "tessellation", lambda solid, *fineness: meshed.append(solid) or mesh(solid, *fineness))
    monkeypatch.setattr(tessellator, "Tessellator", None)  # the client's own
    monkeypatch.setattr(viewer.Viewer, "page_answers", lambda viewer: True)
    with stand_in_page(served):
        for length in (21.5, 22.5):
            meshed.clear()
            assert cli("view", pegboard, "--port", served.port, "--set", f"peg.length={length}").status == 0
            peg = cq.Shape.cast(served.backend.model["/pegboard/pegs/left"])
            assert peg.BoundingBox().zlen == pytest.approx(length)
    assert [solid.BoundingBox().zlen for solid in meshed] == pytest.approx([22.5])


def test_watching_a_python_file_follows_its_modules(cli, served, tmp_path, between_polls):
    file, sizes, models = tmp_path / "rig.py", tmp_path / "sizes.py", []
    file.write_text(
        "import mechwright as mw, sizes\ndef design(extra=0):\n    root = mw.Group('rig')\n"
        "    root.add(mw.Part('rod', mw.rod(5, sizes.LENGTH + extra), 'S235'))\n    return mw.Design('rig', root)"
    )

    def edits():
        for text in ("LENGTH = 20", "LENGHT = 30", "LENGTH = 40"):
            sizes.write_text(text)
            yield
        models.extend(next_model(page) for _ in range(2))

    between_polls(edits())
    with stand_in_page(served) as page:
        status, out, err = cli("view", file, "--port", served.port, "--watch", "--set", "extra=1")
    assert (status, out.count("is shown"), err.count("error:")) == (0, 2, 2)
    assert "rig.py, line 1: ModuleNotFoundError" in err
    assert "rig.py, line 4: AttributeError" in err
    assert [model["data"]["shapes"]["bb"]["zmax"] for model in models] == pytest.approx([21, 41])


def test_a_save_abandons_the_checks(cli, pegboard, served, tmp_path, between_polls, monkeypatch):
    file, check = tmp_path / "board.toml", api.check
    file.write_text('kind = "pegboard"\nforce = 9000')

    def check_while_it_is_mended(design, **options):
        file.write_text('kind = "pegboard"')
        return check(design, **options)

    monkeypatch.setattr(api, "check", check_while_it_is_mended)
    between_polls(iter([None]))
    with stand_in_page(served):
        status, out, _ = cli("view", file, "--port", served.port, "--watch")
    assert (status, out.count("is shown"), "FAIL" in out) == (0, 2, False)


def test_browser_serves_each_page_that_opens(cli, pegboard, between_polls):
    port, seen = closed_port(), []

    def visits():
        for _ in range(2):
            with connect(f"ws://{viewer.HOST}:{port}", proxy=None, max_size=None) as page:
                page.send("L:")
                page.send('C:"config"')  # answered once the page is registered
                page.recv(60)
                yield
                seen.append(len(leaves(next_model(page))))

    between_polls(visits())
    status, out, _ = cli("view", pegboard, "--browser", "--port", port, "--no-check")
    assert (status, seen) == (0, [3, 3])
    assert f"http://127.0.0.1:{port}/viewer" in out
    assert viewer.Viewer(port).configuration() is None


def test_browser_says_what_stops_it(cli, pegboard, served, monkeypatch):
    status, _, err = cli("view", pegboard, "--browser", "--port", served.port)
    assert (status, "Choose another --port" in err) == (2, True)
    monkeypatch.setitem(sys.modules, "ocp_viewer.server", None)
    status, _, err = cli("view", pegboard, "--browser")
    assert (status, "mechwright[viewer]" in err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("pegboard", "--watch"), "mechwright init pegboard"),
        (("gone.toml", "--watch"), "there is no design file"),
        (("pegboard", "--only", "plat"), "plate"),
        (("pegboard", "--only", "plate", "--animate"), "leave out --animate"),
    ],
)
def test_bad_options_are_refused(cli, pegboard, served, arguments, message):
    status, _, err = cli("view", *arguments, "--port", served.port)
    assert status == 2
    assert message in err


@pytest.mark.ranges
def test_watching_survives_a_crash_and_a_save_ends_a_hang(cli, served, tmp_path, between_polls, monkeypatch):
    monkeypatch.setenv("MECHWRIGHT_IN_PROCESS", "0")
    file, models = tmp_path / "rig.py", []
    source = "import os, pathlib, time\nimport mechwright as mw\ndef design():\n    {}\n    return {}\n"
    rod = "mw.Design('rig', (root := mw.Group('rig'), root.add(mw.Part('rod', mw.rod(5, 30), 'S235')))[0])"
    mended = source.format("pass", rod)
    file.write_text(source.format("solid = os.abort()", "mw.Part('rod', solid)"))

    def edits():
        file.write_text(source.format(f"pathlib.Path(__file__).write_text({mended!r})", "time.sleep(600)"))
        yield
        yield
        models.append(next_model(page))

    between_polls(edits())
    with stand_in_page(served) as page:
        status, out, err = cli("view", file, "--port", served.port, "--watch")
    assert "crashed (SIGABRT) while building the part 'rod'" in err
    assert (status, out.count("is shown"), err.count("error:")) == (0, 1, 1)
    assert models[0]["data"]["shapes"]["bb"]["zmax"] == pytest.approx(30)
