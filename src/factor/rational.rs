//! Any number of variables over Q.
//!
//! By Hilbert's irreducibility theorem, the factors at a large random point are nearly always the
//! images of the true ones. Each is lifted modulo primes and recovered by Chinese remaindering.

use num_bigint::BigInt;
use num_rational::BigRational;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::{integer, multivariate, other_variables, out_of_luck};
use crate::Result;
use crate::field::{Field, Rationals};
use crate::modular::Primes;
use crate::poly::Polynomial;
use crate::poly::remaindering::Remainders;
use crate::work::Arrange;

/// The factors of a polynomial that is coprime to its derivative by `x`.
pub(super) fn factor(f: &Polynomial<Rationals>, x: usize) -> Result<Vec<Polynomial<Rationals>>> {
	if other_variables(f, x).is_empty() {
		return univariate_factors(f, x);
	}
	let (ring, mut rng) = (f.ring(), SmallRng::seed_from_u64(0));
	let (mut found, mut rest) = (Vec::new(), f.normalized()?);
	for bits in (12..64).step_by(4) {
		let coordinate = |_| Rationals.integer(&rng.random_range(2..1u64 << bits).into());
		let point: Vec<_> = (0..ring.arity()).map(coordinate).collect();
		let image = Polynomial::from_dense(ring, x, &rest.restricted(x, &point));
		if image.degree_in(x) < rest.degree_in(x) || !image.gcd(&image.derivative(x))?.is_constant() {
			continue;
		}
		let mut starts = univariate_factors(&image, x)?;
		starts.arrange_by_key(|start| std::cmp::Reverse(start.degree_in(x)));
		while let [_, .., smallest] = &starts[..]
			&& let Some([factor, quotient]) = split_off(&rest, x, &point, smallest, &mut rng)?
		{
			found.push(factor);
			starts.pop();
			rest = quotient;
		}
		if starts.len() == 1 {
			found.push(rest);
			return Ok(found);
		}
	}
	Err(out_of_luck())
}

fn univariate_factors(f: &Polynomial<Rationals>, x: usize) -> Result<Vec<Polynomial<Rationals>>> {
	let integers = f.normalized()?.to_dense(x)?.into_iter().map(|c| c.into_raw().0).collect();
	let polynomial = |factor: Vec<BigInt>| {
		let coefficients: Vec<_> = factor.into_iter().map(BigRational::from).collect();
		Polynomial::from_dense(f.ring(), x, &coefficients)
	};
	Ok(integer::factor(integers)?.into_iter().map(polynomial).collect())
}

/// The factor of an integer polynomial whose image at `point` is a multiple of the normalized
/// `start`, and its cofactor. `None` if there is none, or by bad luck.
fn split_off(
	f: &Polynomial<Rationals>,
	x: usize,
	point: &[BigRational],
	start: &Polynomial<Rationals>,
	rng: &mut SmallRng,
) -> Result<Option<[Polynomial<Rationals>; 2]>> {
	const SLACK: u64 = 64;
	// Mahler's bound on the coefficients of the factor times any of the cofactor.
	let height = f.coefficients().iter().map(|c| c.numer().bits()).max().unwrap_or(0);
	let enough = height + crate::poly::degree(&f.degrees()) + SLACK;
	let (mut lifted, mut failures) = (Remainders::new(f.ring()), 0);
	for field in Primes::fixed() {
		if lifted.bits() > enough || failures > 1 + lifted.bits() / 256 {
			break;
		}
		let ring = f.ring().over(field);
		let reduced = |f: &Polynomial<Rationals>| f.with_coefficients(&ring, |c| field.integer(c.numer()));
		let residues: Vec<_> = point.iter().map(|c| field.integer(c.numer())).collect();
		let (image, monic) = (reduced(f), reduced(start).monic()?.to_dense(x)?);
		if image.degree_in(x) < f.degree_in(x) {
			continue;
		}
		let Some(multiple) = multivariate::lift(&image, x, &residues, &monic, rng)? else {
			failures += 1;
			continue;
		};
		lifted.add(&multiple)?;
		if let Some(multiple) = lifted.settled()
			&& Polynomial::from_dense(f.ring(), x, &multiple.restricted(x, point)).normalized()? == *start
			&& let factor = multiple.primitive_in(x)?.normalized()?
			&& let Some(quotient) = f.divide_exact(&factor)?
		{
			return Ok(Some([factor, quotient]));
		}
	}
	Ok(None)
}
