//! Theorems, true and false.

use chardec::extension::Extension;
use chardec::solve::Verdict;
use chardec::{Field, System};

use super::{SIMSON, SIMSON_LINE, over_q};
use crate::common::{gf, ring};

fn verdict<F: Field>(system: &System<F>, conclusion: &str, parameters: &[&str]) -> Verdict {
    let conclusion = system.ring().parse(conclusion).unwrap();
    let judgement = match parameters {
        [] => system.prove(&conclusion),
        _ => system.prove_generically(&conclusion, parameters),
    };
    judgement.unwrap().verdict()
}

#[test]
fn simsons_theorem_is_true_for_general_triangles() {
    let (system, parameters) = (over_q(SIMSON), ["u1", "u2", "u3", "u4"]);
    assert_eq!(verdict(&system, SIMSON_LINE, &parameters), Verdict::True);
    assert_eq!(verdict(&system, "x4 - x6", &parameters), Verdict::False);
    let off_the_circle = over_q(&SIMSON.replace("2*x2*x1 = 0", "2*x2*x1 = 1"));
    assert_eq!(verdict(&off_the_circle, SIMSON_LINE, &parameters), Verdict::False);
}

#[test]
fn the_diagonals_of_a_parallelogram_bisect_each_other_unless_it_is_flat() {
    // The corners are (0, 0), (a, 0), (a + b, c) and (b, c); the diagonals meet in (x, y).
    let text = "x*c = y*(a + b), (x - a)*c = y*(b - a)";
    assert_eq!(verdict(&over_q(text), "2*y - c", &[]), Verdict::Conditional);
    assert_eq!(verdict(&over_q(text), "2*y - c", &["a", "b", "c"]), Verdict::True);
    assert_eq!(verdict(&over_q(&format!("{text}, a*c != 0")), "2*x - a - b", &[]), Verdict::True);
}

#[test]
fn a_conclusion_need_only_lie_in_the_radical() {
    assert_eq!(verdict(&over_q("x^2, y^3 - x"), "x + y", &[]), Verdict::True);
    assert_eq!(verdict(&over_q("x^2 = 2"), "x - 1", &[]), Verdict::False);
    assert_eq!(verdict(&over_q("x, x - 1"), "1", &[]), Verdict::True);
}

#[test]
fn a_condition_spares_every_component_on_which_the_conclusion_holds() {
    // Each coordinate vanishes at the failing origin and at one of the other two points.
    let system = over_q("x^2 = x, y^2 = y, x*y = 0");
    let judgement = system.prove(&system.ring().parse("x + y - 1").unwrap()).unwrap();
    let [condition] = judgement.conditions() else { panic!("one component fails") };
    let is_zero_at = |point: [i32; 2]| {
        let point = point.map(|c| system.ring().field().integer(&c.into()));
        system.ring().field().is_zero(&condition.evaluate(&point).unwrap())
    };
    assert_eq!([[0, 0], [1, 0], [0, 1]].map(is_zero_at), [true, false, false]);
}

fn generic_verdicts<F: Field>(field: F) {
    let system = ring(field, "x y u").system(["u*x*(x - u)", "u*y = x^2"]).unwrap();
    assert_eq!(verdict(&system, "y - x", &["u"]), Verdict::True);
    assert_eq!(verdict(&system, "y - u", &["u"]), Verdict::Conditional);
    assert_eq!(verdict(&system, "u", &["u"]), Verdict::False);
    let judgement = system.prove_generically(&system.ring().parse("y - u").unwrap(), ["u"]).unwrap();
    assert_eq!(judgement.conditions(), [judgement.ring().parse("x").unwrap()]);
    for dependent in [&["x", "u"][..], &["x", "y", "u"]] {
        let refusal = system.prove_generically(&system.ring().one(), dependent).unwrap_err();
        assert!(refusal.to_string().contains("general values"));
    }
}

#[test]
fn generic_statements_over_finite_fields() {
    generic_verdicts(gf(5));
    generic_verdicts(Extension::galois(gf(2), 2).unwrap());
}
