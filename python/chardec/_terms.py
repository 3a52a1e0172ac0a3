"""Polynomials and numbers on their way between the native part and other systems."""

import functools
import numbers
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _native


def packages(value: object) -> frozenset[str]:
    """The names of the packages that define the type of a value, or a base of that type."""
    return _packages_of(type(value).__mro__)


@functools.lru_cache(maxsize=256)
def _packages_of(kinds: tuple[type, ...]) -> frozenset[str]:
    return frozenset(str(kind.__module__).partition(".")[0] for kind in kinds)


def as_rational(value: object) -> Fraction | None:
    """An integer or a fraction of Python, SymPy, Sage or NumPy."""
    if isinstance(value, numbers.Integral):
        return Fraction(int(value))
    if not isinstance(value, numbers.Rational):
        return None
    # Sage has methods where the others have attributes.
    parts: list[Any] = [value.numerator, value.denominator]
    top, bottom = (operator.index(part() if callable(part) else part) for part in parts)
    return Fraction(top, bottom)


def constant(circuit: _native.Circuit, value: Fraction | int) -> int:
    return circuit.terms([], [[]], [value.numerator], [value.denominator])


def taylor_shift(coefficients: Sequence[Any], shift: Any, tidy: Callable[[Any], Any] = lambda c: c) -> list[Any]:
    """The coefficients of f(x + shift) from those of f(x), both from the highest power down."""
    shifted = list(coefficients)
    for end in range(len(shifted), 1, -1):
        for k in range(1, end):
            shifted[k] = tidy(shifted[k] + shift * shifted[k - 1])
    return shifted


@dataclass(frozen=True)
class Algebra:
    """How to build the objects of another system."""

    integer: Callable[[int], Any]
    name: Callable[[str], Any]
    sum: Callable[[Sequence[Any]], Any]
    product: Callable[[Sequence[Any]], Any]
    power: Callable[[Any, Fraction], Any]
    #: Of two integers, where that is quicker than a product with an inverse.
    ratio: Callable[[int, int], Any] | None = None

    def quotient(self, top: Any, bottom: Any) -> Any:
        return self.product([top, self.power(bottom, Fraction(-1))])

    def coefficient(self, value: "_native._Coefficient") -> Any:
        if isinstance(value, int):
            return self.integer(value)
        top, bottom = value
        if isinstance(top, int) and isinstance(bottom, int):
            return self.ratio(top, bottom) if self.ratio else self.quotient(self.integer(top), self.integer(bottom))
        parts = [self.polynomial(part) for part in value if isinstance(part, _native.Polynomial)]
        return parts[0] if bottom is None else self.quotient(*parts)

    def terms(self, names: Sequence[str], terms: Iterable[tuple[Sequence[int], "_native._Coefficient"]]) -> Any:
        @functools.cache
        def power(variable: int, exponent: int) -> Any:
            base = self.name(names[variable])
            return base if exponent == 1 else self.power(base, Fraction(exponent))

        summands = [
            self.product([self.coefficient(c), *[power(v, e) for v, e in enumerate(exponents) if e]])
            for exponents, c in terms
        ]
        return self.sum(summands) if summands else self.integer(0)

    def polynomial(self, f: _native.Polynomial) -> Any:
        return self.terms(f.variables(), zip(*f.terms(), strict=True))
