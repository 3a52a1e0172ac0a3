//! Each shortcut forced on and off, beside Buchberger's plain algorithm.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::confirmation::is_basis_of;
use super::deferred::{Deferred, Products};
use super::{F4, Outcome, Setup, Sparse, Trace};
use crate::Proof;
use crate::field::PrimeField;
use crate::field::erased::Vector;
use crate::groebner::engine::joint_replay::{JointImages, replay_jointly};
use crate::kernel::{LaneKernel, PRIMES, Word};
use crate::modular::Primes;
use crate::poly::lists::{monic_all, sort_by_leads, without_multiples};
use crate::poly::order::SharedOrder;
use crate::poly::table::MonomialTable;
use crate::poly::{PolyRing, Polynomial, degree, divides};
use crate::simd::Simd;
use crate::work::with_proof;

type Poly = Polynomial<PrimeField>;

fn ring(p: u64, variables: usize, order: SharedOrder) -> PolyRing<PrimeField> {
	let names = (0..variables).map(|v| format!("x{v}"));
	PolyRing::new(PrimeField::new(p).unwrap(), names).unwrap().ordered(order)
}

/// Has each monomial up to the degree with this chance.
fn random(ring: &PolyRing<PrimeField>, top: u32, density: f64, rng: &mut SmallRng) -> Poly {
	let (n, base) = (ring.arity() as u32, top + 1);
	let all = (0..base.pow(n)).map(|k| Vec::from_iter((0..n).map(|v| k / base.pow(v) % base)));
	let term = |m| rng.random_bool(density).then(|| (rng.random_range(1..ring.field().modulus()), m));
	ring.polynomial(all.filter(|m| degree(m) <= top.into()).filter_map(term)).unwrap()
}

fn multiple(g: &Poly, coefficient: &u64, lead: &[u32]) -> Poly {
	let factor = Vec::from_iter(lead.iter().zip(g.monomial(0)).map(|(a, b)| a - b));
	g.times_term(coefficient, &factor).unwrap()
}

/// Reduces all terms from the one at `done` on, by monic divisors.
fn remainder(mut f: Poly, divisors: &[Poly], mut done: usize) -> Poly {
	while done < f.terms().len() {
		match divisors.iter().find(|g| divides(g.monomial(0), f.monomial(done))) {
			Some(g) => f = f.minus(&multiple(g, &f.coefficients()[done], f.monomial(done))),
			None => done += 1,
		}
	}
	f
}

fn buchberger(inputs: &[Poly]) -> Vec<Poly> {
	let (mut basis, mut open) = (Vec::<Poly>::new(), inputs.to_vec());
	while let Some(lowest) = (0..open.len()).min_by_key(|&i| open[i].degree()) {
		let rest = remainder(open.swap_remove(lowest), &basis, 0);
		if !rest.is_zero() {
			let f = rest.monic().unwrap();
			for g in &basis {
				let lcm = Vec::from_iter(f.monomial(0).iter().zip(g.monomial(0)).map(|(a, b)| *a.max(b)));
				open.push(multiple(&f, &1, &lcm).minus(&multiple(g, &1, &lcm)));
			}
			basis.push(f);
		}
	}
	sort_by_leads(&mut basis);
	let minimal = without_multiples(basis, |g| g.monomial(0));
	minimal.iter().map(|g| remainder(g.clone(), &minimal, 1)).collect()
}

struct Run {
	predicts: bool,
	seed: Option<u64>,
	learn: bool,
}

fn import(list: &[Poly]) -> Vec<Sparse> {
	Vec::from_iter(
		list.iter().map(|f| Sparse {
			support: f.support().clone(),
			values: Vector::new(Vec::from_iter(f.coefficients().iter().map(|&c| c as u32))),
		}),
	)
}

fn export(ring: &PolyRing<PrimeField>, list: Vec<Sparse>) -> Vec<Poly> {
	let values = |g: &Sparse| g.values.scalars::<u32>().iter().map(|&c| c.into()).collect();
	list.iter().map(|g| Polynomial::from_sorted(ring, g.support.clone(), values(g))).collect()
}

