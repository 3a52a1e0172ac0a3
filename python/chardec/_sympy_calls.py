"""Answers in the shapes that SymPy's `solve` and `groebner` give them."""

import copy
import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from sympy.polys.constructor import construct_domain
from sympy.polys.polyoptions import build_options

from . import _native, _sympy_radicals
from ._control import warn
from ._dialect import Question, Record, Setting
from ._results import Basis
from ._sympy import SymPy

#: Gives the answer to the same question, with these hidden variables set to 0.
WhereZero = Callable[[Sequence[str]], Record]


@dataclass(frozen=True)
class Shape:
    """How `solve` was called."""

    is_bare: bool
    has_ordered_unknowns: bool
    as_dict: bool
    as_set: bool
    #: The digits of the solutions if the system has floats; None keeps them exact.
    digits: int | None
    #: Whether floats were asked for.
    is_inexact: bool


def is_bare(system: Any) -> bool:
    """Whether it is one condition, and not a list of them."""
    has_matrices = any(getattr(part, "is_Matrix", False) for part in [system, *getattr(system, "args", ())])
    return isinstance(system, str) or (
        isinstance(system, sympy.Basic) and not (has_matrices or isinstance(system, Iterable))
    )


def _constants(dialect: SymPy, setting: Setting) -> list[Any]:
    """The caller's symbols that belong to the field."""
    names = setting.ring.constants
    return [x for x, name in dialect.names.items() if name in names]


def _candidates(record: Record, setting: Setting, dialect: SymPy) -> list[Record]:
    """The solutions before sifting. In a family, the free variables have no value."""
    if "cases" in record or "parametrization" in record:
        raise ValueError("cases and parametrizations are no list of solutions: leave out `dict` and `set`")
    families = record.get("groups") or record.get("families", [])
    if record.get("samples") == []:
        return []
    if "families" in record and dialect.has_inequalities:
        raise ValueError(
            "the solutions of these inequalities are no list, and intervals need SymPy's conditions in one symbol and "
            "no `field`: name the unknowns as `variables=` for samples, or see `regions`"
        )
    found = _sympy_radicals.written_out(families, setting, dialect, 4) if families else []
    if found is None:
        raise ValueError(
            "the solutions cannot be listed in radicals: name the unknowns as `variables=` for their families, "
            "or over a finite field pass `in_field=True`"
        )
    return [*record.get("solutions", []), *found]


def _listed(record: Record, dialect: SymPy, where_zero: WhereZero, zeros: tuple[str, ...] = ()) -> list[dict[Any, Any]]:
    """`zeros` are the hidden roots that were set to 0 for this record."""
    setting, sifter = Setting(record["field"], record["variables"]), dialect
    if "families" in record and dialect.is_real:
        # The families are complex.
        sifter = copy.copy(dialect)
        sifter.is_sifted_for_reals, sifter.is_real = True, False
        sifter.sifted = [x for x, name in dialect.names.items() if name in setting.variables and x.is_real]
    candidates = _candidates(record, setting, dialect)
    points = sifter.sift(candidates, setting)
    found = [{dialect.variable(x): dialect.value(point[x], setting) for x in sorted(point)} for point in points]
    if "families" not in record or len(points) == len(candidates):
        return found
    # A family on the wrong branch of a root is right where that root vanishes.
    for name, index in dialect.hidden.items():
        if index and name not in dialect.constant_roots and all(name > zero for zero in zeros):
            special = _listed(where_zero((*zeros, name)), dialect, where_zero, (*zeros, name))
            found += [point for point in special if not any(_covers(family, point) for family in found)]
    return found


def _covers(family: dict[Any, Any], point: dict[Any, Any]) -> bool:
    return all(sympy.expand(value.xreplace(point) - point.get(x, x)) == 0 for x, value in family.items())


def _with_cosines(value: Any) -> Any:
    """The field has a cosine only in numerators, where a formula can be shorter without that."""
    squares = {sine**2: 1 - sympy.cos(*sine.args) ** 2 for sine in value.atoms(sympy.sin)}
    return min(value, sympy.factor(value.subs(squares)), key=sympy.count_ops)


