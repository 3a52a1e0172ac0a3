"""SymPy's expressions as nodes of a circuit. Each shared part is visited once, and nothing recurses or is printed."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import sympy
from mpmath.libmp import prec_to_dps, to_str
from sympy.core.function import AppliedUndef

from . import _native, _text
from ._rings import Ring
from ._sympy_keywords import characteristic
from ._terms import constant

_LARGEST_EXPONENT = 2**31 - 1
_LARGEST_BINARY_EXPONENT = 2**20
_UNDERSTOOD = (
    "numbers, floats, I, pi, E, algebraic numbers such as CRootOf, symbols, undefined functions, Poly, sums, products, "
    "rational powers, Abs of a real value, and sin, cos, tan, exp, log and powers of symbolic constants, "
    "in Eq, Ne, inequalities, And, Or and matrices"
)

#: A rational coefficient, and the exponent of each node.
_Monomial = tuple[Fraction | int, list[tuple[int, int]]]


def refusal(value: Any) -> ValueError:
    kind = type(value).__name__
    return ValueError(f"{value} ({kind}) is not a polynomial or a condition on them; understood are {_UNDERSTOOD}")


def _as_printed(number: Any) -> Fraction:
    """A float is the decimal that it prints as, and not the binary fraction that is nearest to that."""
    if abs(number._mpf_[2]) > _LARGEST_BINARY_EXPONENT:
        raise ValueError(f"the float {number} is too long as a fraction")
    return _text.decimal(to_str(number._mpf_, prec_to_dps(number._prec)))


def without_floats(value: Any) -> Any:
    return value.xreplace({x: sympy.Rational(_as_printed(x)) for x in value.atoms(sympy.Float)})


class Translation:
    def __init__(self, unknowns: Collection[Any] = ()) -> None:
        """`unknowns` are not looked into, whatever they are."""
        self.circuit, self.unknowns = _native.Circuit(), unknowns
        #: The atom of each symbol, of pi and of E.
        self.symbols: dict[Any, int] = {}
        #: The symbols that are transcendental functions of other symbols, and so can only be constants.
        self.functions: set[Any] = set()
        #: The atom of each algebraic number that the reader cannot spell.
        self.numbers: dict[Any, int] = {}
        #: The atom of each root of a rational number and of I.
        self.radicals: dict[Any, int] = {}
        #: For each root of symbols, its atom, the node of its radicand, and its index.
        self.roots: dict[Any, tuple[int, int, int]] = {}
        self.characteristics: set[int] = set()
        self.has_floats = self.has_fractions = False
        #: The nodes that each is made of, and those that are not defined everywhere.
        self._parts: dict[int, Sequence[int]] = {}
        self._partial: set[int] = set()
        #: By identity, since comparing expressions recurses. Each is kept alive with its node.
        self._seen: dict[int, tuple[Any, int]] = {}

    def _made_of(self, node: int, parts: Sequence[int]) -> int:
        self._parts[node] = parts
        return node

    def sum(self, parts: Sequence[int]) -> int:
        return self._made_of(self.circuit.sum(parts), parts)

    def product(self, parts: Sequence[int]) -> int:
        return self._made_of(self.circuit.product(parts), parts)

    def power(self, base: int, exponent: int) -> int:
        if abs(exponent) > _LARGEST_EXPONENT:
            raise ValueError(f"an exponent exceeds the limit of {_LARGEST_EXPONENT}")
        node = self._made_of(self.circuit.power(base, exponent), [base])
        if exponent < 0:
            self._partial.add(node)
        return node

    def difference(self, left: int, right: int) -> int:
        return self.sum([left, self.product([constant(self.circuit, -1), right])])

    def below(self, node: int) -> set[int]:
        """The node, and all that it is made of."""
        found, waiting = {node}, [node]
        while waiting:
            new = set(self._parts.get(waiting.pop(), ())) - found
            found |= new
            waiting += new
        return found

    def is_total(self, node: int) -> bool:
        """Whether it is free of divisions and of roots of symbols."""
        return self._partial.isdisjoint(self.below(node))

    def _atom(self, table: dict[Any, int], value: Any, text: str = "") -> int:
        if value not in table:
            table[value] = self.circuit.atom(text)
        return table[value]

    def symbol(self, value: Any) -> int:
        if value not in self.symbols and not value.is_commutative:
            raise ValueError(f"{value} does not commute")
        return self._atom(self.symbols, value)

    def node(self, expression: Any) -> int:
        waiting = [(expression, None)]
        while waiting:
            value, plan = waiting.pop()
            if id(value) in self._seen:
                continue
            if plan is None:
                plan = self._plan(value)
                waiting += [(value, plan), *((part, None) for part in reversed(plan[0]))]
            else:
                parts, combine = plan
                self._seen[id(value)] = value, combine([self._seen[id(part)][1] for part in parts])
        return self._seen[id(expression)][1]

    def _plan(self, value: Any) -> Any:
        """The expressions that `value` needs, and the function that makes its node of theirs."""
        if not isinstance(value, sympy.Expr | sympy.Poly) or value.is_Matrix:
            raise refusal(value)
        if value.is_Poly:
            return self._plan_poly(value)
        if value.is_Add:
            monomials = [self._monomial(term) for term in value.args]
            others = [term for term, monomial in zip(value.args, monomials, strict=True) if monomial is None]
            terms = self._terms([monomial for monomial in monomials if monomial is not None])
            return others, lambda nodes: self.sum([terms, *nodes]) if nodes else terms
        if (monomial := self._monomial(value)) is not None:
            return (), lambda _: self._terms([monomial])
        if value.is_Mul:
            return value.args, self.product
        if value.is_Pow or (isinstance(value, sympy.exp) and value not in self.unknowns):
            return self._plan_power(value, *value.as_base_exp() if not value.is_Pow else value.args)
        if isinstance(value, sympy.Abs) and value.args[0].is_real and value not in self.unknowns:
            return value.args, lambda nodes: self._root(value, self.power(nodes[0], 2), 2)
        if isinstance(value, sympy.AlgebraicNumber | sympy.UnevaluatedExpr):
            return [value.as_expr() if value.is_AlgebraicNumber else value.args[0]], lambda nodes: nodes[0]
        return (), lambda _: self._leaf(value)

    def _leaf(self, value: Any) -> int:
        if value is sympy.I:
            return self._atom(self.radicals, value, "sqrt(-1)")
        if value in self.unknowns or value.is_symbol or value in (sympy.pi, sympy.E) or isinstance(value, AppliedUndef):
            return self.symbol(value)
        if isinstance(value, sympy.Derivative) and isinstance(value.expr, AppliedUndef):
            return self.symbol(value)
        if isinstance(value, sympy.CRootOf) or value in (sympy.GoldenRatio, sympy.TribonacciConstant):
            return self._atom(self.numbers, value)
        if isinstance(value, sympy.sin | sympy.cos | sympy.tan) and (value.args[0] / sympy.pi).is_Rational:
            return self._atom(self.numbers, value)
        if isinstance(value, sympy.tan):
            sine, cosine = (self._function(kind(*value.args), *value.args) for kind in (sympy.sin, sympy.cos))
            return self.product([sine, self.power(cosine, -1)])
        if isinstance(value, sympy.sin | sympy.cos | sympy.log) and len(value.args) == 1:
            return self._function(value, *value.args)
        raise refusal(value)

    def _function(self, value: Any, *arguments: Any) -> int:
        is_plain = all(x.is_Symbol for x in value.free_symbols) and all(f.is_rational_function() for f in arguments)
        # An argument such as (a + 1)^2 - a^2 - 2*a would be no function of its symbols.
        if not (
            is_plain
            and arguments[-1].free_symbols
            and sympy.cancel(arguments[-1]).free_symbols == arguments[-1].free_symbols
        ):
            raise refusal(value)
        for x in value.free_symbols:
            self.symbol(x)
        self.functions.add(value)
        return self.symbol(value)

    def _number(self, value: Any) -> Fraction | int | None:
        if value.is_Integer:
            return int(value.p)
        if not (value.is_Rational or value.is_Float):
            return None
        self.has_fractions = True
        self.has_floats |= bool(value.is_Float)
        return _as_printed(value) if value.is_Float else Fraction(int(value.p), int(value.q))

    def _monomial(self, term: Any) -> _Monomial | None:
        factors = term.args if term.is_Mul else (term,)
        coefficient = self._number(factors[0])
        powers = []
        for factor in factors[coefficient is not None :]:
            if factor.is_Symbol:
                powers.append((self.symbol(factor), 1))
            elif factor.is_Pow and factor.base.is_Symbol and factor.exp.is_Integer and 0 < factor.exp.p <= 2**20:
                powers.append((self.symbol(factor.base), factor.exp.p))
            else:
                return None
        return 1 if coefficient is None else coefficient, powers

    def _terms(self, monomials: Sequence[_Monomial]) -> int:
        generators = list(dict.fromkeys(node for _, powers in monomials for node, _ in powers))
        places, rows = {node: place for place, node in enumerate(generators)}, []
        for _, powers in monomials:
            rows.append([0] * len(generators))
            for node, exponent in powers:
                rows[-1][places[node]] += exponent
        tops, bottoms = [c.numerator for c, _ in monomials], [c.denominator for c, _ in monomials]
        return self._made_of(self.circuit.terms(generators, rows, tops, bottoms), generators)

    def _plan_power(self, power: Any, base: Any, exponent: Any) -> Any:
        self.has_floats |= bool(exponent.is_Float)
        found = _as_printed(exponent) if exponent.is_Float else exponent
        if not (exponent.is_Float or exponent.is_Rational):
            if base.is_number and not base.is_positive:
                raise refusal(power)
            return (), lambda _: self._function(power, base, exponent)
        top, index = int(found.numerator), int(found.denominator)
        if index == 1:
            self.has_fractions |= top < 0
            return [base], lambda nodes: self.power(nodes[0], top)
        if index > 1024:
            raise refusal(power)
        if base.is_Rational and base.is_positive:
            text = f"({_text.rational(Fraction(int(base.p), int(base.q)))})^({top}/{index})"
            return (), lambda _: self._atom(self.radicals, power, text)
        root = sympy.Pow(base, sympy.Rational(1, index), evaluate=False)
        return [base], lambda nodes: self.power(self._root(root, nodes[0], index), top)

    def _root(self, root: Any, radicand: int, index: int) -> int:
        if self.below(radicand).isdisjoint(self.symbols.values()):
            return self._atom(self.numbers, without_floats(root))
        if root not in self.roots:
            self.roots[root] = self._made_of(self.circuit.atom(""), [radicand]), radicand, index
            self._partial.add(self.roots[root][0])
        return self.roots[root][0]

    def _plan_poly(self, poly: Any) -> Any:
        domain, count = poly.domain, len(poly.gens)
        self.characteristics.add(characteristic(domain))
        self.has_fractions |= bool(domain.is_Field)
        if domain.is_ZZ or domain.is_QQ or domain.is_FiniteField:
            terms = poly.rep.to_dict()
            tops = [int(c.numerator if domain.is_QQ else c) for c in terms.values()]
            bottoms = [int(c.denominator) for c in terms.values()] if domain.is_QQ else []
            return poly.gens, lambda gens: self._made_of(self.circuit.terms(gens, list(terms), tops, bottoms), gens)
        terms = poly.as_dict()

        def combine(nodes: list[int]) -> int:
            gens, coefficients = nodes[:count], nodes[count:]
            monomials = [self._made_of(self.circuit.terms(gens, [row], [1], []), gens) for row in terms]
            return self.sum([self.product(pair) for pair in zip(coefficients, monomials, strict=True)])

        return [*poly.gens, *terms.values()], combine


def polynomial_in(ring: Ring, expression: Any) -> _native.Polynomial:
    """Each symbol stands for the variable or the constant of its name."""
    translation = Translation()
    node = translation.node(expression)
    for value in [*translation.numbers, *translation.roots]:
        raise ValueError(f"{value} is not in {ring}")
    if translation.characteristics - {0, ring.characteristic}:
        raise ValueError(f"a Poly modulo {max(translation.characteristics)} is not in {ring}")
    unused = {*ring.variables, *ring.constants}
    for symbol, atom in translation.symbols.items():
        if (name := str(symbol)) not in unused:
            raise ValueError(f"`{name}` is not one variable or constant of {ring}")
        unused.remove(name)
        translation.circuit.rename(atom, name)
    return translation.circuit.evaluate(node, ring._native)
