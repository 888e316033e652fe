"""A bar in tension, for sweeps. With SWEEP_TEST_FOLDER set it logs each build there, and obeys marks that it finds."""

import os
import signal
import time
from pathlib import Path

import mechwright as mw

LENGTH = 100.0


class Bar(mw.Parameters):
    width: float = mw.number(10, "mm", "Across", 1, 100)
    height: float = mw.number(10, "mm", "Up", 1, 100)
    metal: str = mw.choice("S235", "What it is made of")


def obey(size):
    folder = Path(os.environ["SWEEP_TEST_FOLDER"])
    with (folder / "built").open("a") as log:
        log.write(f"{size.width:g} {os.getppid()}\n")
    mark = f"-{size.width:g}"
    if (folder / f"crash{mark}").exists():
        os.kill(os.getpid(), signal.SIGSEGV)
    if (folder / f"interrupt{mark}").exists():
        raise KeyboardInterrupt
    if (folder / f"edit{mark}").exists():
        (Path(__file__).parent / "loads" / "force.txt").write_text("1")
    while (folder / f"wait{mark}").exists():
        time.sleep(0.02)


def design(size: Bar) -> mw.Design:
    if "SWEEP_TEST_FOLDER" in os.environ:
        obey(size)
    force = float((Path(__file__).parent / "loads" / "force.txt").read_text())
    root = mw.Group("bar")
    solid = mw.block((0, LENGTH), (0, size.width), (0, size.height))
    root.add(mw.Part("bar", solid, mw.material(size.metal), mw.Process.MILLED))

    def strength(design, sheet):
        area = design.part("bar").solid.Volume() / LENGTH
        inputs = {"F": mw.parameter(force, "N"), "A": mw.measured(area, "mm²")}
        stress = sheet.result("bar.stress", "Tension", force / area, "MPa", "F / A", **inputs)
        sheet.at_most(stress, 100, "Raise width.")
        sheet.at_most(stress, 60, "It will stretch.", id="bar.stretch", warn=True)

    return mw.Design("bar", root, size, calculations=[strength])
