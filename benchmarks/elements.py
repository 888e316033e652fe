"""Single parts against the peers' builders, and a long thread against a short one."""

import json
import os
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import cadquery as cq

from benchmarks.figures import BenchmarkError, Figure, faster, growth
from benchmarks.timing import typical
from mechwright.elements import sprockets
from mechwright.elements.gears import cycloidal_gear
from mechwright.elements.lead_screw import lead_screw
from mechwright.exporters.formats.stl import watertight_mesh
from mechwright.measure.mass import volume
from mechwright.mechanics.cycloid import CycloidalGear
from mechwright.mechanics.sprocket import Sprocket
from mechwright.runtime.cache import clear_caches
from mechwright.standards.chains import roller_chain
from mechwright.standards.threads import trapezoidal

ROOT = Path(__file__).resolve().parents[1]
PEERS_PYTHON = ROOT / ".venv-peers" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
SAME_VOLUME = 0.02  # the peers' tooth forms and thread ends differ a little from the standards'

WHEEL_TEETH = 100
PINION_LEAVES = 10
MODULE = 0.15  # mm
WHEEL_WIDTH = 0.3  # mm
CHAIN = "16B"  # ISO 606
SPROCKET_TEETH = 79
HUB_BORE = 40.0  # mm
HUB_DIAMETER = 70.0  # mm
THREAD = "36x6"
THREAD_LENGTH = 100.0  # mm


class Timed(NamedTuple):
    seconds: float
    volume: float
    solids: int


def gear() -> Iterator[Figure]:
    form = CycloidalGear(WHEEL_TEETH, PINION_LEAVES, MODULE)
    theirs = peer(
        "gear",
        number_of_teeth=WHEEL_TEETH,
        module=MODULE,
        height=WHEEL_WIDTH,
        addendum_coefficient=(form.tip_radius - form.pitch_radius) / MODULE,
        dedendum_coefficient=(form.pitch_radius - form.root_radius) / MODULE,
        outside_cycloid_coefficient=PINION_LEAVES / WHEEL_TEETH / 2,
    )
    ours = own(lambda: cycloidal_gear(CycloidalGear(WHEEL_TEETH, PINION_LEAVES, MODULE), WHEEL_WIDTH))
    yield compared(f"Cycloidal wheel, {WHEEL_TEETH} teeth, module {MODULE}", ours, "py-gearworks", theirs, 15)


def sprocket() -> Iterator[Figure]:
    """The peer always chamfers the tips, which ours have only on a hub, so that sprocket is timed too."""
    form = Sprocket(chain := roller_chain(CHAIN), SPROCKET_TEETH)
    theirs = peer(
        "sprocket",
        num_teeth=SPROCKET_TEETH,
        chain_pitch=chain.pitch,
        roller_diameter=chain.roller_diameter,
        thickness=form.width,
    )
    plate = own(lambda: sprockets.sprocket(Sprocket(chain, SPROCKET_TEETH)))
    yield compared(f"Sprocket, {SPROCKET_TEETH} teeth", plate, "bd-warehouse", theirs, 50)
    hub = (-form.width, form.width)
    relieved = own(lambda: sprockets.hub_sprocket(Sprocket(chain, SPROCKET_TEETH), HUB_BORE, HUB_DIAMETER, hub))
    yield compared("The same with chamfered tips, hub and keyway", relieved, "bd-warehouse", theirs, None)


def thread() -> Iterator[Figure]:
    theirs = peer("thread", size=THREAD, length=THREAD_LENGTH)
    ours = own(partial(lead_screw, trapezoidal(f"Tr{THREAD}"), THREAD_LENGTH))
    yield compared(f"Tr{THREAD} × {THREAD_LENGTH:g}, one solid", ours, "bd-warehouse", theirs, 20)


def long_thread(short: float = 300, long: float = 3000) -> Iterator[Figure]:
    def seconds(length: float) -> float:
        return typical(lambda: watertight_mesh(lead_screw(trapezoidal(f"Tr{THREAD}"), length)), clear_caches)[0]

    yield growth(f"Tr{THREAD} × {long:g}, built and meshed", seconds(long), f"× {short:g}", seconds(short), 12)


def own(build: Callable[[], cq.Solid]) -> Timed:
    seconds, solid = typical(build, clear_caches)
    if not solid.isValid():
        raise BenchmarkError("our solid is not valid")
    return Timed(seconds, volume(solid), len(solid.Solids()))


def peer(part: str, **sizes: float | str) -> Timed:
    if not PEERS_PYTHON.exists():
        raise BenchmarkError(f"there is no {PEERS_PYTHON}; 'make bench' installs the peers")
    command = [str(PEERS_PYTHON), "-m", "benchmarks.peers", part, json.dumps(sizes)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if done.returncode:
        raise BenchmarkError(f"the peer's {part} failed:\n{done.stderr}")
    return Timed(**json.loads(done.stdout.splitlines()[-1]))


def compared(work: str, ours: Timed, name: str, theirs: Timed, least: float | None) -> Figure:
    difference = abs(theirs.volume / ours.volume - 1)
    if (ours.solids, theirs.solids) != (1, 1) or difference > SAME_VOLUME:
        raise BenchmarkError(f"the parts differ: ours is {ours}, that of {name} is {theirs}")
    return faster(work, ours.seconds, name, theirs.seconds, least, f"the volumes differ by {difference:.2%}")