def solutions(reply: "_native._Reply", asked: Question, shape: Shape, where_zero: WhereZero, is_quiet: bool) -> Any:
    record, dialect = reply["record"], asked.dialect
    assert isinstance(dialect, SymPy)
    setting = Setting(record["field"], record["variables"])
    order = [name for name in asked.variables or setting.variables[::-1] if name in setting.variables]
    unknowns = [dialect.variable(name) for name in order if name not in dialect.hidden]
    found = _listed(record, dialect, where_zero)
    constants = [x for x in _constants(dialect, setting) if x.is_Symbol]
    if constants and record.get("count") == 0 and not (dialect.constants or is_quiet):
        warn(f"there is no solution for general values of {constants}; name them as unknowns for their special values")
    families = [point for point in found if len(point) < len(unknowns)]
    for point, inequation in itertools.product(families, dialect.inequations):
        there = inequation.xreplace(point | dialect.fixed)
        if not there.free_symbols.isdisjoint(unknowns):
            warn(f"the solution {point} holds only where {there}")
    if any(isinstance(x, sympy.cos) for x in dialect.names):
        found = [{x: _with_cosines(value) for x, value in point.items()} for point in found]
    digits = shape.digits if asked.has_floats and not setting.field.startswith("GF") else None
    return shaped(found, unknowns, shape, digits, not shape.is_bare and reply["is_linear"] and len(found) == 1)


def shaped(
    found: list[dict[Any, Any]], unknowns: Sequence[Any], shape: Shape, digits: int | None, is_one_dictionary: bool
) -> Any:
    if digits:
        found = [{x: sympy.nfloat(value, digits, exponent=False) for x, value in point.items()} for point in found]
    # Sorting would need the index of each CRootOf, which is slow to find.
    if len(found) > 1 and not any(_has_index(value) for point in found for value in point.values()):
        found.sort(key=sympy.default_sort_key)
    tuples = [tuple(point.get(x, x) for x in unknowns) for point in found]
    if shape.as_set:
        return list(unknowns), set(tuples)
    if shape.as_dict:
        return found
    if shape.is_bare and len(unknowns) == 1:
        return [value for (value,) in tuples]
    if is_one_dictionary:
        return found[0]
    return tuples if shape.has_ordered_unknowns else found


def _has_index(value: Any) -> bool:
    return isinstance(value, sympy.CRootOf) or bool(value.atoms(sympy.CRootOf))


def groebner_basis(basis: Basis, is_monic: bool, keywords: dict[str, Any]) -> Any:
    dialect, setting = basis._dialect, basis._setting
    assert isinstance(dialect, SymPy)
    if basis.order not in ("lex", "grlex", "grevlex"):
        raise ValueError(f"SymPy has no order `{basis.order}`: name the unknowns as `variables=` for a basis in it")
    algebra, gens = dialect.algebra(), basis.variables
    terms = [setting.opened(f).terms() for f in basis._record["basis"][::-1]]
    values = [algebra.coefficient(c) for _, coefficients in terms for c in coefficients]
    if p := setting.ring.characteristic:
        constants = [dialect.variable(name) for name in setting.ring.constants]
        if "[" in setting.field:
            raise ValueError(f"SymPy has no domain for {setting.field}: name the unknowns as `variables=`")
        domain = sympy.GF(p).frac_field(*constants) if constants else sympy.GF(p)
    else:
        domain = construct_domain([0, *values, *_constants(dialect, setting)], field=is_monic, extension=True)[0]
    options = build_options(gens, keywords)
    options.domain = domain = domain if options.domain is None or p else options.domain.unify(domain)
    elements = map(domain.from_sympy, values)
    polys = [
        sympy.Poly.from_dict({tuple(exponents[::-1]): next(elements) for exponents in rows}, *gens, domain=domain)
        for rows, _ in terms
    ]
    return sympy.GroebnerBasis._new(polys, options)
