"""A sheet of A3 paper, and its way into a PDF file. Lengths are mm from the lower left corner."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from mechwright.runtime.cache import cached

WIDTH = 420.0  # mm: A3, lying
HEIGHT = 297.0  # mm
TEXT = 3.0  # the type's size
ASCENT = 0.8  # of the size
DESCENT = 0.25  # of the size
ARROW_LENGTH = 2.5  # mm
ARROW_HALF_WIDTH = 0.4  # mm


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    grey: float = 0.0


# The line types of ISO 128-2. They are drawn in this order, so that an outline covers a hidden line behind it.
GHOST = Pen(0.13, grey=0.72)
HIDDEN = Pen(0.15, (1.6, 0.8), 0.3)
CENTRE = Pen(0.13, (5.0, 0.7, 0.5, 0.7))
THIN = Pen(0.13)
FINE = Pen(0.2)
OUTLINE = Pen(0.35)
PENS = (GHOST, HIDDEN, CENTRE, THIN, FINE, OUTLINE)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


@dataclass(frozen=True)
class Text:
    """`y` is the middle of the line, or `x` if it is `upright`. `align` is 0 for its start, 1 for its end."""

    words: str
    x: float
    y: float
    align: float = 0.0
    size: float = TEXT
    upright: bool = False
    bold: bool = False

    @property
    def box(self) -> Box:
        length, half = text_width(self.words, self.size, self.bold), (ASCENT + DESCENT) * self.size / 2
        start = (self.y if self.upright else self.x) - self.align * length
        if self.upright:
            return Box(self.x - half, start, self.x + half, start + length)
        return Box(start, self.y - half, start + length, self.y + half)


@dataclass
class Page:
    strokes: dict[Pen, list[np.ndarray]] = field(default_factory=lambda: {pen: [] for pen in PENS})
    fills: list[np.ndarray] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def line(self, *points: Any, pen: Pen = THIN) -> None:
        self.strokes[pen].append(np.array(points, float))

    def rectangle(self, box: Box, pen: Pen = THIN) -> None:
        self.line(box[:2], (box.right, box.bottom), box[2:], (box.left, box.top), box[:2], pen=pen)

    def circle(self, centre: Any, radius: float, pen: Pen = THIN, share: float = 1.0) -> None:
        self.strokes[pen].append(_arc(centre, radius, share))

    def dot(self, centre: Any, radius: float) -> None:
        self.fills.append(_arc(centre, radius, 1.0))

    def arrow(self, tip: Any, tail: Any) -> None:
        """Only its head."""
        back = np.subtract(tail, tip) / np.linalg.norm(np.subtract(tail, tip))
        base, side = tip + ARROW_LENGTH * back, ARROW_HALF_WIDTH * np.array([-back[1], back[0]])
        self.fills.append(np.array([tip, base + side, base - side]))


def _arc(centre: Any, radius: float, share: float) -> np.ndarray:
    angles = np.linspace(0, share * 2 * np.pi, 41) + np.pi / 2.4
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def figure(value: float, places: int = 3) -> str:
    """A size as a drawing gives it: without trailing zeros."""
    text = f"{round(float(value), places) + 0.0:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def text_width(words: str, size: float = TEXT, bold: bool = False) -> float:
    return float(pdfmetrics.stringWidth(words, _font(words, bold), size))


def wrapped(words: str, width: float, size: float = TEXT, bold: bool = False) -> list[str]:
    """Lines no wider than `width`. A word that is wider is broken."""
    lines, rest = [], " ".join(words.split())
    while len(rest) > 1 and text_width(rest, size, bold) > width:
        end = next(n for n in range(2, len(rest) + 1) if text_width(rest[:n], size, bold) > width) - 1
        end = space if (space := rest.rfind(" ", 0, end + 1)) > 0 else end
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, rest]


def _font(words: str, bold: bool) -> str:
    try:
        words.encode("cp1252")
    except UnicodeEncodeError:
        return _wide_font()
    return "Helvetica-Bold" if bold else "Helvetica"


@cached
def _wide_font() -> str:
    """PDF's own fonts know only Western letters. Matplotlib, which CadQuery needs, brings one that knows more."""
    package = find_spec("matplotlib")
    if not (package and package.origin):
        return "Helvetica"
    pdfmetrics.registerFont(TTFont("DejaVu", str(Path(package.origin).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf")))
    return "DejaVu"


def write_pdf(pages: Sequence[Page], title: str, path: Path) -> None:
    canvas = Canvas(str(path), pagesize=(WIDTH * mm, HEIGHT * mm), invariant=True, pageCompression=True)
    canvas.setTitle(title)
    canvas.setCreator("mechwright")
    for page in pages:
        canvas.scale(mm, mm)
        canvas.setLineJoin(1)
        for pen, lines in page.strokes.items():
            canvas.setLineWidth(pen.width)
            canvas.setLineCap(0 if pen.dashes else 1)
            canvas.setDash(list(pen.dashes))
            canvas.setStrokeGray(pen.grey)
            canvas.addLiteral(_paths(lines, "S"))
        canvas.addLiteral(_paths(page.fills, "f"))
        for text in page.texts:
            _write_text(canvas, text)
        canvas.showPage()
    canvas.save()


def _paths(lines: Iterable[np.ndarray], paint: str) -> str:
    """In PDF's operators: reportlab's path object takes seconds over the points of a thread."""
    return "\n".join(
        ("%.2f %.2f m " + "%.2f %.2f l " * (len(line) - 1) + paint) % tuple(line.ravel().tolist()) for line in lines
    )


def _write_text(canvas: Canvas, text: Text) -> None:
    """On a white ground, since ISO 129 lets no line cross a figure."""
    box = text.box
    canvas.saveState()
    canvas.setFillGray(1)
    canvas.rect(box.left, box.bottom, box.right - box.left, box.top - box.bottom, stroke=0, fill=1)
    canvas.setFillGray(0)
    canvas.translate(box.right if text.upright else box.left, box.bottom)
    canvas.rotate(90 if text.upright else 0)
    canvas.setFont(_font(text.words, text.bold), text.size)
    canvas.drawString(0, DESCENT * text.size * 0.8, text.words)
    canvas.restoreState()
