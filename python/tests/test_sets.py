"""Constructible sets, judged point by point."""

import itertools
import operator
import pickle
import random

import pytest
import sympy
from sympy import E, Ne, pi, sqrt

import chardec
from chardec import ConstructibleSet, Ring

x, y, z, a = sympy.symbols("x y z a")
RULES = {
    operator.or_: operator.or_,
    operator.and_: operator.and_,
    operator.xor: operator.xor,
    operator.sub: lambda first, second: first and not second,
}


def random_polynomial(ring, rng):
    def factor():
        monomials = [1, *ring.gens, rng.choice(ring.gens) * rng.choice(ring.gens)]
        return sum((ring.random_element(rng) * m for m in rng.sample(monomials, 3)), ring(0))

    return factor() * (factor() if rng.random() < 0.4 else 1)


def random_system(ring, rng):
    return [[random_polynomial(ring, rng) for _ in range(rng.randint(0, 2))] for _ in ("equations", "inequations")]


def as_set(ring, equations, inequations):
    return ConstructibleSet([*map(str, equations), *(f"{h} != 0" for h in inequations)], ring.variables, ring.field)


def points(ring, equations, inequations):
    """Those over the ring's field, by substitution."""
    equations, inequations = ([f.embed(ring) for f in own] for own in (equations, inequations))
    everywhere = (
        dict(zip(ring.variables, own, strict=True)) for own in itertools.product(*[[*ring.field_elements()]] * 2)
    )
    return [
        all(f.substitute(point) == 0 for f in equations) and all(h.substitute(point) != 0 for h in inequations)
        for point in everywhere
    ]


@pytest.mark.parametrize("seed", range(12))
def test_operators_hold_at_every_point_of_an_extension(seed):
    rng, ring = random.Random(seed), Ring("y x", field=["GF(2)", "GF(3)"][seed % 2])
    above, systems = ring.extension(3 - seed % 2), [random_system(ring, rng) for _ in range(4)]
    found, expected = as_set(ring, *systems[0]), points(above, *systems[0])
    for system in systems[1:]:
        operation = rng.choice([*RULES])
        found = operation(~found, as_set(ring, *system))
        expected = [RULES[operation](not b, c) for b, c in zip(expected, points(above, *system), strict=True)]
        in_parts = [points(above, part.equations, part.inequations) for part in found.parts]
        # Each point of the set is in just one part.
        assert [sum(own) for own in zip([0] * len(expected), *in_parts, strict=True)] == expected


@pytest.mark.parametrize("field", ["Q", "GF(2)", "GF(4)", "GF(3)(t)", "Q[i]/(i^2 + 1)"])
def test_the_laws_of_sets(field):
    s, t, u = (
        ConstructibleSet(own, "z y x", field)
        for own in (["x*y*(z^2 + 1) = 0", "x + y != 1"], ["z^2 = x", "y != 0"], ["x*z = y", "x^2 != z"])
    )
    assert ~(s | t) == ~s & ~t
    assert s & (t | u) == (s & t) | (s & u)
    assert (s ^ t) ^ t == s != t
    assert s - t < s <= s.closure() and s | t > t and not s >= t
    assert pickle.loads(pickle.dumps(s ^ u)) == s ^ u


@pytest.mark.parametrize("seed", range(100))
def test_a_projection_has_the_values_whose_fibre_is_not_empty(seed):
    rng, ring = random.Random(seed), Ring("z y x", field=["GF(2)", "GF(3)"][seed % 2])
    equations, inequations = (
        [random_polynomial(ring, rng) for _ in range(1 + seed % 3 % 2)],
        random_system(ring, rng)[1],
    )
    parts = as_set(ring, equations, inequations).project("y x").parts
    above, plane = ring.extension(2), Ring("y x", ring.extension(2).field)
    product = sympy.prod([h.embed(above) for h in inequations], start=above(1))
    # By the Nullstellensatz.
    expected = [
        not above.ideal(*(f.embed(above) for f in equations), above("y") - v, above("x") - u).radical_contains(product)
        for v, u in itertools.product(above.field_elements(), repeat=2)
    ]
    in_parts = [points(plane, part.equations, part.inequations) for part in parts]
    assert [sum(own) for own in zip([0] * len(expected), *in_parts, strict=True)] == expected


def test_an_image_need_not_be_locally_closed():
    image = ConstructibleSet([x - a, y - a * z]).project([y, x])
    assert image == ConstructibleSet([Ne(x, 0)], [y, x]) | [x, y]
    assert [(part.equations, part.inequations) for part in image.parts] == [([], [x]), ([x, y], [])]
    assert (image.dimension, (~image).dimension, image.closure().parts[0].equations) == (2, 1, [])
    with pytest.raises(ValueError, match="each of its `parts`"):
        chardec.solve(image)


