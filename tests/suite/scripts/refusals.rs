//! What might ask another question than we would answer is refused, by language and cause.

use crate::formats::content;

#[track_caller]
fn assert_refused(language: &str, start: &str, cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|(rest, words)| {
            (rest, words, content(&format!("{start}{rest}")).map_err(|e| e.to_string()))
        })
        .filter(|(_, words, read)| {
            !read.as_ref().is_err_and(|e| e.contains(**words) && e.contains(language))
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn singular() {
    assert_refused(
        "Singular",
        "ring r = 0, (u, v), dp; ",
        &[
            ("def A = Weyl(); setring A; ideal i = u*v;", "commutative"),
            ("poly f = u2 + v; ideal i = f/u;", "remainder"),
            ("int n = 7; ideal i = u - n/2;", "rounds down"),
            ("ideal i = u/2/3;", "x/(2/3)"),
            ("ideal i = u - 10^30;", "overflows"),
            ("ideal i = u; i = radical(i);", "result of `radical`"),
            ("ideal i = u; std(eliminate(i, v));", "result of `eliminate`"),
            ("ideal i = u; std(i); i = i, v;", "only one ideal"),
            ("ideal i = u; std(i, v);", "further arguments"),
            ("ideal i = jacob(u*v);", "`jacob`"),
            ("ideal i = u; degBound = 3;", "truncates"),
            ("ideal i = u; mine(i);", "`mine`"),
            ("ideal i = u; for (int k = 1; k < 3; k++) { i = i, v; }", "`for`"),
            ("poly u = 3; ideal i = u;", "belongs to the ring"),
            ("poly f = u + v; ideal i = f[1];", "found `[`"),
            ("poly f = u; poly f = f + 1; ideal i = f;", "declared again"),
            ("ideal i = u; ring s = 7, u, dp;", "one ring"),
            ("ideal i = t;", "not declared"),
        ],
    );
    assert_refused(
        "Singular",
        "ring r = ",
        &[
            ("0, (u, v), ds; ideal i = u - u2;", "local"),
            ("0, (u, v), (a(-1, 0), dp); ideal i = u;", "local"),
            ("(integer, 25), u, dp; ideal i = 5u;", "not a field"),
            ("(integer, 2, 3), u, dp; ideal i = u;", "prime"),
            ("integer, u, dp; ideal i = 2u;", "not a field"),
            ("25, u, dp; ideal i = u;", "not a field"),
            ("(0, a), u, dp; ideal i = u - a; minpoly = a2 + 1;", "before all polynomials"),
        ],
    );
}

#[test]
fn maple() {
    assert_refused(
        "Maple",
        "F := [u^2 - 2]: ",
        &[
            ("G := mine(F, 7);", "`mine`"),
            ("solve(F mod 7);", "characteristic"),
            ("with(RealDomain): solve(F);", "--real"),
            ("assume(u > 0): solve(F);", "assumptions"),
            ("solve(F); solve([u]);", "second system"),
            ("Basis(F, plex(u)); Basis(F, plex(u), characteristic = 7);", "second system"),
            ("Basis(F, plex(u), characteristic = 8);", "not a field"),
            ("solve([2(u + 1)]);", "evaluates"),
            ("solve([u - gamma]);", "`gamma`"),
            ("F[1] := u:", "written out"),
            ("e[1] := u: solve(e);", "entry by entry"),
            ("G := [c[1]*u]: c := [2]: solve(G);", "after its entries"),
            ("u := u + 1: solve(F);", "defined by itself"),
            ("S := {u, v}: solve(S[1]);", "entry"),
            ("solve([x[1] - x_1]);", "twice"),
            ("solve(%);", "earlier result"),
            ("u = 3;", ":="),
            ("u^3 = 1;", "outside the list"),
            ("solve([ab\\\nc]);", "split"),
        ],
    );
}

#[test]
fn mathematica() {
    assert_refused(
        "Mathematica",
        "F = {u^2 - 2}; ",
        &[
            ("Solve[u == \\[Pi], u]", "Pi"),
            ("Solve[F == 0, u, Modulus -> 9]", "not a field"),
            ("Solve[{u = 1}, u]", "=="),
            ("Solve[u == 1 || u == 2, u]", "alternative"),
            ("Solve[u == 1e-3, u]", "10^"),
            ("Solve[2 == Sqrt[u], u]", "r^2 = x"),
            ("f[t_] := t^2; Solve[f[u] == 1, u]", "`f`"),
            ("g = u^2\n- 1\nSolve[g == 0, u]", "new statement"),
            ("a = 1; g := u - a; a = 2; Solve[g == 0, u]", ":="),
            ("Solve[u--1 == 0, u]", "`--`"),
            ("GroebnerBasis[F, u, CoefficientDomain -> Integers]", "option"),
        ],
    );
}

#[test]
fn sympy() {
    assert_refused(
        "SymPy",
        "from sympy import *\nu, v = symbols('u v')\nF = [u**2 - 2]\n",
        &[
            ("solve([u == 1])", "`Eq`"),
            ("solve([u - (2^3)])", "exclusive or"),
            ("solve([u - 2j])", "plain number"),
            ("solve([u - t])", "not declared"),
            ("t = Symbol('t')\nsolve((u + v)*t - v + 2, u, v)", "compares coefficients"),
            ("solve(F, modulus=7)", "option"),
            ("groebner(F, domain=GF(8))", "not a field"),
            ("groebner(F, domain='GF(8)')", "not a field"),
            ("G = F\nG += [v]\nsolve(F)", "written out"),
            ("print(F.pop())", "`pop`"),
            ("print(f'{groebner(F, modulus=7)}')", "name first"),
            ("for k in range(2):\n    F = F + [v]", "`for`"),
            ("solve(F)\nfor p in [2, 3]:\n    print(groebner(F, modulus=p))", "`for`"),
            ("import numpy as np\nsolve([u - np.pi])", "`pi`"),
            ("from numpy.linalg import solve\nsolve(F)", "another module"),
            ("from mine import *\nsolve(F)", "import by name"),
            ("a = 2\nsolve(['u - a'])", "string"),
            ("b, a = symbols('a b')\nsolve([a - 1, b])", "two symbols"),
            ("solve([F[0].subs([(u, v), (v, 1)])])", "one at a time"),
            ("solve([u - solve(F)[0]])", "result of `solve`"),
        ],
    );
}

#[test]
fn languages_with_rings() {
    assert_refused(
        "Sage",
        "R.<u,v> = ",
        &[
            ("ZZ[]\nideal(2*u)", "not a field"),
            ("Integers(8)[]\nideal(2*u)", "not a field"),
            ("RR[]\nideal(u)", "exact field"),
            ("BooleanPolynomialRing()\nideal(u)", "--in-field"),
            ("PolynomialRing(QQ, order='negdegrevlex')\nideal(u)", "local"),
            ("QQ[]\nf = 7*u\nS.<u,v> = GF(7)[]\nideal(f, v)", "different rings"),
            ("QQ[]\nideal(u/v)", "polynomials"),
            ("QQ[]\nideal(u).variety(GF(7))", "further arguments"),
            ("QQ[]\nideal(u).change_ring(GF(7))", "`change_ring`"),
            ("QQ[]\nf = u - v\nideal(f(1, 2))", "evaluates"),
            ("QQ[]\nideal(u - pi)", "`pi`"),
            ("QQ[]\nK.<a> = GF(9)\nS.<t> = K[]\nideal(t - a)", "Conway"),
            ("QQ[]\nS.<w> = GF(9)[]\nideal(w)", "rename"),
        ],
    );
    assert_refused(
        "Magma",
        "P<u,v> := PolynomialRing(Rationals(), 2); ",
        &[
            ("GroebnerBasis([u], 3);", "further arguments"),
            ("A := quo<P | u>;", "quotient"),
            ("F := [u^k : k in [1..2]];", "`k`"),
        ],
    );
    assert_refused(
        "Macaulay2",
        "R = QQ[u, v",
        &[
            (", SkewCommutative => true]\nideal(u*v)", "commutative"),
            ("]/(u^2)\nideal v", "quotient"),
            ("]\nideal(u^2^3)", "brackets"),
        ],
    );
}

#[test]
fn other_languages_by_name() {
    assert_refused(
        "",
        "",
        &[
            ("using HomotopyContinuation\n@var u v\nF = System([u^2 - 2])", "Julia"),
            ("R, (u, v) = PolynomialRing(QQ, [\"u\", \"v\"])", "Julia"),
            ("e1: u^2 = 2;\nsolve([e1], [u]);", "Maxima"),
            ("algsys([u^2 = 2], [u])$", "Maxima"),
            ("CONFIG\nEND;\nINPUT\nvariable_group u;\nEND;", "Bertini"),
            ("syms u v\nsolve([u == 1])", "MATLAB"),
            ("x1*x2 + 1\nc the second round\nx1 + x2", "Boolean"),
            ("p anf 2 1\nx1 + x2", "Boolean"),
            ("sage: R.<u> = QQ[]", "prompts"),
            ("u - 1_000", "without `_`"),
            ("u^2 == \\[Pi]", "not algebraic"),
            ("field: Q\nu - Rational[1,2]", "fraction"),
            ("u^2 - 1 and v", "only equations"),
            ("u^2 = 2 mod p", "`field:`"),
        ],
    );
}
