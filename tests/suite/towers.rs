//! Towers of parameters and extensions, however they are written.

use chardec::field::Rationals;
use chardec::format::{FieldName, WithField};
use chardec::order::{Grevlex, Lex};
use chardec::solve::{Solutions, Verdict};
use chardec::{Decomposer, Error, Field, Ideal, Polynomial, Proof, Settings, System, decompose, verify};
use proptest::prelude::*;

use crate::algebra::adjoin;
use crate::buchberger::buchberger;
use crate::common::*;

/// Runs a generic function of a field and further arguments over a named field.
macro_rules! over {
    ($name:expr, $function:ident($($argument:ident: $kind:ty = $value:expr),*) $(-> $output:ty)?) => {{
        struct Job<'a>(($($kind,)*), std::marker::PhantomData<&'a ()>);
        impl<'a> WithField for Job<'a> {
            #[allow(unused_parens)]
            type Output = ($($output)?);

            fn run<F: Field>(self, field: F) -> Self::Output {
                let ($($argument,)*) = self.0;
                $function(field, $($argument),*)
            }
        }
        $name.parse::<FieldName>().unwrap().apply(Job(($($value,)*), Default::default()))
    }};
}

/// Two ways to write one field, with the same elements `a` and `b`.
const TWINS: [[&str; 2]; 9] = [
    ["Q(a,b)", "Q(b)(a)"],
    ["GF(5)(a,b)", "GF(5)(a)(b)"],
    ["Q[a]/(a^2 + 1)(b)", "Q(b)[a]/(a^2 + 1)"],
    ["GF(2)[a]/(a^2 + a + 1)(b)", "GF(2)(b)[a]/(a^2 + a + 1)"],
    ["Q[a]/(a^2 - 2)[b]/(b^2 - 3)", "Q[b]/(b^2 - 3)[a]/(a^2 - 2)"],
    ["GF(2)[a]/(a^2 + a + 1)[b]/(b^3 + b + 1)", "GF(2)[b]/(b^3 + b + 1)[a]/(a^2 + a + 1)"],
    ["GF(7)[a]/(a^2 + 1)[b]/(b^3 - 2)", "GF(7)[b]/(b^3 - 2)[a]/(a^2 + 1)"],
    ["Q(b)[a]/(a^2 - b)", "Q(a)[b]/(b - a^2)"],
    ["GF(3)(b)[a]/(a^3 - b)", "GF(3)(a)[b]/(b - a^3)"],
];

/// Lists of polynomials as text. The order of the lists in an answer means nothing.
type Answers = Vec<Vec<Vec<String>>>;

/// The lex basis, a gcd, factors and minimal primes.
fn answers<F: Field>(field: F, texts: &[String]) -> Answers {
    let ring = ring(field, "x y");
    let [f, g, h] = [0, 1, 2].map(|i| ring.parse(&texts[i]).unwrap());
    let (left, right) = ((&f * &g).unwrap(), (&g * &h).unwrap());
    let ideal = Ideal::new(&ring, [left.clone(), h]).unwrap();
    let text = |list: &[Polynomial<F>]| list.iter().map(ToString::to_string).collect::<Vec<_>>();
    let basis = |ideal: &Ideal<F>| text(ideal.basis(Lex).unwrap().polynomials());
    let factors = left.factor().map_or(Vec::new(), |found| found.into_factors());
    vec![
        vec![basis(&ideal)],
        vec![text(&[left.gcd(&right).unwrap()])],
        factors.into_iter().map(|(factor, power)| text(&vec![factor; power as usize])).collect(),
        ideal.minimal_primes().unwrap().iter().map(basis).collect(),
    ]
}

fn has_these_answers<F: Field>(field: F, texts: &[String], others: &Answers) {
    let ring = ring(field.clone(), "x y");
    let read = |list: &Vec<String>| -> Vec<_> {
        list.iter().map(|text| ring.parse(text).unwrap().normalized().unwrap()).collect()
    };
    for (own, other) in answers(field, texts).iter().zip(others) {
        let (own, other): (Vec<_>, Vec<_>) = (own.iter().map(read).collect(), other.iter().map(read).collect());
        assert!(own.len() == other.len() && other.iter().all(|list| own.contains(list)), "{own:?} {other:?}");
    }
}

