"""The field that SymPy's constants generate: algebraic numbers one after the other, and then symbolic ones."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any

import mpmath
import sympy

from ._rings import Polynomial, Ring
from ._sympy_numbers import ALGEBRA
from ._terms import taylor_shift

_X = sympy.Dummy("x")
_DIGITS = 60
#: A float must be this much nearer to a root than the other roots are, relative to its size.
_SEPARATION = 1e-12


class Tower:
    def __init__(self, fresh_name: Callable[[Any], str]) -> None:
        self._fresh_name = fresh_name
        self.field = "Q"
        #: For each generator, a float near it, and its exact value.
        self.roots: dict[str, complex] = {}
        self._values: dict[str, Any] = {}

    def adjoin(self, value: Any) -> str:
        """Gives the number as an element of the field, which grows if it must."""
        name = self._fresh_name(value)
        try:
            minimal = (
                value.poly if isinstance(value, sympy.CRootOf) else sympy.minimal_polynomial(value, _X, polys=True)
            )
        except sympy.polys.polyerrors.NotAlgebraic:
            raise ValueError(f"SymPy finds no minimal polynomial of {value}") from None
        coefficients = minimal.all_coeffs()
        _expect_isolated(value, coefficients)
        ring = Ring([name], self.field)
        self._values[name] = value
        factor = self._vanishing([f for f, _ in ring(sympy.Poly(coefficients, sympy.Symbol(name))).factor()[1]], value)
        if factor.degree() == 1:
            return f"({ring.gens[0] - factor.monic()})"
        self.field += f"[{name}]/({factor.monic()})"
        self.roots[name] = complex(value)
        return name

    def _vanishing(self, factors: list[Polynomial], value: Any) -> Polynomial:
        """Just one factor vanishes, and with enough digits the terms of each other one do not cancel."""
        for digits in (_DIGITS << k for k in range(6)):
            if len(factors) == 1:
                return factors[0]
            near = {name: own.evalf(digits) for name, own in self._values.items()}
            signed = replace(ALGEBRA, name=near.__getitem__)
            sizes = replace(signed, product=lambda factors: abs(sympy.Mul(*factors)))
            bound = sympy.Float(10) ** (10 - digits)
            factors = [
                f for f in factors if abs(signed.polynomial(f._handle).expand()) <= bound * sizes.polynomial(f._handle)
            ]
        raise ValueError(f"cannot tell how {value} is related to the other algebraic numbers")


def _expect_isolated(value: Any, coefficients: list[Any]) -> None:
    """The library is told which root is meant by a float. No other root lies within 1/(2 gamma), for Smale's gamma."""
    with mpmath.workdps(_DIGITS + len(coefficients)):
        z = mpmath.mpc(*(mpmath.mpf(part) for part in value.evalf(mpmath.mp.dps).as_real_imag()))
        shifted = taylor_shift([mpmath.mpf(c.p) / c.q for c in coefficients], z)
        slope, *higher = shifted[-2::-1]
        is_isolated = all(abs(c) * (2 * _SEPARATION * abs(z)) ** k < abs(slope) for k, c in enumerate(higher, 1))
        if not (is_isolated and 1e-300 < abs(z) < 1e300):
            raise ValueError(f"a float cannot tell {value} from its conjugates")


def expect_independent(functions: Collection[Any]) -> None:
    """Transcendental functions obey no polynomial relation if each has a symbol that no other has. The sine and the
    cosine of one angle count as one, since the field has their relation."""
    kinds = {sympy.sin(*f.args, evaluate=False) if isinstance(f, sympy.cos) else f for f in functions}
    uses = Counter(x for f in kinds for x in _transcendental_in(f))
    for f in kinds:
        if all(uses[x] > 1 for x in _transcendental_in(f)):
            raise ValueError(f"cannot rule out that {f} is related to the other constants: put a symbol in its place")


def _transcendental_in(function: Any) -> set[Any]:
    argument = function.exp if function.is_Pow else function.args[0]
    # The sine of a rational multiple of pi is algebraic.
    is_periodic = isinstance(function, sympy.sin | sympy.exp)
    return {x for x in argument.free_symbols if not (is_periodic and x.is_rational)}


def with_constants(field: str, names: Mapping[Any, str]) -> str:
    """The field with parameters of these names. A cosine beside its sine is no parameter, but a root."""
    sines = {x: names[sine] for x in names if isinstance(x, sympy.cos) and (sine := sympy.sin(*x.args)) in names}
    parameters = ",".join(name for x, name in names.items() if x not in sines)
    return f"{field}({parameters})" + "".join(
        f"[{names[x]}]/({names[x]}^2 + {sine}^2 - 1)" for x, sine in sines.items()
    )
