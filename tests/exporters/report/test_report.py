import csv
import json
from dataclasses import replace
from pathlib import Path

import pytest

from mechwright import InputError, read_report
from mechwright.exporters.report import report_json
from mechwright.exporters.report.bom import write_bom

# Stands for the reports that users have kept. Never regenerate it: a field added to format 1 needs a default.
FORMAT_1 = Path(__file__).parent / "data" / "report-format-1.json"


def holds(new, old):
    """Whether `new` has all that `old` has."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_format_1_stays_readable():
    report = read_report(FORMAT_1)
    assert (report.design, report.passed, report.joints["lift"].max) == ("pegboard", True, 4)
    assert report.parts[1].files == {"step": "parts/peg.step", "stl": "parts/peg.stl"}
    assert report.results["peg.shear"].inputs["A"].source == "measured"
    assert [check.id for check in report.warnings] == ["peg.wear"]


def test_format_1_keeps_every_field_when_written():
    assert holds(json.loads(report_json(read_report(FORMAT_1))), json.loads(FORMAT_1.read_bytes()))


def test_fields_from_a_later_version_are_ignored(tmp_path):
    fields = json.loads(FORMAT_1.read_bytes())
    fields["later"] = fields["parts"][0]["later"] = 1
    (tmp_path / "report.json").write_text(json.dumps(fields))
    assert read_report(tmp_path) == read_report(FORMAT_1)


def test_a_value_that_is_not_finite_is_written_as_null():
    report = read_report(FORMAT_1)
    report = replace(report, checks=(replace(report.checks[0], value=float("inf")),))
    assert json.loads(report_json(report))["checks"][0]["value"] is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [("{", "not valid JSON"), ("[]", "no format"), ('{"format": 2}', "has format 2"), ('{"format": 1}', "design")],
)
def test_a_bad_report_is_refused(tmp_path, text, cause):
    (tmp_path / "report.json").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_report(tmp_path)


def test_bom_has_a_line_for_each_part(tmp_path):
    report = read_report(FORMAT_1)
    peg = replace(report.parts[1], name="peg, Ø6", designation="ISO 2338", stock="Ø8 × 22", mass_kg=1.234e-6)
    write_bom(replace(report, parts=(report.parts[0], peg)), tmp_path / "bom.csv")
    _, line = csv.DictReader((tmp_path / "bom.csv").read_text(encoding="utf-8").splitlines())
    assert line == {
        "position": "2",
        "name": "peg, Ø6",
        "quantity": "2",
        "material": "S235",
        "designation": "ISO 2338",
        "stock": "Ø8 × 22",
        "mass_kg": "0.000001234",
        "total_mass_kg": "0.000002468",
        "process": "turned",
        "fits": "shank 6 h6",
    }
