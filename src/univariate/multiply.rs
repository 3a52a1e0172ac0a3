//! Products. Every method and its threshold is here.

use std::borrow::Cow;

use num_rational::BigRational;

use super::cyclic::Cyclic;
use super::{Dense, Univariate, dot};
use crate::Result;
use crate::field::erased::AnyElement;
use crate::field::galois::{GaloisField, Packed};
use crate::field::power::power;
use crate::field::structure::Algebraic;
use crate::field::{Field, Kind, Rationals, over_common_denominator};
use crate::transform::integer_product;
use crate::work::{check_cancelled, spend};

/// Below this length, no field has anything better than the schoolbook.
const SHORT: usize = 8;
const KARATSUBA: usize = 48;

impl<F: Field> Univariate<'_, F> {
	/// Whether products of this length are so fast that division and gcds should be reduced to them.
	pub(super) fn is_long(&self, length: usize) -> bool {
		length >= SHORT
			&& match self.0.structure().kind {
				Kind::Prime(..) => length >= 48,
				Kind::BigPrime(..) => length >= 24,
				Kind::Algebraic(..) => length >= 16 && self.0.size().is_some(),
				_ => length >= KARATSUBA && self.0.size().is_some(),
			}
	}

	/// The cost of a product of this length, in products of coefficients, for factors that have these
	/// coefficients. `None` if the field has nothing better than the schoolbook for them.
	pub(crate) fn cost_of_fast_product(&self, length: u64, factors: [&[F::Element]; 2]) -> Option<u64> {
		// A transform treats every number as one of the greatest length, and remaindering is slow on long ones.
		let of_numbers = || {
			let [a, b] = factors.map(|list| list.iter().map(|c| self.0.length(c)));
			let greatest = a.clone().max().unwrap_or(0) + b.clone().max().unwrap_or(0);
			let [a, b] = [a, b].map(|lengths| 1.max(lengths.clone().sum::<u64>() / lengths.len().max(1) as u64));
			((6 + greatest.min(42)) * length).saturating_mul(greatest * greatest) / (a * b)
		};
		match self.0.structure().kind {
			Kind::Opaque | Kind::Transcendental(..) if self.0.size().is_none() => None,
			Kind::Algebraic(step, _) if self.0.size().is_none() && Univariate(&step.base).cost_of_fast_product(1, [&[]; 2]).is_none() => {
				None
			}
			_ if self.0.size().is_none() => Some(of_numbers()),
			Kind::Prime(..) | Kind::BigPrime(..) => Some(24 * length),
			Kind::Galois(..) | Kind::Algebraic(..) if length >= 4 * self.kronecker_threshold() as u64 => Some(32 * length),
			_ => Some((3.0 * (length as f64).powf(1.6)) as u64),
		}
	}

	/// Whether a product over Q or a number field is best taken by a transform.
	pub(super) fn is_long_in_characteristic_0(&self, a: &[F::Element], b: &[F::Element]) -> bool {
		let (length, products) = ((a.len() + b.len()) as u64, (a.len() * b.len()) as u64);
		products > 32 * length && self.0.size().is_none() && self.cost_of_fast_product(length, [a, b]).is_some_and(|cost| cost < products)
	}

	/// A transform takes one value for each coordinate, while binary fields multiply whole elements at once.
	fn kronecker_threshold(&self) -> usize {
		let degree = self.0.size().filter(|size| !size.bit(0)).map_or(0, |size| size.bits() as usize - 1);
		degree.min(64).pow(3).div_ceil(16)
	}

	pub(crate) fn mul(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
		spend((long.len() * short.len().min(60) * 3) as u64);
		if !self.is_long(short.len()) && !self.is_long_in_characteristic_0(a, b) {
			return self.schoolbook(a, b);
		}
		if long.len() > 4 * short.len() {
			return self.by_halves(long, short);
		}
		let length = a.len() + b.len() - 1;
		if let Some(cyclic) = Cyclic::new(self.0, length) {
			let left = cyclic.spectrum(a);
			let right = (!std::ptr::eq(a, b)).then(|| cyclic.spectrum(b));
			return cyclic.products(&[[&left, right.as_ref().unwrap_or(&left)]], 0..length);
		}
		match self.0.structure().kind {
			Kind::Rationals(map) => match rational_product([a, b].map(|f| f.iter().map(|c| map.view(c)).collect())) {
				Some(product) => self.trimmed(map.backward_all(product)),
				None => self.schoolbook(a, b),
			},
			Kind::Galois(field, map) if short.len() >= self.kronecker_threshold() => {
				let [a, b] = [a, b].map(|f| f.iter().map(|c| map.forward(c)).collect::<Vec<_>>());
				map.backward_all(kronecker_packed(&field, &a, &b))
			}
			Kind::Algebraic(step, map) if short.len() >= self.kronecker_threshold() => {
				let [a, b] = [a, b].map(|f| f.iter().map(|c| map.forward(c)).collect::<Vec<_>>());
				self.trimmed(map.backward_all(kronecker(&step, &a, &b)))
			}
			_ if long.len() >= 2 * short.len() - 1 => self.by_halves(long, short),
			_ => self.karatsuba(long, short),
		}
	}

	/// A transform cannot be cancelled, so this multiplies blocks whose coefficients fill at most the given bits.
	pub(crate) fn mul_in_blocks(&self, a: &[F::Element], b: &[F::Element], bits: u64) -> Result<Dense<F>> {
		let longest = || 64 * a.iter().chain(b).map(|c| self.0.length(c)).fold(1, u64::max);
		let (block, mut sum) = (bits.div_ceil(self.0.size().map_or_else(longest, |size| size.bits())) as usize, Vec::new());
		for (i, left) in a.chunks(block).enumerate() {
			for (j, right) in b.chunks(block).enumerate() {
				check_cancelled()?;
				match i + j {
					0 => sum = self.mul(left, right),
					places => self.add_shifted(&mut sum, &self.mul(left, right), places * block),
				}
			}
		}
		Ok(self.trimmed(sum))
	}

	/// The coefficient of `x^k` in `a * b`.
	#[inline]
	pub(super) fn product_coefficient(&self, a: &[F::Element], b: &[F::Element], k: usize) -> F::Element {
		let end = b.len().min(k + 1);
		dot(self.0, a.get(k + 1 - end..).unwrap_or(&[]), b[..end].iter().rev())
	}

	pub(super) fn schoolbook(&self, a: &[F::Element], b: &[F::Element]) -> Dense<F> {
		if a.is_empty() || b.is_empty() {
			return Vec::new();
		}
		let length = a.len() + b.len() - 1;
		self.trimmed((0..length).map(|k| self.product_coefficient(a, b, k)).collect())
	}

	/// `sum += a * x^places`. The sum is not trimmed.
	fn add_shifted(&self, sum: &mut Dense<F>, a: &[F::Element], places: usize) {
		sum.resize(sum.len().max(places + a.len()), self.0.zero());
		sum[places..].iter_mut().zip(a).for_each(|(sum, c)| *sum = self.0.add(sum, c));
	}

	fn by_halves(&self, long: &[F::Element], short: &[F::Element]) -> Dense<F> {
		let (low, high) = long.split_at(long.len() / 2);
		let mut sum = self.mul(low, short);
		self.add_shifted(&mut sum, &self.mul(high, short), low.len());
		self.trimmed(sum)
	}

	fn karatsuba(&self, long: &[F::Element], short: &[F::Element]) -> Dense<F> {
		let half = long.len() / 2;
		let ((a, b), (c, d)) = (long.split_at(half), short.split_at(half));
		let (mut sum, high) = (self.mul(a, c), self.mul(b, d));
		let mixed = self.sub(&self.mul(&self.add(a, b), &self.add(c, d)), &self.add(&sum, &high));
		self.add_shifted(&mut sum, &mixed, half);
		self.add_shifted(&mut sum, &high, 2 * half);
		self.trimmed(sum)
	}

	/// By a balanced tree.
	pub(crate) fn product<'a>(&self, factors: impl IntoIterator<Item = &'a Dense<F>>) -> Dense<F> {
		self.product_of(&factors.into_iter().collect::<Vec<_>>())
	}

	fn product_of(&self, factors: &[&Dense<F>]) -> Dense<F> {
		match factors {
			[] => self.one(),
			[only] => (*only).clone(),
			_ => {
				let (left, right) = factors.split_at(factors.len() / 2);
				self.mul(&self.product_of(left), &self.product_of(right))
			}
		}
	}

	pub(crate) fn pow(&self, a: &[F::Element], exponent: u32) -> Dense<F> {
		power(self.one(), &a.to_vec(), u64::from(exponent), |a, b| self.mul(a, b))
	}
}

