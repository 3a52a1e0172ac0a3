"""Sage's polynomials, with their ring's field and term order."""

import functools
import operator
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from . import _native, _text
from ._dialect import Dialect, Nonzero, Question, Record, Request, Setting
from ._numbers import Number, minimal_coefficients
from ._rings import Ring
from ._strings import written
from ._terms import Algebra, as_rational, constant

ORDERS = {"lex": "lex", "deglex": "grlex", "degrevlex": "grevlex"}
_POLYNOMIAL_FUNCTORS = ("PolynomialFunctor", "MultiPolynomialFunctor")


def _is_polynomial_ring(ring: Any) -> bool:
    """A Laurent ring is none, and neither is one that does not commute."""
    construction = getattr(ring, "construction", lambda: None)()
    is_polynomial = construction is not None and type(construction[0]).__name__ in _POLYNOMIAL_FUNCTORS
    return is_polynomial and bool(ring.is_commutative())


def _storey(field: Any) -> tuple[Any, Any]:
    """The field below, and the modulus unless the field is one of rational functions."""
    if hasattr(field, "relative_polynomial"):
        return field.base_field(), field.relative_polynomial()
    if hasattr(field, "modulus"):
        return field.modulus().base_ring(), field.modulus()
    if hasattr(field, "ring") and _is_polynomial_ring(field.ring()):
        return field.ring().base_ring().fraction_field(), None
    raise ValueError(f"chardec cannot name the field {field}")


class _Translation:
    """Sage's polynomials and elements as nodes of a circuit."""

    def __init__(self) -> None:
        self.circuit = _native.Circuit()
        self.atom = functools.cache(self.circuit.atom)

    def terms(self, terms: Iterable[tuple[Any, Any]], names: Sequence[str]) -> int:
        rows = [([*map(int, e)] if hasattr(e, "__iter__") else [int(e)], c) for e, c in terms if c]
        # A generator that does not occur need not be among the variables.
        used = [k for k in range(len(names)) if any(e[k] for e, _ in rows)]
        rows = [([e[k] for k in used], c) for e, c in rows]
        circuit, generators = self.circuit, [self.atom(names[k]) for k in used]
        numbers = [number for _, c in rows if (number := _prime_element(c)) is not None]
        if len(numbers) == len(rows):
            tops, bottoms = [c.numerator for c in numbers], [c.denominator for c in numbers]
            return circuit.terms(generators, [e for e, _ in rows], tops, bottoms)
        return circuit.sum([circuit.product([self.node(c), circuit.terms(generators, [e], [1], [])]) for e, c in rows])

    def node(self, value: Any) -> int:
        parent = value.parent()
        if _is_polynomial_ring(parent):
            return self.terms(value.dict().items(), parent.variable_names())
        if (number := _prime_element(value)) is not None:
            return constant(self.circuit, number)
        if not (parent.is_exact() and parent.is_field()):
            raise ValueError(f"cannot read an element of {parent}")
        if _storey(parent)[1] is None:
            inverse = self.circuit.power(self.node(value.denominator()), -1)
            return self.circuit.product([self.node(value.numerator()), inverse])
        coordinates = value.list() if hasattr(value, "list") else value.polynomial().list()
        return self.terms(enumerate(coordinates), parent.variable_names()[:1])


def _prime_element(value: Any) -> Fraction | None:
    if (number := as_rational(value)) is not None:
        return number
    parent = value.parent()
    return Fraction(int(value)) if parent.is_field() and parent.is_prime_field() else None


