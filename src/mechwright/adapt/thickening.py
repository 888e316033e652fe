"""Thickens the sheet and the tube walls of a small model, on the side where there is room."""

from contextlib import suppress
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.Standard import Standard_Failure
from scipy.cluster.hierarchy import DisjointSet

from mechwright.adapt.booleans import difference
from mechwright.adapt.holes import fused
from mechwright.adapt.survey import survey
from mechwright.checker.engine.body import Body
from mechwright.checker.engine.walls import sheet_faces
from mechwright.measure.bounds import bounds
from mechwright.measure.mass import volume
from mechwright.model.design import Design
from mechwright.model.placement import matrix_of
from mechwright.runtime.activity import working_on

LEAST_GROWTH = 1e-3  # mm
LEAST_STOUTNESS = 0.25  # of a layer's volume per area: a piece of it with less is a sliver

Sheet = dict[int, tuple[int, float]]


def thickened(design: Design, wall: float) -> tuple[Design, dict[str, float]]:
    """The design, and how thin each changed part was.

    A side that a moving part passes near does not grow, and no side grows into a fixed neighbour.
    """
    springs = {instance.part.name for instance in design.instances if instance.flexure}
    sheets = {name: sheet_faces(Body(part.solid), wall) for name, part in design.parts.items() if name not in springs}
    if not any(sheets.values()):
        return design, {}
    room: dict[tuple[str, int], float] = {}
    found = survey(design, wall + design.profile.clearance)
    for facing in (*found.running, *found.bearing):
        for side in facing.sides:
            room[side.key] = min(room.get(side.key, np.inf), facing.gap - design.profile.clearance)
    solids, thinnest = {name: part.solid for name, part in design.parts.items()}, {}
    for name, sheet in sheets.items():
        barred = {face for face, (_, thickness) in sheet.items() if room.get((name, face), np.inf) < wall - thickness}
        with working_on(f"thickening the part '{name}'"):
            layers = _layers(design, solids, name, sheet, barred, wall) if sheet else []
            if layers and (solid := fused(solids[name], layers)):
                solids[name], thinnest[name] = solid, min(thickness for _, thickness in sheet.values())
    return design.with_parts({name: replace(design.part(name), solid=solids[name]) for name in thinnest}), thinnest


def _layers(
    design: Design, solids: dict[str, cq.Solid], name: str, sheet: Sheet, barred: set[int], wall: float
) -> list[cq.Solid]:
    """What to add to one side of each wall: the side that loses least to its neighbours."""
    faces, neighbours = solids[name].Faces(), _neighbours(design, solids, name, wall)
    choices = []
    for skin in _skins(faces, sheet):
        if skin & barred or any(sheet[face][0] in skin for face in skin):
            continue
        with suppress(Standard_Failure, ValueError):
            whole = [_layer(faces[face], wall - sheet[face][1]) for face in sorted(skin)]
            left = [piece for layer in whole for piece in _clear_of(layer, neighbours)]
            choices.append((sum(map(volume, left)) / sum(map(volume, whole)), skin, left))
    layers: list[cq.Solid] = []
    grown: set[int] = set()
    for _, skin, left in sorted(choices, key=lambda choice: -round(choice[0], 3)):
        if not any(sheet[face][0] in grown for face in skin):
            layers += left
            grown |= skin
    return layers


def _skins(faces: list[cq.Face], sheet: Sheet) -> list[set[int]]:
    """The sides of the walls: faces that share edges, as a flange and its bend do."""
    skins, owners = DisjointSet(sheet), dict[cq.Edge, int]()
    for face in sheet:
        for edge in faces[face].Edges():
            skins.merge(face, owners.setdefault(edge, face))
    return list(skins.subsets())


def _layer(face: cq.Face, growth: float) -> cq.Solid:
    flat = face.geomType() == "PLANE"
    layer = cq.Solid.extrudeLinear(face, face.normalAt() * growth) if flat else face.thicken(growth).Solids()[0]
    if not layer.isValid():
        raise ValueError("the face is bent too tightly to grow")
    return layer


def _neighbours(design: Design, solids: dict[str, cq.Solid], name: str, reach: float) -> list[cq.Solid]:
    """In the part's frame, whatever stands near any of its instances."""
    box, found = bounds(solids[name]), []
    for own in (instance for instance in design.instances if instance.part.name == name):
        back = design.location(own).inverse
        for other in design.instances:
            place, solid = back * design.location(other), solids[other.part.name]
            matrix, its = matrix_of(place), bounds(solid)
            apart = np.abs(matrix[:3, :3] @ its.centre + matrix[:3, 3] - box.centre)
            if other is not own and (apart < (np.abs(matrix[:3, :3]) @ its.size + box.size) / 2 + reach).all():
                found.append(solid.moved(place))
    return found


def _clear_of(layer: cq.Solid, neighbours: list[cq.Solid]) -> list[cq.Solid]:
    pieces, box = [layer], bounds(layer)
    for other in neighbours:
        its = bounds(other)
        if (np.minimum(box.high, its.high) - np.maximum(box.low, its.low) > LEAST_GROWTH).all():
            pieces = [rest for piece in pieces for rest in difference(piece, [other]).Solids()]
    least = LEAST_STOUTNESS * volume(layer) / layer.Area()
    return [piece for piece in pieces if volume(piece) > least * piece.Area()]
