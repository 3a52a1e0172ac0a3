"""Where no unknown is named, `solve` gives `Solutions`. These kinds also do what scripts expect of SymPy's answer."""

import operator
from collections.abc import Callable, ItemsView, KeysView, Mapping, ValuesView
from functools import cached_property
from typing import Any

import sympy

from . import _native
from ._dialect import Dialect
from ._solutions import Point, Solutions
from ._sympy_intervals import unknown_of_inequalities


def _operator(operation: Any) -> Callable[..., Any]:
    return lambda *operands: operation(*(own._sympy_() if isinstance(own, _StandIn) else own for own in operands))


def _on_both_sides(operation: Any) -> tuple[Callable[..., Any], Callable[..., Any]]:
    return _operator(operation), _operator(lambda right, left: operation(left, right))


class _StandIn:
    """Has the attributes of an object of SymPy's, besides its own."""

    def _sympy_(self) -> Any:
        raise NotImplementedError

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._sympy_(), name)


class Root(_StandIn, Point):
    """A solution of one equation in one unknown, which also acts as its value."""

    def _sympy_(self) -> Any:
        [value] = self.values()
        return value

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) if isinstance(other, Mapping) else bool(self._sympy_() == other)

    def __format__(self, specification: str) -> str:
        return format(self._sympy_(), specification) if specification else str(self)

    __hash__, __neg__, __abs__, __round__ = map(_operator, [hash, operator.neg, abs, round])
    __int__, __float__, __complex__ = map(_operator, [int, float, complex])
    __lt__, __le__, __gt__, __ge__ = map(_operator, [operator.lt, operator.le, operator.gt, operator.ge])
    __add__, __radd__ = _on_both_sides(operator.add)
    __sub__, __rsub__ = _on_both_sides(operator.sub)
    __mul__, __rmul__ = _on_both_sides(operator.mul)
    __truediv__, __rtruediv__ = _on_both_sides(operator.truediv)
    __pow__, __rpow__ = _on_both_sides(operator.pow)


class Roots(Solutions):
    """The solutions of one equation in one unknown."""

    _kind_of_point = Root

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The values of the roots. NumPy and `Matrix` would otherwise take each root for a row of its keys."""
        values, numpy = [*self._sympy_()], sympy.external.import_module("numpy")
        return numpy.array(values, dtype) if numpy else sympy.Array(values)


class LinearSolution(Solutions, Mapping[Any, Any]):
    """The one solution of a linear system. It counts as a mapping, or else `subs` would take it for a list of pairs."""

    def keys(self) -> KeysView[Any]:
        return self[0].keys()  # type: ignore[no-any-return]

    def values(self) -> ValuesView[Any]:
        return self[0].values()  # type: ignore[no-any-return]

    def items(self) -> ItemsView[Any, Any]:
        return self[0].items()  # type: ignore[no-any-return]

    def get(self, key: Any, default: Any = None) -> Any:
        return self[0].get(key, default)

    def __contains__(self, value: object) -> bool:
        return value in self[0] if isinstance(value, sympy.Basic) else super().__contains__(value)

    def __eq__(self, other: object) -> bool:
        return bool(self[0] == other) if isinstance(other, dict) else super().__eq__(other)


class Intervals(_StandIn, Solutions):
    """The solutions of inequalities in one unknown, which also act as SymPy's condition on intervals."""

    #: The inequalities, their unknown, and the keywords of the call.
    _question: tuple[list[Any], Any, dict[str, Any]]

    @cached_property
    def _relation(self) -> Any:
        from ._commands import solve

        inequalities, unknown, keywords = self._question
        return solve(inequalities, unknown, **keywords)

    def _sympy_(self) -> Any:
        return self._relation

    def __eq__(self, other: object) -> bool:
        return bool(self._relation == other) if isinstance(other, sympy.Basic) else super().__eq__(other)

    def _conditions(self) -> list[Any]:
        return self._question[0]

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_question": self._question}

    def __repr__(self) -> str:
        try:
            return str(self._relation) if self._other_form() else super().__repr__()
        except ValueError:
            return super().__repr__()

    def _latex(self, printer: object = None) -> str:
        try:
            return str(sympy.latex(self._relation))
        except ValueError:
            return super()._latex()

    __and__, __or__, __invert__ = map(_operator, [operator.and_, operator.or_, operator.invert])


def standing_in(
    reply: "_native._Reply", dialect: Dialect, conditions: list[Any], is_bare: bool, keywords: dict[str, Any]
) -> Solutions:
    record = reply["record"]
    if (x := unknown_of_inequalities(conditions)) is not None:
        intervals = Intervals(reply, dialect)
        intervals._question = conditions, x, keywords
        return intervals
    if is_bare:
        return (Roots if len(record["variables"]) - len(dialect.hidden) == 1 else Solutions)(reply, dialect)
    # Assumptions can rule out the one solution.
    if reply["is_linear"] and record.get("solutions") and len((found := LinearSolution(reply, dialect)).points) == 1:
        return found
    return Solutions(reply, dialect)
