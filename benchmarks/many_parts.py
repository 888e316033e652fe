"""The whole check of a design with many parts, against one with a tenth as many."""

import math
import random
from collections.abc import Iterator

import mechwright as mw
from benchmarks.figures import BenchmarkError, Figure, growth
from benchmarks.timing import typical
from mechwright.runtime.cache import clear_caches

PINION = mw.CycloidalGear(12, 40, module=1.0)
HEIGHT = 4.0  # mm
BORE = 4.0  # mm
SPACER_DIAMETER = 7.0  # mm
TIP_GAP = 0.5  # between neighbouring pinions, whose boxes therefore meet
POSES = 6


def many_parts(few: int = 200, many: int = 2000) -> Iterator[Figure]:
    yield growth(f"Check of {many:,} placed parts", _seconds(many), f"{few:,} parts", _seconds(few), 12)


def pinion_field(count: int) -> mw.Design:
    """A plate, and on it a square of spacers that each carry a turning pinion.

    Every part stands at an angle of its own, so that the checker cannot examine one pair for many.
    """
    steel, angles = mw.material("C45"), random.Random(0)
    columns, pitch = math.ceil(math.sqrt(count / 2)), 2 * PINION.tip_radius + TIP_GAP
    side = (-pitch, columns * pitch)
    spacer = mw.Part("spacer", mw.tube(SPACER_DIAMETER, BORE, HEIGHT), steel, mw.Process.TURNED)
    pinion = mw.Part("pinion", mw.cycloidal_gear(PINION, HEIGHT, BORE), steel, mw.Process.MILLED)

    root = mw.Group("field")
    plate = root.add(mw.Part("plate", mw.block(side, side, (-HEIGHT, 0)), steel, mw.Process.MILLED))
    for index in range(count - 1):
        stack, level = divmod(index, 2)
        row, column = divmod(stack, columns)
        place = mw.at(column * pitch, row * pitch, level * HEIGHT) * mw.turned(mw.Z, angles.uniform(0, 360))
        part, motion = (pinion, mw.turn("angle")) if level else (spacer, None)
        root.add(part, place, name=f"{part.name}-{stack}", motion=motion)
    angle = mw.Joint("angle", min=0, max=PINION.pitch_angle, value=0, unit="deg", step=PINION.pitch_angle / POSES)
    return mw.Design("field", root, joints=[angle], frame=plate)


def _seconds(count: int) -> float:
    design = pinion_field(count)
    seconds, report = typical(lambda: mw.check(design, jobs=1), clear_caches)
    if not report.passed:
        raise BenchmarkError(f"the design of {count} parts fails: {report.failures[0].message}")
    return seconds
