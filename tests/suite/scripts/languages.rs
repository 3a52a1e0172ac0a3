//! What each language means by its statements. The expected systems follow its manual.

use crate::formats::assert_same;

const OVER_Q: &str = "variables: u, v\nu^2 - 3\nv - u";
const MOD_11: &str = "field: GF(11)\nvariables: u, v\nu^2 - 3\nv - u";

#[test]
fn singular() {
    assert_same(
        OVER_Q,
        &[
            "int n = 2; n++; ring r = 0, (u, v), (c, dp); def f = u2 - n; ideal i = f, v - u; dim(std(i));",
            "ring r = 0, (u, v), lp; poly f, g = u, v; f = f^2 - 7 div 2; ideal i = f, g - u; f = 1;",
            "ring r = 0, (u, v), lp; ideal i = u, v - u; i[1] = i[1]^2 - 3; i = std(i); print(i); quit; i = 1;",
            "ring r = 0, (u, v), lp; ideal i = u2 - 3; ideal j = i, v - u; list L = primdecGTZ(j); L[1];",
            "ring r = 0, (u, v), wp(1, 2); poly f = u3/3 - 3u; ideal i = diff(f, var(1)), subst(v - uv, v, 1) + v - 1;",
            "ring r = 0, (u, v), dp; poly six = 6; short = 0; int t = timer; ideal i = u^2 - six/2, v - u; timer - t;",
        ],
    );
    for order in ["M(1, 1, 0, -1)", "M(m)", "(a(1:2), ds)", "(lp(1), a(1), ls(1), C)", "ws(-1, -2)"] {
        let ring = format!("intmat m[2][2] = 0, 1, 1, -4; ring r = 0, (u, v), {order};");
        assert_same(OVER_Q, &[&format!("{ring} ideal i = u2 - 3, v - u;")]);
    }
    assert_same(MOD_11, &["int p = 2^3 + 3; ring r = p, (u, v), dp; ideal i = u2 - 14, v - u;"]);
    assert_same("field: GF(32003)\nvariables: x, y, z\nx*z", &["ring r; ideal i = xz;"]);
    assert_same(
        "variables: x_1_1, x_1_2, x_2_1, x_2_2\nx_1_1, x_1_2, x_2_2 - 1/2",
        &["int n = 2; ring r = 0, x(1..n)(1..n), dp; poly f(1) = x(n)(n); ideal i = x(1)(1..2), f(1) - 1/2;"],
    );
}

#[test]
fn maple() {
    assert_same(
        OVER_Q,
        &[
            "restart: kernelopts(gcfreq = 10^7): infolevel[solve] := 1: t := time(): F := [u^2 - 3, v - u]:\n\
             X := u, v: G := CodeTools:-Usage(Groebner:-Basis(F, tdeg(X), method = fgb)): time() - t; nops(G);",
            "f := u^2 - a: a := 3: solve({f, v = u}, [u, v]); a := 4:",
            "c := [1, 3]: F := [u^2 - c[2]]: F := [op(F), v - c[1]*u]: vars := [u, v]:",
            "u := 5: u := 'u': e[1] := u^2 = 3: e[2] := v = u: fsolve({e[1], e[2]}, {u, v}, complex);",
            "with(RegularChains): R := PolynomialRing([u, v]): Triangularize([u^2 - 3, v - u], R, output = lazard);",
            "F := subs(a = 3, [u^2 - a, diff(v^2/2 - u*v, v)]): (* a (* nested *) note *) solve(F, [u, v]);",
        ],
    );
    assert_same(
        MOD_11,
        &[
            "p := 2^4 - 5: Groebner[Basis]([u^2 - 3, v - u], plex(u, v), characteristic = p);",
            "R := RegularChains:-PolynomialRing([u, v], 11): Triangularize([u^2 - 3, v - u], R);",
        ],
    );
    assert_same(
        "field: Q(a)\nvariables: u\nu^2 - a\nu - 1 != 0",
        &["R := PolynomialRing([u], {a}): Triangularize([u^2 - a], [u - 1], R);"],
    );
    assert_same("variables: u, v, a\na*u, v, a != 0", &["Groebner:-Solve([a*u, v], [u, v], {a});"]);
    assert_same("u - 98765*E", &["F := [u - 98\\\n76\\\r\n5*E]:"]);
}

