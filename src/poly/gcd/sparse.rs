//! The gcd by evaluation and sparse interpolation.

use rand::{SeedableRng, rngs::SmallRng};

use super::content::gcd_of_all;
use super::{Found, split_by, split_by_gcd, subresultant};
use crate::Result;
use crate::field::Field;
use crate::field::random::{has_many_points, random_element, random_point};
use crate::poly::enlarge::Enlargement;
use crate::poly::interpolate::{Bivariate, interpolate};
use crate::poly::{Polynomial, degree};
use crate::univariate::{Dense, MAX_DENSE_DEGREE, Univariate};

const ATTEMPTS: usize = 3;

/// The gcd of nonzero polynomials.
pub(super) fn gcd<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Found<F> {
	let (ring, field) = (a.ring(), a.ring().field());
	let degrees = [a.degrees(), b.degrees()];
	let occurs = |v: &usize| degrees[0][*v] > 0 || degrees[1][*v] > 0;
	let variables: Vec<usize> = (0..ring.arity()).filter(occurs).collect();
	let fits = degrees.iter().flatten().all(|&degree| degree <= MAX_DENSE_DEGREE);
	if fits && let [x] = variables[..] {
		let (line, a, b) = (Univariate(field), a.to_dense(x)?, b.to_dense(x)?);
		let gcd = line.gcd(&a, &b)?;
		let parts = || [&gcd, &line.div(&a, &gcd), &line.div(&b, &gcd)].map(|f| Polynomial::from_dense(ring, x, f));
		return Ok((gcd.len() > 1).then(parts));
	}
	let mut bounds: Vec<u32> = degrees[0].iter().zip(&degrees[1]).map(|(d, e)| *d.min(e)).collect();
	let mut rng = SmallRng::seed_from_u64(0);
	for _ in 0..ATTEMPTS {
		let point = random_point(field, ring.arity(), &mut rng);
		if fits {
			tighten(&mut bounds, [a, b], &degrees, &point)?;
		}
		let absent: Vec<usize> = variables.iter().copied().filter(|&v| bounds[v] == 0).collect();
		if absent.len() == variables.len() {
			return Ok(None);
		}
		for (candidate, degrees) in [a, b].into_iter().zip(&degrees) {
			if bounds == *degrees
				&& let Some(split) = split_by(candidate.clone(), a, b)?
			{
				return Ok(Some(split));
			}
		}
		if !absent.is_empty() {
			let coefficients = [a, b].into_iter().flat_map(|f| f.coefficients_in(&absent));
			return split_by_gcd(gcd_of_all(ring, coefficients.collect())?, a, b);
		}
		if fits
			&& has_many_points(field)
			&& let Some(divisor) = guess([a, b], &degrees, &variables, &bounds, &point, &mut rng)?
			&& let Some([divisor, left, right]) = split_by(divisor, a, b)?
		{
			if divisor.degrees() == bounds {
				return Ok(Some([divisor, left, right]));
			}
			let [content, left, right] = left.gcd_with_cofactors(&right)?;
			return Ok(Some([divisor.times(&content)?, left, right]));
		}
	}
	let gcd = match field.size() {
		Some(size) if fits && size.bits() < 128 => {
			let enlargement = Enlargement::new(ring, &size)?;
			enlargement.down(&enlargement.up(a).gcd(&enlargement.up(b))?)
		}
		_ => subresultant::gcd(a, b)?,
	};
	split_by_gcd(gcd, a, b)
}

/// Lowers the bounds on the gcd's degree in each variable. The gcd divides the gcd of the images
/// in that variable, and keeps its degree there if either operand does.
fn tighten<F: Field>(bounds: &mut [u32], operands: [&Polynomial<F>; 2], degrees: &[Vec<u32>; 2], point: &[F::Element]) -> Result<()> {
	let line = Univariate(operands[0].ring().field());
	// Leaving each variable's own powers in only scales it, so one pass serves all of them.
	let values = operands.map(|f| f.times_powers(f.coefficients().to_vec(), 0..point.len(), point));
	for (v, bound) in bounds.iter_mut().enumerate().filter(|(_, bound)| **bound > 0) {
		let images = [0, 1].map(|i| operands[i].collect_by(v, &values[i]));
		if images.iter().zip(degrees).any(|(image, degrees)| image.len() > degrees[v] as usize) {
			*bound = (*bound).min(line.gcd(&images[0], &images[1])?.len() as u32 - 1);
		}
	}
	Ok(())
}

/// What is interpolated, since it has the lower degrees.
#[derive(Clone, Copy)]
enum Target {
	Gcd,
	/// The quotient of this operand by the gcd.
	Cofactor(usize),
}

