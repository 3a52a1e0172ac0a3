"""SymPy's objects in and out, with SymPy as the judge."""

import pickle
import random

import pytest
import sympy
from sympy import Eq, I, Ne, Poly, Rational, Symbol, sqrt, symbols

import chardec

x, y, z, a = symbols("x y z a")


def random_polynomial(rng, variables, degree, terms):
    def monomial():
        return sympy.Mul(*rng.choices([1, *variables], k=degree))

    return sympy.Add(*(Rational(rng.randint(-9, 9), rng.choice([1, 1, 2])) * monomial() for _ in range(terms)))


@pytest.mark.parametrize("seed", range(60))
def test_a_basis_is_sympys(seed):
    rng = random.Random(seed)
    order, modulus = rng.choice(["lex", "grlex", "grevlex"]), rng.choice([None, None, 7, 32003])
    system = [2 * random_polynomial(rng, [x, y, z], 2, 3) for _ in range(rng.randint(2, 3))]
    domain = {"modulus": modulus} if modulus else {"domain": "QQ"}
    theirs = sympy.groebner(system, z, x, y, order=order, **domain)
    ours = chardec.groebner([Poly(f, z, x, y, **domain) for f in system], order=order, monic=True)
    assert list(ours) == theirs.exprs[::-1]


def vanishes(f, solution):
    """Exactly: by expanding radicals, or by the minimal polynomial."""
    value = sympy.expand(f.subs(dict(solution)))
    return value == 0 or sympy.minimal_polynomial(value, x) == x


@pytest.mark.parametrize("seed", range(24))
def test_exact_solutions_give_zero(seed):
    rng = random.Random(seed)
    system = [x**2 + random_polynomial(rng, [x, y], 1, 3), y ** (1 + seed % 2) + random_polynomial(rng, [x], 1, 3)]
    if seed % 3 == 0:
        system[0] = x**2 + rng.randint(-9, 9)
    solutions = chardec.solve(system)
    radical = chardec.Ring("x y").ideal(str(f) for f in system).radical()
    assert len({(own[x], own[y]) for own in solutions}) == radical.degree()
    for solution in solutions:
        for f in system:
            if any(value.has(sympy.CRootOf) for value in solution.values()):
                # SymPy takes minutes for the minimal polynomials of sums of these.
                near = {
                    v: w.replace(lambda r: isinstance(r, sympy.CRootOf), lambda r: r.eval_approx(60))
                    for v, w in solution.items()
                }
                assert abs(f.subs(near).n(60)) < 1e-50
            else:
                assert vanishes(f, solution)


def test_roots_without_radicals_keep_their_partners():
    solutions = chardec.solve([x**5 - 16 * x - 32, y + x])
    assert {own[x] for own in solutions} == set(Poly(x**5 - 16 * x - 32).all_roots())
    for own in solutions:
        assert abs((own[x] + own[y]).n(3, maxn=10)) < 0.01 and sympy.minimal_polynomial(own[y], y) == y**5 - 16 * y + 32


def test_the_default_order_is_sympys():
    system = [a * x - y**2, z - a, x**2 - 1, y**3 - z]
    assert list(chardec.groebner(system, monic=True)) == sympy.groebner(system, domain="QQ").exprs[::-1]


def test_conditions_floats_and_roots():
    assert chardec.solve(sympy.Matrix([x - 1, y - 2])) == [{x: 1, y: 2}]
    assert chardec.solve([Eq(x**2, 1), Ne(x, 1)]) == [{x: -1}]
    assert chardec.solve([x**2 + y**2 - 1, y - x, x > 0]) == [{x: sqrt(2) / 2, y: sqrt(2) / 2}]
    assert chardec.solve([x**3 - x, (x >= 0) & (x < 1)]) == [{x: 0}]
    assert chardec.solve([0.1 * x - 0.3, y - 1e-30 * x**2.0]) == [{x: 3, y: Rational(9, 10**30)}]
    assert chardec.solve([x - sqrt(2), y - I * x]) == [{x: sqrt(2), y: sqrt(2) * I}]
    assert chardec.solve([(x**2 - 1) / (x - 1)]) == [{x: -1}]
    assert list(chardec.groebner([x**2 - 2, x - 2 ** Rational(1, 2), y - 3 ** Rational(2, 3)])) == [
        y - 3 ** Rational(2, 3),
        x - sqrt(2),
    ]
    assert chardec.solve([x, Eq(1, 2)]) == [] and chardec.solve([x, Eq(1, 1)]) == [{x: 0}]
    assert chardec.solve(x**2 - 2, exact=False, real=True)[1][x] == sympy.Float("1.414213562373095")


