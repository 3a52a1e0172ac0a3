"""Rings and their polynomials."""

from __future__ import annotations

import itertools
import operator
import random
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native, _text
from ._control import call, whole
from ._terms import as_rational, constant, packages

if TYPE_CHECKING:
    from ._ideals import Ideal

Operand: TypeAlias = "Polynomial | int | Fraction"


def __getattr__(name: str) -> Any:
    """Released pickles seek `Ideal` in this module."""
    if name != "Ideal":
        raise AttributeError(name)
    from ._ideals import Ideal

    return Ideal


@lru_cache(maxsize=256)
def _open(field: str, variables: tuple[str, ...], order: str) -> tuple[_native.Ring, str, str, int, tuple[str, ...]]:
    ring = _native.Ring(field, variables[::-1], order)
    return ring, ring.field(), ring.order(), ring.characteristic(), tuple(ring.constants())


def names(variables: str | Iterable[object]) -> tuple[str, ...]:
    return tuple(variables.replace(",", " ").split()) if isinstance(variables, str) else tuple(map(str, variables))


def natural(name: str, value: Any) -> int:
    """An integer of any size that is not negative."""
    found = as_rational(value)
    if found is None or found.denominator != 1 or found < 0:
        raise ValueError(f"{name} must be an integer that is not negative, not {value!r}")
    return found.numerator


def word(name: str, value: Any) -> int:
    """An exponent, as the native part takes it."""
    return whole(name, value, 0, 2**32 - 1)


