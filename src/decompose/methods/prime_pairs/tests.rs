//! The method on its own, since small systems never reach it through the schedule.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::reduction::Reduction;
use super::saturation::{PrimeChain, WAYS};
use super::{PrimePairs, PrimePairsIfPromising};
use crate::decompose::job::{Form, Job};
use crate::decompose::methods::Method;
use crate::decompose::methods::bases::LexBases;
use crate::decompose::methods::pivots::{Pivoting, Pivots};
use crate::decompose::methods::subresultants::{ReorderedSubresultants, SpecializedBasis};
use crate::decompose::{ClaimedResult, Decomposition, System};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::format::FieldName;
use crate::poly::PolyRing;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::triangular::chains::Demand;
use crate::work::{Event, Supervisor, with_proof};
use crate::{Error, Proof, Result, Settings};

fn system(field: &str, lines: &str) -> System<AnyField> {
	let field = field.parse::<FieldName>().unwrap().to_field();
	let ring = PolyRing::new(AnyField::new(&field), ["a", "b", "c", "x", "y"]).unwrap();
	ring.system(lines.split(',')).unwrap().in_shared_code().0
}

fn job(system: &System<AnyField>) -> Job {
	Job::new(system, Form::Pairs, Demand::Prime).with_closures(false)
}

fn prime_pairs(system: &System<AnyField>) -> Result<Decomposition<AnyField>> {
	let job = job(system);
	let (pairs, proof) = with_proof(|| PrimePairs.run(&job)?.into_pairs(&job))?;
	Ok(Decomposition::new(system.ring(), pairs, proof))
}

/// `verify` shares no step with the method. The invariants of this build test that the pairs are prime.
fn judged(system: &System<AnyField>) -> Decomposition<AnyField> {
	let result = prime_pairs(system).unwrap();
	assert_eq!(ClaimedResult::from(&result).verify(system).unwrap(), [], "{system}");
	for (i, outer) in result.iter().enumerate() {
		assert!(outer.is_strong().unwrap(), "{system}");
		for (_, inner) in result.iter().enumerate().filter(|(j, _)| i != *j) {
			let vanishes =
				|f: &_| inner.basis().normal_form(&inner.ring().import_all(std::slice::from_ref(f)).unwrap()[0]).unwrap().is_zero();
			let set = outer.triangular_set();
			assert!(!set.polynomials().iter().all(vanishes) || set.initials().iter().any(vanishes), "{system}");
		}
	}
	result
}

const CONICS: &str = "a*x^2 + b*y - 1, c*y^2 + b*x - a";

#[test]
fn the_general_quadratic_has_a_pair_for_each_degree() {
	let dimensions = |lines| {
		let mut all = Vec::from_iter(judged(&system("Q", lines)).iter().map(|pair| pair.dimension()));
		all.sort_unstable();
		all
	};
	// The degrees 2 and 1, and the zero polynomial. Nothing binds y.
	assert_eq!(dimensions("a*x^2 + b*x + c"), [2, 3, 4]);
	assert_eq!(dimensions("a*x^2 + b*x + c, b != 0"), [3, 4]);
	assert_eq!(dimensions("a*x^2 + b*x + c, a != 0"), [4]);
	assert!(dimensions("a*x - 1, a").is_empty());
	assert_eq!(dimensions("0"), [5]);
}

#[test]
fn every_kind_of_field_is_served() {
	for field in ["Q", "GF(2)", "GF(3^2)", "GF(32003)", "Q[i]/(i^2 + 1)", "Q(t)", "GF(3)(t)"] {
		judged(&system(field, CONICS));
	}
	judged(&system("Q[i]/(i^2 + 1)", "(a^2 + 1)*x^2 + i*b*x + c, (a - i)*y - b"));
	judged(&system("GF(2)(t)", "(a^2 + t)*x^2 + b, c*y^2 + t*a"));
}

#[test]
fn sections_that_do_not_lift_are_computed_exactly() {
	// The first two initials split modulo every prime. The last has a coefficient that is too long for one.
	for initial in ["a^4 + 1", "a^4 + b^4", "98765432109876543210987*a - 3*b + 1"] {
		judged(&system("Q", &format!("({initial})*x^2 + b*x - a, b*y - a*x, c")));
	}
}

#[test]
fn components_that_meet_on_their_initials_leave_no_point_to_each_other() {
	judged(&system("Q", "(a*x - b)*(b*x - c)*(c*x - a), (a*y - c)*(b*y - a)"));
}

#[test]
fn no_inequation_can_be_built_for_the_prime() {
	let prime = |lines: &str| Reduction::of(&system("Q", lines)).unwrap().target().field().characteristic();
	// Modulo the prime of the equation alone, the inequation would vanish on the section a = b.
	let lines = format!("(a - b)*x = c, a != {}*b", prime("(a - b)*x = c") + 1u8);
	assert_eq!(judged(&system("Q", &lines)).pairs().len(), 2);
}

