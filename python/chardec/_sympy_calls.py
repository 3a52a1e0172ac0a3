"""Answers in the shapes that SymPy's `solve` and `groebner` give them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from sympy.polys.constructor import construct_domain
from sympy.polys.polyoptions import build_options

from . import _native, _sympy_radicals
from ._dialect import Question, Record, Setting
from ._results import Basis
from ._solutions import Point
from ._sympy import SymPy


@dataclass(frozen=True)
class Shape:
    """How `solve` was called."""

    is_bare: bool
    has_ordered_unknowns: bool
    as_dict: bool
    as_set: bool
    is_rational: bool

    @classmethod
    def of(cls, system: Any, unknowns: Sequence[Any], as_dict: bool, as_set: bool, is_rational: bool) -> "Shape":
        has_matrices = any(getattr(part, "is_Matrix", False) for part in [system, *getattr(system, "args", ())])
        is_bare = isinstance(system, str | sympy.Basic) and not (has_matrices or isinstance(system, Iterable))
        is_ordered = bool(unknowns) and not isinstance(unknowns[0], set | frozenset)
        return cls(is_bare or isinstance(system, str), is_ordered, as_dict, as_set, is_rational)


def _points(record: Record, setting: Setting, dialect: SymPy) -> list[Record]:
    """In a family, the free variables have no value."""
    if "cases" in record or "parametrization" in record:
        raise ValueError("cases and parametrizations are no list of solutions: leave out `dict` and `set`")
    families = record.get("groups") or record.get("families", [])
    if record.get("samples") == []:
        return []
    if "families" in record and dialect.has_inequalities:
        raise ValueError(
            "infinitely many solutions with inequalities are no list: name them as `variables=` for samples"
        )
    found = _sympy_radicals.written_out(families, setting, dialect.algebra, dialect.hidden, 4) if families else []
    if found is None:
        raise ValueError(
            "the solutions cannot be listed in radicals: name the unknowns as `variables=` for their families, "
            "or over a finite field pass `in_field=True`"
        )
    if "families" in record and dialect.is_real:
        # The families are complex.
        dialect.is_sifted_for_reals, dialect.is_real = True, False
        dialect.sifted = [x for x in dialect.names if dialect.names[x] in setting.variables and x.is_real]
    points = record.get("solutions", [])
    if "limit" in record:
        raise ValueError(f"there are {record['count']} solutions, and the list stops at the limit: raise `limit`")
    return dialect.sift([*points, *found], setting)


def solutions(reply: "_native._Reply", asked: Question, shape: Shape) -> Any:
    record, dialect = reply["record"], asked.dialect
    assert isinstance(dialect, SymPy)
    setting = Setting(record["field"], record["variables"])
    order = [name for name in asked.variables or setting.variables[::-1] if name in setting.variables]
    unknowns = [dialect.variable(name) for name in order if name not in dialect.hidden]
    points = [Point(point, dialect, setting) for point in _points(record, setting, dialect)]
    by_name = sorted(dialect.names.get(x, str(x)) for x in unknowns)
    found = [{dialect.variable(x): point._value(x) for x in by_name if x in point._record} for point in points]
    if asked.has_floats and not shape.is_rational and not setting.field.startswith("GF"):
        found = [{x: sympy.nfloat(value, exponent=False) for x, value in point.items()} for point in found]
    # Sorting would need the index of each CRootOf, which is slow to find.
    if len(found) > 1 and not any(_has_index(value) for point in found for value in point.values()):
        found.sort(key=sympy.default_sort_key)
    tuples = [tuple(point.get(x, x) for x in unknowns) for point in found]
    if shape.as_set:
        return unknowns, set(tuples)
    if shape.as_dict:
        return found
    if shape.is_bare and len(unknowns) == 1:
        return [value for (value,) in tuples]
    if not shape.is_bare and reply["is_linear"] and len(found) == 1:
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
        domain = construct_domain(values or [0], field=is_monic, extension=True)[0]
    elements = map(domain.from_sympy, values)
    polys = [
        sympy.Poly.from_dict({tuple(exponents[::-1]): next(elements) for exponents in rows}, *gens, domain=domain)
        for rows, _ in terms
    ]
    options = build_options(gens, keywords)
    options.domain = domain
    return sympy.GroebnerBasis._new(polys, options)
