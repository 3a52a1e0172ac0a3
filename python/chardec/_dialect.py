"""What each kind of input must offer: its translation for the library, and the way back."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _native, _text
from ._rings import Ring

#: A part of an answer. Its keys are those of the JSON; polynomials and fractions are text only if it was pickled.
Record: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True)
class Setting:
    """The ring of a result, in the library's spelling. The variables run smallest first."""

    field: str
    variables: Sequence[str]
    order: str = "lex"

    @property
    def ring(self) -> Ring:
        return Ring(self.variables[::-1], self.field, self.order)

    def opened(self, f: _native.Polynomial | str) -> _native.Polynomial:
        """A polynomial of a record."""
        return self.ring(f)._handle if isinstance(f, str) else f


class Dialect(ABC):
    """Strings, SymPy or Sage. A result keeps its dialect, which therefore must pickle."""

    #: Whether irrational solutions are exact by default.
    is_exact = True
    is_sympy = False
    #: The variables that the caller does not know of.
    hidden: Mapping[str, object] = {}

    @abstractmethod
    def name(self, variable: Any) -> str:
        """What the library calls a variable or a constant."""

    @abstractmethod
    def variable(self, name: str) -> Any:
        """What the caller calls a variable or a constant."""

    @abstractmethod
    def polynomial(self, f: _native.Polynomial | str, setting: Setting) -> Any:
        """A polynomial of a record."""

    @abstractmethod
    def element(self, constant: _native.Polynomial | str, setting: Setting) -> Any:
        """An element of the field."""

    @abstractmethod
    def number(self, record: Record) -> Any:
        """A complex number."""

    def value(self, value: Any, setting: Setting) -> Any:
        """A coordinate of a record: a complex number, an element of the field, or what is already the caller's."""
        if isinstance(value, _native.Polynomial | str):
            return self.element(value, setting)
        return self.number(value) if isinstance(value, dict) else value

    @abstractmethod
    def equation(self, name: str, value: Any, setting: Setting) -> Any:
        """The condition that a variable has a value, which must be exact and free of the variables."""

    def latex(self, f: _native.Polynomial | str, setting: Setting) -> str:
        return _text.latex(str(f))

    def surroundings(self, setting: Setting) -> tuple[str | None, list[Any]]:
        """What the polynomials of a result do not tell when they go back in: the field, and which symbols are in it."""
        return None, []

    def labelled(self, text: str, escape: Callable[[str], str] = str) -> str:
        """The library's text with the caller's names."""
        return text

    def in_radicals(self, groups: Sequence[Record], setting: Setting) -> list[Record] | None:
        """The points of finite families, if they can be written out."""
        return None

    @property
    def sifts(self) -> bool:
        """Whether there are conditions that the library was not told."""
        return False

    def sift(self, points: Sequence[Record], setting: Setting) -> list[Record]:
        """The points that meet the conditions that the library was not told, without hidden variables."""
        return list(points)

    def expect_no_further_conditions(self) -> None:  # noqa: B027
        """For an answer that is no list of points, and so cannot be sifted."""


@dataclass(frozen=True)
class Nonzero:
    """An inequation of a result that goes back in."""

    polynomial: Any


@dataclass
class Request:
    """What a call has been given, in the caller's objects."""

    command: str
    conditions: list[Any]
    field: str | None = None
    #: Greatest first.
    variables: list[Any] | None = None
    parameters: Sequence[Any] = ()
    at: Mapping[Any, Any] = dataclasses.field(default_factory=dict)
    #: One for `prove`, and else none.
    conclusions: Sequence[Any] = ()
    #: The variables of the results that go back in. They come first, unless `variables` is given.
    preferred: Sequence[Any] = ()
    #: The constants of those results, which stay constants unless `variables` has them.
    excluded: Sequence[Any] = ()
    #: The symbols that are constants even if `variables` has them.
    no_unknowns: Sequence[Any] = ()
    eliminated: Sequence[Any] = ()
    is_real: bool = False
    is_generic: bool = False
    heeds_assumptions: bool = True
    has_nonnegative_residues: bool = False

    @property
    def lowest(self) -> list[Any]:
        """The variables that options name. They come lowest, unless `variables` has them."""
        return [*self.parameters, *self.at]

    @property
    def operands(self) -> list[Any]:
        return [*self.at.values(), *self.conclusions]


@dataclass
class Question:
    """A system on its way to the library."""

    dialect: Dialect
    #: The conditions that are text, with their places.
    statements: list[tuple[int, str]]
    circuit: _native.Circuit
    #: Each is text, or a node of the circuit.
    operands: list[str | int]
    field: str | None = None
    #: Greatest first.
    variables: list[str] | None = None
    order: str = "lex"
    is_real: bool = False
    #: Near which numbers the generators of the field lie.
    roots: dict[str, complex] = dataclasses.field(default_factory=dict)
    #: Whether any coefficient was a float, or was no integer.
    has_floats: bool = False
    has_fractions: bool = False
