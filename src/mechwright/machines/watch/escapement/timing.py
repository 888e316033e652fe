"""Where balance, lever and escape wheel stand at any time. Importing this needs no CAD kernel."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

import mechwright as mw
from mechwright.machines.watch.escapement import dimensions as dim
from mechwright.machines.watch.escapement import outlines
from mechwright.machines.watch.escapement.dimensions import AMPLITUDE, BANKING, PALLET_SPAN, PITCH, RUNNING_GAP
from mechwright.machines.watch.escapement.parameters import EscapementParameters
from mechwright.mechanics.escapement import beats, lever_path, wheel_path
from mechwright.mechanics.escapement_contact import Piece, flattened

ACTION = 32.5  # with the balance further than this from its rest point, lever and wheel stand still
TABLE_STEP = 0.25
FALL = 0.75  # the wheel's turn in the drop, for a degree of the balance
SWEEP_STEP = 2.5  # of the balance: about half a degree of the lever
SPRING_STEPS = 4  # to each side


@dataclass(frozen=True, eq=False)
class Curves:
    """The two beats of a period, in degrees: one row a beat, the first on the entry pallet.

    `toe` is the bearing of a tooth's toe from the line of centres at time zero. `stages` gives for each beat the
    columns in the middle of each stage of its action.
    """

    balance: np.ndarray
    lever: np.ndarray
    escape: np.ndarray
    toe: float
    stages: tuple[dict[str, int], ...]


@mw.cached
def curves(parameters: EscapementParameters) -> Curves:
    stones = outlines.stones(parameters)
    faces = shapely.MultiPolygon([flattened([stone.on_lever(point) for point in stone.outline]) for stone in stones])

    def placed(region: shapely.Geometry, x: float) -> Piece:
        return Piece(shapely.affinity.translate(region, x), complex(x))

    wheel = Piece(flattened(outlines.escape_wheel()))
    pallets = placed(faces, dim.ESCAPE_TO_LEVER).grown(RUNNING_GAP)
    fork = placed(flattened(outlines.lever(*stones)), dim.ESCAPE_TO_LEVER)
    jewel = placed(flattened(outlines.impulse_jewel()), dim.ESCAPE_TO_BALANCE).grown(RUNNING_GAP)
    balance = np.linspace(-ACTION, ACTION, round(2 * ACTION / TABLE_STEP) + 1)
    try:
        both = beats(wheel, pallets, (BANKING, -BANKING), 2, start=-PALLET_SPAN / 2)
        lever = lever_path(fork, jewel, balance, BANKING, parameters.lock)
    except mw.MeasureError as error:
        remedy = "raise escapement.drop or lower escapement.lock"
        raise mw.InputError(f"the escapement cannot run: {error}; {remedy}") from None
    levers = np.array([lever, -lever])  # the fork is symmetrical
    escape = np.array([wheel_path(beat, path, FALL * TABLE_STEP) for beat, path in zip(both, levers, strict=True)])
    start = float(np.interp(0, balance, escape[0]))
    stages = []
    for beat, advance in zip(both, escape, strict=True):
        unlock, impulse = np.searchsorted(BANKING - lever, [beat.lock / 2, beat.lock + beat.lift / 2]).tolist()
        drop = int(np.argmax(advance > advance[-1] - beat.drop / 2))
        stages.append({"lock": 0, "unlock": unlock, "impulse": impulse, "drop": drop})
    return Curves(np.array([balance, -balance]), levers, escape - start, -start, tuple(stages))


@dataclass(frozen=True)
class Timing:
    """Times are in seconds. At zero the balance passes its rest point anticlockwise, driven by the entry pallet."""

    beat_rate: float
    parameters: EscapementParameters = field(default_factory=EscapementParameters)

    def __post_init__(self) -> None:
        if not 0 < self.beat_rate < math.inf:
            raise mw.InputError(f"the beat rate must be positive, not {self.beat_rate:g}")

    @property
    def period(self) -> float:
        return 2 * 3600 / self.beat_rate

    @cached_property
    def curves(self) -> Curves:
        return curves(self.parameters)

    def balance_angle(self, time: float) -> float:
        beat, swing = self._phase(time)
        return -swing if beat % 2 else swing

    def lever_angle(self, time: float) -> float:
        beat, swing = self._phase(time)
        return float(np.interp(swing, self.curves.balance[0], self.curves.lever[beat % 2]))

    def escape_angle(self, time: float) -> float:
        """How far the wheel has advanced since time zero, clockwise."""
        beat, swing = self._phase(time)
        return beat // 2 * PITCH + float(np.interp(swing, self.curves.balance[0], self.curves.escape[beat % 2]))

    @property
    def spring_angles(self) -> tuple[float, ...]:
        """The few angles of the balance at which the hairspring is drawn."""
        return tuple(AMPLITUDE * step / SPRING_STEPS for step in range(-SPRING_STEPS, SPRING_STEPS + 1))

    def spring_angle(self, time: float) -> float:
        angle = self.balance_angle(time)
        return min(self.spring_angles, key=lambda drawn: abs(drawn - angle))

    def swing_times(self) -> list[float]:
        """A time at which the balance stands at each of `spring_angles`."""
        return [self._time(0, angle) for angle in self.spring_angles]

    def stage_times(self, stage: str) -> list[float]:
        """For each pallet, a time in the middle of "lock", "unlock", "impulse" or "drop"."""
        swings = self.curves.balance[0]
        return [self._time(beat, swings[stages[stage]]) for beat, stages in enumerate(self.curves.stages)]

    def action_times(self, reach: float = ACTION) -> list[float]:
        """Fine steps through both beats, while the balance is within `reach` degrees of its rest point."""
        steps = int(reach / SWEEP_STEP)
        return [self._time(beat, step * SWEEP_STEP) for beat in (0, 1) for step in range(-steps, steps + 1)]

    def period_times(self) -> list[float]:
        """One period: fine through unlock, impulse and drop, then past the horns, and coarse in the free swing."""
        horns = [self._time(0, side * (ACTION + step * 4 * SWEEP_STEP)) for side in (1, -1) for step in (1, 2)]
        return sorted({*self.action_times(), *self.stage_times("drop"), *horns, *self.swing_times()})

    def time_of_advance(self, degrees: float) -> float:
        """The first time at which the wheel has advanced this far."""
        if degrees <= 0:
            return 0.0
        periods, rest = divmod(degrees, PITCH)
        swings, escape = self.curves.balance[0], self.curves.escape
        advances = np.concatenate([escape[0], escape[1], escape[0] + PITCH])
        after = int(np.argmax(advances >= rest))
        beat, column = divmod(after, len(swings))
        swing = np.interp(rest, advances[after - 1 : after + 1], swings[column - 1 : column + 1])
        return (periods + beat / 2 + math.asin(swing / AMPLITUDE) / math.tau) * self.period

    def whole_beats(self, time: float) -> float:
        """The nearest time at which the balance passes its rest point."""
        return self._phase(time)[0] * 3600 / self.beat_rate

    def _phase(self, time: float) -> tuple[int, float]:
        """The number of the nearest beat, and how far the balance has swung past its rest point in that beat."""
        count = time * self.beat_rate / 3600
        return round(count), AMPLITUDE * math.sin(math.pi * (count - round(count)))

    def _time(self, beat: int, swing: float) -> float:
        return (beat / 2 + math.asin(swing / AMPLITUDE) / math.tau) % 1 * self.period