fn kernel(ring: &PolyRing<PrimeField>) -> LaneKernel<Word> {
	LaneKernel::new(*ring.field(), Simd::best()).unwrap()
}

fn outcome(inputs: &[Poly], Run { predicts, seed, learn }: Run) -> Outcome<Poly> {
	let (ring, kernel) = (inputs[0].ring(), kernel(inputs[0].ring()));
	let mut f4 = F4::new(&kernel, Setup { seed, learn, ..Setup::of(ring) }, import(inputs)).unwrap();
	match predicts {
		// After so much work, counting is always worth its cost.
		true => f4.work = 1 << 40,
		false => f4.state.prediction = None,
	}
	f4.advance(u64::MAX).unwrap().unwrap().map(|basis| export(ring, basis))
}

fn basis(inputs: &[Poly], run: Run) -> Vec<Poly> {
	let (ring, Outcome { basis, trace }) = (inputs[0].ring(), outcome(inputs, run));
	if let Some(trace) = trace {
		assert_eq!(export(ring, trace.replay(&kernel(ring), import(inputs)).unwrap().unwrap()), basis);
	}
	basis
}

fn trace(inputs: &[Poly]) -> Trace {
	outcome(inputs, Run { predicts: false, seed: None, learn: true }).trace.unwrap()
}

/// The images of integer polynomials at eight primes, and what one pass of the first prime's trace makes of them.
fn jointly(inputs: &[Poly], primes: [PrimeField; PRIMES]) -> ([Vec<Poly>; PRIMES], Option<Vec<JointImages>>) {
	let images = primes.map(|prime| {
		let ring = inputs[0].ring().over(prime);
		let image = |f: &Poly| ring.polynomial(f.terms().map(|(c, m)| (*c, m))).unwrap();
		Vec::from_iter(inputs.iter().map(image))
	});
	let replayed = replay_jointly(&trace(&images[0]), primes, &images).unwrap();
	(images, replayed.map(Vec::from_iter))
}

fn all_runs() -> impl Iterator<Item = Run> {
	(0..8).map(|k| Run { predicts: k & 1 > 0, seed: (k & 2 > 0).then_some(7), learn: k & 4 > 0 })
}

proptest! {
	#![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(30), failure_persistence: None, ..Default::default() })]

	/// Regular or not, with too few or too many equations.
	#[test]
	fn every_run_agrees_with_buchberger(
		p in prop::sample::select(&[2, 3, 257, 32003, 2_147_483_647][..]),
		degrees in prop::collection::vec(1..4u32, 2..5),
		density in 0.2..1.0,
		is_grevlex: bool,
		seed: u64,
	) {
		let ring = ring(p, 3, if is_grevlex { SharedOrder::Grevlex } else { SharedOrder::Grlex });
		let mut rng = SmallRng::seed_from_u64(seed);
		let mut inputs = Vec::from_iter(degrees.iter().map(|&top| random(&ring, top, density, &mut rng)));
		inputs.retain(|f| !f.is_zero());
		prop_assume!(!inputs.is_empty());
		let expected = buchberger(&inputs);
		for run in all_runs() {
			prop_assert_eq!(&basis(&inputs, run), &expected);
		}
	}

	#[test]
	fn a_joint_replay_agrees_with_buchberger_at_each_prime(
		degrees in prop::collection::vec(1..3u32, 2..5),
		density in 0.4..1.0,
		seed: u64,
	) {
		let (ring, mut rng) = (ring(32003, 3, SharedOrder::Grevlex), SmallRng::seed_from_u64(seed));
		let mut inputs = Vec::from_iter(degrees.iter().map(|&top| random(&ring, top, density, &mut rng)));
		inputs.retain(|f| !f.is_zero());
		prop_assume!(!inputs.is_empty());
		let mut primes = Primes::new(seed);
		let (images, replayed) = jointly(&inputs, std::array::from_fn(|_| primes.next().unwrap()));
		for (lane, inputs) in images.iter().enumerate() {
			let element = |(support, values): &JointImages| {
				Polynomial::from_sorted(inputs[0].ring(), support.clone(), values[lane].clone())
			};
			prop_assert_eq!(Vec::from_iter(replayed.as_ref().unwrap().iter().map(element)), buchberger(inputs));
		}
	}
}

