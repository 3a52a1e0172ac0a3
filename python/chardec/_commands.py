"""The commands as functions. Each asks the library one question, and wraps the answer."""

import builtins
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

from . import _sympy_keywords
from ._control import in_notebook, shared, warn, whole
from ._job import Extras, Job, Layout, Options, flattened, listed
from ._native import Query
from ._results import Basis, Components, Decomposition, Result, Triangularization, Verification
from ._sage import ORDERS as SAGE_ORDERS
from ._solutions import Judgement, Regions, Solutions
from ._sympy_keywords import GroebnerOptions, SolveOptions
from ._terms import packages

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._native import _Instance
    from ._sympy_calls import Shape
    from ._sympy_intervals import Solver

_LISTED_POINTS = 10_000


def _with_unknowns(unknowns: Sequence[Any], options: Options) -> None:
    if unknowns and options.get("variables") is not None:
        raise TypeError("the unknowns are given both by position and as `variables`")
    if unknowns:
        is_set = len(unknowns) == 1 and isinstance(unknowns[0], set | frozenset)
        options["variables"] = list(dict.fromkeys(sorted(unknowns[0], key=str) if is_set else listed(unknowns)))


def _order_named(order: Any) -> str:
    """SymPy's orders print their names, and Sage's tell them."""
    name = order.name() if "sage" in packages(order) else str(order)
    return SAGE_ORDERS.get(name, name)


def groebner(
    system: Any, *unknowns: Any, order: Any = None, eliminate: Any = (), **options: "Unpack[GroebnerOptions]"
) -> Any:
    """The reduced Gröbner basis, as a `Basis`.

    The order is "lex" unless the ring has another, or one of the command's. With `eliminate`, it is the basis of
    what is free of those variables.

    >>> list(groebner(["x^2 - 2", "y - x"], variables="y x"))
    [x^2 - 2, y - x]
    >>> list(groebner(["x = t^2", "y = t^3"], variables="t y x", eliminate="t"))
    [y^2 - x^3]

    Called as SymPy's is, with unknowns by position, `modulus` or `domain`, it gives SymPy's `GroebnerBasis`.
    """
    domain, keywords = _sympy_keywords.take_for_groebner(options)
    _with_unknowns(unknowns, options)
    eliminated = listed(eliminate)
    job = Job("groebner", system, options, no_unknowns=domain.constants, eliminated=eliminated)
    is_sympys_call = job.dialect.is_sympy and (unknowns or domain.is_given)
    if is_sympys_call:
        options.setdefault("monic", domain.is_field or (job.question.has_fractions and not domain.is_given))
    query = Query.basis(job.question.order if order is None else _order_named(order), job.names(eliminated))
    basis = Basis(job.run(query), job.dialect)
    if not is_sympys_call:
        return basis
    from ._sympy_calls import groebner_basis

    if order is not None:
        keywords["order"] = order
    keywords.setdefault("polys", any(getattr(f, "is_Poly", False) for f in flattened(system)))
    return groebner_basis(basis, bool(options["monic"]), keywords)


def decompose(
    system: Any,
    *,
    strategy: str | None = None,
    closures: bool = False,
    radical: bool = False,
    irreducible: bool = False,
    strong: bool = False,
    ritt: bool = False,
    generic_basis: bool = False,
    explain: bool = False,
    tree: bool = False,
    **options: "Unpack[Options]",
) -> Decomposition:
    """Characteristic pairs whose zeros together are the solutions.

    `tree` and `explain` keep the tree of the strategy "paper". `ritt` and `generic_basis` add to the text and the JSON.

    >>> [pair.triangular_set for pair in decompose(["a*x = a", "y^2 = x"], variables="y x a")]
    [[a, y^2 - x], [x - 1, y + 1], [x - 1, y - 1]]
    """
    if strategy not in (None, "compact", "paper"):
        raise ValueError(f'strategy must be "compact" or "paper", not {strategy!r}')
    job = Job("decompose", system, options)
    demands = map(bool, [closures, strong, radical, irreducible, tree or explain])
    query = Query.decompose(None if strategy is None else strategy == "paper", *demands)
    layout = Layout(ritt=bool(ritt), generic_basis=bool(generic_basis))
    return Decomposition(job.run(query, layout, Extras(picture=bool(tree), explanation=bool(explain))), job.dialect)


