"""Fills the page's template. Every text passes through the template's escaping, and none is marked as safe."""

from base64 import b64encode
from collections.abc import Sequence
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined

from mechwright.exporters.pictures import Picture
from mechwright.exporters.report.html import charts, notation
from mechwright.exporters.report.html.contents import Contents, usage
from mechwright.model.parameters import dotted, literal
from mechwright.model.report import Report
from mechwright.runtime.cache import cached


def report_html(report: Report, pictures: Sequence[Picture] = (), notes: Sequence[str] = ()) -> str:
    """The page. The same report and pictures give the same text."""
    template = _environment().get_template("page.html")
    return template.render(
        report=report,
        contents=Contents(report),
        pictures=pictures,
        notes=notes,
        parameters=dotted(report.parameters),
        version=version("mechwright"),
    )


@cached(shared=True)
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("mechwright.exporters.report.html"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "amount": notation.amount,
        "number": notation.number,
        "mass": notation.mass,
        "symbol": notation.symbol,
        "typeset": notation.typeset,
        "with_numbers": notation.with_numbers,
        "chart": charts.chart,
        "drawing": charts.drawing,
        "usage": usage,
        "sentence": lambda text: text[:1].upper() + text[1:] if text[:1].isascii() else text,
        "literal": literal,
        "base64": lambda data: b64encode(data).decode("ascii"),
    }
    return environment
