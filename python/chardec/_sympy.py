"""SymPy's objects on their way in. They are taken apart node by node, and never printed."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.polyutils import parallel_dict_from_expr

from . import _sympy_numbers, _text
from ._dialect import Dialect, Question, Record, Setting
from ._rings import Polynomial, Ring
from ._strings import Strings

_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
#: The command's words, and the names that it gives to roots.
_RESERVED = re.compile(r"I|sqrt\d*|root\d+of\d+|and|or|not")
_ROOT = re.compile(r"sqrt(\d+)|root(\d+)of(\d+)")
_RELATIONS = {"==": "=", "!=": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


class SymPy(Dialect):
    def __init__(self, symbols: Iterable[Any], constants: Sequence[str]) -> None:
        """A symbol keeps its name if the command can take that, so that a field or a string can refer to it."""
        self.names: dict[Any, str] = {}
        self.symbols: dict[str, Any] = {}
        ordered = sorted(symbols, key=sympy.default_sort_key)
        for symbol in ordered:
            name = symbol.name if symbol.is_Symbol else ""
            is_usable = name in constants or (_PLAIN_NAME.fullmatch(name) and not _RESERVED.fullmatch(name))
            if is_usable and name not in self.symbols:
                self.names[symbol], self.symbols[name] = name, symbol
        for number, symbol in enumerate(ordered):
            name = f"symbol{number}"
            while symbol not in self.names:
                if self.symbols.setdefault(name, symbol) == symbol:
                    self.names[symbol] = name
                name += "x"
        self.constants = set(constants)
        #: The unknowns with assumptions that the command was not told.
        self.sifted: list[Any] = []

    def write(self, value: Any) -> str:
        if isinstance(value, Polynomial):
            raise ValueError("SymPy's objects do not mix with this package's polynomials")
        if not isinstance(value, sympy.Basic):
            return Strings().write(value)
        if value.is_Rational:
            return _text.rational(value.p, value.q)
        if value in self.names:
            return self.names[value]
        if value.is_Add:
            return f"({' + '.join(map(self.write, value.args))})"
        if value.is_Mul:
            return "*".join(map(self.write, value.args))
        if value.is_Pow:
            return self._power(value)
        if value.is_Float:
            # The decimal that was typed, and not the binary fraction that is nearest to it.
            is_double = value._prec <= 53 and sympy.Float(float(value)) == value
            return self.write(Fraction(repr(float(value)) if is_double else str(value)))
        if value is sympy.I:
            return "sqrt(-1)"
        if value.is_Relational:
            return f"{self.write(value.lhs)} {_RELATIONS[value.rel_op]} {self.write(value.rhs)}"
        if value.is_Poly:
            return self._poly(value)
        if value in (sympy.true, sympy.false):
            return "0" if value else "1"
        if isinstance(value, sympy.AlgebraicNumber):
            return self.write(value.as_expr())
        raise ValueError(f"{value} is not a polynomial, a condition on polynomials or a root of a rational number")

    def _power(self, power: Any) -> str:
        base, exponent = power.args
        if exponent.is_Float and exponent == float(int(exponent)):
            exponent = sympy.Integer(exponent)
        if exponent.is_Integer:
            text = f"{self.names.get(base) or f'({self.write(base)})'}^{abs(exponent.p)}"
            return text if exponent.p >= 0 else f"(1/{text})"
        if exponent.is_Rational and base.is_Rational and base.is_positive:
            return f"{self.write(base)}^({exponent.p}/{exponent.q})"
        raise ValueError(f"{power} is not a polynomial: only positive rational numbers can have a root")

    def _poly(self, poly: Any) -> str:
        gens = [self.names.get(x) or f"({self.write(x)})" for x in poly.gens]

        def term(exponents: Sequence[int], coefficient: Any) -> str:
            return "*".join([self.write(coefficient), *(f"{x}^{e}" for x, e in zip(gens, exponents, strict=True) if e)])

        return f"({' + '.join(term(*own) for own in poly.terms())})"

    def variable(self, name: str) -> Any:
        if name in self.symbols:
            return self.symbols[name]
        root = None if name in self.constants else _ROOT.fullmatch(name)
        if root:
            return sympy.root(_text.integer(root[1] or root[3]), int(root[2] or 2))
        return sympy.I if name == "I" and name not in self.constants else sympy.Symbol(name)

    def polynomial(self, text: str, setting: Setting) -> Any:
        return _sympy_numbers.build(text, self.variable)

    element = polynomial

    def number(self, record: Record) -> Any:
        return _sympy_numbers.number(record)

    def latex(self, text: str, setting: Setting) -> str:
        return str(sympy.latex(self.polynomial(text, setting)))

    @property
    def sifts(self) -> bool:
        return bool(self.sifted)

    def admits(self, point: Record) -> bool:
        if not all(isinstance(value, dict) for value in point.values()):
            self.expect_no_further_conditions()
        return all(_sympy_numbers.meets(point[self.names[x]], x) for x in self.sifted if self.names[x] in point)

    def expect_no_further_conditions(self) -> None:
        if self.sifted:
            raise ValueError(f"the assumptions on {self.sifted[0]} can only be met for finitely many complex numbers")


def _flattened(items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        if isinstance(item, sympy.And):
            yield from _flattened(item.args)
        else:
            yield item


def _collect_symbols(value: Any, known: set[Any]) -> None:
    if not isinstance(value, sympy.Basic) or value.is_Number or value in known:
        return
    if value.is_symbol:
        if not value.is_commutative:
            raise ValueError(f"{value} does not commute")
        known.add(value)
    elif value.is_Poly:
        known.update(value.free_symbols_in_domain)
        for x in value.gens:
            _collect_symbols(x, known)
    else:
        for argument in value.args:
            _collect_symbols(argument, known)


def _in_sympys_order(symbols: Iterable[Any]) -> list[Any]:
    total = sympy.Add(*symbols)
    return list(parallel_dict_from_expr([total], expand=False)[1]) if total else []


def _field(polys: Sequence[Any], field: str | None) -> str:
    moduli = {int(poly.domain.characteristic()) for poly in polys if poly.domain.has_CharacteristicZero is False}
    moduli -= {0}
    if moduli and field is not None:
        moduli.add(Ring((), field).characteristic)
    if len(moduli) > 1:
        raise ValueError(f"the characteristics {sorted(moduli)} do not go together")
    return field or (f"GF({moduli.pop()})" if moduli else "Q")


def question(
    items: Sequence[Any],
    field: str | None,
    variables: Sequence[Any] | None,
    lowest: Sequence[Any],
    others: Sequence[Any],
    command: str,
) -> Question:
    """`lowest` must be variables too, and `others` will be written later."""
    items = list(_flattened(items))
    polys = [item for item in [*items, *others] if isinstance(item, sympy.Poly)]
    field = _field(polys, field)
    symbols = {x for x in [*(variables or []), *lowest] if isinstance(x, sympy.Basic)}
    for x in symbols:
        if x.is_number or x.is_Add or x.is_Mul or x.is_Pow or not isinstance(x, sympy.Expr):
            raise ValueError(f"{x} cannot be a variable")
    for item in [*items, *others]:
        _collect_symbols(item, symbols)
    ring = Ring((), field)
    dialect = SymPy(symbols, ring.constants)
    if variables is None and polys and len(polys) == len(items):
        variables = list(dict.fromkeys(x for poly in polys for x in poly.gens if x in symbols))
    if variables is None and not any(isinstance(item, str) for item in items):
        variables = [x for x in _in_sympys_order(symbols) if x not in lowest]
    asked = Question(dialect, [dialect.write(item) for item in items], field)
    unknowns = [x for x in dialect.names if dialect.names[x] not in ring.constants]
    if variables is not None:
        listed = [dialect.write(x) for x in variables]
        asked.variables = listed + [name for name in map(dialect.write, lowest) if name not in listed]
        # As in SymPy, what is no variable belongs to the coefficients.
        declared = set(asked.variables)
        parameters = [dialect.names[x] for x in unknowns if dialect.names[x] not in declared]
        asked.field = f"{field}({','.join(parameters)})" if parameters else field
        unknowns = [x for x in unknowns if dialect.names[x] in declared]
    if command != "groebner":
        _add_assumptions(asked, dialect, unknowns, command if not ring.characteristic else "a finite field")
    return asked


def _add_assumptions(asked: Question, dialect: SymPy, unknowns: Sequence[Any], taker: str) -> None:
    restricted = [x for x in unknowns if x.is_symbol and _sympy_numbers.restrictions(x)]
    if restricted and taker not in ("solve", "regions"):
        warnings.warn(f"{taker} ignores the assumptions on {', '.join(map(str, restricted))}", stacklevel=6)
        return
    asked.is_real = bool(restricted) and all(x.is_real for x in unknowns) and "(" not in str(asked.field)
    for x in restricted:
        signs = [fact for fact in _SIGNS if getattr(x, f"is_{fact}")][:1] if asked.is_real or taker == "regions" else []
        asked.statements += [f"{dialect.names[x]} {_SIGNS[fact]} 0" for fact in signs]
        told = sympy.Dummy(real=True, **dict.fromkeys(signs, True))
        if not (asked.is_real or taker == "regions") or x.assumptions0.items() - told.assumptions0.items():
            dialect.sifted.append(x)
