//! One variable over the integers: factor modulo a prime, lift to a power of it, recombine.

pub(super) mod hensel;
mod knapsack;
mod lattice;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::Result;
use crate::field::{Field, PrimeField};
use crate::univariate::{DistinctDegrees, Univariate};

/// Coefficients from the constant one up.
type Integers = Vec<BigInt>;

/// The factors of a squarefree polynomial of positive degree. It and they are primitive, with a
/// positive leading coefficient.
pub(super) fn factor(mut f: Integers) -> Result<Vec<Integers>> {
	if f.len() == 2 {
		return Ok(vec![f]);
	}
	if f[0].is_zero() {
		let x = vec![f.remove(0), BigInt::one()];
		return Ok([vec![x], factor(f)?].concat());
	}
	match best_image(&f)? {
		Some(image) => knapsack::recombine(&f, hensel::Lifting::new(&f, *image.field(), image.factors()?)?),
		None => Ok(vec![f]),
	}
}

/// The image with the fewest factors among a few primes, or `None` if the degrees of their factors
/// prove `f` irreducible: that of a true factor is a sum of such degrees at every prime.
fn best_image(f: &[BigInt]) -> Result<Option<DistinctDegrees<PrimeField>>> {
	/// How many primes may rule out no degree before the search ends.
	const PATIENCE: usize = 3;
	let (mut possible, mut fruitless) = ((BigUint::one() << f.len()) - 1u8, 0);
	let mut best: Option<DistinctDegrees<PrimeField>> = None;
	// Small primes make the Frobenius map cheap.
	for field in (17..).filter_map(PrimeField::if_prime) {
		let line = Univariate(&field);
		let image = line.monic(&line.trimmed(f.iter().map(|c| field.integer(c)).collect()))?;
		if image.len() < f.len() || !line.is_separable(&image)? {
			continue;
		}
		let image = DistinctDegrees::new(&field, field.characteristic(), &image)?;
		let narrowed = &possible & image.degrees_of_divisors();
		if narrowed.count_ones() == 2 {
			return Ok(None);
		}
		fruitless += usize::from(narrowed == possible);
		possible = narrowed;
		if best.as_ref().is_none_or(|best| image.degrees().count() < best.degrees().count()) {
			best = Some(image);
		}
		if fruitless == PATIENCE {
			break;
		}
	}
	Ok(best)
}

/// The coefficient of `x^k` in `a * b`.
fn product_coefficient(a: &[BigInt], b: &[BigInt], k: usize) -> BigInt {
	let end = b.len().min(k + 1);
	a.iter().skip(k + 1 - end).zip(b[..end].iter().rev()).map(|(x, y)| x * y).sum()
}
