"""Long numbers as text, radicals as objects, and formulas as LaTeX. Nothing here is evaluated as code."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._terms import Algebra

_TOKEN = re.compile(r"\d+|[^\W\d]\w*|\S")


# `int` and `str` refuse numbers of over 4300 digits, and `Decimal` does not.
def integer(digits: str) -> int:
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def digits(n: int) -> str:
    return str(n) if n.bit_length() < 1900 else format(Decimal(n), "f")


def fraction(value: Fraction | str) -> Fraction:
    """A stored result has text where a new one has a fraction."""
    if isinstance(value, Fraction):
        return value
    top, _, bottom = value.partition("/")
    return Fraction(integer(top), integer(bottom or "1"))


def decimal(text: str) -> Fraction:
    return Fraction(Decimal(text))


def rational(value: Fraction) -> str:
    return digits(value.numerator) + ("" if value.denominator == 1 else f"/{digits(value.denominator)}")


def build(text: str, algebra: Algebra) -> Any:
    """Builds a formula from its parts."""
    tokens = ["", *reversed(_TOKEN.findall(text))]

    def accept(token: str) -> bool:
        if tokens[-1] == token:
            tokens.pop()
            return True
        return False

    def factor() -> Any:
        token = tokens.pop()
        if token == "(":
            base = total()
        elif token == "sqrt" and accept("("):
            base = algebra.power(total(), Fraction(1, 2))
        else:
            base = algebra.integer(integer(token)) if token[0].isdigit() else algebra.name(token)
        if not accept("^"):
            return base
        if not accept("("):
            return algebra.power(base, Fraction(tokens.pop()))
        return algebra.power(base, Fraction("".join(iter(tokens.pop, ")"))))

    def term() -> Any:
        factors = [algebra.integer(-1), factor()] if accept("-") else [factor()]
        while tokens[-1] in ("*", "/"):
            factors.append(factor() if tokens.pop() == "*" else algebra.power(factor(), Fraction(-1)))
        return algebra.product(factors)

    def total() -> Any:
        terms = [term()]
        while accept("+") or tokens[-1] == "-":
            terms.append(term())
        # The closing bracket, or the end.
        tokens.pop()
        return algebra.sum(terms)

    value = total()
    if tokens:
        raise RuntimeError(f"a bug in chardec: cannot convert {text[:80]}")
    return value


def latex(text: str) -> str:
    def name(word: str) -> str:
        indexed = re.fullmatch(r"(.)_?(\d+)", word)
        if indexed and indexed[1] != "_":
            return f"{indexed[1]}_{{{indexed[2]}}}"
        return word if len(word) == 1 and word != "_" else r"\mathit{" + word.replace("_", r"\_") + "}"

    def power(base: str, exponent: Fraction) -> str:
        if exponent == Fraction(1, 2):
            return rf"\sqrt{{{base}}}"
        if exponent == -1:
            return f"/{base}"
        return (rf"\left({base}\right)" if base.startswith(r"\frac") else base) + f"^{{{exponent}}}"

    def product(factors: Sequence[str]) -> str:
        sign, factors = ("-", factors[1:]) if factors[0] == "-1" else ("", factors)
        above = r"\,".join(f for f in factors if f[0] != "/").removeprefix(r"1\,")
        below = r"\,".join(f[1:] for f in factors if f[0] == "/")
        return sign + (rf"\frac{{{above}}}{{{below}}}" if below else above)

    def total(terms: Sequence[str]) -> str:
        joined = " + ".join(terms).replace("+ -", "- ")
        return joined if len(terms) == 1 and joined[0] != "-" else rf"\left({joined}\right)"

    # With a term added, the whole is always a sum in brackets.
    built: str = build(f"{text} + 0", Algebra(digits, name, total, product, power))
    return built.removeprefix(r"\left(").removesuffix(r" + 0\right)")
