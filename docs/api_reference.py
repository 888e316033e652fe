"""Reads the public API from the source, without importing it, and writes it as one page."""

import ast
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "src"
TOP = "mechwright"
PUBLIC_PACKAGES = (
    "errors",
    "runtime",
    "standards",
    "mechanics",
    "model",
    "measure",
    "strength",
    "elements",
    "importers",
)

# A name goes under the topic with the longest prefix of its module.
TOPICS = {
    "Building, checking and exporting": ("api", "exporters", "model.report", "errors", "runtime"),
    "Parameters": ("model.parameters", "model.designations", "model.units"),
    "Outlines": (
        "mechanics.outline",
        "mechanics.common_outlines",
        "mechanics.plane",
        "elements.wires",
        "importers",
    ),
    "Solids": ("elements.shapes",),
    "Parts": ("model.part", "model.forms", "model.profile", "model.printed", "model.sheet", "elements.sheet"),
    "Designs, groups and rules": ("model",),
    "Places and motions": ("model.placement", "model.motion", "model.cycle"),
    "Connections": ("elements.connections", "model.connection"),
    "Machine elements": ("elements",),
    "Measuring": ("measure",),
    "Calculations": ("model.results",),
    "Strength": ("strength",),
    "Tables": ("standards",),
    "Formulas and mechanisms": ("mechanics",),
}

INTRODUCTION = """\
# API reference

<!-- written by make docs, from the docstrings -->

Public are the top-level names, which `import mechwright as mw` gives, and the names in the `__all__` of the modules on
this page. The built-in machines use nothing else. Lengths are mm, forces N, stresses MPa, masses kg and angles degrees,
unless a name's text says otherwise. `help(mw.prism)` gives the whole of a docstring.
"""


@dataclass(frozen=True)
class Entry:
    """A public name. It is imported from `module`, and defined by `node` in `home`."""

    module: str
    name: str
    home: str
    node: ast.stmt | ast.Module
    doc: str


def path_of(module: str) -> Path | None:
    stem = SOURCE.joinpath(*module.split("."))
    candidates = (stem / "__init__.pyi", stem / "__init__.py", stem.with_suffix(".py"))
    return next((path for path in candidates if path.exists()), None)


@cache
def tree_of(module: str) -> ast.Module:
    if not (path := path_of(module)):
        raise LookupError(f"there is no module {module}")
    return ast.parse(path.read_text(encoding="utf-8"))


def exported(module: str) -> list[str]:
    """The names in a module's `__all__`, or in its stub."""
    body, path = tree_of(module).body, path_of(module)
    if path and path.suffix == ".pyi":
        return [alias.name for node in body if isinstance(node, ast.ImportFrom) for alias in node.names]
    return next((ast.literal_eval(node.value) for node in body if "__all__" in _names_set(node)), [])


@cache
def entries() -> tuple[Entry, ...]:
    """The top-level names, then each public module's."""
    modules = [TOP]
    for path in sorted((SOURCE / TOP).rglob("*.py")):
        steps = path.relative_to(SOURCE).with_suffix("").parts
        is_stubbed = path.with_suffix(".pyi").exists()
        if steps[1] in PUBLIC_PACKAGES and (is_stubbed or "__all__" in path.read_text(encoding="utf-8")):
            modules.append(".".join(steps).removesuffix(".__init__"))
    return tuple(Entry(module, name, *_definition(module, name)) for module in modules for name in exported(module))


def page() -> str:
    lines = [INTRODUCTION]
    for topic in TOPICS:
        module = None
        for entry in sorted((entry for entry in entries() if _topic(entry) == topic), key=_order):
            if module is None:
                lines.append(f"## {topic}\n")
            if not _prefix(entry) and entry.module != module:
                lines.append(f"\nIn `{entry.module}`:\n")
            module = entry.module
            lines += _lines(entry)
        lines.append("")
    return "\n".join(lines).replace("\n\n\n", "\n\n").rstrip() + "\n"


