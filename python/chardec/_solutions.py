"""Points, families, cases, regions and verdicts."""

import html
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

from . import _native, _text
from ._dialect import Dialect, Nonzero, Record
from ._numbers import decimals, imaginary_part
from ._results import Listing, Part, Result, bracketed, stacked
from ._rings import Polynomial, Ring

T = TypeVar("T")


class Point(Mapping[Any, Any], Part):
    """A solution: the value of each variable, under the variable or its name. A value is converted when asked for."""

    @cached_property
    def _values(self) -> dict[str, Any]:
        return {}

    def _value(self, name: str) -> Any:
        if name not in self._values:
            self._values[name] = self._dialect.value(self._record[name], self._setting)
        return self._values[name]

    def __getitem__(self, key: Any) -> Any:
        pairs = list(zip(self._record, self, strict=True))
        found = [name for name, x in pairs if type(x) is type(key) and x == key]
        found = found or [name for name, x in pairs if str(x) == str(key)]
        if len(found) != 1:
            raise KeyError(key)
        return self._value(found[0])

    def __iter__(self) -> Iterator[Any]:
        return map(self._dialect.variable, self._record)

    def __len__(self) -> int:
        return len(self._record)

    def __repr__(self) -> str:
        def shown(name: str, value: Any) -> str:
            if isinstance(value, dict) and not _closed_form(value):
                return "~" * self._dialect.is_exact + _decimals(value, "*I")
            return str(self._value(name))

        items = (f"{self._dialect.variable(name)}: {shown(name, value)}" for name, value in self._record.items())
        return "{" + ", ".join(items) + "}"

    def _latex(self, printer: object = None) -> str:
        def shown(value: Any) -> str:
            if not isinstance(value, dict):
                return "= " + self._formulas([value])[0]
            if text := _closed_form(value):
                return "= " + _text.latex(text.replace("I", "i"))
            return r"\approx " + re.sub(r"e\+?(-?\d+)", r" \\cdot 10^{\1}", _decimals(value, "i"))

        names = self._formulas(self._record)
        return r",\quad ".join(f"{x} {shown(value)}" for x, value in zip(names, self._record.values(), strict=True))

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Dict({sympy.Symbol(x) if isinstance(x, str) else x: value for x, value in self.items()})


def _closed_form(number: Record) -> str | None:
    return _text.rational(_text.fraction(number["exact"])) if "exact" in number else number.get("radical")


def _decimals(value: Record, unit: str) -> str:
    return decimals(value["re"], imaginary_part(value), unit)


class Piece(Part):
    """The points at which all equations vanish and no inequation does."""

    @property
    def equations(self) -> list[Any]:
        """The polynomials that vanish."""
        # The equation that defines a hidden root is 0 in the caller's terms.
        return [f for f in self._polynomials(self._record["equations"]) if not (self._dialect.hidden and f == 0)]

    @property
    def inequations(self) -> list[Any]:
        """The polynomials that do not vanish."""
        return self._polynomials(self._record["inequations"])

    def _conditions(self) -> list[Any]:
        return [*self.equations, *map(Nonzero, self.inequations)]

    def __repr__(self) -> str:
        return f"{type(self).__name__}(equations={self.equations}, inequations={self.inequations})"

    def _latex(self, printer: object = None) -> str:
        equations = self._formulas(self._record["equations"], " = 0")
        return bracketed(equations + self._formulas(self._record["inequations"], r" \ne 0"))


class Family(Piece):
    """A piece whose equations run by increasing leading variable.

    Choose the free variables. Each equation then gives one more variable.
    """

    @property
    def free_variables(self) -> list[Any]:
        """Greatest first. Their number is the dimension."""
        return self._variables(self._record["free_variables"][::-1])


def _families(part: Part, key: str) -> list[Family]:
    return [Family(own, part._dialect, part._setting) for own in part._record.get(key, [])]