#[test]
fn mathematica() {
    assert_same(
        OVER_Q,
        &[
            "ClearAll[\"Global`*\"]\nF = {u^2 - a, v - u}\na = Rational[6, 2];\ns = Solve[F == 0, {u, v}] // Timing\nN[u /. s[[2]]]",
            "a = 1; Clear[a]; (* a (* nested *) note *) e = u^2 == a && v == u; Print@NSolve[e /. a -> 3, {u, v}, 20]",
            "c = {1, 3}; Reduce[{u^2, v} == {c[[2]], D[1/2u^2, u]}, {u, v}, Complexes]",
            "GroebnerBasis[{u u - 30*^-1, v - u}, {u, v}, MonomialOrder -> DegreeReverseLexicographic]",
        ],
    );
    assert_same(MOD_11, &["p = 11; Length[Solve[Thread[{u^2 - 3, v - u} == 0], {u, v}, Modulus -> p]]"]);
    assert_same("variables: u, Vmax_1\nu - Vmax_1", &["Solve[u == Vmax[1], u]"]);
    assert_same("u^2 - 3", &["F = {u^2 == 3};\ns = F // Solve"]);
    assert_same("variables: x_1, y_2\nx_1*y_2 - 1", &["Solve[x[1] Subscript[y, 2] == 1, {x[1], Subscript[y, 2]}]"]);
}

#[test]
fn sympy() {
    assert_same(
        OVER_Q,
        &[
            "from sympy.abc import u, v\nfrom sympy import *\nf = u**2 - 3\nprint('roots:', solve((f, v - u), u, v, dict=True))",
            "import time, sympy as S\nu, v, unused = S.symbols('u v w')\nt = time.time()\na = 7 // 2\n\
             f = u**2 - a\na = 4\nG = list(S.groebner([f, v - u], u, v))\nprint(f'{time.time() - t:.2f}')",
            "from sympy import solve as roots, var\nvar('u v')\nf = u**2\nf -= 3_000/1_000\nF = [f] + [v - u]\n\
             for_all = roots(F, [u, v])\nfor s in for_all:\n    print(s[0].evalf())\nprint(len(for_all))",
            "u, v = symbols('u:v')\nf = u**3/3 - 3*u\nnonlinsolve([f.diff(u), (u - 2*v).subs({v: u}) + v], [u, v])",
            "u, v = symbols('u v', positive=True)\nnonlinsolve([u**2 - 3, v - u], u, v)",
            "u, v = symbols('u v', real=True)\nsolve([u**2 - 3, v - u], u, v, check=False)",
            "u, v = symbols('u v')\nM = Matrix([[u**2, 3], [v, u]])\nsolve(list(Matrix([M[0] - M[1]])) + [M[2] - M[3]], u, v)",
            "from sympy import *\nX = symbols('u, v')\ngroebner([sympify('u^2 - 3'), X[1] - X[0]], *X, domain=QQ)",
        ],
    );
    assert_same(MOD_11, &["u, v = symbols('u v')\nG = groebner([u**2 - 0x3, v - u], u, v, domain='GF(11)').exprs"]);
    assert_same("variables: x1, x2\nx1*x2", &["x = symbols('x1:3')\nsolve(x[0]*x[1], x)"]);
    assert_same("variables: t\nt^2 - 1", &["t = Symbol('\\\\theta')\nsolve(t**2 - 1)"]);
}

