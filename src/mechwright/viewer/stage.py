"""The worker's half of `view`: it holds the design, sends it to the viewer and checks it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from time import monotonic
from typing import TYPE_CHECKING

from mechwright import api
from mechwright.errors import InputError, SetupError
from mechwright.jobs.work import build_design
from mechwright.jobs.workers.protocol import Link
from mechwright.model.report import Report
from mechwright.recipe import Recipe
from mechwright.runtime.activity import working_on
from mechwright.viewer.connection import Viewer

if TYPE_CHECKING:
    from mechwright.viewer.scene import Scene

ASKING_SECONDS = 0.1


@dataclass(frozen=True)
class Options:
    only: Sequence[str] = ()
    animate: bool = False
    explode: bool = False
    check: bool = True
    jobs: int | None = None
    no_cache: bool = False


class Question(Enum):
    """What the worker asks its parent, which knows of the page and of the file."""

    NEW_SCENE = auto()
    MEANWHILE = auto()


class Cue(Enum):
    NOTHING = auto()
    SHOW_AFRESH = auto()
    SHOW_AGAIN = auto()  # on the same page, which keeps its camera
    ABANDON = auto()


class _Abandoned(BaseException):
    """Ends the work on a file that has been saved again. The checker would report an `Exception` as a failure."""


_on_show: list["Scene"] = []  # the last scene outlives its job, for the pages that are opened later


def present(recipe: Recipe, viewer: Viewer, options: Options, link: Link) -> None:
    design = build_design(recipe, link.progress, options.no_cache)
    from mechwright.viewer import scene  # it needs the kernel, which the build has loaded

    link.progress("sending to the viewer", 0, 1)
    drawn = scene.design_scene(design, options.only, animate=options.animate, explode=options.explode)
    if options.animate and not drawn.tracks:
        raise InputError(f"nothing that is shown of {design.name} moves; leave out --animate")
    _show(drawn, viewer, link)


def check(viewer: Viewer, options: Options, link: Link) -> Report | None:
    """Checks the design on show. Gives None if that was abandoned."""
    due = monotonic()

    def attentive(stage: str, done: int, total: int) -> None:
        """Neither a save nor a reloaded page should wait for a whole machine to be checked."""
        nonlocal due
        if monotonic() >= due:
            serve(viewer, link)
            due = monotonic() + ASKING_SECONDS
        link.progress(stage, done, total)

    with suppress(_Abandoned):
        return api.check(_on_show[0].design, jobs=options.jobs, progress=attentive)
    return None


def show_fault(report: Report, viewer: Viewer, options: Options, link: Link) -> str | None:
    """Gives the message of the fault that is now shown in red, if any names parts."""
    from mechwright.viewer import scene

    if not (faults := scene.faults_to_show(report)):
        return None
    _show(scene.fault_scene(_on_show[0].design, options.only, faults), viewer, link)
    return faults[0].message


def serve(viewer: Viewer, link: Link) -> None:
    """Sends the scene to a page that has not had it."""
    with suppress(SetupError):  # closed again already; the next page is served in its turn
        _follow(link.ask(Question.MEANWHILE), viewer)


def finish(link: Link) -> None:
    """Sends the rest, before the worker is ended."""
    from mechwright.viewer import client

    client.finish()


def _show(scene: "Scene", viewer: Viewer, link: Link) -> None:
    _on_show[:] = [scene]
    _follow(link.ask(Question.NEW_SCENE), viewer)


def _follow(cue: Cue, viewer: Viewer) -> None:
    if cue is Cue.ABANDON:
        raise _Abandoned
    if cue is not Cue.NOTHING and _on_show:
        with working_on("meshing the parts for the viewer"):
            viewer.show(_on_show[0], keep_camera=cue is Cue.SHOW_AGAIN)
