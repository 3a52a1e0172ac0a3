"""SymPy's conditions as a question for the library: the unknowns, the field, and what is left to sift."""

import functools
from collections.abc import Sequence
from typing import Any

import sympy
from sympy.polys.polyutils import parallel_dict_from_expr

from . import _sympy_numbers
from ._control import warn
from ._dialect import Nonzero, Question, Request
from ._rings import Polynomial, Ring
from ._strings import written
from ._sympy import SymPy
from ._sympy_circuit import Translation, refusal
from ._sympy_conditions import Comparison, Requirements, conditions_of, conjuncts, has_inequality
from ._sympy_constants import Tower, expect_independent, with_constants
from ._sympy_keywords import prime_field
from ._terms import constant

_SIGNS = {
    "positive": (1, ">"),
    "negative": (-1, ">"),
    "nonnegative": (1, ">="),
    "nonpositive": (-1, ">="),
    "nonzero": (1, "!="),
}
#: The commands that give points, which can be sifted.
_SOLVERS = ("solve", "regions")


@functools.lru_cache(maxsize=64)
def _in_sympys_order(symbols: frozenset[Any]) -> tuple[Any, ...]:
    total = sympy.Add(*symbols)
    return tuple(parallel_dict_from_expr([total], expand=False)[1]) if symbols else ()


def _expect_variable(x: Any) -> None:
    if not isinstance(x, sympy.Expr) or x.is_number or x.is_Add or x.is_Mul or x.is_Pow:
        raise ValueError(f"{x} cannot be a variable")


def _base_field(characteristics: set[int], field: str | None) -> str | None:
    moduli = characteristics - {0}
    named = [prime_field(p) for p in moduli]
    if moduli and field is not None:
        moduli.add(Ring((), field).characteristic)
    if len(moduli) > 1:
        raise ValueError(f"the characteristics {sorted(moduli)} do not go together")
    return field or (named[0] if named else None)


