"""Which part a stack was building. A part has no name until its solid is done, so the name is read from the source."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

COMPUTED = "…"  # stands for a piece of a name that only the dead process knew


@dataclass(frozen=True)
class Frame:
    file: Path
    line: int
    function: str


def part_in_the_making(frames: Sequence[Frame]) -> tuple[Frame, str | None] | None:
    """The innermost of `frames` that makes parts, and the name of the one that its line leads to, if that is plain."""
    for index, frame in enumerate(frames):
        if (scope := _scope(frame)) and (calls := _part_calls(scope, frame.file)):
            call = _call_fed_by(frame.line, calls, scope)
            return frame, _text(_argument(call, 0, "name"), frames[index:]) if call else None
    return None


def _functions(file: Path) -> list[ast.FunctionDef]:
    try:
        return [node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.FunctionDef)]
    except (OSError, SyntaxError, ValueError):
        return []


def _scope(frame: Frame) -> ast.FunctionDef | None:
    around = [function for function in _functions(frame.file) if _holds(function, frame.line)]
    return around[-1] if around else None


def _part_calls(scope: ast.FunctionDef, file: Path) -> list[ast.Call]:
    """Each call of `Part`, or of a helper in the file that takes a `name` first and returns a part."""
    makers = {"Part"} | {
        function.name
        for function in _functions(file)
        if function.returns and _last_word(function.returns) == "Part" and _parameters(function)[:1] == ["name"]
    }
    calls = [node for node in ast.walk(scope) if isinstance(node, ast.Call) and _last_word(node.func) in makers]
    return sorted(calls, key=lambda call: call.lineno)


def _call_fed_by(line: int, calls: list[ast.Call], scope: ast.FunctionDef) -> ast.Call | None:
    """The call whose arguments hold the line, or else use what the line assigns, or else the only one, if returned."""
    fed: set[str] = set()
    for assignment in _assignments(scope):
        if _holds(assignment, line) or _variables(assignment.value) & fed:
            fed.update(*map(_variables, assignment.targets))
    ahead = [call for call in calls if call.lineno > line]
    found = [
        *(call for call in calls if _holds(call, line)),
        *(call for call in ahead if _variables(call) & fed),
        *(ahead if len(calls) == 1 and calls[0] in _returned_calls(scope) else ()),
    ]
    return found[0] if found else None


def _text(node: ast.expr | None, frames: Sequence[Frame]) -> str | None:
    """What an expression in the first frame stands for: a variable is followed to its value, or to the caller's."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    if isinstance(node, ast.JoinedStr):
        pieces = (piece.value if isinstance(piece, ast.FormattedValue) else piece for piece in node.values)
        text = "".join(_text(piece, frames) or COMPUTED for piece in pieces)
        return text if any(map(str.isalpha, text)) else None
    if not (isinstance(node, ast.Name) and (scope := _scope(frames[0]))):
        return None
    if given := [pair for each in _assignments(scope) for pair in _pairs(each) if node.id in _variables(pair[0])]:
        (target, value), *others = given
        earlier = value.lineno < node.lineno and not _holds(value, node.lineno)
        return _text(value, frames) if earlier and isinstance(target, ast.Name) and not others else None
    parameters = _parameters(scope)
    if node.id in parameters and frames[1:] and (caller := _scope(frames[1])):
        calls = [each for each in ast.walk(caller) if isinstance(each, ast.Call) and _holds(each, frames[1].line)]
        if len(calls := [call for call in calls if _last_word(call.func) == scope.name]) == 1:
            position = parameters.index(node.id) - (parameters[0] in ("self", "cls"))
            return _text(_argument(calls[0], position, node.id), frames[1:])
    return None


def _pairs(assignment: ast.Assign) -> list[tuple[ast.expr, ast.expr]]:
    """Each target with its value."""
    target, value = assignment.targets[0], assignment.value
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple) and len(target.elts) == len(value.elts):
        return list(zip(target.elts, value.elts, strict=True))
    return [(each, value) for each in assignment.targets]


def _parameters(function: ast.FunctionDef) -> list[str]:
    return [parameter.arg for parameter in (*function.args.posonlyargs, *function.args.args)]


def _argument(call: ast.Call, position: int, name: str) -> ast.expr | None:
    given = [*(keyword.value for keyword in call.keywords if keyword.arg == name), *call.args[position : position + 1]]
    return given[0] if given else None


def _assignments(scope: ast.FunctionDef) -> list[ast.Assign]:
    return sorted((node for node in ast.walk(scope) if isinstance(node, ast.Assign)), key=lambda node: node.lineno)


def _returned_calls(scope: ast.FunctionDef) -> list[ast.Call]:
    return [node.value for node in ast.walk(scope) if isinstance(node, ast.Return) and isinstance(node.value, ast.Call)]


def _last_word(node: ast.expr) -> str:
    return ast.unparse(node).strip("'").rpartition(".")[2]


def _variables(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def _holds(node: ast.stmt | ast.expr, line: int) -> bool:
    return node.lineno <= line <= (node.end_lineno or node.lineno)
