"""Families written out in radicals, one equation after the other."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import sympy

from . import _native
from ._control import call
from ._dialect import Record, Setting
from ._terms import Algebra, taylor_shift

if TYPE_CHECKING:
    from ._sympy import SymPy

#: The value of each variable that has one so far.
_Values = dict[str, Any]


def written_out(
    families: Sequence[Record],
    setting: Setting,
    dialect: "SymPy",
    highest_degree: int,
) -> list[Record] | None:
    """The leading variables in terms of the free ones and the constants. None if an equation is of a higher degree in
    a power of its leading variable, or if radicals are not to be had."""
    if setting.field.startswith("GF"):
        return None
    found: list[Record] = []
    for family in families:
        if any(name in dialect.hidden for name in family["free_variables"]):
            return None
        branches: list[_Values] = [{}]
        for equation in map(setting.opened, family["equations"]):
            name, factors = _leading_factors(equation)
            longer = []
            for values in branches:
                for f in factors:
                    roots = _values_of(name, f, values, dialect, highest_degree)
                    if roots is None:
                        return None
                    longer += [values | {name: root} for root in roots]
            branches = longer
        for values in branches:
            inequations = (dialect.algebra(values).polynomial(setting.opened(f)) for f in family["inequations"])
            if values not in found and not any(map(is_zero, inequations)):
                found.append(values)
    return found


def _values_of(
    name: str, f: _native.Polynomial, lower: _Values, dialect: "SymPy", highest_degree: int
) -> list[Any] | None:
    """The roots of an irreducible `f` in its leading variable. A root of constants has only its principal value."""
    if name in dialect.constant_roots and f.degree_in(f.variables().index(name)) == dialect.hidden[name]:
        return [dialect.variable(name).xreplace(dialect.fixed).doit()]
    return _roots(_coefficients(f, name, dialect.algebra(lower)), highest_degree)


def _leading_factors(f: _native.Polynomial) -> tuple[str, list[_native.Polynomial]]:
    """The leading variable, and the irreducible factors in which it occurs."""
    leading = max(v for v in range(len(f.variables())) if f.degree_in(v))
    factors = (
        [f] if f.degree_in(leading) == 1 else [g for g, _ in call(f.factor, progress=False)[1] if g.degree_in(leading)]
    )
    return f.variables()[leading], factors


def _coefficients(f: _native.Polynomial, name: str, algebra: Algebra) -> dict[int, Any]:
    names = f.variables()
    variable, terms = names.index(name), defaultdict(list)
    for exponents, c in zip(*f.terms(), strict=True):
        power, exponents[variable] = exponents[variable], 0
        terms[power].append((exponents, c))
    return {
        power: sympy.expand_mul(sympy.expand_multinomial(algebra.terms(names, own))) for power, own in terms.items()
    }


def is_zero(value: Any) -> bool:
    value = sympy.expand(value)
    has_radicals = any(not power.exp.is_Integer for power in value.atoms(sympy.Pow))
    return bool(value.equals(0) if has_radicals else sympy.cancel(value) == 0)


def _without_second_term(dense: list[Any]) -> dict[int, Any] | None:
    """The coefficients after the shift that makes the sum of the roots 0, if that is a change and is cheap."""
    degree = len(dense) - 1
    if dense[1] == 0 or degree > 100 or not (dense[1] / dense[0]).is_Atom:
        return None
    shifted = taylor_shift(dense, -dense[1] / (degree * dense[0]), sympy.expand)
    return {degree - k: c for k, c in enumerate(shifted) if c != 0}


def _roots(coefficients: dict[int, Any], highest_degree: int) -> list[Any] | None:
    step = math.gcd(*coefficients)
    degree = max(coefficients) // step
    dense = [coefficients.get(k * step, sympy.S.Zero) for k in range(degree, -1, -1)]
    if is_zero(dense[0]):
        # An inequation of the family rules this branch out.
        return []
    if degree == 1:
        powers = [sympy.signsimp(-dense[1] / dense[0])]
    elif degree == 2:
        a, b, c = dense
        root = sympy.sqrt(sympy.factor_terms(sympy.expand(b**2 - 4 * a * c)))
        powers = [(-b - root) / (2 * a), (-b + root) / (2 * a)]
    elif (shifted := _without_second_term(dense)) and math.gcd(*shifted) > 1:
        roots = _roots(shifted, highest_degree)
        if roots is None:
            return None
        powers = [root - dense[1] / (degree * dense[0]) for root in roots]
    elif all(c.is_Rational for c in dense) and highest_degree > 2:
        poly = sympy.Poly(dense, sympy.Symbol("x"))
        powers = sympy.roots(poly, multiple=True) if degree <= highest_degree else poly.all_roots()
    else:
        powers = sympy.roots(sympy.Poly(dense, sympy.Dummy()), multiple=True) if degree <= highest_degree else []
        if len(powers) < degree:
            return None
    turns = [sympy.Pow(-1, sympy.Rational(2 * k, step)) for k in range(step)]
    turns = [sympy.expand_complex(turn) if 24 % step == 0 else turn for turn in turns]
    return [turn * sympy.root(power, step) for power in powers for turn in turns]