def _total(terms: Sequence[Any]) -> Any:
    # By halves, since each sum is a copy.
    return terms[0] if len(terms) == 1 else _total(terms[: len(terms) // 2]) + _total(terms[len(terms) // 2 :])


class Sage(Dialect):
    def __init__(self, ring: Any) -> None:
        self.ring = ring
        #: The variables, and the parameters and generators of the field.
        self.names = dict(zip(ring.variable_names(), ring.gens(), strict=True))
        self.field = self._describe(ring.base_ring())

    def _describe(self, field: Any) -> str:
        """The library's name for a field. This also notes the names of its generators."""
        if not field.is_exact() or not field.is_field():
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
        translation = _Translation()
        node = translation.terms(enumerate(modulus.list()), own)
        return f"{name}[{own[0]}]/({translation.circuit.evaluate(node, Ring(own, name)._native)})"

    def name(self, variable: Any) -> str:
        if str(variable) not in self.names:
            raise ValueError(f"{variable} is no variable or generator of {self.ring}")
        return str(variable)

    def variable(self, name: str) -> Any:
        return self.ring(self.names[name])

    def _build(self, f: _native.Polynomial | str, setting: Setting) -> Any:
        product = functools.partial(functools.reduce, operator.mul)
        algebra = Algebra(self.ring.base_ring(), self.names.__getitem__, _total, product, lambda x, e: x ** int(e))
        return algebra.polynomial(setting.opened(f))

    def polynomial(self, f: _native.Polynomial | str, setting: Setting) -> Any:
        value = self._build(f, setting)
        # A basis over the free variables has them in its denominators.
        return self.ring(value) if value in self.ring else value

    def element(self, constant: _native.Polynomial | str, setting: Setting) -> Any:
        value = self._build(constant, setting)
        # With generic parameters, it is a fraction in those variables.
        return self.ring.base_ring()(value) if value in self.ring.base_ring() else value

    def equation(self, name: str, value: Any, setting: Setting) -> Any:
        if value not in self.ring.base_ring():
            raise ValueError(f"the coordinate {value} is not in {self.ring.base_ring()}")
        return self.variable(name) - self.ring.base_ring()(value)

    def number(self, record: Record) -> Any:
        from sage.rings.rational_field import QQ

        def rational(stored: Fraction | str) -> Any:
            value = _text.fraction(stored)
            return QQ(value.numerator) / value.denominator

        if "exact" in record:
            return rational(record["exact"])
        if "minimal_polynomial" not in record:
            return Number._of(record)
        from sage.rings.complex_interval_field import ComplexIntervalField
        from sage.rings.qqbar import AA, QQbar
        from sage.rings.real_mpfi import RealIntervalField

        minimal, bits = QQ["x"](list(minimal_coefficients(record)[::-1])), 64 + 4 * len(record["re"] + record["im"])
        re, im = (RealIntervalField(bits)(*map(rational, record["enclosure"][part])) for part in ("re", "im"))
        if "real_index" in record:
            return AA.polynomial_root(minimal, re)
        return QQbar.polynomial_root(minimal, ComplexIntervalField(bits)(re, im))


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


def _order(ring: Any, variables: Sequence[str]) -> str:
    """The order of the ring on the monomials in `variables`, which may be some of its own in any order."""
    if ring.ngens() < 2:
        return "lex"
    order, names = ring.term_order(), list(ring.variable_names())
    if not order.is_block_order() and order.name() in ORDERS:
        return ORDERS[order.name()]
    columns = [names.index(name) for name in variables[::-1]]
    return f"matrix({', '.join(str([row[k] for k in columns]) for row in _rows(order))})"


def question(request: Request, ring: Any) -> Question:
    if request.field is not None:
        raise ValueError("Sage's polynomials bring their own field; use `change_ring` for another")
    values = [value.polynomial if isinstance(value, Nonzero) else value for value in request.conditions]
    given = [*values, *(request.variables or []), *request.preferred]
    parents = [value.parent() for value in given if hasattr(value, "parent")]
    if any(not own.is_exact() for own in parents):
        raise ValueError("Sage's polynomials must be those of a polynomial ring over an exact field")
    rings = {own for own in [ring, *parents] if _is_polynomial_ring(own)}
    if len(rings) != 1 or not (ring is None or ring in rings):
        raise ValueError(
            "Sage's polynomials must all belong to one polynomial ring, which is no Laurent or quotient ring"
        )
    dialect, translation = Sage(rings.pop()), _Translation()

    def operand(value: Any) -> str | int:
        if not hasattr(value, "parent"):
            return written(value)
        is_polynomial = value.parent() is dialect.ring.fraction_field() and value in dialect.ring
        if not (is_polynomial or dialect.ring.has_coerce_map_from(value.parent()) or as_rational(value) is not None):
            raise ValueError(f"{value} is an element of {value.parent()}, and not of {dialect.ring}")
        return translation.node(dialect.ring(value))

    operands = [operand(value) for value in request.operands]
    asked = Question(dialect, [], translation.circuit, operands, dialect.field, is_real=request.is_real)
    for place, (condition, value) in enumerate(zip(request.conditions, map(operand, values), strict=True)):
        if isinstance(value, str):
            asked.statements.append((place, value))
        else:
            translation.circuit.require(value, "!=" if isinstance(condition, Nonzero) else "==")
    gens = dialect.ring.gens()
    if request.preferred:
        # A result can lack variables of the ring, which come back only if they are mentioned.
        words = {
            word for value in [*given, *request.lowest, *request.operands] for word in re.findall(r"\w+", str(value))
        }
        gens = [x for x in gens if str(x) in words]
    asked.variables = [dialect.name(x) for x in request.variables or gens]
    if request.command == "groebner":
        asked.order = _order(dialect.ring, [x for x in asked.variables if x not in map(str, request.eliminated)])
    return asked