/// Here rows are many and long enough for families, bundles, stages of combinations and passing over rows.
#[test]
fn large_runs_give_the_basis_of_a_complete_intersection() {
	for p in [13, 2_147_483_647] {
		let (ring, mut rng) = (ring(p, 7, SharedOrder::Grevlex), SmallRng::seed_from_u64(p));
		// These are a reduced basis in lex, with 2^7 standard monomials. A linear map hides that.
		let forms = Vec::from_iter((0..7).map(|v| {
			let lower = (0..v).map(|u| ring.power_of(u, 1).scaled(&rng.random_range(0..p)));
			ring.sum(lower).plus(&ring.power_of(v, 1))
		}));
		let hide = |f: Poly| {
			let term = |(c, m): (&u64, &[u32])| {
				let powers = forms.iter().rev().zip(m).map(|(form, &e)| form.pow(e).unwrap());
				powers.fold(ring.one().scaled(c), |all, power| all.times(&power).unwrap())
			};
			ring.sum(f.terms().map(term))
		};
		let mut equation = |v: usize| {
			let any = random(&ring, 2, 1.0, &mut rng);
			let is_lower = |m: &[u32]| m[v] < 2 && m[v + 1..].iter().all(|&e| e == 0);
			let lower = any.terms().filter(|(_, m)| is_lower(m)).map(|(c, m)| (*c, m));
			hide(ring.polynomial(lower).unwrap().plus(&ring.power_of(v, 2)))
		};
		let inputs = Vec::from_iter((0..7).map(&mut equation));
		let bases = Vec::from_iter(all_runs().map(|run| basis(&inputs, run)));
		assert!(bases.iter().all(|basis| *basis == bases[0]));
		// An ideal that holds the inputs and has as many standard monomials is theirs.
		let series = crate::groebner::HilbertSeries::of_leads(&bases[0], 7).unwrap();
		assert_eq!(series.finite_degree(), Some(128u8.into()));
		assert_eq!(crate::groebner::engine::criteria::is_groebner(&bases[0]), Ok(true));
		assert!(monic_all(&inputs).unwrap().into_iter().all(|f| remainder(f, &bases[0], 0).is_zero()));
	}
}

#[test]
fn a_predicted_rank_proves_a_random_run() {
	let (ring, mut rng) = (ring(32003, 7, SharedOrder::Grevlex), SmallRng::seed_from_u64(0));
	let inputs = Vec::from_iter((0..7).map(|_| random(&ring, 2, 1.0, &mut rng)));
	let run = |predicts| with_proof(|| Ok(basis(&inputs, Run { predicts, seed: Some(1), learn: false })));
	let ((predicted, proved), (plain, guessed)) = (run(true).unwrap(), run(false).unwrap());
	assert_eq!((proved, guessed, predicted), (Proof::Exact, Proof::Probabilistic, plain));
}

#[test]
fn a_joint_replay_fails_where_one_prime_loses_a_pivot() {
	// The determinant of the linear parts is 31.
	let ring = ring(32003, 2, SharedOrder::Grevlex);
	let inputs = ["x1 + x0 + 1", "x1 + 32*x0 + 2"].map(|text| ring.parse(text).unwrap());
	let fits = |last| {
		let primes = [37, 41, 43, 47, 53, 59, 61, last].map(|p| PrimeField::new(p).unwrap());
		jointly(&inputs, primes).1.is_some()
	};
	assert!(fits(67) && !fits(31));
}

