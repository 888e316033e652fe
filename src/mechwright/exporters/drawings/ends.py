"""Enlarged views of the two ends of a long shaft, whose journals are too small to read at the scale of the whole."""

from dataclasses import replace

import numpy as np
import shapely

from mechwright.exporters.drawings.frame import FIELD, scale_words, standard_scale
from mechwright.exporters.drawings.lines import Projection, Wireframe
from mechwright.exporters.drawings.paper import FINE, HIDDEN, Box, Page, Text
from mechwright.exporters.drawings.views import View, view_in

LENGTH = 115.0  # mm of paper
MARGIN = 12.0  # mm of paper
LEAST_SHOWN = 4.0  # diameters
LEAST_GAIN = 2.0
BREAK = 1.2  # half the width of the zigzag where the shaft is broken off


def add_ends(page: Page, frame: Wireframe, views: list[View], scale: float) -> None:
    """For each end, the main view and that from above, under the views of the whole."""
    points, axis = frame.mesh.vertices, views[0].axis(0)
    diameter = np.delete(np.ptp(points, axis=0), axis).max()
    larger = standard_scale(LENGTH / (LEAST_SHOWN * diameter))
    if larger < LEAST_GAIN * scale:
        return
    shown, height = LENGTH / larger, larger * diameter
    low, high = points[:, axis].min(), points[:, axis].max()
    top = views[1].box.bottom - 2 * MARGIN
    for column, (name, span) in enumerate((("Left", (low, low + shown)), ("Right", (high - shown, high)))):
        x = FIELD.left + MARGIN + LENGTH / 2 + column * (LENGTH + MARGIN)
        page.texts.append(Text(f"{name} end, {scale_words(larger)}", x, top, 0.5, bold=True))
        piece = _piece(frame, axis, span)
        for row, whole in enumerate(views[:2]):
            y = top - MARGIN / 2 - height / 2 - row * (height + MARGIN)
            view = view_in(whole.matrix[:, :3] / scale, larger, piece.mesh.vertices, (x, y))
            window = view.box.grown(0.1)
            window = window._replace(left=window.left + 1) if column else window._replace(right=window.right - 1)
            lines = Projection([(piece, view.matrix)]).lines(freeform_hidden=False)
            for pen, drawn in zip((FINE, HIDDEN), lines, strict=True):
                page.strokes[pen] += _clipped(drawn, window)
            edge = window.left if column else window.right
            zigzag = [(0, -height / 2 - 2), (0, -BREAK), (BREAK, -BREAK / 2), (-BREAK, BREAK / 2), (0, BREAK)]
            page.line(*np.add([*zigzag, (0, height / 2 + 2)], (edge, y)))


def _piece(frame: Wireframe, axis: int, span: tuple[float, float]) -> Wireframe:
    """What lies beyond the span is pressed flat against its end, where the view is broken off."""
    mesh, points = frame.mesh, frame.mesh.vertices.copy()
    points[:, axis] = np.clip(points[:, axis], *span)
    side = np.sign(mesh.vertices[:, axis] - points[:, axis])
    triangles, edges = (np.abs(side[each].mean(axis=1)) < 1 for each in (mesh.triangles, frame.edges))
    mesh = replace(mesh, vertices=points, triangles=mesh.triangles[triangles], faces=mesh.faces[triangles])
    return replace(frame, mesh=mesh, edges=frame.edges[edges], beside=frame.beside[edges], sharp=frame.sharp[edges])


def _clipped(lines: list[np.ndarray], window: Box) -> list[np.ndarray]:
    inside = shapely.clip_by_rect(shapely.MultiLineString(lines), *window)
    return [shapely.get_coordinates(line) for line in shapely.get_parts(inside) if not line.is_empty]