/// Most likely the primitive part of the gcd in some variable, and never a constant.
fn guess<F: Field>(
	[a, b]: [&Polynomial<F>; 2],
	degrees: &[Vec<u32>; 2],
	variables: &[usize],
	bounds: &[u32],
	point: &[F::Element],
	rng: &mut SmallRng,
) -> Result<Option<Polynomial<F>>> {
	let field = a.ring().field();
	let shortest_leading = |v| a.leading_in(v).terms().len().min(b.leading_in(v).terms().len());
	let cost = |v: &usize| (shortest_leading(*v), u32::MAX - bounds[*v]);
	let Some(x) = variables.iter().copied().min_by_key(cost) else { return Ok(None) };
	let others: Vec<usize> = variables.iter().copied().filter(|&v| v != x).collect();
	let lower = usize::from(degree(&degrees[1]) < degree(&degrees[0]));
	let target = if degree(&degrees[lower]) < 2 * degree(bounds) { Target::Cofactor(lower) } else { Target::Gcd };
	// Images are only known up to a factor, so all get this multiple of the gcd's leading coefficient.
	let leading = a.leading_in(x).gcd(&b.leading_in(x))?;
	let sources = [a, b, &leading];
	let seed = univariate_image(field, target, &sources.map(|f| f.restricted(x, point)))?;
	if seed.is_empty() {
		return Ok(None);
	}
	let mut nodes = SmallRng::from_rng(rng);
	let mut oracle = |y: usize, images: Vec<Bivariate<F>>, known| {
		let degree = leading.degree_in(y)
			+ match target {
				Target::Gcd => bounds[y],
				Target::Cofactor(i) => degrees[i][y] - bounds[y],
			};
		bivariate_image(field, target, &images, (&point[y], known), degree as usize, &mut nodes)
	};
	let found = interpolate(&sources, (x, &others), point, &seed, rng, &mut oracle)?;
	let multiple = match (found.filter(|f| !f.is_zero()), target) {
		(Some(cofactor), Target::Cofactor(i)) => sources[i].divide_exact(&cofactor.primitive_in(x)?)?,
		(found, _) => found,
	};
	multiple.filter(|f| f.degree_in(x) > 0).map(|f| f.primitive_in(x)).transpose()
}

/// The target, from images of the operands and of the leading coefficient that the gcd is given.
fn univariate_image<F: Field>(field: &F, target: Target, images: &[Dense<F>; 3]) -> Result<Dense<F>> {
	let line = Univariate(field);
	let gcd = line.gcd(&images[0], &images[1])?;
	Ok(match target {
		Target::Cofactor(i) if !gcd.is_empty() => line.div(&images[i], &gcd),
		_ => line.mul(&gcd, &images[2]),
	})
}

/// The image of the target in two variables, by Newton's interpolation from one `known` value up to `degree`.
fn bivariate_image<F: Field>(
	field: &F,
	target: Target,
	images: &[Bivariate<F>],
	(start, known): (&F::Element, Dense<F>),
	degree: usize,
	rng: &mut SmallRng,
) -> Result<Option<Bivariate<F>>> {
	let line = Univariate(field);
	let at = |f: &Bivariate<F>, y: &F::Element| {
		let mut sums = vec![field.zero(); f.iter().map(Vec::len).max().unwrap_or(0)];
		let mut power = field.one();
		for row in f {
			sums.iter_mut().zip(row).for_each(|(sum, c)| *sum = field.add(sum, &field.mul(c, &power)));
			power = field.mul(&power, y);
		}
		line.trimmed(sums)
	};
	let (length, mut vanishing, mut image) = (known.len(), line.x_minus(start), vec![known]);
	let mut misses = 0;
	while image.len() <= degree {
		let y = random_element(field, rng);
		let value = univariate_image(field, target, &[0, 1, 2].map(|i| at(&images[i], &y)))?;
		let weight = field.inv(&line.evaluate(&vanishing, &y));
		let Some(weight) = weight.filter(|_| value.len() == length) else {
			misses += 1;
			if misses > ATTEMPTS + degree {
				return Ok(None);
			}
			continue;
		};
		let correction = line.scaled(&line.sub(&value, &at(&image, &y)), &weight);
		image.push(Vec::new());
		for (row, c) in image.iter_mut().zip(&vanishing) {
			*row = line.add(row, &line.scaled(&correction, c));
		}
		vanishing = line.mul(&vanishing, &line.x_minus(&y));
	}
	Ok(Some(image))
}