class _Builder:
    def __init__(self, request: Request) -> None:
        self.request = request
        given = [x for x in [*(request.variables or []), *request.lowest] if isinstance(x, sympy.Basic)]
        for x in given:
            _expect_variable(x)
        self.translation = translation = Translation({*given, *request.preferred})
        self.circuit = translation.circuit
        statements, self.conditions = [], []
        for place, value in enumerate(request.conditions):
            if isinstance(value, sympy.Basic | Nonzero):
                self.conditions += [(part, conditions_of(translation, part)) for part in conjuncts(value)]
            elif isinstance(value, Polynomial):
                raise ValueError("SymPy's objects do not mix with this package's polynomials; `sympify` converts those")
            else:
                statements.append((place, written(value)))
        operands = [self._operand(value) for value in request.operands]
        for x in [*given, *request.preferred]:
            translation.symbol(x)
        field = _base_field(translation.characteristics, request.field)
        self.ground = Ring((), field or "Q")
        self.dialect = SymPy(translation.symbols, self.ground.constants)
        self.dialect.texts = " ".join(text for _, text in statements)
        self.dialect.field = field
        self.dialect.modulus = self.ground.characteristic if request.has_nonnegative_residues else 0
        for symbol, atom in translation.symbols.items():
            self.circuit.rename(atom, self.dialect.names[symbol])
        self.asked = Question(self.dialect, statements, self.circuit, operands, field)
        self.asked.has_floats, self.asked.has_fractions = translation.has_floats, translation.has_fractions

    def _operand(self, value: Any) -> str | int:
        if not isinstance(value, sympy.Basic):
            return written(value)
        conditions = conditions_of(self.translation, value)
        if len(conditions) != 1 or not isinstance(conditions[0], Comparison) or conditions[0].relation != "==":
            raise ValueError(f"{value} must be a value, or as a conclusion one equation")
        return conditions[0].node

    def _may_be_unknown(self, x: Any) -> bool:
        """Whether a symbol is an unknown when the caller names none."""
        return not (
            x.is_number or x in (*self.request.excluded, *self.request.no_unknowns) or x in self.translation.functions
        )

    def _variables(self) -> list[Any] | None:
        """None if only the reader can tell them."""
        request = self.request
        if request.variables is not None:
            return [x for x in request.variables if x not in request.no_unknowns]
        symbols = {x for x in self.translation.symbols if self._may_be_unknown(x)}
        if request.conditions and all(isinstance(value, sympy.Poly) for value in request.conditions):
            # A generator can be an expression, such as 1/x.
            gens = [x for poly in request.conditions for x in poly.gens]
            inside = (y for x in gens for y in ([x] if x in symbols else sympy.ordered(x.free_symbols)))
            return list(dict.fromkeys(x for x in inside if x in symbols))
        if any(isinstance(value, str) for value in request.conditions) or not (request.conditions or request.preferred):
            return None
        others = [x for x in _in_sympys_order(frozenset(symbols)) if x not in request.lowest]
        return list(dict.fromkeys([*request.preferred, *others]))

    def choose_ring(self) -> tuple[list[Any], bool]:
        """Gives the symbols that are unknowns, and whether the field has symbolic constants."""
        dialect, asked, variables = self.dialect, self.asked, self._variables()
        symbols = [x for x, name in dialect.names.items() if name not in self.ground.constants]
        if variables is None:
            unknowns = [x for x in symbols if self._may_be_unknown(x)]
        else:
            asked.variables = list(dict.fromkeys(map(dialect.name, [*variables, *self.request.lowest])))
            declared = set(asked.variables)
            unknowns = [x for x in symbols if dialect.names[x] in declared]
        # As in SymPy, what is no variable belongs to the coefficients.
        constants = sorted(set(symbols) - set(unknowns), key=sympy.default_sort_key)
        for value in constants:
            if not value.is_Atom and value.has(*unknowns):
                raise refusal(value)
        for value in unknowns:
            if not (value.is_symbol or self.request.variables) and value.has(*(x for x in unknowns if x != value)):
                raise ValueError(f"{value} is not a polynomial; name the unknowns if it is one")
        expect_independent(self.translation.functions)
        # The reader adjoins no roots to a field that has a modulus, as one with a sine and a cosine does.
        if self.translation.numbers or (self.translation.functions and self.translation.radicals):
            self._adjoin_numbers()
        if constants:
            # The solutions are then formulas, in which each generator stands for its number.
            asked.roots = {}
            asked.field = with_constants(asked.field or "Q", {x: dialect.names[x] for x in constants})
        return unknowns, bool(constants) or self.request.is_generic

    def _adjoin_numbers(self) -> None:
        atoms = self.translation.radicals | self.translation.numbers
        if self.ground.field != "Q":
            raise ValueError(f"{next(iter(atoms))} is not in {self.ground.field}")
        tower = Tower(self.dialect.fresh_name)
        for value, atom in atoms.items():
            self.circuit.rename(atom, tower.adjoin(value))
        self.asked.field, self.asked.roots = tower.field, tower.roots

    def hide(self, meaning: Any, index: int, is_constant: bool = False) -> str:
        if self.request.command not in _SOLVERS or self.ground.characteristic:
            raise ValueError(
                "roots of symbols, and an `Or` of more than a few equations, are not a polynomial system: "
                "only `solve` takes them, in characteristic 0"
            )
        name = self.dialect.fresh_name(meaning)
        self.dialect.hidden = {**self.dialect.hidden, name: index}
        if self.asked.variables is not None:
            # A root comes above the roots inside it.
            place = len(self.asked.variables) - len(self.dialect.constant_roots) if is_constant else 0
            self.asked.variables.insert(place, name)
        return name

    def add_roots(self, unknowns: Sequence[Any]) -> None:
        """The root of f is a hidden unknown r with r^index = f. Sifting, or the sign of r, picks the principal one."""
        translation = self.translation
        atoms = {translation.symbols[x] for x in unknowns}
        for root, (atom, radicand, index) in translation.roots.items():
            is_constant = atoms.isdisjoint(translation.below(radicand))
            name = self.hide(root, index, is_constant)
            self.circuit.rename(atom, name)
            if is_constant:
                self.dialect.constant_roots = {*self.dialect.constant_roots, name}
            self.circuit.require(translation.difference(translation.power(atom, index), radicand), "==")
            if self.asked.is_real:
                self.circuit.require(atom, ">=")

    def add_conjugates(self) -> None:
        """If all but I is real, the conjugate of each equation holds too, and so do its real and imaginary part."""
        translation = self.translation
        others = [*translation.symbols, *translation.numbers]
        if sympy.I not in translation.radicals or translation.roots or not all(x.is_real for x in others):
            return
        for value, _ in self.conditions:
            if isinstance(value, sympy.Expr | sympy.Eq | sympy.Poly) and value.has(sympy.I):
                plain = value.replace(lambda part: part.is_Poly, lambda poly: poly.as_expr())
                for condition in conditions_of(translation, plain.xreplace({sympy.I: -sympy.I})):
                    assert isinstance(condition, Comparison)
                    self.circuit.require(condition.node, "==")

    def add_assumptions(self, restricted: Sequence[Any]) -> None:
        for x in restricted:
            facts = [fact for fact in _SIGNS if getattr(x, f"is_{fact}")][:1] if self.asked.is_real else []
            for sign, relation in map(_SIGNS.__getitem__, facts):
                signed = self.translation.product([constant(self.circuit, sign), self.translation.symbols[x]])
                self.circuit.require(signed, relation)
            told = sympy.Dummy(real=True, **dict.fromkeys(facts, True))
            if not self.asked.is_real or x.assumptions0.items() - told.assumptions0.items():
                self.dialect.sifted.append(x)


