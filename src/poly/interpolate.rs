//! Zippel's sparse interpolation, from images in two variables.
//!
//! The target is known as a polynomial in a main variable `x`, with the others fixed at a point,
//! and they are set free one by one. A monomial that is missing at a random point is most likely
//! missing everywhere. So the terms found so far are all that the next variable `y` can multiply,
//! and their coefficients follow from as many images as one power of `x` has terms. The images are
//! taken at the powers of one point, which makes them cheap and their equations Vandermonde's.

use rand::rngs::SmallRng;

use super::Polynomial;
use crate::Result;
use crate::field::Field;
use crate::field::random::random_point;
use crate::univariate::{Dense, Univariate, dot};

/// For each power of `y`, a polynomial in `x`.
pub(crate) type Bivariate<F> = Vec<Dense<F>>;

/// Given the variable `y`, images of the sources, and the target's image with `y` still fixed,
/// finds the target's image. `None` at an unlucky point.
pub(crate) type Oracle<'a, F> = dyn FnMut(usize, Vec<Bivariate<F>>, Dense<F>) -> Result<Option<Bivariate<F>>> + 'a;

/// The polynomial that is `seed` in `x` at `point`, in which only `variables` occur besides.
/// Bad luck gives `None`, or rarely a wrong polynomial: the caller must check.
pub(crate) fn interpolate<F: Field>(
	sources: &[&Polynomial<F>],
	(x, variables): (usize, &[usize]),
	point: &[F::Element],
	seed: &[F::Element],
	rng: &mut SmallRng,
	oracle: &mut Oracle<F>,
) -> Result<Option<Polynomial<F>>> {
	let ring = sources[0].ring();
	let mut target = Polynomial::from_dense(ring, x, seed);
	for (stage, &y) in variables.iter().enumerate() {
		let free = &variables[..stage];
		let Some(skeleton) = Skeleton::new(&target, x, free, rng) else { return Ok(None) };
		let start = |f| Progression::new(f, [x, y], point, free, &skeleton.ratio);
		let mut known = start(&target);
		let mut progressions: Vec<_> = sources.iter().map(|f| start(f)).collect();
		let mut images = Vec::new();
		for _ in 0..skeleton.width() + usize::from(stage > 0) {
			let inputs = progressions.iter_mut().map(Progression::advance).collect();
			let fixed = known.advance().swap_remove(0);
			if fixed.len() != seed.len() {
				return Ok(None);
			}
			let Some(image) = oracle(y, inputs, fixed)? else { return Ok(None) };
			images.push(image);
		}
		let Some(extended) = skeleton.solve(y, &images) else { return Ok(None) };
		target = extended;
	}
	Ok(Some(target))
}

impl<F: Field> Polynomial<F> {
	/// What is left when all variables but `x` and `y` take their values at `point`.
	pub(crate) fn restricted_to_plane(&self, plane: [usize; 2], point: &[F::Element]) -> Bivariate<F> {
		Progression::new(self, plane, point, &[], &[]).advance()
	}
}

/// The images of a polynomial as its `free` variables run through the powers of `ratio`.
struct Progression<'a, F: Field> {
	f: &'a Polynomial<F>,
	plane: [usize; 2],
	/// For each power of `y`, one more than its degree in `x`.
	lengths: Vec<usize>,
	values: Vec<F::Element>,
	steps: Vec<F::Element>,
}

impl<'a, F: Field> Progression<'a, F> {
	fn new(f: &'a Polynomial<F>, [x, y]: [usize; 2], point: &[F::Element], free: &[usize], ratio: &[F::Element]) -> Self {
		let fixed = (0..point.len()).filter(|v| *v != x && *v != y && !free.contains(v));
		let mut lengths = vec![0; f.degree_in(y) as usize + 1];
		for m in f.monomials() {
			lengths[m[y] as usize] = lengths[m[y] as usize].max(m[x] as usize + 1);
		}
		let values = f.times_powers(f.coefficients().to_vec(), fixed, point);
		Self { f, plane: [x, y], lengths, values, steps: monomial_values(f, free, ratio) }
	}

