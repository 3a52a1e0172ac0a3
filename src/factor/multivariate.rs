//! Any number of variables over finite fields and algebraic extensions.
//!
//! The factors of an image in `x` are regrouped in the plane of `x` and each other variable. Mostly
//! one group is left, which proves irreducibility. Otherwise each group is lifted by sparse
//! interpolation, from Hensel lifts in such planes.

use num_bigint::BigUint;
use rand::{SeedableRng, rngs::SmallRng};

use super::series::Series;
use super::{norm, other_variables, out_of_luck};
use crate::Result;
use crate::field::Field;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::random::{has_many_points, random_point};
use crate::poly::Polynomial;
use crate::poly::enlarge::Enlargement;
use crate::poly::interpolate::{Bivariate, interpolate};
use crate::univariate::{Dense, DistinctDegrees, Univariate};
use crate::work::{Arrange, TryVec};

/// The attempts in a finite field before it is enlarged, and in all fields together.
const ATTEMPTS_PER_FIELD: u32 = 4;
const ATTEMPTS: u32 = 32;

/// The factors of a polynomial that is coprime to its derivative by `x`, after `failures` attempts.
pub(super) fn factor<F: Field>(f: &Polynomial<F>, x: usize, failures: u32) -> Result<Vec<Polynomial<F>>> {
	let (ring, field, line) = (f.ring(), f.ring().field(), Univariate(f.ring().field()));
	if other_variables(f, x).is_empty() {
		let factors = univariate_factors(field, &line.monic(&f.to_dense(x)?)?)?;
		return Ok(factors.iter().map(|factor| Polynomial::from_dense(ring, x, factor)).collect());
	}
	let (mut found, mut rest, mut rng) = (Vec::new(), f.clone(), SmallRng::seed_from_u64(0));
	for attempt in failures..ATTEMPTS {
		if let Some(size) = field.size().filter(|_| attempt - failures == ATTEMPTS_PER_FIELD) {
			// Failures in a tiny field do not call for more precision.
			let failures = if has_many_points(field) { attempt } else { failures };
			found.extend(factor_in_extension(&rest, x, &size, failures)?);
			return Ok(found);
		}
		let point = random_point(field, ring.arity(), &mut rng);
		let Some(mut groups) = image_factors(&rest, x, &point, attempt)? else { continue };
		groups.arrange_by_key(|group| std::cmp::Reverse(group.len()));
		while let [_, .., smallest] = &groups[..]
			&& has_many_points(field)
			&& let Some(multiple) = lift(&rest, x, &point, smallest, &mut rng)?
			&& line.monic(&multiple.restricted(x, &point))? == *smallest
			&& let factor = multiple.primitive_in(x)?
			&& let Some(quotient) = rest.divide_exact(&factor)?
		{
			found.push(factor);
			groups.pop();
			rest = quotient;
		}
		if groups.len() == 1 {
			found.push(rest);
			return Ok(found);
		}
	}
	Err(out_of_luck())
}

fn univariate_factors<F: Field>(field: &F, f: &Dense<F>) -> Result<Vec<Dense<F>>> {
	match field.size() {
		Some(size) => DistinctDegrees::new(field, size, f)?.factors(),
		None => {
			let erasure = AnyElement::erasure();
			Ok(erasure.backward_rows(norm::factor(&AnyField::new(field), &erasure.forward_all(f))?))
		}
	}
}

/// Monic factors of the image at `point`, each within the image of one irreducible factor of `f`.
/// `None` if the image loses degree or has a repeated factor.
fn image_factors<F: Field>(f: &Polynomial<F>, x: usize, point: &[F::Element], attempt: u32) -> Result<Option<Vec<Dense<F>>>> {
	let (field, degree) = (f.ring().field(), f.degree_in(x) as usize);
	let (line, image) = (Univariate(field), f.restricted(x, point));
	if image.len() <= degree || !line.is_separable(&image)? {
		return Ok(None);
	}
	let mut factors = univariate_factors(field, &line.monic(&image)?)?;
	for y in other_variables(f, x) {
		if factors.len() == 1 {
			break;
		}
		let plane = f.restricted_to_plane([x, y], point);
		// Two extra terms nearly always do, and the upper limit does in every characteristic.
		let extra = 2usize.saturating_pow(attempt + 1).min(2 * degree * plane.len());
		factors = Series(Univariate(field)).recombine(plane, &point[y], factors, extra)?;
	}
	Ok(Some(factors))
}

/// Most likely the factor of `f` whose image at `point` is a multiple of the monic `start`, times
/// the leading coefficient of its cofactor.
pub(super) fn lift<F: Field>(
	f: &Polynomial<F>,
	x: usize,
	point: &[F::Element],
	start: &[F::Element],
	rng: &mut SmallRng,
) -> Result<Option<Polynomial<F>>> {
	let series = Series(Univariate(f.ring().field()));
	let seed = series.0.scaled(start, &f.leading_in(x).evaluate(point)?);
	if seed.is_empty() {
		return Ok(None);
	}
	let mut oracle = |y: usize, mut images: Vec<Bivariate<F>>, known: Dense<F>| {
		Ok(series.factor_through(images.swap_remove(0), &point[y], &series.0.monic(&known)?))
	};
	interpolate(&[f], (x, &other_variables(f, x)), point, &seed, rng, &mut oracle)
}

/// Factors over a larger field, and multiplies conjugates together.
fn factor_in_extension<F: Field>(f: &Polynomial<F>, x: usize, size: &BigUint, failures: u32) -> Result<Vec<Polynomial<F>>> {
	let enlargement = Enlargement::new(f.ring(), size)?;
	let factors = factor(&enlargement.up(f), x, failures)?;
	let mut pending = factors.iter().map(Polynomial::monic).try_vec()?;
	let mut found = Vec::new();
	while let Some(mut product) = pending.pop() {
		let (ring, mut conjugate) = (product.ring().clone(), product.clone());
		loop {
			conjugate = conjugate.with_coefficients(&ring, |c| ring.field().pow(c, size));
			let Some(place) = pending.iter().position(|other| *other == conjugate) else { break };
			product = product.times(&pending.swap_remove(place))?;
		}
		found.push(enlargement.down(&product));
	}
	Ok(found)
}
