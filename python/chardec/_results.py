"""Bases, pairs, chains and components. A result keeps the library's answer, and converts its parts when asked."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, TypeVar, overload

from . import _native, _text
from ._control import call
from ._dialect import Dialect, Nonzero, Record, Setting

T = TypeVar("T")

#: A notebook cuts longer formulas, which would stall it.
_LONGEST_FORMULA = 20_000
#: What a basis has of SymPy's `GroebnerBasis`.
_OF_SYMPYS_BASIS = {"contains", "domain", "exprs", "fglm", "gens", "is_zero_dimensional", "polys", "reduce"}


def _stored(value: Any) -> Any:
    """A record with text for its polynomials and fractions, as JSON has it."""
    if isinstance(value, Mapping):
        return {key: _stored(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_stored(item) for item in value]
    if isinstance(value, Fraction):
        return _text.rational(value)
    return str(value) if isinstance(value, _native.Polynomial) else value


class Part:
    """Some of a result."""

    def __init__(self, record: Record, dialect: Dialect, setting: Setting) -> None:
        self._record, self._dialect, self._setting = record, dialect, setting

    def _polynomials(self, polynomials: Iterable[_native.Polynomial | str]) -> list[Any]:
        return [self._dialect.polynomial(f, self._setting) for f in polynomials]

    def _variables(self, names: Iterable[str]) -> list[Any]:
        return [self._dialect.variable(name) for name in names if name not in self._dialect.hidden]

    def _formulas(self, polynomials: Iterable[_native.Polynomial | str], suffix: str = "") -> list[str]:
        return [
            (self._dialect.latex(f, self._setting) if len(str(f)) < _LONGEST_FORMULA else r"\ldots") + suffix
            for f in polynomials
        ]

    def _conditions(self) -> list[Any]:
        """This part as a system."""
        raise ValueError(f"a {type(self).__name__} is no system; a basis, pair, chain, component, family or set is one")

    def _conditions_within(self, limits: Mapping[str, Any]) -> list[Any]:
        """For a part that must compute its conditions."""
        return self._conditions()

    def _latex(self, printer: object = None) -> str:
        """`sympy.latex` calls this too."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self._latex()}$"

    def _stored(self) -> Any:
        return _stored(self._record)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Part) and (self._stored(), self._setting) == (other._stored(), other._setting)

    def __getstate__(self) -> dict[str, Any]:
        return {"_record": self._stored(), "_dialect": self._dialect, "_setting": self._setting}


def stacked(lines: Sequence[str], empty: str = r"\emptyset") -> str:
    shown = [*lines[:50], r"\vdots"] if len(lines) > 50 else lines
    # Braces, since a line that starts with a bracket would be taken for a length.
    return r"\begin{array}{l}" + r" \\ ".join(f"{{{line}}}" for line in shown) + r"\end{array}" if lines else empty


def bracketed(lines: Sequence[str]) -> str:
    return r"\left[" + r",\ ".join(lines) + r"\right]"


class Whole(Part):
    """What has a ring of its own."""

    @property
    def field(self) -> str:
        """The name of the field."""
        return self._setting.field

    @property
    def variables(self) -> list[Any]:
        """The variables, greatest first."""
        return self._variables(self._setting.variables[::-1])


class Result(Whole):
    """What all answers have."""

    #: With `format`, the answer as the command writes it.
    text: str | None = None
    #: A pickled result has none, since its record is the JSON.
    _answer: _native.Answer | None = None
    _explanation: str | None = None

    def __init__(self, reply: "_native._Reply", dialect: Dialect) -> None:
        record = reply["record"]
        super().__init__(record, dialect, Setting(record["field"], record["variables"], record.get("order", "lex")))
        self._answer, self._picture = reply["answer"], reply["picture"]
        self.text, self._explanation = reply["text"], reply["explanation"]

    @property
    def proof(self) -> str:
        """ "exact", or "probabilistic" if a confirmation at a random prime was relied on."""
        return str(self._record["proof"])

    def to_json(self) -> str:
        """The command's JSON."""
        return json.dumps(self._stored())

    def _stored(self) -> Any:
        return self._record if self._answer is None else json.loads(self._answer.json(), parse_int=_text.integer)

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {name: getattr(self, name) for name in ("_picture", "_explanation", "text")}


