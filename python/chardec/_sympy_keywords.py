"""The keywords of SymPy's `solve` and `groebner`. SymPy is imported only to read a `domain`."""

from dataclasses import dataclass, replace
from typing import Any

from . import _text
from ._control import warn
from ._job import Options
from ._rings import Ring, natural

#: They choose among SymPy's methods, or among ways to write the same solutions.
_WITHOUT_EFFECT = ("simplify", "manual", "quick", "cubics", "quartics", "quintics", "warn")


class _FieldOptions(Options, total=False):
    #: A prime.
    modulus: int | None
    #: Such as "QQ", "ZZ[a]" or `GF(7)`. For `solve`, also `Reals` or `Complexes`.
    domain: Any


class GroebnerOptions(_FieldOptions, total=False):
    extension: Any
    method: str
    polys: bool


class SolveOptions(_FieldOptions, total=False):
    #: Symbols that are no unknowns.
    exclude: Any
    #: False ignores the assumptions on symbols.
    check: bool
    #: True keeps the solutions exact, though the system has floats.
    rational: bool | None
    simplify: bool
    manual: bool
    quick: bool
    cubics: bool
    quartics: bool
    quintics: bool
    warn: bool


@dataclass(frozen=True)
class Domain:
    is_given: bool = False
    is_field: bool = False
    constants: tuple[Any, ...] = ()


@dataclass(frozen=True)
class Flags:
    exclude: Any
    check: bool
    rational: bool
    is_real: bool


def prime_field(modulus: Any) -> str:
    name = f"GF({_text.digits(natural('modulus', modulus))})"
    try:
        is_prime = not Ring((), name).constants
    except ValueError:
        is_prime = False
    if not is_prime:
        raise ValueError(f"the integers modulo {modulus} are no field; a field of that size is named by `field=`")
    return name


def _take_field(options: Any) -> Domain:
    """Turns `modulus` and `domain` into `field`."""
    modulus, domain = options.pop("modulus", None), options.pop("domain", None)
    if modulus is None and domain is None:
        return Domain()
    if sum(given is not None for given in (modulus, domain, options.get("field"))) > 1:
        raise ValueError("modulus, domain and field exclude each other")
    if domain is None:
        options["field"] = prime_field(modulus)
        return Domain(True, True)
    from sympy.polys.polyerrors import OptionError
    from sympy.polys.polyoptions import Domain as Reader

    try:
        domain = Reader.preprocess(domain)
    except OptionError as error:
        raise ValueError(str(error)) from None
    # Symbols and roots join the field where they occur, so only the characteristic is news.
    if p := characteristic(domain):
        options["field"] = prime_field(p)
    return Domain(True, bool(domain.is_Field), domain.symbols if domain.is_Composite else ())


def characteristic(domain: Any) -> int:
    while domain.is_Composite:
        domain = domain.dom
    return int(domain.characteristic()) if domain.is_FiniteField else 0


def take_for_groebner(options: Any) -> tuple[Domain, dict[str, Any]]:
    """Leaves only the common options. Also gives SymPy's keywords, which its `GroebnerBasis` keeps."""
    keywords = {name: options[name] for name in ("modulus", "domain") if options.get(name) is not None}
    keywords |= {name: options.pop(name) for name in ("method", "polys") if name in options}
    # Roots join the field where they occur.
    options.pop("extension", None)
    if not isinstance(options.get("field"), bool):
        return _take_field(options), keywords
    is_field, domain = options.pop("field"), _take_field(options)
    return replace(domain, is_given=True, is_field=is_field or domain.is_field), keywords


def take_for_solve(options: Any) -> Flags:
    """Leaves only the common options."""
    for name in _WITHOUT_EFFECT:
        options.pop(name, None)
    numbers = type(options.get("domain")).__name__
    if numbers in ("Reals", "Complexes"):
        del options["domain"]
    elif str(options.get("domain")) in ("ZZ", "RR"):
        warn(f"domain={options['domain']} is that of the coefficients; to restrict solutions, give symbols assumptions")
    constants = _take_field(options).constants
    exclude = [*constants, options.pop("exclude", ())]
    return Flags(exclude, bool(options.pop("check", True)), bool(options.pop("rational", False)), numbers == "Reals")
