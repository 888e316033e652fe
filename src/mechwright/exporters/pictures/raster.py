"""The compiled loops of the rasteriser. Points are in pixels: x to the right, y up and z towards the eye."""

import numpy as np
from numba import njit

EMPTY = -1
CREASE_COSINE = 0.94  # faces that meet at more than 20° get a line
STEP_PIXELS = 2.5  # a jump in depth, beyond what the slope explains, that gets a line
CREASE_INK = 0.55  # darkness of the line, 0 to 1
OUTLINE_INK = 0.8  # darkness of the line, 0 to 1
OCCLUSION_SAMPLES = 24
GOLDEN_ANGLE = 2.399963


@njit(cache=True, nogil=True)
def fill(
    points: np.ndarray,
    normals: np.ndarray,
    triangles: np.ndarray,
    faces: np.ndarray,
    label: int,
    depth: np.ndarray,
    normal: np.ndarray,
    owner: np.ndarray,
) -> None:
    """Draws one part. Each pixel keeps the depth, the normal and the (part, face) of what is nearest."""
    height, width = depth.shape
    for index in range(len(triangles)):
        a, b, c = triangles[index, 0], triangles[index, 1], triangles[index, 2]
        ax, ay, az = points[a, 0], points[a, 1], points[a, 2]
        bx, by, bz = points[b, 0] - ax, points[b, 1] - ay, points[b, 2] - az
        cx, cy, cz = points[c, 0] - ax, points[c, 1] - ay, points[c, 2] - az
        area = bx * cy - cx * by
        if not area > 1e-12:
            continue
        bottom, top = np.ceil(ay + min(0.0, by, cy) - 0.5), np.floor(ay + max(0.0, by, cy) - 0.5)
        for y in range(int(max(bottom, 0.0)), int(min(top, height - 1.0)) + 1):
            rise = y + 0.5 - ay
            left, right = np.inf, -np.inf
            for x0, y0, x1, y1 in ((0.0, 0.0, bx, by), (0.0, 0.0, cx, cy), (bx, by, cx, cy)):
                if y0 != y1 and min(y0, y1) <= rise <= max(y0, y1):
                    crossing = ax + x0 + (rise - y0) * (x1 - x0) / (y1 - y0)
                    left, right = min(left, crossing), max(right, crossing)
            if left > right:
                continue
            first, last = np.ceil(left - 0.500001), np.floor(right - 0.499999)
            for x in range(int(max(first, 0.0)), int(min(last, width - 1.0)) + 1):
                run = x + 0.5 - ax
                u, v = (run * cy - cx * rise) / area, (bx * rise - run * by) / area
                z = az + u * bz + v * cz
                if owner[y, x, 0] == EMPTY or z > depth[y, x]:
                    depth[y, x], owner[y, x, 0], owner[y, x, 1] = z, label, faces[index]
                    for axis in range(3):
                        normal[y, x, axis] = (
                            (1 - u - v) * normals[a, axis] + u * normals[b, axis] + v * normals[c, axis]
                        )


@njit(cache=True, nogil=True)
def lines(depth: np.ndarray, normal: np.ndarray, owner: np.ndarray) -> np.ndarray:
    """How much ink each pixel gets: outlines between parts and at steps, lighter lines at creases."""
    height, width = depth.shape
    ink = np.zeros((height, width), np.float32)
    for y in range(height - 1):
        for x in range(width - 1):
            for axis in range(2):
                j, i = y + axis, x + 1 - axis
                if owner[y, x, 0] != owner[j, i, 0]:
                    weight = OUTLINE_INK
                elif owner[y, x, 0] == EMPTY:
                    continue
                else:
                    slope = max(
                        abs(normal[y, x, axis]) / max(normal[y, x, 2], 0.02),
                        abs(normal[j, i, axis]) / max(normal[j, i, 2], 0.02),
                    )
                    if abs(depth[y, x] - depth[j, i]) > STEP_PIXELS + 2 * slope:
                        weight = OUTLINE_INK
                    elif owner[y, x, 1] == owner[j, i, 1]:
                        continue
                    else:
                        cosine = 0.0
                        for k in range(3):
                            cosine += normal[y, x, k] * normal[j, i, k]
                        weight = CREASE_INK if cosine < CREASE_COSINE else 0.0
                ink[y, x], ink[j, i] = max(ink[y, x], weight), max(ink[j, i], weight / 2)
    return ink


@njit(cache=True, nogil=True)
def occlusion(depth: np.ndarray, normal: np.ndarray, owner: np.ndarray, stride: int, reach: float) -> np.ndarray:
    """The share of the sky that neighbours within `reach` pixels hide, at every `stride`-th pixel."""
    height, width = depth.shape
    hidden = np.zeros((height // stride, width // stride), np.float32)
    steps = np.empty((OCCLUSION_SAMPLES, 2), np.int64)
    for k in range(OCCLUSION_SAMPLES):
        radius = 2 + reach * ((k + 0.5) / OCCLUSION_SAMPLES) ** 1.3
        steps[k, 0], steps[k, 1] = int(radius * np.cos(k * GOLDEN_ANGLE)), int(radius * np.sin(k * GOLDEN_ANGLE))
    for row in range(hidden.shape[0]):
        for column in range(hidden.shape[1]):
            y, x = row * stride + stride // 2, column * stride + stride // 2
            if owner[y, x, 0] == EMPTY:
                continue
            total = 0.0
            for k in range(OCCLUSION_SAMPLES):
                dx, dy = steps[k, 0], steps[k, 1]
                # Neighbouring pixels turn the pattern by quarters, so that a blur hides its steps.
                if row % 2:
                    dx, dy = -dx, -dy
                if column % 2:
                    dx, dy = -dy, dx
                if 0 <= y + dy < height and 0 <= x + dx < width and owner[y + dy, x + dx, 0] != EMPTY:
                    dz = depth[y + dy, x + dx] - depth[y, x]
                    distance = np.sqrt(dx * dx + dy * dy + dz * dz)
                    sine = (dx * normal[y, x, 0] + dy * normal[y, x, 1] + dz * normal[y, x, 2]) / distance
                    total += max(sine - 0.1, 0.0) / (1 + (distance / (2 * reach)) ** 2)
            hidden[row, column] = total / OCCLUSION_SAMPLES
    return hidden


@njit(cache=True, nogil=True)
def paint(
    canvas: np.ndarray,
    normal: np.ndarray,
    owner: np.ndarray,
    colours: np.ndarray,
    lighting: np.ndarray,
    daylight: np.ndarray,
    ink: np.ndarray,
    opacity: float,
) -> None:
    """Lays the shaded parts over the canvas. `lighting` holds (diffuse, gloss) for each normal's x and y."""
    half = (len(lighting) - 1) / 2
    for y in range(canvas.shape[0]):
        for x in range(canvas.shape[1]):
            part, clean = owner[y, x, 0], 1 - ink[y, x]
            if part == EMPTY:
                if clean < 1:
                    for k in range(3):
                        canvas[y, x, k] = canvas[y, x, k] * (1 - opacity * ink[y, x])
                continue
            row, column = int((normal[y, x, 1] + 1) * half + 0.5), int((normal[y, x, 0] + 1) * half + 0.5)
            row, column = min(max(row, 0), len(lighting) - 1), min(max(column, 0), len(lighting) - 1)
            for k in range(3):
                lit = (colours[part, k] * lighting[row, column, 0] + lighting[row, column, 1]) * daylight[y, x] / 255
                canvas[y, x, k] = opacity * min(lit, 255.0) * clean + (1 - opacity) * canvas[y, x, k]
