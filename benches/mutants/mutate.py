"""Every program that is one mechanical slip away from a Python source."""

from __future__ import annotations

import ast
import copy
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

OPERATORS: dict[type[ast.AST], list[type[ast.AST]]] = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
}

# A string becomes the one before it in its family. Other strings are keys or messages.
FAMILIES = [
    ["num", "S", "lam", "app", "pair", "let", "rec", "iter", "min", "var"],
    ["value", "out_of_fuel", "stuck", "typed", "ill_typed"],
    ["Nat", "*", "-o", "variable"],
    ["cbv", "cbn"],
    ["deep", "whnf"],
]


@dataclass(frozen=True)
class Mutant:
    name: str  # has no line number, so that it outlasts edits elsewhere
    line: int
    source: str


def mutants(source: str) -> list[Mutant]:
    """The distinct mutants, in the order of the source."""
    tree = ast.parse(source)
    sources, names, found = {ast.unparse(tree)}, Counter[str](), []
    for scope, variables, parent, field, index in places(tree, "module", []):
        node = getattr(parent, field) if index is None else getattr(parent, field)[index]
        for new in slips(node, variables, is_condition=field == "test"):
            put(parent, field, index, new)
            text = ast.unparse(tree)
            put(parent, field, index, node)
            if text not in sources:
                sources.add(text)
                name = f"{scope}: {brief(node)} => {brief(new)}"
                names[name] += 1
                suffix = f" #{names[name]}" if names[name] > 1 else ""
                found.append(Mutant(name + suffix, node.lineno, text))
    return found


def places(
    parent: ast.AST, scope: str, variables: list[str]
) -> Iterator[tuple[str, list[str], ast.AST, str, int | None]]:
    """Where each statement and expression stands, with the variables bound before it."""
    if isinstance(parent, ast.FunctionDef):
        scope, variables = parent.name, [argument.arg for argument in parent.args.args]
    for field, value in ast.iter_fields(parent):
        if field in ("annotation", "returns") or isinstance(parent, ast.JoinedStr):
            continue
        children = enumerate(value) if isinstance(value, list) else [(None, value)]
        for index, child in children:
            if not isinstance(child, ast.AST) or is_docstring(child):
                continue
            if isinstance(child, (ast.stmt, ast.expr)):
                yield scope, variables, parent, field, index
            yield from places(child, scope, variables)
            if isinstance(child, ast.Assign):
                names = [n for n in ast.walk(child.targets[0]) if isinstance(n, ast.Name)]
                variables = variables + [n.id for n in names if n.id not in variables]


def slips(node: ast.AST, variables: list[str], is_condition: bool) -> Iterator[ast.AST]:
    if is_condition:
        yield from (ast.Constant(True), ast.Constant(False))
    if isinstance(node, (ast.Assign, ast.AugAssign, ast.Expr, ast.Raise, ast.For)):
        yield ast.Pass()
    if isinstance(node, (ast.BinOp, ast.BoolOp, ast.AugAssign)):
        yield from (changed(node, op=op()) for op in OPERATORS.get(type(node.op), []))
    if isinstance(node, ast.Compare):
        yield from (changed(node, ops=[op()]) for op in OPERATORS.get(type(node.ops[0]), []))
    if isinstance(node, ast.UnaryOp):
        yield node.operand
    if isinstance(node, ast.BoolOp):
        for left_out in node.values:
            yield changed(node, values=[value for value in node.values if value is not left_out])
    if isinstance(node, ast.Constant):
        yield from map(ast.Constant, other_constants(node.value))
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        operands = [name for name in variables if name != "self"]
        if node.id in operands:
            yield ast.Name(operands[operands.index(node.id) - 1], ast.Load())
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
        method = node.func
        if method.attr in ("find", "whnf", "deep"):  # these give a value of the kind that they take
            yield node.args[0] if node.args else method.value
    if isinstance(node, ast.Call) and len(node.args) > 2:
        yield changed(node, args=[*node.args[:-2], node.args[-1], node.args[-2]])
    if isinstance(node, (ast.List, ast.Tuple)) and len(node.elts) > 1:
        yield changed(node, elts=[*node.elts[:-2], node.elts[-1], node.elts[-2]])


def other_constants(value: object) -> list[int | str]:
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + 1, *([value - 1] if 0 < value < 3 else [])]
    return [family[family.index(str(value)) - 1] for family in FAMILIES if value in family]


def changed(node: ast.AST, **fields: object) -> ast.AST:
    new = copy.copy(node)
    for field, value in fields.items():
        setattr(new, field, value)
    return new


def put(parent: ast.AST, field: str, index: int | None, node: ast.AST) -> None:
    if index is None:
        setattr(parent, field, node)
    else:
        getattr(parent, field)[index] = node


def is_docstring(node: ast.AST) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def brief(node: ast.AST) -> str:
    return ast.unparse(node).splitlines()[0]
