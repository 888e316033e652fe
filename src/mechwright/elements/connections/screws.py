"""The kinds of screw that a bolted joint takes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from mechwright.elements import fasteners
from mechwright.model.part import Part
from mechwright.standards import fasteners as tables

STUB_KEY = 2.5  # sockets across flats: the height of a short hexagon key


@dataclass(frozen=True)
class Screw:
    """A kind of screw. `part` makes one of a length, with the head's underside at z = 0 and the shank running down.

    `tool_room` is the height that its tool needs over the head. No more than `threaded` mm of it have a thread.
    """

    thread: tables.MetricThread
    part: Callable[[float], Part]
    head_diameter: float
    head_height: float
    lengths: Sequence[float] = tables.SCREW_LENGTHS
    tool_room: float = 0.0
    threaded: float = math.inf

    @property
    def bearing_circle(self) -> float:
        """The diameter midway between the clearance hole and the head's rim."""
        return (self.thread.clearance_hole + self.head_diameter) / 2


def _cap_screw(size: str) -> Screw:
    head = tables.cap_screw_size(size)
    make, room = partial(fasteners.cap_screw, head.size), STUB_KEY * head.socket
    thread = tables.metric_thread(size)
    return Screw(thread, make, head.head_diameter, head.head_height, tool_room=room, threaded=head.thread_length)


def _hex_bolt(size: str) -> Screw:
    head = tables.hex_bolt_size(size)
    return Screw(tables.metric_thread(size), partial(fasteners.hex_bolt, head.size), head.across_flats, head.height)


HEADS = {"cap": _cap_screw, "hex": _hex_bolt}
