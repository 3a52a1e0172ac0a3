"""The coordinates of solutions, for systems that are text."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _text
from ._dialect import Record
from ._rings import Ring
from ._terms import as_rational


def _arithmetic(operation: Callable[[Any, Any], Any], is_reflected: bool = False) -> Callable[["Number", Any], Any]:
    def method(self: "Number", other: Any) -> Any:
        operands = [self._value(), other._value() if isinstance(other, Number) else other]
        return operation(*(operands[::-1] if is_reflected else operands))

    return method


def _comparison(holds: Callable[[int, int], bool]) -> Callable[["Number", Any], bool]:
    def method(self: "Number", other: Any) -> bool:
        if isinstance(other, Number):
            centre, error = other._interval()
        elif (value := other if isinstance(other, float) else as_rational(other)) is not None:
            centre, error = value, Fraction(0)  # type: ignore[assignment]
        else:
            return NotImplemented  # type: ignore[no-any-return]
        middle, own_error = self._interval()
        # Equal decimals alone do not make equal numbers.
        if self is other or (self == other and (self.exact is not None or self.minimal_polynomial)):
            return holds(0, 0)
        if middle - own_error - error < centre < middle + own_error + error:
            raise ValueError(f"it takes more digits to compare {self} with {other}")
        return holds(middle, centre)  # type: ignore[arg-type]

    return method


@dataclass(frozen=True, eq=False, repr=False)
class Number:
    """A complex coordinate of a solution. `complex` and `float` convert it.

    >>> import chardec
    >>> x = chardec.solve(["x^2 = 2", "x > 0"], exact=True, digits=5)[0]["x"]
    >>> x, float(x), x.minimal_polynomial, x > 1, x + 1
    (sqrt(2), 1.4142, 'x^2 - 2', True, 2.4142)

    Arithmetic gives fractions for rational numbers, and else floats. A comparison is certain, or raises `ValueError`.
    """

    #: The parts as decimals, which are off by less than `error`.
    re: str
    im: str
    error: str | None = None
    #: The value, if it is rational.
    exact: Fraction | None = None
    #: With `exact=True`.
    minimal_polynomial: str | None = None
    #: With `exact=True`, if it is short.
    radical: str | None = None

    @classmethod
    def _of(cls, record: Record) -> "Number":
        exact = _text.fraction(record["exact"]) if "exact" in record else None
        minimal = str(record["minimal_polynomial"]) if "minimal_polynomial" in record else None
        return cls(record["re"], imaginary_part(record), record.get("error"), exact, minimal, record.get("radical"))

    def _value(self) -> Fraction | float | complex:
        if self.exact is not None:
            return self.exact
        return float(self) if self.im == "0" else complex(self)

    def _interval(self) -> tuple[Fraction, Fraction]:
        """The centre and the radius."""
        if self.im != "0":
            raise TypeError(f"{self} is not real")
        if self.exact is not None:
            return self.exact, Fraction(0)
        return _text.decimal(self.re), _text.decimal(self.error or "0")

    def __complex__(self) -> complex:
        return complex(self.exact) if self.exact is not None else complex(float(self.re), float(self.im))

    def __float__(self) -> float:
        if self.im != "0":
            raise TypeError(f"{self} is not real")
        return complex(self).real

    def __eq__(self, other: object) -> bool:
        if self.exact is not None:
            return self.exact == (other.exact if isinstance(other, Number) else other)
        return isinstance(other, Number) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self.re, self.im) if self.exact is None else self.exact)

    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, True)
    __pow__, __rpow__ = _arithmetic(operator.pow), _arithmetic(operator.pow, True)

    def __neg__(self) -> Fraction | float | complex:
        return -self._value()

    def __abs__(self) -> Fraction | float:
        return abs(complex(self)) if self.exact is None else abs(self.exact)

    def __round__(self, places: int | None = None) -> float:
        return round(float(self), places)

    def __format__(self, specification: str) -> str:
        return format(float(self) if self.im == "0" else complex(self), specification) if specification else str(self)

    def __repr__(self) -> str:
        if self.exact is not None:
            return _text.rational(self.exact)
        return self.radical or decimals(self.re, self.im, "*I")

    def _sympy_(self) -> Any:
        from . import _sympy_numbers

        known = {"re": self.re, "im": self.im, "exact": self.exact, "radical": self.radical}
        return _sympy_numbers.number({key: value for key, value in known.items() if value is not None})


def minimal_coefficients(record: Record) -> tuple[int, ...]:
    """The coefficients of the minimal polynomial of a number, from the highest power down."""
    f = record["minimal_polynomial"]
    if isinstance(f, str):
        f = Ring(re.findall(r"[^\W\d]\w*", f)[:1])(f)._handle
    known = {sum(exponents): c for exponents, c in zip(*f.terms(), strict=True)}
    return tuple(known.get(k, 0) for k in range(max(known), -1, -1))


def imaginary_part(record: Record) -> str:
    """ "0" only if the number is known to be real."""
    return "0" if "real_index" in record else str(record["im"])


def decimals(re: str, im: str, unit: str) -> str:
    return re if im == "0" else f"{re} + {im}{unit}".replace("+ -", "- ")
