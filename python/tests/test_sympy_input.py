"""What SymPy can say beyond polynomials, and values that go back in."""

import pickle

import pytest
import sympy
from sympy import CRootOf, Eq, I, Ne, Poly, Rational, Symbol, pi, sqrt, symbols

import chardec
from chardec import solve

x, y, a, b = symbols("x y a b")
p = Symbol("p", positive=True)


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        (sqrt(x) - I, [-1]),
        (sqrt(x) + I, []),
        (sqrt(x) + 1, []),
        (sqrt(x) - 1 + I, [-2 * I]),
        (sqrt(x) + 1 - I, []),
        (1 / sqrt(x) - 2, [Rational(1, 4)]),
        (x ** Rational(1, 3) + 1, []),
        (x ** Rational(2, 3) - 4, [8]),
        (2 * x ** Rational(1, 3) - 1 - sqrt(3) * I, [-1]),
        (2 * x ** Rational(1, 3) - 1 + sqrt(3) * I, []),
        (sqrt(x + sqrt(x)) - sqrt(6), [4]),
        (x - sqrt(a) - sqrt(b), [sqrt(a) + sqrt(b)]),
        (x - sqrt(pi), [sqrt(pi)]),
        (sqrt(x) - p, [p**2]),
        (sqrt(x) + p, []),
    ],
)
def test_a_root_is_the_principal_one(equation, expected):
    assert solve(equation, x) == expected


def test_a_root_whose_branch_depends_on_a_constant_is_told():
    with pytest.warns(UserWarning, match="holds only where") as caught:
        assert solve(sqrt(x) - a, x) == [a**2]
    assert caught[0].filename == __file__
    assert solve(sqrt(x + y) + y, x, at={y: 2}) == []
    assert solve(sqrt(y) - a * x, x, at={y: 4}) == [2 / a]


def test_alternatives():
    assert solve((Eq(x, 1) & Eq(y, 2)) | (Eq(x, 3) & Eq(y, 4)), x, y) == [(1, 2), (3, 4)]
    assert chardec.groebner(Eq(x, 1) | Eq(x, 2)) == [x**2 - 3 * x + 2]
    assert solve([x**3 - x, (x > 0) | (x < 0)]) == [{x: -1}, {x: 1}]
    assert solve([x**3 - x, (x >= 0) | (x > -2)]) == [{x: -1}, {x: 0}, {x: 1}]
    assert solve([x**2 - x, y**2 - y, Ne(sympy.Matrix([x, y]), sympy.zeros(2, 1))], x, y) == [(0, 1), (1, 0), (1, 1)]
    with pytest.raises(ValueError, match="division"):
        solve(Eq(1 / x, 1) | Eq(x, 0))


@pytest.mark.parametrize("condition", [sqrt(x) - y, (x > 0) | (x < -1)])
def test_only_points_can_be_sifted(condition):
    with pytest.raises(ValueError, match="not a polynomial"):
        chardec.decompose([condition])
    with pytest.raises(ValueError, match="need a list"):
        solve([condition])


def test_inequalities_beside_constants():
    assert solve([x**2 - pi, x > 0], x, dict=True) == [{x: sqrt(pi)}]
    assert solve(x**2 + p, x, real=True) == []
    with pytest.raises(ValueError, match="holds only where"):
        solve([x**2 - a, x > 0], x)


def test_families_in_radicals():
    assert solve([x * y, x * a], [x, y, a]) == [(0, y, a), (x, 0, 0)]
    with pytest.warns(UserWarning, match="holds only where"):
        assert solve([x**2 - y**2, Ne(x, y)], x, y) == [(-y, y)]
    assert solve([x**2 - a, y**2 - a, Ne(x, y)], x, y) == [(-sqrt(a), sqrt(a)), (sqrt(a), -sqrt(a))]
    assert solve(p + Symbol("q", positive=True), dict=True) == []
    with pytest.raises(ValueError, match="radicals"):
        solve(x**5 - a * x - 1, x)
    assert len(solve(x**5 - a * x - 1, variables=[x]).families) == 1


