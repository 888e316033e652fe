"""Random workpieces, and a judge of a grip that shares no code with the solver."""

import cmath
import math

import numpy as np
import pytest
import shapely

from mechwright.machines.vise.jaw.dimensions import SIDES, TONGUE_ANGLE, JawLayout
from mechwright.machines.vise.jaw.outlines import branch_outline, leaf_outline
from mechwright.machines.vise.workpiece.outline import piece_shape
from mechwright.machines.vise.workpiece.parameters import WorkpieceParameters

JAW = JawLayout(250, 60, 4)
FORCE, FRICTION = 10_000.0, 0.15
DEEPEST = 2e-3  # mm: the error of the judge's own polygons
BALANCE = 1e-5  # of the clamping force


def shape(**given):
    return piece_shape(WorkpieceParameters(**given))


def random_case(seed):
    """A jaw, a piece, and how the piece is put in: a circle, a plate, a jagged star or a smooth blob."""
    rng = np.random.default_rng(seed)
    jaw = JawLayout(float(rng.uniform(120, 400)), 60, int(rng.integers(2, 6)))
    size = jaw.jaw_width * rng.uniform(0.05, 0.5)
    if seed % 6 == 0:
        piece = shape(diameter=2 * size)
    elif seed % 6 == 1:
        piece = shape(width=2.4 * size, thickness=size * rng.uniform(0.05, 1.5))
    else:
        if seed % 2:
            count = int(rng.integers(4, 13))
            angles = (np.arange(count) + rng.uniform(-0.4, 0.4, count)) * math.tau / count
            radii = rng.uniform(0.4, 1, count)
        else:
            angles = np.linspace(0, math.tau, 120, endpoint=False)
            radii = 1 + sum(rng.uniform(0, 0.5 / k) * np.cos(k * angles + rng.uniform(0, math.tau)) for k in (2, 3, 5))
        corners = size * radii * np.exp(1j * angles)
        piece = shape(points=np.column_stack([rng.uniform(0.4, 1) * corners.real, corners.imag]).tolist())
    placing = {
        "offset": rng.uniform(-0.15, 0.15) * jaw.jaw_width,
        "angle": rng.uniform(-30, 30),
        "friction": rng.uniform(0.05, 0.4),
    }
    return jaw, piece, placing


def frames(jaw, found):
    """Each segment's pivot and the unit that turns it."""
    placed = {}
    for name, origin, turn in (("fixed", -jaw.reach + 0j, 1), ("moving", found.opening + jaw.reach + 0j, -1)):
        for way in jaw.ways:
            pivot, facing = placed[name, way[:-1]] if way else (origin, turn)
            if way:
                pivot += facing * complex(*jaw.pivot(jaw.levels[len(way)], SIDES[way[-1]]))
            placed[name, way] = pivot, facing * cmath.rect(1, math.radians(found.swings[name, way]))
    return placed


def polygon(points):
    return shapely.Polygon(np.column_stack([np.real(points), np.imag(points)]))


def drawn(outline):
    """The points of an outline that the solids are made from."""
    points = []
    for step in outline:
        if not isinstance(step[0], tuple):
            points.append(complex(*step))
            continue
        three = np.array([points[-1], *(complex(*point) for point in step)])
        centre = complex(*np.linalg.solve(np.column_stack([three.real, three.imag, [1] * 3]), abs(three) ** 2 / 2)[:2])
        turns = np.angle((three - centre) / (three[0] - centre)) % math.tau
        sweep = turns[2] if turns[1] < turns[2] else turns[2] - math.tau
        points += list(centre + (three[0] - centre) * np.exp(1j * np.linspace(0, sweep, 400)[1:]))
    return np.array(points)


def assert_sound(jaw, piece, found, friction=FRICTION, force=FORCE):
    _assert_balanced(jaw, found, friction, force)
    _assert_touching_only(jaw, piece, found)


def _assert_balanced(jaw, found, friction, force):
    def moment(loads, about):
        return sum(((point - about).conjugate() * push).imag for point, push in loads)

    slack, lever = BALANCE * force, jaw.jaw_width
    on_piece = [(one.point, one.force) for one in found.contacts]
    assert abs(sum(push for _, push in on_piece)) < slack
    assert abs(moment(on_piece, found.position)) < slack * lever

    on_jaws = [(one.segment, one.point, -one.force) for one in found.contacts + found.meetings]
    on_jaws += [(one.other, one.point, one.force) for one in found.meetings]
    assert sum(push.real for (name, _), _, push in on_jaws if name == "moving") == pytest.approx(force, abs=slack)
    for (name, way), (pivot, _) in frames(jaw, found).items():
        riding = [(point, push) for on, point, push in on_jaws if on[0] == name and on[1].startswith(way)]
        stop, swing = found.stops.get((name, way), 0.0), found.swings[name, way]
        assert abs(moment(riding, pivot) + stop) < slack * lever
        assert abs(swing) <= jaw.swing
        assert not stop or swing == pytest.approx(-math.copysign(jaw.swing, stop), abs=1e-4)
    for one in found.contacts + found.meetings:
        assert one.pressing > 0 and one.rubbing <= friction * one.pressing + slack


def _assert_touching_only(jaw, piece, found):
    rim = piece.discs[0][1] * np.exp(1j * np.linspace(0, math.tau, 2000)) if piece.discs else np.array(piece.corners)
    held = polygon(found.position + cmath.rect(1, math.radians(found.angle)) * rim)
    outlines = [*(drawn(branch_outline(jaw, level)) for level in jaw.levels[:-1]), drawn(leaf_outline(jaw))]
    arc = -np.exp(1j * np.radians(np.linspace(-TONGUE_ANGLE, TONGUE_ANGLE, 400)))
    sector = np.append(arc, 0.8 * arc[::-1])
    tongues = [(level.radius + level.tongue_depth) * sector for level in jaw.levels]
    bodies = {
        key: shapely.union_all([polygon(pivot + turn * each[len(key[1])]) for each in (outlines, tongues)])
        for key, (pivot, turn) in frames(jaw, found).items()
    }
    fixed, moving = ([body for key, body in bodies.items() if key[0] == name] for name in ("fixed", "moving"))
    for body, rivals in [(held, fixed + moving), *((body, moving) for body in fixed)]:
        for rival in rivals:
            assert not body.intersects(rival) or (body & rival).buffer(-DEEPEST).is_empty
    for one in found.contacts + found.meetings:
        point, other = shapely.Point(one.point.real, one.point.imag), bodies[one.other] if one.other else held
        assert other.exterior.distance(point) < 0.01
        assert bodies[one.segment].exterior.distance(point) < 0.01
