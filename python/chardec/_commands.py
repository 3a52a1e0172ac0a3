"""The commands as functions. Each hands its system to the command's own code, and wraps the answer."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypedDict

from . import _native, _strings, _text
from ._control import Progress, controlled, in_notebook
from ._dialect import Dialect, Question, Record
from ._results import Basis, Components, Decomposition, Result, Triangularization, Verification
from ._rings import Ideal, names
from ._solutions import Judgement, Regions, Solutions

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    """What every command takes."""

    #: Greatest first, or "auto" for an order that is quick. Other SymPy symbols join the field as parameters.
    variables: str | Iterable[Any] | None
    #: As the command names it, such as "GF(7)", "GF(2^8)", "Q(a,b)" or "Q[i]/(i^2 + 1)".
    field: str | None
    #: Whether polynomials are monic, and not free of fractions.
    monic: bool
    #: Whether to rely on no unverified random or modular step.
    certify: bool
    seed: int
    #: The seconds after which `TimeoutError` is raised.
    timeout: float | None
    #: By default, one for each core.
    threads: int | None
    #: A function that is told a line of text and the share that is done, if known. False hides a notebook's bar.
    progress: Progress | bool
    #: A folder in which finished work is saved, and from which it resumes.
    checkpoint: str | os.PathLike[str] | None


def _package(value: object) -> set[str]:
    return {str(kind.__module__).partition(".")[0] for kind in type(value).__mro__}


def _listed(values: Any) -> list[Any]:
    """One thing, or several."""
    if isinstance(values, str):
        return list(names(values))
    is_one = hasattr(values, "parent") or not isinstance(values, Iterable) or getattr(values, "is_Poly", False)
    return [values] if is_one else list(values)


def _question(command: str, system: Any, options: Options, lowest: Sequence[Any], others: Sequence[Any]) -> Question:
    field, given, ring = options.get("field"), options.get("variables"), None
    variables = None if given is None or _is_automatic(options) else _listed(given)
    if isinstance(system, Ideal):
        return _strings.question(system.generators, system.ring, field, variables)
    if "sage" in _package(system) and hasattr(system, "gens") and hasattr(system, "ring"):
        system, ring = list(system.gens()), system.ring()
    elif "sympy" in _package(system) and hasattr(system, "polys"):
        system = system.polys
    elif "sympy" in _package(system) and getattr(system, "is_Matrix", False):
        system = list(system)
    elif isinstance(system, Mapping | bytes):
        raise ValueError(f"a system is text or a list of conditions, not {type(system).__name__}")
    elif isinstance(system, Basis) and field is None and system.field.startswith("GF") and system._dialect.is_exact:
        # SymPy's expressions do not know their field.
        field = system.field if "sympy" in _package(system.variables[0]) else None
    items = [system] if isinstance(system, str) else _listed(system)
    packages = set().union(*map(_package, [*items, *(variables or []), *lowest]))
    if ring is not None or "sage" in packages:
        from . import _sage

        return _sage.question(items, ring, field, variables, command)
    if "sympy" in packages:
        from . import _sympy

        return _sympy.question(items, field, variables, lowest, others, command)
    return _strings.question(items, None, field, variables)


def _is_automatic(options: Options) -> bool:
    variables = options.get("variables")
    return isinstance(variables, str) and variables == "auto"


def _flags(values: Mapping[str, Any]) -> list[str]:
    given = {
        name.replace("_", "-"): value for name, value in values.items() if value is not None and value is not False
    }
    return [f"--{name}" if value is True else f"--{name}={value}" for name, value in given.items() if value != ""]


@dataclass
class _Job:
    """A system as the command's arguments and input."""

    command: str
    question: Question
    arguments: list[str]
    text: str
    limits: dict[str, Any]
    #: The lines of the text that come before a list's conditions.
    header_lines: int | None

    @property
    def dialect(self) -> Dialect:
        return self.question.dialect

    def joined(self, values: Iterable[Any]) -> str:
        return ",".join(map(self.dialect.write, values))

    def assignments(self, values: Mapping[Any, Any] | None) -> str:
        return ",".join(f"{self.dialect.write(x)}={self.dialect.write(value)}" for x, value in (values or {}).items())

    def located(self, message: str) -> str:
        """With a place in a list, for a place in the text that was made of it."""
        place = re.match(r"the system:(\d+):(\d+): |line (\d+), column (\d+): ", message)
        if place is None or self.header_lines is None:
            return message
        item, rest = int(place[1] or place[3]) - self.header_lines - 1, message[place.end() :]
        return f"system[{item}]: {rest}" if item >= 0 else rest

    def run(self, *operands: str, claims: str = "", **own: Any) -> tuple[Record, str]:
        """The JSON, and the picture if one was asked for."""
        arguments = ["chardec", self.command, *self.arguments, *_flags(own), "--", "-", *operands]
        try:
            with controlled(**self.limits) as control:
                result, picture, notes = _native.run(arguments, self.text, claims, control)
        except ValueError as error:
            # The command's options are keywords here.
            message = re.sub(r"(?<![\w-])--([a-z][a-z-]+)", lambda own: own[1].replace("-", "_"), str(error))
            raise ValueError(self.located(message)) from None
        for note in notes:
            warnings.warn(self.located(note), stacklevel=3)
        return json.loads(result, parse_int=_text.integer), picture


