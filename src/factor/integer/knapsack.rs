//! Recombination in polynomial time, after van Hoeij, Hart and Novocin.
//!
//! For a true factor `g`, the logarithmic derivative `f g' / g` has small coefficients and is the
//! sum of those of its modular factors. So the vector of zeros and ones that selects them stays
//! short in a lattice that is given the leading digits of these coefficients, a few at a time.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::hensel::Lifting;
use super::lattice::{DIGITS, Lattice};
use super::{Integers, product_coefficient};
use crate::modular::remove_content;
use crate::work::{Arrange, TryVec, check_cancelled};
use crate::{Error, Result};

/// The irreducible factors of `f`, whose constant coefficient is not zero.
pub(super) fn recombine(f: &[BigInt], mut lifting: Lifting) -> Result<Vec<Integers>> {
	const DOUBLINGS: u32 = 24;
	let sizes: Vec<_> = f.iter().map(|c| (!c.is_zero()).then(|| c.bits() as f64)).collect();
	let bound = |k| check_cancelled().map(|()| (coefficient_bits(&sizes, k), k));
	let mut bounds = (0..f.len() - 1).map(bound).try_vec()?;
	bounds.arrange_by(Ord::cmp);
	let mut lattice = Lattice::new(lifting.len());
	let start = bounds[0].0 + 2 * (DIGITS + lifting.len() as u64);
	for doublings in 0..DOUBLINGS {
		lifting.raise_to(f, start << doublings)?;
		let (modulus, mut tried) = (lifting.modulus(), Vec::new());
		let mut attempt = |lattice: &Lattice| {
			let groups = lattice.groups().filter(|groups| groups.is_empty() || *groups != tried);
			let Some(groups) = groups else { return Ok(None) };
			tried = groups;
			true_factors(f, &lifting, &tried)
		};
		if let Some(factors) = attempt(&lattice)? {
			return Ok(factors);
		}
		let parts = lifting.cofactors_and_derivatives(f)?;
		for &(bound, k) in bounds.iter().take_while(|(bound, _)| bound + DIGITS < modulus.bits()) {
			let coefficient = |[a, b]: &[Integers; 2]| product_coefficient(a, b, k).mod_floor(modulus);
			let mut fractions: Integers = parts.iter().map(coefficient).collect();
			for _ in 0..(modulus.bits() - 1 - bound) / DIGITS {
				check_cancelled()?;
				let digits: Vec<_> = fractions.iter_mut().map(|c| next_digits(c, modulus)).collect();
				if !lattice.constrain(&digits) {
					break;
				}
				if let Some(factors) = attempt(&lattice)? {
					return Ok(factors);
				}
			}
		}
	}
	Err(Error::Limit("the factors modulo a prime could not be recombined".into()))
}

/// The next binary digits of `numerator / modulus`, rounded. The rest stays in `numerator`.
fn next_digits(numerator: &mut BigInt, modulus: &BigInt) -> i64 {
	let (digits, rest) = (&*numerator << DIGITS).div_rem(modulus);
	*numerator = rest;
	digits.iter_u64_digits().next().unwrap_or(0) as i64 + i64::from(&*numerator << 1u8 > *modulus)
}

/// Bounds the bits of the coefficient of `x^k` in `f g' / g`, given those of the coefficients of `f`.
///
/// Each root `z` of `g` adds the sum of `f[i] z^(i-k-1)` over `i > k`, which is also minus the sum
/// over `i <= k`. For any radius, the first bounds the roots within and the second those without.
fn coefficient_bits(sizes: &[Option<f64>], k: usize) -> u64 {
	let largest = |range: std::ops::Range<usize>, log_radius: f64| {
		let terms = range.filter_map(|i| Some(sizes[i]? + (i as f64 - k as f64 - 1.0) * log_radius));
		terms.fold(f64::MIN, f64::max)
	};
	let sides = |log_radius| (largest(k + 1..sizes.len(), log_radius), largest(0..k + 1, log_radius));
	let mut step = sizes.iter().flatten().copied().fold(1.0, f64::max);
	let mut log_radius = 0.0;
	while step * sizes.len() as f64 > 1.0 {
		let (within, without) = sides(log_radius);
		log_radius += if within < without { step } else { -step };
		step /= 2.0;
	}
	let (within, without) = sides(log_radius);
	(within.max(without) + 2.0 * (sizes.len() as f64).log2()) as u64 + 2
}

/// The factors, if each group of modular ones gives one. The last is what the others leave.
fn true_factors(f: &[BigInt], lifting: &Lifting, groups: &[Vec<usize>]) -> Result<Option<Vec<Integers>>> {
	let (mut factors, mut rest) = (Vec::new(), f.to_vec());
	for group in groups {
		let leading = &rest[rest.len() - 1];
		let mut factor = lifting.product(leading, group)?;
		if factor.last() != Some(leading) {
			return Ok(None);
		}
		remove_content(&mut factor, BigUint::ZERO);
		let Some(quotient) = divide_exact(&rest, &factor) else { return Ok(None) };
		rest = quotient;
		factors.push(factor);
	}
	factors.push(rest);
	Ok(Some(factors))
}

fn divide_exact(a: &[BigInt], b: &[BigInt]) -> Option<Integers> {
	let (leading, lower) = b.split_last()?;
	if b[0].is_zero() || !a[0].is_multiple_of(&b[0]) {
		return None;
	}
	let mut quotient = a.get(lower.len()..)?.to_vec();
	for k in (0..quotient.len()).rev() {
		let known = product_coefficient(&quotient, lower, k + lower.len());
		let (coefficient, rest) = (&quotient[k] - known).div_rem(leading);
		quotient[k] = rest.is_zero().then_some(coefficient)?;
	}
	(0..lower.len()).all(|k| product_coefficient(&quotient, b, k) == a[k]).then_some(quotient)
}
