"""Scripts of the kinds in SymPy's guides, run once with its `solve` and `groebner` and once with ours."""

import pickle
import warnings

import pytest
import sympy

import chardec

PRELUDE = "from sympy import *\nx, y, z, t, a, b, c = symbols('x y z t a b c')\n"

#: Each leaves its outcome in `result`.
SCRIPTS = {
    "one equation": "result = solve(x**2 - 4, x)",
    "an Eq and a dictionary": "result = solve(Eq(x**2, y), x, dict=True)",
    "the quadratic formula": "result = solve(a*x**2 + b*x + c, x)",
    "a set of tuples": "result = solve([x**2 + y - 2*z, y + 4*z], [x, y], set=True)",
    "a linear system": "s = solve([x + y - 2*z, y + 4*z], [x, y]); result = s[x] + s[y]",
    "unknowns one by one": "result = solve([Eq(x + 5*y, 2), Eq(-3*x + 6*y, 15)], x, y)",
    "a circle and a line": "result = solve([x**2 + y**2 - 25, y - x - 1], (x, y))",
    "more unknowns than equations": "result = solve([x + y + z - 1, x - y], [x, y, z], dict=True)",
    "no solution": "result = solve([x + y - 1, x + y - 2], [x, y])",
    "real roots only": "r = Symbol('r', real=True); result = solve(r**4 - 256, r)",
    "a positive unknown": "p = Symbol('p', positive=True); result = solve(p**2 - p - 1, p)",
    "an integer unknown": "n = Symbol('n', integer=True); result = solve((2*n - 1)*(n - 3)*(n**2 - 2), n)",
    "assumptions unchecked": "p = Symbol('p', positive=True); result = solve(p**2 - 1, p, check=False)",
    "a denominator": "result = solve((x**2 - 1)/(x - 1) - 3*x, x)",
    "the lens equation": "f, u, v = symbols('f u v'); result = solve(Eq(1/f, 1/u + 1/v), v)",
    "a cubic": "result = solve(x**3 - 3*x + 1, x)",
    "a quintic": "result = [r.evalf(12) for r in solve(x**5 - x + 1, x)]",
    "roots of unity": "result = solve(x**6 - 1, x)",
    "a cube root of a constant": "result = solve(x**3 - a, x)",
    "a biquadratic": "result = solve(x**4 + a*x**2 + b, x)",
    "a square root": "result = solve(sqrt(x + 7) - x + 5, x)",
    "two square roots": "result = solve(sqrt(x) + sqrt(x + 5) - 5, x)",
    "an absolute value": "r = Symbol('r', real=True); result = solve(Abs(r - 1) - 3, r)",
    "the radius of a disc": "r, A = symbols('r A', positive=True); result = solve(Eq(pi*r**2, A), r)",
    "a pendulum": "T, g, L = symbols('T g L', positive=True); result = solve(Eq(T, 2*pi*sqrt(L/g)), L)",
    "Euler's number": "result = solve([x + E*y - 1, x - y*exp(2)], [x, y])",
    "floats": "result = solve(0.5*x**2 - 1.25*x - 3.0, x)",
    "complex coefficients": "result = solve(x**2 - (1 + I)*x + I, x)",
    "an equation of matrices": "result = solve(Eq(Matrix([[1, 2], [3, a]])*Matrix([x, y]), Matrix([5, 6])), [x, y])",
    "eigenvalues": "result = solve((Matrix([[2, 1], [1, 3]]) - t*eye(2)).det(), t)",
    "critical points": "f = x**3 + y**3 - 3*x*y; result = solve([f.diff(x), f.diff(y)], [x, y], dict=True)",
    "Lagrange's multipliers": """
L = x*y - t*(x**2 + y**2 - 1)
result = sorted((x*y).subs(s) for s in solve([L.diff(v) for v in (x, y, t)], [x, y, t], dict=True))""",
    "a derivative as the unknown": "f = Function('f')(x); result = solve(diff(x**2 + f**2 - 1, x), f.diff(x))",
    "indexed unknowns": "u = IndexedBase('u'); result = solve([u[0] + u[1] - 3, u[0]*u[1] - 2], [u[0], u[1]])",
    "a circuit": """
I1, I2, V, R1, R2 = symbols('I1 I2 V R1 R2', positive=True)
result = solve([R1*I1 - V, R2*I2 - R1*I1], [I1, I2], dict=True)""",
    "a symbol left out": "result = solve(a*x - b, exclude=[a, b], dict=True)",
    "no unknowns named": "s = solve([x + y - 3, x - y - 1]); result = s[x] * s[y]",
    "roots without the unknown named": """
roots = solve(x**3 - 2*x)
result = sorted(r.evalf(10) for r in roots), sum(r**2 for r in roots), 0 in roots, (x + 1).subs(x, max(roots))
result += (Matrix(roots).norm(),)""",
    "a linear solution in `subs`": "s = solve([x + y - 3, x - y - 1]); result = (x + 2*y).subs(s), dict(s), x in s",
    "an inequality without the unknown named": "result = solve(x**2 > 4).as_set()",
    "a projectile": "v, g, w = symbols('v g w'); result = solve(v*sin(w)*t - g*t**2/2, t)",
    "a Poly": "result = solve(Poly(x**3 - 6*x**2 + 11*x - 6, x), x)",
    "a lex basis": "result = groebner([x**2 + 2*x*y**2, x*y + 2*y**3 - 1], x, y, order='lex')",
    "a basis modulo a prime": "result = groebner([x*y - 3, x + y - 1], x, y, order='lex', modulus=11)",
    "a basis over QQ": "result = groebner([2*x**2 - y, 3*y**2 - x], x, y, order='grevlex', domain='QQ')",
    "a basis with a constant": "result = groebner([a*x - y, y**2 - 2], x, y).exprs",
    "membership": """
G = groebner([x**2 + y**2 - 1, x - y], x, y, order='grlex')
result = G.contains(2*y**2 - 1), G.reduce(x**3)[1], G.is_zero_dimensional""",
    "implicitization": "result = [g for g in groebner([x - t**2, y - t**3], t, x, y) if not g.has(t)]",
    "a basis without unknowns named": "result = groebner([x**2 - y, x*y - 1], order='lex').exprs",
}


