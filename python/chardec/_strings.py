"""Systems that are given as text, or as this package's own polynomials."""

from fractions import Fraction
from typing import Any

from . import _native, _text
from ._dialect import Dialect, Nonzero, Question, Record, Request, Setting
from ._numbers import Number
from ._rings import Polynomial, Ring
from ._terms import as_rational


def written(value: Any) -> str:
    """Text as it is, and a number as text."""
    if isinstance(value, bool):
        raise ValueError(
            f"{value} is no condition: `==`, `!=` and `<` have compared at once, so use text, `Eq` or `Ne`"
        )
    if isinstance(value, str):
        return value
    if isinstance(value, Number) and value.exact is None:
        raise ValueError(f"{value} is no rational number: give its equation, or its digits as text")
    value = value.exact if isinstance(value, Number) else value
    rational = Fraction(repr(float(value))) if isinstance(value, float) else as_rational(value)
    if rational is None:
        raise ValueError(
            f"cannot read {type(value).__name__} as a polynomial or a condition; the types that can be read are "
            "str, int, Fraction, float, this package's polynomials and results, and those of SymPy and Sage"
        )
    return f"({_text.rational(rational)})"


class Strings(Dialect):
    is_exact = False

    def name(self, variable: Any) -> str:
        return str(variable) if isinstance(variable, Polynomial) else written(variable)

    def variable(self, name: str) -> str:
        return name

    def polynomial(self, f: _native.Polynomial | str, setting: Setting) -> Polynomial:
        return Polynomial(setting.ring, f) if isinstance(f, str) else setting.ring._converted(f)

    def element(self, constant: _native.Polynomial | str, setting: Setting) -> Polynomial:
        return self.polynomial(setting.opened(constant), setting)

    def equation(self, name: str, value: Any, setting: Setting) -> str:
        # The ring refuses another field, and any variable.
        return f"{name} = {Ring((), setting.field)(value if isinstance(value, Polynomial) else written(value))}"

    def surroundings(self, setting: Setting) -> tuple[str | None, list[Any]]:
        return setting.field, []

    def number(self, record: Record) -> Number:
        return Number._of(record)


def question(request: Request, ring: Ring | None = None) -> Question:
    dialect, circuit = Strings(), _native.Circuit()
    operands: list[str | int] = [dialect.name(value) for value in request.operands]
    asked = Question(dialect, [], circuit, operands, request.field, is_real=request.is_real)
    rings = {ring} if ring else set()
    for place, condition in enumerate(request.conditions):
        f, relation = (condition.polynomial, "!=") if isinstance(condition, Nonzero) else (condition, "==")
        if isinstance(f, Polynomial):
            rings.add(f.ring)
            circuit.require(circuit.polynomial(f._handle), relation)
        else:
            asked.statements.append((place, written(f)))
    if len({own.field for own in rings}) > 1 or (len(rings) > 1 and request.variables is None):
        raise ValueError("the polynomials belong to different rings")
    for own in rings:
        target = Ring((), request.field or own.field)
        if target.field != own.field and (own.constants or own.characteristic not in (0, target.characteristic)):
            raise ValueError(f"polynomials over {own.field} cannot be read over {request.field}")
        asked.field, asked.variables, asked.order = request.field or own.field, list(own.variables), own.order
    if request.preferred and not rings:
        asked.variables = list(dict.fromkeys(request.preferred))
    if request.variables is not None:
        asked.variables = [dialect.name(x) for x in request.variables]
    return asked
