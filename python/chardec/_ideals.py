"""Ideals."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _native, _text
from ._control import call, shared, whole
from ._rings import Operand, Polynomial, Ring, names, natural, word


@dataclass(frozen=True)
class Invariants:
    """What a basis shows of an ideal."""

    #: -1 if there are no zeros.
    dimension: int
    degree: int
    #: The exponents of the basis's leading terms, which run as the ring's variables do.
    leading_monomials: list[tuple[int, ...]]


@dataclass(frozen=True)
class Sweep:
    """How an ideal over Q changes modulo primes."""

    generic: Invariants
    #: The primes at which something else holds.
    changes: dict[int, Invariants]
    #: The primes that divide a denominator.
    undefined: list[int]


def _invariants(dimension: int | None, degree: int, leads: list[list[int]]) -> Invariants:
    return Invariants(-1 if dimension is None else dimension, degree, [tuple(lead[::-1]) for lead in leads])


class Ideal:
    """An ideal of a `Ring`. It is also a system for `solve`, `decompose` and the others.

    >>> ring = Ring("y x")
    >>> ideal = ring.ideal("x^2", "x*y")
    >>> ring("x^3") in ideal, ideal.dimension(), ideal.radical()
    (True, 1, <x>)
    >>> ideal.primary_decomposition()[0]
    (<x>, <x>)

    It keeps the bases that it has computed. The methods take `timeout`, `memory`, `threads` and `progress`, as
    `Options` describes them.
    """

    def __init__(self, ring: Ring, generators: Iterable[Any]) -> None:
        self.ring = ring
        self.generators = tuple(map(ring, generators))

    @cached_property
    def _handle(self) -> _native.Ideal:
        return _native.Ideal(self.ring._native, [g._handle for g in self.generators])

    def __setattr__(self, name: str, value: object) -> None:
        # Other generators have other bases.
        vars(self).pop("_handle", None)
        super().__setattr__(name, value)

    def __getstate__(self) -> dict[str, Any]:
        return {"ring": self.ring, "generators": self.generators}

    def _own(self, other: Ideal | Operand) -> Ideal:
        if isinstance(other, Ideal):
            return other if other.ring == self.ring else Ideal(self.ring, other.generators)
        return Ideal(self.ring, [other])

    def _polynomials(self, handles: Iterable[_native.Polynomial]) -> list[Polynomial]:
        return [Polynomial(self.ring, handle) for handle in handles]

    def _ideal(self, handle: _native.Ideal) -> Ideal:
        ideal = Ideal(self.ring, self._polynomials(handle.generators()))
        vars(ideal)["_handle"] = handle
        return ideal

    def basis(self, **limits: Any) -> list[Polynomial]:
        """The reduced Gröbner basis in the ring's order, by increasing leading term."""
        return self._polynomials(call(self._handle.basis, **limits))

    def normal_form(self, f: Operand, **limits: Any) -> Polynomial:
        """The remainder by that basis."""
        return Polynomial(self.ring, call(self._handle.normal_form, self.ring(f)._handle, **limits))

    def contains(self, other: Ideal | Operand, **limits: Any) -> bool:
        """The same as `other in self`."""
        return call(self._handle.contains, self._own(other)._handle, **limits)

    def radical_contains(self, f: Operand, **limits: Any) -> bool:
        """Whether `f` vanishes at all zeros."""
        return call(self._handle.radical_contains, self.ring(f)._handle, **limits)

    def dimension(self, **limits: Any) -> int:
        """The dimension of the zeros; -1 if there are none."""
        found = call(self._handle.dimension, **limits)
        return -1 if found is None else found

    def degree(self, **limits: Any) -> int:
        """The degree. In dimension 0 it counts the zeros with their multiplicities."""
        return call(self._handle.degree, **limits)

    def intersection(self, other: Ideal | Operand, **limits: Any) -> Ideal:
        """The intersection."""
        return self._ideal(call(self._handle.intersection, self._own(other)._handle, **limits))

    def quotient(self, other: Ideal | Operand, **limits: Any) -> Ideal:
        """All f with `f * other` in the ideal."""
        return self._ideal(call(self._handle.quotient, self._own(other)._handle, **limits))

    def saturation(self, other: Ideal | Operand, **limits: Any) -> Ideal:
        """The ideal without its components inside the zeros of `other`."""
        return self._ideal(call(self._handle.saturation, self._own(other)._handle, **limits))

    def eliminate(self, variables: str | Iterable[Polynomial | str], **limits: Any) -> Ideal:
        """The ideal that the members without these variables generate."""
        return self._ideal(call(self._handle.eliminate, names(variables), **limits))

    def radical(self, **limits: Any) -> Ideal:
        """All polynomials that vanish at the zeros."""
        return self._ideal(call(self._handle.radical, **limits))

    def minimal_primes(self, **limits: Any) -> list[Ideal]:
        """The minimal primes, by decreasing dimension."""
        return [self._ideal(prime) for prime in call(self._handle.minimal_primes, **limits)]

    def primary_decomposition(self, **limits: Any) -> list[tuple[Ideal, Ideal]]:
        """Each primary component with its prime, by decreasing dimension."""
        return [(self._ideal(q), self._ideal(p)) for q, p in call(self._handle.primary_decomposition, **limits)]

    def syzygies(self, **limits: Any) -> list[list[Polynomial]]:
        """Generators of the relations among the generators."""
        return [self._polynomials(own) for own in call(self._handle.syzygies, **limits)]

    def standard_monomials(self, **limits: Any) -> list[Polynomial]:
        """A basis of the quotient ring, which must have a finite dimension."""
        return self._polynomials(call(self._handle.standard_monomials, **limits))

    def pow_mod(self, f: Operand, exponent: int, **limits: Any) -> Polynomial:
        """The normal form of a power with any exponent."""
        found = call(self._handle.pow_mod, self.ring(f)._handle, natural("an exponent", exponent), **limits)
        return Polynomial(self.ring, found)

    def frobenius_matrix(self, **limits: Any) -> list[list[Polynomial]]:
        """Over GF(q), the rows of the matrix whose columns are the q-th powers of the standard monomials."""
        return [self._polynomials(row) for row in call(self._handle.frobenius_matrix, **limits)]

    def count_points(self, degree: int = 1, **limits: Any) -> int:
        """The number of zeros in the field GF(q) itself, or in GF(q^degree). `solve(ideal, in_field=True)` lists them.

        >>> Ring("y x", field="GF(13)").ideal("y^2 + y - x^3 + x^2").count_points(2)
        179
        """
        limits = shared(limits)
        ideal = self if degree == 1 else self.embed(self.ring.extension(degree), **limits)
        return call(ideal._handle.count_points, **limits)

    def embed(self, ring: Ring, **limits: Any) -> Ideal:
        """The ideal of the generators' images in a ring over a larger finite field, with variables matched by name.

        Two fields always have the same embedding, which keeps each generator's name if it can. Going by way of a third
        field can give a conjugate one.
        """
        if not isinstance(ring, Ring):
            raise TypeError(f"embed takes a Ring, not {type(ring).__name__}")
        return Ideal(ring, ())._ideal(call(self._handle.embed, ring._native, **limits))

    def weil_descent(self, **limits: Any) -> Ideal:
        """An ideal over the prime field whose zeros there are the coordinates x_0, x_1, … of the zeros in the field.

        >>> Ring("x", field="GF(4)").ideal("x^2 + w").weil_descent()
        <x_0^2 + x_1^2, x_1^2 + 1>
        """
        variables, generators = call(self._handle.weil_descent, **limits)
        below = Ring(variables[::-1], f"GF({_text.digits(self.ring.characteristic)})")
        return Ideal(below, map(below._converted, generators))

    def power(self, exponent: int, **limits: Any) -> Ideal:
        """The same as `self ** exponent`."""
        return self._ideal(call(self._handle.power, word("an exponent", exponent), **limits))

    def frobenius_power(self, e: int = 1, **limits: Any) -> Ideal:
        """I^[q], the ideal of the q-th powers of the members, for q = p^e."""
        return self._ideal(call(self._handle.frobenius_power, word("e", e), **limits))

    def frobenius_root(self, e: int = 1, **limits: Any) -> Ideal:
        """Over a finite field, the least ideal whose `frobenius_power(e)` contains this one."""
        return self._ideal(call(self._handle.frobenius_root, word("e", e), **limits))

    def nu(self, e: int = 1, **limits: Any) -> int:
        """The greatest n for which I^n is not in m^[q], where q is p^e and m is the ideal of the origin.

        As e grows, n/q tends to the F-pure threshold. That of the cusp is 5/6 at this prime:

        >>> Ring("y x", field="GF(7)").ideal("y^2 - x^3").nu(2)
        40
        """
        return call(self._handle.nu, word("e", e), **limits)

    def is_f_pure(self, **limits: Any) -> bool:
        """Whether the quotient ring is F-pure at the origin, by Fedder's criterion."""
        return call(self._handle.is_f_pure, **limits)

    def hilbert_kunz(self, e: int = 1, **limits: Any) -> int:
        """The Hilbert-Kunz function at the origin: the dimension of the quotient by I + m^[p^e]."""
        return call(self._handle.hilbert_kunz, word("e", e), **limits)

    def reduce_mod(self, p: int) -> Ideal:
        """The ideal of the generators' images over GF(p), for an ideal over Q."""
        return Ideal(self.ring._modulo(p), [g.reduce_mod(p) for g in self.generators])

    def sweep_primes(self, primes: Iterable[int], **limits: Any) -> Sweep:
        """At which of these primes the image of an ideal over Q has another dimension, degree or leading term.

        >>> f = Ring("y x")("y^2 + y - x^3 + x^2")
        >>> list(f.ring.ideal(f, f.derivative("x"), f.derivative("y")).sweep_primes([2, 3, 5, 7, 11, 13]).changes)
        [11]
        """
        words = [whole("a prime", p, 2, 2**64 - 1) for p in primes]
        generic, changes, undefined = call(self._handle.sweep_primes, words, **limits)
        return Sweep(_invariants(*generic), {p: _invariants(*there) for p, there in changes}, undefined)

    def __add__(self, other: Ideal | Operand) -> Ideal:
        return Ideal(self.ring, self.generators + self._own(other).generators)

    def __mul__(self, other: Ideal | Operand) -> Ideal:
        others = self._own(other).generators
        return Ideal(self.ring, [f * g for f in self.generators for g in others])

    __pow__ = power

    def __contains__(self, other: Ideal | Operand) -> bool:
        return self.contains(other)

    def __eq__(self, other: object) -> bool:
        """Whether both are the same ideal of one ring, whatever their generators."""
        return isinstance(other, Ideal) and self.ring == other.ring and call(self._handle.equals, other._handle)

    def __repr__(self) -> str:
        return f"<{', '.join(map(str, self.generators))}>"

    def _latex(self, printer: object = None) -> str:
        return rf"\left\langle {', '.join(g._latex() for g in self.generators)} \right\rangle"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"
