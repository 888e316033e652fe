"""Runs in the peers' environment: times one part, whose sizes come as JSON, and prints the outcome as JSON."""

import json
import sys
from typing import Any

from bd_warehouse.sprocket import Sprocket
from bd_warehouse.thread import MetricTrapezoidalThread
from build123d import Solid
from py_gearworks import CycloidGear

from benchmarks.timing import typical


def gear(**sizes: Any) -> Any:
    return CycloidGear(**sizes).build_part()


def thread(size: str, length: float) -> Any:
    ridge = MetricTrapezoidalThread(size, length)
    return Solid.make_cylinder(ridge.root_radius, length) + ridge


BUILDERS = {"gear": gear, "sprocket": Sprocket, "thread": thread}

if __name__ == "__main__":
    builder, sizes = BUILDERS[sys.argv[1]], json.loads(sys.argv[2])
    seconds, shape = typical(lambda: builder(**sizes))
    print(json.dumps({"seconds": seconds, "volume": shape.volume, "solids": len(shape.solids())}))
