//! A chain with random values for its free variables, over Q also modulo a prime.
//!
//! That leaves an algebra of finite dimension. A polynomial that has an inverse there is regular modulo
//! the chain, for certain. One that is zero there most likely vanishes on the chain.

use std::sync::Arc;

use rand::{SeedableRng, rngs::SmallRng};

use super::algebra::{Algebra, Sample};
use super::chain::{Chain, Link};
use super::sampled::Sampled;
use crate::Result;
use crate::field::Field;
use crate::field::random::random_element;
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, Univariate};
use crate::work::{Key, spend};

/// Beyond this dimension, arithmetic in the algebra is no shortcut.
const LARGEST: usize = 2048;

pub(super) enum Value {
	Zero,
	Unit,
	/// A zero divisor, or something that met one on the way to its inverse.
	Other,
}

pub(super) struct Sampler<F: Sampled> {
	field: F::Residues,
	point: Vec<<F::Residues as Field>::Element>,
	/// Whether a zero by chance is too unlikely to matter.
	pub(super) trusts_zeros: bool,
}

impl<F: Sampled> Sampler<F> {
	pub(super) fn new(ring: &PolyRing<F>, key: Key, certify: bool) -> Self {
		let mut rng = SmallRng::seed_from_u64(key.0 as u64);
		let field = ring.field().residues(&mut rng);
		let point = (0..ring.arity()).map(|_| random_element(&field, &mut rng)).collect();
		let trusts_zeros = !certify && field.size().is_some_and(|size| size.bits() > 60);
		Self { field, point, trusts_zeros }
	}

	/// `None` if the chain has no sample.
	pub(super) fn value(&self, f: &Polynomial<F>, chain: &Chain<F>) -> Result<Option<Value>> {
		let Some((algebra, value)) = self.located(f, chain)? else { return Ok(None) };
		Ok(Some(match value.is_empty() {
			true => Value::Zero,
			false => algebra.inverse(&self.field, &value)?.map_or(Value::Other, |_| Value::Unit),
		}))
	}

	/// Whether the [value](Self::value) is zero, which takes no inverse.
	pub(super) fn is_zero(&self, f: &Polynomial<F>, chain: &Chain<F>) -> Result<Option<bool>> {
		Ok(self.located(f, chain)?.map(|(_, value)| value.is_empty()))
	}

	fn located(&self, f: &Polynomial<F>, chain: &Chain<F>) -> Result<Option<Located<F::Residues>>> {
		let links = chain.below(f.leading_variable().map_or(0, |v| v + 1)).upwards();
		for (count, link) in links.iter().enumerate() {
			if link.sample.get().is_none() {
				_ = link.sample.set(self.sample(link, &links[..count])?);
			}
		}
		self.evaluate(f, &links)
	}

	fn sample(&self, link: &Link<F>, lower: &[&Link<F>]) -> Result<Option<Sample<F::Residues>>> {
		let (field, line) = (&self.field, Univariate(&self.field));
		let Some((below, initial)) = self.evaluate(&link.initial, lower)? else { return Ok(None) };
		let dimension = below.dimension * link.degree as usize;
		let Some(inverse) = below.inverse(field, &initial)?.filter(|_| dimension <= LARGEST) else {
			return Ok(None);
		};
		let mut modulus = Vec::new();
		for exponent in 0..=link.degree {
			let coefficient = link.polynomial.coefficient_of(link.variable, exponent);
			let Some((_, value)) = self.evaluate(&coefficient, lower)? else { return Ok(None) };
			modulus.push(below.mul(field, &value, &inverse)?);
		}
		if link.degree == 1 {
			return Ok(Some(Sample { value: line.sub(&[], &modulus[0]), algebra: below }));
		}
		let value = [vec![field.zero(); below.dimension], line.one()].concat();
		Ok(Some(Sample { algebra: Algebra { below: Some(below), modulus, dimension }.into(), value }))
	}

	fn evaluate(&self, f: &Polynomial<F>, links: &[&Link<F>]) -> Result<Option<Located<F::Residues>>> {
		let (mut algebra, mut values) = (None, vec![None; self.point.len()]);
		for link in links {
			let Some(Some(sample)) = link.sample.get() else { return Ok(None) };
			(algebra, values[link.variable]) = (Some(&sample.algebra), Some(&sample.value[..]));
		}
		let ground = || Algebra { below: None, modulus: Vec::new(), dimension: 1 }.into();
		let algebra = algebra.cloned().unwrap_or_else(ground);
		let values = values.into_iter().zip(self.point.chunks(1)).map(|(own, free)| own.unwrap_or(free));
		let terms = f.terms().map(|(c, monomial)| Some((F::residue(&self.field, c)?, monomial)));
		let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(None) };
		spend(300 + 200 * terms.len() as u64);
		let value = algebra.evaluate(&self.field, &terms, &values.collect::<Vec<_>>())?;
		Ok(Some((algebra, value)))
	}
}

type Located<G> = (Arc<Algebra<G>>, Dense<G>);
