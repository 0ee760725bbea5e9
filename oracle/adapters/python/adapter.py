"""Evaluation and typing for the three linear calculi, behind oracle/protocol.md."""

from __future__ import annotations

import json
import sys
import threading
from collections.abc import Iterator
from typing import Any

# For each construct, how many variables it binds in each of its subterms.
BINDS = {"S": [0], "lam": [1], "app": [0, 0], "pair": [0, 0], "let": [0, 2]}
BINDS |= {"rec": [0, 0, 0, 0], "iter": [0, 0, 0], "min": [0, 0, 0]}


class Halt(Exception):
    """Ends a request early, with a status."""


class Term:
    def __init__(self, tag: str, *parts: Term, n: int = 0) -> None:
        self.tag, self.parts, self.n = tag, parts, n  # n is a numeral or a de Bruijn index
        self.scopes = list(zip(parts, BINDS.get(tag, [])))
        inner = max((part.reach - k for part, k in self.scopes), default=0)
        self.reach: int = n + 1 if tag == "var" else inner  # how many outer binders it needs


def read(tokens: Iterator[Any]) -> Term:
    tag = next(tokens)
    if tag in ("var", "num"):
        return Term(tag, n=next(tokens))
    return Term(tag, *[read(tokens) for _ in BINDS[tag]])


def write(t: Term, tokens: list[object]) -> list[object]:
    if len(tokens) > 1_000_000:  # subterms are shared, so a value can be exponentially long
        raise Halt("too_large")
    tokens += [t.tag] if t.parts else [t.tag, t.n]
    for part in t.parts:
        write(part, tokens)
    return tokens


def substitute(t: Term, v: Term, index: int) -> Term:
    """Puts the closed v in place of t's outermost variable, so no index needs shifting."""
    if t.reach <= index:
        return t
    if t.tag == "var":
        return v
    return Term(t.tag, *[substitute(part, v, index + k) for part, k in t.scopes])


class Evaluation:
    """The rules of spec/evaluation.md."""

    def __init__(self, by_value: bool, fuel: int) -> None:
        self.by_value, self.fuel, self.steps = by_value, fuel, 0

    def whnf(self, t: Term, *accepted: str) -> Term:
        while t.tag not in ("num", "S", "pair", "lam"):
            t = self.contract(t.tag, *t.parts)
            if self.steps == self.fuel:
                raise Halt("out_of_fuel")
            self.steps += 1
        if accepted and t.tag not in accepted:
            raise Halt("stuck")
        return t

    def contract(self, tag: str, t: Term, u: Term, *rest: Term) -> Term:
        """Evaluates all premises of a rule but the last, and gives the term of the last."""
        if tag == "app":
            (body,) = self.whnf(t, "lam").parts
            return substitute(body, self.whnf(u) if self.by_value else u, 0)
        if tag == "let":
            x, y = [self.whnf(c) if self.by_value else c for c in self.whnf(t, "pair").parts]
            return substitute(substitute(u, x, 1), y, 0)
        if tag == "rec":
            t, second = self.whnf(t, "pair").parts
        t = self.whnf(t, "num", "S")
        if t.tag == "num" and t.n == 0:
            return u
        t = t.parts[0] if t.tag == "S" else Term("num", n=t.n - 1)
        if tag == "rec":
            v, w = rest
            return Term("app", v, Term("rec", Term("app", w, Term("pair", t, second)), u, v, w))
        (f,) = rest
        if tag == "iter":
            return Term("app", f, Term("iter", t, u, f))
        return Term("min", Term("app", f, Term("S", u)), Term("S", u), f)

    def deep(self, t: Term) -> Term:
        t = self.whnf(t)
        return Term(t.tag, *[self.deep(c) for c in t.parts]) if t.tag in ("S", "pair") else t


class Type:
    """Nat, a variable, or an operator with two parts. A solved variable points to its solution."""

    visits = 0  # in this request; bounded, since a type can be exponentially large

    def __init__(self, tag: str = "variable", *parts: Type) -> None:
        self.tag, self.parts = tag, parts
        self.solution: Type | None = None

    def find(self) -> Type:
        Type.visits += 1
        if Type.visits > 1_000_000:
            raise Halt("too_large")
        return self.solution.find() if self.solution else self

    def contains(self, variable: Type) -> bool:
        return self.find() is variable or any([a.contains(variable) for a in self.find().parts])

    def unify(self, other: Type) -> None:
        a, b = self.find(), other.find()
        a, b = (b, a) if b.tag == "variable" else (a, b)
        if a.tag == "variable" and not b.contains(a):
            a.solution = b
        elif a.tag != b.tag:
            raise Halt("ill_typed")
        for left, right in zip(a.parts, b.parts):
            left.unify(right)

    def show(self, names: dict[Type, str]) -> str:
        a = self.find()
        if a.parts:
            return f"({a.parts[0].show(names)} {a.tag} {a.parts[1].show(names)})"
        return "Nat" if a.tag == "Nat" else names.setdefault(a, f"a{len(names)}")


def infer(t: Term, unused: list[Type | None]) -> Type:
    """The rules of spec/typing.md. Using a variable strikes it from the list, innermost last."""
    if t.tag == "var":
        found, unused[-1 - t.n] = unused[-1 - t.n], None
        if found is None:
            raise Halt("ill_typed")
        return found
    a, b, c, nat = Type(), Type(), Type(), Type("Nat")
    pair = Type("*", nat, nat)
    premises, conclusion = {
        "num": ([], nat),
        "S": ([nat], nat),
        "lam": ([b], Type("-o", a, b)),
        "app": ([Type("-o", a, b), a], b),
        "pair": ([a, b], Type("*", a, b)),
        "let": ([Type("*", a, b), c], c),
        "rec": ([pair, a, Type("-o", a, a), Type("-o", pair, pair)], a),
        "iter": ([nat, a, Type("-o", a, a)], a),
        "min": ([nat, nat, Type("-o", nat, nat)], nat),
    }[t.tag]
    for (part, k), premise in zip(t.scopes, premises):
        unused += [a, b][:k]
        premise.unify(infer(part, unused))
        if any([unused.pop() for _ in range(k)]):
            raise Halt("ill_typed")
    return conclusion


def answer(request: dict[str, Any]) -> dict[str, object]:
    op, calculus, strategy = request["op"], request["calculus"], request.get("strategy")
    if op not in ("eval", "type") or calculus == "pcf" or strategy == "need" or request["open"]:
        return {"status": "unsupported"}
    term = read(iter(request["tokens"]))
    if op == "type":
        Type.visits = 0
        return {"status": "typed", "type": infer(term, []).show({})}
    run = Evaluation(strategy == "cbv", request["fuel"])
    try:
        value = run.deep(term) if request["goal"] == "deep" else run.whnf(term)
    except Halt as halt:
        return {"status": str(halt), "steps": run.steps}
    return {"status": "value", "tokens": write(value, []), "steps": run.steps}


def serve() -> None:
    for line in filter(bytes.strip, sys.stdin.buffer):
        response: dict[str, object] = {"id": None}
        try:
            request = json.loads(line)
            response["id"] = request["id"]
            response |= answer(request)
        except Halt as halt:
            response["status"] = str(halt)
        except (RecursionError, MemoryError):
            response["status"] = "too_large"
        except Exception as error:
            response |= {"status": "error", "message": repr(error)}
        print(json.dumps(response), flush=True)


if __name__ == "__main__":
    # A stack that holds this many calls, so that a deeper term is a RecursionError and no crash.
    sys.setrecursionlimit(100_000)
    threading.stack_size(200 << 20)
    threading.Thread(target=serve).start()
