"""Solves polynomial systems exactly, over any field.

>>> import chardec
>>> [str(solution["x"]) for solution in chardec.solve(["x^2 = 2", "y = x"], field="GF(7)")]
['3', '-3']

Systems are strings, SymPy objects or Sage polynomials, and results come back in the same kind.
Variables are listed greatest first, as in SymPy and Sage.
"""

from . import _native
from ._commands import components, decompose, groebner, prove, regions, solve, triangularize, verify
from ._ideals import Ideal, Invariants, Sweep
from ._job import Options
from ._native import LimitError
from ._numbers import Number
from ._results import (
    Basis,
    Chain,
    Component,
    Components,
    CorollaryCheck,
    Decomposition,
    Fault,
    Pair,
    Result,
    Triangularization,
    Verification,
)
from ._rings import Polynomial, Ring
from ._sets import ConstructibleSet
from ._solutions import Case, Family, Judgement, Parametrization, Piece, Point, Region, Regions, Solutions

__version__ = _native.VERSION

__all__ = [
    "Basis",
    "Case",
    "Chain",
    "Component",
    "Components",
    "ConstructibleSet",
    "CorollaryCheck",
    "Decomposition",
    "Family",
    "Fault",
    "Ideal",
    "Invariants",
    "Judgement",
    "LimitError",
    "Number",
    "Options",
    "Pair",
    "Parametrization",
    "Piece",
    "Point",
    "Polynomial",
    "Region",
    "Regions",
    "Result",
    "Ring",
    "Solutions",
    "Sweep",
    "Triangularization",
    "Verification",
    "components",
    "decompose",
    "groebner",
    "prove",
    "regions",
    "solve",
    "triangularize",
    "verify",
]
