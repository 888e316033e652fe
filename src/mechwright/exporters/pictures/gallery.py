"""The pictures and the model that go with an export."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np
from PIL import Image

from mechwright.errors import MechwrightError
from mechwright.exporters.pictures import Illustrations, Picture
from mechwright.exporters.pictures.clash import clash_image
from mechwright.exporters.pictures.explode import explode_offsets, is_flat
from mechwright.exporters.pictures.figures import Figure, Studio, extent
from mechwright.exporters.pictures.glb import glb
from mechwright.exporters.pictures.render import Camera, Canvas, Direction, png
from mechwright.model.design import Design
from mechwright.model.report import Report
from mechwright.model.results import Finding

FRONT: Direction = (-1.0, -1.2, 0.85)
BACK: Direction = (1.0, 1.2, 0.7)
ABOVE: Direction = (0.75, -0.45, 1.0)  # a flat machine shows more of its faces than of its rim
BELOW: Direction = (0.15, -0.45, -1.0)
BESIDE: Direction = (-0.8, -1.3, 0.65)
MACHINE_SIZE = (1200, 900)  # pixels
SMALL_SIZE = (720, 540)  # pixels
MANY_PARTS = 12  # with fewer, the small size shows everything
MOST_CLASHES = 3


def illustrate(design: Design, report: Report) -> Illustrations:
    """Draws what it can. Whatever fails becomes a note, since a picture must never stop an export."""
    studio, pictures, notes = Studio(design), [], []
    size = MACHINE_SIZE if len(design.instances) >= MANY_PARTS else SMALL_SIZE
    figures: list[Figure] = []
    model = None

    @contextmanager
    def attempt(what: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            cause = str(error) if isinstance(error, MechwrightError) else f"{type(error).__name__}: {error}"
            notes.append(f"{what} is left out: {cause}")

    with attempt("every picture"):
        figures = studio.figures()
    if figures:
        with attempt("the picture of the assembly"):
            pictures.append(_picture("assembled", "Assembled", assembled(figures, size)))
        if len(figures) >= MANY_PARTS:
            with attempt("the picture from the other side"):
                pictures.append(_picture("reverse", "From the other side", assembled(figures, size, reverse=True)))
        if len(figures) > 1:
            with attempt("the exploded picture"):
                pictures.append(_picture("exploded", "Exploded", exploded(design, figures, size)))
        for check, finding in _faults(report):
            with attempt(f"the picture of the {check} fault"):
                posed = studio.figures({**design.rest, **finding.pose})
                image, overlaps = clash_image(posed, finding.parts, _eye(figures), size)
                caption = finding.message.rstrip(".") + (". The overlap is yellow." if overlaps else ".")
                pictures.append(_picture("clash", caption, image, check))
        with attempt(f"{design.name}.glb"):
            model = glb(design, figures)
    notes += [f"{name} is left out of the pictures: {cause}" for name, cause in studio.left_out.items()]
    return Illustrations(tuple(pictures), model, tuple(notes))


def assembled(figures: Sequence[Figure], size: tuple[int, int], *, reverse: bool = False) -> Image.Image:
    eye = _eye(figures, reverse=reverse)
    return _image(figures, eye, size, (0, 1, 0) if eye == BELOW else (0, 0, 1))


def exploded(design: Design, figures: Sequence[Figure], size: tuple[int, int]) -> Image.Image:
    offsets = explode_offsets(design)
    apart = [figure.shifted(offsets[figure.path]) for figure in figures]
    if _eye(figures) == ABOVE:
        # A tall stack lies on its side, to fill a wide picture.
        return _image(apart, (1.0, 0.5, 0.8), size, (0, 1, 0))
    return _image(apart, BESIDE, size, (0, 0, 1))


def _image(figures: Sequence[Figure], eye: Direction, size: tuple[int, int], up: Direction) -> Image.Image:
    return Canvas(Camera.holding(figures, eye, size, up)).draw(figures).image()


def _eye(figures: Sequence[Figure], *, reverse: bool = False) -> Direction:
    size = np.ptp(extent(figures, np.eye(3)), axis=0)
    if is_flat(size):
        return BELOW if reverse else ABOVE
    return BACK if reverse else FRONT


def _faults(report: Report) -> list[tuple[str, Finding]]:
    """The first findings of the failed checks, taking from each check in turn."""
    found = [
        (rank, check.id, finding)
        for check in report.failures
        for rank, finding in enumerate(check.findings)
        if finding.parts
    ]
    return [(check, finding) for _, check, finding in sorted(found, key=lambda entry: entry[0])[:MOST_CLASHES]]


def _picture(kind: str, caption: str, image: Image.Image, check: str = "") -> Picture:
    return Picture(kind, caption, png(image), image.width, image.height, check)
