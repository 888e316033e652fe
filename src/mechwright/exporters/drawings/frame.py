"""The border, the title block, the tables beside the views, and the scale."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mechwright.exporters.drawings.paper import (
    CENTRE,
    FINE,
    HEIGHT,
    OUTLINE,
    WIDTH,
    Box,
    Page,
    Text,
    figure,
    text_width,
    wrapped,
)

BORDER = Box(20, 10, WIDTH - 10, HEIGHT - 10)  # ISO 5457
COLUMN = 120.0
BLOCK = Box(BORDER.right - COLUMN, BORDER.bottom, BORDER.right, BORDER.bottom + 44)
FIELD = Box(BORDER.left, BORDER.bottom, BLOCK.left, BORDER.top)
"""Where the views go."""
TABLE_TEXT = 2.7  # mm of paper
LEADING = 3.2  # mm of paper
PADDING = 1.0  # mm of paper
TABLE_GAP = 3.0  # mm of paper
CAPTION = 1.9
LARGEST_SCALE = 200.0


@dataclass(frozen=True)
class Table:
    title: str
    widths: Sequence[float]
    rows: Sequence[Sequence[str]]
    head: Sequence[str] = ()


def standard_scale(greatest: float) -> float:
    """The largest of ISO 5455's scales, 1, 2 or 5 times a power of ten, that is not over `greatest`."""
    greatest = min(greatest, LARGEST_SCALE) * (1 + 1e-9)
    decade = 10.0 ** math.floor(math.log10(greatest))
    return max(step * decade for step in (1, 2, 5) if step * decade <= greatest)


def scale_words(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def mass_words(kg: float) -> str:
    unit, factor = ("kg", 1.0) if kg >= 1 else ("g", 1e3) if kg >= 1e-3 else ("mg", 1e6)
    return f"{figure(float(f'{kg * factor:.3g}'), 6)} {unit}"


def add_tables(page: Page | None, tables: Sequence[Table]) -> list[Page]:
    """Fills the column over the title block. Gives the page, and those that the rest of the tables run on to."""
    pages = [page] if page else []
    columns = [(BLOCK.left, BLOCK.top + TABLE_GAP)] if page else []
    y = BORDER.top
    for table in tables:
        heading = [([table.title], [COLUMN]), *([(table.head, table.widths)] if table.head else [])]
        fresh = True
        for row in table.rows:
            needed = _height(row, table.widths) + fresh * sum(_height(*line) for line in heading)
            if not columns or y - needed < columns[0][1]:
                columns, y, fresh = columns[1:], BORDER.top, True
                if not columns:
                    pages.append(Page())
                    columns = [(BORDER.left + n * (BLOCK.left - BORDER.left) / 2, BORDER.bottom) for n in (0, 1)]
                    columns.append((BLOCK.left, BLOCK.top + TABLE_GAP))
            for cells, widths in heading if fresh else ():
                y = _add_row(pages[-1], columns[0][0], y, cells, widths, bold=True)
            y, fresh = _add_row(pages[-1], columns[0][0], y, row, table.widths), False
        y -= TABLE_GAP if table.rows else 0
    return pages


def _cells(cells: Sequence[str], widths: Sequence[float], bold: bool) -> list[list[str]]:
    return [wrapped(cell, width - 2 * PADDING, TABLE_TEXT, bold) for cell, width in zip(cells, widths, strict=True)]


def _height(cells: Sequence[str], widths: Sequence[float], bold: bool = False) -> float:
    return LEADING * max(map(len, _cells(cells, widths, bold))) + PADDING


def _add_row(
    page: Page, x: float, top: float, cells: Sequence[str], widths: Sequence[float], bold: bool = False
) -> float:
    bottom = top - _height(cells, widths, bold)
    for lines, width in zip(_cells(cells, widths, bold), widths, strict=True):
        page.rectangle(Box(x, bottom, x + width, top))
        for number, line in enumerate(filter(None, lines)):
            y = top - PADDING / 2 - (number + 0.5) * LEADING
            page.texts.append(Text(line, x + PADDING, y, size=TABLE_TEXT, bold=bold))
        x += width
    return bottom


def add_title_block(page: Page, rows: Sequence[Mapping[str, tuple[float, str]]]) -> None:
    """Each row gives its fields' widths and words by their captions. The last leaves room for the projection symbol."""
    page.rectangle(BORDER, OUTLINE)
    page.rectangle(BLOCK, OUTLINE)
    height = (BLOCK.top - BLOCK.bottom) / len(rows)
    for number, row in enumerate(rows):
        x, top = BLOCK.left, BLOCK.top - number * height
        for caption, (width, words) in row.items():
            page.rectangle(Box(x, top - height, x + width, top))
            page.texts.append(Text(caption, x + PADDING, top - 1.6, size=CAPTION))
            bold, words = x == BLOCK.left and not number, " ".join(words.split()) or "-"
            size = min(4.5 if bold else 3.2, (width - 2 * PADDING) / text_width(words, 1, bold))
            page.texts.append(Text(words, x + PADDING, top - height / 2 - 1.3, size=size, bold=bold))
            x += width
    _first_angle_symbol(page, BLOCK.right - 21, BLOCK.bottom + height / 2)


def _first_angle_symbol(page: Page, x: float, y: float) -> None:
    """ISO 5456-2: a cone, and beyond its large end the view of its small end."""
    small, large, length = 1.5, 3.0, 7.0
    corners = [(x, y - small), (x + length, y - large), (x + length, y + large), (x, y + small)]
    page.line(*corners, corners[0], pen=FINE)
    centre = x + length + 2 * large
    for radius in (small, large):
        page.circle((centre, y), radius, FINE)
    page.line((x - 1, y), (centre + large + 1, y), pen=CENTRE)
    page.line((centre, y - large - 1), (centre, y + large + 1))