class Listing(Result, Sequence[T], Generic[T]):
    """A result that is a sequence."""

    def _make_items(self) -> list[T]:
        raise NotImplementedError

    @cached_property
    def _items(self) -> list[T]:
        return self._make_items()

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        return self._items[index]

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __eq__(self, other: object) -> bool:
        return self._items == other if isinstance(other, list) else super().__eq__(other)

    def __repr__(self) -> str:
        return repr(self._items)

    def _latex(self, printer: object = None) -> str:
        return stacked([item._latex() for item in self._items[:51] if isinstance(item, Part)])

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Tuple(*self._items)


class Basis(Listing[Any]):
    """A reduced Gröbner basis: a sequence of polynomials, by increasing leading term.

    That of SymPy's expressions also has `exprs`, `polys`, `reduce`, `contains` and the like, as SymPy's has them.
    """

    def _make_items(self) -> list[Any]:
        return self._polynomials(self._record["basis"])

    @property
    def order(self) -> str:
        """The term order."""
        return self._setting.order

    @property
    def dimension(self) -> int:
        """The dimension of the zeros; -1 if there are none."""
        return int(self._record["dimension"])

    @property
    def degree(self) -> int | None:
        """In dimension 0, the number of zeros with their multiplicities."""
        return self._record.get("degree")

    def _conditions(self) -> list[Any]:
        return list(self)

    @cached_property
    def _in_sympy(self) -> Any:
        from ._sympy_calls import groebner_basis

        return groebner_basis(self, False, {"order": self.order, "polys": False})

    def __getattr__(self, name: str) -> Any:
        if name not in _OF_SYMPYS_BASIS or not self._dialect.is_sympy:
            raise AttributeError(f"'Basis' object has no attribute {name!r}")
        return getattr(self._in_sympy, name)

    def _latex(self, printer: object = None) -> str:
        return r"\left\{" + stacked(self._formulas(self._record["basis"][:51]), "") + r"\right\}"


class Chain(Part):
    """A regular chain."""

    @cached_property
    def triangular_set(self) -> list[Any]:
        """The polynomials, by increasing leading variable."""
        return self._polynomials(self._record["triangular_set"])

    @property
    def free_variables(self) -> list[Any]:
        """The variables that lead no polynomial, greatest first."""
        return self._variables(self._record["free_variables"][::-1])

    @property
    def dimension(self) -> int:
        """The number of free variables."""
        return int(self._record["dimension"])

    @property
    def degree(self) -> int:
        """The product of the leading degrees."""
        return int(self._record["degree"])

    def _conditions(self) -> list[Any]:
        initials = [self._setting.opened(f).initial() for f in self._record["triangular_set"]]
        return [*self.triangular_set, *map(Nonzero, self._polynomials(f for f in initials if f.degree()))]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.triangular_set}, dimension={self.dimension})"

    def _latex(self, printer: object = None) -> str:
        return bracketed(self._formulas(self._record["triangular_set"])) + rf"\quad \text{{dimension {self.dimension}}}"


@dataclass(frozen=True)
class CorollaryCheck:
    """The claims of Corollary 3.10 on a pair (G, C), with u its free variables. It is true if all hold."""

    #: C is a lex Gröbner basis of the ideal of G over K(u).
    set_is_a_basis: bool
    #: So is the Ritt set C*.
    ritt_set_is_a_basis: bool
    #: C*, with each element divided by its initial, is the reduced one.
    ritt_set_is_reduced: bool

    def __bool__(self) -> bool:
        return all(vars(self).values())


