"""What each kind of input must offer: its translation to the command's text, and the way back."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _text

#: A part of the command's JSON.
Record: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True)
class Setting:
    """The ring of a result, in the command's spelling. The variables run smallest first."""

    field: str
    variables: Sequence[str]
    order: str = "lex"


class Dialect(ABC):
    """Strings, SymPy or Sage. A result keeps its dialect, which therefore must pickle."""

    #: Whether irrational solutions are exact by default.
    is_exact = True

    @abstractmethod
    def write(self, value: Any) -> str:
        """A name, a number, a polynomial or a condition as the command reads it."""

    @abstractmethod
    def variable(self, name: str) -> Any:
        """What the caller calls a variable."""

    @abstractmethod
    def polynomial(self, text: str, setting: Setting) -> Any:
        """A polynomial that the command has written."""

    @abstractmethod
    def element(self, text: str, setting: Setting) -> Any:
        """An element of the field."""

    @abstractmethod
    def number(self, record: Record) -> Any:
        """A complex number."""

    def latex(self, text: str, setting: Setting) -> str:
        return _text.latex(text)

    @property
    def sifts(self) -> bool:
        """Whether there are conditions that the command was not told."""
        return False

    def admits(self, point: Record) -> bool:
        """Whether a point meets the conditions that the command was not told."""
        return True

    def expect_no_further_conditions(self) -> None:  # noqa: B027
        """For an answer that is no list of numbers, and so cannot be sifted."""


@dataclass
class Question:
    """A system on its way to the command."""

    dialect: Dialect
    statements: list[str]
    field: str | None = None
    #: Greatest first.
    variables: list[str] | None = None
    order: str = "lex"
    is_real: bool = False