fn rational_product(factors: [Vec<Cow<BigRational>>; 2]) -> Option<Dense<Rationals>> {
	let [(a, p), (b, q)] = factors.map(|f| over_common_denominator(f.iter().map(|c| &**c)));
	let (whole, scale) = (integer_product(&a, &b)?.into_iter().map(BigRational::from), BigRational::new_raw(1.into(), p * q));
	Some(if scale.is_integer() { whole.collect() } else { whole.map(|c| Rationals.mul(&c, &scale)).collect() })
}

/// Kronecker's substitution: the coordinates are laid out as one polynomial over the base, with room
/// for those of a product.
fn kronecker_packed(field: &GaloisField, a: &[Packed], b: &[Packed]) -> Vec<Packed> {
	let (k, base) = (field.degree(), field.base());
	let spread = |f: &[Packed]| {
		let mut flat = vec![0; f.len() * (2 * k - 1)];
		flat.chunks_mut(2 * k - 1).zip(f).for_each(|(room, &c)| field.unpack(c, &mut room[..k]));
		Univariate(&base).trimmed(flat)
	};
	let overflow = field.neg(&field.pack(&field.modulus()[..k]));
	let gathered = |room: &[u64]| {
		let (low, high) = room.split_at(k.min(room.len()));
		field.add(&field.pack(low), &field.mul(&field.pack(high), &overflow))
	};
	Univariate(&base).mul(&spread(a), &spread(b)).chunks(2 * k - 1).map(gathered).collect()
}

/// The product over any algebraic step of a tower, by Kronecker's substitution.
fn kronecker(step: &Algebraic, a: &[Vec<AnyElement>], b: &[Vec<AnyElement>]) -> Vec<Vec<AnyElement>> {
	let (line, room) = (Univariate(&step.base), 2 * step.degree() - 1);
	let spread = |f: &[Vec<AnyElement>]| {
		let mut flat = vec![step.base.zero(); f.len() * room];
		flat.chunks_mut(room).zip(f).for_each(|(room, c)| room[..c.len()].clone_from_slice(c));
		line.trimmed(flat)
	};
	let gathered = |c: &[AnyElement]| line.rem(&line.trimmed(c.to_vec()), &step.modulus);
	line.mul(&spread(a), &spread(b)).chunks(room).map(gathered).collect()
}
