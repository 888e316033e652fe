import json
import tomllib
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from jsonschema import Draft7Validator

from mechwright.cli.schema import schema_directive, schema_path, schema_text
from mechwright.errors import InputError
from mechwright.machines import registry
from mechwright.model.parameters import settings
from mechwright.recipe import read_recipe

ROOT = Path(__file__).resolve().parents[2]
SHIPPED = sorted([*ROOT.glob("assemblies/*.toml"), *ROOT.glob("parts/*.toml")])


def validator(kind=None):
    return Draft7Validator(json.loads(schema_text(kind)))


def nested(key, value):
    table, _, rest = key.partition(".")
    return {table: nested(rest, value) if rest else value}


@pytest.mark.parametrize("kind", [None, *registry.TARGETS])
def test_schema_is_valid_and_the_command_prints_it(cli, kind):
    status, out, _ = cli("schema", *filter(None, [kind]))
    assert (status, out) == (0, schema_text(kind))
    Draft7Validator.check_schema(json.loads(out))


def test_schema_of_an_unknown_design_is_refused(cli):
    status, _, err = cli("schema", "vice")
    assert status == 2
    assert "vise" in err


@pytest.mark.parametrize("file", SHIPPED, ids=lambda file: file.name)
def test_shipped_file_is_valid_and_names_its_schema(file):
    text = file.read_text(encoding="utf-8")
    values = tomllib.loads(text)
    validator().validate(values)
    validator(values["kind"]).validate(values)
    assert text.startswith(f"#:schema ../src/mechwright/schemas/{values['kind']}.json\n")


@pytest.mark.parametrize("kind", registry.TARGETS)
def test_every_parameter_takes_its_range_and_words_and_no_more(kind):
    schema = validator(kind)
    for setting in settings(registry.target(kind).defaults()):
        good = [json.loads(json.dumps(setting.value)), *setting.words, *(setting.limits or ())]
        bad = [[1], *([setting.limits[0] - 1, setting.limits[1] + 1, True] if setting.limits else [])]
        bad += [] if str in setting.kinds else ["nonsense"]
        for value, verdict in [*((value, True) for value in good), *((value, False) for value in bad)]:
            assert schema.is_valid({"kind": kind, **nested(setting.key, value)}) == verdict, (setting.key, value)


@pytest.mark.parametrize(
    "text",
    [
        "jaw_width = 200",
        'kind = "vice"',
        'kind = "vise"\njaw_widht = 200',
        'kind = "vise"\njaw_width = 9000',
        'kind = "vise"\nlevels = 2.5',
        'kind = "vise"\nbeat_rate = 18000',
        'kind = "vise"\n[screw]\njaw_width = 200',
        'kind = "vise"\n[pose]\nopening = "wide"',
    ],
)
def test_schema_and_program_refuse_the_same_mistakes(text, tmp_path):
    assert not validator().is_valid(tomllib.loads(text))
    (tmp_path / "bad.toml").write_text(text)
    with pytest.raises(InputError):
        read_recipe(tmp_path / "bad.toml", {})


def test_a_designation_needs_no_quotes():
    validator().validate({"kind": "vise", "screw": {"bearing": 51104}, "pose": {"opening": 40}})


def test_a_key_shows_its_unit_range_and_default():
    assert "60 to 500 mm. Default: 250." in validator("vise").schema["properties"]["jaw_width"]["description"]


def test_init_points_at_the_installed_schema(cli):
    cli("init", "vise", "--set", "jaw_width=200", "--pose", "opening=40")
    text = Path("vise.toml").read_text(encoding="utf-8")
    address = text.splitlines()[0].removeprefix("#:schema ")
    schema = json.loads(Path(url2pathname(urlparse(address).path)).read_text())
    assert schema["properties"]["kind"]["const"] == "vise"
    Draft7Validator(schema).validate(tomllib.loads(text))


def test_the_address_is_relative_in_a_checkout_and_absent_without_a_schema(pegboard):
    checkout = schema_path().parents[3]
    assert schema_directive("vise", checkout / "parts") == "#:schema ../src/mechwright/schemas/vise.json\n"
    assert schema_directive(pegboard, checkout) == ""