#[test]
fn each_method_finds_the_components_of_a_section() {
	let (bold, cautious) = (Pivots(Pivoting::Bold), Pivots(Pivoting::Cautious));
	let methods: [&dyn Method; 5] = [&SpecializedBasis, &bold, &cautious, &ReorderedSubresultants, &LexBases];
	// The cone over the twisted cubic meets b = 0 in two lines. The inequation excludes one of them.
	let cone = "b^2 - a*c, a*x - b*c, b*x - c^2, b";
	for (inequation, lines) in [("1", &["a, b, c", "b, c, x"][..]), ("a", &["b, c, x"])] {
		for (field, method) in ["Q", "GF(2)"].into_iter().flat_map(|field| methods.map(|own| (field, own))) {
			let in_lex = system(field, &format!("{cone}, {inequation} != 0"));
			let ring = in_lex.ring().ordered(SharedOrder::Grevlex);
			let graded = in_lex.mapped(&ring, |f| f.to_ring(&ring)).unwrap();
			let job = Job::section(&graded, Some(Arc::new(in_lex)), 2);
			let found = method.run(&job).unwrap().into_components(&job).unwrap();
			assert_eq!(found.len(), lines.len());
			for line in lines.iter().map(|line| ring.ideal(line.split(',')).unwrap()) {
				assert!(found.iter().any(|own| own.dimension == 2 && own.ideal.equals(&line).unwrap()));
			}
		}
	}
}

#[test]
fn only_a_certified_result_is_exact() {
	let system = system("Q", CONICS);
	let (guessed, proved) = (judged(&system), judged(&system.with_settings(Settings::default().certify(true))));
	assert_eq!((guessed.proof(), proved.proof()), (Proof::Probabilistic, Proof::Exact));
}

#[test]
fn each_way_saturates_the_chain_of_a_monomial_curve() {
	// The curve (s^3, s^4, s^5) needs three equations.
	let curve = system("Q", "b^2 - a*c, a^3 - b*c, c^2 - a^2*b");
	let ring = curve.ring().ordered(SharedOrder::Grevlex);
	let chain =
		PrimeChain { elements: system("Q", "b^3 - a^4, a*c - b^2").equations().to_vec(), section: ring.ideal(["b^3 - a^4"]).unwrap() };
	let expected = curve.ideal().basis(Grevlex).unwrap();
	let found = WAYS.iter().map(|(way, _)| way(&chain)).chain([chain.saturation(&Reduction::of(&curve).unwrap())]);
	for basis in found {
		assert_eq!(basis.unwrap().ideal().basis(Grevlex).unwrap().polynomials(), expected.polynomials());
	}
}

#[test]
fn only_shape_position_without_a_product_is_declined() {
	let run = |lines| PrimePairsIfPromising.run(&job(&system("Q", lines))).map(drop);
	assert!(matches!(run("a^2 - 2, b - a, c, x, y"), Err(Error::Unsupported(_))));
	assert_eq!(run("a^2 - 2, b^2 - 2, c, x, y"), Ok(()));
	assert_eq!(run("a^2 - 1, b - a, c, x, y"), Ok(()));
	assert_eq!(run("a*x - b, b*x - c, a*c - b^2, y, y - a*x + b"), Ok(()));
}

#[test]
fn a_checkpoint_resumes_on_any_number_of_threads() {
	let system = system("Q", CONICS);
	let run = |folder: &Path, threads| {
		let saved = Arc::new(AtomicUsize::new(0));
		let count = saved.clone();
		let supervisor = Supervisor::new().checkpoint(system.checkpoint(folder, "").unwrap());
		let supervisor = supervisor.observer(move |event| {
			count.fetch_add(matches!(event, Event::Saved).into(), Ordering::Relaxed);
		});
		let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
		let result = pool.install(|| supervisor.run(|| prime_pairs(&system))).unwrap();
		(Vec::from_iter(result.iter().map(|pair| pair.basis().to_string())), saved.load(Ordering::Relaxed))
	};
	let [first, second] = [(); 2].map(|()| tempfile::tempdir().unwrap());
	let (expected, saved) = run(first.path(), 1);
	assert!(saved > 10);
	assert_eq!(run(first.path(), 3), (expected.clone(), 0));
	assert_eq!(run(second.path(), 3).0, expected);
}

fn polynomial() -> impl Strategy<Value = String> {
	use prop::sample::select;
	let term = (1..4, select(&["1", "a", "b", "c", "(a - b)"][..]), select(&["1", "x", "y", "x^2", "x*y"][..]));
	let term = term.prop_map(|(number, parameter, monomial)| format!("{number}*{parameter}*{monomial}"));
	prop::collection::vec(term, 2..4).prop_map(|terms| terms.join(" - "))
}

proptest! {
	#![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(29), failure_persistence: None, ..Default::default() })]

	#[test]
	fn parametric_systems_are_covered(
		[f, g, h] in [polynomial(), polynomial(), polynomial()],
		field in prop::sample::select(&["Q", "Q", "GF(2)", "GF(5)", "Q[i]/(i^2 + 1)"][..]),
		excludes: bool,
		certify: bool,
	) {
		let lines = if excludes { format!("{f}, {g}, {h} != 0") } else { format!("{f}, {g}") };
		let result = judged(&system(field, &lines).with_settings(Settings::default().certify(certify)));
		prop_assert!(!certify || result.proof() == Proof::Exact);
	}
}
