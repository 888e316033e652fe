"""Jobs for workers. None needs the CAD kernel."""

import ctypes
import os
import signal
import time
from pathlib import Path

from mechwright.errors import InputError
from mechwright.runtime.activity import still_working, working_on


def identity(link):
    link.progress("asking", 1, 2)
    os.write(1, b"chatter")
    return os.getpid(), link.ask("name?")


def surroundings(link):
    return Path.cwd(), os.environ.get("PYTHONSAFEPATH")


def refuse(link):
    raise InputError("too wide")


def divide(link):
    return 1 / 0


def segfault():
    os.kill(os.getpid(), signal.SIGSEGV)


def hold_the_interpreter():
    ctypes.PyDLL(None).sleep(60)


def crash_in_a_part(link):
    with working_on("meshing the part 'Rädchen'"):
        segfault()


def hang_in_a_part(link):
    with working_on("writing the part 'nut'"):
        link.progress(str(os.getpid()), 0, 1)
        hold_the_interpreter()


def plod(link):
    for _ in range(15):
        still_working()
        time.sleep(0.1)
    return "done"


def meet(folder, mine, other, link):
    Path(folder, mine).touch()
    while not Path(folder, other).exists():
        time.sleep(0.01)
    return mine
