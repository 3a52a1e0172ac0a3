//! Statements that are not followed, and cannot change the question.

use chardec::field::Rationals;
use chardec::format::PolyFile;

use crate::formats::assert_same;

const SYSTEM: &str = "variables: u, v\nu^2 - 3\nv - u";

/// Each script is `pattern` with one of `statements` for its `@`.
#[track_caller]
fn assert_passed_over(pattern: &str, statements: &[&str]) {
    for statement in statements {
        let script = pattern.replace('@', statement);
        assert_same(SYSTEM, &[&script]);
        let notes = PolyFile::parse(&script).unwrap().warnings(&Rationals);
        assert_eq!(notes.iter().filter(|note| note.contains("passed over")).count(), 1, "{script}");
    }
}

#[test]
fn singular() {
    let harmless = [
        "start_up(); finish(1);",
        "print(matrix(std(i)));",
        "matrix m[2][2] = 1, u, v, 0; m[1, 1] = 2; module n = m;",
        "for (int k = 1; k <= size(i); k++) { if (k > 1) { print(i[k]); } else { k; } }",
        "proc twice(ideal i) { i = i*2; return(i); } twice(i);",
        "ideal j = mine(i); j; kill j;",
        "def @S = mine(i); setring @S; ideal i = imap(r, i); dim(std(i)); setring r;",
        "std(i); std(jacob(i)); reduce(u, std(v));",
        "std(eliminate(i, v));",
        "degBound = 0; list l = facstd(i); for (int k = 1; k < 2; k++) { ideal q = std(l[k]); }",
        "mine(i); kill i; ~;",
    ];
    assert_passed_over("ring r = 0, (u, v), dp; ideal i = u2 - 3, v - u; @", &harmless);
    assert_passed_over(
        "ring r = 0, (u, v), dp; poly f = u2 - 3; @ ideal i = f, v - u;",
        &["poly g = jet(f, 1);", "int n = mine(f); while (n > 0) { n--; }"],
    );
}

#[test]
fn maple() {
    let harmless = [
        "print(sort(F), `a name`);",
        "for f in F do if degree(f) > 1 then print(f) end if od:",
        "p := proc(F) local k; F := k end proc:",
        "J := linalg[jacobian](F, [u, v]): print(F[1] mod 7);",
    ];
    assert_passed_over("F := [u^2 - 3, v - u]: @ solve(F, [u, v]);", &harmless);
    assert_passed_over(
        "F := [u^2 - 3, v - u]: @",
        &["s := sort([solve(F, [u, v])]):", "s := solve(F, [u, v]): assign(s): evalf(%);"],
    );
}

#[test]
fn mathematica() {
    let harmless = ["Print[First[F]]", "g[t_] := t^2; h = g /@ F;", "Do[Print[F[[k]]], {k, 2}]"];
    assert_passed_over("F = {u^2 - 3, v - u};\n@\nSolve[F == 0, {u, v}]", &harmless);
    assert_passed_over(
        "F = {u^2 - 3, v - u};\n@",
        &["s = {u, v} /. First[Solve[F == 0, {u, v}]]", "Solve[F == 0, {u, v}] // Grid\n% // N"],
    );
}

#[test]
fn python() {
    let harmless = [
        "print(sorted(F, key=str), [u for u in F])",
        "J = Matrix(F).jacobian([u, v]).det()",
        "for f in F:\n    if f:\n        print(f)\n    else:\n        pass",
        "def shown(u):\n    F = [u]\n    return F\nprint(shown(1))",
        "import numpy as np\nprint(np.array(F))",
        "names = []\nfor f in F:\n    names.append(str(f))",
    ];
    let start = "from math import *\nfrom sympy import *\nu, v = symbols('u v')\nF = [u**2 - 3, v - u]\n@";
    assert_passed_over(&format!("{start}\nsolve(F, u, v)"), &harmless);
    assert_passed_over(
        start,
        &[
            "print(sorted(F, key=str), *F)",
            "F = sorted(solve(F, u, v))",
            "import sympy\nprint(sorted(sympy.solvers.solve(F, u, v)).pop())",
            "d = dict()\nd['a'] = solve(F, u, v)",
            "G = groebner(F, u, v)\nprint([solve(g) for g in G])",
            "print([s[u] for s in solve(F, u, v, dict=True)])",
            "print(f'{solve(F, u, v)!s:>9} {{')",
            "G = groebner(F, u, v)\nF.clear()\nprint(solve(G.exprs))",
        ],
    );
    assert_passed_over(
        "R.<u,v> = QQ[]\nJ = R.ideal(u^2 - 3, v - u)\n@",
        &["text = ''\nfor s in J.variety():\n    text += chr(int(s[u]))", "print(J.genus())"],
    );
}

#[test]
fn magma_and_macaulay2() {
    assert_passed_over(
        "P<u,v> := PolynomialRing(Rationals(), 2); I := ideal<P | u^2 - 3, v - u>; @",
        &["for s in Variety(I) do if s[1] eq 0 then print s; end if; end for;", "#Basis(I);"],
    );
    assert_passed_over(
        "R = QQ[u, v]\nI = ideal(u^2 - 3, v - u)\n@",
        &["betti res I", "L = decompose I\nscan(L, p -> print p)"],
    );
}
