//! Greatest common divisors.
//!
//! Chance only affects the running time: a divisor is checked by division, and that it is the
//! greatest follows from bounds on its degrees that hold at any evaluation point.

mod content;
mod number_field;
mod rational;
mod sparse;
mod subresultant;

use super::flatten::Step;
use super::{Fastest, Polynomial, Transport};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, invert, no_inverse};
use crate::modular::NumberField;

/// A common divisor of two polynomials, then the quotient of each by it.
type Split<F> = [Polynomial<F>; 3];
/// The split by the gcd, or `None` for coprime polynomials.
type Found<F> = Result<Option<Split<F>>>;

impl<F: Field> Polynomial<F> {
	/// The greatest common divisor, [normalized](Self::normalized). That of two zeros is zero.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let gcd = ring.parse("x^2 - 4*y^2")?.gcd(&ring.parse("3*x^2 + 6*x*y")?)?;
	/// assert_eq!(gcd, ring.parse("x + 2*y")?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn gcd(&self, other: &Self) -> Result<Self> {
		let [gcd, ..] = self.gcd_with_cofactors(other)?;
		Ok(gcd)
	}

	pub(crate) fn without_factors_of(mut self, other: &Self) -> Result<Self> {
		let mut common = other.clone();
		while !common.is_constant() && !self.is_zero() {
			[common, self, _] = self.gcd_with_cofactors(&common)?;
		}
		Ok(self)
	}

	/// The gcd `g`, `self / g` and `other / g`.
	pub(crate) fn gcd_with_cofactors(&self, other: &Self) -> Result<[Self; 3]> {
		let ring = self.ring();
		let other = &ring.admit(other)?;
		if self.is_zero() {
			return normalized([other.clone(), ring.zero(), ring.one()]);
		}
		if other.is_zero() {
			return normalized([self.clone(), ring.one(), ring.zero()]);
		}
		let contents = [self.monomial_content(), other.monomial_content()];
		let shared: Vec<u32> = contents[0].iter().zip(&contents[1]).map(|(a, b)| *a.min(b)).collect();
		let mut split = None;
		if self.terms().len() > 1 && other.terms().len() > 1 {
			split = proper_gcd(&self.divided_by_monomial(&contents[0]), &other.divided_by_monomial(&contents[1]))?;
		}
		let one = ring.field().one();
		let Some([gcd, left, right]) = split else {
			let gcd = ring.one().times_term(&one, &shared)?;
			return Ok([gcd, self.divided_by_monomial(&shared), other.divided_by_monomial(&shared)]);
		};
		let restore = |f: Self, content| f.times_term(&one, content).map(|f| f.divided_by_monomial(&shared));
		normalized([gcd.times_term(&one, &shared)?, restore(left, &contents[0])?, restore(right, &contents[1])?])
	}
}

fn normalized<F: Field>([gcd, left, right]: Split<F>) -> Result<Split<F>> {
	let (field, Some(leading)) = (gcd.ring().field(), gcd.coefficients().first()) else {
		return Ok([gcd, left, right]);
	};
	let factor = field.normalizer(gcd.coefficients()).ok_or_else(|| no_inverse(field, leading))?;
	if factor == field.one() {
		return Ok([gcd, left, right]);
	}
	let inverse = invert(field, &factor)?;
	Ok([gcd.scaled(&factor), left.scaled(&inverse), right.scaled(&inverse)])
}

/// The gcd of polynomials that no variable divides.
#[inline(never)]
fn proper_gcd<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Found<F> {
	if a == b {
		return Ok(Some([a.clone(), a.ring().one(), a.ring().one()]));
	}
	if a.degrees().into_iter().zip(b.degrees()).all(|(d, e)| d.min(e) == 0) {
		return Ok(None);
	}
	match Fastest::of(a.ring()) {
		Fastest::Rationals(there) => through(&there, [a, b], rational::gcd),
		Fastest::Prime(there) => through(&there, [a, b], over_word_prime),
		Fastest::Other(there) => through(&there, [a, b], by_structure),
	}
}

fn through<F: Field, G: Field>(
	there: &Transport<F, G>,
	[a, b]: [&Polynomial<F>; 2],
	gcd: fn(&Polynomial<G>, &Polynomial<G>) -> Found<G>,
) -> Found<F> {
	Ok(gcd(&there.forward(a), &there.forward(b))?.map(|split| split.map(|f| there.backward(f))))
}

fn over_word_prime(a: &Polynomial<PrimeField>, b: &Polynomial<PrimeField>) -> Found<PrimeField> {
	sparse::gcd(a, b)
}

fn by_structure(a: &Polynomial<AnyField>, b: &Polynomial<AnyField>) -> Found<AnyField> {
	let (ring, field) = (a.ring(), a.ring().field());
	if let Some(numbers) = NumberField::of(field) {
		return number_field::gcd(&numbers, a, b);
	}
	let Some(step) = Step::of_parameters(ring) else { return sparse::gcd(a, b) };
	// By Gauss's lemma, the parameters can be variables. That changes each part by a constant only.
	let [gcd, left, right] = step.lower(a)?.gcd_with_cofactors(&step.lower(b)?)?.map(|g| step.raise(&g));
	if gcd.is_constant() {
		return Ok(None);
	}
	let rescaled = |cofactor: Polynomial<AnyField>, f: &Polynomial<AnyField>| {
		let leading = field.mul(&gcd.coefficients()[0], &cofactor.coefficients()[0]);
		Ok(cofactor.scaled(&field.mul(&f.coefficients()[0], &invert(field, &leading)?)))
	};
	let (left, right) = (rescaled(left, a)?, rescaled(right, b)?);
	Ok(Some([gcd, left, right]))
}

/// The split by `divisor`, if it divides both.
fn split_by<F: Field>(divisor: Polynomial<F>, a: &Polynomial<F>, b: &Polynomial<F>) -> Found<F> {
	let Some(left) = a.divide_exact(&divisor)? else { return Ok(None) };
	Ok(b.divide_exact(&divisor)?.map(|right| [divisor, left, right]))
}

/// The split by what is known to be the gcd, or `None` if that is constant.
fn split_by_gcd<F: Field>(gcd: Polynomial<F>, a: &Polynomial<F>, b: &Polynomial<F>) -> Found<F> {
	if gcd.is_constant() {
		return Ok(None);
	}
	let (left, right) = (a.divided_by(&gcd)?, b.divided_by(&gcd)?);
	Ok(Some([gcd, left, right]))
}