def _job(command: str, system: Any, options: Options, lowest: Sequence[Any] = (), others: Sequence[Any] = ()) -> _Job:
    for name in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{command}() got an unexpected keyword argument {name!r}")
    asked, given = _question(command, system, options, lowest, others), dict(options)
    flags = {name: given.get(name) for name in ("monic", "certify", "seed", "checkpoint")}
    variables = None if asked.variables is None else ", ".join(asked.variables)
    if isinstance(system, str):
        # A whole file, in any format.
        text, header_lines = system, None
        flags.update(field=asked.field, variables=variables)
    else:
        if any(char in f"{asked.field}{variables}" for char in "\n\r#"):
            raise ValueError("the field and the variables must be names")
        header = f"field: {asked.field or 'Q'}\n" + (f"variables: {variables}\n" if variables else "")
        text, header_lines = header + ",\n".join(asked.statements or ["0"]), header.count("\n")
    if _is_automatic(options):
        flags.update(variables="auto")
    limits: dict[str, Any] = {name: given[name] for name in ("timeout", "threads", "progress") if name in given}
    return _Job(command, asked, ["--format=json", *_flags(flags)], text, limits, header_lines)


def groebner(system: Any, *, order: str | None = None, eliminate: Any = (), **options: "Unpack[Options]") -> Basis:
    """The reduced Gröbner basis, by increasing leading term.

    The order is "lex" unless the ring has another, or one of the command's. With `eliminate`, it is the basis of
    what is free of those variables.

    >>> list(groebner(["x^2 - 2", "y - x"], variables="y x"))
    [x^2 - 2, y - x]
    >>> list(groebner(["x = t^2", "y = t^3"], variables="t y x", eliminate="t"))
    [y^2 - x^3]
    """
    job = _job("groebner", system, options)
    record, _ = job.run(order=order or job.question.order, eliminate=job.joined(_listed(eliminate)))
    return Basis(record, job.dialect)


def decompose(
    system: Any,
    *,
    strategy: str | None = None,
    closures: bool = False,
    radical: bool = False,
    irreducible: bool = False,
    strong: bool = False,
    tree: bool = False,
    **options: "Unpack[Options]",
) -> Decomposition:
    """Characteristic pairs whose zeros together are the solutions. `tree` keeps the tree of the strategy "paper".

    >>> [pair.triangular_set for pair in decompose(["a*x = a", "y^2 = x"], variables="y x a")]
    [[a, y^2 - x], [x - 1, y + 1], [x - 1, y - 1]]
    """
    job = _job("decompose", system, options)
    demands: dict[str, Any] = {"closures": closures, "radical": radical, "irreducible": irreducible, "strong": strong}
    record, dot = job.run(strategy=strategy, tree="-" if tree else None, **demands)
    return Decomposition(record, job.dialect, dot or None)


def triangularize(
    system: Any, *, closures: bool = False, irreducible: bool = False, **options: "Unpack[Options]"
) -> Triangularization:
    """Regular chains, which are often far cheaper than pairs.

    >>> [chain.triangular_set for chain in triangularize(["a*x = b"], variables="x b a")]
    [[a*x - b], [a, b]]
    """
    job = _job("triangularize", system, options)
    return Triangularization(job.run(closures=closures, irreducible=irreducible)[0], job.dialect)


def components(system: Any, *, equidimensional: bool = False, **options: "Unpack[Options]") -> Components:
    """The irreducible components as prime ideals, or else unmixed parts.

    >>> [(own.dimension, own.generators) for own in components(["x*y", "x*z"])]
    [(2, [x]), (1, [y, z])]
    """
    job = _job("components", system, options)
    return Components(job.run(equidimensional=equidimensional)[0], job.dialect)