class Pair(Chain):
    """A reduced lex Gröbner basis with the normal triangular set inside it.

    >>> import chardec
    >>> [pair] = chardec.decompose(["a*x = 1", "y^2 = x"], variables="y x a")
    >>> pair.generic_basis(), bool(pair.check_corollary_3_10())
    ([x - 1/a, y^2 - 1/a], True)

    The methods take `timeout`, `memory`, `threads` and `progress`.
    """

    @cached_property
    def basis(self) -> list[Any]:
        """The basis, by increasing leading term."""
        return self._polynomials(self._record["basis"])

    @property
    def variables(self) -> list[Any]:
        """The order of the basis, greatest first. It can have the free variables moved to the bottom."""
        return self._variables(self._setting.variables[::-1])

    def _conditions(self) -> list[Any]:
        return self.basis

    def _handle(self) -> _native.Pair:
        ring = self._setting.ring._native
        return _native.Pair(ring, [ring.convert(self._setting.opened(f)) for f in self._record["basis"]])

    def is_strong(self, **limits: Any) -> bool:
        """Whether the basis generates the saturation of the triangular set."""
        return call(self._handle().is_strong, **limits)

    def ritt_set(self, **limits: Any) -> list[Any]:
        """C*, a Ritt characteristic set of the ideal."""
        return self._polynomials(call(self._handle().ritt_set, **limits))

    def generic_basis(self, **limits: Any) -> list[Any]:
        """The reduced basis over the field of the free variables."""
        field, variables, basis = call(self._handle().generic_basis, **limits)
        return [self._dialect.polynomial(f, Setting(field, variables)) for f in basis]

    def check_corollary_3_10(self, **limits: Any) -> CorollaryCheck:
        """Tests the claims by computing that basis."""
        return CorollaryCheck(*call(self._handle().check_corollary_3_10, **limits))


class Decomposition(Listing[Pair]):
    """A sequence of pairs, by decreasing dimension."""

    def _make_items(self) -> list[Pair]:
        return [
            Pair(own, self._dialect, replace(self._setting, variables=own["order"])) for own in self._record["pairs"]
        ]

    @property
    def tree(self) -> str | None:
        """With `tree=True`, the splitting tree for Graphviz."""
        return self._picture

    @property
    def explanation(self) -> str | None:
        """With `explain=True`, the splitting tree as text."""
        return self._explanation


class Triangularization(Listing[Chain]):
    """A sequence of regular chains, by decreasing dimension."""

    def _make_items(self) -> list[Chain]:
        return [Chain(own, self._dialect, self._setting) for own in self._record["chains"]]


class Component(Part):
    """A prime ideal, or an unmixed one."""

    @cached_property
    def generators(self) -> list[Any]:
        """Its generators, which need not be a Gröbner basis."""
        return self._polynomials(self._record["generators"])

    @property
    def dimension(self) -> int:
        """The dimension of its zeros."""
        return int(self._record["dimension"])

    def _conditions(self) -> list[Any]:
        return self.generators

    def __repr__(self) -> str:
        return f"Component({self.generators}, dimension={self.dimension})"

    def _latex(self, printer: object = None) -> str:
        generators = r",\ ".join(self._formulas(self._record["generators"]))
        return rf"\left\langle {generators} \right\rangle \quad \text{{dimension {self.dimension}}}"


class Components(Listing[Component]):
    """A sequence of components, by decreasing dimension."""

    def _make_items(self) -> list[Component]:
        return [Component(own, self._dialect, self._setting) for own in self._record["components"]]

    @property
    def dimension(self) -> int:
        """The greatest dimension; -1 if there is no solution."""
        return int(self._record["dimension"])


@dataclass(frozen=True)
class Fault:
    """A claim of a result that is false."""

    #: The index of the pair or chain, unless it is about them all.
    index: int | None
    claim: str
    detail: str


class Verification:
    """The outcome of `verify`. It is true if there is no fault."""

    #: With `format`, the verdict as the command writes it.
    text: str | None = None

    def __init__(self, reply: "_native._Reply") -> None:
        faults, self.text = reply["record"]["faults"], reply["text"]
        self.faults = [Fault(own.get("index"), own["claim"], own["detail"]) for own in faults]

    def __bool__(self) -> bool:
        return not self.faults

    def __repr__(self) -> str:
        return f"Verification(faults={self.faults})"
