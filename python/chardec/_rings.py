"""Rings, polynomials and ideals."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

from . import _native, _text
from ._control import PLAIN, controlled

Operand: TypeAlias = "Polynomial | int | Fraction"


@lru_cache(maxsize=256)
def _open(field: str, variables: tuple[str, ...], order: str) -> tuple[_native.Ring, Any]:
    native = _native.Ring(field, variables[::-1], order, PLAIN)
    return native, native.call("describe", [], [], PLAIN)


def names(variables: str | Iterable[object]) -> tuple[str, ...]:
    return tuple(variables.replace(",", " ").split()) if isinstance(variables, str) else tuple(map(str, variables))


class Ring:
    """The polynomials in `variables`, greatest first, over a field that is named as for the command.

    >>> ring = Ring("y x", field="GF(7)")
    >>> y, x = ring.gens
    >>> (x + y) ** 7 - ring("x^7")
    y^7
    """

    def __init__(self, variables: str | Iterable[str], field: str = "Q", order: str = "lex") -> None:
        self.variables = names(variables)
        self._native, description = _open(field, self.variables, order)
        self.field: str = description[0]
        self.order: str = description[1]
        self.characteristic = _text.integer(description[2])
        #: The names of the field's parameters and generators.
        self.constants: tuple[str, ...] = tuple(description[3])

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        return tuple(Polynomial(self, name) for name in self.variables)

    def __call__(self, value: Operand | str) -> Polynomial:
        """Reads text, or brings in a number, or a polynomial over the same field by the names of its variables."""
        if isinstance(value, Polynomial):
            if value.ring == self:
                return value
            if value.ring.field != self.field:
                raise ValueError(f"a polynomial over {value.ring.field} is not in {self}")
            value = str(value)
        if isinstance(value, int | Fraction):
            value = _text.rational(value.numerator, value.denominator)
        if not isinstance(value, str):
            raise TypeError(f"cannot make a polynomial of {type(value).__name__}")
        return Polynomial(self, self._call("parse", words=[value]))

    def ideal(self, *generators: Operand | str | Iterable[Operand | str]) -> Ideal:
        """The ideal of some polynomials, or of a list of them."""
        lists = ([g] if isinstance(g, str) or not isinstance(g, Iterable) else g for g in generators)
        return Ideal(self, [g for own in lists for g in own])

    def _call(self, name: str, *lists: Sequence[Polynomial], words: Sequence[str] = (), **limits: Any) -> Any:
        with controlled(**limits) as control:
            return self._native.call(name, [[f._handle for f in own] for own in lists], words, control)

    def __reduce__(self) -> tuple[type[Ring], tuple[tuple[str, ...], str, str]]:
        return Ring, (self.variables, self.field, self.order)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ring) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        return f"Ring({' '.join(self.variables)!r}, field={self.field!r}, order={self.order!r})"


class Polynomial:
    """An element of a `Ring`, which makes them. Its `str` is the command's spelling.

    >>> y, x = Ring("y x").gens
    >>> f = (x + y) ** 2 - x / 2
    >>> f, f.substitute({y: 1 - x})
    (y^2 + 2*x*y + x^2 - 1/2*x, -1/2*x + 1)
    >>> (x**2 - y**2).factor()
    (-1, [(y - x, 1), (y + x, 1)])
    """

    def __init__(self, ring: Ring, value: _native.Handle | str) -> None:
        # The text must be canonical. Each form is made from the other at need.
        self.ring = ring
        self.__dict__["_text" if isinstance(value, str) else "_handle"] = value

    @cached_property
    def _handle(self) -> _native.Handle:
        handle: _native.Handle = self.ring._call("parse", words=[self._text])
        return handle

    @cached_property
    def _text(self) -> str:
        return str(self._ask("text"))

    def _ask(self, name: str, *others: Operand, word: object = "", **limits: Any) -> Any:
        return self.ring._call(f"polynomial.{name}", [self, *map(self.ring, others)], words=[str(word)], **limits)

    def _make(self, name: str, *others: Operand, word: object = "", **limits: Any) -> Polynomial:
        return Polynomial(self.ring, self._ask(name, *others, word=word, **limits))

    def _operate(self, name: str, left: object, right: object) -> Polynomial:
        if not (isinstance(left, Polynomial | int | Fraction) and isinstance(right, Polynomial | int | Fraction)):
            return NotImplemented  # type: ignore[no-any-return]
        return self.ring(left)._make(name, right)

    def __add__(self, other: Operand) -> Polynomial:
        return self._operate("add", self, other)

    def __radd__(self, other: Operand) -> Polynomial:
        return self._operate("add", other, self)

    def __sub__(self, other: Operand) -> Polynomial:
        return self._operate("subtract", self, other)

    def __rsub__(self, other: Operand) -> Polynomial:
        return self._operate("subtract", other, self)

    def __mul__(self, other: Operand) -> Polynomial:
        return self._operate("multiply", self, other)

    def __rmul__(self, other: Operand) -> Polynomial:
        return self._operate("multiply", other, self)

    def __truediv__(self, other: Operand) -> Polynomial:
        """The quotient, which must be exact."""
        return self._operate("divide", self, other)

    def __rtruediv__(self, other: Operand) -> Polynomial:
        return self._operate("divide", other, self)

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pos__(self) -> Polynomial:
        return self

    def __pow__(self, exponent: int) -> Polynomial:
        return self._make("power", word=exponent)

    def degree(self, variable: Polynomial | str | None = None) -> int:
        """The total degree, or that in a variable. Zero has the degree -1."""
        if not self:
            return -1
        return int(self._ask("degree") if variable is None else self._ask("degree_in", word=variable))

    def terms(self) -> dict[tuple[int, ...], Polynomial]:
        """Each coefficient under its exponents, which run as the ring's variables do. The leading term is first."""
        return {tuple(exponents[::-1]): _constant(self.ring, c) for exponents, c in self._ask("terms")}

    def monic(self) -> Polynomial:
        """The multiple with leading coefficient 1."""
        return self._make("monic")

    def initial(self) -> Polynomial:
        """The leading coefficient as a polynomial in the greatest variable that occurs."""
        return self._make("initial")

    def derivative(self, variable: Polynomial | str) -> Polynomial:
        """The partial derivative."""
        return self._make("derivative", word=variable)

    def substitute(self, values: Mapping[Any, Operand | str]) -> Polynomial:
        """With values for some variables, all at once."""
        given = {str(variable): self.ring(value) for variable, value in values.items()}
        for name in given.keys() - set(self.ring.variables):
            raise ValueError(f"`{name}` is not a variable of {self.ring}")
        return self._make("substitute", *(given.get(str(x), x) for x in reversed(self.ring.gens)))

    def gcd(self, other: Operand, *, timeout: float | None = None) -> Polynomial:
        """The greatest common divisor."""
        return self._make("gcd", other, timeout=timeout)

    def resultant(self, other: Operand, variable: Polynomial | str, *, timeout: float | None = None) -> Polynomial:
        """The resultant in a variable."""
        return self._make("resultant", other, word=variable, timeout=timeout)

    def discriminant(self, variable: Polynomial | str, *, timeout: float | None = None) -> Polynomial:
        """The discriminant in a variable."""
        return self._make("discriminant", word=variable, timeout=timeout)

    def factor(self, *, timeout: float | None = None) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
        """A constant, and the irreducible factors with their multiplicities."""
        unit, powers = self._ask("factor", timeout=timeout)
        return _constant(self.ring, unit), [(Polynomial(self.ring, f), times) for f, times in powers]

    def roots(self, *, timeout: float | None = None) -> dict[Polynomial, int]:
        """The roots in the field with their multiplicities. Only one variable may occur."""
        return {_constant(self.ring, root): times for root, times in self._ask("roots", timeout=timeout)}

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
        return self._text != "0"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial | int | Fraction):
            return NotImplemented
        try:
            return self._text == self.ring(other)._text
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

    def _repr_latex_(self) -> str:
        return f"${_text.latex(self._text)}$"


