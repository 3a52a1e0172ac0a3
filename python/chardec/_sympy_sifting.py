"""Keeping the points that meet what the library was not told: assumptions, inequalities and principal roots."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import mpmath
import sympy
from sympy.core.assumptions import check_assumptions
from sympy.core.relational import Relational

from ._control import warn
from ._dialect import Record, Setting
from ._sympy_numbers import number
from ._sympy_radicals import is_zero

if TYPE_CHECKING:
    from ._sympy import SymPy

_REAL = sympy.Dummy(real=True)
_DIGITS_OF_A_ZERO = 100


def sift(points: Sequence[Record], setting: Setting, dialect: "SymPy") -> list[Record]:
    kept: list[Record] = []
    for point in points:
        # A complex number stays a record, since converting it can be slow.
        values = {x: value if isinstance(value, dict) else dialect.value(value, setting) for x, value in point.items()}
        shown = {name: value for name, value in values.items() if name not in dialect.hidden}
        # Alternatives can overlap, and so can the branches of a root in symbols.
        may_repeat = 0 in dialect.hidden.values() or not any(isinstance(value, dict) for value in values.values())
        is_repeated = may_repeat and any(_exact(shown) == _exact(other) for other in kept)
        if not is_repeated and _is_admitted(values, dialect):
            kept.append(shown)
    return kept


def _exact(point: Record) -> dict[str, Any]:
    return {name: number(value) if isinstance(value, dict) else value for name, value in point.items()}


def _is_admitted(point: Record, dialect: "SymPy") -> bool:
    demands = [(point.get(dialect.names[x]), x) for x in dialect.sifted]
    demands += [(value, _REAL) for value in point.values() if dialect.is_sifted_for_reals]
    if not all(value is None or _may_meet(value, symbol) for value, symbol in demands):
        return False
    roots = {} if dialect.is_real else {name: index for name, index in dialect.hidden.items() if index}
    is_symbolic = dialect.deferred or not all(isinstance(point[name], dict) for name in roots)
    known = {dialect.variable(x): value for x, value in point.items() if is_symbolic and x not in dialect.hidden}
    known |= dialect.fixed
    verdicts = {name: _is_principal(point[name], index, dialect.variable(name), known) for name, index in roots.items()}
    if False in verdicts.values() or not all(_holds(condition, known) for condition in dialect.deferred):
        return False
    for name in (name for name, verdict in verdicts.items() if verdict is None):
        if name in dialect.constant_roots:
            raise ValueError(
                f"it depends on the constants whether {dialect.variable(name)} is {point[name]}: give them a sign"
            )
        if point.keys() <= dialect.hidden.keys():
            raise ValueError(f"the solutions are a whole region, in which {dialect.variable(name)} is {point[name]}")
        warn(f"a solution holds only where {dialect.variable(name)} is on its principal branch: substitute it to check")
    return True


def _may_meet(value: Any, symbol: Any) -> bool:
    """A value with symbols is kept unless it fails for all their values. A guess about a number gives a warning."""
    verdict = check_assumptions(_model(value), symbol) if isinstance(value, dict) else None
    if verdict is None:
        value = number(value) if isinstance(value, dict) else value
        verdict = check_assumptions(value, symbol)
    if verdict is None and not value.is_number:
        return not _is_short(value) or check_assumptions(sympy.factor(value), symbol) is not False
    if verdict is None:
        verdict = _by_evaluation(value, symbol)
    if verdict is None:
        raise ValueError(f"cannot tell whether {value} meets the assumptions on {symbol}")
    return bool(verdict)


def _is_short(value: Any) -> bool:
    """Whether SymPy will simplify it quickly."""
    return bool(sympy.count_ops(value) <= 40)


def _by_evaluation(value: Any, symbol: Any) -> bool | None:
    real, imaginary = value.as_real_imag()
    if imaginary.is_zero is False:
        return check_assumptions(sympy.Dummy(real=False, complex=True), symbol)  # type: ignore[no-any-return]
    if imaginary.is_zero:
        return check_assumptions(real, symbol)  # type: ignore[no-any-return]
    # Radicals can write a real root of a cubic only with numbers that are not real.
    near = value.evalf(2 * _DIGITS_OF_A_ZERO)
    if not abs(sympy.im(near)) * 10**_DIGITS_OF_A_ZERO < abs(near):
        return None
    warn(f"the solution near {sympy.re(near).evalf(6)} is taken to be real, as {_DIGITS_OF_A_ZERO} digits show")
    sign = "positive" if sympy.re(near) > 0 else "negative"
    return check_assumptions(sympy.Dummy(**{sign: True}), symbol)  # type: ignore[no-any-return]


def _model(record: Record) -> Any:
    """What the record of a number tells at once."""
    if "exact" in record:
        return number(record)
    if "real_index" in record:
        sign = "negative" if record["re"].startswith("-") else "positive"
        return sympy.Dummy(algebraic=True, irrational=True, **{sign: True})
    return sympy.Dummy(algebraic=True, real=False)


def _holds(condition: Any, known: dict[Any, Any]) -> bool:
    try:
        verdict = condition.xreplace(known)
    except TypeError:
        # SymPy does not compare what is not real.
        return False
    # SymPy does not see by itself that two radicals are equal.
    verdict = verdict.xreplace({own: own.func(0, 0) for own in verdict.atoms(Relational) if is_zero(own.lhs - own.rhs)})
    if verdict is not sympy.true and verdict is not sympy.false:
        raise ValueError(
            f"the solution {known} holds only where {verdict}; give the constants assumptions, or see `regions`"
        )
    return bool(verdict)


def _is_principal(value: Any, index: int, root: Any, known: dict[Any, Any]) -> bool | None:
    """Whether the argument of `value` lies in (-pi/index, pi/index]. None if that depends on symbols."""
    if not isinstance(value, dict):
        return _is_principal_in_symbols(value, index, root.xreplace(known))
    if "exact" in value or "real_index" in value:
        return not value["re"].startswith("-")
    near = mpmath.mpc(value["re"], value["im"])
    excess = abs(float(mpmath.arg(near))) - math.pi / index
    if abs(excess) > 4 * mpmath.mpf(value["error"]) / abs(near) + 1e-14:
        return excess < 0
    if not sympy.expand(number(value) ** index).is_real:
        raise ValueError(f"it takes more digits to tell whether {root} has the value {near}")
    return bool(near.imag > 0)


def _is_principal_in_symbols(value: Any, index: int, principal: Any) -> bool | None:
    """`value / principal` is a root of unity wherever it is defined."""
    if value.is_nonnegative or value == principal:
        return True
    if value.is_negative:
        return False
    ratio = sympy.simplify(value / principal) if _is_short(value / principal) else value / principal
    if ratio.is_number:
        return bool(abs(ratio.evalf(30) - 1) < 1 / index)
    return None
