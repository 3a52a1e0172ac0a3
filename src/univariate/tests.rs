//! Each fast routine beside the schoolbook one, at lengths on both sides of every threshold.

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::compose::Composition;
use super::*;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::galois::GaloisField;
use crate::field::random::random_element;
use crate::field::{BigPrimeField, PrimeField};
use crate::kernel::fastest_form;

type Poly = Vec<AnyElement>;

/// Each field, with a length from which its gcds and divisions are fast too.
fn fields() -> Vec<(AnyField, usize)> {
	let words = [2, 3, 65521, (1 << 31) - 1, (1 << 48) - 59, (1 << 48) + 21, u64::MAX - 58];
	let mut all: Vec<_> = words.map(|p| (AnyField::new(&PrimeField::new(p).unwrap()), 330)).into();
	let two = BigUint::from(2u8);
	for p in [two.pow(64) + 13u8, two.pow(256) - 189u8, two.pow(521) - 1u8] {
		all.push((AnyField::new(&BigPrimeField::new(p).unwrap()), 70));
	}
	for (p, k, length) in [(2, 4, 330), (2, 16, 330), (3, 3, 330), (32003, 2, 300), (u64::MAX - 58, 3, 70), (3, 13, 60)] {
		let base = PrimeField::new(p).unwrap();
		let modulus = Univariate(&base).first_irreducible(k, &p.into()).unwrap();
		let packed = GaloisField::new(base, &modulus).map(|field| AnyField::new(&field));
		all.push((packed.unwrap_or_else(|| AnyField::new(&Quotient::new(base, "w", modulus))), length));
	}
	// A modulus with long coefficients takes more transform primes.
	let base = PrimeField::new((1 << 61) - 1).unwrap();
	let moduli = (1..).map(|c| vec![base.mul(&c, &0x1234_5678_9abc_def1), 0x0fed_cba9_8765_4321, 0, 1]);
	let modulus = moduli.into_iter().find(|f| Univariate(&base).is_irreducible(f, &base.characteristic()).unwrap());
	all.push((AnyField::new(&Quotient::new(base, "w", modulus.unwrap())), 70));
	let binary = PrimeField::new(2).unwrap();
	let long = Quotient::new(binary, "w", Univariate(&binary).first_irreducible(130, &two).unwrap());
	all.extend([&AnyField::new(&long), &all[8].0.clone()].map(|field| (fastest_form(field).0, 70)));
	all
}

struct Draw<'a> {
	line: Univariate<'a, AnyField>,
	rng: SmallRng,
	long: usize,
}

impl Draw<'_> {
	/// Dense, or all -1, or so sparse that remainders skip degrees.
	fn monic(&mut self, degree: usize) -> Poly {
		let (field, kind) = (self.line.0, self.rng.random_range(0..5));
		let coefficient = |_| match kind {
			0 => field.neg(&field.one()),
			1 if self.rng.random_range(0..40) > 0 => field.zero(),
			_ => random_element(field, &mut self.rng),
		};
		(0..degree).map(coefficient).chain([field.one()]).collect()
	}

	/// Often at a power of two, where cyclic products wrap.
	fn any(&mut self) -> Poly {
		let degree = match self.rng.random_range(0..3) {
			0 => (1 << self.rng.random_range(1..=self.long.ilog2())) + self.rng.random_range(0..3) - 1,
			1 => self.rng.random_range(1..self.long),
			_ => self.long,
		};
		self.monic(degree)
	}

	fn slow_rem(&self, a: &[AnyElement], m: &[AnyElement]) -> Poly {
		self.line.sub(a, &self.line.schoolbook(&self.line.long_division(a, m), m))
	}

	fn slow_gcd(&self, mut a: Poly, mut b: Poly) -> Poly {
		while !b.is_empty() {
			let divisor = self.line.monic(&b).unwrap();
			(b, a) = (self.slow_rem(&a, &divisor), divisor);
		}
		a
	}
}

fn over_each_field(seed: u64, test: impl Fn(&mut Draw, &Univariate<AnyField>)) {
	for (place, (field, long)) in (0..).zip(fields()) {
		let rng = SmallRng::seed_from_u64(seed ^ place);
		test(&mut Draw { line: Univariate(&field), rng, long }, &Univariate(&field));
	}
}

