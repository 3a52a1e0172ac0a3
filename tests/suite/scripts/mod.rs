//! Scripts of other programs, each against the plain file that asks the same question.

mod differential;
mod languages;
mod omissions;
mod refusals;

use chardec::Field;
use chardec::field::Rationals;
use chardec::format::{FieldName, PolyFile, WithField};

use crate::formats::{assert_same, content};

#[test]
fn msolve_as_other_programs_write_it() {
    assert_same("field: GF(11)\nvariables: u, v\nu*v - 1\nu + v", &["u,v,\n11,\nu*v-1,\nu+v,\n"]);
    assert_same("variables: u, v1\nu - 56789\nv1^2", &["u,v1\n0\nu-56\n78\n9,\nv1^\n2"]);
    for (text, words) in
        [("u\n9\nu^2-1", "not a field"), ("u,v\n7\n2\n3*u,\nv", "no count"), ("u,v\n0\nu-1\n2,\nu\nv", "found `,`")]
    {
        let error = content(text).expect_err(text).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn phcpack() {
    let notes = "\n\nTITLE : a circle; and a line\n\nROOT COUNTS :\n total degree : 2\n u :  1.0E+00  0.0E+00";
    let system = "2\n u**2 + v^2\n - 2.5E-01;\n u - v;";
    assert_same("u^2 + v^2 - 1/4, u - v", &[system, &format!("{system}{notes}")]);
    assert_same("u*v - 1", &["1 2\nu*v - 1;"]);
    assert_same("field: Q[i]/(i^2 + 1)\nu = 1 + 2*i", &["1\nu - (1 + 2*i);"]);
    for (text, words) in [("3\nu;\nv;", "fewer"), ("1\nu;\nu - 1;", "more"), ("1 3\nu*v;", "2 unknowns")] {
        let error = content(text).expect_err(text).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn plain_input_that_is_probably_a_mistake_gets_a_warning() {
    let warnings = |text| PolyFile::parse(text).unwrap().warnings(&Rationals);
    for (text, name) in [
        ("eq1 = u^2 - 3\nu = v", "`eq1`"),
        ("f = u^2 - 3\ng = u - v", "`f`"),
        ("u^2 = I", "`I`"),
        ("u = 2π", "`π`"),
        ("Find the points\nu = 1", "`Find`"),
        ("Equations\nu = 1", "`Equations`"),
        ("2\nu - 1\nv", "`2`"),
        ("u\n0\nu-1\n2", "comma"),
        ("Solve[{u == t^2, v == t}, {u, v}, {t}]", "--eliminate"),
        ("p := 7: F := [u^2 - 2]:", "`p`"),
    ] {
        assert!(matches!(&warnings(text)[..], [only] if only.contains(name)), "{text}: {:?}", warnings(text));
    }
    for text in
        ["y = x^2\nz = x^3", "variables: u, I\nu = I", "f = u^2\nf*u = 1", "alpha beta = 1", "c x - 1", "u\n7\n2*u - 1"]
    {
        assert_eq!(warnings(text), [""; 0], "{text}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_warns_unless_it_is_quiet() {
    let run = |options: &[&str]| crate::command::run(&[&["groebner", "-"], options].concat(), "u^2 = I");
    let (status, out, errors) = run(&[]);
    assert!(status == 0 && errors.contains("warning: standard input, line 1, column 7: `I`"), "{errors}");
    assert_eq!(run(&["--quiet"]), (0, out, String::new()));
    assert_eq!(run(&["--field", "Q[I]/(I^2+1)"]).2, "");
}

#[test]
fn a_field_or_a_list_of_variables_can_give_a_constant_its_meaning() {
    struct Equation<'a>(PolyFile<'a>);
    impl WithField for Equation<'_> {
        type Output = String;
        fn run<F: Field>(self, field: F) -> String {
            self.0.system(field).unwrap().to_string()
        }
    }
    let file = PolyFile::parse("solve({u = I^2}, {u}): v := 1:").unwrap();
    assert!(file.system(Rationals).is_err());
    assert_eq!("Q[I]/(I^2+1)".parse::<FieldName>().unwrap().apply(Equation(file.clone())), "u + 1 = 0");
    assert_eq!(Equation(file.with_variables("u, I").unwrap()).run(Rationals), "u - I^2 = 0");
}

#[test]
#[ignore = "slow"]
fn long_and_deep_scripts_are_read() {
    let n = 20_000;
    let sum = "f = f + u;\n".repeat(n);
    assert_same(&format!("{n}*u"), &[&format!("ring r = 0, u, dp; poly f; {sum} ideal i = f;")]);
    let ideal = format!("ring r = 0, u, dp; ideal i = u; {}", "i = i, u;".repeat(n));
    assert_eq!(content(&ideal).unwrap().equations.len(), n + 1);
    let chain = format!("Solve[u == 1{}, u]", " && u == 1".repeat(n));
    assert_eq!(content(&chain).unwrap().equations.len(), n + 1);
    // Horner's form, at once and step by step.
    let powers = |n: usize| (0..=n).map(|e| format!("u^{e}")).collect::<Vec<_>>().join("+");
    assert_same(&powers(190), &[&format!("F := [{}1{}]:", "1 + u*(".repeat(190), ")".repeat(190))]);
    assert_same(&powers(500), &[&format!("f := 1: {} F := [f]:", "f := 1 + u*f:".repeat(500))]);
    // Each line doubles the formula, but not its text.
    assert_same("u^1073741824", &[&format!("f := u: {} F := [f]:", "f := f*f:".repeat(30))]);
    for text in [
        format!("s := u: {} F := [s]:", "s := s, s:".repeat(60)),
        format!("F := [{}u{}]:", "expand(".repeat(999), ")".repeat(999)),
        format!("F := [u{}]:", "^u".repeat(9999)),
        format!("F := u: {}", "F := [F]:".repeat(9999)),
        format!("R = QQ[u]\n{} ideal u", "gens gb ".repeat(9999)),
        format!("P<u> := PolynomialRing(GF(2)); F := [{}u];", "P!".repeat(9999)),
    ] {
        assert!(content(&text).unwrap_err().to_string().contains("limit"), "{}", &text[..50]);
    }
}

#[test]
fn a_symbol_that_real_ones_determine_is_real() {
    let file = PolyFile::parse("Solve[{u^2 == 2, u > 0, 2 v + 1 == u^3, t == u v}, {u, v, t}]");
    assert!(file.unwrap().is_real());
}

#[cfg(feature = "cli")]
#[test]
fn generic_solutions_are_those_over_the_field_of_the_parameters() {
    let solve =
        |options: &[&str], input| crate::command::run(&[&["solve", "-", "--format", "json"], options].concat(), input);
    let (plain, script) = ("variables: u, v, b, a\na*u = b, v = u", "Solve[{a u == b, v == u}, {u, v}]");
    let expected = solve(&["--field", "Q(a,b)"], plain);
    assert_eq!(solve(&["--generic"], script), expected);
    assert_eq!(solve(&["--generic", "--parameters", "a,b"], plain), expected);
    assert_eq!(
        solve(&["--generic", "--field", "GF(7)", "--at", "a=2"], script),
        solve(&["--field", "GF(7)(b)", "--at", "a=2"], plain)
    );
    assert!(solve(&[], script).2.contains("does not list a, b"));
    assert_eq!(solve(&["--at", "a=1,b=2"], script).2, "");
    for (options, input) in [(&["--parameters", "c"][..], plain), (&[], "Solve[u > a, u]")] {
        assert_eq!(solve(&[&["--generic"], options].concat(), input).0, 2);
    }
}

#[test]
fn a_formula_that_many_equations_share_is_visited_once() {
    let script = format!("f := u{}: solve([{}f]);", " + u".repeat(3000), "f, ".repeat(3000));
    assert_eq!(content(&script).unwrap().equations.len(), 3001);
}
