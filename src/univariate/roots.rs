//! Roots in a finite field, and the splitting of factors of equal degree, after Cantor and Zassenhaus.

use num_bigint::BigUint;
use rand::{SeedableRng, rngs::SmallRng};

use super::compose::Composition;
use super::{Dense, Modulus, Univariate};
use crate::Result;
use crate::field::Field;
use crate::field::random::random_element;
use crate::work::check_cancelled;

impl<F: Field> Univariate<'_, F> {
	/// The product of the distinct linear factors of a monic `f`, which is its gcd with `x^size - x`.
	pub(crate) fn linear_part(&self, f: &[F::Element], size: &BigUint) -> Result<Dense<F>> {
		self.gcd(f, &self.sub(&Modulus::new(self.0, f).pow(&self.x(), size)?, &self.x()))
	}

	/// The distinct roots of a monic `f` in the field of `size` elements.
	pub(crate) fn roots(&self, f: &[F::Element], size: &BigUint) -> Result<Vec<F::Element>> {
		let field = self.0;
		match f {
			[constant, _] => return Ok(vec![field.neg(constant)]),
			[c, b, _] if size.bit(0) => {
				// Euler's criterion for the discriminant is far cheaper than a power of x.
				let four = field.integer(&4.into());
				let discriminant = field.sub(&field.mul(b, b), &field.mul(&four, c));
				if field.pow(&discriminant, &(size >> 1)) == field.neg(&field.one()) {
					return Ok(Vec::new());
				}
			}
			_ => {}
		}
		let factors = self.equal_degree_factors(self.linear_part(f, size)?, 1, &self.x(), size)?;
		Ok(factors.iter().map(|factor| self.0.neg(&factor[0])).collect())
	}

	/// The factors of a product of distinct irreducible ones of one degree. `frobenius` is `x^size`
	/// modulo a multiple of it.
	pub(super) fn equal_degree_factors(
		&self,
		product: Dense<F>,
		degree: usize,
		frobenius: &[F::Element],
		size: &BigUint,
	) -> Result<Vec<Dense<F>>> {
		let (mut factors, mut rng) = (Vec::new(), SmallRng::seed_from_u64(0));
		let mut pending = vec![(product, frobenius.to_vec())];
		while let Some((f, frobenius)) = pending.pop() {
			if f.len() <= degree + 1 {
				factors.extend((f.len() > 1).then_some(f));
				continue;
			}
			let modulus = Modulus::new(self.0, &f);
			let frobenius = modulus.reduce(&frobenius);
			let random = self.trimmed((1..f.len()).map(|_| random_element(self.0, &mut rng)).collect());
			let constants = modulus.trace(&random, &frobenius, degree)?;
			let part = self.gcd(&f, &modulus.coin_tosses(&constants, size)?)?;
			pending.extend([(self.div(&f, &part), frobenius.clone()), (part, frobenius)]);
		}
		Ok(factors)
	}

	/// The product of the distinct irreducible factors of a monic `f`, over a finite field.
	pub(crate) fn squarefree_part(&self, f: &[F::Element], size: &BigUint) -> Result<Dense<F>> {
		if f.len() <= 2 {
			return Ok(f.to_vec());
		}
		let mut repeated = self.gcd(f, &self.derivative(f))?;
		let distinct = self.div(f, &repeated);
		let p = self.0.characteristic();
		let Some(step) = usize::try_from(&p).ok().filter(|&p| p < repeated.len()) else {
			return Ok(distinct);
		};
		// The factors whose multiplicity p divides are missing. Without the others, they are a p-th power.
		let others = Modulus::new(self.0, &repeated).pow(&distinct, &repeated.len().into())?;
		repeated = self.div(&repeated, &self.gcd(&repeated, &others)?);
		let exponent = size / p;
		let root: Dense<F> = repeated.iter().step_by(step).map(|c| self.0.pow(c, &exponent)).collect();
		Ok(self.mul(&distinct, &self.squarefree_part(&root, size)?))
	}
}

impl<F: Field> Modulus<F> {
	/// The sum of the first `degree` conjugates of `a`, by doubling their number.
	fn trace(&self, a: &[F::Element], frobenius: &[F::Element], degree: usize) -> Result<Dense<F>> {
		let (line, mut sum, mut power) = (self.line(), a.to_vec(), frobenius.to_vec());
		for bit in (0..degree.ilog2()).rev() {
			let conjugate = Composition::new(self, &power, 2)?;
			(sum, power) = (line.add(&sum, &conjugate.of(self, &sum)?), conjugate.of(self, &power)?);
			if degree >> bit & 1 == 1 {
				let conjugate = Composition::new(self, frobenius, 2)?;
				(sum, power) = (line.add(a, &conjugate.of(self, &sum)?), conjugate.of(self, &power)?);
			}
		}
		Ok(sum)
	}

	/// If `a` is a random constant modulo each factor, each divides this with a chance of about a half.
	fn coin_tosses(&self, a: &[F::Element], size: &BigUint) -> Result<Dense<F>> {
		let line = self.line();
		if size.bit(0) {
			return Ok(line.sub(&self.pow(a, &(size >> 1))?, &line.one()));
		}
		(2..size.bits()).try_fold(a.to_vec(), |sum, _| {
			check_cancelled()?;
			Ok(line.add(&self.mul(&sum, &sum), a))
		})
	}
}
