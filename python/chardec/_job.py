"""From a system and its options to the library's answer."""

import copy
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypedDict

from . import _native, _strings
from ._control import Progress, call, shared, warn, whole
from ._dialect import Dialect, Nonzero, Question, Request
from ._ideals import Ideal
from ._results import Part
from ._rings import names
from ._terms import as_rational, packages


class Options(TypedDict, total=False):
    """What every command takes."""

    #: Greatest first, or "auto" for an order that is quick. Other SymPy symbols join the field as parameters.
    variables: str | Iterable[Any] | None
    #: As the command names it, such as "GF(7)", "GF(2^8)", "Q(a,b)" or "Q[i]/(i^2 + 1)".
    field: str | None
    #: Whether polynomials are monic, and not free of fractions.
    monic: bool
    #: "nonnegative" writes residues from 0 to p - 1, in SymPy's objects and in `text`. The default is "balanced".
    residues: str
    #: "text", "json", "latex", "singular", "maple" or "sympy". The result then has the command's output as `text`.
    format: str | None
    #: A file for that output.
    output: str | os.PathLike[str] | None
    #: Whether to rely on no unverified random or modular step.
    certify: bool
    seed: int
    #: The seconds after which `TimeoutError` is raised.
    timeout: float | None
    #: By how much the memory of the process may grow before `LimitError` is raised: bytes, or a size such as "8G".
    memory: int | str | None
    #: By default, one for each core.
    threads: int | None
    #: A function that is told a line of text and the share that is done, if known. False hides a notebook's bar.
    progress: Progress | bool
    #: Whether to give neither progress nor the warnings of the reader, nor advice on an empty answer.
    quiet: bool
    #: A folder in which finished work is saved, and from which it resumes.
    checkpoint: str | os.PathLike[str] | None


@dataclass(frozen=True)
class Layout:
    """How an answer is given."""

    monic: bool = False
    nonnegative: bool = False
    ritt: bool = False
    generic_basis: bool = False
    exact: bool = False
    real: bool = False
    digits: int | None = None


@dataclass(frozen=True)
class Extras:
    """What is written beside an answer."""

    format: str | None = None
    picture: bool = False
    window: Sequence[Sequence[float]] | None = None
    explanation: bool = False


@dataclass(frozen=True)
class Given:
    """A system as the native part takes it."""

    file: str | None
    statements: Sequence[tuple[int, str]]
    circuit: _native.Circuit
    field: str | None
    variables: Sequence[str] | None
    has_automatic_order: bool
    seed: int
    certify: bool
    checkpoint: str | os.PathLike[str] | None


def _is_sympys_basis(value: Any) -> bool:
    return "sympy" in packages(value) and hasattr(value, "polys")


def _is_collection(value: Any) -> bool:
    if _is_sympys_basis(value):
        return False
    if hasattr(value, "parent") and not isinstance(value, list | tuple):
        # Sage's polynomials can be iterated too.
        return False
    is_iterable = isinstance(value, Iterable) or getattr(value, "is_Matrix", False) is True
    return is_iterable and not (isinstance(value, str | bytes | Mapping | Part) or getattr(value, "is_Poly", False))


def flattened(values: Any) -> Iterator[Any]:
    if not _is_collection(values):
        yield values
    else:
        for value in values.as_explicit() if hasattr(values, "as_explicit") else values:
            yield from flattened(value)


def listed(variables: Any) -> list[Any]:
    """One variable, or several."""
    return [y for x in flattened(variables) for y in (names(x) if isinstance(x, str) else [x])]


def _unpacked(request: Request, limits: Mapping[str, Any]) -> Request:
    """With the conditions of results and of SymPy's bases in their place, and the field that they are over."""
    conditions: list[Any] = []
    preferred: list[Any] = []
    excluded: list[Any] = []
    field = request.field
    for condition in request.conditions:
        if isinstance(condition, Mapping | bytes):
            raise ValueError(f"a system is text or a list of conditions, not {type(condition).__name__}")
        if _is_sympys_basis(condition):
            conditions += condition.polys
            preferred, excluded = [*preferred, *condition.gens], [*excluded, *getattr(condition.domain, "symbols", ())]
            continue
        if not isinstance(condition, Part):
            conditions.append(condition)
            continue
        conditions += condition._conditions_within(limits)
        own_field, constants = condition._dialect.surroundings(condition._setting)
        if field is not None and own_field not in (None, field) and request.field is None:
            raise ValueError(f"the results are over different fields: {field} and {own_field}")
        field, excluded = field or own_field, excluded + constants
        preferred += condition._variables(condition._setting.variables[::-1])
    return replace(request, conditions=conditions, field=field, preferred=preferred, excluded=excluded)


