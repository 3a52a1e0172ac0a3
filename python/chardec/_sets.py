"""Constructible sets."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any

from . import _native
from ._control import call, shared, warn
from ._dialect import Dialect, Setting
from ._job import Job, listed
from ._results import Whole, stacked
from ._solutions import Piece, Point
from ._terms import packages

#: Whether a point belongs to the result, given whether it is in the first set and in the second.
_Rule = Callable[[bool, bool], bool]


def _is_same_symbol(a: Any, b: Any) -> bool:
    """Only SymPy has different symbols of one name."""
    return str(a) == str(b) and ("sympy" not in packages(a) & packages(b) or bool(a == b))


class ConstructibleSet(Whole):
    """A set of points over the algebraic closure, made from the solutions of systems by `|`, `&`, `-`, `^` and `~`.

    >>> cross = ConstructibleSet(["x*y = 0"], variables="y x")
    >>> cross - ["x = 0"]
    ConstructibleSet([Piece(equations=[y], inequations=[x])])
    >>> ConstructibleSet(["x*y = 1"]).project("x") == ConstructibleSet(["x != 0"])
    True
    >>> {"x": 0, "y": 5} in cross, (~cross).dimension, cross & ~cross < cross
    (True, 2, True)

    The second operand is a set in the same variables, or any system in them. The constructor and the methods take
    `timeout`, `memory`, `threads` and `progress`, as `Options` describes them.
    """

    def __init__(self, system: Any, variables: Any = None, field: str | None = None, **limits: Any) -> None:
        limits = shared(limits)
        options: Any = {**limits, "variables": variables, "field": field}
        job = Job("ConstructibleSet", system, options)
        handle, warnings = call(_native.Constructible.read, job.given, **limits)
        for warning in warnings:
            warn(warning)
        self._keep(handle, job.dialect)

    def _keep(self, handle: _native.Constructible, dialect: Dialect) -> None:
        super().__init__(
            {"levels": handle.levels(), "cuts": handle.cuts()}, dialect, Setting(handle.field(), handle.variables())
        )
        vars(self)["_handle"] = handle

    def _like(self, handle: _native.Constructible) -> ConstructibleSet:
        made = object.__new__(ConstructibleSet)
        made._keep(handle, self._dialect)
        return made

    @cached_property
    def _handle(self) -> _native.Constructible:
        """A pickled set has only its record."""
        return self._moved(self._setting, self._setting.variables)

    def _moved(self, setting: Setting, names: Iterable[str], **limits: Any) -> _native.Constructible:
        """This set in another ring, where its variables have these names."""
        levels = [[list(map(self._setting.opened, own)) for own in level] for level in self._record["levels"]]
        cuts = list(map(self._setting.opened, self._record["cuts"]))
        return call(_native.Constructible, setting.ring._native, levels, cuts, list(names), **limits)

    @property
    def dimension(self) -> int:
        """The dimension; -1 if the set is empty."""
        found = self._handle.dimension()
        return -1 if found is None else found

    @cached_property
    def parts(self) -> list[Piece]:
        """Disjoint pieces that make up the set, by decreasing dimension. Each is a system."""
        return [Piece(own, self._dialect, self._setting) for own in call(self._handle.parts)]

    def _names_for(self, variables: Iterable[Any]) -> list[str] | None:
        """What this set calls some variables, if it has them all."""
        own = list(zip(self._setting.variables[::-1], self.variables, strict=True))
        found = [[name for name, y in own if _is_same_symbol(x, y)] for x in variables]
        return [names[0] for names in found] if all(len(names) == 1 for names in found) else None

    def _has_the_variables_of(self, other: ConstructibleSet) -> bool:
        return len(self.variables) == len(other.variables) and self._names_for(other.variables) is not None

    def _has_the_field_of(self, other: ConstructibleSet) -> bool:
        """Whether the other's field is this one, its prime field, or has just some of its parameters."""
        own, others = self._setting.ring, other._setting.ring
        is_comparable = self.field == other.field or not others.constants or "[" not in self.field + other.field
        return (
            is_comparable
            and own.characteristic == others.characteristic
            and set(others.constants) <= set(own.constants)
            and all(_is_same_symbol(self._dialect.variable(x), other._dialect.variable(x)) for x in others.constants)
        )

    def _symbolic_constants(self) -> set[Any]:
        constants = map(self._dialect.variable, self._setting.ring.constants)
        return {x for own in constants for x in getattr(own, "free_symbols", ())}

    def _brought_in(self, other: ConstructibleSet, **limits: Any) -> _native.Constructible:
        """The other set in this one's ring."""
        if not self._has_the_variables_of(other):
            raise ValueError(f"the sets are in {self.variables} and in {other.variables}: give both one `variables=`")
        if not self._has_the_field_of(other):
            first, second = (own._dialect.labelled(own.field) for own in (self, other))
            raise ValueError(f"the sets are over {first} and over {second}")
        names = (self._names_for(other.variables) or [])[::-1]
        if other._setting == self._setting and names == list(self._setting.variables):
            return other._handle
        return other._moved(self._setting, names, **limits)

    def _read(self, system: Any, **limits: Any) -> ConstructibleSet:
        return ConstructibleSet(system, self.variables, self._dialect.surroundings(self._setting)[0], **limits)

    def _combine(self, other: Any, rule: _Rule, **limits: Any) -> ConstructibleSet:
        host, limits = self, shared(limits)
        if not isinstance(other, ConstructibleSet):
            other = self._read(other, **limits)
            # SymPy's reading makes a constant of any further symbol.
            if strangers := other._symbolic_constants() - self._symbolic_constants():
                raise ValueError(f"{strangers.pop()} is none of the variables {self.variables}")
        if not self._has_the_field_of(other):
            host = other
        first, second = (host._brought_in(own, **limits) for own in (self, other))
        kept = [[rule(a, b) for b in (False, True)] for a in (False, True)]
        return host._like(call(first.combine, second, kept, **limits))

    def union(self, other: Any, **limits: Any) -> ConstructibleSet:
        """The same as `self | other`."""
        return self._combine(other, lambda a, b: a or b, **limits)

    def intersection(self, other: Any, **limits: Any) -> ConstructibleSet:
        """The same as `self & other`."""
        return self._combine(other, lambda a, b: a and b, **limits)

    def difference(self, other: Any, **limits: Any) -> ConstructibleSet:
        """The same as `self - other`."""
        return self._combine(other, lambda a, b: a and not b, **limits)

    def symmetric_difference(self, other: Any, **limits: Any) -> ConstructibleSet:
        """The same as `self ^ other`."""
        return self._combine(other, lambda a, b: a != b, **limits)

    def complement(self, **limits: Any) -> ConstructibleSet:
        """The same as `~self`."""
        return self._combine(self, lambda a, _: not a, **limits)

    def issubset(self, other: Any, **limits: Any) -> bool:
        """The same as `self <= other`."""
        return not self.difference(other, **limits)

    def closure(self) -> ConstructibleSet:
        """The Zariski closure."""
        return self._like(self._handle.closure())

    def project(self, onto: Any, **limits: Any) -> ConstructibleSet:
        """Exactly the values of these variables that extend to a point of the set."""
        wanted = listed(onto)
        names = self._names_for(wanted)
        if not names:
            raise ValueError(f"cannot project onto {wanted}: it takes one or more of {self.variables}")
        return self._like(call(self._handle.project, Setting(self.field, names[::-1]).ring._native, **limits))

    __or__, __and__, __sub__, __xor__ = union, intersection, difference, symmetric_difference
    __invert__, __le__ = complement, issubset

    def __ge__(self, other: Any) -> bool:
        return not self._combine(other, lambda a, b: b and not a)

    def __lt__(self, other: Any) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: Any) -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ConstructibleSet) and self._has_the_variables_of(other) and not self ^ other

    def __bool__(self) -> bool:
        return self.dimension >= 0

    def __contains__(self, point: Mapping[Any, Any]) -> bool:
        """The point has a value in the field for each variable. With SymPy, it can be any algebraic number."""
        names = self._names_for(point) if isinstance(point, Mapping) else None
        if names is None or sorted(names) != sorted(self._setting.variables):
            raise ValueError(f"a point is a mapping with a value for each of {self.variables}")
        if (
            isinstance(point, Point)
            and "GF" in point._setting.field + self.field
            and point._setting.field != self.field
        ):
            raise ValueError(f"the point is over {point._setting.field}, and the set over {self.field}")
        there = [
            self._dialect.equation(name, value, self._setting)
            for name, value in zip(names, point.values(), strict=True)
        ]
        # Reading a part anew lets irrational values enlarge the field.
        return any(self._read([part, *there]) for part in self.parts)

    def _conditions_within(self, limits: Mapping[str, Any]) -> list[Any]:
        found = call(self._handle.as_system, **limits)
        if found is None:
            raise ValueError("found no single system for this set; each of its `parts` is one")
        return Piece(found, self._dialect, self._setting)._conditions()

    def __repr__(self) -> str:
        return f"ConstructibleSet({self.parts})"

    def _latex(self, printer: object = None) -> str:
        return stacked([part._latex() for part in self.parts[:51]])
