"""Inequalities in one unknown, answered as SymPy's `solve` answers them: by a condition on intervals."""

import itertools
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from ._sympy_circuit import without_floats
from ._sympy_conditions import conjuncts

#: Lists the exact solutions of a system in these unknowns.
Solver = Callable[[Sequence[Any], Sequence[Any]], list[dict[Any, Any]]]

_INEQUALITIES = (sympy.Lt, sympy.Le, sympy.Gt, sympy.Ge)
_NO_PLAIN_SYMBOLS = (sympy.Poly, sympy.MatrixExpr, sympy.Derivative, sympy.Indexed, AppliedUndef)
#: The greatest precision at which the ends of intervals are compared.
_MOST_DIGITS = 2000
_LARGEST_TREE, _DEEPEST_TREE = 100_000, 100


def is_small_tree(values: Iterable[Any]) -> bool:
    """Whether SymPy can walk these expressions. It recurses, and visits a shared part again wherever that occurs."""
    level, nodes = list(values), 0
    for _ in range(_DEEPEST_TREE):
        nodes += len(level)
        if not level or nodes > _LARGEST_TREE:
            return not level
        parts = (part for value in level for part in getattr(value, "args", ()))
        level = list(itertools.islice(parts, _LARGEST_TREE))
    return False


def unknown_of_inequalities(conditions: Sequence[Any]) -> Any:
    """The one symbol of scalar conditions among which is an inequality; None for any other system."""
    relations = [own for own in conditions if isinstance(own, Boolean) and not isinstance(own, sympy.Eq | sympy.Expr)]
    if not (relations and is_small_tree(conditions) and any(own.has(*_INEQUALITIES) for own in relations)):
        return None
    if not all(isinstance(own, sympy.Basic) and not own.has(*_NO_PLAIN_SYMBOLS) for own in conditions):
        return None
    symbols = set().union(*(own.free_symbols for own in conditions))
    return symbols.pop() if len(symbols) == 1 else None


def has_equation(conditions: Sequence[Any]) -> bool:
    return any(isinstance(part, sympy.Eq | sympy.Expr) for own in conditions for part in conjuncts(own))


def _exact(condition: Any, renaming: dict[Any, Any]) -> Any:
    """The condition in the real unknown of `renaming`, with fractions for its floats."""
    if not isinstance(condition, Relational) or condition.has(sympy.oo, -sympy.oo):
        return without_floats(condition).xreplace(renaming)
    # SymPy would decide 1/x^2 >= 0 at once, and forget the pole.
    return condition.func(*(without_floats(side).xreplace(renaming) for side in condition.args), evaluate=False)


def _sign_changers(f: Any) -> set[Any]:
    """Functions off whose zeros the sign of f is locally constant, wherever f is defined."""
    for value in sympy.ordered(f.atoms(sympy.Abs)):
        [inside] = value.args
        return set().union(*map(_sign_changers, [inside, f.xreplace({value: inside}), f.xreplace({value: -inside})]))
    return {f}


def _critical_functions(conditions: Sequence[Any], x: Any) -> set[Any]:
    """Functions off whose zeros the conditions are locally constant."""
    found = {own for own in conditions if isinstance(own, sympy.Expr)}
    for own in conditions:
        found |= {relation.lhs - relation.rhs for relation in own.atoms(Relational)}
        found |= {power.base for power in own.atoms(sympy.Pow) if not (power.exp.is_Integer and power.exp > 0)}
    return {g for f in found for g in _sign_changers(f) if g.has_free(x) and not g.has(sympy.zoo, sympy.nan)}


def _separated(ends: Collection[Any]) -> tuple[list[Any], Callable[[Any], Any]]:
    """Real numbers in increasing order, and a function that rounds them by far less than they differ."""
    digits = 15

    def rounded(end: Any) -> Any:
        return sympy.Rational(sympy.re(end.evalf(digits)))

    while digits < _MOST_DIGITS:
        pairs = itertools.pairwise(sorted(map(rounded, ends)))
        if all((high - low) * 10 ** (digits - 5) > abs(low) + abs(high) for low, high in pairs):
            return sorted(ends, key=rounded), rounded
        digits *= 2
    raise ValueError(f"two ends of intervals agree to {digits // 2} digits, and cannot be told apart")


def reduced(conditions: Sequence[Any], unknown: Any, solve: Solver, digits: int | None) -> Any:
    """The condition on intervals that is equivalent to `conditions`. Its ends are exact unless `digits` is given."""
    x = sympy.Symbol(unknown.name, real=True)
    conditions = [_exact(part, {unknown: x}) for own in conditions for part in conjuncts(own)]
    zeros, admitted = set(), set()
    for f in _critical_functions(conditions, x):
        # A function that is 0 everywhere gives a solution without a value.
        if own := {point[x] for point in solve([f], [x]) if point}:
            zeros |= own
            admitted |= {point[x] for point in solve([*conditions, f], [x])}
    ends, rounded = _separated(zeros)
    near = [rounded(end) for end in ends] or [sympy.S.Zero]
    margin = 1 + abs(near[0]) + abs(near[-1])
    samples = [-margin, *((low + high) / 2 for low, high in itertools.pairwise(near)), margin][: len(ends) + 1]
    # The formula of a solution can differ from that of the end which it is.
    closed = {min(range(len(ends)), key=lambda k: abs(near[k] - rounded(value))) for value in admitted}
    # The k-th end is cell 2k + 1, between two open ones.
    cells = [
        k // 2 in closed if k % 2 else bool(solve([*conditions, x - samples[k // 2]], [x]))
        for k in range(2 * len(ends) + 1)
    ]
    return _joined(cells, [-sympy.oo, *(ends if digits is None else _floats(ends, digits)), sympy.oo], unknown)


def _floats(ends: Sequence[Any], digits: int) -> list[Any]:
    """The ends as floats, with more than `digits` digits if two would be equal."""
    floats = [sympy.Float(str(sympy.re(end.evalf(digits + 5)).evalf(digits)), digits) for end in ends]
    return floats if len(set(floats)) == len(ends) else _floats(ends, 2 * digits)


def _joined(cells: Sequence[bool], ends: Sequence[Any], x: Any) -> Any:
    """Each run of cells that hold is one interval."""
    alternatives = []
    for holds, run in itertools.groupby(range(len(cells)), cells.__getitem__):
        first, last = (numbers := list(run))[0], numbers[-1]
        low, high = ends[(first + 1) // 2], ends[last // 2 + 1]
        if holds and first == last and first % 2:
            alternatives.append(sympy.Eq(x, low))
        elif holds:
            above, below = (sympy.Le if cell % 2 else sympy.Lt for cell in (first, last))
            alternatives.append(sympy.And(above(low, x), below(x, high)))
    return sympy.Or(*alternatives)