def _question(system: Any, request: Request, limits: Mapping[str, Any]) -> Question:
    if isinstance(system, Ideal):
        return _strings.question(replace(request, conditions=list(system.generators)), system.ring)
    ring = system.ring() if "sage" in packages(system) and hasattr(system, "ring") else None
    if ring is not None and not _is_collection(system):
        system = list(system.gens())
    conditions = [] if isinstance(system, str) else list(flattened(system))
    request = _unpacked(replace(request, conditions=conditions), limits)
    values = [value.polynomial if isinstance(value, Nonzero) else value for value in request.conditions]
    values += [*(request.variables or []), *request.lowest, *request.preferred, *request.conclusions]
    found = set().union(*(packages(value) for value in values if as_rational(value) is None))
    if ring is not None or "sage" in found:
        from . import _sage

        return _sage.question(request, ring)
    if "sympy" in found:
        from . import _sympy_question

        return _sympy_question.question(request)
    return _strings.question(request)


class Job:
    """A system, read as far as Python can."""

    def __init__(self, command: str, system: Any, options: Options, **wishes: Any) -> None:
        """`wishes` are further members of the `Request`."""
        for name in options.keys() - Options.__annotations__.keys():
            raise TypeError(f"{command}() got an unexpected keyword argument {name!r}")
        if options.get("residues", "balanced") not in ("balanced", "nonnegative"):
            raise ValueError(f'residues must be "balanced" or "nonnegative", not {options["residues"]!r}')
        self.options, variables = options, options.get("variables")
        self.limits = shared({name: options.get(name) for name in ("timeout", "memory", "threads")})
        self.is_nonnegative = options.get("residues") == "nonnegative"
        is_automatic = isinstance(variables, str) and variables == "auto"
        request = Request(command, [], options.get("field"), has_nonnegative_residues=self.is_nonnegative, **wishes)
        request.variables = None if variables is None or is_automatic else listed(variables)
        self.question = asked = _question(system, request, self.limits)
        if any(char in f"{asked.field}{asked.variables and ''.join(asked.variables)}" for char in "\n\r#;"):
            raise ValueError("the field and the variables must be names")
        self.given = Given(
            system if isinstance(system, str) else None,
            asked.statements,
            asked.circuit,
            asked.field,
            asked.variables,
            is_automatic,
            whole("seed", options.get("seed") or 0, 0, 2**64 - 1),
            bool(options.get("certify")),
            options.get("checkpoint"),
        )

    @property
    def dialect(self) -> Dialect:
        return self.question.dialect

    def names(self, variables: Iterable[Any]) -> list[str]:
        return [self.dialect.name(x) for x in variables]

    def with_equations(self, equations: Iterable[str]) -> "Job":
        """Another question, which the checkpoint is not for."""
        job, statements = copy.copy(self), [*self.given.statements, *enumerate(equations)]
        job.given = replace(self.given, statements=statements, checkpoint=None)
        return job

    def run(self, query: _native.Query, layout: Layout | None = None, extras: Extras | None = None) -> "_native._Reply":
        options, output = self.options, self.options.get("output")
        if self.dialect.sifts and (output is not None or options.get("format")):
            raise ValueError("`format` and `output` cannot show the effect of assumptions, roots of symbols or an `Or`")
        if output is not None and (Path(output).is_dir() or not os.access(Path(output).parent, os.W_OK)):
            raise ValueError(f"cannot write {output}")
        layout = replace(layout or Layout(), monic=bool(options.get("monic")), nonnegative=self.is_nonnegative)
        extras = replace(extras or Extras(), format=options.get("format") or (None if output is None else "text"))
        progress = False if options.get("quiet") else options.get("progress", True)
        reply = call(_native.Answer.ask, self.given, query, layout, extras, progress=progress, **self.limits)
        for warning in [] if options.get("quiet") else reply["warnings"]:
            warn(warning)
        if output is not None:
            Path(output).write_text(reply["text"] or "", encoding="utf-8")
        return reply