def test_a_modulus_is_never_lost():
    assert solve(Eq(Poly(x**2 - 3, x, modulus=13), 0), x, residues="nonnegative") == [4, 9]
    assert solve(chardec.groebner([x**2 - 3], field="GF(13)")).total == 2
    assert len(solve(chardec.groebner([x**2 - 3], x, modulus=13))) == 2
    assert len(solve(chardec.groebner([x**2 - b], field="Q[b]/(b^2 - 2)")).families) == 1
    with pytest.raises(ValueError, match="no field"):
        solve(Poly(x**2 - 1, x, modulus=4))
    with pytest.raises(ValueError, match="modulo 5"):
        chardec.Ring("x")(Poly(x, modulus=5))


def test_a_float_is_what_it_prints_as():
    assert solve([x - sympy.Float(0.1) * 3, y - sympy.Float("0.1", 40) / 3]) == [
        {x: Rational(3, 10), y: Rational("0.0" + "3" * 40)}
    ]
    assert solve(2 * x - 0.5, x, rational=True) == [Rational(1, 4)]


def test_shared_and_deep_expressions():
    low, high, deep = sympy.S.One, x, sympy.S.One
    for _ in range(80):
        low, high = high, x * high + low
    for _ in range(2000):
        deep = deep * x + 1
    ring = chardec.Ring("x")
    assert ring(high).substitute({"x": 1}) == sympy.fibonacci(82) and ring(deep) * ring("x - 1") == ring("x^2001 - 1")
    # At 0, the Fibonacci polynomial of odd degree vanishes, and the other one is 1.
    assert solve([high, x], x) == [(0,)] and solve([deep, x], x) == []
    assert solve([Eq(high, 0, evaluate=False), x >= 0]) == [{x: 0}]
    assert solve(y - high, y, x)[0][0].subs(x, 1) == sympy.fibonacci(82)


def test_exact_values_are_sympys_and_evaluate_to_any_precision():
    f = x**7 - 3 * x**2 + x + 1000
    ours, theirs = solve(f, x), Poly(f).all_roots()
    assert set(ours) == set(theirs) == set(pickle.loads(pickle.dumps(ours)))
    for root in ours:
        assert abs(f.subs(x, root.evalf(80)).expand()) < 1e-70
        assert abs(complex(root) - complex(theirs[root.index].eval_approx(20))) < 1e-14
        assert root.is_real == theirs[root.index].is_real and root - theirs[root.index] == 0


def test_a_value_is_evaluated_without_sympys_isolation(monkeypatch):
    monkeypatch.setattr(CRootOf, "_get_interval", lambda _: pytest.fail("SymPy has isolated the roots"))
    values = [complex(root) for root in solve(x**30 - 7 * x**11 - x - 1, x)]
    assert len(values) == 30 and abs(sum(values)) < 1e-12


def test_algebraic_numbers_go_in():
    first, second = CRootOf(x**5 - x - 1, 0), CRootOf(x**5 - x - 1, 3)
    assert solve([x - first, y - second], x, y) == {x: first, y: second}
    assert solve(a * x - first, x) == [first / a]
    # These generate one field, in which only the right conjugates give 0.
    assert solve(x - sqrt(3 + 2 * sqrt(2)) + sqrt(2), x) == [1]
    assert solve(x - CRootOf(x**4 - 10 * x**2 + 1, 2) - sqrt(2) + sqrt(3), x) == [0]
    with pytest.raises(ValueError, match="conjugates"):
        solve(x - CRootOf(x**5 - 2 * (10**20 * x - 1) ** 2, 0), x)


def test_results_become_sympys():
    ring = chardec.Ring("y x", field="Q(a)")
    assert sympy.sympify(ring(x**2 / a - y)) == x**2 / a - y
    assert sympy.sympify(solve(["x^2 = 2", "x > 0"], exact=True)) == (sympy.Dict({x: sqrt(2)}),)
    assert r"\sqrt{a}" in sympy.latex(solve(x**2 - a, variables=[x])) and sympy.latex(ring.ideal(y)).count("y") == 1
    assert solve(chardec.groebner([a * x - 1], variables=[x])) == [{x: 1 / a}]


def test_a_picture_has_the_callers_names_and_is_what_a_notebook_shows():
    u, v = Symbol("θ<1>"), Symbol("v_{2}")
    found = solve([u**2 + v**2 - 1, u - v], u, v, plot=True)
    assert found._repr_latex_() is None and "θ&lt;1&gt;" in found._repr_svg_() and "v_{2}" in found.svg


r, s = symbols("r s", real=True)