def outcome(script, module):
    names = {}
    exec(PRELUDE, names)
    names |= {"solve": module.solve, "groebner": module.groebner}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        exec(script, names)
    return names["result"]


def agree(ours, theirs):
    """The same shape, and in any order the same values at a point that is nothing special."""
    if isinstance(theirs, sympy.Expr):
        symbols = sorted(ours.atoms(sympy.Symbol) | theirs.atoms(sympy.Symbol), key=str)
        point = {x: sympy.Rational(17 + 6 * k, 13) for k, x in enumerate(symbols)}
        is_float = bool(theirs.atoms(sympy.Float))
        if ours == theirs:
            return True
        near = [value.subs(point).evalf(20) for value in (ours, theirs)]
        return bool(ours.atoms(sympy.Float)) == is_float and abs(near[0] - near[1]) < 1e-10
    if type(ours) is not type(theirs):
        return False
    if isinstance(theirs, dict):
        return ours.keys() == theirs.keys() and all(agree(ours[x], theirs[x]) for x in theirs)
    if isinstance(theirs, tuple):
        return len(ours) == len(theirs) and all(map(agree, ours, theirs))
    if isinstance(theirs, list | set):
        return len(ours) == len(theirs) and all(any(agree(a, b) for a in ours) for b in theirs)
    return ours == theirs


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_gives_what_sympy_gives(name):
    ours, theirs = outcome(SCRIPTS[name], chardec), outcome(SCRIPTS[name], sympy)
    assert agree(ours, theirs), (ours, theirs)


@pytest.mark.parametrize("script", ["solve(sin(x) - 1, x)", "solve(exp(x) - 2, x)", "solve(x**2 + y**2 < 4, x, y)"])
def test_a_script_beyond_lists_of_algebraic_solutions_is_refused(script):
    with pytest.raises(ValueError, match=r"understood are|no list"):
        outcome(script, chardec)


x, r, p = sympy.Symbol("x"), sympy.Symbol("r", real=True), sympy.Symbol("p", positive=True)


@pytest.mark.parametrize(
    ("system", "unknown"),
    [
        (x**2 < 4, x),
        (x**2 <= 0, x),
        (x**2 + 1 < 0, x),
        (p**2 < 4, p),
        ([x**2 >= 2, x < 3, sympy.Ne(x, 2)], x),
        ((x - 1) / (x + 2) >= 0, x),
        (x**5 - x - 1 > 0, x),
        (x**2 + x <= sympy.pi, x),
        (abs(r) > r, r),
        (abs(x - 2) < 3, x),
        ([x**3 - 4 * x, x >= 0], x),
        (2 * sympy.Symbol("n", integer=True) > 5, sympy.Symbol("n", integer=True)),
        (abs(r - 5) <= 3, r),
        (sympy.sqrt(r + 2) > r, r),
    ],
)
def test_inequalities_in_one_unknown_give_sympys_intervals(system, unknown):
    assert chardec.solve(system, unknown).as_set() == sympy.solve(system, unknown).as_set()


def test_intervals_with_alternatives_and_close_ends():
    tiny, root = sympy.Rational(1, 10**40), sympy.sqrt(2)
    assert chardec.solve(sympy.Eq(x, 1) | (x > 3), x).as_set() == sympy.FiniteSet(1) | sympy.Interval.open(3, sympy.oo)
    found = chardec.solve([x**2 > 2, x**2 < 2 + tiny, x > 0], x)
    assert found == (root < x) & (x < sympy.sqrt(2 + tiny))
    for system in [sympy.sqrt(r**2 + 2 * r + 1) > r + 1, abs(r) - r]:
        with pytest.raises(ValueError, match="whole region"):
            chardec.solve(system, r)


