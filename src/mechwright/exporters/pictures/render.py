"""Shades figures as a parallel projection on white, with edges and soft shadow in the corners."""

from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO

import numpy as np
from PIL import Image, ImageColor
from scipy.ndimage import gaussian_filter

from mechwright.exporters.pictures import raster
from mechwright.exporters.pictures.figures import Figure, extent
from mechwright.runtime.cache import cached

Direction = tuple[float, float, float]

SAMPLES = 2  # each way in a pixel
MARGIN = 0.04  # of the picture, on each side
SHADOW_REACH = 0.03  # of the picture's height
SHADOW_DEPTH = 1.25  # light lost for each share of the sky that is hidden
DARKEST_SHADOW = 0.55  # of the full light
BLACK_LEVEL = 0.14  # black parts are drawn this grey, or their shape would not show
KEY_LIGHT = (-0.35, 0.7, 0.62)  # in the eye's frame
FILL_LIGHT = (0.8, 0.05, 0.6)  # in the eye's frame
LIGHTING_STEPS = 385


@dataclass(frozen=True, eq=False)
class Camera:
    """`axes` has the rows right, up and towards the eye. `scale` is in pixels per mm."""

    axes: np.ndarray
    centre: np.ndarray
    scale: float
    size: tuple[int, int]

    @classmethod
    def framing(
        cls, points: Sequence[np.ndarray], eye: Direction, size: tuple[int, int], up: Direction = (0, 0, 1)
    ) -> "Camera":
        """The camera that looks from the direction `eye` and just holds these sets of points."""
        axes = _axes(eye, up)
        seen = axes @ np.concatenate(points).T
        return cls._around(axes, seen.min(axis=1), seen.max(axis=1), size)

    @classmethod
    def holding(
        cls, figures: Sequence[Figure], eye: Direction, size: tuple[int, int], up: Direction = (0, 0, 1)
    ) -> "Camera":
        """The same for whole figures."""
        axes = _axes(eye, up)
        low, high = extent(figures, axes)
        return cls._around(axes, low, high, size)

    @classmethod
    def _around(cls, axes: np.ndarray, low: np.ndarray, high: np.ndarray, size: tuple[int, int]) -> "Camera":
        scale = (1 - 2 * MARGIN) / ((high - low)[:2] / size).max()
        return cls(axes, (low + high) / 2 @ axes, float(scale), size)


def _axes(eye: Direction, up: Direction) -> np.ndarray:
    towards = np.array(eye) / np.linalg.norm(eye)
    right = np.cross(up, towards)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(towards, right), towards])


class Canvas:
    """Layers are drawn one over another. Within a layer, only the nearest surface shows."""

    def __init__(self, camera: Camera) -> None:
        self.camera = camera
        self._shape = (camera.size[1] * SAMPLES, camera.size[0] * SAMPLES)
        self._pixels = np.full((*self._shape, 3), 255, np.uint8)

    def draw(self, figures: Sequence[Figure], opacity: float = 1.0) -> "Canvas":
        if not figures:
            return self
        depth, normal, owner = self._surfaces(figures)
        colours = np.array([ImageColor.getrgb(figure.colour)[:3] for figure in figures], float)
        colours = 255 * BLACK_LEVEL + (1 - BLACK_LEVEL) * colours
        daylight, ink = self._daylight(depth, normal, owner), raster.lines(depth, normal, owner)
        raster.paint(self._pixels, normal, owner, colours, _lighting(), daylight, ink, opacity)
        return self

    def image(self) -> Image.Image:
        return Image.fromarray(self._pixels).reduce(SAMPLES).transpose(Image.Transpose.FLIP_TOP_BOTTOM)

    def _surfaces(self, figures: Sequence[Figure]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        depth, normal = np.zeros(self._shape, np.float32), np.zeros((*self._shape, 3), np.float32)
        owner = np.full((*self._shape, 2), raster.EMPTY, np.int32)
        axes, scale = self.camera.axes, self.camera.scale * SAMPLES
        middle = np.array([self._shape[1] / 2, self._shape[0] / 2, 0])
        for label, figure in enumerate(figures):
            skin, turn = figure.skin, (axes @ figure.matrix[:3, :3]).T
            origin = axes @ (figure.matrix[:3, 3] - self.camera.centre) * scale + middle
            points, normals = skin.points @ (turn * scale) + origin, skin.normals @ turn
            raster.fill(points, normals, skin.triangles, skin.mesh.faces, label, depth, normal, owner)
        return depth, normal, owner

    def _daylight(self, depth: np.ndarray, normal: np.ndarray, owner: np.ndarray) -> np.ndarray:
        hidden = raster.occlusion(depth, normal, owner, 2 * SAMPLES, SHADOW_REACH * self._shape[0])
        light = np.maximum(1 - SHADOW_DEPTH * gaussian_filter(hidden, 1.0), DARKEST_SHADOW)
        coarse = Image.fromarray((255 * light).astype(np.uint8))
        return np.asarray(coarse.resize(self._shape[::-1], Image.Resampling.BILINEAR))


def png(image: Image.Image) -> bytes:
    file = BytesIO()
    image.save(file, "PNG", compress_level=4)
    return file.getvalue()


@cached(shared=True)
def _lighting() -> np.ndarray:
    """Diffuse light and gloss on a ball that faces the eye: a sky, two lamps and their Blinn highlights."""
    x, y = np.meshgrid(*[np.linspace(-1, 1, LIGHTING_STEPS)] * 2)
    normals = np.dstack([x, y, np.sqrt(np.maximum(1 - x * x - y * y, 0))])

    def facing(direction: Direction | np.ndarray) -> np.ndarray:
        return np.clip(normals @ direction / np.linalg.norm(direction), 0, 1)

    diffuse = 0.48 + 0.06 * y + 0.43 * facing(KEY_LIGHT) + 0.16 * facing(FILL_LIGHT)
    gloss = 26 * facing(np.add(KEY_LIGHT, (0, 0, 1))) ** 36 + 22 * facing(np.add(FILL_LIGHT, (0, 0, 1))) ** 24
    return np.dstack([diffuse, gloss]).astype(np.float32)
