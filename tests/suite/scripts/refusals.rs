//! What might ask another question than we would answer is refused, by language and cause.

use crate::formats::content;

#[track_caller]
fn assert_refused(language: &str, start: &str, cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .map(|(rest, words)| (rest, words, content(&format!("{start}{rest}")).map_err(|e| e.to_string())))
        .filter(|(_, words, read)| !read.as_ref().is_err_and(|e| e.contains(**words) && e.contains(language)))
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
            ("ideal i = u; ideal j = mine(i); std(j);", "`mine`"),
            ("ideal i = u; std(i); i = i, v;", "only one ideal"),
            ("ideal i = u; std(i, v);", "further arguments"),
            ("ideal i = jacob(u*v);", "`jacob`"),
            ("ideal i = u; degBound = 3;", "truncates"),
            ("ideal i = u; i = mine(i);", "`mine`"),
            ("ideal i = u; ideal j = i, mine(v);", "`mine`"),
            ("ideal i = u; ideal j = std(i); j = j, mine(v); std(j);", "`mine`"),
            ("int n = 1; while (n < 3) { n++; } ideal i = u^n;", "`while`"),
            ("poly f = u; proc p { f = v; } p(); ideal i = f;", "`proc`"),
            ("int n = 2; proc p { int n = 3; export n; } p(); ideal i = u^n;", "`proc`"),
            ("int n = 2; proc p = \"n = 3;\"; p(); ideal i = u^n;", "`proc`"),
            ("ideal i = u; i = std(i); i = kbase(i);", "result of `kbase`"),
            ("ideal i = u; execute(\"i = v\");", "`execute`"),
            ("ideal i = u; `s` = v;", "unexpected"),
            ("ideal i = u; < \"more\";", "`<`"),
            ("ideal i = u; print(i) i = v;", "`;`"),
            ("ideal i = u; ncalgebra(1, 1); std(i);", "commutative"),
            ("ideal i = u; def S = changechar(7); setring S; std(imap(r, i));", "`changechar`"),
            ("ideal i = subst(u, u, u + 1, u, 2*u);", "twice"),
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
            ("0, (u, v), M(1, 0, 0, -1); ideal i = u;", "local"),
            ("0, (u, v, t), (a(1, 1), dp(1), ls(1)); ideal i = u;", "local"),
            ("0, (u, v), wp(-1, 2); ideal i = u;", "local"),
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
            ("for k to 2 do F := [op(F), v] od: solve(F);", "`for`"),
            ("G := [u - q]: irem(7, 2, q): solve(G);", "`irem`"),
            ("p := proc() global F; F := [v] end: p(): solve(F);", "`global`"),
            ("solve(F)\nassuming u > 0;", "--real"),
            ("seq(solve([u - k]), k = 1..2);", "`seq`"),
            ("F union= {v}; solve(F);", "`union`"),
            ("c||1 := 5: solve([u - c1]);", "`||`"),
            ("p := proc(t) t := 3 end: p(a): solve([u - a]);", "`proc`"),
            ("msolve(F, 7);", "--in-field"),
            ("solve(subs(u = u + 1, u = 2*u, F));", "twice"),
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
            ("a = 1; g := u - a; Clear[a]; Solve[g == 0, u]", ":="),
            ("Solve[u--1 == 0, u]", "`--`"),
            ("GroebnerBasis[F, u, CoefficientDomain -> Integers]", "--field"),
            ("Solve[u == LCM[4, 6], u]", "function"),
            ("Solve[{u == 1, u > 0, v^2 == -1}, {u, v}]", "`v` is complex"),
            ("Solve[{u > 0, v - v + u == 1}, {u, v}]", "`v` is complex"),
            ("Solve[F == 0, u, NegativeReals]", "--real"),
            ("AppendTo[F, v]; Solve[F == 0, u]", "`AppendTo`"),
            ("Do[F = F + 1, {3}]; Solve[F == 0, u]", "`Do`"),
            ("Subscript[a, 1] = 2; Solve[u == Subscript[a, 1], u]", "`Subscript`"),
            ("Plot[u /. First[Solve[u == a, u]], {a, 0, 1}]", "`Plot`"),
            ("Assuming[u > 0, Solve[F == 0, u]]", "--real"),
            ("{a -> 1} /. Rule -> Set; Solve[u == a, u]", "`Set`"),
            ("FindInstance[F == 0, u]", "--real"),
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
            ("solve(F, modulus=7)", "--field"),
            ("groebner(F, domain=GF(8))", "not a field"),
            ("groebner(F, domain='GF(8)')", "not a field"),
            ("G = F\nG += [v]\nsolve(F)", "written out"),
            ("print(F.pop())", "`pop`"),
            ("print(f'{F.pop()}')\nsolve(F)", "`pop`"),
            ("G = [F]\nG[0].append(v)\nsolve(F)", "Python package"),
            ("for G in [F]:\n    pass\nG.append(v)\nsolve(F)", "`append`"),
            ("def grow(G):\n    G.append(v)\ngrow(F)\nsolve(F)", "`append`"),
            ("import mine\nmine.grow(F)\nsolve(F)", "`mine`"),
            ("k = 1\nprint([solve(u - k) for k in (2, 3)])", "`for`"),
            ("solve(F)\nF.append(v)\nsolve(F)", "`append`"),
            ("a = solve(F)[0]\nsolve([v - a])", "result of `solve`"),
            ("c = 1\nc: int = 2\nsolve(u - c)", "`:`"),
            ("c = 1\nc <<= 1\nsolve(u - c)", "`<`"),
            ("c = 1\nmatch c:\n    case 2:\n        c = 3\nsolve(u - c)", "`:`"),
            ("solve(list(groebner(F)) + [u - 1])", "result of `groebner`"),
            ("solve(Eq(solve(F)[0], v))", "result of"),
            ("d = {'k': F}\nd['k'].append(v)\nsolve(F)", "`append`"),
            ("S = {u, v}\nS.difference_update({u})\nsolve(S)", "`difference_update`"),
            ("from sympy import groebner as gb\ngb([u*f for f in F])", "`for`"),
            ("s = solve\ns(F)\ns(F + [v])", "second system"),
            ("linsolve(Matrix([[1, 2]]), u)", "coefficients"),
            ("linsolve((Matrix([1]), Matrix([2])), u)", "coefficients"),
            ("solve(Matrix([u]) + Matrix([v]))", "matrix"),
            ("solve(Poly([1, -2], u))", "`Poly`"),
            ("solve(u - Integer(7/2))", "rounds"),
            ("solveset(u**2 + 1, u, domain=Reals)", "--real"),
            ("t = Symbol('t', real=True)\nsolveset(Eq(t**2, -1), t)", "assumptions"),
            ("I = Symbol('I')\nsolve(S('u - I'))", "string"),
            ("groebner(F, u, order='ilex')", "local"),
            ("solve(F[0].subs([(u, u + 1), (u, 2*u)]))", "twice"),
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
            ("QQ[]\nideal(u).variety(GF(7))", "--field"),
            ("QQ[[]]\nideal(u)", "power series"),
            ("QQ[I][]\nideal(u)", "`NumberField`"),
            ("QQ[]\nideal((u + v).list())", "`list`"),
            ("QQ[]\nideal(list(u + v))", "`list`"),
            ("QQ[]\nideal(*(u + v))", "behind `*`"),
            ("QQ[]\nideal(u - Rational((1, 2)))", "`Rational`"),
            ("PolynomialRing(QQ, order='M(1,0,0,-1)')\nideal(u)", "local"),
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
            ("K<s> := QuadraticField(-8); S<t> := PolynomialRing(K); Ideal([t - s]);", "squarefree"),
            ("F := [u]; F cat:= [v]; GroebnerBasis(F);", "`cat`"),
            ("F := [u]; Append(~F, v); GroebnerBasis(F);", "`Append`"),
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
            ("]\nS = mine R\nideal(u)", "`mine`"),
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
            ("R, (u, v) = QQ[\"u\", \"v\"]\nI = ideal(R, [u])", "Julia"),
            ("R, u = GF(7)[:u, :v]\nI = ideal(R, [u])", "Julia"),
            ("\u{1b}[1mtitle:\u{1b}[0m u^2 = 2;", "colour code"),
            ("Resolve[Exists[u, u^2 == a]]", "Mathematica"),
            ("Resultant[u^2 - a, u - b, u]", "Mathematica"),
            ("{u == GCD[4, 6]}", "function"),
            ("setmod(7); solve([u^2 = 2]);", "`setmod`"),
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
