"""The command's polynomials and numbers as SymPy's."""

from collections.abc import Callable
from typing import Any

import sympy
from sympy.core.assumptions import check_assumptions

from . import _text
from ._dialect import Record

_X = sympy.Symbol("x")


def build(text: str, name: Callable[[str], Any] = lambda _: sympy.I) -> Any:
    algebra = _text.Algebra(
        sympy.Integer,
        name,
        lambda terms: sympy.Add(*terms),
        lambda factors: sympy.Mul(*factors),
        lambda base, exponent: sympy.Pow(base, sympy.Rational(exponent.numerator, exponent.denominator)),
    )
    return _text.build(text, algebra)


def number(record: Record) -> Any:
    if "exact" in record or "radical" in record:
        return build(record.get("exact") or record["radical"])
    if "minimal_polynomial" not in record:
        return sympy.Float(record["re"]) + (0 if record["im"] == "0" else sympy.Float(record["im"]) * sympy.I)
    minimal = sympy.PurePoly(build(record["minimal_polynomial"], lambda _: _X), _X)
    if "real_index" in record:
        return sympy.CRootOf(minimal, record["real_index"], radicals=False)
    return _root_in(minimal, *([build(end) for end in record["enclosure"][part]] for part in ("re", "im")))


def _root_in(minimal: Any, re: list[Any], im: list[Any]) -> Any:
    """The root in a rectangle. SymPy numbers the roots that are not real by its own isolating rectangles."""

    def meets(scale: Any, box: Any) -> bool:
        ends = [scale * sympy.QQ.to_sympy(end) for end in (box.ax, box.bx, box.ay, box.by)]
        return all(min(own) <= ours[1] and ours[0] <= max(own) for own, ours in [(ends[:2], re), (ends[2:], im)])

    roots = (sympy.CRootOf(minimal, k, radicals=False) for k in range(minimal.count_roots(), minimal.degree()))
    candidates = [(root, *root.as_coeff_Mul()) for root in roots]
    boxes = [(root, scale, plain._get_interval()) for root, scale, plain in candidates]
    while len(boxes := [own for own in boxes if meets(*own[1:])]) > 1:
        boxes = [(root, scale, box.refine()) for root, scale, box in boxes]
    return boxes[0][0]


def restrictions(symbol: Any) -> bool:
    """Whether the assumptions on a symbol rule out any complex number."""
    return bool(symbol.assumptions0.items() - sympy.Dummy(complex=True).assumptions0.items())


def meets(record: Record, symbol: Any) -> bool:
    """Whether a number meets the assumptions on a symbol."""
    if "exact" in record:
        model = number(record)
    elif "real_index" in record:
        sign = "negative" if record["re"].startswith("-") else "positive"
        model = sympy.Dummy(algebraic=True, irrational=True, **{sign: True})
    else:
        model = sympy.Dummy(algebraic=True, real=False)
    verdict = check_assumptions(model, symbol)
    if verdict is None:
        verdict = check_assumptions(number(record), symbol)
    if verdict is None:
        raise ValueError(f"cannot tell whether a solution meets the assumptions on {symbol}")
    return bool(verdict)