fn sparse_polynomial() -> impl Strategy<Value = String> {
    let coefficient = prop::sample::select(&["1", "-1", "a", "b", "(a + 1)", "a*b", "(b - a)"][..]);
    let monomial = prop::sample::select(&["1", "x", "y", "x^2", "y^2", "x*y"][..]);
    let term = (coefficient, monomial).prop_map(|(c, m)| format!("{c}*{m}"));
    prop::collection::vec(term, 2..=2).prop_map(|terms| terms.join(" + "))
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    #[ignore = "slow"]
    fn the_same_field_gives_the_same_answers(texts in prop::collection::vec(sparse_polynomial(), 3)) {
        for [first, second] in TWINS {
            let found = over!(first, answers(texts: &'a [String] = &texts) -> Answers);
            over!(second, has_these_answers(texts: &'a [String] = &texts, others: &'a Answers = &found));
        }
    }
}

fn factors_into<F: Field>(field: F, expected: &[(&str, u32)]) {
    let ring = ring(field, "x y");
    let product: Vec<_> = expected.iter().map(|(text, power)| format!("({text})^{power}")).collect();
    let found = ring.parse(&product.join("*")).unwrap().factor().unwrap().into_factors();
    assert_eq!(found.len(), expected.len(), "{ring}: {found:?}");
    for &(text, power) in expected {
        assert!(found.contains(&(polynomials(&ring, text).remove(0), power)), "{ring}: {found:?}");
    }
}

/// Each factor is linear in a variable, or is x^p - c for a prime p and a c that is no p-th power.
#[test]
fn known_factors_are_found() {
    for (field, factors) in [
        ("Q(a)(b)", &[("x - a", 1), ("x + a", 2), ("x^2 - a*b", 1), ("a*y - b*x", 1)][..]),
        ("Q[i]/(i^2 + 1)(t)", &[("x - i*t", 1), ("x + i*t", 1), ("y^2 - t", 1)]),
        ("Q(t)[r]/(r^2 - t)", &[("x - r", 1), ("x + r", 1), ("x^2 - r", 1), ("y - r*x", 1), ("y + r*x", 1)]),
        ("Q(t)[r]/(r^2 - t)(s)[q]/(q^2 - r*s)", &[("x - q", 1), ("x + q", 1), ("x^2 - s", 1)]),
        ("GF(4)(t)", &[("x^2 + t", 1), ("x + w*t", 2), ("x + t*y + 1", 4), ("y^2 + w*t", 2)]),
        ("GF(2)(s)(t)", &[("x^2 + s*t^2", 1), ("x + s*t", 2), ("x^2 + s*y^2 + t", 1)]),
        // t = r^2 + r is no square, as its derivative by r is 1.
        ("GF(2)(t)[r]/(r^2 + r + t)", &[("x + r", 2), ("x + r + 1", 1), ("x^2 + t", 1), ("y + r*t", 4)]),
        // Here t is a cube, and r is none.
        ("GF(3)(t)[r]/(r^3 - t)", &[("x - r", 3), ("x^3 - r", 1), ("y - r", 1), ("y + r", 1), ("y^2 - r", 1)]),
        ("GF(2)(s,t)[q]/(q^2 + s)[r]/(r^2 + t)", &[("x + q + r", 2), ("x^2 + q*r", 1), ("y + q", 1), ("y + r", 1)]),
        ("GF(170141183460469231731687303715884105727)(t)", &[("x - t", 1), ("x + t", 1), ("y^2 - t", 1)]),
        ("Q[a]/(a^5 - a - 1)", &[("x - a", 1), ("x - a^2", 1), ("x^2 + 1", 1), ("y - a*x", 2)]),
    ] {
        over!(field, factors_into(expected: &'a [(&'a str, u32)] = factors));
    }
}

fn counts<F: Field>(field: F, equations: &str) -> (u32, usize) {
    let system = System::from(ideal(&ring(field, "x y"), equations));
    for way in [Decomposer::new().radical(true), Decomposer::new().irreducible(true)] {
        assert_eq!(verify(&system, &way.decompose(&system).unwrap()).unwrap(), []);
    }
    let Solutions::Finite(points) = system.solve().unwrap() else { panic!("{system}") };
    (points.count().try_into().unwrap(), points.in_field().unwrap().len())
}

