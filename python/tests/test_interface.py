"""The package beside the command, its limits, and results that go back in."""

import inspect
import json
import pickle
import re
import subprocess
import sys
from fractions import Fraction
from importlib import metadata
from pathlib import Path

import pytest

import chardec

PROGRAM = Path(sys.executable).with_name("chardec")
ENDLESS = [" + ".join("*".join(f"x{(i + j) % 12}" for j in range(k)) for i in range(12)) for k in range(1, 12)]


def command(*arguments, text=""):
    return subprocess.run([PROGRAM, *arguments], input=text, capture_output=True, text=True, check=True).stdout


def test_every_command_and_option_is_there():
    names = set(re.findall(r"^  ([a-z]+)  ", command("--help"), re.MULTILINE)) - {"help", "completions"}
    assert names == {name for name in chardec.__all__ if inspect.isfunction(getattr(chardec, name))}
    for name in names:
        options = set(re.findall(r"^ +--([a-z-]+)", command(name, "--help"), re.MULTILINE))
        keywords = {*inspect.signature(getattr(chardec, name)).parameters, *chardec.Options.__annotations__}
        assert len(options) > 10
        assert {{"root": "roots"}.get(option, option.replace("-", "_")) for option in options} <= keywords


def covers(whole, part):
    if isinstance(part, dict):
        return all(covers(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(covers, whole, part))
    # A sum has brackets as a constant polynomial, and none as an element.
    return part in (whole, f"({whole})")


@pytest.mark.parametrize("monic", [False, True])
@pytest.mark.parametrize(
    ("name", "system", "options"),
    [
        ("groebner", ["2*x^2 = y", "3*y^2 = x"], {"order": "grevlex"}),
        ("decompose", ["2*a*x = 1", "x*y^2 = y"], {"ritt": True}),
        ("triangularize", ["2*a*x = b"], {}),
        ("triangularize", ["2*a*x = b"], {"pairs": True}),
        ("components", ["x*(2*y - 1)", "x*z"], {}),
        ("solve", ["x^3 = 2", "3*y = 1"], {"digits": 5}),
        ("solve", ["x^3 = 2", "3*y = 1", "z^2 = -1"], {"exact": True}),
        ("solve", ["x^2 = sqrt(2)"], {}),
        ("solve", ["2*x^2 + y^2 = 1", "x > 0"], {}),
        ("solve", ["(2*x^2 - a)*(x - 1/a)"], {"field": "Q(a)"}),
        ("solve", ["y^2 = x^3 + w"], {"field": "GF(9)", "in_field": True, "limit": 3}),
        ("solve", ["2*a*x = b"], {"parameters": "a b"}),
        ("solve", ["3*x^2 = 2", "x*y = 1"], {"parametrization": True}),
        ("regions", ["3*x^3 + p*x + q"], {"parameters": "p q"}),
        ("prove", ["2*a*x = a*y"], {"conclusion": "2*x = y"}),
    ],
)
def test_what_a_result_shows_is_what_its_json_stores(name, system, options, monic):
    result = getattr(chardec, name)(system, monic=monic, **options)
    assert covers(json.loads(result.to_json()), chardec._results._stored(result._record))
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)


@pytest.mark.parametrize("form", ["text", "json", "latex", "singular", "maple", "sympy"])
def test_the_text_is_the_commands(form, tmp_path):
    flags = ["--format", form, "--field", "GF(7)", "--residues", "nonnegative", "--generic-basis"]
    options = {"format": form, "field": "GF(7)", "residues": "nonnegative", "generic_basis": True}
    result = chardec.decompose(["a*x = 1"], output=tmp_path / "pairs", **options)
    assert result.text == (tmp_path / "pairs").read_text() == command("decompose", "-", *flags, text="a*x = 1")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"format": "pdf"}, "format"),
        ({"residues": "odd"}, "residues"),
        ({"memory": "much"}, "memory"),
        ({"output": "/no/such/folder/file"}, "cannot write"),
        ({"limit": 3}, "in_field"),
        ({"digits": 0}, "digits"),
        ({"window": (1, 0)}, "window"),
        ({"modulus": 9}, "no field"),
        ({"variables": "x 1"}, "^expected the name"),
    ],
)
def test_a_bad_option_is_named(options, cause):
    with pytest.raises(ValueError, match=cause):
        chardec.solve(["x"], **options)


def test_the_wheel_has_its_version_and_licences():
    assert chardec.__version__ == metadata.version("chardec")
    licences = {file.name: file.read_text() for file in metadata.files("chardec") if "LICENSE" in file.name}
    assert "Permission is hereby granted" in licences["LICENSE-MIT"] and "Apache License" in licences["LICENSE-APACHE"]


def test_a_checkpoint_is_free_once_the_time_is_up(tmp_path):
    # A folder that is still in use would be a ValueError.
    for _ in range(3):
        with pytest.raises(TimeoutError):
            chardec.groebner(ENDLESS, checkpoint=tmp_path, timeout=0.1, threads=1)


def test_memory_has_a_limit():
    script = "import chardec; chardec.Ring('w x y z')('w + x + y + z + 1').power(500, memory='20M', timeout=300)"
    assert "LimitError" in subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr


