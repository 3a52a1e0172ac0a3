"""The library's complex numbers as SymPy's."""

import functools
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.polyroots import preprocess_roots

from . import _text
from ._dialect import Record
from ._numbers import minimal_coefficients
from ._terms import Algebra

_X = sympy.Symbol("x")
_COMPLEX = sympy.Dummy(complex=True).assumptions0.items()

#: The only name in a radical is I.
ALGEBRA = Algebra(
    sympy.Integer,
    lambda _: sympy.I,
    lambda terms: sympy.Add(*terms),
    lambda factors: sympy.Mul(*factors),
    lambda base, exponent: sympy.Pow(base, sympy.Rational(exponent.numerator, exponent.denominator)),
    sympy.Rational,
)

#: The ends of the real part, and those of the imaginary part.
_Rectangle = Sequence[Sequence[Fraction]]


def is_restricted(symbol: Any) -> bool:
    """Whether the assumptions on a symbol rule out any complex number."""
    return bool(symbol.assumptions0.items() - _COMPLEX)


def _rational(value: Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


def _float(text: str) -> Any:
    """SymPy would count the digits too, but more slowly."""
    return sympy.Float(text, max(15, len(Decimal(text).as_tuple().digits)))


def number(record: Record) -> Any:
    if "exact" in record:
        return _rational(_text.fraction(record["exact"]))
    if "radical" in record:
        return _radical(record["radical"])
    if "minimal_polynomial" not in record:
        return _float(record["re"]) if record["im"] == "0" else _float(record["re"]) + _float(record["im"]) * sympy.I
    scale, poly = _as_sympy_has_it(minimal_coefficients(record))
    rectangle = [[_text.fraction(end) / scale for end in record["enclosure"][part]] for part in ("re", "im")]
    root = ComplexRootOf.within(poly, rectangle, record.get("real_index"))
    return root if scale == 1 else scale * root


@functools.lru_cache(maxsize=256)
def _radical(text: str) -> Any:
    return _text.build(text, ALGEBRA)


@functools.lru_cache(maxsize=64)
def _as_sympy_has_it(coefficients: tuple[int, ...]) -> tuple[int, Any]:
    """SymPy takes a positive integer out of the roots where it can."""
    scale, poly = preprocess_roots(sympy.PurePoly.from_list(coefficients, _X, domain=sympy.ZZ))
    return int(scale), poly


class ComplexRootOf(sympy.CRootOf):  # type: ignore[misc]
    """A `CRootOf` that knows where it lies, so that SymPy need not isolate all roots to evaluate it.

    It equals SymPy's own. Hashing, sorting and printing go by the name of the class, which therefore is the same.
    """

    _rectangle: _Rectangle
    _real_index: int | None

    @classmethod
    def within(cls, poly: Any, rectangle: _Rectangle, real_index: int | None) -> Any:
        """`poly` is irreducible, and has just one root in the rectangle."""
        root = sympy.Expr.__new__(cls)
        root.poly, root._rectangle, root._real_index = poly, rectangle, real_index
        return root

    @functools.cached_property
    def index(self) -> int:
        """SymPy numbers the roots that are not real by its own isolating rectangles, which are slow to find."""
        if self._real_index is not None:
            return self._real_index

        def meets(box: Any) -> bool:
            sides = [[sympy.QQ.to_sympy(end) for end in side] for side in [(box.ax, box.bx), (box.ay, box.by)]]
            pairs = zip(sides, self._rectangle, strict=True)
            return all(min(side) <= _rational(high) and _rational(low) <= max(side) for side, (low, high) in pairs)

        indices = range(self.poly.count_roots(), self.poly.degree())
        boxes = [(k, sympy.CRootOf._new(self.poly, k)._get_interval()) for k in indices]
        while len(boxes := [(k, box) for k, box in boxes if meets(box)]) > 1:
            boxes = [(k, box.refine()) for k, box in boxes]
        return boxes[0][0]

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        """`minimal_polynomial` asks for the very class, and SymPy rebuilds expressions with it."""
        return sympy.CRootOf

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, sympy.CRootOf) and (self.poly == other.poly and self.index == other.index)
        )

    def __hash__(self) -> int:
        return int(super().__hash__())

    def __reduce_ex__(self, protocol: Any) -> Any:
        return self.within, (self.poly, self._rectangle, self._real_index)

    def _eval_is_real(self) -> bool:
        return self._real_index is not None

    def _eval_evalf(self, prec: int, **options: Any) -> Any:
        parts = _polished([int(c) for c in self.poly.all_coeffs()], self._rectangle, prec)
        if parts is None:
            return super()._eval_evalf(prec, **options)
        real, imaginary = (_rational(part)._eval_evalf(prec) if part else 0 for part in parts)
        return real + imaginary * sympy.I if imaginary else real


def _polished(coefficients: Sequence[int], rectangle: _Rectangle, bits: int) -> list[Fraction] | None:
    """The parts of the root in the rectangle, each to so many bits, by Newton's method on Gaussian integers.

    A polynomial f of degree n has a root within n |f(z) / f'(z)| of any z. None if that shows too little.
    """
    degree, centre = len(coefficients) - 1, [(low + high) / 2 for low, high in rectangle]
    is_real = not any(rectangle[1])
    least = abs(centre[0]) if is_real else min(map(abs, centre))
    if not least:
        return None
    extra = max(0, least.denominator.bit_length() - least.numerator.bit_length())
    places = bits + extra + degree.bit_length() + 80
    a, b = (round(part * 2**places) for part in centre)
    for _ in range(places.bit_length() + 4):
        # The value is p + qi and the slope is r + si, each times a power of 2.
        p = q = r = s = 0
        for k, c in enumerate(coefficients):
            r, s = r * a - s * b + p, r * b + s * a + q
            p, q = p * a - q * b + (c << k * places), p * b + q * a
        norm = r * r + s * s or 1
        steps = (p * r + q * s) // norm, (q * r - p * s) // norm
        if max(map(abs, steps)) <= 2 and (r or s):
            parts, radius = [Fraction(part, 2**places) for part in (a, b)], Fraction(5 * degree, 2**places)
            sides = list(zip(parts, rectangle, strict=True))[: 1 if is_real else 2]
            is_known = all(
                low + radius < part < high - radius and abs(part) > radius * 2**bits for part, (low, high) in sides
            )
            return parts if is_known else None
        a, b = a - steps[0], b - steps[1]
    return None
