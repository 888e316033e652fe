"""Lists, ranges and keys: what a sweep will build, and what it refuses before any work."""

import pytest

from mechwright.errors import InputError
from mechwright.jobs.workers.pool import Workers
from mechwright.sweep.inputs import named_files
from mechwright.sweep.packing import PackedFiles, PackedRecipe
from mechwright.sweep.plan import make_plan


def plan(*varied, target="vise", **fixed):
    return make_plan(str(target), fixed, [each.split("=", 1) for each in varied], Workers(in_process=True))


@pytest.mark.parametrize(
    ("typed", "key", "values"),
    [
        ("jaw_width=150:300:50", "jaw_width", "150|200|250|300"),
        ("Jaw-Width=150:299:50", "jaw_width", "150|200|250"),
        ("jaw_width=300:200:-50", "jaw_width", "300|250|200"),
        ("jaw_width=100, 150:200:50, 200.0, 20 cm,", "jaw_width", "100|150|200"),
        ("jaw_width=6in:7 in:1/2 in", "jaw_width", "152.4|165.1|177.8"),
        ('jaw_width=6",7"', "jaw_width", "152.4|177.8"),
        ("jaw_width=100:200:50 mm", "jaw_width", "100|150|200"),
        ("workpiece.offset=0:1in:0.5in", "workpiece.offset", "0|12.7|25.4"),
        ("workpiece.offset=-0.1:0.1:0.1", "workpiece.offset", "-0.1|0|0.1"),
        ("screw.friction=0.1:0.3:0.1", "screw.friction", "0.1|0.2|0.3"),
        ("screw.friction=0,05;0,1:0,2:0,1", "screw.friction", "0.05|0.1|0.2"),
        ("closing_speed=1:2:1/3", "closing_speed", "1|1.33333333333|1.66666666667|2"),
        ("screw.nut_length=auto,30:40:10", "screw.nut_length", "auto|30|40"),
        ("screw.thread=Tr18x2,'Tr16x1,5'", "screw.thread", "Tr18x2|Tr16x1,5"),
        ("screw.bearing=auto,51104", "screw.bearing", "auto|51104"),
        ("FOR=cnc,fdm", "for", "cnc|fdm"),
        ("scale=1:2,25 %", "scale", "0.5|0.25"),
        ("pose.opening=0:40:20", "pose.opening", "0|20|40"),
        ("workpiece.points=[[0,0],[9,0],[0,9]],[]", "workpiece.points", "[[0,0],[9,0],[0,9]]|[]"),
    ],
)
def test_values_as_typed(typed, key, values):
    (axis,) = plan(typed).axes
    assert (axis.key, "|".join(axis.values)) == (key, values)


@pytest.mark.parametrize(
    ("varied", "cause"),
    [
        (["jaw_widht=1,2"], "did you mean 'jaw_width'"),
        (["thread=Tr20x2"], "did you mean 'screw.thread'"),
        (["screw=1,2"], "screw is a table"),
        (["jaw_width=150:300"], "a range is start:stop:step"),
        (["jaw_width=150:300:0"], "is zero"),
        (["jaw_width=300:150:50"], "steps away from its stop"),
        (["jaw_width=6:8:1in"], "each their unit"),
        (["jaw_width=1kN,2kN"], "is a force, but a length"),
        (["jaw_width=100:1e999:1"], "finite number"),
        (["jaw_width=,"], "no values"),
        (["screw.friction=0,1:0,3:0,1"], "semicolons"),
        (["jaw_width=60:500:1e-9"], "more than 10,000 values"),
        (["jaw_width=60:500:1", "jaw_height=20:90:1"], "441 × 71 values give 31,311 combinations"),
        (["jaw_width=100", "JawWidth=200"], "varied twice"),
        (["clamp-force=1000,2000"], "both varied and set"),
        (["jaw_width=1,2"], "no combination can be built: jaw_width: 1 is outside"),
    ],
)
def test_refusals(varied, cause):
    with pytest.raises(InputError, match=cause):
        plan(*varied, ClampForce="5 kN")


def test_each_combination_has_its_recipe_over_the_file_and_the_fixed_values(tmp_path):
    (tmp_path / "mine.toml").write_text('kind = "vise"\njaw_width = 99\nlevels = 3\n')
    made = plan("screw.thread=Tr18x2,Tr20x2", "jaw_width=10,150", target=tmp_path / "mine.toml", jaw_height="40")
    assert [bool(variant.refusal) for variant in made.variants] == [True, False, True, False]
    sizes = [variant.recipe.parameters for variant in made.variants if variant.recipe]
    found = [(size.screw.thread, size.jaw_width, size.levels, size.jaw_height) for size in sizes]
    assert (made.name, found) == ("mine", [("Tr18x2", 150, 3, 40), ("Tr20x2", 150, 3, 40)])


def test_a_parcel_carries_each_workpiece_to_another_disk(tmp_path):
    names = [tmp_path / folder / "piece.dxf" for folder in ("a", "b")]
    for name in names:
        name.parent.mkdir()
        name.write_text(name.parent.name)
    variants = plan(f"workpiece={names[0]},{names[1]}").variants
    files, packed = PackedFiles.of(variants), [PackedRecipe.of(variant) for variant in variants]
    for name in names:
        name.unlink()
    files.unpack(tmp_path / "far")
    files = [each.under(tmp_path / "far").inputs for each in packed]
    assert [file.read_text() for (file,) in files] == ["a", "b"]


def test_the_files_that_a_python_design_names_are_found(tmp_path):
    (tmp_path / "data").mkdir()
    names = ["one.csv", "data/two.step", "data/three.json", "unnamed.txt"]
    for name in names:
        (tmp_path / name).touch()
    source = 'read("one.csv"); HERE / "data" / "two.step"; join(HERE, "data", "three.json"); "data"; "nul\\0"'
    (tmp_path / "design.py").write_text(source)
    assert set(named_files([tmp_path / "design.py"])) == {tmp_path / name for name in names[:3]}