class Ring:
    """The polynomials in `variables`, greatest first, over a field that is named as for the command.

    >>> ring = Ring("y x", field="GF(7)")
    >>> y, x = ring.gens
    >>> (x + y) ** 7 - ring("x^7")
    y^7
    """

    #: The names of the field's parameters and generators.
    constants: tuple[str, ...]

    def __init__(self, variables: str | Iterable[object], field: str = "Q", order: str = "lex") -> None:
        self.variables = names(variables)
        self._native, self.field, self.order, self.characteristic, self.constants = _open(field, self.variables, order)

    @cached_property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        return tuple(Polynomial(self, name) for name in self.variables)

    @property
    def field_size(self) -> int | None:
        """The number of elements of the field; None if it is infinite."""
        return self._native.size()

    def _finite_size(self) -> int:
        size = self.field_size
        if size is None:
            raise ValueError(f"{self.field} is not finite")
        return size

    def field_elements(self) -> Iterator[Polynomial]:
        """The elements of a finite field, as constants.

        >>> list(Ring("x", field="GF(4)").field_elements())
        [0, 1, w, (w + 1)]
        """
        return (Polynomial(self, self._native.element(index)) for index in range(self._finite_size()))

    @property
    def field_degree(self) -> int:
        """The degree of a finite field over its prime field."""
        return self._native.degree()

    def field_element(self, coordinates: Iterable[int]) -> Polynomial:
        """The element of a finite field with these coordinates in the basis 1, w, w^2, … over the prime field.

        >>> Ring("x", field="GF(8)").field_element([1, 0, 1])
        (w^2 + 1)
        """
        p, digits = self.characteristic, [operator.index(c) for c in coordinates]
        if len(digits) != self.field_degree:
            raise ValueError(f"an element of {self.field} has {self.field_degree} coordinates, not {len(digits)}")
        return Polynomial(self, self._native.element(sum(c % p * p**k for k, c in enumerate(digits))))

    def random_element(self, source: random.Random | None = None) -> Polynomial:
        """An element of a finite field, each as likely as any other. By default the module `random` chooses."""
        return Polynomial(self, self._native.element((source or random).randrange(self._finite_size())))

    def extension(self, degree: int) -> Ring:
        """This ring over the extension of its finite field by a degree. `embed` moves polynomials and ideals there.

        >>> Ring("x", field="GF(4)").extension(2).field
        'GF(2)[w2]/(w2^4 + w2 + 1)'
        """
        total = self.field_degree * whole("the degree", degree, 1, 2**32 - 1)
        if total == self.field_degree:
            return self
        try:
            field = Ring((), f"GF({_text.digits(self.characteristic)}^{total})").field
        except ValueError:
            raise _native.LimitError(f"an extension of degree {total} exceeds the limits on fields") from None
        unused = (f"w{k}" if k > 1 else "w" for k in itertools.count(1))
        generator = next(name for name in unused if name not in self.variables + self.constants)
        return Ring(self.variables, field.replace("w", generator), self.order)

    def zeta_numerator(self, counts: Iterable[int]) -> Polynomial:
        """The L(T) of the zeta function L(T)/((1 - T)(1 - q T)) of a smooth projective curve over this field GF(q).

        `counts` are its numbers of points over GF(q), …, GF(q^g), with those at infinity, where g is its genus.

        >>> ring = Ring("y x", field="GF(13)")
        >>> ring.zeta_numerator([ring.ideal("y^2 + y - x^3 + x^2").count_points() + 1])
        13*T^2 - 4*T + 1
        """
        q = self._finite_size()
        power_sums = [q**k + 1 - natural("a count", count) for k, count in enumerate(counts, 1)]
        genus, lower = len(power_sums), [1]
        # Newton's identities give half of the coefficients, and the functional equation the others.
        for k, power_sum in enumerate(power_sums, 1):
            coefficient, rest = divmod(-sum(map(operator.mul, power_sums, lower[::-1])), k)
            if rest or power_sum**2 > 4 * genus**2 * q**k:
                raise ValueError(f"no curve of genus {genus} over {self.field} has these numbers of points")
            lower.append(coefficient)
        [t] = Ring("T").gens
        upper = [c * q**k for k, c in enumerate(lower[::-1])][1:]
        return sum((c * t**k for k, c in enumerate(lower + upper)), t.ring(0))

    def field_equations(self) -> list[Polynomial]:
        """x^q - x for each variable. Their zeros are the points over the finite field itself."""
        return [x ** self._finite_size() - x for x in self.gens]

    def __call__(self, value: Any) -> Polynomial:
        """Reads text, or brings in a number, a SymPy expression, or a polynomial over the same field, all by name."""
        if isinstance(value, Polynomial):
            if value.ring == self:
                return value
            if value.ring.field != self.field:
                raise ValueError(f"a polynomial over {value.ring.field} is not in {self}")
            return self._converted(value._handle)
        if isinstance(value, str):
            return Polynomial(self, self._native.parse(value))
        if (rational := as_rational(value)) is not None:
            circuit = _native.Circuit()
            return Polynomial(self, circuit.evaluate(constant(circuit, rational), self._native))
        if "sympy" in packages(value):
            from ._sympy_circuit import polynomial_in

            return Polynomial(self, polynomial_in(self, value))
        raise TypeError(f"cannot make a polynomial of {type(value).__name__}")

    def ideal(self, *generators: Any) -> Ideal:
        """The ideal of some polynomials, or of a list of them."""
        from ._ideals import Ideal

        lists = ([g] if isinstance(g, str) or not isinstance(g, Iterable) else g for g in generators)
        return Ideal(self, [g for own in lists for g in own])

    def _converted(self, f: _native.Polynomial) -> Polynomial:
        """A native polynomial of any ring, by the names of its variables and constants."""
        return Polynomial(self, self._native.convert(f))

    def _modulo(self, p: int) -> Ring:
        if self.field != "Q":
            raise ValueError(f"only polynomials over Q have an image modulo a prime, not those over {self.field}")
        ring = Ring(self.variables, f"GF({_text.digits(natural('a prime', p))})", self.order)
        if ring.constants:
            raise ValueError(f"{p} is not a prime")
        return ring

    def _index(self, variable: object) -> int:
        """Its place in the native ring."""
        if str(variable) not in self.variables:
            raise ValueError(f"`{variable}` is not a variable of {self}")
        return len(self.variables) - 1 - self.variables.index(str(variable))

    def __reduce__(self) -> tuple[type[Ring], tuple[tuple[str, ...], str, str]]:
        return Ring, (self.variables, self.field, self.order)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Ring) and self.__reduce__() == other.__reduce__())

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        return f"Ring({' '.join(self.variables)!r}, field={self.field!r}, order={self.order!r})"


def _is_operand(value: object) -> bool:
    return isinstance(value, Polynomial) or as_rational(value) is not None