@overload
def triangularize(
    system: Any, *, closures: bool = ..., irreducible: bool = ..., **options: "Unpack[Options]"
) -> Triangularization: ...
@overload
def triangularize(
    system: Any, *, closures: bool = ..., irreducible: bool = ..., pairs: bool, **options: "Unpack[Options]"
) -> Triangularization | Decomposition: ...
def triangularize(
    system: Any, *, closures: bool = False, irreducible: bool = False, pairs: bool = False, **options: "Unpack[Options]"
) -> Triangularization | Decomposition:
    """Regular chains, which are often far cheaper than pairs. `pairs` completes each to its characteristic pair.

    >>> [chain.triangular_set for chain in triangularize(["a*x = b"], variables="x b a")]
    [[a*x - b], [a, b]]
    """
    job = Job("triangularize", system, options)
    reply = job.run(Query.triangularize(bool(closures), bool(irreducible), bool(pairs)))
    return Decomposition(reply, job.dialect) if pairs else Triangularization(reply, job.dialect)


def components(system: Any, *, equidimensional: bool = False, **options: "Unpack[Options]") -> Components:
    """The irreducible components as prime ideals, or else unmixed parts.

    >>> [(own.dimension, own.generators) for own in components(["x*y", "x*z"])]
    [(2, [x]), (1, [y, z])]
    """
    job = Job("components", system, options)
    return Components(job.run(Query.components(bool(equidimensional))), job.dialect)


def _instance(
    job: Job, parameters: Iterable[Any], at: Iterable[Any], roots: Mapping[str, complex], plot: bool
) -> "_Instance":
    return {
        "parameters": job.names(parameters),
        "at": list(zip(job.names(at), job.question.operands, strict=True)),
        "root": [(name, (value.real, value.imag)) for name, value in roots.items()],
        "plot": plot,
    }


def _roots(job: Job, roots: Mapping[Any, complex] | None) -> dict[str, complex]:
    return {job.dialect.name(name): complex(value) for name, value in (roots or {}).items()}


def _picture(plot: bool, window: Sequence[float]) -> Extras:
    ends = [float(end) for end in window]
    ranges = [ends[:2], ends[2:] or [-1.0, 1.0]]
    if ends and not (len(ends) in (2, 4) and all(-math.inf < low < high < math.inf for low, high in ranges)):
        raise ValueError(f"window must be the lower and upper end of each range, such as (-2, 2, 0, 5), not {window}")
    return Extras(picture=plot, window=ranges if ends else None)


def _is_sympys(system: Any) -> bool:
    return any("sympy" in packages(condition) for condition in flattened(system))


def _exact_solver(options: Options, **keywords: Any) -> "Solver":
    """For the systems to which a question is reduced. They share its time limit."""
    own: Any = shared(options) | {"variables": None, "checkpoint": None, "quiet": True} | keywords
    return lambda system, unknowns: solve(system, unknowns, dict=True, rational=True, **own)


