"""The calls of SymPy's `solve` that ask for something else than the list of all solutions."""

from collections.abc import Sequence
from typing import Any

import sympy

from ._control import warn
from ._sympy_calls import Shape, shaped
from ._sympy_circuit import without_floats
from ._sympy_intervals import Solver, has_equation, is_small_tree, reduced, unknown_of_inequalities
from ._sympy_keywords import characteristic


def special_answer(
    conditions: Sequence[Any], named: Sequence[Any], excluded: Sequence[Any], shape: Shape, solve: Solver
) -> Any:
    """None for an ordinary call."""
    x = unknown_of_inequalities(conditions)
    may_match = shape.is_bare and len(named) > 1 and is_small_tree(conditions)
    if x is None and not may_match:
        return None
    symbols = {str(x): x for own in conditions for x in getattr(own, "free_symbols", ())}
    unknowns = [symbols.get(x, x) if isinstance(x, str) else x for x in named if x not in excluded]
    has_floats = any(isinstance(own, sympy.Basic) and own.has(sympy.Float) for own in conditions)
    digits = shape.digits if has_floats or shape.is_inexact else None
    if x is not None and (unknowns == [x] or not (named or excluded)):
        is_listed = (shape.as_dict or shape.as_set) and has_equation(conditions)
        return None if is_listed else reduced(conditions, x, solve, digits)
    equations = _matched_coefficients(conditions[0], unknowns) if may_match and len(unknowns) > 1 else []
    found = solve(equations, unknowns) if len(equations) > 1 else []
    if len(found) != 1:
        return None
    warn("as in SymPy, the coefficients of the other symbols are matched; put the equation in a list for all solutions")
    return shaped(found, unknowns, shape, digits, is_one_dictionary=len(found[0]) == len(unknowns))


def _matched_coefficients(equation: Any, unknowns: Sequence[Any]) -> list[Any]:
    """What must vanish if the equation is to hold for all values of the symbols that SymPy takes for its variables."""
    if isinstance(equation, sympy.Poly) and not characteristic(equation.domain):
        equation = equation.as_expr()
    if not (isinstance(equation, sympy.Eq | sympy.Expr) and all(isinstance(x, sympy.Symbol) for x in unknowns)):
        return []
    if equation.free_symbols <= {*unknowns}:
        return []
    f = without_floats(equation)
    top, bottom = (f.lhs - f.rhs if isinstance(f, sympy.Eq) else f).as_numer_denom()
    if bottom.has_free(*unknowns) or not top.is_polynomial(*unknowns):
        return []
    f = sympy.expand(sympy.cancel(top / bottom).as_numer_denom()[0])
    known, sought = f.as_independent(*unknowns, as_Add=True)
    variables = (sought.free_symbols & known.free_symbols) or sought.free_symbols - {*unknowns}
    return list(f.as_coefficients_dict(*variables).values()) if variables else []