def test_operators_refuse_what_the_reader_refuses():
    ring = chardec.Ring("x y", field="GF(1000003)")
    with pytest.raises(chardec.LimitError, match="expansion"):
        ring("x + y + 1") ** 100_000
    f = ring("x + 1").power(3000)
    with pytest.raises(chardec.LimitError, match="expansion"):
        f * f
    assert f.multiply(f) == ring("x + 1").power(6000)


def test_an_ideal_keeps_its_basis_but_not_for_other_generators():
    ring = chardec.Ring("x y")
    ideal = ring.ideal("x^2 - y", "x*y - 1")
    handle = ideal._handle
    assert ring("x^3 - 1") in ideal and ring("x") not in ideal and ideal._handle is handle
    assert pickle.loads(pickle.dumps(ideal)) == ideal
    ideal.generators = (ring("x"),)
    assert ring("x") in ideal


def test_the_calls_for_finite_fields():
    ring = chardec.Ring("x", field="GF(9)")
    [x], elements = ring.gens, list(ring.field_elements())
    assert len(set(elements)) == ring.field_size == 9 and set(ring.field_equations()[0].roots()) == set(elements)
    f = (x**3 - x - 1) * (x - 1) ** 3
    assert sorted((g.degree(), times) for g, times in f.squarefree_factors()[1]) == [(1, 3), (3, 1)]
    g, s, t = f.extended_gcd(x**2 - 1)
    assert g.monic() == x - 1 and s * f + t * (x**2 - 1) == g
    # x^3 - x - 1 is irreducible over GF(3) and GF(9), and its Frobenius map over GF(9) is x -> x + 2.
    ideal = ring.ideal(x**3 - x - 1)
    assert x.pow_mod(9**300, ideal.generators[0]) == x == ideal.pow_mod(x, 9**300) and ideal.count_points() == 0
    monomials, rows = ideal.standard_monomials(), ideal.frobenius_matrix()
    for k, m in enumerate(monomials):
        assert sum(row[k] * b for row, b in zip(rows, monomials, strict=True)) == m.substitute({x: x + 2})
    assert ring.ideal(x**3).radical_contains(x)


def test_images_modulo_primes():
    ring = chardec.Ring("x")
    ideal = ring.ideal("3*x^2 - x/2")
    assert str(ideal.reduce_mod(5)) == "<-2*x^2 + 2*x>"
    sweep = ideal.sweep_primes([2, 3, 5])
    assert (sweep.generic.degree, sweep.undefined, sweep.changes) == (2, [2], {3: chardec.Invariants(0, 1, [(1,)])})
    for p, cause in [(2, "division by zero"), (9, "not a prime")]:
        with pytest.raises(ValueError, match=cause):
            ideal.reduce_mod(p)


def test_sets_go_back_in():
    [family] = chardec.solve(["x*y = 1"], field="GF(5)").families
    assert chardec.solve(family, in_field=True).total == 4
    generic, special = chardec.triangularize(["a*x = b"], variables="x b a")
    assert list(chardec.solve([generic, "a"])) == [] and chardec.solve([special, "x = 1"])["b"] == 0
    assert chardec.groebner(chardec.components(["x*y", "x*z"])[1]).dimension == 1
    with pytest.raises(ValueError, match="no system"):
        chardec.solve(chardec.solve(["a*x = 1"], parameters="a").cases[0])


def test_numbers_compare_and_add():
    point = chardec.solve(["x^2 = 2", "x > 0", "3*y = 1"], digits=5)
    x, y = point["x"], point["y"]
    assert y + y == Fraction(2, 3) == 1 - y and x * x == pytest.approx(2, abs=1e-3) and f"{x:.2f}" == "1.41"
    assert y < x < 1.5 and x <= x and not x < x and sorted([x, 2, y]) == [y, x, 2]
    with pytest.raises(ValueError, match="more digits"):
        _ = x < Fraction(141421, 100000)
    with pytest.raises(TypeError, match="not real"):
        _ = chardec.solve(["x^2 = -1"])[0]["x"] < 0


def test_an_empty_answer_prints_as_empty():
    found = chardec.solve(["x^2 + y^2 < 1", "x > 2"])
    assert repr(found) == "[]" and "emptyset" in found._repr_latex_()


def test_equal_decimals_are_not_taken_for_equal_numbers():
    low, high = (point["x"] for point in chardec.solve(["(x^2 - 2)*(x^2 - 2 - 1/10^30)", "x > 0"]))
    with pytest.raises(ValueError, match="more digits"):
        _ = low >= high


def test_a_plain_list_is_never_cut_short():
    with pytest.raises(ValueError, match="stops at the limit"):
        chardec.solve(["x = y"], field="GF(7)", in_field=True, limit=6, dict=True)


def test_the_variables_to_eliminate_can_come_from_an_iterator():
    found = chardec.groebner(["x = t^2", "y = t^3"], variables="t y x", eliminate=iter(["t"]))
    assert [str(g) for g in found] == ["y^2 - x^3"]
