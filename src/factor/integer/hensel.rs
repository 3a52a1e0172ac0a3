//! Hensel lifting of factors modulo a prime to a power of it.
//!
//! Each factor `g` is lifted alone by Newton's iteration: if `f = g h + r`, it gains `r / h` modulo
//! `g`. The largest factor is never lifted, since division finds the true factor that holds it.

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Integers, product_coefficient};
use crate::field::{Field, PrimeField};
use crate::univariate::Univariate;
use crate::work::{TryVec, check_cancelled, parallel, spend};
use crate::{Error, Result};

/// All but the last of the monic factors of a polynomial, modulo `prime^exponent`.
pub(in crate::factor) struct Lifting {
	prime: BigInt,
	exponent: u32,
	modulus: Modulus,
	factors: Vec<Factor>,
}

struct Factor {
	value: Integers,
	/// The inverse of the cofactor modulo this factor, to at least half the precision.
	inverse: Integers,
}

impl Lifting {
	pub(in crate::factor) fn new(f: &[BigInt], field: PrimeField, mut factors: Vec<Vec<u64>>) -> Result<Self> {
		let (line, prime) = (Univariate(&field), BigInt::from(field.modulus()));
		let image: Vec<u64> = f.iter().map(|c| field.integer(c)).collect();
		let integers = |f: &[u64]| f.iter().map(|&c| c.into()).collect();
		factors.pop();
		let factors = factors.iter().map(|factor| {
			check_cancelled()?;
			let inverse = line.inverse_mod(&line.div(&image, factor), factor);
			let inverse = inverse.ok_or_else(|| Error::invalid("cannot lift a repeated factor"))?;
			Ok(Factor { value: integers(factor), inverse: integers(&inverse) })
		});
		let factors = factors.try_vec()?;
		Ok(Self { modulus: Modulus(prime.clone()), prime, exponent: 1, factors })
	}

	pub(super) fn len(&self) -> usize {
		self.factors.len()
	}

	pub(super) fn modulus(&self) -> &BigInt {
		&self.modulus.0
	}

	/// Lifts until the modulus has about this many bits.
	pub(super) fn raise_to(&mut self, f: &[BigInt], bits: u64) -> Result<()> {
		let exponent = bits * 16 / self.prime.pow(16).bits() + 1;
		self.raise_exponent(f, exponent as u32)
	}

	pub(in crate::factor) fn raise_exponent(&mut self, f: &[BigInt], exponent: u32) -> Result<()> {
		if exponent <= self.exponent {
			return Ok(());
		}
		self.raise_exponent(f, exponent.div_ceil(2))?;
		let (old, new) = (&self.modulus, Modulus(self.prime.pow(exponent)));
		let f = new.reduced(f);
		new.for_each_factor(&f, &mut self.factors, |Factor { value, inverse }| {
			let (cofactor, remainder) = new.div_rem(&f, value)?;
			let mul_mod = |a: &[BigInt], b: &[BigInt]| old.rem(&old.mul(a, b)?, value);
			let unit = mul_mod(&old.rem(&old.reduced(&cofactor), value)?, inverse)?;
			let mut two_minus_unit: Integers = unit.into_iter().map(|c| -c).collect();
			two_minus_unit[0] += 2;
			*inverse = mul_mod(inverse, &two_minus_unit)?;
			let error: Integers = remainder.iter().map(|c| c / &old.0).collect();
			let corrections = mul_mod(&error, inverse)?;
			for (c, correction) in value.iter_mut().zip(corrections) {
				*c = (&*c + correction * &old.0) % &new.0;
			}
			Ok(())
		})?;
		(self.exponent, self.modulus) = (exponent, new);
		Ok(())
	}

	/// For each factor `g`, the two polynomials `f / g` and `g'`.
	pub(super) fn cofactors_and_derivatives(&self, f: &[BigInt]) -> Result<Vec<[Integers; 2]>> {
		let f = self.modulus.reduced(f);
		let derivative = |g: &Integers| g.iter().enumerate().skip(1).map(|(k, c)| c * k).collect();
		let parts = |g: &Factor| Ok([self.modulus.div(&f, &g.value)?, derivative(&g.value)]);
		self.modulus.for_each_factor(&f, &self.factors, parts)
	}

	/// The product of `leading` and some factors, with the coefficients nearest to zero.
	pub(in crate::factor) fn product(&self, leading: &BigInt, chosen: &[usize]) -> Result<Integers> {
		let (modulus, half) = (self.modulus(), self.modulus() >> 1u8);
		let monic = chosen.iter().try_fold(vec![1.into()], |product: Integers, &i| self.modulus.mul(&product, &self.factors[i].value))?;
		Ok(monic.iter().map(|c| (c * leading + &half).mod_floor(modulus) - &half).collect())
	}
}

/// Arithmetic on polynomials modulo an integer. Residues have either sign, and zeros may lead.
struct Modulus(BigInt);

impl Modulus {
	/// Keeps small liftings on one thread.
	fn for_each_factor<T: Send, R: Send>(
		&self,
		f: &[BigInt],
		factors: impl IntoIterator<Item = T>,
		job: impl Fn(T) -> Result<R> + Sync,
	) -> Result<Vec<R>> {
		if f.len() as u64 * self.0.bits() < 1 << 14 { factors.into_iter().map(job).try_vec() } else { parallel::try_map(factors, job) }
	}

	fn reduced(&self, a: &[BigInt]) -> Integers {
		a.iter().map(|c| c % &self.0).collect()
	}

	fn mul(&self, a: &[BigInt], b: &[BigInt]) -> Result<Integers> {
		spend((a.len() * b.len()) as u64 * (40 + (self.0.bits() / 64).pow(2)));
		let coefficient = |k| check_cancelled().map(|()| product_coefficient(a, b, k) % &self.0);
		(0..a.len() + b.len() - 1).map(coefficient).try_vec()
	}

	/// The quotient by a monic `b`.
	fn div(&self, a: &[BigInt], b: &[BigInt]) -> Result<Integers> {
		let degree = b.len() - 1;
		let mut quotient = a.get(degree..).unwrap_or(&[]).to_vec();
		spend((quotient.len() * b.len()) as u64 * (80 + 2 * (self.0.bits() / 64).pow(2)));
		for k in (0..quotient.len()).rev() {
			check_cancelled()?;
			let known = product_coefficient(&quotient, &b[..degree], k + degree);
			quotient[k] = (&quotient[k] - known) % &self.0;
		}
		Ok(quotient)
	}

	fn div_rem(&self, a: &[BigInt], b: &[BigInt]) -> Result<(Integers, Integers)> {
		let quotient = self.div(a, b)?;
		let coefficient = |(k, c): (usize, &BigInt)| check_cancelled().map(|()| (c - product_coefficient(&quotient, b, k)) % &self.0);
		let remainder = a.iter().take(b.len() - 1).enumerate().map(coefficient).try_vec()?;
		Ok((quotient, remainder))
	}

	fn rem(&self, a: &[BigInt], b: &[BigInt]) -> Result<Integers> {
		Ok(self.div_rem(a, b)?.1)
	}
}