def _constant(ring: Ring, text: str) -> Polynomial:
    """A sum is spelt otherwise as an element than as a polynomial."""
    return Polynomial(ring, text) if text.lstrip("-").isalnum() else ring(text)


class Ideal:
    """An ideal of a `Ring`. It is also a system for `solve`, `decompose` and the others.

    >>> ring = Ring("y x")
    >>> ideal = ring.ideal("x^2", "x*y")
    >>> ring("x^3") in ideal, ideal.dimension(), ideal.radical()
    (True, 1, <x>)
    >>> ideal.primary_decomposition()[0]
    (<x>, <x>)

    The methods take `timeout`, `threads` and `progress`, as `Options` describes them.
    """

    def __init__(self, ring: Ring, generators: Iterable[Operand | str]) -> None:
        self.ring = ring
        self.generators = tuple(map(ring, generators))

    def _ask(self, name: str, *others: Ideal | Operand, words: Sequence[str] = (), **limits: Any) -> Any:
        lists = [self._own(other).generators for other in (self, *others)]
        return self.ring._call(f"ideal.{name}", *lists, words=words, **limits)

    def _own(self, other: Ideal | Operand) -> Ideal:
        return Ideal(self.ring, other.generators if isinstance(other, Ideal) else [other])

    def _polynomials(self, handles: Iterable[_native.Handle]) -> list[Polynomial]:
        return [Polynomial(self.ring, handle) for handle in handles]

    def _ideal(self, handles: Iterable[_native.Handle]) -> Ideal:
        return Ideal(self.ring, self._polynomials(handles))

    def basis(self, **limits: Any) -> list[Polynomial]:
        """The reduced Gröbner basis in the ring's order, by increasing leading term."""
        return self._polynomials(self._ask("basis", **limits))

    def normal_form(self, f: Operand, **limits: Any) -> Polynomial:
        """The remainder by that basis."""
        return Polynomial(self.ring, self._ask("normal_form", f, **limits))

    def dimension(self, **limits: Any) -> int:
        """The dimension of the zeros; -1 if there are none."""
        found = self._ask("dimension", **limits)
        return -1 if found is None else int(found)

    def degree(self, **limits: Any) -> int:
        """The degree. In dimension 0 it counts the zeros with their multiplicities."""
        return _text.integer(self._ask("degree", **limits))

    def intersection(self, other: Ideal | Operand, **limits: Any) -> Ideal:
        """The intersection."""
        return self._ideal(self._ask("intersection", other, **limits))

    def quotient(self, other: Ideal | Operand, **limits: Any) -> Ideal:
        """All f with `f * other` in the ideal."""
        return self._ideal(self._ask("quotient", other, **limits))

    def saturation(self, other: Ideal | Operand, **limits: Any) -> Ideal:
        """The ideal without its components inside the zeros of `other`."""
        return self._ideal(self._ask("saturation", other, **limits))

    def eliminate(self, variables: str | Iterable[Polynomial | str], **limits: Any) -> Ideal:
        """The ideal that the members without these variables generate."""
        return self._ideal(self._ask("eliminate", words=names(variables), **limits))

    def radical(self, **limits: Any) -> Ideal:
        """All polynomials that vanish at the zeros."""
        return self._ideal(self._ask("radical", **limits))

    def minimal_primes(self, **limits: Any) -> list[Ideal]:
        """The minimal primes, by decreasing dimension."""
        return [self._ideal(prime) for prime in self._ask("minimal_primes", **limits)]

    def primary_decomposition(self, **limits: Any) -> list[tuple[Ideal, Ideal]]:
        """Each primary component with its prime, by decreasing dimension."""
        return [(self._ideal(q), self._ideal(p)) for q, p in self._ask("primary_decomposition", **limits)]

    def syzygies(self, **limits: Any) -> list[list[Polynomial]]:
        """Generators of the relations among the generators."""
        return [self._polynomials(own) for own in self._ask("syzygies", **limits)]

    def __add__(self, other: Ideal | Operand) -> Ideal:
        return Ideal(self.ring, self.generators + self._own(other).generators)

    def __mul__(self, other: Ideal | Operand) -> Ideal:
        return self._ideal(self._ask("product", other))

    def __contains__(self, other: Ideal | Operand) -> bool:
        return bool(self._ask("contains", other))

    def __eq__(self, other: object) -> bool:
        """Whether both are the same ideal of one ring, whatever their generators."""
        return isinstance(other, Ideal) and self.ring == other.ring and bool(self._ask("equals", other))

    def __repr__(self) -> str:
        return f"<{', '.join(map(str, self.generators))}>"

    def _repr_latex_(self) -> str:
        return rf"$\left\langle {', '.join(_text.latex(str(g)) for g in self.generators)} \right\rangle$"
