"""A Python file as a target: how it is run, what it may take, and what a slip in it is told."""

import json
import os
import pickle
import sys
from pathlib import Path

import pytest

import mechwright as mw
from mechwright.recipe import read_recipe
from mechwright.viewer import watching

PRELUDE = """\
from __future__ import annotations
import cadquery as cq, mechwright as mw, sys
def slab(length=10, **more):
    root = mw.Group("slab"); root.add(mw.Part("slab", mw.block((0, length), (0, 2), (0, 3)), "brass"))
    return mw.Design("slab", root, **more)
"""
FIRST = PRELUDE.count("\n") + 1
SIZES = """\
class Size(mw.Parameters):
    length: float = mw.number(10, "mm", "Length", 1, 50)
"""


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(code, name="mine.py", prelude=PRELUDE):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(prelude + code + "\n", encoding="utf-8")
        return path

    return write


def length(design):
    return round(mw.volume(design.part("slab").solid) / 6, 9)


@pytest.mark.parametrize(
    ("code", "key"),
    [
        (SIZES + "def design(size: Size): return slab(size.length)", "length"),
        (SIZES + "def design(size=Size(), /): return slab(size.length)", "Length"),
        (SIZES + "def design(size: Size | None = None) -> Unknown: return slab(size.length)", "length"),
        (SIZES + "def design(size: Size, more=0): return slab(size.length + more)", "size.length"),
        ("def design(length=10, metal=mw.material('brass')): return slab(length)", "length"),
        ("def design(*, L: float | None = None, **rest): return slab(L or 10)", "L"),
        ("def design(length: float = mw.number(10, 'mm', 'Length', 1, 50)): return slab(length)", "length"),
    ],
)
def test_parameters_come_from_the_arguments(write, code, key):
    file = write(code)
    assert (length(mw.build(file)), length(mw.build(file, **{key: "12.5"}))) == (10, 12.5)


def test_whole_numbers_switches_and_words_keep_their_kind(write):
    file = write("def design(count=2, hollow=False, metal='brass'): return slab(len(range(count)))")
    design = mw.build(file, count="3", hollow="true", metal="C45")
    assert (length(design), design.parameters.model_dump()) == (3, {"count": 3, "hollow": True, "metal": "C45"})


@pytest.mark.parametrize(
    ("code", "overrides", "cause"),
    [
        ("def design(): return slab()", {"length": 3}, "takes no parameters, so length cannot be set"),
        ("def design(length=10): return slab()", {"lenght": 3}, "did you mean 'length'"),
        ("def design(length=10): return slab()", {"length": "long"}, "length: "),
        (SIZES + "def design(size: Size): return slab()", {"length": "3 in"}, "outside 1 to 50 mm"),
        ("def design(scale=1): return slab()", {"scale": 2}, "rename the parameter"),
        ("def design(): return mw.build('sprocket', for_='fdm')", {"for_": "resin"}, "sets its own profile"),
    ],
)
def test_overrides_are_never_ignored(write, code, overrides, cause):
    with pytest.raises(mw.InputError, match=f"^mine.py: .*{cause}"):
        mw.build(write(code), **overrides)


def test_pose_profile_and_scale_apply(write):
    file = write("def design(): return slab(joints=[mw.Joint('lift', 0, 5, 0, 'mm')])")
    design = mw.build(file, pose={"lift": 2}, scale=2)
    assert (design.name, design.pose, length(design)) == ("mine", {"lift": 2}, 80)
    printed = mw.build(write("def design(profile): return slab(profile.hole(10))"), for_="fdm")
    assert (length(printed), printed.part("slab").material.name) == (10.2, "PLA")


def test_a_changed_built_in_design_keeps_its_parameters_and_profile(write):
    design = mw.build(write("def design(): return mw.build('sprocket', teeth=11, bore=25, for_='fdm')"))
    assert (design.name, design.parameters.teeth, design.profile.process) == ("mine", 11, "fdm")


RULE = "def design():\n    d = slab(); return mw.Design('d', d.root, "


