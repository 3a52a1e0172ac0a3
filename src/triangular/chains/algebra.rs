//! The algebra of finite dimension that a chain leaves at a sample.

use std::sync::Arc;

use crate::Result;
use crate::field::Field;
use crate::univariate::{Dense, Univariate};
use crate::work::{check_cancelled, spend};

/// What a link adds to the algebra.
pub(super) struct Sample<G: Field> {
	pub(super) algebra: Arc<Algebra<G>>,
	/// The value of the link's variable.
	pub(super) value: Dense<G>,
}

/// An element is its coefficients in the generator one after the other, each an element of the algebra
/// below, and without zeros at the end. So it is an element of all algebras above too.
pub(super) struct Algebra<G: Field> {
	pub(super) below: Option<Arc<Self>>,
	/// The monic equation of the generator.
	pub(super) modulus: Vec<Dense<G>>,
	pub(super) dimension: usize,
}

impl<G: Field> Algebra<G> {
	/// The lowest algebra that holds elements of this length.
	fn holding(&self, length: usize) -> &Self {
		self.below.as_deref().filter(|below| below.dimension >= length).map_or(self, |below| below.holding(length))
	}

	/// Horner's rule on terms in lex order, which agree beyond the variables that have `values`.
	pub(super) fn evaluate(&self, field: &G, terms: &[(G::Element, &[u32])], values: &[&[G::Element]]) -> Result<Dense<G>> {
		let line = Univariate(field);
		let Some((coefficient, first)) = terms.first() else { return Ok(Vec::new()) };
		let Some(v) = first[..values.len()].iter().rposition(|&e| e > 0) else {
			return Ok(line.trimmed(vec![coefficient.clone()]));
		};
		let (mut sum, mut above) = (Vec::new(), first[v]);
		for run in terms.chunk_by(|a, b| a.1[v] == b.1[v]) {
			sum = self.times_power(field, sum, values[v], above - run[0].1[v])?;
			(sum, above) = (line.add(&sum, &self.evaluate(field, run, &values[..v])?), run[0].1[v]);
		}
		self.times_power(field, sum, values[v], above)
	}

	fn times_power(&self, field: &G, a: Dense<G>, b: &[G::Element], exponent: u32) -> Result<Dense<G>> {
		let a = if exponent % 2 == 1 { self.mul(field, &a, b)? } else { a };
		if exponent < 2 { Ok(a) } else { self.times_power(field, a, &self.mul(field, b, b)?, exponent / 2) }
	}

	fn split(&self, field: &G, a: &[G::Element]) -> Vec<Dense<G>> {
		let width = self.dimension / (self.modulus.len() - 1);
		a.chunks(width).map(|chunk| Univariate(field).trimmed(chunk.to_vec())).collect()
	}

	fn join(&self, field: &G, coefficients: Vec<Dense<G>>) -> Dense<G> {
		let width = self.dimension / (self.modulus.len() - 1);
		let padded = |c: Dense<G>| c.into_iter().chain(std::iter::repeat(field.zero())).take(width);
		Univariate(field).trimmed(coefficients.into_iter().flat_map(padded).collect())
	}

	/// Adds `factor * x^shift * b` to a polynomial over this algebra.
	fn add_multiple(&self, field: &G, sum: &mut Vec<Dense<G>>, (factor, shift): (&[G::Element], usize), b: &[Dense<G>]) -> Result<()> {
		check_cancelled()?;
		sum.resize(sum.len().max(shift + b.len()), Vec::new());
		for (own, c) in sum[shift..].iter_mut().zip(b).filter(|(_, c)| !c.is_empty() && !factor.is_empty()) {
			*own = Univariate(field).add(own, &self.mul(field, factor, c)?);
		}
		while sum.pop_if(|c| c.is_empty()).is_some() {}
		Ok(())
	}

	pub(super) fn mul(&self, field: &G, a: &[G::Element], b: &[G::Element]) -> Result<Dense<G>> {
		let (line, own) = (Univariate(field), self.holding(a.len().max(b.len())));
		spend(60);
		let Some(below) = own.below.as_ref().filter(|_| a.len().min(b.len()) > 1) else {
			let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
			return Ok(short.first().map_or(Vec::new(), |c| line.scaled(long, c)));
		};
		if below.dimension == 1 {
			spend(25 * (a.len() * b.len()) as u64);
			return Ok(line.mul_mod(a, b, &own.join(field, own.modulus.clone())));
		}
		let (mut product, b) = (Vec::new(), own.split(field, b));
		for (shift, c) in own.split(field, a).iter().enumerate() {
			below.add_multiple(field, &mut product, (c, shift), &b)?;
		}
		while let Some(shift) = product.len().checked_sub(own.modulus.len()) {
			let top = line.sub(&[], &product[product.len() - 1]);
			below.add_multiple(field, &mut product, (&top, shift), &own.modulus)?;
		}
		Ok(own.join(field, product))
	}

	/// By Euclid's algorithm, which gives up at a zero divisor.
	pub(super) fn inverse(&self, field: &G, a: &[G::Element]) -> Result<Option<Dense<G>>> {
		let (line, own) = (Univariate(field), self.holding(a.len()));
		let Some(below) = &own.below else {
			return Ok(a.first().and_then(|c| field.inv(c)).map(|c| vec![c]));
		};
		// Each is a remainder, and the multiple of `a` that it equals.
		let (mut old, mut new) = ((own.modulus.clone(), Vec::new()), (own.split(field, a), vec![line.one()]));
		while let Some(leading) = new.0.last() {
			let Some(inverse) = below.inverse(field, leading)? else { break };
			if new.0.len() == 1 {
				return own.mul(field, &own.join(field, new.1), &inverse).map(Some);
			}
			while let Some(shift) = old.0.len().checked_sub(new.0.len()) {
				let factor = line.sub(&[], &below.mul(field, &old.0[old.0.len() - 1], &inverse)?);
				below.add_multiple(field, &mut old.0, (&factor, shift), &new.0)?;
				below.add_multiple(field, &mut old.1, (&factor, shift), &new.1)?;
			}
			(old, new) = (new, old);
		}
		Ok(None)
	}
}