class Polynomial:
    """An element of a `Ring`, which makes them. Its `str` is the command's spelling.

    >>> y, x = Ring("y x").gens
    >>> f = (x + y) ** 2 - x / 2
    >>> f, f.substitute({y: 1 - x})
    (y^2 + 2*x*y + x^2 - 1/2*x, -1/2*x + 1)
    >>> (x**2 - y**2).factor()
    (-1, [(y - x, 1), (y + x, 1)])

    The operators refuse huge expansions, as the reader does; `multiply` and `power` do not. Methods with `limits` take
    `timeout`, `memory`, `threads` and `progress`, as `Options` describes them.
    """

    def __init__(self, ring: Ring, value: _native.Polynomial | str) -> None:
        # The text must be canonical. Each form is made from the other at need.
        self.ring = ring
        self.__dict__["_text" if isinstance(value, str) else "_handle"] = value

    @cached_property
    def _handle(self) -> _native.Polynomial:
        return self.ring._native.parse(self._text)

    @cached_property
    def _text(self) -> str:
        return str(self._handle)

    def _own(self, other: object) -> _native.Polynomial:
        return self.ring(other)._handle

    def _like(self, handle: _native.Polynomial) -> Polynomial:
        return Polynomial(self.ring, handle)

    def __add__(self, other: Operand) -> Polynomial:
        return self._like(self._handle.add(self._own(other))) if _is_operand(other) else NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Polynomial:
        return self._like(self._handle.subtract(self._own(other))) if _is_operand(other) else NotImplemented

    def __rsub__(self, other: Operand) -> Polynomial:
        return self.ring(other) - self if _is_operand(other) else NotImplemented

    def __mul__(self, other: Operand) -> Polynomial:
        if not _is_operand(other):
            return NotImplemented
        return self._like(self._handle.multiply_within_limits(self._own(other)))

    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> Polynomial:
        """The quotient, which must be exact."""
        return self._like(self._handle.divide(self._own(other))) if _is_operand(other) else NotImplemented

    def __rtruediv__(self, other: Operand) -> Polynomial:
        return self.ring(other) / self if _is_operand(other) else NotImplemented

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pos__(self) -> Polynomial:
        return self

    def __pow__(self, exponent: int) -> Polynomial:
        return self._like(self._handle.power_within_limits(word("an exponent", exponent)))

    def multiply(self, other: Operand, **limits: Any) -> Polynomial:
        """The product, however large."""
        return self._like(call(self._handle.multiply, self._own(other), **limits))

    def power(self, exponent: int, **limits: Any) -> Polynomial:
        """The power, however large."""
        return self._like(call(self._handle.power, word("an exponent", exponent), **limits))

    def pow_mod(self, exponent: int, modulus: Operand, **limits: Any) -> Polynomial:
        """The remainder of a power with any exponent. Only one variable may occur.

        >>> [x] = Ring("x", field="GF(7)").gens
        >>> x.pow_mod(7**20, x**2 + 1)
        x
        """
        return self._like(call(self._handle.pow_mod, natural("an exponent", exponent), self._own(modulus), **limits))

    def reduce_mod(self, p: int) -> Polynomial:
        """The image over GF(p) of a polynomial over Q."""
        return self.ring._modulo(p)._converted(self._handle)

    def embed(self, ring: Ring, **limits: Any) -> Polynomial:
        """The image in a ring over a larger finite field, as `Ideal.embed` finds it."""
        return self.ring.ideal(self).embed(ring, **limits).generators[0]

    def frobenius(self, e: int = 1, **limits: Any) -> Polynomial:
        """The power p^e, in characteristic p."""
        return self._like(call(self._handle.frobenius, word("e", e), **limits))

    def coordinates(self) -> list[int]:
        """The coordinates of an element of a finite field, from 0 to p - 1, as `Ring.field_element` takes them."""
        return self._handle.coordinates()

    def trace(self) -> Polynomial:
        """The trace of an element of a finite field, down to the prime field."""
        return self._like(self._handle.trace())

    def norm(self) -> Polynomial:
        """The norm of an element of a finite field, down to the prime field."""
        return self._like(self._handle.norm())

    def square_roots(self, **limits: Any) -> list[Polynomial]:
        """The square roots, in the field, of one of its elements.

        >>> Ring("x", field="GF(7)")(2).square_roots()
        [3, -3]
        """
        if self.degree() > 0:
            raise ValueError(f"{self} is no element of the field")
        line = Ring(["x" * (1 + len(self.ring.field))], self.ring.field)
        return [self.ring(root) for root in (line.gens[0] ** 2 - line(self)).roots(**limits)]

    def degree(self, variable: Polynomial | str | None = None) -> int:
        """The total degree, or that in a variable. Zero has the degree -1."""
        total = self._handle.degree()
        if total is None:
            return -1
        return total if variable is None else self._handle.degree_in(self.ring._index(variable))

    def terms(self) -> dict[tuple[int, ...], Polynomial]:
        """Each coefficient under its exponents, which run as the ring's variables do. The leading term is first."""
        return {tuple(exponents[::-1]): self._like(c) for exponents, c in self._handle.constant_terms()}

    def monic(self) -> Polynomial:
        """The multiple with leading coefficient 1."""
        return self._like(self._handle.monic())

    def initial(self) -> Polynomial:
        """The leading coefficient as a polynomial in the greatest variable that occurs."""
        return self._like(self._handle.initial())

    def derivative(self, variable: Polynomial | str) -> Polynomial:
        """The partial derivative."""
        return self._like(self._handle.derivative(self.ring._index(variable)))

    def substitute(self, values: Mapping[Any, Operand | str], **limits: Any) -> Polynomial:
        """With values for some variables, all at once."""
        images = [x._handle for x in reversed(self.ring.gens)]
        for variable, value in values.items():
            images[self.ring._index(variable)] = self._own(value)
        return self._like(call(self._handle.substitute, images, **limits))

    def gcd(self, other: Operand, **limits: Any) -> Polynomial:
        """The greatest common divisor."""
        return self._like(call(self._handle.gcd, self._own(other), **limits))

    def extended_gcd(self, other: Operand, **limits: Any) -> tuple[Polynomial, ...]:
        """The gcd g, and s and t with `g == s * self + t * other`. Only one variable may occur."""
        return tuple(map(self._like, call(self._handle.extended_gcd, self._own(other), **limits)))

    def resultant(self, other: Operand, variable: Polynomial | str, **limits: Any) -> Polynomial:
        """The resultant in a variable."""
        return self._like(call(self._handle.resultant, self._own(other), self.ring._index(variable), **limits))

    def discriminant(self, variable: Polynomial | str, **limits: Any) -> Polynomial:
        """The discriminant in a variable."""
        return self._like(call(self._handle.discriminant, self.ring._index(variable), **limits))

    def _factors(self, found: _native._Factors) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        return self._like(found[0]), [(self._like(f), times) for f, times in found[1]]

    def factor(self, **limits: Any) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their multiplicities."""
        return self._factors(call(self._handle.factor, **limits))

    def squarefree_factors(self, **limits: Any) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and coprime squarefree factors with their multiplicities, also in characteristic p."""
        return self._factors(call(self._handle.squarefree_factors, **limits))

    def roots(self, **limits: Any) -> dict[Polynomial, int]:
        """The roots in the field with their multiplicities. Only one variable may occur."""
        return {self._like(root): times for root, times in call(self._handle.roots, **limits)}

    def _rational(self) -> Fraction | None:
        is_number = self._text.lstrip("-").replace("/", "", 1).isdecimal()
        return _text.fraction(self._text) if is_number else None

    def __int__(self) -> int:
        """An integer constant, or a residue from 0 to p - 1."""
        value, p = self._rational(), self.ring.characteristic
        if value is None or value.denominator != 1:
            raise TypeError(f"{self} is not an integer")
        return value.numerator % p if p else value.numerator

    def __bool__(self) -> bool:
        return self._handle.degree() is not None

    def __eq__(self, other: object) -> bool:
        if not _is_operand(other):
            return NotImplemented
        try:
            return self._handle.equals(self._own(other))
        except ValueError:
            return False

    def __hash__(self) -> int:
        # Equal polynomials of two rings can differ in the order of their terms and factors.
        value, p = self._rational(), self.ring.characteristic
        if value is None:
            return hash("".join(sorted(filter(str.isalnum, self._text))))
        return hash(int(self) if p else value)

    def __reduce__(self) -> tuple[type[Polynomial], tuple[Ring, str]]:
        return Polynomial, (self.ring, self._text)

    def __repr__(self) -> str:
        return self._text

    def _latex(self, printer: object = None) -> str:
        return _text.latex(self._text)

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def _sympy_(self) -> Any:
        from ._sympy import SymPy

        return SymPy([], []).expression(self._handle)
