//! Factoring over a finite field, with the baby steps and giant steps of Kaltofen and Shoup.
//!
//! An irreducible polynomial of degree d divides `x^(q^i) - x^(q^j)` just if d divides `i - j`. So a
//! few values of i and of j serve all degrees.

use num_bigint::BigUint;

use super::compose::Composition;
use super::{Dense, Modulus, Univariate};
use crate::Result;
use crate::field::Field;
use crate::work::{TryVec, check_cancelled};

/// A gcd costs dozens of products, so one serves this many giant steps.
const BATCH: usize = 4;

/// A monic squarefree polynomial, split as far as the degrees of its factors tell them apart.
pub(crate) struct DistinctDegrees<F: Field> {
	field: F,
	size: BigUint,
	/// `x^(size^i)` modulo the polynomial, from i = 0.
	baby_steps: Vec<Dense<F>>,
	/// A degree and the product of all factors that have it.
	products: Vec<(usize, Dense<F>)>,
}

/// The powers `x^(size^i)` for i up to `count`.
fn baby_steps<F: Field>(modulus: &Modulus<F>, size: &BigUint, count: usize) -> Result<Vec<Dense<F>>> {
	let x = modulus.reduce(&modulus.line().x());
	let mut steps = vec![x.clone(), modulus.pow(&x, size)?];
	let is_power_cheaper = size.bits() as usize <= (modulus.degree() / count).isqrt() + 2;
	let frobenius = (count > 1 && !is_power_cheaper).then(|| Composition::new(modulus, &steps[1], count));
	let frobenius = frobenius.transpose()?;
	for i in 1..count {
		steps.push(match &frobenius {
			Some(frobenius) => frobenius.of(modulus, &steps[i])?,
			None => modulus.pow(&steps[i], size)?,
		});
	}
	Ok(steps)
}

impl<F: Field> DistinctDegrees<F> {
	pub(crate) fn new(field: &F, size: BigUint, f: &[F::Element]) -> Result<Self> {
		let modulus = Modulus::new(field, f);
		let baby_steps = baby_steps(&modulus, &size, (f.len() / 2).isqrt().max(1))?;
		let mut split = Self { field: field.clone(), size, baby_steps, products: Vec::new() };
		split.products = split.sieve(modulus)?;
		Ok(split)
	}

	fn sieve(&self, whole: Modulus<F>) -> Result<Vec<(usize, Dense<F>)>> {
		let (line, stride) = (Univariate(&self.field), self.baby_steps.len() - 1);
		let (mut rest, mut products, mut done) = (whole.polynomial().clone(), Vec::new(), 0);
		let (mut modulus, mut babies, mut leap) = (whole, self.baby_steps.clone(), None);
		let mut giant = babies[stride].clone();
		while 2 * (done + 1) < rest.len() {
			let (mut batch, mut all) = (Vec::new(), line.one());
			while batch.len() < BATCH && 2 * (done + 1) < rest.len() {
				if done > 0 {
					let uses = (rest.len() / 2 - done) / stride + 1;
					let known = leap.map_or_else(|| Composition::new(&modulus, &babies[stride], uses), Ok)?;
					(giant, leap) = (known.of(&modulus, &giant)?, Some(known));
				}
				let interval = babies[..stride]
					.iter()
					.try_fold(line.one(), |product, baby| check_cancelled().map(|()| modulus.mul(&product, &line.sub(&giant, baby))))?;
				(all, done) = (modulus.mul(&all, &interval), done + stride);
				batch.push((done, giant.clone(), interval));
			}
			let mut found = line.gcd(&rest, &all)?;
			rest = line.div(&rest, &found);
			for (last, giant, interval) in batch {
				let part = line.gcd(&interval, &found)?;
				found = line.div(&found, &part);
				products.extend(self.by_degree(part, &giant, last)?);
			}
			if 1 < rest.len() && 5 * rest.len() < 4 * modulus.degree() {
				(modulus, leap) = (Modulus::new(&self.field, &rest), None);
				babies.iter_mut().chain([&mut giant]).for_each(|f| *f = modulus.reduce(f));
			}
		}
		if rest.len() > 1 {
			products.push((rest.len() - 1, rest));
		}
		Ok(products)
	}

	/// Splits the factors whose degrees are within one giant step of `last`.
	fn by_degree(&self, mut rest: Dense<F>, giant: &[F::Element], last: usize) -> Result<Vec<(usize, Dense<F>)>> {
		let (line, mut products) = (Univariate(&self.field), Vec::new());
		for (i, baby) in self.baby_steps.iter().enumerate().rev().skip(1) {
			if rest.len() <= 2 * (last - i) {
				products.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
				break;
			}
			let product = line.gcd(&line.sub(giant, baby), &rest)?;
			if product.len() > 1 {
				rest = line.div(&rest, &product);
				products.push((last - i, product));
			}
		}
		Ok(products)
	}

	pub(crate) fn field(&self) -> &F {
		&self.field
	}

	/// The degree of each irreducible factor.
	pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> {
		self.products.iter().flat_map(|(d, product)| std::iter::repeat_n(*d, (product.len() - 1) / d))
	}

	/// A bit for each degree that a divisor can have.
	pub(crate) fn degrees_of_divisors(&self) -> BigUint {
		self.degrees().fold(1u8.into(), |sums: BigUint, degree| &sums << degree | sums)
	}

	/// The monic irreducible factors, by increasing degree.
	pub(crate) fn factors(&self) -> Result<Vec<Dense<F>>> {
		let (line, frobenius) = (Univariate(&self.field), &self.baby_steps[1]);
		let split = |(degree, product): &(usize, Dense<F>)| line.equal_degree_factors(product.clone(), *degree, frobenius, &self.size);
		Ok(self.products.iter().map(split).try_vec()?.concat())
	}
}
