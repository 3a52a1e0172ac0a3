"""Systems as text, and the package's own rings."""

import functools
import json
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import chardec

FIELDS = ["Q", "GF(2)", "GF(101)", "GF(9)", f"GF({2**127 - 1})", "Q(t)", "GF(5)(t)", "Q[i]/(i^2 + 1)"]
SYSTEM = ["x*y = z", "x^2*z = y", "z*(y - 1) = 0"]


def command(*arguments, text):
    program = Path(sys.executable).with_name("chardec")
    return subprocess.run([program, *arguments], input=text, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("name", ["groebner", "decompose", "triangularize", "components", "solve"])
def test_each_function_answers_as_the_command_does(name, field):
    result = getattr(chardec, name)(SYSTEM, field=field, variables="z y x")
    done = command(name, "-", "--field", field, "--variables", "x < y < z", "--format", "json", text="\n".join(SYSTEM))
    assert json.loads(result.to_json()) == json.loads(done.stdout)
    assert pickle.loads(pickle.dumps(result)) == result
    assert "x" in repr(result) and result._repr_latex_().count("{") == result._repr_latex_().count("}")


@pytest.mark.parametrize("field", FIELDS)
def test_pairs_have_their_facts(field):
    pairs = chardec.decompose(["a*y = x + 1", "x*y*z = a*z", "x*z^2 + y = a*z"], field=field, variables="z y x a")
    assert chardec.verify(["a*y = x + 1", "x*y*z = a*z", "x*z^2 + y = a*z"], pairs, field=field)
    for pair in pairs:
        assert pair.is_strong() and pair.check_corollary_3_10()
        assert len(pair.ritt_set()) == len(pair.generic_basis()) == 4 - len(pair.free_variables)
        assert all(f in pair.basis[0].ring.ideal(pair.basis) for f in pair.triangular_set)


def test_the_command_has_its_exit_statuses():
    assert command("prove", "-", "x = 1", text="x^2 = 1").returncode == 1
    failed = command("solve", "-", text="x + = 1")
    assert failed.returncode == 2 and "1:5" in failed.stderr


def test_values_are_numbers():
    [solution] = chardec.solve(["3*x = 1", "y^2 = 2", "y < 0"], digits=30)
    assert solution["x"] == Fraction(1, 3) and str(solution["y"]) == "-1.41421356237309504880168872421"
    assert sorted(complex(own["x"]).imag for own in chardec.solve("x^2 + 4")) == [-2, 2]
    assert sorted(int(own["x"]) for own in chardec.solve(["x^2 = 2"], field="GF(7)")) == [3, 4]


def test_no_solution_is_lost_unseen():
    assert "2 more" in repr(chardec.solve(["x^2 = 2"], field="GF(5)"))
    for result in [chardec.solve(["x*y = 1"]), chardec.solve(["x^2 = a"], field="Q(a)")]:
        with pytest.raises(ValueError, match="families"):
            list(result)
        assert len(result.families) == 1
    assert list(chardec.solve(["x^2 + y^2 + 1"], real=True)) == []


def test_the_other_forms_of_solutions():
    assert [len(case.families) for case in chardec.solve(["a*x = 1"], parameters="a").cases] == [1, 0]
    assert chardec.solve(["a*x = 1"], parameters="a", generic=True).field == "Q(a)"
    assert chardec.solve(["a*x = 1"], at={"a": Fraction(1, 4)})[0]["x"] == 4
    assert chardec.solve(["y^2 = x^3 + 1"], field="GF(11)", in_field=True, limit=2).total == 11
    assert chardec.solve(["x^3 = 2", "y = x^2"], parametrization=True).parametrizations[0].polynomial.degree() == 3
    near = chardec.solve(["x = r + 1"], field="Q[r]/(r^2 - 2)", roots={"r": -1.4})[0]["x"]
    assert float(near) == pytest.approx(1 - 2**0.5)
    assert chardec.solve(["x^2 + y^2 = 1", "x > 0"], plot=True).svg.startswith("<svg")


def test_regions_count_the_real_roots_of_a_quadratic():
    found = chardec.regions(["x^2 + p*x + q"], ["p", "q"], plot=True)
    for region in found:
        assert region.count == (2 if region.sample["p"].exact ** 2 > 4 * region.sample["q"].exact else 0)
    assert "<svg" in pickle.loads(pickle.dumps(found))._repr_mimebundle_()["image/svg+xml"]


def test_a_whole_file_is_read_in_its_format():
    assert chardec.groebner("ring r = 7, (y, x), dp; ideal i = xy - 1, 2x2 + y;").field == "GF(7)"
    assert "digraph" in chardec.decompose("x*y", tree=True).tree


@pytest.mark.parametrize(
    ("system", "options", "cause"),
    [
        (["x +", "y"], {}, "expected"),
        (["(x", "y)"], {}, "expected"),
        (["x"], {"field": "GF(6)"}, "6"),
        (["x"], {"field": "Q\nx = 1"}, "names"),
        (["x", "x + y"], {"variables": "x"}, r"system\[1\]: `y`"),
        (["x > 0"], {}, "inequalit"),
        ([True], {}, "=="),
        ([None], {}, "NoneType"),
        (["x"], {"order": "--help"}, "order"),
        (["x"], {"timeout": 0}, "timeout"),
        (["x"], {"threads": 0}, "threads"),
        (["x"], {"seed": -1}, "seed"),
    ],
)
def test_bad_input_names_its_cause(system, options, cause):
    with pytest.raises(ValueError, match=cause):
        chardec.groebner(system, **options)


def test_misspelt_keywords_and_suspect_names_are_noticed():
    with pytest.raises(TypeError, match="feild"):
        chardec.solve(["x"], feild="Q")
    with pytest.warns(UserWarning, match="pi"):
        chardec.solve(["x = pi", "pi = 3"])


@pytest.mark.parametrize("field", FIELDS)
def test_polynomials_have_their_algebra(field):
    ring = chardec.Ring("y x", field=field, order="grevlex")
    y, x = ring.gens
    c = ring(ring.constants[0]) + 1 if ring.constants else 3
    f, g = x * y - c, 1 + y**2 - x
    assert (f * g) / g == f == ring(str(f)) == pickle.loads(pickle.dumps(f))
    assert (f * g).gcd(f * x).monic() == f and f.resultant(g, y) == c * c + x**2 - x**3
    assert sum(k * y ** e[0] * x ** e[1] for e, k in f.terms().items()) == f
    assert ((x - c) ** 2).roots() == {ring(c): 2} and f.substitute({x: y, y: 1}) == y - c
    unit, factors = (f * f * g).factor()
    assert unit * factors[0][0] ** factors[0][1] * factors[1][0] ** factors[1][1] == f * f * g
    ideal = ring.ideal(f * f, f * g)
    parts = [primary for primary, _ in ideal.primary_decomposition()]
    assert len(parts) > 1 and functools.reduce(chardec.Ideal.intersection, parts) == ideal
    assert ideal.radical() == ring.ideal(f) == ideal.saturation(g)
    assert [a * f * f + b * f * g for a, b in ideal.syzygies()] == [0]
    assert list(chardec.groebner(ideal)) == ideal.basis()
    with pytest.raises(ValueError, match="remainder"):
        f / g
    with pytest.raises(ValueError, match="not in"):
        f + chardec.Ring("y x", field="GF(13)").gens[0]


def test_long_integers_pass_both_ways():
    [x] = chardec.Ring("x").gens
    assert chardec.solve([x - 7**9000])[0]["x"] == 7**9000 == int((x + 7**9000) - x)


def test_latex_keeps_names_as_text():
    f = chardec.Ring("x_1 my_y", field="Q(a)")("-x_1^12/(a + 1) + 3/2*my_y")
    assert f._repr_latex_() == r"$-\frac{x_{1}^{12}}{\left(a + 1\right)} + \frac{3\,\mathit{my\_y}}{2}$"
