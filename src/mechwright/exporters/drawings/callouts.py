"""What the drawing says of each hole, diameter and thread."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

import numpy as np

from mechwright.exporters.drawings.features import HALF, WHOLE, Round, helix_span, open_ends
from mechwright.exporters.drawings.lines import wireframe
from mechwright.exporters.drawings.paper import figure
from mechwright.model.forms import PlainThread
from mechwright.model.part import Fit, Part
from mechwright.standards.fits import limits
from mechwright.standards.threads import TrapezoidalThread

LETTERS = [letter for letter in ascii_uppercase if letter not in "IMOQRXYZ"]  # the others read as sizes or axes
OFF_ZONE = 0.02  # of the size: a running fit may be modelled this far outside its limits, to show its gap
LEAST_ARCS = 3  # a rim between spokes is no hole, nor are the roots of teeth a journal
UNBROKEN = 0.95  # of the full circle
HALF_TURN = 0.06  # how far from half a turn the end of a slot or a keyway may be
NOT_ROUND = ("flats", "square", "hexagon", "width", "keyway")


@dataclass(frozen=True)
class Callout:
    """Features that are alike. Each runs from its mouth inward, if it has only one."""

    letter: str
    size: str
    features: tuple[Round, ...]
    thread: str = ""
    fits: tuple[Fit, ...] = ()

    @property
    def words(self) -> str:
        count = len(self.features)
        return f"{self.tags[0]}: {f'{count}× ' if count > 1 else ''}{self.size}"

    @property
    def tags(self) -> list[str]:
        count = len(self.features)
        return [f"{self.letter}{n + 1}" for n in range(count)] if count > 1 else [self.letter]


def callouts(part: Part, features: Sequence[Round], threads: Mapping[Round, str], places: int) -> list[Callout]:
    """Holes first, then outside diameters, each from small to large."""
    alike: dict[tuple[bool, float, str, str, tuple[Fit, ...]], list[Round]] = defaultdict(list)
    for form in part.forms:
        if isinstance(form, TrapezoidalThread) and (thread := _lead_thread(part, form, features)):
            size = f"{form.designation}, {figure(thread.length, 1)} long"
            alike[not thread.hole, form.diameter, size, form.designation, ()].append(thread)
            features = [feature for feature in features if not _lies_on(feature, thread, form)]
    whole = [feature for feature in features if feature.share > HALF and feature not in threads]
    for feature in features:
        fits = _fits(feature, whole, part.fits) if feature in whole else ()
        if feature.share < WHOLE and not fits:
            if feature.hole and abs(feature.share - 0.5) < HALF_TURN and not has_teeth_or_coils(part):
                size = f"R{figure(feature.diameter / 2, places)} half round"
                alike[False, feature.diameter, size, "", ()].append(feature)
            continue
        name = threads.get(feature, "")
        size = name or _diameter(feature, fits, places)
        if feature.faces >= LEAST_ARCS and feature.share < UNBROKEN and not (name or fits):
            size += f" in {feature.faces} arcs"
        elif feature.hole:
            start, end = open_ends(feature, wireframe(part.solid))
            depth = f", {figure(feature.length, places)} {'deep' if start or end else 'wide'}"
            size += " THRU" if start and end else depth
            if end and not start:
                feature = replace(feature, start=feature.end, end=feature.start)
        elif name:
            size += f", {figure(feature.length, places)} long"
        alike[not feature.hole, feature.diameter, size, name, fits].append(feature)
    return [
        Callout(_letter(index), key[2], tuple(sorted(alike[key], key=_order)), key[3], key[4])
        for index, key in enumerate(sorted(alike, key=lambda key: key[:3]))
    ]


def has_teeth_or_coils(part: Part) -> bool:
    return any(not isinstance(form, PlainThread | TrapezoidalThread) for form in part.forms)


def _order(feature: Round) -> tuple[float, ...]:
    return (*np.abs(feature.direction).round(3), *feature.start.round(3))


def _letter(index: int) -> str:
    rest, last = divmod(index, len(LETTERS))
    return (_letter(rest - 1) if rest else "") + LETTERS[last]


def _fits(feature: Round, others: Sequence[Round], fits: Sequence[Fit]) -> tuple[Fit, ...]:
    """A fit goes to the features at its place, if it has one, whose diameter is nearest to its own."""

    def miss(fit: Fit, other: Round) -> float:
        if fit.tolerance[0].isupper() != other.hole or any(word in fit.feature for word in NOT_ROUND):
            return math.inf
        if fit.z is not None and not min(other.start[2], other.end[2]) <= fit.z <= max(other.start[2], other.end[2]):
            return math.inf
        upper, lower = (fit.size + deviation / 1000 for deviation in limits(fit.size, fit.tolerance))
        return round(min(abs(other.diameter - fit.size), max(other.diameter - upper, lower - other.diameter, 0)), 5)

    claimed = [
        fit for fit in fits if miss(fit, feature) == min(miss(fit, other) for other in others) <= OFF_ZONE * fit.size
    ]
    return tuple([fit for fit in claimed if fit.z is not None] or claimed)


def _diameter(feature: Round, fits: Sequence[Fit], places: int) -> str:
    """Where fits of different tolerance could be meant, all are named and none is guessed."""
    if not fits:
        return f"Ø{figure(feature.diameter, places)}"
    return f"Ø{fits[0].size:g} {' or '.join(dict.fromkeys(fit.tolerance for fit in fits))}"


def _lead_thread(part: Part, form: TrapezoidalThread, features: Sequence[Round]) -> Round | None:
    """As a helix, or as a cylinder at its pitch diameter."""
    if span := helix_span(part.solid):
        frame = wireframe(part.solid)
        flanks = frame.mesh.vertices[frame.mesh.triangles[frame.freeform, 0], :2]
        nut = bool(np.einsum("ij,ij", flanks, frame.normals[frame.freeform, :2]) < 0)
        return Round(form.diameter, nut, np.array([0, 0, span[0]]), np.array([0, 0, span[1]]), 1.0)
    plain = [f for f in features if f.axis == 2 and abs(f.diameter - form.pitch_diameter) < form.pitch / 4]
    return max(plain, key=lambda feature: feature.length, default=None)


def _lies_on(feature: Round, thread: Round, form: TrapezoidalThread) -> bool:
    """Whether it is only a crest or a root of the thread."""
    if feature.hole != thread.hole or not form.core_diameter - 1e-3 < feature.diameter < form.nut_major_diameter + 1e-3:
        return False
    span = thread.along(feature)
    return span is not None and 0 < span.mean() < thread.length