def question(request: Request) -> Question:
    builder = _Builder(request)
    asked, dialect, command = builder.asked, builder.dialect, request.command
    unknowns, is_symbolic = builder.choose_ring()
    restricted = [x for x in unknowns if request.heeds_assumptions and x.is_symbol and _sympy_numbers.is_restricted(x)]
    if restricted and (command not in _SOLVERS or builder.ground.characteristic):
        if command != "groebner":
            taker = "a finite field" if builder.ground.characteristic else command
            warn(f"{taker} ignores the assumptions on {', '.join(map(str, restricted))}")
        restricted = []
    dialect.has_inequalities = any(has_inequality(conditions) for _, conditions in builder.conditions)
    is_real = request.is_real or dialect.has_inequalities
    dialect.has_inequalities |= any(sign in text for _, text in asked.statements for sign in "<>≤≥")
    # Nothing is known of the sign of a symbolic constant but what SymPy assumes, so SymPy must sift.
    is_sifted = is_symbolic and command == "solve" and not builder.ground.characteristic
    are_all_real = bool(restricted) and all(x.is_real for x in unknowns) and not builder.translation.roots
    has_numbers = not (
        is_symbolic
        or builder.ground.constants
        or builder.translation.numbers
        or sympy.I in builder.translation.radicals
    )
    asked.is_real = dialect.is_real = not is_sifted and (is_real or (are_all_real and has_numbers))
    dialect.is_sifted_for_reals = is_sifted and is_real
    dialect.deferred = [value for value, conditions in builder.conditions if is_sifted and has_inequality(conditions)]
    dialect.inequations = [value for value, _ in builder.conditions if isinstance(value, sympy.Ne)]
    requirements = Requirements(builder.translation, lambda: builder.hide(sympy.Dummy(), 0))
    for _, conditions in builder.conditions:
        if not (is_sifted and has_inequality(conditions)):
            requirements.require(conditions)
    if are_all_real:
        builder.add_conjugates()
    builder.add_roots(unknowns)
    builder.add_assumptions(restricted)
    if is_sifted:
        fixed = {dialect.variable(dialect.name(x)): value for x, value in request.at.items()}
        dialect.fixed = {x: sympy.sympify(value) for x, value in fixed.items() if not isinstance(value, str)}
    return asked