def test_a_family_on_a_wrong_branch_keeps_its_point_where_the_root_vanishes():
    assert solve(sqrt(x) + sqrt(y), x, y) == [(0, 0)]
    assert solve([sqrt(r - 1) + sqrt(s - 2)], [r, s], real=True) == [(1, 2)]


def test_real_unknowns_split_a_complex_equation():
    assert solve([r + I * s - 1 - 2 * I], [r, s]) == {r: 1, s: 2}
    assert solve(Eq((r + I * s) ** 2, 3 + 4 * I), [r, s]) == [(-2, -1), (2, 1)]


def test_a_root_of_constants_has_one_value():
    assert solve(y - sqrt((a + 1) ** 2 * b), y) == [sqrt(sympy.expand((a + 1) ** 2 * b))]
    assert solve(y - sqrt(a + sqrt(b)), y) == [sqrt(a + sqrt(b))]
    with pytest.raises(ValueError, match="give them a sign"):
        solve(y - abs(r), y)


def test_functions_of_constants():
    sine, cosine = sympy.sin(a), sympy.cos(a)
    assert solve(b * sine * x - x**2 / 2, x) == [0, 2 * b * sine] and solve(2**a * x - sympy.log(b), x) == [
        sympy.log(b) / 2**a
    ]
    assert solve(cosine * x - sqrt(2) * sine, x) == [sqrt(2) * sine / cosine]
    assert solve([x - sine, y - cosine, x**2 + y**2 - 1], x, y) == [(sine, cosine)]
    assert solve((1 + x) ** 5 - a, x).count(a ** Rational(1, 5) - 1) == 1
    for related in [sympy.sin(2 * a), sympy.sin(pi * Symbol("n", integer=True) / 3)]:
        with pytest.raises(ValueError, match="related"):
            solve([x - sine, y - related], x, y)
    with pytest.raises(ValueError, match="not a polynomial"):
        solve(x - sine, x, a)


def test_no_solution_for_general_constants_is_told():
    with pytest.warns(UserWarning, match=r"general values of \[y\]"):
        assert solve([x - 1, y - 1], x) == []


def test_what_is_sifted_is_not_written_unsifted():
    assert solve([sqrt(x) + 2]).total == 0
    for system in [sqrt(x) + 2, 2 * Symbol("n", integer=True) - 1]:
        with pytest.raises(ValueError, match="cannot show"):
            solve([system], format="text")


def test_sympys_basis_keeps_its_ring():
    assert solve([sympy.groebner([x**2 - 2], x, modulus=7), y - 1], dict=True) == [{x: -3, y: 1}, {x: 3, y: 1}]
    assert solve([sympy.groebner([a * x - 1], x), y - x], dict=True) == [{x: 1 / a, y: 1 / a}]
    assert chardec.groebner([x - 1], x, domain="QQ(a)").reduce(a * x) == ([a], a)
    assert chardec.groebner([2 * x - 1], x, field=True).exprs == [x - Rational(1, 2)]


def test_the_unknowns_of_a_poly_can_be_inside_its_generators():
    assert solve(Poly(sqrt(x) - 2)) == [{x: 4}] and solve(Poly(1 / x - 2)) == [{x: Rational(1, 2)}]


def test_input_that_would_grow_without_bound():
    points = [sympy.And(Eq(x, k), Eq(y, k), Eq(a, k)) for k in range(14)]
    assert solve(sympy.Or(*points), x, y, a) == [(k, k, k) for k in range(14)]
    with pytest.raises(ValueError, match="too long"):
        solve(x - sympy.Float(10) ** 10**8)


def test_odds_and_ends_are_not_misread():
    assert solve(["symbol1 = 1", sqrt(x) - 2], dict=True) == [{Symbol("symbol1"): 1, x: 4}]
    assert solve(sympy.And(Eq(x**2, p + 1), Eq(y, (x + 1) ** 2), x > 0), x, y)[0][0] == sqrt(p + 1)
    assert abs(solve(x**2 - 2.0, x, digits=30)[1] - sqrt(2)) < 1e-28
    assert chardec.prove(["x = 1"], x - 1)
    with pytest.raises(ValueError, match="cannot divide"):
        chardec.prove([x * (x - 1)], sympy.Pow(1 / x, -1, evaluate=False) - 1)
