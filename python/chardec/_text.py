"""The text that the native part writes, as objects or as LaTeX. Nothing here is evaluated as code."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

_TOKEN = re.compile(r"\d+|[^\W\d]\w*|\S")


# `int` and `str` refuse numbers of over 4300 digits, and `Decimal` does not.
def integer(digits: str) -> int:
    return int(digits) if len(digits) < 600 else int(Decimal(digits))


def digits(n: int) -> str:
    return str(n) if n.bit_length() < 1900 else format(Decimal(n), "f")


def fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(integer(top), integer(bottom or "1"))


def rational(top: int, bottom: int) -> str:
    """As a factor."""
    if bottom == 1 and top >= 0:
        return digits(top)
    return f"({digits(top)})" if bottom == 1 else f"({digits(top)}/{digits(bottom)})"


@dataclass(frozen=True)
class Algebra:
    """How to build the objects of another system."""

    integer: Callable[[int], Any]
    name: Callable[[str], Any]
    sum: Callable[[Sequence[Any]], Any]
    product: Callable[[Sequence[Any]], Any]
    power: Callable[[Any, Fraction], Any]


def build(text: str, algebra: Algebra) -> Any:
    """Builds a polynomial, an element or a radical, term by term."""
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
        return f"/{base}" if exponent == -1 else f"{base}^{{{exponent}}}"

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
