"""SymPy's relations, `And` and `Or` as conditions on the nodes of a circuit."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from ._dialect import Nonzero
from ._sympy_circuit import Translation
from ._terms import constant

#: An `Or` of equations becomes at most this many products. Beyond that, it needs switches.
_MOST_PRODUCTS = 256


@dataclass(frozen=True)
class Comparison:
    """A node that is `==`, `!=`, `>` or `>=` zero."""

    node: int
    relation: str


#: Each of some lists of conditions is an alternative.
_Or = list[list["Condition"]]
Condition = Comparison | _Or


def conjuncts(value: Any) -> Sequence[Any]:
    return value.args if isinstance(value, sympy.And) else [value]


def conditions_of(translation: Translation, value: Any) -> list[Condition]:
    if isinstance(value, Nonzero):
        return [Comparison(translation.node(value.polynomial), "!=")]
    if isinstance(value, sympy.And):
        return [condition for part in value.args for condition in conditions_of(translation, part)]
    if isinstance(value, sympy.Or):
        return [[conditions_of(translation, part) for part in value.args]]
    if value is sympy.true or value is sympy.false:
        return [Comparison(constant(translation.circuit, 0 if value else 1), "==")]
    if not value.is_Relational:
        return [Comparison(translation.node(value), "==")]
    left, right = value.args[::-1] if "<" in value.rel_op else value.args
    if not (left.is_Matrix and right.is_Matrix):
        node = translation.difference(translation.node(left), translation.node(right))
        return [Comparison(node, value.rel_op.replace("<", ">"))]
    entries = zip(left.as_explicit(), right.as_explicit(), strict=True)
    parts = [conditions_of(translation, value.func(a, b, evaluate=False)) for a, b in entries]
    return [parts] if value.rel_op == "!=" else [condition for part in parts for condition in part]


def _comparisons(conditions: Iterable[Condition]) -> Iterator[Comparison]:
    for condition in conditions:
        if isinstance(condition, Comparison):
            yield condition
        else:
            yield from _comparisons(itertools.chain(*condition))


def has_inequality(conditions: Iterable[Condition]) -> bool:
    return any(">" in comparison.relation for comparison in _comparisons(conditions))


def _products(conditions: Iterable[Condition]) -> int:
    return sum(1 if isinstance(own, Comparison) else math.prod(map(_products, own)) for own in conditions)


@dataclass
class Requirements:
    """Puts conditions into the circuit, which knows no alternatives."""

    translation: Translation
    #: Gives the name of a new hidden unknown.
    new_switch: Callable[[], str]

    def _equations(self, conditions: Iterable[Condition]) -> list[int]:
        """For conditions that have only equations. The zeros of products are a union."""
        nodes = []
        for condition in conditions:
            if isinstance(condition, Comparison):
                nodes.append(condition.node)
            else:
                nodes += map(self.translation.product, itertools.product(*map(self._equations, condition)))
        return nodes

    def require(self, conditions: Iterable[Condition], switch: int | None = None) -> None:
        """They are to hold only where `switch`, which is 0 or 1, is 1."""
        translation, one = self.translation, constant(self.translation.circuit, 1)
        for condition in conditions:
            if isinstance(condition, Comparison):
                node = condition.node if switch is None else translation.product([switch, condition.node])
                if switch is not None and condition.relation != "==":
                    node = translation.sum([node, translation.difference(one, switch)])
                self.translation.circuit.require(node, condition.relation)
                continue
            comparisons = list(_comparisons([condition]))
            if not all(translation.is_total(comparison.node) for comparison in comparisons):
                raise ValueError(
                    "an `Or` cannot hold a division or a root of symbols: solve each alternative by itself"
                )
            has_only_equations = all(comparison.relation == "==" for comparison in comparisons)
            if has_only_equations and _products([condition]) <= _MOST_PRODUCTS:
                self.require([Comparison(node, "==") for node in self._equations([condition])], switch)
                continue
            # Just one alternative is switched on.
            switches = [self.translation.circuit.atom(self.new_switch()) for _ in condition]
            self.translation.circuit.require(
                translation.difference(translation.sum(switches), one if switch is None else switch), "=="
            )
            for own, alternative in zip(switches, condition, strict=True):
                self.translation.circuit.require(translation.difference(translation.power(own, 2), own), "==")
                self.require(alternative, own)
