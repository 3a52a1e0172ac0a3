"""Points, families, cases, regions and verdicts."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from . import _text
from ._dialect import Dialect, Record, Setting
from ._results import Listing, Part, Result, bracketed, stacked
from ._rings import Ring
from ._strings import decimals, imaginary_part


class Point(Mapping[Any, Any], Part):
    """A solution: the value of each variable, under the variable or its name. A value is converted when asked for."""

    def __init__(self, record: Record, dialect: Dialect, setting: Setting) -> None:
        super().__init__(record, dialect, setting)
        self._values: dict[str, Any] = {}

    def __getitem__(self, key: Any) -> Any:
        pairs = list(zip(self._record, self, strict=True))
        found = [name for name, x in pairs if type(x) is type(key) and x == key]
        found = found or [name for name, x in pairs if str(x) == str(key)]
        if len(found) != 1:
            raise KeyError(key)
        if found[0] not in self._values:
            value = self._record[found[0]]
            is_element = isinstance(value, str)
            self._values[found[0]] = (
                self._dialect.element(value, self._setting) if is_element else self._dialect.number(value)
            )
        return self._values[found[0]]

    def __iter__(self) -> Iterator[Any]:
        return map(self._dialect.variable, self._record)

    def __len__(self) -> int:
        return len(self._record)

    def __repr__(self) -> str:
        def shown(x: Any, value: Any) -> str:
            return str(self[x]) if _closed_form(value) else "~" * self._dialect.is_exact + _decimals(value, "*I")

        return (
            "{"
            + ", ".join(f"{x}: {shown(x, value)}" for x, value in zip(self, self._record.values(), strict=True))
            + "}"
        )

    def _latex(self) -> str:
        def shown(value: Any) -> str:
            text = _closed_form(value)
            if text is None:
                return r"\approx " + re.sub(r"e\+?(-?\d+)", r" \\cdot 10^{\1}", _decimals(value, "i"))
            return "= " + (self._formulas([text])[0] if isinstance(value, str) else _text.latex(text.replace("I", "i")))

        names = self._formulas(self._record)
        return r",\quad ".join(f"{x} {shown(value)}" for x, value in zip(names, self._record.values(), strict=True))


def _closed_form(value: Any) -> str | None:
    return value if isinstance(value, str) else value.get("exact") or value.get("radical")


def _decimals(value: Record, unit: str) -> str:
    return decimals(value["re"], imaginary_part(value), unit)


class Family(Part):
    """The points at which all equations vanish and no inequation does.

    Choose the free variables. Each equation then gives one more variable.
    """

    @property
    def free_variables(self) -> list[Any]:
        """Greatest first. Their number is the dimension."""
        return self._variables(self._record["free_variables"][::-1])

    @property
    def equations(self) -> list[Any]:
        """The polynomials that vanish, by increasing leading variable."""
        return self._polynomials(self._record["equations"])

    @property
    def inequations(self) -> list[Any]:
        """The polynomials that do not vanish."""
        return self._polynomials(self._record["inequations"])

    def __repr__(self) -> str:
        return f"Family(equations={self.equations}, inequations={self.inequations})"

    def _latex(self) -> str:
        equations = self._formulas(self._record["equations"], " = 0")
        return bracketed(equations + self._formulas(self._record["inequations"], r" \ne 0"))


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

    def _latex(self) -> str:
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


class Solutions(Listing[Point]):
    """A sequence of points. Over a finite field, it has those in that field.

    If the solutions are no list of points, using it as one raises `ValueError`, so that none is lost unseen. Then
    see `families`, `cases` or `parametrizations`.
    """

    def __init__(self, record: Record, dialect: Dialect, picture: str | None = None) -> None:
        super().__init__(record, dialect, picture)
        if self._other_form():
            dialect.expect_no_further_conditions()
        self._admitted = [point for point in record.get("solutions", []) if dialect.admits(point)]

    def _other_form(self) -> str | None:
        if "cases" in self._record:
            return "cases"
        if "parametrization" in self._record:
            return "parametrizations"
        return "families" if "families" in self._record or self._record.get("groups") else None

    def _make_items(self) -> list[Point]:
        if self._other_form() == "families" and self._record.get("samples") == []:
            # No solution is real.
            return []
        if other := self._other_form():
            raise ValueError(f"the solutions are no list of points: see `{other}`")
        return self.points

    @property
    def points(self) -> list[Point]:
        """The solutions that are listed as points, even if there are others."""
        return [Point(own, self._dialect, self._setting) for own in self._admitted]

    @property
    def total(self) -> int | None:
        """The number of solutions over the algebraic closure, or with `in_field` in the field; None if infinite."""
        return self._record.get("count")

    @property
    def families(self) -> list[Family]:
        """Infinitely many solutions, or finitely many outside an infinite field. They ignore inequalities."""
        return _families(self, "families") + _families(self, "groups")

    @property
    def samples(self) -> list[Point] | None:
        """Of infinitely many real solutions, a point on each connected piece; None if the search stopped."""
        found = self._record.get("samples")
        return None if found is None else [Point(own, self._dialect, self._setting) for own in found]

    @property
    def cases(self) -> list[Case]:
        """With `parameters`, the solutions for each of their values."""
        return [Case(own, self._dialect, self._setting) for own in self._record.get("cases", [])]

    @property
    def parametrizations(self) -> list[Parametrization]:
        """With `parametrization=True`, rational univariate representations."""

        def one(record: Record) -> Parametrization:
            line = Ring([record["variable"]], self.field)
            numerators = {self._dialect.variable(x): line(text) for x, text in record["numerators"].items()}
            [form] = self._polynomials([record["form"]])
            return Parametrization(form, line(record["polynomial"]), line(record["denominator"]), numerators)

        return [one(own) for own in self._record.get("parametrization", [])]

    def _repr_svg_(self) -> str | None:
        return self._picture

    @property
    def svg(self) -> str | None:
        """With `plot=True`, the picture."""
        return self._picture

    def _unlisted(self) -> int:
        is_filtered = "real_count" in self._record or self._other_form()
        return 0 if is_filtered else (self.total or 0) - len(self._admitted)

    def __repr__(self) -> str:
        if other := self._other_form():
            extras = {"points": self.points, other: getattr(self, other), "samples": self.samples}
            return f"Solutions({', '.join(f'{name}={own}' for name, own in extras.items() if own or name == other)})"
        return super().__repr__() + (f" and {self._unlisted()} more that are not listed" if self._unlisted() else "")

    def _latex(self) -> str:
        parts: list[Part] = [*self.points[:51], *self.families, *self.cases]
        lines = [part._latex() for part in parts]
        lines += [r"\text{sample: }" + point._latex() for point in self.samples or []]
        lines += [_text.latex(str(own.polynomial)) + " = 0" for own in self.parametrizations]
        return stacked(lines + [rf"\text{{and {self._unlisted()} more that are not listed}}"] * bool(self._unlisted()))


@dataclass(frozen=True)
class Region:
    """An open set of values of the parameters, on which the number of real solutions is constant."""

    sample: Point
    count: int


class Regions(Listing[Region]):
    """A sequence of regions, which together are all values of the parameters off the boundary."""

    def _make_items(self) -> list[Region]:
        def sample(values: Record) -> Point:
            numbers = {name: {"re": text, "im": "0", "exact": text} for name, text in values.items()}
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

    @property
    def svg(self) -> str | None:
        """The picture, if one was drawn."""
        return self._picture

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"image/svg+xml": self._picture} if self._picture else {}

    def _repr_latex_(self) -> str | None:  # type: ignore[override]
        # A notebook would prefer it to the picture.
        return None if self._picture else super()._repr_latex_()

    def _latex(self) -> str:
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

    def _latex(self) -> str:
        conditions = r",\ ".join(self._formulas(self._record["conditions"], r" \ne 0"))
        return rf"\text{{{self.verdict}}}" + (rf"\text{{: it holds where }} {conditions}" if conditions else "")