def test_intervals_keep_poles_radicands_and_decimals():
    pole, root = 1 / (x - 2), sympy.sqrt(x - 2)
    assert chardec.solve(x + pole > 1 + pole, x).as_set() == sympy.Interval.open(1, sympy.oo) - sympy.FiniteSet(2)
    assert chardec.solve(x + root > 1 + root, x).as_set() == sympy.Interval(2, sympy.oo)
    assert 0 not in chardec.solve(1 / x**2 >= 0, x).as_set()
    assert chardec.solve(x + 1.1 >= 1.2, x, rational=True).as_set() == sympy.Interval(sympy.Rational(1, 10), sympy.oo)
    assert chardec.solve(x / 3.0 >= 1, x).as_set() == sympy.Interval(3.0, sympy.oo)
    assert chardec.solve((x > k for k in [1, 2]), x).as_set() == sympy.Interval.open(2, sympy.oo)
    assert chardec.solve([chardec.solve(x**2 > 4, x), x > 0], x).as_set() == sympy.Interval.open(2, sympy.oo)
    assert chardec.solve(x**2 > 2 * 10**300, x).subs(x, 2 * 10**150)


def test_a_call_without_unknowns_has_both_forms():
    found = [chardec.solve(own) for own in (x**2 - 4, [x + r - 3, x - r - 1], x**2 < 4)]
    for roots, point, line in [found, pickle.loads(pickle.dumps(found))]:
        assert roots == [-2, 2] and roots == [{x: -2}, {x: 2}] and roots[1][x] == 2
        assert point == {x: 2, r: 1} and point == [{x: 2, r: 1}] and point[0][x] == point[x] == 2
        assert line == sympy.solve(x**2 < 4) and abs(line.samples[0][x]) < 2
        assert chardec.solve([line, x**2 - 3 * x]) == [{x: 0}]


def test_coefficients_are_matched_as_in_sympy_unless_the_equation_is_in_a_list():
    a, b, c = sympy.symbols("a b c")
    for f in [
        a * x + b - 2 * x - 3,
        a / (x - 1) + b / (x + 1) - 2 / (x**2 - 1),
        a * sympy.cos(x) + b - 2 * sympy.cos(x),
    ]:
        with pytest.warns(UserWarning, match="matched"):
            assert chardec.solve(f, [a, b]) == sympy.solve(f, [a, b])
    with pytest.warns(UserWarning, match="matched"):
        assert chardec.solve(a * x + b + c - 2 * x - 3, [a, b, c]) == [(2, 3 - c, c)]
    assert chardec.solve([a * x + b - 2 * x - 3], [b, a]) == {b: 2 * x + 3 - a * x}


@pytest.mark.parametrize(
    ("script", "warning", "count"),
    [
        ("result = solve([x*y - 1, Ne(x, 2)], x, y)", "holds only where", 1),
        ("result = solve(x**2 + 1, x, domain=RR)", "that of the coefficients", 2),
        ("r = Symbol('r', real=True); result = solve(r**3 - pi*r + 1, r)", "taken to be real", 3),
    ],
)
def test_what_an_answer_cannot_show_is_a_warning(script, warning, count):
    names = {}
    exec(PRELUDE, names)
    with pytest.warns(UserWarning, match=warning):
        exec(script, names := names | {"solve": chardec.solve})
    assert len(names["result"]) == count


@pytest.mark.filterwarnings("error")
def test_an_inequation_beside_points_gives_no_warning():
    assert len(chardec.solve([x**20 - x - 5, sympy.Ne(x**2, 1)], x)) == 20


@pytest.mark.filterwarnings("error")
def test_the_released_form_survives_the_stand_ins():
    assert sympy.Matrix([x, 1]).subs(chardec.solve(x**2 - 4)[0]) == sympy.Matrix([-2, 1])
    match chardec.solve([x + r - 3, x - r - 1]):
        case [point]:
            assert point == {x: 2, r: 1}
        case _:
            pytest.fail("the solutions are no sequence")


def test_options_reach_intervals_and_matched_coefficients():
    a, b = sympy.symbols("a b")
    assert chardec.solve([x >= 1000.0, x < 1000.001], x, digits=3).subs(x, 1000.0005)
    assert chardec.solve(x**2 > 2.0, rational=True) == chardec.solve(x**2 > 2, "x") == sympy.solve(x**2 > 2)
    assert chardec.solve(x**2 < 0).as_set() == sympy.EmptySet and chardec.solve(x**2 < 0) == []
    with pytest.warns(UserWarning, match="matched"):
        assert chardec.solve((a**3 - 1) * x + b - 3, a, b, real=True) == {a: 1, b: 3}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        [(value, free)] = chardec.solve(a * x + b * r - p, x, r, check=False)
    assert free == r and sympy.expand(a * value + b * r) == p