def test_other_symbols_are_parameters():
    assert chardec.solve([a * x - 1, y - x - a], variables=[x, y])[0][y].equals(a + 1 / a)
    assert chardec.solve([a * x - sqrt(2)], variables=[x]) == [{x: sqrt(2) / a}]
    assert chardec.solve([a * x - 1], parameters=[a]).cases[1].equations == [a]
    assert chardec.solve([a * x - 1], parameters=[a], generic=True) == [{x: 1 / a}]
    assert chardec.solve([a * x - 1], at={a: Rational(2, 3)}) == [{x: Rational(3, 2)}]
    assert chardec.regions([x**2 - a], a).boundary == [a]
    assert chardec.prove([Eq(a * x, a * y)], Eq(x, y), parameters=[a])
    assert chardec.verify([a * x * y], chardec.decompose([a * x * y], variables=[y, x]))


@pytest.mark.parametrize(
    ("assumptions", "expected"),
    [
        ({"complex": True}, [-2, 0, Rational(1, 2), 3, -sqrt(2), sqrt(2), -I, I]),
        ({"real": True}, [-2, 0, Rational(1, 2), 3, -sqrt(2), sqrt(2)]),
        ({"positive": True}, [Rational(1, 2), 3, sqrt(2)]),
        ({"nonpositive": True}, [-2, 0, -sqrt(2)]),
        ({"zero": False}, [-2, Rational(1, 2), 3, -sqrt(2), sqrt(2), -I, I]),
        ({"integer": True, "nonnegative": True}, [0, 3]),
        ({"imaginary": True}, [-I, I]),
    ],
)
def test_assumptions_sift_the_solutions(assumptions, expected):
    u = Symbol("u", **assumptions)
    f = (u + 2) * u * (2 * u - 1) * (u - 3) * (u**2 - 2) * (u**2 + 1)
    assert {own[u] for own in chardec.solve(f)} == set(expected)
    # Beside an unknown that need not be real.
    assert {(own[u], own[y]) for own in chardec.solve([f, y**2 + 1])} == {(v, w) for v in expected for w in (I, -I)}


def test_assumptions_are_never_dropped_silently():
    n, p = Symbol("n", integer=True), Symbol("p", positive=True)
    with pytest.raises(ValueError, match="assumptions on n"):
        chardec.solve([n * x - 1])
    with pytest.warns(UserWarning, match="assumptions on p"):
        chardec.decompose([p * x])
    assert chardec.regions([p**2 - a], a).counts == [0, 1]


def test_a_symbol_of_any_name_comes_back():
    names = [
        "I",
        "E",
        "pi",
        "sqrt",
        "sqrt2",
        "lambda",
        "x y",
        "x_{1}",
        "λ",
        "1",
        "",
        "a,b",
        "symbol0",
        "#",
        "x_1",
        "x1",
    ]
    names += ["__import__('os').abort()", "e", "sin", "and", "field", "variables", "Q", "x_y", "e1", "inf", "in", "x01"]
    unknowns = [*map(Symbol, names), sympy.Dummy("x"), sympy.Dummy("x"), Symbol("x"), sympy.IndexedBase("c")[1]]
    [solution] = chardec.solve([u - k * sqrt(2) for k, u in enumerate(unknowns)])
    assert dict(solution) == {u: k * sqrt(2) for k, u in enumerate(unknowns)}
    for u in unknowns:
        assert list(pickle.loads(pickle.dumps(chardec.groebner([u, u * y + y])))) in ([u, y], [y, u])
    f = sympy.Function("f")(a)
    assert chardec.solve([2 * f - a], variables=[f]) == [{f: a / 2}]


@pytest.mark.parametrize(
    "bad", [sympy.sin(x), 2**x, x - sympy.oo, x == 1, abs(x), x**sympy.pi, sympy.Xor(x > 0, y > 0)]
)
def test_what_is_no_polynomial_is_refused(bad):
    with pytest.raises(ValueError, match=r"not a polynomial|no condition"):
        chardec.solve([bad, y])


def test_moduli_must_agree():
    with pytest.raises(ValueError, match="characteristics"):
        chardec.groebner([Poly(x, modulus=5), Poly(x, modulus=7)])
    with pytest.raises(ValueError, match="characteristics"):
        chardec.groebner([Poly(x, modulus=5)], field="Q")
    w = Symbol("w")
    assert {own[x] for own in chardec.solve([x**2 + x + 1], field="GF(4)")} == {w, w + 1}