@pytest.mark.parametrize(
    ("code", "line", "cause"),
    [
        ("def design(:", 0, "SyntaxError"),
        ("import nowhere", 0, "No module named 'nowhere'"),
        ("def design():\n    return 1 / 0", 1, "ZeroDivisionError: division by zero"),
        ("sys.exit(0)", 0, r"sys.exit\(0\)"),
        ("def design():\n    raise SystemExit", 1, r"sys.exit\(\)"),
        ("mw.build(__file__)", 0, "builds itself"),
        ("mw.Prat", 0, "did you mean 'Part'"),
        ("cq.Workplane().box(1, 1, 1).edges().fillet(5)", 0, "StdFail_NotDone"),
        (SIZES + "Size(length=99)", 2, "Size: length: 99 is outside 1 to 50 mm$"),
        ("mw.Part('p', mw.rod(1, 1), 'brasss')", 0, "the part 'p': unknown material.*'brass'"),
        ("mw.Part('p', mw.rod(1, 1), 'brass', 'whittled')", 0, "unknown process"),
        ("mw.Part('p', mw.rod(1, 1), 'brass', colour='shiny')", 0, "#rrggbb"),
        ("mw.Part('p', cq.Workplane().circle(1), 'brass')", 0, "holds no solid"),
        ("mw.Group('g').add(mw.rod(1, 1))", 0, "takes a Part"),
        ("mw.Group('g').add(mw.washer('M8'), (1, 2, 3))", 0, r"at\(x, y, z\)"),
        ("mw.Group('g').add(mw.washer('M8'), motion='angle')", 0, r"turn\(joint\)"),
        ("mw.Design('d', [mw.washer('M8')])", 0, "is a Group"),
        ("mw.Part('p', mw.rod(1, 1), 'brass', fits='H7')", 0, "must be a Fit"),
        ("mw.Joint('angle', 0, float('inf'), 0, 'deg')", 0, "must be finite"),
        ("mw.turn(mw.Joint('angle', 0, 1, 0, 'deg'))", 0, "by their names"),
        ("mw.turn('angle', 'z')", 0, "the axis of a turn"),
        ("mw.slide('lift', (0, 0, 0))", 0, "not all zero"),
        ("mw.Sweep('s', [mw.Joint('angle', 0, 1, 0, 'deg')])", 0, r"samples\(\)"),
        ("mw.Clearance('c', [], [], '1 mm')", 0, "a number of mm"),
        ("mw.Engagement('e', [], [], 1, [(0, 0, 1)])", 0, "must be a location"),
        ("def design(): return slab(parameters={'a': 1})", None, "is a dict"),
        ("def design(): return slab(joints=[mw.Joint('x', 0, 1, 0, 'mm', 1e-6)])", None, "1,000,000 steps"),
        ("def design(): mw.Group('g').adopt(r := slab().root); return mw.Design('d', r)", None, "another group"),
        ("def desing(): pass", None, r"no function design\(\).*desing"),
        ("design = slab()", None, "must be a function"),
        ("def design(): slab()", None, "returns nothing"),
        ("def design(): return cq.Assembly()", None, "Assembly, not a Design"),
        ("def design(length): pass", None, "'length' of design.* needs a default"),
        ("class S(mw.Parameters):\n    x: float\ndef design(s: S): pass", None, "there is none for x"),
        ("def design(): return slab(calculations=print)", None, r"calculations=\[...\]"),
        (RULE + "clearances=[mw.Clearance('c', d.part('slab'), d.root, 1)])", None, "given the Part 'slab'"),
        (RULE + "clearances=[mw.Clearance('c', mw.Group('x'), d.root, 1)])", None, "not in the design's tree"),
        (RULE + "clearances=[mw.Engagement('c', d.root, d.root, 1)])", None, "each must be of type Clearance"),
    ],
)
def test_a_slip_is_named_with_its_place(write, code, line, cause):
    place = "" if line is None else f", line {FIRST + line}"
    with pytest.raises(mw.InputError, match=f"^mine.py{place}: .*{cause}"):
        mw.build(write(code))


def test_a_file_that_cannot_run_is_refused_before_the_build(write):
    write("").write_text("def design(): pass", encoding="utf-16")
    Path("folder.py").mkdir()
    for name, cause in {"mine.py": "save it as UTF-8", "mien.py": "mean 'mine.py'", "folder.py": "cannot read"}.items():
        with pytest.raises(mw.InputError, match=cause):
            read_recipe(name, {})


