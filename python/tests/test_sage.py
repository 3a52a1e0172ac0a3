"""Sage's polynomials, with Sage's Singular as the judge."""

import pickle

import pytest

import chardec

sage = pytest.importorskip("passagemath_singular")
GF, QQ, PolynomialRing, TermOrder = sage.GF, sage.QQ, sage.PolynomialRing, sage.TermOrder


def fields():
    t = PolynomialRing(QQ, "t").gen()
    return [QQ, GF(7), GF(9, "g"), QQ.extension(t**3 - 2, "r"), PolynomialRing(QQ, "s,t").fraction_field()]


ORDERS = [
    "lex",
    "deglex",
    "degrevlex",
    TermOrder("wdegrevlex", (1, 3, 2)),
    TermOrder("lex", 1) + TermOrder("degrevlex", 2),
]


@pytest.mark.parametrize("order", ORDERS, ids=str)
@pytest.mark.parametrize("field", fields(), ids=str)
def test_a_basis_is_sages(field, order):
    ring = PolynomialRing(field, 3, "x,y,z", order=order)
    (x, y, z), c = ring.gens(), field.gen() + 1
    ideal = ring.ideal(x * y - c * z + 1, y**2 - x / c, x * z - y / 2)
    ours = pickle.loads(pickle.dumps(chardec.groebner(ideal, monic=True)))
    assert sorted(ours) == sorted(g / g.lc() for g in ideal.groebner_basis())
    assert all(g.parent() is ring for g in ours)


def test_solutions_lie_in_sages_fields():
    x, y = PolynomialRing(GF(9, "g"), "x,y").gens()
    assert [(own[x] ** 2, own["y"] - own[x]) for own in chardec.solve([x**2 + 1, y - x])] == [(-1, 0)] * 2
    x, y = PolynomialRing(QQ, "x,y").gens()
    solutions = chardec.solve([x**3 - 2, y - x**2])
    assert len(solutions) == 3 and all(own[x] * own[y] == 2 for own in solutions)
    [pair] = chardec.decompose([x * y - 1])
    assert pair.free_variables == [y] and pair.generic_basis() == [x - 1 / y]
    t = PolynomialRing(QQ, "t").gen()
    assert chardec.solve(2 * t - 1) == [{t: QQ(1) / 2}]


def test_other_rings_are_refused():
    with pytest.raises(ValueError, match="exact field"):
        chardec.groebner([PolynomialRing(sage.ZZ, "x,y").gen()])
    with pytest.raises(ValueError, match="negdegrevlex"):
        chardec.groebner([PolynomialRing(QQ, "x,y", order="negdegrevlex").gen()])


def test_what_sage_has_already_compared_is_refused():
    x, y = PolynomialRing(QQ, "x,y").gens()
    for condition in [x > 0, x != 0, x == 0]:
        with pytest.raises(ValueError, match="no condition"):
            chardec.solve([x**2 - 1, y, condition])
    assert len(chardec.solve([x**2 - 1, y, "x > 0"])) == 1


def test_laurent_and_quotient_rings_are_refused():
    ring, (u, v) = PolynomialRing(QQ, "x,y"), sage.LaurentPolynomialRing(QQ, "u,v").gens()
    for system in [[u * v, v - 1], u.parent().ideal(u * v), [ring.quotient([ring.gen() ** 2]).gen()]]:
        with pytest.raises(ValueError, match="Laurent"):
            chardec.solve(system)


def test_sequences_integers_and_generators():
    x, y = PolynomialRing(QQ, "x,y").gens()
    two = sage.ZZ(2)
    assert chardec.solve(sage.Sequence([x * y - 1]), at={x: two}, threads=two, seed=two) == [{y: 1 / two}]
    assert chardec.solve(x.parent().ideal(x - 2, y - x).groebner_basis(), x, y, dict=True) == [{x: 2, y: 2}]
    assert chardec.solve(chardec.solve([x * y - 1]).families[0], at={y: 1 / two})[x] == 2
    assert str(chardec.Ring("x")("x") ** two / two) == "1/2*x^2"


def test_a_relative_finite_field():
    g = GF(4, "g").gen()
    t = PolynomialRing(g.parent(), "t").gen()
    h = g.parent().extension(t**2 + t + g, "h").gen()
    x, y = PolynomialRing(h.parent(), "x,y").gens()
    found = chardec.solve([x**2 + x + g, y - g * h * x])
    assert {(point[x], point[y]) for point in found} == {(h, g * h * h), (h + 1, g * h * (h + 1))}


def test_a_block_order_survives_elimination():
    ring = PolynomialRing(QQ, "a,b,c,d", order="degrevlex(2),deglex(2)")
    a, b, c, d = ring.gens()
    ideal = ring.ideal(a * b - c, a**2 - d * c + 1, b * d - c**2)
    rest = PolynomialRing(QQ, "b,c,d", order="degrevlex(1),deglex(2)")
    theirs = rest.ideal([rest(str(g)) for g in ideal.elimination_ideal([a]).gens()]).groebner_basis()
    assert sorted(rest(str(g)) for g in chardec.groebner(ideal, eliminate=[a], monic=True)) == sorted(theirs)


def test_some_variables_another_order_and_exact_quotients():
    x, y, z = PolynomialRing(QQ, "x,y,z").gens()
    assert chardec.groebner([x * y - 1, (x * x - y * y) / (x + y)], variables=[y, x]) == [y - x, x**2 - 1]
    assert chardec.groebner([x - y**2, y - z**3], order=TermOrder("lex")) == [y - z**3, x - z**6]


def test_a_projected_set_goes_back_in_with_its_own_variables():
    x, y, z = PolynomialRing(QQ, "x,y,z").gens()
    image = chardec.ConstructibleSet([x * y - 1]).project([x]) & [x**2 - x]
    assert chardec.solve(image) == [{x: 1}] and {x: 1} in image and {x: 0} not in image
    assert chardec.solve([image, z - 2 * x]) == [{x: 1, z: 2}]
