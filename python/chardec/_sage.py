"""Sage's polynomials, with their ring's field and term order."""

import functools
import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from . import _text
from ._dialect import Dialect, Question, Record, Setting
from ._strings import Strings

_ORDERS = {"lex": "lex", "deglex": "grlex", "degrevlex": "grevlex"}


def _is_polynomial_ring(ring: Any) -> bool:
    construction = getattr(ring, "construction", lambda: None)()
    return construction is not None and "Polynomial" in type(construction[0]).__name__ and hasattr(ring, "gens")


class Sage(Dialect):
    def __init__(self, ring: Any) -> None:
        self.ring = ring
        #: The variables, and the parameters and generators of the field.
        self.names = dict(zip(ring.variable_names(), ring.gens(), strict=True))
        self.field = self._describe(ring.base_ring())

    def _describe(self, field: Any) -> str:
        """The command's name for a field. This also notes the names of its generators."""
        if not field.is_field() or not field.is_exact():
            raise ValueError(f"the coefficients must lie in an exact field, not in {field}")
        if field.is_prime_field():
            return f"GF({field.characteristic()})" if field.characteristic() else "Q"
        below, modulus = _storey(field)
        name = self._describe(below)
        own = field.variable_names() if modulus is None else field.variable_names()[:1]
        for text, generator in zip(own, field.gens(), strict=False):
            if self.names.setdefault(text, generator) is not generator:
                raise ValueError(f"the name {text} occurs twice in {self.ring}")
        if modulus is None:
            return f"{name}({','.join(own)})"
        return f"{name}[{own[0]}]/({self._terms(enumerate(modulus.list()), own)})"

    def _terms(self, terms: Any, names: Sequence[str]) -> str:
        def term(exponents: Any, coefficient: Any) -> str:
            powers = zip(names, exponents if hasattr(exponents, "__iter__") else [exponents], strict=True)
            return "*".join([self.write(coefficient), *(f"{x}^{e}" for x, e in powers if e)])

        return " + ".join(term(*own) for own in terms if own[1]) or "0"

    def write(self, value: Any) -> str:
        if not hasattr(value, "parent"):
            return Strings().write(value)
        parent = value.parent()
        if _is_polynomial_ring(parent):
            if value in parent.gens():
                return str(parent.variable_names()[parent.gens().index(value)])
            return f"({self._terms(value.dict().items(), parent.variable_names())})"
        if not parent.is_field() or parent.is_prime_field():
            if parent.characteristic():
                return _text.digits(int(value))
            if not parent.is_exact() or not parent.fraction_field().is_prime_field():
                raise ValueError(f"cannot read an element of {parent}")
            return _text.rational(int(value.numerator()), int(value.denominator()))
        if _storey(parent)[1] is None:
            return f"({self.write(value.numerator())}/{self.write(value.denominator())})"
        coordinates = value.polynomial().list() if parent.is_finite() else value.list()
        return f"({self._terms(enumerate(coordinates), parent.variable_names()[:1])})"

    def variable(self, name: str) -> Any:
        return self.ring(self.names[name])

    def _build(self, text: str, ring: Any) -> Any:
        def total(terms: Sequence[Any]) -> Any:
            # By halves, since each sum is a copy.
            return terms[0] if len(terms) == 1 else total(terms[: len(terms) // 2]) + total(terms[len(terms) // 2 :])

        def power(base: Any, exponent: Fraction) -> Any:
            return base ** int(exponent)

        def product(factors: Sequence[Any]) -> Any:
            return functools.reduce(operator.mul, factors)

        return _text.build(text, _text.Algebra(ring.base_ring(), self.names.__getitem__, total, product, power))

    def polynomial(self, text: str, setting: Setting) -> Any:
        value = self._build(text, self.ring)
        # A basis over the free variables has them in its denominators.
        return self.ring(value) if value in self.ring else value

    def element(self, text: str, setting: Setting) -> Any:
        return self.ring.base_ring()(self._build(text, self.ring))

    def number(self, record: Record) -> Any:
        from sage.rings.rational_field import QQ

        def rational(text: str) -> Any:
            value = _text.fraction(text)
            return QQ(value.numerator) / value.denominator

        if "exact" in record:
            return rational(record["exact"])
        if "minimal_polynomial" not in record:
            return Strings().number(record)
        from sage.rings.complex_interval_field import ComplexIntervalField
        from sage.rings.qqbar import AA, QQbar
        from sage.rings.real_mpfi import RealIntervalField

        line = QQ["x"]
        algebra = _text.Algebra(line, lambda _: line.gen(), sum, lambda fs: line.prod(fs), lambda b, e: b ** int(e))
        minimal, bits = _text.build(record["minimal_polynomial"], algebra), 64 + 4 * len(record["re"] + record["im"])
        re, im = (RealIntervalField(bits)(*map(rational, record["enclosure"][part])) for part in ("re", "im"))
        if "real_index" in record:
            return AA.polynomial_root(minimal, re)
        return QQbar.polynomial_root(minimal, ComplexIntervalField(bits)(re, im))


def _storey(field: Any) -> tuple[Any, Any]:
    """The field below, and the modulus unless the field is one of rational functions."""
    if field.is_finite():
        return field.prime_subfield(), field.modulus()
    if hasattr(field, "relative_polynomial"):
        return field.base_field(), field.relative_polynomial()
    if hasattr(field, "ring") and _is_polynomial_ring(field.ring()):
        return field.ring().base_ring().fraction_field(), None
    raise ValueError(f"chardec cannot name the field {field}")


def _rows(order: Any) -> list[list[int]]:
    """The weights that decide one after the other, with the greatest variable first."""
    n, name = len(order), order.name()
    units = [[int(i == j) for j in range(n)] for i in range(n)]
    if order.is_block_order():
        rows, before = [], 0
        for block in order.blocks():
            rows += [[0] * before + row + [0] * (n - before - len(block)) for row in _rows(block)]
            before += len(block)
        return rows
    if name == "matrix":
        return [[int(weight) for weight in row] for row in order.matrix()]
    if name in ("lex", "invlex"):
        return units if name == "lex" else units[::-1]
    if name.removeprefix("w") not in ("deglex", "degrevlex"):
        raise ValueError(f"chardec has no term order `{name}`")
    weights = [int(weight) for weight in order.weights()] if name.startswith("w") else [1] * n
    return [weights, *(units[:-1] if name.endswith("deglex") else [[-w for w in row] for row in units[:0:-1]])]


def _order(ring: Any) -> str:
    if ring.ngens() < 2:
        return "lex"
    order = ring.term_order()
    return _ORDERS.get(order.name()) or f"matrix({', '.join(str(row[::-1]) for row in _rows(order))})"


def question(
    items: Sequence[Any], ring: Any, field: str | None, variables: Sequence[Any] | None, command: str
) -> Question:
    if field is not None:
        raise ValueError("Sage's polynomials bring their own field; use `change_ring` for another")
    parents = [item.parent() for item in items if hasattr(item, "parent")]
    if any(not own.is_exact() for own in parents):
        raise ValueError("Sage's polynomials must be those of a polynomial ring over an exact field")
    rings = {own for own in [ring, *parents] if _is_polynomial_ring(own)}
    if len(rings) != 1:
        raise ValueError("Sage's polynomials must all belong to one polynomial ring")
    dialect = Sage(rings.pop())
    statements = [dialect.write(item if isinstance(item, str) else dialect.ring(item)) for item in items]
    names = [dialect.write(x) for x in (dialect.ring.gens() if variables is None else variables)]
    order = _order(dialect.ring) if command == "groebner" else "lex"
    return Question(dialect, statements, dialect.field, names, order)
