import ast
import shutil
import sys
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

import mechwright
from mechwright.jobs.cache import key
from mechwright.jobs.cache.key import cacheable, code_is_as_loaded, code_key, last_change, recipe_key
from mechwright.machines import registry
from mechwright.recipe import read_recipe

ASSEMBLIES = Path(__file__).parents[3] / "assemblies"
STEP = "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n{}\nENDSEC;\nEND-ISO-10303-21;\n"


def key_of(target, **overrides):
    return recipe_key(read_recipe(target, overrides))


def test_each_setting_has_its_own_key():
    changes = [
        {},
        {"jaw_width": 200},
        {"jaw_width": 200.0000001},
        {"screw.thread": "Tr24x2"},
        {"pose.opening": 40},
        {"pose.opening": "40 in"},
        {"for": "fdm"},
        {"for": "fdm", "profile.clearance": 0.25},
        {"scale": 2},
    ]
    assert len({key_of("vise", **change) for change in changes}) == len(changes)


def test_a_design_file_counts_for_its_name_and_values_alone(tmp_path):
    for name in ("vise.toml", "mine.toml"):
        (tmp_path / name).write_text('kind = "vise"  # a comment\njaw_width = "20 cm"')
    assert key_of(tmp_path / "vise.toml") == key_of("vise", jaw_width=200) != key_of(tmp_path / "mine.toml")


def test_the_content_of_an_input_file_counts(tmp_path):
    for name in ("vise-workpiece.toml", "pear.dxf"):
        shutil.copy(ASSEMBLIES / name, tmp_path)
    recipe, outline = read_recipe(tmp_path / "vise-workpiece.toml", {}), tmp_path / "pear.dxf"
    before, saved, text = recipe_key(recipe), last_change(recipe), outline.read_bytes()
    outline.write_bytes(text.replace(b"1", b"2"))
    assert recipe_key(recipe) != before
    outline.write_bytes(text)
    assert recipe_key(recipe) == before
    assert last_change(recipe) != saved


def test_the_files_that_a_step_file_links_to_count(tmp_path):
    (assembly := tmp_path / "box.step").write_text(STEP.format("#1=DOCUMENT_FILE('lid.step','',$,#2,'',$);"))
    keys = {key_of(assembly), key_of(assembly, material="brass")}
    for content in ("#1=A();", "#1=B();"):
        (tmp_path / "lid.step").write_text(STEP.format(content))
        keys.add(key_of(assembly))
    assembly.write_text(assembly.read_text().replace("#2", "#3"))
    assert len(keys | {key_of(assembly)}) == 5


@pytest.mark.parametrize("file", ["builder.py", "data/table.csv", "new.py"])
def test_sources_and_data_count(code, file):
    before = key_of("sprocket")
    assert code_is_as_loaded()
    (code / file).unlink(missing_ok=True)
    (code / file).write_text("width = 2")
    assert key_of("sprocket") != before
    assert not code_is_as_loaded()


def test_bytecode_and_the_place_of_the_code_do_not_count(code, tmp_path, monkeypatch):
    before = code_key()
    monkeypatch.setattr(key, "PACKAGE", moved := shutil.copytree(code, tmp_path / "moved"))
    (moved / "__pycache__").mkdir()
    (moved / "__pycache__/builder.pyc").write_text("compiled")
    assert code_key() == before


@pytest.mark.parametrize("library", ["cadquery-ocp", "cadquery", "manifold3d"])
def test_versions_count(monkeypatch, library):
    before, versions = key_of("sprocket"), key.versions()
    assert versions[library][0].isdigit()
    monkeypatch.setattr(key, "versions", lambda: versions | {library: "99"})
    assert key_of("sprocket") != before


@pytest.mark.ranges
def test_every_library_that_shapes_a_result_is_in_the_key():
    package, imported = Path(mechwright.__file__).parent, set()
    for file in package.rglob("*.py"):
        if file.relative_to(package).parts[0] not in ("cli", "sweep", "jobs", "viewer"):
            for node in ast.walk(ast.parse(file.read_bytes())):
                if isinstance(node, ast.Import | ast.ImportFrom):
                    names = [node.module] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]
                    imported.update(name.partition(".")[0] for name in names)
    providers = packages_distributions()
    for name in imported - {*sys.stdlib_module_names, "mechwright", "cachetools", "filelock"}:
        assert {each.lower().replace("_", "-") for each in providers.get(name, [name])} & {*key.LIBRARIES}, name


def test_only_our_own_builders_are_cacheable(tmp_path, pegboard):
    (tmp_path / "mine.py").write_text("def design(width=1): ...")
    (tmp_path / "box.step").write_text(STEP.format(""))
    assert all(cacheable(read_recipe(name, {})) == (name != pegboard) for name in registry.TARGETS)
    assert cacheable(read_recipe(tmp_path / "box.step", {}))
    assert not cacheable(read_recipe(tmp_path / "mine.py", {}))
    assert key_of(tmp_path / "mine.py") != key_of(tmp_path / "mine.py", width=2)
