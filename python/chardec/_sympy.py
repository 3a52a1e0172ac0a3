"""Results as SymPy's objects."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy

from . import _native, _sympy_numbers, _sympy_radicals, _sympy_sifting, _text
from ._dialect import Dialect, Record, Setting
from ._strings import Strings
from ._terms import Algebra

_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
#: The reader's words, and the names that it gives to roots.
_RESERVED = re.compile(r"I|sqrt\d*|root\d+of\d+|and|or|not")
_ROOT = re.compile(r"sqrt(\d+)|root(\d+)of(\d+)")


class SymPy(Dialect):
    is_sympy = True

    # Released pickles lack these.
    #: The field that was asked for, before symbols and roots joined it.
    field: str | None = None
    #: A positive integer p if residues modulo p are to be nonnegative.
    modulus = 0
    #: The index of the root that a hidden variable stands for, or 0 if it chooses among alternatives.
    hidden: Mapping[str, int] = {}
    #: The hidden variables that are roots of constants.
    constant_roots: Collection[str] = ()
    #: The conditions that were text, whose names a hidden variable must avoid.
    texts = ""
    #: The inequalities that the library was not told.
    deferred: Sequence[Any] = ()
    #: The caller's `Ne`, which a solution with symbols in it can fail for their special values.
    inequations: Sequence[Any] = ()
    #: The values of `at`, which sifting substitutes.
    fixed: Mapping[Any, Any] = {}
    #: Whether all unknowns are real, though the library was not told.
    is_sifted_for_reals = False
    #: Whether the library was asked for real solutions, so that each hidden root is the nonnegative one.
    is_real = False
    has_inequalities = False

    def __init__(self, symbols: Iterable[Any], constants: Sequence[str]) -> None:
        """A symbol keeps its name if the reader can take that, so that a field or a string can refer to it."""
        self.names: dict[Any, str] = {}
        self.symbols: dict[str, Any] = {}
        self.constants = set(constants)
        ordered = sorted(symbols, key=sympy.default_sort_key)
        for symbol in ordered:
            name = symbol.name if symbol.is_Symbol else ""
            is_usable = name in constants or (_PLAIN_NAME.fullmatch(name) and not _RESERVED.fullmatch(name))
            if is_usable and name not in self.symbols:
                self.names[symbol], self.symbols[name] = name, symbol
        for number, symbol in enumerate(ordered):
            if symbol not in self.names:
                self.names[symbol] = self.fresh_name(symbol, number)
        #: The unknowns with assumptions that the library was not told.
        self.sifted: list[Any] = []

    def fresh_name(self, meaning: Any, number: int | None = None) -> str:
        name = f"symbol{len(self.symbols) if number is None else number}"
        while name in self.symbols or name in self.constants or name in self.texts:
            name += "x"
        self.symbols[name] = meaning
        return name

    def name(self, variable: Any) -> str:
        return self.names.get(variable) or (
            str(variable) if isinstance(variable, sympy.Basic) else Strings().name(variable)
        )

    def variable(self, name: str) -> Any:
        if name in self.symbols:
            return self.symbols[name]
        root = None if name in self.constants else _ROOT.fullmatch(name)
        if root:
            return sympy.root(_text.integer(root[1] or root[3]), int(root[2] or 2))
        return sympy.I if name == "I" and name not in self.constants else sympy.Symbol(name)

    def algebra(self, values: Mapping[str, Any] | None = None) -> Algebra:
        """The builder of expressions, with `values` in the place of some variables."""
        known = values or {}
        algebra = replace(_sympy_numbers.ALGEBRA, name=lambda x: known[x] if x in known else self.variable(x))
        return replace(algebra, integer=lambda n: sympy.Integer(n % self.modulus)) if self.modulus else algebra

    def expression(self, f: _native.Polynomial) -> Any:
        return self.algebra().polynomial(f)

    def polynomial(self, f: _native.Polynomial | str, setting: Setting) -> Any:
        return self.expression(setting.opened(f))

    def element(self, constant: _native.Polynomial | str, setting: Setting) -> Any:
        return self.polynomial(constant, setting)

    def number(self, record: Record) -> Any:
        return _sympy_numbers.number(record)

    def equation(self, name: str, value: Any, setting: Setting) -> Any:
        if not isinstance(value, sympy.Basic):
            return Strings().equation(name, value, setting)
        if value.free_symbols & set(map(self.variable, setting.variables)):
            raise ValueError(f"the coordinate {value} has a variable in it")
        return sympy.Eq(self.variable(name), value, evaluate=False)

    def latex(self, f: Any, setting: Setting) -> str:
        if isinstance(f, str) and f in self.symbols:
            f = self.symbols[f]
        return str(sympy.latex(f if isinstance(f, sympy.Basic) else self.polynomial(f, setting)))

    def surroundings(self, setting: Setting) -> tuple[str | None, list[Any]]:
        in_field = [self.variable(name) for name in setting.ring.constants]
        is_known_by_name = self.constants or setting.ring.characteristic
        return self.field or (setting.field if is_known_by_name else None), in_field

    def labelled(self, text: str, escape: Callable[[str], str] = str) -> str:
        return re.sub(r"\bsymbol\d+x*\b", lambda name: escape(str(self.variable(name[0]))), text)

    def in_radicals(self, groups: Sequence[Record], setting: Setting) -> list[Record] | None:
        return _sympy_radicals.written_out(groups, setting, self, highest_degree=2)

    @property
    def sifts(self) -> bool:
        return bool(self.sifted or self.deferred or self.is_sifted_for_reals or self.hidden)

    def sift(self, points: Sequence[Record], setting: Setting) -> list[Record]:
        return _sympy_sifting.sift(points, setting, self) if self.sifts else list(points)

    def expect_no_further_conditions(self) -> None:
        if self.sifted:
            raise ValueError(f"the assumptions on {self.sifted[0]} can only be met for a list of points")
        if self.deferred or self.is_sifted_for_reals:
            raise ValueError("beside symbolic constants, real solutions can only be told from a list of points")
        if self.hidden and not (self.is_real and all(self.hidden.values())):
            raise ValueError(
                "roots of symbols, and an `Or` of more than equations, need a list of solutions: pass `dict=True`"
            )
