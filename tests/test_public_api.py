"""The public API is documented and lazy, and is all that the built-in machines use."""

import ast
import subprocess
import sys
from collections import Counter
from importlib import import_module

import pytest

import mechwright as mw
from docs.api_reference import SOURCE, TOP, entries, path_of

MACHINES = SOURCE / "mechwright/machines"
PUBLIC = {f"{module}.{entry.name}" for entry in entries() for module in (entry.module, entry.home)}


def names_used(text):
    """The full name of all that a machine's source takes from the rest of mechwright."""
    tree, known = ast.parse(text), {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            known |= {
                alias.asname or alias.name.split(".")[0]: alias.name if alias.asname else alias.name.split(".")[0]
                for alias in node.names
            }
        elif isinstance(node, ast.ImportFrom):
            known |= {
                alias.asname or alias.name: f"{'.' * node.level}{node.module}.{alias.name}" for alias in node.names
            }
    known = {name: full for name, full in known.items() if full.split(".")[0] in (TOP, "")}

    def full_name(node):
        if isinstance(node, ast.Attribute) and (owner := full_name(node.value)) and path_of(owner):
            return f"{owner}.{node.attr}"
        return known.get(node.id) if isinstance(node, ast.Name) else None

    used = {*known.values(), *filter(None, map(full_name, ast.walk(tree)))}
    return {name for name in used if not name.startswith(f"{TOP}.machines.") and (name in PUBLIC or not path_of(name))}


def test_the_machines_use_only_public_names():
    files = [path for path in MACHINES.rglob("*.py") if path != MACHINES / "registry.py"]
    used = {path.relative_to(MACHINES).as_posix(): names_used(path.read_text(encoding="utf-8")) for path in files}
    assert "mechwright.block" in set().union(*used.values())
    private = {file: sorted(names - PUBLIC) for file, names in used.items() if names - PUBLIC}
    assert private == {}, "add each name to __init__.pyi or to its module's __all__, and run: make docs"


@pytest.mark.parametrize(
    "text",
    [
        "from mechwright.elements.wires import flat_face",
        "def build():\n    from mechwright.elements.wires import flat_face as face",
        "from mechwright.elements import wires\nwires.flat_face([])",
        "import mechwright.elements.wires as wires\nwires.flat_face([])",
        "import mechwright as mw\nmw.elements.wires.flat_face([]).Area()",
    ],
)
def test_a_private_name_is_found_however_it_is_reached(text):
    assert names_used(text) - PUBLIC == {"mechwright.elements.wires.flat_face"}


def test_every_public_name_has_a_docstring():
    assert [f"{entry.home}.{entry.name}" for entry in entries() if not entry.doc] == []


def test_every_public_name_exists_and_is_listed_once():
    assert all(hasattr(import_module(entry.module), entry.name) for entry in entries())
    top = Counter(entry.name for entry in entries() if entry.module == TOP)
    assert sorted(top.elements()) == sorted(mw.__all__) == dir(mw) == sorted(top)


WITHOUT_KERNEL = """
import sys
sys.modules["cadquery"] = None
import mechwright as mw

mw.Parameters, mw.metric_thread("M8"), mw.material("C45"), mw.GRAVITY, mw.Worksheet, mw.cached
print(mw.Sheet(mw.rectangle((0, 4), (0, 5)), 1).area)
try:
    mw.block
except mw.SetupError as error:
    print(error)
"""


def test_parameters_tables_and_outlines_need_no_kernel_and_a_solid_says_that_it_does():
    run = subprocess.run([sys.executable, "-c", WITHOUT_KERNEL], capture_output=True, text=True, check=True)
    area, error = run.stdout.splitlines()
    assert float(area) == 20
    assert error.startswith("the CAD kernel cannot be loaded")