#[test]
fn a_replay_is_confirmed_only_if_it_is_the_basis() {
	let (ring, mut rng) = (ring(2_147_483_647, 5, SharedOrder::Grevlex), SmallRng::seed_from_u64(1));
	let mut quadrics = || Vec::from_iter((0..7).map(|_| random(&ring, 2, 1.0, &mut rng)));
	let through_ones = |f: &Poly| {
		let values = f.coefficients().iter().map(|c| ring.one().scaled(c));
		f.minus(&ring.sum(values))
	};
	let [learned, alike] = [(); 2].map(|()| Vec::from_iter(quadrics().iter().map(through_ones)));
	// Seven general quadrics have no common zero, but the trace of a point fits them too.
	let (trace, kernel, inconsistent) = (trace(&learned), kernel(&ring), quadrics());
	assert!(trace.replay(&kernel, import(&inconsistent)).unwrap().is_some());
	let confirmed = |inputs: &[Poly]| {
		let setup = Setup { seed: Some(0), ..Setup::of(&ring) };
		trace.confirmed_replay(&kernel, &setup, import(inputs)).unwrap().map(|all| export(&ring, all))
	};
	let point = (0..5).map(|v| ring.power_of(v, 1).minus(&ring.one())).collect();
	assert_eq!((confirmed(&alike), confirmed(&inconsistent)), (Some(point), None));
}

#[test]
fn deferred_products_and_their_copies_are_the_plain_products() {
	let (mut source, mut table) = (MonomialTable::new(2), MonomialTable::new(2));
	let ids = Vec::from_iter((0..50).map(|k| source.insert(&[k, k % 7])));
	// The second wave finds some of its products in the table, and the third finds all.
	for shift in [0, 14, 7] {
		let (mut deferred, mut entries) = (Deferred::default(), vec![0; 90]);
		deferred.multiply(Products { factor: vec![shift, 1], ids: &ids, start: 40 });
		deferred.multiply(Products { factor: vec![shift, 2], ids: &ids[..30], start: 5 });
		deferred.append_copy(40..50, &mut entries);
		deferred.settle(&source, &mut table, &mut entries);
		for (range, second) in [(40..90, 1), (5..35, 2), (90..100, 1)] {
			for (k, &id) in (0..).zip(&entries[range]) {
				assert_eq!(table.get(id), [k + shift, k % 7 + second]);
			}
		}
	}
	assert_eq!(table.len(), 64 + 44);
}

#[test]
fn pairs_show_that_a_basis_lacks_an_element() {
	let (ring, mut rng) = (ring(2_147_483_647, 6, SharedOrder::Grevlex), SmallRng::seed_from_u64(2));
	let inputs = Vec::from_iter((0..6).map(|_| random(&ring, 2, 1.0, &mut rng)));
	let (whole, inputs) = (import(&basis(&inputs, Run { predicts: false, seed: None, learn: false })), import(&inputs));
	for seed in [None, Some(3)] {
		let passes = |basis: &[Sparse], allowance| {
			is_basis_of(&kernel(&ring), &Setup { seed, ..Setup::of(&ring) }, basis, &inputs, allowance).unwrap()
		};
		// The last element has the degree 7, so the quadrics reduce to zero without it.
		assert!(passes(&whole, u64::MAX) && !passes(&whole[..whole.len() - 1], u64::MAX));
		assert!(!passes(&whole, 100));
	}
}

/// These rows are long enough for bundles.
#[test]
fn a_large_joint_replay_agrees_with_new_runs() {
	let (ring, mut rng) = (ring(32003, 6, SharedOrder::Grevlex), SmallRng::seed_from_u64(4));
	let (inputs, mut primes) = (Vec::from_iter((0..6).map(|_| random(&ring, 2, 1.0, &mut rng))), Primes::new(4));
	let (images, replayed) = jointly(&inputs, std::array::from_fn(|_| primes.next().unwrap()));
	for lane in [1, 6] {
		let expected = basis(&images[lane], Run { predicts: false, seed: None, learn: false });
		let found = replayed.as_ref().unwrap().iter().map(|(_, values)| &values[lane][..]);
		assert!(found.eq(expected.iter().map(Polynomial::coefficients)));
	}
}

/// The later matrices are large enough for their products to be deferred.
#[test]
fn threads_do_not_change_a_basis() {
	let (ring, mut rng) = (ring(32003, 8, SharedOrder::Grevlex), SmallRng::seed_from_u64(5));
	let inputs = Vec::from_iter((0..8).map(|_| random(&ring, 2, 1.0, &mut rng)));
	let [alone, shared] = [1, 3].map(|threads| {
		let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
		pool.install(|| basis(&inputs, Run { predicts: false, seed: Some(1), learn: false }))
	});
	assert_eq!(alone, shared);
}
