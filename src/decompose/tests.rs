//! Each method on its own, for each form. Through the public calls, small systems only ever reach the first.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::job::{Form, Job};
use super::methods::Method;
use super::methods::bases::LexBases;
use super::methods::pivots::{Pivoting, Pivots};
use super::methods::prime_pairs::PrimePairs;
use super::methods::primes::MinimalPrimes;
use super::methods::subresultants::{ReorderedSubresultants, Subresultants};
use super::*;
use crate::Proof;
use crate::field::{Field, PrimeField, Rationals};
use crate::groebner::Ideal;
use crate::poly::PolyRing;
use crate::triangular::chains::Demand;

/// Each equation is a product of sums of terms.
type Equations = Vec<Vec<Vec<(i64, [u32; 2])>>>;

fn equations() -> impl proptest::strategy::Strategy<Value = Equations> {
	use prop::collection::vec;
	vec(vec(vec((-2..3i64, [0..5u32, 0..5]), 1..4), 1..3), 2..4)
}

/// A term is a product of two variables, of which the fifth is 1.
fn system<F: Field>(field: F, equations: &Equations, excludes: bool) -> System<F> {
	let ring = PolyRing::new(field, ["a", "b", "c", "d"]).unwrap();
	let term = |(c, variables): &(i64, [u32; 2])| {
		let exponents = [0, 1, 2, 3].map(|v| variables.iter().filter(|&&own| own == v).count() as u32);
		(ring.field().integer(&(*c).into()), exponents)
	};
	let product =
		|sums: &Vec<Vec<_>>| sums.iter().fold(ring.one(), |all, sum| all.times(&ring.sum_of_terms(sum.iter().map(term))).unwrap());
	let system = System::new(&ring, equations.iter().map(product)).unwrap();
	system.with_inequations(excludes.then(|| ring.parse("b*c - a").unwrap())).unwrap()
}

fn all_rivals_agree<F: Field>(system: &System<F>, closures: bool) {
	let system = &system.in_shared_code().0;
	let job = Job::new(system, Form::Pairs, Demand::Strong).with_closures(closures);
	for method in [&Subresultants as &dyn Method, &MinimalPrimes, &PrimePairs] {
		let pairs = method.run(&job).unwrap().into_pairs(&job).unwrap();
		let result = Decomposition::new(system.ring(), pairs, Proof::Exact).of_closures(closures);
		assert!(result.iter().all(|pair| pair.is_strong().unwrap()), "{system}");
		assert_eq!(ClaimedResult::from(&result).verify(system).unwrap(), [], "{system}");
	}
	let components = |method: &dyn Method, demand| {
		let job = Job::new(system, Form::Components, demand);
		let found = method.run(&job).and_then(|pieces| pieces.into_components(&job)).ok()?;
		let ideal = |component: super::Component<_>| (component.dimension, component.ideal);
		Some(Vec::from_iter(found.into_iter().map(ideal)))
	};
	// Primes from lex bases are the second opinion.
	let primes = components(&LexBases, Demand::Prime).unwrap();
	let (bold, cautious) = (Pivots(Pivoting::Bold), Pivots(Pivoting::Cautious));
	let methods: [(&dyn Method, _); 5] =
		[(&LexBases, false), (&bold, false), (&cautious, false), (&Subresultants, true), (&ReorderedSubresultants, true)];
	for (method, may_decline) in methods {
		for demand in [Demand::Prime, Demand::Strong] {
			let Some(found) = components(method, demand) else {
				assert!(may_decline, "{system}");
				continue;
			};
			// Each prime is a component of just one ideal, and each ideal has one.
			let is_component =
				|(d, prime): &(usize, Ideal<_>), (e, ideal): &(usize, Ideal<_>)| d == e && prime.contains_ideal(ideal).unwrap();
			for prime in &primes {
				assert_eq!(found.iter().filter(|own| is_component(prime, own)).count(), 1, "{system}");
			}
			for ideal in &found {
				let prime = primes.iter().find(|prime| is_component(prime, ideal)).unwrap();
				assert!(demand == Demand::Strong || prime.1.equals(&ideal.1).unwrap(), "{system}");
			}
		}
	}
}

proptest! {
	#![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Default::default() })]

	#[test]
	fn over_the_rationals(equations in equations(), excludes: bool, closures: bool) {
		all_rivals_agree(&system(Rationals, &equations, excludes), closures);
	}

	#[test]
	fn over_prime_fields(equations in equations(), excludes: bool, closures: bool, p in prop::sample::select(&[2, 3, 7, 32003][..])) {
		all_rivals_agree(&system(PrimeField::new(p).unwrap(), &equations, excludes), closures);
	}
}
