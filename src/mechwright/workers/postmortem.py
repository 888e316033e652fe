"""Words for how a worker ended and where it was: from its trail, and from the stacks that faulthandler printed."""

import ast
import re
import signal
import sysconfig
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
BUILDERS = (PACKAGE / "machines", PACKAGE / "elements")
THREAD = re.compile(r"^(Current thread|Thread) 0x([0-9a-f]+).*\n((?:  .*\n?)*)", re.MULTILINE)
FRAME = re.compile(r'File "(.*)", line (\d+) in (.*)')
CRASHES = ("SIGSEGV", "SIGABRT", "SIGBUS", "SIGFPE", "SIGILL", "SIGTRAP")
WINDOWS_FAULTS = 0xC0000000  # exit codes from here up are unhandled faults


@dataclass(frozen=True)
class Frame:
    file: Path
    line: int
    function: str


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
    guilty = None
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
    named = next(((frame, part) for frame in frames if (part := _part_made_at(frame))), None)
    if stage == "building" and not doing and named:
        doing = f"building the part '{named[1]}'"
    where = f"while {doing}" if doing else f"at the stage '{stage}'" if stage else "as it started"
    shown = dict.fromkeys(frames[:1] + ([named[0]] if named else frames[1:3]))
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
        if file.is_relative_to(PACKAGE / "workers"):
            break
        foreign = "site-packages" in file.parts or any(map(file.is_relative_to, libraries))
        if any(map(file.is_relative_to, BUILDERS)) or not (foreign or str(frame.file).startswith("<")):
            frames.append(frame)
    return frames


def _part_made_at(frame: Frame) -> str | None:
    """A part has no name until its solid is done, so the name is read from the `Part(...)` that the line leads to.

    That is the one whose arguments hold the line, or else use what the line assigns, or else the only one left.
    """
    with suppress(OSError, SyntaxError, ValueError):
        scopes = ast.walk(ast.parse(frame.file.read_bytes()))
        around = [scope for scope in scopes if isinstance(scope, ast.FunctionDef) and _holds(scope, frame.line)]
        nodes = [node for scope in around[-1:] for node in ast.walk(scope)]
        calls = [node for node in nodes if isinstance(node, ast.Call) and _is_part(node)]
        ahead = [call for call in calls if call.lineno > frame.line]
        fed = _fed_by(frame.line, nodes)
        for found in (
            [call for call in calls if _holds(call, frame.line)],
            [call for call in ahead if _names(call) & fed],
            ahead if len(calls) == 1 and _is_returned(calls[0], nodes) else [],
        ):
            if found:
                return _literal_name(min(found, key=lambda call: call.lineno))
    return None


def _fed_by(line: int, nodes: list[ast.AST]) -> set[str]:
    """The variables that the line assigns, and those that are later made from them."""
    fed: set[str] = set()
    for assignment in sorted((node for node in nodes if isinstance(node, ast.Assign)), key=lambda node: node.lineno):
        if _holds(assignment, line) or _names(assignment.value) & fed:
            fed.update(*map(_names, assignment.targets))
    return fed


def _is_part(call: ast.Call) -> bool:
    return ast.unparse(call.func).rpartition(".")[2] == "Part"


def _is_returned(call: ast.Call, nodes: list[ast.AST]) -> bool:
    return any(isinstance(node, ast.Return) and node.value is call for node in nodes)


def _literal_name(call: ast.Call) -> str | None:
    given = [*call.args[:1], *(keyword.value for keyword in call.keywords if keyword.arg == "name")]
    return next((str(name.value) for name in given if isinstance(name, ast.Constant)), None)


def _names(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def _holds(node: ast.stmt | ast.expr, line: int) -> bool:
    return node.lineno <= line <= (node.end_lineno or node.lineno)


def _place(frame: Frame) -> str:
    file = frame.file.resolve()
    short = file.relative_to(PACKAGE).as_posix() if file.is_relative_to(PACKAGE) else file.name
    return f"{frame.function} ({short}, line {frame.line})"
