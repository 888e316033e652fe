"""Design files and options as people write them give the recipe that clean ones give."""

import json
import tomllib
import unicodedata
from dataclasses import replace
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

import mechwright as mw
from mechwright.cli.schema import schema_text
from mechwright.errors import InputError
from mechwright.machines import registry
from mechwright.model.parameters import Parameters, file, number, settings
from mechwright.model.profile import profile_settings
from mechwright.recipe import read_recipe
from mechwright.standards.fits import play

CLEAN = """# Größe: für 5 € – détail
kind = "vise"
jaw_width = 203.2
for = "fdm"
[screw]
thread = "Tr24x2"
[profile]
hole_allowance = 0.18
[pose]
opening = 40
"""


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(content, name="design.toml", **overrides):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_recipe(name, overrides)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250", "gb18030"]
)
def test_encodings(encoding, line_end):
    assert read(CLEAN.replace("\n", line_end).encode(encoding)) == read(CLEAN)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ('kind = "vise"', 'Kind = "Vise"'),
        ("# Größe", "```toml\n# Größe"),
        ("= 40\n", "= 40\n```"),
        ('"vise"', "“vise”"),
        ('"vise"', "„vise“ # so"),
        ('"vise"', "‘vise’"),
        ("jaw_width = 203.2", 'Jaw-Width\xa0=\xa0"8 in"'),
        ("jaw_width = 203.2", "jawWidth = 203.2\nJAW_WIDTH = 203.2"),
        ("203.2", "'8\"'"),
        ("203.2", "“8””"),
        ('for = "fdm"', 'FOR = "FDM"'),
        ("[screw]\nthread", "[Screw]\nThread"),
        ("Tr24x2", "TR 24 × 2"),
        ("Tr24x2", "tr24X2"),
        ("[profile]\nhole_allowance = 0.18", '[PROFILE]\nhole-allowance = "180 µm"\nmaterial = "pla"'),
        ("= 0.18", '= "0,18 mm"\nbed = "22 x 22 x 25 cm"'),
        ("= 0.18", '= 0.18\nbed = ["22 cm", 220, "0,25 m"]'),
        ("[pose]\nopening = 40", '[Pose]\nopening = "40,0"'),
    ],
)
def test_spellings(clean, typed, encoding):
    assert clean in CLEAN
    assert read(CLEAN.replace(clean, typed).encode(encoding)) == read(CLEAN)


def test_an_override_wins_in_any_spelling():
    recipe = read(CLEAN, **{"JAW-WIDTH": "25 cm", "For": "resin", "POSE.Opening": "1 in"})
    assert (recipe.parameters.jaw_width, recipe.profile.process, recipe.pose) == (250, "resin", {"Opening": "1 in"})


@pytest.mark.parametrize(
    ("clean", "typed", "cause"),
    [
        ("203.2", "203.2\nJaw-Width = 200", "jaw_width = 203.2 and Jaw-Width = 200 set the same key"),
        ('"vise"', '"vise"\nKIND = "watch"', "set the same key"),
        ("203.2", "203.2\njaw_width = 200", "line 4.*given twice"),
        ("203.2", '"1,650"', "jaw_width: .*ambiguous"),
        ("203.2", '"8 kg"', "jaw_width: .*is a mass"),
        ("203.2", '"2 m"', 'jaw_width: "2 m", or 2000 mm, is outside 60 to 500 mm'),
        ("203.2", "8 in", 'line 3.*jaw_width = "8 in"'),
        ("203.2", "203,2", 'jaw_width = "203,2"'),
        ("203.2", "[" * 5000, "nested too deeply"),
        ("jaw_width", "jaw width", "write the key as jaw_width"),
        ('"Tr24x2"', "Tr24x2", 'thread = "Tr24x2"'),
        ("= 0.18", '= 0.18\nbed = "1,650"', "profile.bed: .*ambiguous"),
        ("= 40", '= "1,650"', "pose opening: .*ambiguous"),
    ],
    ids=lambda value: value[:30],
)
def test_refusal_names_the_cause(clean, typed, cause):
    with pytest.raises(InputError, match=f"design.toml.*{cause}"):
        read(CLEAN.replace(clean, typed))


def test_an_option_from_a_terminal_in_another_encoding():
    with pytest.raises(InputError, match=r'jaw_width: "8 \?m" is not UTF-8'):
        read_recipe("vise", {"jaw_width": b"8 \xb5m".decode(errors="surrogateescape")})


def test_damaged_and_oversize_files():
    with pytest.raises(InputError, match="cut off or damaged"):
        read(CLEAN.encode("utf-16")[:-1])
    with pytest.raises(InputError, match="limit for a design file"):
        read(CLEAN + "#" * 1_000_000)


@pytest.mark.parametrize("kind", registry.TARGETS)
def test_every_word_and_designation_in_any_case_and_spacing(kind):
    clean = read_recipe(kind, {})
    words = [
        each for each in (*settings(clean.parameters), *profile_settings(clean.profile)) if type(each.value) is str
    ]
    assert read_recipe(kind, {each.key: f" {each.value.swapcase()} " for each in words}) == clean


