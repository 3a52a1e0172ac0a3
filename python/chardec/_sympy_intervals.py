"""Inequalities in one unknown, answered as SymPy's `solve` answers them: by a condition on intervals."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

#: Lists the exact real solutions of a system in one unknown.
Solver = Callable[[Sequence[Any], Any], list[Any]]

#: The assumptions that a whole interval of real numbers can meet.
_OF_INTERVALS = [
    sympy.Dummy(**{fact: True}).assumptions0
    for fact in ("commutative", "complex", "real", "positive", "negative", "nonnegative", "nonpositive", "nonzero")
]


def describe_intervals(conditions: Sequence[Any], unknowns: Sequence[Any]) -> bool:
    """Whether they are relations in one symbol, none of which is an equation that would leave a list of points."""
    return (
        len(unknowns) == 1
        and isinstance(unknowns[0], sympy.Symbol)
        and unknowns[0].assumptions0 in _OF_INTERVALS
        and all(isinstance(own, Boolean) and not own.is_Symbol for own in conditions)
        and all(own.free_symbols <= {*unknowns} for own in conditions)
        and not any(isinstance(part, sympy.Eq) for own in conditions for part in sympy.And.make_args(own))
    )


def _switches(f: Any) -> set[Any]:
    """Functions off whose zeros the sign of f, and whether it is defined, are locally constant."""
    for value in sympy.ordered(f.atoms(sympy.Abs)):
        [inside] = value.args
        return _switches(inside) | _switches(f.xreplace({value: inside})) | _switches(f.xreplace({value: -inside}))
    return {f, *(power.base for power in f.atoms(sympy.Pow) if not (power.exp.is_Integer and power.exp > 0))}


def _rational_between(low: Any, high: Any) -> Any:
    if low.is_infinite:
        return sympy.floor(high) - 1
    if high.is_infinite:
        return sympy.ceiling(low) + 1
    for digits in (15 << k for k in range(10)):
        ends = [sympy.Rational(end.evalf(digits)) for end in (low, high)]
        if (ends[1] - ends[0]) * 10 ** (digits - 5) > abs(ends[0]) + abs(ends[1]):
            return sum(ends) / 2
    raise ValueError(f"cannot tell {low} from {high}")


def reduced(conditions: Sequence[Any], unknown: Any, solve: Solver) -> Any:
    real, ends, pieces = sympy.Dummy(real=True), set(), []
    differences = [relation.lhs - relation.rhs for own in conditions for relation in own.atoms(Relational)]
    # The assumptions on the unknown can change at 0.
    switches = {unknown}.union(*map(_switches, differences))
    for f in (f for f in switches if f.has(unknown) and not f.has(sympy.zoo, sympy.nan)):
        zeros = solve([f.xreplace({unknown: real})], real)
        if all(zero.is_number for zero in zeros):
            ends |= {*zeros}
            pieces += [sympy.FiniteSet(*solve([*conditions, f], unknown))] if zeros else []
        elif not f.is_rational_function(unknown):
            raise ValueError(f"{f} vanishes on a whole interval, so its sign cannot be read off its zeros")
    for low, high in itertools.pairwise([-sympy.oo, *sorted(ends), sympy.oo]):
        if solve([*conditions, unknown - _rational_between(low, high)], unknown):
            pieces.append(sympy.Interval.open(low, high))
    return sympy.Union(*pieces).as_relational(unknown)