#[test]
fn sage() {
    assert_same(
        OVER_Q,
        &[
            "R.<u,v> = QQ[]\nI = (u^2 - 3, v - u)*R\nprint(I.variety(QQbar))",
            "R = PolynomialRing(QQ, 2, 'uv', order='lex')\nu, v = R.gens()\nG = ideal(u^2 - 3, v - u).groebner_basis()",
            "R = QQ['u, v']\nR.inject_variables()\nI = R.ideal(R.0^2 - 3) + R.ideal([R.gen(1) - u])\nI.dimension()",
            "R.<u,v> = PolynomialRing(QQ, order='degneglex')\nideal(u^2 - 3, v - u)",
            "R.<u,v> = PolynomialRing(QQ, order='M(1,1,0,-1)')\nf = v - u\nt = u\nu = v\nideal(t^2 + f.subs(u = v + 3), f)",
            "var('u v w')\nsolve([u^2 == 3, v == u], u, v, solution_dict=True)",
        ],
    );
    assert_same(
        MOD_11,
        &[
            "F = GF(11)\nR.<u,v> = PolynomialRing(F, 2)\nI = Ideal([u^2 - F(3), v - u])",
            "R.<u,v> = Zmod(2^4 - 5)[]\nF = [u^2 - 3, v - u]",
        ],
    );
    for (plain, script) in [
        ("field: Q(a)\nu - 1/a", "K = Frac(QQ['a'])\na = K.gen()\nR.<u> = K[]\nR.ideal(u - 1/a)"),
        ("field: Q[i]/(i^2+1)\nu - i", "K.<i> = NumberField(x^2 + 1)\nR.<u> = K[]\nR.ideal(u - i)"),
        ("field: Q[s]/(s^2-5)\nu - s", "K.<s> = QuadraticField(5)\nR.<u> = K[]\nR.ideal(u - s)"),
        ("field: GF(2)[a]/(a^3+a^2+1)\nu + a", "K.<a> = GF(8, modulus=x^3 + x^2 + 1)\nR.<u> = K[]\nR.ideal(u + a)"),
        ("field: GF(9)\nu^2 + 1", "K.<a> = GF(9)\nR.<u> = K[]\nR.ideal(u^2 + 1)"),
        ("variables: x0, x1, x2\nx2", "R = PolynomialRing(QQ, 3, 'x')\nx = R.gens()\nR.ideal(x[2])"),
    ] {
        assert_same(plain, &[script]);
    }
}

#[test]
fn magma() {
    assert_same(
        OVER_Q,
        &["Q := RationalField();\nP<u, v> := PolynomialRing(Q, 2, \"grevlex\"); // note\n\
                           B := [P | P.1^2 - P!3, v - u];\ntime G := GroebnerBasis(B : Faugere := false);\nprint G;"],
    );
    assert_same(
        MOD_11,
        &["SetVerbose(\"Groebner\", 1); P<u,v> := PolynomialRing(GF(11), 2);\n\
                           I := ideal<P | u^2 = 3, v - u>; Variety(I);"],
    );
    assert_same(
        "field: GF(5)(a,b)\nu - a/b",
        &["K<a,b> := FunctionField(GF(5), 2); P<u> := PolynomialRing(K, 1); I := Ideal([u - a/b]);"],
    );
}

#[test]
fn macaulay2() {
    assert_same(OVER_Q, &["R = QQ[u..v, MonomialOrder => Lex] -- note\nI = ideal {u^2 - 3, v - u}\ntime gens gb I"]);
    assert_same(
        MOD_11,
        &["k = ZZ/11; R = k[u, v];\n-* a\nnote *-\nf = u^2 - 3\ndim(ideal f + ideal(v - u))\nend\nanything"],
    );
    assert_same("variables: x_1, x_2, x_3\nx_1*x_3", &["n = 3\nR = QQ[x_1..x_n]\nI = ideal(x_1*x_3)"]);
    assert_same("field: Q(a)\nu - 1/a", &["R = frac(QQ[a])[u]\nI = ideal(u - 1/a)"]);
    assert_same("field: Q[i]/(i^2+1)\nu - i", &["K = toField(QQ[i]/(i^2 + 1))\nR = K[u]\nI = ideal(u - i)"]);
}