def solve(
    system: Any,
    *unknowns: Any,
    dict: bool = False,
    set: bool = False,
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
    window: Sequence[float] = (),
    **options: "Unpack[SolveOptions]",
) -> Any:
    """The `Solutions`: points, families, or with `parameters` the cases of those. An inequality makes them real.

    Irrational values are `exact` for SymPy and Sage, and decimals of so many `digits` for strings. `at` fixes
    variables. `roots` says near which numbers the generators of a number field lie. The other keywords are the
    command's options.

    >>> solve(["x^2 + y^2 = 25", "y = x + 1", "x > 0"])
    [{x: 3, y: 4}]
    >>> solve(["x*y = 1"]).families[0].inequations
    [x]

    Called as SymPy's is, with unknowns by position, `dict` or `set`, it gives SymPy's lists and dictionaries.
    """
    flags = _sympy_keywords.take_for_solve(options)
    _with_unknowns(unknowns, options)
    lowest, at, plot = listed(parameters), at or {}, bool(plot or window)
    if limit is not None and not in_field:
        raise ValueError("limit needs in_field=True")
    digits = None if digits is None else whole("digits", digits, 1, 10**5)
    system = list(system) if isinstance(system, Iterator) else system
    is_our_own_question = plot or samples or parametrization or (lowest and not generic)
    is_called_as_sympy = dict or set or (unknowns and not is_our_own_question)
    # SymPy's `solve` has none of these options.
    is_plain = not (
        is_our_own_question or lowest or in_field or at or roots or any(map(options.get, ["field", "format", "output"]))
    )

    def shape() -> "Shape":
        from ._sympy_calls import Shape, is_bare

        is_ordered = bool(unknowns) and not isinstance(unknowns[0], builtins.set | frozenset)
        shown = None if flags.rational else digits or 15
        return Shape(
            is_bare(system), is_ordered, dict, set, shown, exact is False or (digits is not None and not exact)
        )

    is_real, excluded = bool(real or samples or flags.is_real), listed(flags.exclude)
    if is_called_as_sympy and is_plain and _is_sympys(system):
        from ._sympy_readings import special_answer

        named, solver = listed(options.get("variables") or ()), _exact_solver(options, check=flags.check, real=is_real)
        answer = special_answer(list(flattened(system)), named, excluded, shape(), solver)
        if answer is not None:
            return answer
    job = Job(
        "solve",
        system,
        options,
        parameters=lowest,
        at=at,
        no_unknowns=excluded,
        is_real=is_real,
        is_generic=bool(generic and lowest),
        heeds_assumptions=flags.check,
    )
    asked, near = job.question, _roots(job, roots)
    is_sympys_call = job.dialect.is_sympy and is_called_as_sympy
    is_of_numbers = not (lowest or generic or in_field or parametrization)
    if is_of_numbers:
        near |= asked.roots
    can_be_exact = is_of_numbers and ((asked.field or "Q").strip() in ("Q", "QQ") or bool(near))
    is_exact = (job.dialect.is_exact and can_be_exact and digits is None) if exact is None else exact
    # Only exact values tell which coordinates are real.
    is_exact = bool(is_exact or (job.dialect.sifts and can_be_exact))
    if real and lowest and not generic:
        warn("these cases are complex; `regions` counts the real solutions")
    layout = Layout(exact=is_exact, real=asked.is_real, digits=digits)
    most = whole("limit", _LISTED_POINTS if limit is None else limit, 0, 2**63)
    query = Query.solve(
        _instance(job, lowest, at, near, plot),
        {
            "real": asked.is_real,
            "samples": bool(samples),
            "exact": is_exact,
            "digits": digits is not None,
            "in_field": most if in_field else None,
            "parametrization": bool(parametrization),
            "generic": bool(generic),
        },
    )
    reply = job.run(query, layout, _picture(plot, window))
    if (dict or set or is_sympys_call) and "limit" in reply["record"]:
        raise ValueError(
            f"there are {reply['record']['count']} solutions, and the list stops at the limit: raise `limit`"
        )
    if is_sympys_call:
        from ._sympy_calls import solutions

        def where_zero(zeros: Sequence[str]) -> Any:
            return job.with_equations(zeros).run(query, layout)["record"]

        return solutions(reply, asked, shape(), where_zero, bool(options.get("quiet")))
    if job.dialect.is_sympy and is_plain and options.get("variables") is None:
        from ._sympy_stand_ins import standing_in

        limits = {name: options.get(name) for name in job.limits}
        keywords = {"exact": exact, "digits": digits, "rational": flags.rational, **limits}
        return standing_in(reply, job.dialect, list(flattened(system)), shape().is_bare, keywords)
    found = Solutions(reply, job.dialect)
    if set:
        return found.variables, {tuple(point[x] for x in found.variables) for point in found}
    return [builtins.dict(point) for point in found] if dict else found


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
    lowest, at = listed(parameters), at or {}
    if not lowest:
        raise ValueError("regions needs parameters")
    job = Job("regions", system, options, parameters=lowest, at=at, is_real=True)
    job.dialect.expect_no_further_conditions()
    plot = bool(window or (in_notebook() and len(lowest) <= 2) if plot is None else plot)
    query = Query.regions(_instance(job, lowest, at, _roots(job, roots) | job.question.roots, plot))
    return Regions(job.run(query, extras=_picture(plot, window)), job.dialect)


def prove(system: Any, conclusion: Any, *, parameters: Any = (), **options: "Unpack[Options]") -> Judgement:
    """Where on the solutions a conclusion holds. With `parameters`, only their general values are judged.

    >>> judgement = prove(["a*x = a*y"], "x = y")
    >>> bool(judgement), judgement.verdict, judgement.conditions
    (False, 'conditional', [a])
    """
    lowest = listed(parameters)
    job = Job("prove", system, options, parameters=lowest, conclusions=[conclusion])
    return Judgement(job.run(Query.prove(job.question.operands[0], job.names(lowest))), job.dialect)


def verify(system: Any, result: Decomposition | Triangularization | str, **options: "Unpack[Options]") -> Verification:
    """Checks pairs or chains exactly, also from their JSON. It takes the `field` that the result was asked with.

    >>> pairs = decompose(["x*y = 0"])
    >>> bool(verify(["x*y = 0"], pairs)), verify(["x*y*(x - 1) = 0"], pairs).faults[0].claim
    (True, 'no_zero_lost')
    """
    if isinstance(result, Result):
        options.setdefault("variables", result.variables)
    claims = result if isinstance(result, str) else result.to_json()
    return Verification(Job("verify", system, options).run(Query.verify(claims)))