class Case(Part):
    """The values of the parameters at which all equations vanish, but not all polynomials of any exception."""

    @property
    def equations(self) -> list[Any]:
        """Polynomials in the parameters."""
        return self._polynomials(self._record["equations"])

    @property
    def exceptions(self) -> list[list[Any]]:
        """Lists of polynomials in the parameters."""
        return [self._polynomials(own) for own in self._record["exceptions"]]

    @property
    def families(self) -> list[Family]:
        """The solutions in this case."""
        return _families(self, "families")

    def __repr__(self) -> str:
        return f"Case(equations={self.equations}, exceptions={self.exceptions}, families={self.families})"

    def _latex(self, printer: object = None) -> str:
        exceptions = [bracketed(self._formulas(own)) + r" \ne 0" for own in self._record["exceptions"]]
        condition = r",\ ".join(self._formulas(self._record["equations"], " = 0") + exceptions) or r"\text{always}"
        return condition + r":\quad " + stacked([family._latex() for family in self.families])


@dataclass(frozen=True)
class Parametrization:
    """At each root t of `polynomial`, every variable is its numerator over `denominator`. They are this package's
    own polynomials in t."""

    form: Any
    polynomial: Any
    denominator: Any
    numerators: dict[Any, Any]


class _Drawn(Listing[T]):
    """A result that can have a picture."""

    @property
    def svg(self) -> str | None:
        """The picture, if one was drawn."""
        return self._picture and self._dialect.labelled(self._picture, html.escape)

    def _repr_svg_(self) -> str | None:
        return self.svg

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"image/svg+xml": svg} if (svg := self.svg) else {}

    def _repr_latex_(self) -> str | None:
        # A notebook would prefer it to the picture.
        return None if self._picture else super()._repr_latex_()


class Solutions(_Drawn[Point]):
    """A sequence of points. Over a finite field, it has those in that field.

    If the solutions are no list of points, using it as one raises `ValueError`, so that none is lost unseen. Then
    see `families`, `cases` or `parametrizations`. If there is just one point, `solutions[x]` is its value of x.
    """

    _kind_of_point = Point

    def __init__(self, reply: "_native._Reply", dialect: Dialect) -> None:
        super().__init__(reply, dialect)
        # What cannot be sifted is an error now, and not when the result is first used.
        if dialect.sifts and self._other_form():
            dialect.expect_no_further_conditions()
        elif dialect.sifts:
            _ = self._admitted

    @cached_property
    def _in_radicals(self) -> list[Record] | None:
        groups = self._record.get("groups")
        return self._dialect.in_radicals(groups, self._setting) if groups else []

    @cached_property
    def _admitted(self) -> list[Record]:
        return self._dialect.sift([*self._record.get("solutions", []), *(self._in_radicals or [])], self._setting)

    def _other_form(self) -> str | None:
        if "cases" in self._record:
            return "cases"
        if "parametrization" in self._record:
            return "parametrizations"
        if self._record.get("samples") == []:
            # No solution is real.
            return None
        return "families" if "families" in self._record or self._in_radicals is None else None

    def _make_items(self) -> list[Point]:
        if other := self._other_form():
            raise ValueError(f"the solutions are no list of points: see `{other}`")
        return self.points

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, slice) or hasattr(key, "__index__"):
            return super().__getitem__(key)
        if len(self) != 1:
            raise KeyError(f"there are {len(self)} solutions, so {key} has no single value")
        return self._items[0][key]

    @property
    def points(self) -> list[Point]:
        """The solutions that are listed as points, even if there are others."""
        return [self._kind_of_point(own, self._dialect, self._setting) for own in self._admitted]

    @property
    def total(self) -> int | None:
        """The number of solutions over the algebraic closure, or with `in_field` in the field; None if infinite."""
        return len(self._admitted) if self._dialect.hidden and "count" in self._record else self._record.get("count")

    def to_json(self) -> str:
        """The command's JSON. It has also the solutions that SymPy's assumptions rule out."""
        if self._dialect.hidden:
            raise ValueError("JSON cannot show the effect of roots of symbols, or of an `Or`")
        return super().to_json()

    @property
    def families(self) -> list[Family]:
        """Infinitely many solutions, or finitely many outside an infinite field. They ignore inequalities."""
        return _families(self, "families") + _families(self, "groups")

    @property
    def samples(self) -> list[Point] | None:
        """Of infinitely many real solutions, a point on each connected piece; None if the search stopped."""
        found = self._record.get("samples")
        if found is None:
            return None
        return [Point(own, self._dialect, self._setting) for own in self._dialect.sift(found, self._setting)]

    @property
    def cases(self) -> list[Case]:
        """With `parameters`, the solutions for each of their values."""
        return [Case(own, self._dialect, self._setting) for own in self._record.get("cases", [])]

    @property
    def parametrizations(self) -> list[Parametrization]:
        """With `parametrization=True`, rational univariate representations."""

        def one(record: Record) -> Parametrization:
            line = Ring([record["variable"]], self.field)

            def on_line(f: _native.Polynomial | str) -> Polynomial:
                return line(f) if isinstance(f, str) else line._converted(f)

            numerators = {self._dialect.variable(x): on_line(f) for x, f in record["numerators"].items()}
            [form] = self._polynomials([record["form"]])
            return Parametrization(form, on_line(record["polynomial"]), on_line(record["denominator"]), numerators)

        return [one(own) for own in self._record.get("parametrization", [])]

    def _unlisted(self) -> int:
        """The solutions outside a finite field, or beyond the limit of the list."""
        return (self.total or 0) - len(self._admitted) if self.field.startswith("GF") and not self._other_form() else 0

    def __repr__(self) -> str:
        if other := self._other_form():
            extras = {"points": self.points, other: getattr(self, other), "samples": self.samples}
            return f"Solutions({', '.join(f'{name}={own}' for name, own in extras.items() if own or name == other)})"
        return super().__repr__() + (f" and {self._unlisted()} more that are not listed" if self._unlisted() else "")

    def _latex(self, printer: object = None) -> str:
        parts: list[Part] = [*self.points[:51], *(self.families if self._other_form() else []), *self.cases]
        lines = [part._latex() for part in parts]
        lines += [r"\text{sample: }" + point._latex() for point in self.samples or []]
        lines += [_text.latex(str(own.polynomial)) + " = 0" for own in self.parametrizations]
        return stacked(lines + [rf"\text{{and {self._unlisted()} more that are not listed}}"] * bool(self._unlisted()))