def test_parts_take_what_a_cadquery_script_has_at_hand(write):
    import cadquery as cq

    part = mw.Part("nut", cq.Workplane().box(4, 4, 2).faces(">Z").hole(2), "brass", "bought", "steelblue")
    assert isinstance(part.solid, cq.Solid)
    assert (part.material, part.bought, part.colour) == (mw.material("brass"), True, "#4682b4")


def test_one_stands_for_a_list_of_one():
    fit, nudge = mw.Fit("bore", 2, "H7"), mw.at(x=1)
    assert mw.Part("nut", mw.rod(4, 2), "brass", fits=fit).fits == (fit,)
    assert mw.Engagement("held", mw.Group("a"), mw.Group("b"), 1, nudge).nudges == (nudge,)
    assert mw.Motion("lift", mw.at).joints == ("lift",)


def test_a_calculation_with_the_wrong_arguments_names_its_line(write):
    design = mw.build(write("def strength(sheet): pass\ndef design(): return slab(calculations=[strength])"))
    with pytest.raises(mw.InputError, match=f"^mine.py, line {FIRST}: TypeError: strength"):
        design.calculations[0](design, mw.Worksheet())


def test_rules_from_a_generator_are_kept(write):
    design = mw.build(write("def design(): return slab(sweeps=(mw.Sweep(name, ()) for name in 'ab'))"))
    assert [sweep.name for sweep in design.sweeps] == ["a", "b"]


@pytest.mark.parametrize(("slip", "cause"), [("1 / 0", "ZeroDivisionError"), ("sys.exit(0)", "it calls sys.exit")])
def test_a_slip_in_a_calculation_fails_its_check(cli, write, slip, cause):
    file = write(f"def strength(design, sheet): {slip}\ndef design(): return slab(calculations=[strength])")
    status, out, _ = cli("check", file, "--json")
    (failure,) = (check for check in json.loads(out)["checks"] if check["status"] == "fail")
    assert status == 1
    assert failure["message"].startswith(f"could not run: mine.py, line {FIRST}: {cause}")


@pytest.mark.parametrize(
    ("slip", "cause"),
    [("sheet.result('s', 'S', 3, 'N', 'F', F=3)", "the input F of s"), ("sheet.at_most(3, 5, '')", "bare number")],
)
def test_a_bare_number_on_the_worksheet_is_refused(write, slip, cause):
    design = mw.build(write(f"def design(): return slab(calculations=[lambda design, sheet: {slip}])"))
    with pytest.raises(mw.InputError, match=f"^mine.py, line {FIRST}: .*{cause}"):
        design.calculations[0](design, mw.Worksheet())


def test_a_slip_in_a_motion_names_its_line(write):
    code = """\
def design():
    root = slab().root
    root.add(mw.washer("M8"), motion=mw.Motion(("lift",), lambda lift: mw.at(z=1 / (lift - 1))))
    root.add(mw.washer("M6"), motion=mw.Motion(("lift",), lambda lift: lift))
    return mw.Design("d", root, joints=[mw.Joint("lift", 0, 2, 0, "mm")])"""
    design = mw.build(write(code))
    with pytest.raises(mw.InputError, match=f"line {FIRST + 2}: ZeroDivisionError"):
        design.location("washer-M8", lift=1)
    with pytest.raises(mw.InputError, match=f"line {FIRST + 3}: .*returns an int, not a cq.Location"):
        design.location("washer-M6")


def test_a_script_as_people_write_it(cli, write, tmp_path, snapshot):
    code = """\
import os
from dataclasses import dataclass
@dataclass
class Size:
    length: float = 7
print("loading"); os.chdir(os.path.dirname(__file__))
def design():
    print("building")
    return slab(Size().length, calculations=[lambda design, sheet: print("calculating")])
if __name__ == "__main__":
    sys.exit(3)"""
    file = write(code, "mes pièces/my slab v1.2.PY", "\ufeff" + PRELUDE)
    before = snapshot(tmp_path)
    status, out, err = cli("check", file, "--json")
    report = json.loads(out)
    assert (status, report["design"], report["parts"][0]["volume_mm3"]) == (0, "my slab v1.2", pytest.approx(42))
    assert all(word in err for word in ("loading", "building", "calculating"))
    assert (snapshot(tmp_path), Path.cwd()) == (before, tmp_path)


def test_list_shows_its_parameters(cli, write):
    status, out, _ = cli("list", write(SIZES + "def design(size: Size): return 1 / 0"))
    assert (status, "1 to 50" in out) == (0, True)


