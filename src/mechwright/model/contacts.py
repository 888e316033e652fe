"""Forces between parts, as plain numbers that a report can hold."""

from dataclasses import dataclass

__all__ = ["ContactRecord"]


@dataclass(frozen=True)
class ContactRecord:
    """The part at the path `by` presses on the one at `on`. The point and the force are in the design's frame.

    `normal_n` and `friction_n` are the force's two shares. `kind` says what presses, such as a ridge or a stop.
    """

    kind: str
    by: str
    on: str
    point_mm: tuple[float, float, float]
    force_n: tuple[float, float, float]
    normal_n: float
    friction_n: float