	fn advance(&mut self) -> Bivariate<F> {
		let (field, [x, y]) = (self.f.ring().field(), self.plane);
		let mut image: Bivariate<F> = self.lengths.iter().map(|&n| vec![field.zero(); n]).collect();
		for ((value, step), m) in self.values.iter_mut().zip(&self.steps).zip(self.f.monomials()) {
			*value = field.mul(value, step);
			let sum = &mut image[m[y] as usize][m[x] as usize];
			*sum = field.add(sum, value);
		}
		image.into_iter().map(|row| Univariate(field).trimmed(row)).collect()
	}
}

fn monomial_values<F: Field>(f: &Polynomial<F>, free: &[usize], at: &[F::Element]) -> Vec<F::Element> {
	f.times_powers(vec![f.ring().field().one(); f.terms().len()], free.iter().copied(), at)
}

/// The monomials of a polynomial, and a point at which those of one power of `x` all differ.
struct Skeleton<'a, F: Field> {
	f: &'a Polynomial<F>,
	ratio: Vec<F::Element>,
	nodes: Vec<F::Element>,
	/// The terms of each power of `x`.
	groups: Vec<Vec<usize>>,
}

impl<'a, F: Field> Skeleton<'a, F> {
	fn new(f: &'a Polynomial<F>, x: usize, free: &[usize], rng: &mut SmallRng) -> Option<Self> {
		const DRAWS: usize = 8;
		let mut groups = vec![Vec::new(); f.degree_in(x) as usize + 1];
		for (term, monomial) in f.monomials().enumerate() {
			groups[monomial[x] as usize].push(term);
		}
		let (ratio, nodes) = (0..DRAWS).find_map(|_| {
			let ratio = random_point(f.ring().field(), f.ring().arity(), rng);
			let nodes = monomial_values(f, free, &ratio);
			let distinct = |group: &Vec<usize>| (0..group.len()).all(|i| group[..i].iter().all(|&t| nodes[t] != nodes[group[i]]));
			groups.iter().all(distinct).then_some((ratio, nodes))
		})?;
		Some(Self { f, ratio, nodes, groups })
	}

	fn width(&self) -> usize {
		self.groups.iter().map(Vec::len).max().unwrap_or(0)
	}

	/// The polynomial with these images. `None` if a spare image shows terms to be missing.
	fn solve(&self, y: usize, images: &[Bivariate<F>]) -> Option<Polynomial<F>> {
		let (field, zero) = (self.f.ring().field(), self.f.ring().field().zero());
		let (line, height) = (Univariate(field), images.iter().map(Vec::len).max()?);
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for (i, group) in self.groups.iter().enumerate() {
			let sequence = |j: usize| -> Vec<_> {
				let values = images.iter().map(|image| image.get(j).and_then(|row| row.get(i)));
				values.take(group.len() + 1).map(|value| value.unwrap_or(&zero).clone()).collect()
			};
			let sequences: Vec<_> = (0..height).map(sequence).collect();
			let roots: Vec<_> = group.iter().map(|&term| line.x_minus(&self.nodes[term])).collect();
			let recurrence = line.product(&roots);
			if images.len() > group.len() && sequences.iter().any(|values| !field.is_zero(&dot(field, &recurrence, values))) {
				return None;
			}
			for (&term, root) in group.iter().zip(&roots) {
				let (node, others) = (&self.nodes[term], line.div(&recurrence, root));
				let weight = field.inv(&field.mul(node, &line.evaluate(&others, node)))?;
				for (values, exponent) in sequences.iter().zip(0..) {
					let monomial = self.f.monomial(term).iter().enumerate();
					support.extend(monomial.map(|(v, &e)| if v == y { exponent } else { e }));
					coefficients.push(field.mul(&weight, &dot(field, &others, values)));
				}
			}
		}
		Some(Polynomial::from_unsorted(self.f.ring(), support, coefficients))
	}
}
