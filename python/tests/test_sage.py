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