def _names_set(node: ast.stmt) -> list[str]:
    targets = [node.target] if isinstance(node, ast.AnnAssign) else node.targets if isinstance(node, ast.Assign) else []
    return [name.id for target in targets for name in ast.walk(target) if isinstance(name, ast.Name)]


def _definition(module: str, name: str) -> tuple[str, ast.stmt | ast.Module, str]:
    """Follows imports to the module and the statement that define a name, and gives its docstring."""
    for node, following in reversed(list(pairwise([*tree_of(module).body, None]))):
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name == name:
            return module, node, ast.get_docstring(node) or ""
        if name in _names_set(node):
            has_text = isinstance(following, ast.Expr) and isinstance(following.value, ast.Constant)
            return module, node, following.value.value if has_text else ""
        for alias in node.names if isinstance(node, ast.ImportFrom) else ():
            if (alias.asname or alias.name) == name:
                origin = ".".join(filter(None, [module if node.level else "", node.module]))
                if origin != module:
                    return _definition(origin, alias.name)
    if path := path_of(f"{module}.{name}"):
        tree = ast.parse(path.with_suffix(".py").read_text(encoding="utf-8"))
        return f"{module}.{name}", tree, ast.get_docstring(tree) or ""
    raise LookupError(f"{module} does not define {name}")


def _topic(entry: Entry) -> str:
    home = entry.home.removeprefix(f"{TOP}.") + "."
    fitting = [(len(start), topic) for topic in TOPICS for start in TOPICS[topic] if home.startswith(f"{start}.")]
    return max(fitting)[1]


def _prefix(entry: Entry) -> str:
    """How the name is reached from `mw`, if it is."""
    package = entry.module.removeprefix(f"{TOP}.")
    return "mw." if entry.module == TOP else f"mw.{package}." if package in exported(TOP) else ""


def _order(entry: Entry) -> tuple[bool, str, str, int]:
    return not _prefix(entry), entry.module, entry.home, getattr(entry.node, "lineno", 0)


def _lines(entry: Entry) -> list[str]:
    """The entry, and under a top-level class its methods and documented properties."""
    lines = [_line(_prefix(entry) + entry.name + _signature(entry.node), entry.doc)]
    members = entry.node.body if isinstance(entry.node, ast.ClassDef) and _prefix(entry) else []
    for member in members:
        if isinstance(member, ast.FunctionDef) and not member.name.startswith("_"):
            is_property = any("property" in ast.unparse(decorator) for decorator in member.decorator_list)
            if (doc := ast.get_docstring(member) or "") or not is_property:
                lines.append("  " + _line(f".{member.name}{'' if is_property else _signature(member)}", doc))
    return lines


def _line(code: str, doc: str) -> str:
    summary = " ".join(doc.strip().split("\n\n")[0].split())
    return f"- `{code}`" + (f": {summary}" if summary else "")


def _signature(node: ast.stmt | ast.Module) -> str:
    """The arguments with their defaults, and without their types."""
    if isinstance(node, ast.FunctionDef):
        arguments = ast.parse(f"def _({ast.unparse(node.args)}): ...").body[0].args
        for argument in ast.walk(arguments):
            if isinstance(argument, ast.arg):
                argument.annotation = None
        text = ast.unparse(arguments)
        first, _, rest = text.partition(", ")
        return f"({rest.removeprefix('/, ') if first in ('self', 'cls') else text})"
    if not isinstance(node, ast.ClassDef):
        return ""
    for member in node.body:
        if isinstance(member, ast.FunctionDef) and member.name == "__init__":
            return _signature(member)
    fields = [_field(member) for member in node.body if isinstance(member, ast.AnnAssign)]
    shown = [field for field in fields if field]
    return f"({', '.join(shown)})" if shown else ""


def _field(member: ast.AnnAssign) -> str:
    name, value = ast.unparse(member.target), ast.unparse(member.value) if member.value else ""
    if ast.unparse(member.annotation) == "KW_ONLY":
        return "*"
    if name.startswith("_") or "ClassVar" in ast.unparse(member.annotation) or "init=False" in value:
        return ""
    return name if not value else f"{name}=…" if isinstance(member.value, ast.Call) else f"{name}={value}"