@pytest.mark.parametrize(
    "imports",
    [
        "from sizes import LENGTH",
        "import sizes; LENGTH = sizes.LENGTH",
        "from . import sizes; LENGTH = sizes.LENGTH",
        "import shop.stock; LENGTH = shop.stock.LENGTH",
        "from shop import stock; LENGTH = stock.LENGTH",
    ],
)
def test_modules_beside_it_are_inputs_and_are_read_afresh(write, imports):
    file, sizes = write(f"{imports}\ndef design(): return slab(LENGTH)"), write("LENGTH = 11", "sizes.py", "")
    write("from .more import LENGTH", "shop/stock.py", "")
    write("from sizes import LENGTH", "shop/more.py", "")
    write("", "unused.py")
    recipe, saved = pickle.loads(pickle.dumps(read_recipe(file, {}))), sizes.stat()
    assert {path.stem for path in recipe.inputs} == {"mine", "sizes", *(["stock", "more"] * ("shop" in imports))}
    assert length(recipe.build()) == 11
    write("LENGTH = 12", "sizes.py", "")
    os.utime(sizes, ns=(saved.st_atime_ns, saved.st_mtime_ns))
    assert length(recipe.build()) == 12


def test_designs_do_not_share_their_modules(write):
    code = "def late(design, sheet):\n    import numbers; sheet.append(numbers.N)\n"
    code += "def design(): return slab(calculations=[late])"
    search, seen = list(sys.path), []
    for number in (1, 2):
        write(f"N = {number}", f"{number}/numbers.py", "")
    for design in [mw.build(write(code, f"{number}/cadquery.py")) for number in (1, 2)]:
        design.calculations[0](design, seen)
    assert (seen, sys.path, hasattr(sys.modules["numbers"], "N")) == ([1, 2], search, False)


@pytest.mark.parametrize("slip", ["\nsize = 1 / 0", "\nsize = = 1"])
def test_a_slip_in_a_module_beside_it_names_both_files(write, slip):
    write(slip, "sizes.py", "")
    with pytest.raises(mw.InputError, match=rf"^sizes.py, line 2: .*\(reached from mine.py, line {FIRST}\)"):
        mw.build(write("import sizes"))


def test_watching_follows_the_imports(write, monkeypatch):
    monkeypatch.setattr(watching, "POLL_SECONDS", 0)
    watched = watching.WatchedFile(write("import sizes"))
    for name, code, counts in [
        ("sizes.py", "import more", True),
        ("unused.py", "", False),
        ("more.py", "x = (", True),
        ("more.py", "x = (", False),
        ("more.py", "x = 1", True),
    ]:
        write(code, name, "")
        assert watched.changed() == counts, name
        watched.take()


def test_watching_reads_a_design_file_again_only_while_an_input_is_missing(write, monkeypatch):
    monkeypatch.setattr(watching, "POLL_SECONDS", 0)
    file, reads = write('kind = "vise"', "mine.toml", ""), []

    def read():
        reads.append(file)
        return read_recipe(file, {"workpiece": "piece.dxf"})

    watched = watching.WatchedFile(file, read)
    assert not watched.changed()
    for text in ("drawn", "redrawn"):
        write(text, "piece.dxf", "")
        assert watched.changed()
        watched.take()
        reads.clear()
        assert (watched.changed(), reads) == (False, [])


@pytest.mark.parametrize(
    "text",
    [
        'kind = "mine.py"',
        'kind = "./mine.py"',
        'kind = "mine"',
        'kind = "mine:design"',
        'kind = "os:system"',
        'kind = "python"\nsource = "mine.py"',
        'kind = "vise"\nworkpiece = "mine.py"',
        'kind = "vise"\nworkpiece.file = "mine.py"',
        """kind = "sprocket"\nbore = "open('ran', 'w').write('') mm" """,
    ],
)
def test_a_design_file_runs_no_code(cli, write, monkeypatch, tmp_path, text):
    monkeypatch.syspath_prepend(tmp_path)
    file = write("open('ran', 'w').close()\ndef design(): return slab()")
    status, _, err = cli("check", write(text, "mine.toml", ""))
    recipe = read_recipe(file, {})
    assert (status, "unexpected" in err, Path("ran").exists()) == (2, False, False)
    recipe.build()
    assert Path("ran").exists()