def _roots(job: _Job, roots: Mapping[Any, complex] | None) -> str:
    near = {job.dialect.write(name): complex(value) for name, value in (roots or {}).items()}
    return ",".join(f"{name}={value.real!r}{value.imag:+}i" for name, value in near.items())


def solve(
    system: Any,
    *,
    real: bool = False,
    samples: bool = False,
    exact: bool | None = None,
    digits: int | None = None,
    in_field: bool = False,
    limit: int | None = None,
    parametrization: bool = False,
    parameters: Any = (),
    generic: bool = False,
    at: Mapping[Any, Any] | None = None,
    roots: Mapping[Any, complex] | None = None,
    plot: bool = False,
    **options: "Unpack[Options]",
) -> Solutions:
    """The solutions: points, families, or with `parameters` the cases of those. An inequality makes them real.

    Irrational values are `exact` for SymPy and Sage, and decimals of so many `digits` for strings. `at` fixes
    variables. `roots` says near which numbers the generators of a number field lie. The other keywords are the
    command's options.

    >>> solve(["x^2 + y^2 = 25", "y = x + 1", "x > 0"])
    [{x: 3, y: 4}]
    >>> solve(["x*y = 1"]).families[0].inequations
    [x]
    """
    lowest = _listed(parameters)
    job = _job("solve", system, options, [*lowest, *(at or {})], list((at or {}).values()))
    has_numbers = (job.question.field or "Q").strip() in ("Q", "QQ") or bool(roots)
    can_be_exact = has_numbers and not (lowest or generic or in_field or parametrization)
    if job.dialect.sifts and can_be_exact:
        # Only exact values tell which coordinates are real.
        exact = True
    elif exact is None:
        exact = job.dialect.is_exact and can_be_exact and digits is None
    record, picture = job.run(
        real=real or job.question.is_real,
        samples=samples,
        exact=exact,
        digits=digits,
        in_field=in_field,
        limit=limit,
        parametrization=parametrization,
        generic=generic,
        parameters=job.joined(lowest),
        at=job.assignments(at),
        root=_roots(job, roots),
        plot="-" if plot else None,
    )
    return Solutions(record, job.dialect, picture or None)


def regions(
    system: Any,
    parameters: Any,
    *,
    at: Mapping[Any, Any] | None = None,
    roots: Mapping[Any, complex] | None = None,
    plot: bool | None = None,
    window: Sequence[float] = (),
    **options: "Unpack[Options]",
) -> Regions:
    """The number of real solutions on each open region of the parameters.

    With `plot`, the result has a picture of the ranges `window = (x0, x1, y0, y1)`. In a notebook it has one by
    default, for one or two parameters.

    >>> regions(["x^3 + p*x + q = 0"], "p q").counts
    [1, 3]
    """
    lowest = _listed(parameters)
    job = _job("regions", system, options, [*lowest, *(at or {})], list((at or {}).values()))
    job.dialect.expect_no_further_conditions()
    if plot is None:
        plot = bool(window) or (in_notebook() and len(lowest) <= 2)
    record, picture = job.run(
        parameters=job.joined(lowest),
        at=job.assignments(at),
        root=_roots(job, roots),
        plot="-" if plot else None,
        window=",".join(str(float(end)) for end in window),
    )
    return Regions(record, job.dialect, picture or None)


def prove(system: Any, conclusion: Any, *, parameters: Any = (), **options: "Unpack[Options]") -> Judgement:
    """Where on the solutions a conclusion holds. With `parameters`, only their general values are judged.

    >>> judgement = prove(["a*x = a*y"], "x = y")
    >>> bool(judgement), judgement.verdict, judgement.conditions
    (False, 'conditional', [a])
    """
    lowest = _listed(parameters)
    job = _job("prove", system, options, lowest, [conclusion])
    return Judgement(job.run(job.dialect.write(conclusion), parameters=job.joined(lowest))[0], job.dialect)


def verify(system: Any, result: Decomposition | Triangularization | str, **options: "Unpack[Options]") -> Verification:
    """Checks pairs or chains exactly, also from their JSON. It takes the `field` that the result was asked with.

    >>> pairs = decompose(["x*y = 0"])
    >>> bool(verify(["x*y = 0"], pairs)), verify(["x*y*(x - 1) = 0"], pairs).faults[0].claim
    (True, 'no_zero_lost')
    """
    if isinstance(result, Result):
        options.setdefault("variables", result.variables)
    job = _job("verify", system, options)
    return Verification(job.run("-", claims=result if isinstance(result, str) else result.to_json())[0])
