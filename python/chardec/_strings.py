"""Systems that are given as text, or as this package's own polynomials."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _text
from ._dialect import Dialect, Question, Record, Setting
from ._rings import Polynomial, Ring, _constant


@dataclass(frozen=True, eq=False, repr=False)
class Number:
    """A complex coordinate of a solution. `complex` and `float` convert it.

    >>> import chardec
    >>> x = chardec.solve(["x^2 = 2", "x > 0"], exact=True, digits=5)[0]["x"]
    >>> x, float(x), x.minimal_polynomial
    (sqrt(2), 1.4142, 'x^2 - 2')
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

    def __repr__(self) -> str:
        if self.exact is not None:
            return _text.rational(self.exact.numerator, self.exact.denominator).strip("()")
        return self.radical or decimals(self.re, self.im, "*I")


def imaginary_part(record: Record) -> str:
    """ "0" only if the number is known to be real."""
    return "0" if "real_index" in record else str(record["im"])


def decimals(re: str, im: str, unit: str) -> str:
    return re if im == "0" else f"{re} + {im}{unit}".replace("+ -", "- ")


class Strings(Dialect):
    is_exact = False

    def write(self, value: Any) -> str:
        if isinstance(value, bool):
            raise ValueError(f"{value} is no condition: `==` and `!=` compare at once, so use text, `Eq` or `Ne`")
        if isinstance(value, int | Fraction):
            return _text.rational(value.numerator, value.denominator)
        if isinstance(value, float):
            return self.write(Fraction(repr(float(value))))
        if isinstance(value, str | Polynomial):
            return str(value)
        raise ValueError(f"cannot read {type(value).__name__} as a polynomial or a condition")

    def variable(self, name: str) -> str:
        return name

    def polynomial(self, text: str, setting: Setting) -> Polynomial:
        return Polynomial(Ring(setting.variables[::-1], setting.field, setting.order), text)

    def element(self, text: str, setting: Setting) -> Polynomial:
        return _constant(Ring(setting.variables[::-1], setting.field), text)

    def number(self, record: Record) -> Number:
        exact = _text.fraction(record["exact"]) if "exact" in record else None
        return Number(
            record["re"],
            imaginary_part(record),
            record.get("error"),
            exact,
            *map(record.get, ["minimal_polynomial", "radical"]),
        )


def question(items: Sequence[Any], ring: Ring | None, field: str | None, variables: Sequence[Any] | None) -> Question:
    dialect = Strings()
    asked = Question(dialect, [dialect.write(item) for item in items], field)
    rings = {item.ring for item in items if isinstance(item, Polynomial)} | ({ring} if ring else set())
    if len({own.field for own in rings}) > 1 or (len(rings) > 1 and variables is None):
        raise ValueError("the polynomials belong to different rings")
    for own in rings:
        target = Ring((), field or own.field)
        if target.field != own.field and (own.constants or own.characteristic not in (0, target.characteristic)):
            raise ValueError(f"polynomials over {own.field} cannot be read over {field}")
        asked.field, asked.variables, asked.order = field or own.field, list(own.variables), own.order
    if variables is not None:
        asked.variables = [dialect.write(x) for x in variables]
    return asked