#[test]
fn solutions_are_counted_over_the_closure_and_in_the_field() {
    for (field, equations, expected) in [
        ("Q(a)(b)", "x^2 - b^2, y^2 - a*x", (4, 0)),
        ("Q(t)[r]/(r^2 - t)", "x^2 - t, y^2 - r*x", (4, 2)),
        ("Q[i]/(i^2 + 1)(t)", "x^4 - t^4, y - x", (4, 4)),
        ("GF(9)(t)", "x^3 - t, y^3 - t", (1, 0)),
        ("GF(4)(t)", "x^4 + w*t^4, y^2 + x*y", (2, 2)),
        ("GF(2)(t)[r]/(r^2 + t)", "x^2 + t, y^2 + x*r", (1, 1)),
        ("GF(2)(t)[r]/(r^2 + t)", "x^2 + r, y^4 + t", (1, 0)),
    ] {
        assert_eq!(over!(field, counts(equations: &'a str = equations) -> (u32, usize)), expected, "{field}");
    }
}

fn has_cases_and_verdicts<F: Field>(field: F) {
    let (c, _) = field.constants().pop().unwrap();
    let ring = ring(field, "u x");
    let table = ring.system([format!("(u - {c})*x = 1")]).unwrap().solve_by_cases(["u"]).unwrap();
    let [general, special] = table.cases() else { panic!("{ring}") };
    assert_eq!(special.equations(), polynomials(&ring, &format!("u - {c}")));
    assert_eq!((general.families().len(), special.families().len()), (1, 0));
    let system = ring.system([format!("(x - {c}*u)^2*(x - u)^3")]).unwrap();
    let verdict = |text: &str| system.prove_generically(&ring.parse(text).unwrap(), ["u"]).unwrap().verdict();
    let verdicts = [format!("(x - {c}*u)*(x - u)"), "x - u".into(), "x".into()].map(|text| verdict(&text));
    assert_eq!(verdicts, [Verdict::True, Verdict::Conditional, Verdict::False], "{ring}");
}

#[test]
fn case_tables_and_proofs_work_over_towers() {
    for field in ["Q(a)(b)", "Q[i]/(i^2 + 1)", "GF(4)", "GF(9)(t)", "Q(t)[r]/(r^2 - t)", "GF(2)(t)[r]/(r^2 + t)"] {
        over!(field, has_cases_and_verdicts());
    }
}

fn is_tested_by_factoring_alone<F: Field>(field: F) {
    let ring = ring(field, "x y");
    assert_eq!(decompose(&ideal(&ring, "x^2 - 1, y - x").into()).unwrap().pairs().len(), 1);
    let error = ring.parse("x^2 - 1").unwrap().factor().unwrap_err();
    assert!(matches!(&error, Error::NotAField(cause) if cause.contains("reducible")), "{error}");
}

#[test]
fn an_untested_modulus_is_accepted_until_something_is_factored() {
    for field in ["Q(a)(b)[r]/(r^2 - a^2)", "Q(a)[q]/(q^2 - a)[r]/(r^2 - a)", "GF(4)(t)[r]/(r^2 + t^2)"] {
        over!(field, is_tested_by_factoring_alone());
    }
    let three = adjoin(adjoin(adjoin(Rationals, "a", "a^2 - 2").unwrap(), "b", "b^2 - 3").unwrap(), "c", "c - 5");
    let four = adjoin(three.unwrap(), "d", "d^2 - 7").unwrap();
    assert_eq!(ring(four.clone(), "x").parse("x^2 - 42").unwrap().factor().unwrap().factors().len(), 2);
    assert!(matches!(
        ring(adjoin(four, "e", "e^2 - 14").unwrap(), "x").parse("x^2 - 1").unwrap().factor(),
        Err(Error::NotAField(_))
    ));
}

fn lifts_what_buchberger_finds<F: Field>(field: F, seed: u64) {
    let ideal = Random::new(&ring(field, "x y z"), seed).ideal(3);
    let certified = ideal.clone().with_settings(Settings::new().certify(true));
    let graded = ideal.basis(Grevlex).unwrap();
    assert_eq!(graded.polynomials(), buchberger(&ideal, Grevlex), "{ideal}");
    let lex = certified.basis(Lex).unwrap();
    assert_eq!((lex.polynomials(), lex.proof()), (&buchberger(graded.ideal(), Lex)[..], Proof::Exact));
    assert_eq!(by_paper(&ideal).pairs(), by_paper(&certified).pairs());
}

proptest! {
    #![proptest_config(seeded(4))]

    /// Few primes split the last two completely, so their places have higher degrees.
    #[test]
    #[ignore = "slow"]
    fn number_fields_agree_with_buchberger(seed: u64) {
        for field in ["Q[a]/(3*a^3 - 2)", "Q[a]/(a^2 - 2)[b]/(b^2 - a/3)", "Q[a]/(a^7 - a - 1)", "Q[a]/(a^50 - 2*a - 2)"] {
            over!(field, lifts_what_buchberger_finds(seed: u64 = seed));
        }
    }
}

/// A lex basis of this degree is lifted by way of its parametrization.
#[test]
fn a_long_lex_basis_over_a_number_field_generates_its_ideal() {
    let ring = ring(adjoin(Rationals, "i", "i^2 + 1").unwrap(), "x y");
    let given = ideal(&ring, "y^4 + i*x^2*y + 3*x - 1, x^4 - (2 + i)*x*y^2 + y + x^3 + 5*i");
    let lex = given.basis(Lex).unwrap();
    assert_eq!((lex.proof(), lex.polynomials()[0].degree()), (Proof::Probabilistic, Some(16)));
    assert_eq!(lex.polynomials()[1].degree_in(1), 1);
    assert!(given.generators().iter().all(|g| lex.normal_form(g).unwrap().is_zero()));
}