def test_sets_and_their_parts_go_back_in():
    punctured = ConstructibleSet([x * y], [x, y]) - [x + y - 1]
    assert chardec.solve([punctured, x**2 + y**2 - 1], x, y) == [(-1, 0), (0, -1)]
    assert chardec.solve(punctured & [x + y - 2], x, y) == [(0, 2), (2, 0)]
    assert chardec.solve(punctured - punctured, x, y) == []
    assert [len(chardec.solve([part, x + y - 2])) for part in punctured.parts] == [1, 1]
    families = chardec.solve([x * y * z - x], variables=[x, y, z]).families
    assert ConstructibleSet(families[0]) | families[1] == ConstructibleSet([x * y * z - x])


def test_points_can_be_irrational():
    arc = ConstructibleSet([x**2 + y**2 - 1, Ne(x, y)])
    assert {x: sqrt(2) / 2, y: -sqrt(2) / 2} in arc and {x: sqrt(2) / 2, y: sqrt(2) / 2} not in arc
    assert all(point in arc for point in chardec.solve([x**2 + y**2 - 1, x**3 - 3 * y]))
    assert [
        point in ConstructibleSet(["x != 3"], field="GF(7)") for point in chardec.solve("x^2 = 2", field="GF(7)")
    ] == [False, True]


def test_variables_and_constants_are_matched_by_their_meaning():
    assert ConstructibleSet([x - y**2], [x, y]) == ConstructibleSet(["x = y^2"], "y x")
    assert ConstructibleSet([x - sqrt(2)]) | [x + sqrt(2)] == ConstructibleSet([x**2 - 2])
    assert ConstructibleSet([x]) < ConstructibleSet([x**2 - a * x], [x]) != ConstructibleSet([y])
    u, v = sympy.Dummy("u"), sympy.Dummy("u")
    assert ConstructibleSet([u], [u, v]) & ConstructibleSet([v], [v, u]) == ConstructibleSet([u, v])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ConstructibleSet([x - pi]) & ConstructibleSet([x - E]), r"Q\(E\) and over Q\(pi\)"),
        (lambda: ConstructibleSet([x]) & [x - y], "y is none of the variables"),
        (lambda: ConstructibleSet(["x"], field="GF(2)") | ConstructibleSet(["x"]), "the sets are over"),
        (lambda: ConstructibleSet([x]) | ConstructibleSet([y]), "`variables=`"),
        (lambda: ConstructibleSet([x > 0]), "no inequality"),
        (lambda: ConstructibleSet(["x > 0"]), "inequalit"),
        (lambda: ConstructibleSet([x]).project(y), "cannot project"),
        (lambda: {x: 1} in ConstructibleSet([x - y]), "a value for each"),
        (lambda: {x: y, y: x} in ConstructibleSet([x - y]), "has a variable"),
        (lambda: {"x": "x"} in ConstructibleSet(["x - 1"]), "x"),
        (lambda: {"x": Ring("x", "GF(8)")("w")} in ConstructibleSet(["x^2 + x + 1"], field="GF(4)"), "is not in"),
        (lambda: chardec.solve([x - 3], field="GF(7)")[0] in ConstructibleSet([x - 3]), "the point is over"),
        (lambda: chardec.solve("x^2 = 2")[0] in ConstructibleSet([x**2 - 2]), "no rational number"),
    ],
)
def test_what_would_be_another_question_is_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_set_with_many_holes_goes_back_in_by_the_equations_that_cut_them():
    grid, slants = (sympy.prod(f(k) for k in range(1, 9)) for f in (lambda k: x - k**3, lambda k: x + k * y - k**2))
    found = ConstructibleSet([grid], [x, y]) - [slants]
    assert ConstructibleSet(found, [y, x]) == found == ConstructibleSet([grid, Ne(slants, 0)])


def test_finitely_many_points_are_projected():
    assert ConstructibleSet([x**2 - 2, y**2 - x, z - x * y]).project(z) == ConstructibleSet([z**4 - 8])


def test_an_inequation_in_the_fibre_leaves_a_hole_in_the_image():
    assert ConstructibleSet([x - y**2, Ne(y, 0)]).project(x) == ConstructibleSet([Ne(x, 0)])
    assert ConstructibleSet([a * y + x * z**2, Ne(a * x, 0)]).project([a, y]) == ConstructibleSet([Ne(a, 0)], [a, y])


def test_a_pickled_set_still_goes_back_in():
    stored = pickle.loads(pickle.dumps(ConstructibleSet([x * y, Ne(x + y, 0)])))
    assert chardec.solve([stored, x**2 - x, y**2 - y], x, y) == [(0, 1), (1, 0)]


def test_a_system_as_an_operand_can_bring_a_root():
    assert ConstructibleSet([x**2 - 2]) - [x - sqrt(2)] == ConstructibleSet([x + sqrt(2)])