proptest! {
	#![proptest_config(Config { cases: 3, rng_seed: RngSeed::Fixed(0), failure_persistence: None, max_shrink_iters: 0, ..Config::default() })]

	#[test]
	fn products_and_remainders(seed: u64) {
		over_each_field(seed, |draw, line| {
			let (a, b, m) = (draw.any(), draw.any(), draw.any());
			let (product, square) = (line.schoolbook(&a, &b), line.schoolbook(&a, &a));
			assert_eq!((line.mul(&a, &b), line.pow(&a, 2)), (product.clone(), square));
			let block_bits = line.0.size().unwrap().bits() * (9 + seed % 60);
			assert_eq!(line.mul_in_blocks(&a, &b, block_bits).unwrap(), product);
			let rest = draw.slow_rem(&product, &m);
			assert_eq!(line.div_rem(&product, &m), (line.long_division(&product, &m), rest.clone()));
			let modulus = Modulus::new(line.0, &m);
			assert_eq!(modulus.mul(&modulus.reduce(&a), &modulus.reduce(&b)), rest);
			let longest = draw.monic(2 * m.len() - 3);
			assert_eq!(modulus.reduce(&longest), draw.slow_rem(&longest, &m));
		});
	}

	#[test]
	fn gcds_and_inverses(seed: u64) {
		over_each_field(seed, |draw, line| {
			let (a, m, shared) = (draw.any(), draw.any(), draw.monic(seed as usize % 20));
			let gcd = draw.slow_gcd(a.clone(), m.clone());
			let found = line.gcd(&line.mul(&a, &shared), &line.mul(&m, &shared)).unwrap();
			assert_eq!(found, line.mul(&gcd, &shared));
			let unit = line.inverse_mod(&a, &m).map(|inverse| line.mul_mod(&inverse, &a, &m));
			assert_eq!(unit, (gcd.len() == 1).then_some(gcd));
		});
	}

	#[test]
	fn a_fraction_is_recovered_from_its_series(seed: u64) {
		over_each_field(seed, |draw, line| {
			let below = draw.any();
			let (above, length) = (draw.monic(below.len() - 2), 2 * (below.len() - 1 + seed as usize % 3));
			let mut sequence = line.div(&line.shifted(&above, length), &below);
			sequence.resize(length, line.0.zero());
			sequence.reverse();
			let (found, gcd) = (line.recurrence(&sequence).unwrap(), line.gcd(&above, &below).unwrap());
			let (f, numerator) = (&found.minimal_polynomial, line.div(&above, &gcd));
			assert_eq!((f, &line.numerator(&sequence, f)), (&line.div(&below, &gcd), &numerator));
			assert_eq!(line.mul_mod(&numerator, &found.inverse_of_numerator, f), line.one());
		});
	}

	#[test]
	fn compositions_and_powers(seed: u64) {
		over_each_field(seed, |draw, line| {
			let (m, outer) = (draw.monic(draw.long / 6), draw.monic(12));
			let (modulus, inner) = (Modulus::new(line.0, &m), draw.monic(m.len() - 2));
			let times_inner = |sum: &Poly| draw.slow_rem(&line.schoolbook(sum, &inner), &m);
			let horner = outer.iter().rev().fold(Vec::new(), |sum, c| line.add(&times_inner(&sum), std::slice::from_ref(c)));
			assert_eq!(Composition::new(&modulus, &inner, 1).unwrap().of(&modulus, &outer).unwrap(), horner);
			assert_eq!(modulus.pow(&inner, &5u8.into()).unwrap(), (0..5).fold(line.one(), |power, _| times_inner(&power)));
			// A long exponent takes the kernel where there is one, and a short one does not.
			let twice = modulus.pow(&modulus.pow(&inner, &23u8.into()).unwrap(), &29u8.into());
			assert_eq!(modulus.pow(&inner, &(23u32 * 29).into()), twice);
			let top = |f: &Poly| f.get(m.len() - 2).cloned().unwrap_or_else(|| line.0.zero());
			let powers = std::iter::successors(Some(draw.slow_rem(&outer, &m)), |power| Some(times_inner(power)));
			assert_eq!(modulus.project_powers(&inner, &[(outer.clone(), 12)]).unwrap(), [Vec::from_iter(powers.take(12).map(|f| top(&f)))]);
		});
	}

	#[test]
	fn values_at_many_points(seed: u64) {
		over_each_field(seed, |draw, line| {
			let count = usize::try_from(line.0.size().unwrap()).unwrap_or(usize::MAX).min(draw.long / 3);
			let points: Vec<_> = (0..count).map(|i| line.0.nth(&i.into())).collect();
			let f = draw.any();
			let values: Vec<_> = points.iter().map(|point| line.evaluate(&f, point)).collect();
			assert_eq!(line.evaluate_all(std::slice::from_ref(&f), &points).unwrap()[0], values);
			let [through, vanishing] = line.interpolate(&Vec::from_iter(points.into_iter().zip(values))).unwrap();
			assert_eq!((through, vanishing.len()), (draw.slow_rem(&f, &vanishing), count + 1));
		});
	}

	/// Shifts of an irreducible polynomial are irreducible.
	#[test]
	fn planted_factors_are_found(seed: u64) {
		for p in [2, 3, 32003, u64::MAX - 58] {
			let (field, size, mut rng) = (PrimeField::new(p).unwrap(), BigUint::from(p), SmallRng::seed_from_u64(seed));
			let (line, mut planted) = (Univariate(&field), Vec::new());
			for degree in [1, 1, 1, 2, 2, 3, 5, 5, 6, 11, 11, 11, 13, rng.random_range(14..26)] {
				let (first, moved) = (line.first_irreducible(degree, &size).unwrap(), line.x_minus(&rng.random_range(0..p)));
				let shift = first.iter().rev().fold(Vec::new(), |sum, &c| line.add(&line.mul(&sum, &moved), &[c]));
				planted.extend((!planted.contains(&shift)).then_some(shift));
			}
			let f = line.product(&planted);
			let mut found = DistinctDegrees::new(&field, size.clone(), &f).unwrap().factors().unwrap();
			prop_assert!(found.is_sorted_by_key(Vec::len));
			let powers: Vec<_> = planted.iter().zip([1, 2, 3, 4, 6, 9]).map(|(g, e)| line.pow(g, e)).collect();
			let repeated = line.product(powers.iter().chain(planted.iter().skip(6)));
			prop_assert_eq!(line.squarefree_part(&repeated, &size).unwrap(), f);
			let mut roots: Vec<_> = line.roots(&repeated, &size).unwrap().iter().map(|c| line.x_minus(c)).collect();
			[&mut found, &mut planted, &mut roots].into_iter().for_each(|list| list.sort());
			prop_assert_eq!(&found, &planted);
			planted.retain(|g| g.len() == 2);
			prop_assert_eq!(roots, planted);
		}
	}
}