@pytest.mark.parametrize(
    ("kind", "key", "typed", "stored"),
    [
        ("lead-screw", "thread", "tr 20 X 4 (p 2) - lh", "Tr20x4(P2) LH"),
        ("lead-screw", "material", "st60", "St 60"),
        ("compression-spring", "material", "c 45", "C45"),
        ("sprocket", "chain", "8 b–1", "08B"),
        ("vise", "screw.bearing", "511 04", "51104"),
        ("vise", "drive.reducer", "r 63", "R63"),
        ("vise", "screw.thread", "Tr 24 \u0445 2 mm\u200b", "Tr24x2"),
        ("chair", "base.castor", "tw-60", "TW60"),
        ("chair", "tension.thread", "TR 16 × 2", "Tr16x2"),
        ("wrapper", "screw.thread", "TR 40*7", "Tr40x7"),
        ("wrapper", "drive.gear_motor", "1,1 KW - 86", "1.1kW-86"),
        ("wrapper", "lift.gear_motor", "0.55 kw 474", "0.55kW-474"),
    ],
)
def test_designation_is_stored_as_its_table_spells_it(kind, key, typed, stored):
    assert {each.key: each.value for each in settings(read_recipe(kind, {key: typed}).parameters)}[key] == stored


@pytest.mark.parametrize("fit", ["H7 / k6", "h7/k6", "H7/K6", "H7k6", "H 7-k 6"])
def test_fit_in_any_case_and_spacing(fit):
    assert play(26, fit) == (19, -15)


def test_pose_takes_the_unit_of_its_joint(pegboard):
    assert mw.build(pegboard, Pose={"LIFT": "1/8 in"}).pose["lift"] == 3.175
    with pytest.raises(InputError, match=r"pose lift: .*is an angle, but a length"):
        mw.build(pegboard, pose={"lift": "2°"})
    with pytest.raises(InputError, match="set the same key"):
        mw.build(pegboard, pose={"lift": 1, "Lift": 2})


def test_a_built_design_is_posed_as_typed(pegboard):
    design = mw.build(pegboard)
    assert design.posed(Lift="0,125 in").pose["lift"] == 3.175
    with pytest.raises(InputError, match=r"pose lift: .*ambiguous"):
        design.assembly(lift="1,650")


def test_the_schema_takes_units():
    text = 'kind = "vise"\njaw_width = "8 in"\n[screw]\nnut_length = "2,5 cm"\n[pose]\nopening = "½ in"'
    Draft7Validator(json.loads(schema_text("vise"))).validate(tomllib.loads(text))
    for corners in ('[[0, 0], ["2 in", 0], [0, 40]]', '"0 0; 60 0; 0 90"'):
        piece = tomllib.loads(f"{text}\n[workpiece]\npoints = {corners}")
        Draft7Validator(json.loads(schema_text("vise"))).validate(piece)
    assert read(text).parameters.screw.nut_length == 25


class Blank(Parameters):
    drawing: str = file("the outline", suffixes=(".dxf",))
    angle: float = number(0, "deg", "turn", -180, 180)

    @classmethod
    def shorthand(cls, value):
        return {"drawing": value}


class Jig(Parameters):
    blank: Blank = Blank()


@pytest.fixture
def jig(monkeypatch):
    """Reads a design file in a folder of its own, after making a drawing there."""
    entry = replace(registry.target("sprocket"))
    object.__setattr__(entry, "defaults", Jig)
    monkeypatch.setitem(registry.TARGETS, "jig", entry)

    def run(line, drawing, encoding="utf-8", **overrides):
        (path := Path("mes étaux", drawing)).parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        return read(f'kind = "jig"\n{line}'.encode(encoding), "mes étaux/jig.toml", **overrides).inputs

    return run


@pytest.mark.parametrize(
    ("line", "drawing", "encoding"),
    [
        ('blank = "pièce 1.dxf"', "pièce 1.dxf", "utf-8"),
        ('Blank.Drawing = "pièce.dxf"', unicodedata.normalize("NFD", "pièce.dxf"), "utf-8"),
        ('blank = "pièce.dxf"', "pièce.dxf", "cp1252"),
        ('blank = "деталь.dxf"', "деталь.dxf", "cp1251"),
        ('blank = "部品.dxf"', "部品.dxf", "cp932"),
        ('blank = "Parts/A.DXF"', "parts/a.dxf", "utf-8"),
        (r"blank = 'parts\a.dxf'", "parts/a.dxf", "utf-8"),
        (r'blank = "parts\\a.dxf"', "parts/a.dxf", "utf-8"),
        (r'blank = "parts\User\a.dxf"', "parts/User/a.dxf", "utf-8"),
        (r'blank = "parts\new\tab.dxf"', "parts/new/tab.dxf", "utf-8"),
        ('blank = "~/mes étaux/a.dxf"', "a.dxf", "utf-8"),
    ],
)
def test_a_path_starts_from_its_design_file(jig, monkeypatch, line, drawing, encoding):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(Path.cwd()))
    design, found = jig(line, drawing, encoding)
    assert design.samefile("mes étaux/jig.toml") and found.samefile(Path("mes étaux", drawing))


def test_an_overriding_path_starts_from_the_current_folder(jig):
    Path("a.dxf").touch()
    assert jig('blank = "gone.dxf"', "a.dxf", blank="a.dxf")[1:] == (Path("a.dxf").absolute(),)
    assert jig('blank = "a.dxf"', "a.dxf", blank="None")[1:] == ()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('blank = "plat.dxf"', "blank: there is no file .*plat.dxf; did you mean 'plate.dxf'"),
        ('blank = "x.dxf"', "starts from that file's folder"),
        ('blank = "jig.toml"', "must be a file that ends in .dxf"),
        ("blank = 3", "must be a file's path"),
        (r'blank = "C:\Users\me\a.dxf"', "Windows drive|there is no file C"),
        ('blank = "pièce.dxf"', "reads differently in each code page"),
    ],
)
def test_a_bad_path_is_refused(jig, line, cause):
    Path("x.dxf").touch()
    with pytest.raises(InputError, match=cause):
        jig(line, "plate.dxf", "cp1252")