@dataclass(frozen=True)
class Region:
    """An open set of values of the parameters, on which the number of real solutions is constant."""

    sample: Point
    count: int


class Regions(_Drawn[Region]):
    """A sequence of regions, which together are all values of the parameters off the boundary."""

    def _make_items(self) -> list[Region]:
        def sample(values: Record) -> Point:
            numbers = {name: {"re": str(value), "im": "0", "exact": value} for name, value in values.items()}
            return Point(numbers, self._dialect, self._setting)

        return [Region(sample(own["sample"]), own["count"]) for own in self._record["regions"]]

    @property
    def boundary(self) -> list[Any]:
        """The polynomials in the parameters whose zeros part the regions."""
        return self._polynomials(self._record["boundary"])

    @property
    def exceptions(self) -> list[list[Any]]:
        """Lists of polynomials, at whose common zeros the count of a region need not hold."""
        return [self._polynomials(own) for own in self._record["exceptions"]]

    @property
    def counts(self) -> list[int]:
        """The numbers of solutions that occur, ascending."""
        return list(self._record["counts"])

    def _latex(self, printer: object = None) -> str:
        lines = [rf"{own.count} \text{{ around }} {own.sample._latex()}" for own in self._items[:51]]
        return stacked([r"\text{boundary: }" + bracketed(self._formulas(self._record["boundary"])), *lines])


class Judgement(Result):
    """The outcome of `prove`. It is true if the conclusion holds on every component."""

    @property
    def verdict(self) -> str:
        """ "true", "false", or "conditional" if it holds on some components."""
        return str(self._record["verdict"])

    @property
    def conditions(self) -> list[Any]:
        """Polynomials such that the conclusion holds wherever none of them vanishes."""
        return self._polynomials(self._record["conditions"])

    @property
    def holds_on(self) -> list[Family]:
        """The components on which it holds."""
        return _families(self, "holds_on")

    @property
    def fails_on(self) -> list[Family]:
        """The other components."""
        return _families(self, "fails_on")

    def __bool__(self) -> bool:
        return self.verdict == "true"

    def __repr__(self) -> str:
        return f"Judgement({self.verdict!r}, conditions={self.conditions})"

    def _latex(self, printer: object = None) -> str:
        conditions = r",\ ".join(self._formulas(self._record["conditions"], r" \ne 0"))
        return rf"\text{{{self.verdict}}}" + (rf"\text{{: it holds where }} {conditions}" if conditions else "")
