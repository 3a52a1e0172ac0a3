"""Finite fields and the Frobenius map, against definitions and published values."""

import itertools
import math
import random

import pytest

import chardec
from chardec import Ring

FIELDS = ["GF(2)", "GF(13)", "GF(8)", "GF(27)", "GF(4)[u]/(u^2 + u + w)", "GF(2^70)", f"GF({2**89 - 1}^2)"]


@pytest.mark.parametrize("field", FIELDS)
def test_elements_have_coordinates_traces_norms_and_roots(field):
    ring, rng = Ring("x", field), random.Random(0)
    p, n = ring.characteristic, ring.field_degree
    assert p**n == ring.field_size
    for _ in range(5):
        a, b = ring.random_element(rng), ring.random_element(rng)
        assert ring.field_element(map(sum, zip(a.coordinates(), b.coordinates(), strict=True))) == a + b
        assert a.frobenius() == a.pow_mod(p, ring("x")) and a.frobenius(n) == a
        assert a.norm() == a.pow_mod((p**n - 1) // (p - 1), ring("x"))
        assert int((a + b).trace()) == (int(a.trace()) + int(b.frobenius().trace())) % p
        assert {*(a * a).square_roots()} == {a, -a}
    assert int(ring(1).trace()) == n % p


def test_coordinates_are_those_in_the_powers_of_the_generators():
    assert Ring("x", "GF(27)")("2*w^2 + 1").coordinates() == [1, 0, 2]
    assert Ring("x", "GF(4)[u]/(u^2 + u + w)")("w*u + u + w").coordinates() == [0, 1, 1, 1]
    assert Ring("x", "GF(7)")(3).square_roots() == []


@pytest.mark.parametrize("field", FIELDS[:-2])
@pytest.mark.parametrize("degree", [2, 3])
def test_an_embedding_is_a_homomorphism(field, degree):
    ring, rng = Ring("x", field), random.Random(1)
    above = ring.extension(degree)
    f, g = (ring.random_element(rng) * ring("x") + ring.random_element(rng) for _ in range(2))
    assert above.field_size == ring.field_size**degree
    assert (f * g + f).embed(above) == f.embed(above) * g.embed(above) + f.embed(above)
    assert len({a.embed(above) for a in ring.field_elements()}) == ring.field_size
    assert f.embed(ring) == f


@pytest.mark.parametrize("field", [*FIELDS[-2:], "GF(7)[u]/(u^3 - 2)"])
def test_large_fields_are_embedded_too(field):
    ring, rng = Ring("x", field), random.Random(2)
    above, a, b = ring.extension(2), ring.random_element(rng), ring.random_element(rng)
    first, second, product = ring.ideal(a, b, a * b).embed(above).generators
    assert first * second == product and int(first.norm()) == int(a.norm() ** 2)


def test_a_tower_keeps_its_generators_and_a_variable_its_name():
    tower = Ring("x", "GF(8)[u]/(u^2 + u + 1)")
    assert Ring("x", "GF(8)")("w*x").embed(tower) == tower("w*x")
    assert Ring("w", "GF(2)").ideal("w^2 + w + 1").count_points(2) == 2


@pytest.mark.parametrize("field", ["GF(3)", "GF(4)", "GF(9)", "GF(4)[u]/(u^2 + u + w)"])
def test_weil_descent_keeps_the_points(field):
    ring = Ring("y x", field)
    y, x = ring.gens
    curve = ring.ideal(y**2 + x * y - x**3 - [*ring.field_elements()][-1])
    below = chardec.solve(curve.weil_descent(), in_field=True)
    lifted = [
        [ring.field_element(int(own[f"{v}_{k}"]) for k in range(ring.field_degree)) for v in "yx"] for own in below
    ]
    pairs = itertools.product(ring.field_elements(), repeat=2)
    expected = [[v, u] for v, u in pairs if curve.generators[0].substitute({y: v, x: u}) == 0]
    assert sorted(map(str, lifted)) == sorted(map(str, expected)) != []


def test_the_zeta_function_of_a_curve_of_genus_2_predicts_further_counts():
    ring = Ring("y x", "GF(3)")
    counts = [ring.ideal("y^2 - x^5 - 2*x - 1").count_points(k) + 1 for k in range(1, 5)]
    coefficients = {k: int(c) for (k,), c in ring.zeta_numerator(counts[:2]).terms().items()}
    # T L' = L · Σ (N_k - q^k - 1) T^k.
    for k in range(1, 5):
        total = sum((counts[j - 1] - 3**j - 1) * coefficients.get(k - j, 0) for j in range(1, k + 1))
        assert total == k * coefficients.get(k, 0)
    # The Klein quartic over GF(2).
    assert str(Ring("x", "GF(2)").zeta_numerator([3, 5, 24])) == "8*T^6 + 5*T^3 + 1"


@pytest.mark.parametrize(("p", "top", "bottom"), [(2, 1, 2), (3, 2, 3), (5, 4, 5), (7, 5, 6), (11, 9, 11), (13, 5, 6)])
def test_the_cusp_has_the_thresholds_of_mustata_takagi_and_watanabe(p, top, bottom):
    cusp = Ring("y x", f"GF({p})").ideal("y^2 - x^3")
    assert [cusp.nu(e) for e in range(12)] == [-(-top * p**e // bottom) - 1 for e in range(12)]


@pytest.mark.parametrize("seed", range(10))
def test_nu_and_frobenius_roots_meet_their_definitions(seed):
    rng, ring = random.Random(seed), Ring("y x", ["GF(2)", "GF(3)", "GF(4)"][seed % 3])
    y, x = ring.gens
    monomials = [x**i * y**j for i in range(5) for j in range(5) if i + j]
    ideal = ring.ideal(
        sum(ring.random_element(rng) * m for m in rng.sample(monomials, 3)) for _ in range(1 + seed // 4)
    )
    bracket, n = ring.ideal(x, y).frobenius_power(2), ideal.nu(2)
    assert ideal**n not in bracket and ideal ** (n + 1) in bracket
    assert ideal**3 == ideal * ideal * ideal
    assert ideal in ideal.frobenius_root().frobenius_power()
    assert (ideal.frobenius_power(2) * (x * y + y)).frobenius_root(2) == ideal


@pytest.mark.parametrize(("field", "c"), [("GF(9)", "w"), ("GF(3)(t)", "t"), ("GF(4)", "w"), ("GF(2)(t)", "1/(t + 1)")])
def test_nu_of_a_polynomial_meets_its_definition_beyond_the_prime_field(field, c):
    ring = Ring("y x", field)
    bracket = ring.ideal(ring.gens).frobenius_power(3)
    for f in [f"x*y*(x + y)*(x + {c}*y)", f"(x + {c}*y)^2 + x^5", f"x*y*(x - y)*(x + {c}*y)^2"]:
        n = ring.ideal(f).nu(3)
        assert ring(f) ** n not in bracket and ring(f) ** (n + 1) in bracket


def test_nu_of_a_power_of_the_maximal_ideal():
    ring = Ring("z y x", "GF(5)")
    assert (ring.ideal(ring.gens) ** 3).nu(2) == 3 * (25 - 1) // 3


def test_fedders_criterion():
    primes = [2, 5, 7, 11, 13]
    assert [p for p in primes if Ring("x y z", f"GF({p})").ideal("x^3 + y^3 + z^3").is_f_pure()] == [7, 13]
    ring = Ring("x y z", "GF(3)(t)")
    assert (
        ring.ideal("x*y", "y*z", "x*z").is_f_pure() and ring.ideal().is_f_pure() and ring.ideal("x", "y*z").is_f_pure()
    )
    # The curve (t^3, t^4, t^5) is not seminormal.
    assert not ring.ideal("x*z - y^2", "x^3 - y*z", "x^2*y - z^2").is_f_pure()


def test_hilbert_kunz_functions():
    cone = Ring("x y z", "GF(3)").ideal("x*y - z^2")
    assert [cone.hilbert_kunz(e) for e in range(4)] == [math.floor(3 * 9**e / 2) for e in range(4)]
    # Han and Monsky: 168/61 · 125^e - 107/61 · 3^e.
    assert Ring("x y z u", "GF(5)").ideal("x^4 + y^4 + z^4 + u^4").hilbert_kunz() == (168 * 125 - 107 * 3) // 61


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Ring("x").ideal("x").frobenius_power(), "positive characteristic"),
        (lambda: Ring("x")(0).frobenius(), "positive characteristic"),
        (lambda: Ring("x", "GF(2)(t)").ideal("x").frobenius_root(), "not finite"),
        (lambda: Ring("x", "GF(2)").ideal("x + 1").nu(), "origin"),
        (lambda: Ring("x", "GF(4)")("x").trace(), "no element"),
        (lambda: Ring("x", "GF(4)")("x").embed(Ring("x", "GF(8)")), "no embedding"),
        (lambda: Ring("x", "GF(4)").field_element([1]), "2 coordinates"),
        (lambda: Ring("x", "GF(5)").zeta_numerator([20]), "no curve"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_huge_exponents_and_long_work_stop():
    with pytest.raises(chardec.LimitError):
        Ring("x", "GF(2)").ideal("x").frobenius_power(40)
    with pytest.raises(chardec.LimitError):
        Ring("x", "GF(2)(t)")("t").frobenius(31)
    with pytest.raises(TimeoutError):
        Ring("x y z u", "GF(32003)").ideal("x + y + z + u").nu(timeout=0.1)
