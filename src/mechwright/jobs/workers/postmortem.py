"""Words for how a worker ended and where it was, from the steps that it reported and from faulthandler's stacks."""

import re
import signal
import sysconfig
from collections.abc import Mapping
from pathlib import Path

from mechwright.jobs.workers.part_names import Frame, part_in_the_making

PACKAGE = Path(__file__).resolve().parents[2]
WORKERS = PACKAGE / "jobs" / "workers"
BUILDERS = (PACKAGE / "machines", PACKAGE / "elements")
THREAD = re.compile(r"^(Current thread|Thread) 0x([0-9a-f]+).*\n((?:  .*\n?)*)", re.MULTILINE)
FRAME = re.compile(r'File "(.*)", line (\d+) in (.*)')
CRASHES = ("SIGSEGV", "SIGABRT", "SIGBUS", "SIGFPE", "SIGILL", "SIGTRAP")
CALLERS_SHOWN = 3  # where no part can be named
WINDOWS_FAULTS = 0xC0000000  # exit codes from here up are unhandled faults


def cause_of_death(exit_code: int | None) -> tuple[str, str]:
    """What happened, and any advice."""
    if exit_code is None:
        return "the worker stopped answering", ""
    if exit_code >= WINDOWS_FAULTS:
        return f"the CAD kernel crashed ({exit_code:#x})", ""
    if exit_code >= 0:
        return f"the worker ended with status {exit_code}", ""
    name = next((each.name for each in signal.Signals if each == -exit_code), f"signal {-exit_code}")
    if name in CRASHES:
        return f"the CAD kernel crashed ({name})", ""
    return f"the worker was killed ({name})", "The system does that when memory runs out" if name == "SIGKILL" else ""


def whereabouts(stage: str, steps: Mapping[int, str], dump: str, *, crashed: bool, main_thread: int = 0) -> str:
    """`steps` is what each thread last said that it does, oldest first. While others work, the main thread waits."""
    stacks: dict[int, list[Frame]] = {}
    guilty = 0
    for title, identity, lines in THREAD.findall(dump):
        thread = int(identity, 16)
        stacks[thread] = [Frame(Path(_plain(file)), int(n), _plain(name)) for file, n, name in FRAME.findall(lines)]
        if crashed and title == "Current thread":
            guilty = thread
    # A hang, a kill or a crash on one of the kernel's own threads points at no thread, so all that were busy are named.
    suspects = [guilty] if guilty in steps else [thread for thread in steps if thread != main_thread] or list(steps)
    doing = " or ".join(dict.fromkeys(steps[thread] for thread in suspects))
    threads = [thread for thread in (guilty, *suspects, *reversed(stacks)) if thread in stacks]
    frames = next(filter(None, (_design_frames(stacks[thread]) for thread in threads)), [])
    maker, name = part_in_the_making(frames) or (None, None)
    if stage == "building" and not doing and name:
        doing = f"building the part '{name}'"
    where = f"while {doing}" if doing else f"at the stage '{stage}'" if stage else "as it started"
    shown = dict.fromkeys(frames[:1] + ([maker] if maker and name else frames[1 : CALLERS_SHOWN + 1]))
    return where + (", in " + ", called from ".join(map(_place, shown)) if shown else "")


def _plain(text: str) -> str:
    """Faulthandler escapes all that is not ASCII."""
    return re.sub(r"\\(x[0-9a-f]{2}|u[0-9a-f]{4}|U[0-9a-f]{8})", lambda found: chr(int(found[1][1:], 16)), text)


def _design_frames(stack: list[Frame]) -> list[Frame]:
    """The frames of a user's files and of the built-in builders, innermost first."""
    libraries = [PACKAGE, *(Path(sysconfig.get_path(key)).resolve() for key in ("stdlib", "purelib", "platlib"))]
    frames = []
    for frame in stack:
        file = frame.file.resolve()
        if file.is_relative_to(WORKERS):
            break
        foreign = "site-packages" in file.parts or any(map(file.is_relative_to, libraries))
        if any(map(file.is_relative_to, BUILDERS)) or not (foreign or str(frame.file).startswith("<")):
            frames.append(frame)
    return frames


def _place(frame: Frame) -> str:
    file = frame.file.resolve()
    short = file.relative_to(PACKAGE).as_posix() if file.is_relative_to(PACKAGE) else file.name
    return f"{frame.function} ({short}, line {frame.line})"
