//! One subresultant from its values on a grid, in a finite field or, over Q, modulo enough primes (Collins).

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Result;
use crate::field::{Field, Kind, PrimeField, Rationals, expect_numbered};
use crate::modular::{ChineseRemainder, Primes};
use crate::poly::{Fastest, Polynomial, Transport};
use crate::univariate::{Dense, Univariate};
use crate::work::{check_cancelled, parallel, spend};

const MOST_POINTS: u64 = 1 << 25;
/// The result is bounded beforehand, so no prime is unlucky.
const PRIME_BITS: u64 = 30;

/// The points at which S_j is evaluated.
pub(super) struct Grid {
	variable: usize,
	index: usize,
	/// Of the two polynomials in the variable.
	degrees: [usize; 2],
	axes: Vec<Axis>,
	/// The number of images over Q, and 1 in a finite field.
	primes: u64,
	/// The cost of a product relative to a word prime.
	weight: u64,
}

/// One of the other variables.
struct Axis {
	variable: usize,
	/// One more than its degree in each polynomial.
	lengths: [usize; 2],
	points: usize,
}

impl Grid {
	/// `None` if there are too many points, or the field is neither Q nor a finite field that has them.
	pub(super) fn new<F: Field>(f: &Polynomial<F>, g: &Polynomial<F>, v: usize, j: usize) -> Option<Self> {
		let (own, j) = ([f.degrees(), g.degrees()], j as u64);
		let [m, n] = [0, 1].map(|side| u64::from(own[side][v]));
		let (rows, triangle) = ([n - j, m - j], |k: u64| k * k.saturating_sub(1) / 2);
		let (mut axes, mut size) = (Vec::new(), j + 1);
		for y in (0..own[0].len()).filter(|&y| y != v && own[0][y] + own[1][y] > 0) {
			let plain = rows[0] * u64::from(own[0][y]) + rows[1] * u64::from(own[1][y]);
			// As in Bézout's bound, from the total degrees in the two variables.
			let joint = |p: &Polynomial<F>| p.monomials().map(|e| u64::from(e[y] + e[v])).max();
			let weights = rows[0] * joint(f)? + rows[1] * joint(g)? + triangle(rows[0]) + triangle(rows[1]);
			let bound = plain.min((weights + triangle(j + 1)).saturating_sub(triangle(m + n - j)));
			size = size.checked_mul(bound + 1).filter(|&size| size <= MOST_POINTS)?;
			let lengths = [0, 1].map(|side| own[side][y] as usize + 1);
			axes.push(Axis { variable: y, lengths, points: bound as usize + 1 });
		}
		let cells = own[0].iter().chain(&own[1]).map(|&degree| u64::from(degree) + 1);
		let fits = |cells: &[u64]| cells.iter().fold(1u64, |all, &c| all.saturating_mul(c)) <= MOST_POINTS;
		Vec::from_iter(cells).chunks(own[0].len()).all(fits).then_some(())?;
		let (field, fewest) = (f.ring().field(), axes.iter().map(|axis| axis.points).max().unwrap_or(0));
		let (primes, weight) = match field.structure().kind {
			Kind::Rationals(map) => {
				let there = Transport::new(f.ring(), Rationals, map);
				let norm = |p| {
					let integers = there.forward(p).integer_coefficients().0;
					integers.iter().map(BigInt::magnitude).sum::<num_bigint::BigUint>().bits()
				};
				((rows[0] * norm(f) + rows[1] * norm(g) + 1).div_ceil(PRIME_BITS), 1)
			}
			_ if field.size() < Some(fewest.into()) || expect_numbered(field).is_err() => return None,
			Kind::Prime(..) => (1, 1),
			_ => (1, 8 + field.size()?.bits() / 16),
		};
		(size.checked_mul(primes * weight)? <= 8 * MOST_POINTS).then_some(Self {
			variable: v,
			index: j as usize,
			degrees: [m as usize, n as usize],
			axes,
			primes,
			weight,
		})
	}

	fn cost_of_a_point(&self) -> u64 {
		let [m, n] = self.degrees.map(|degree| degree as u64);
		let sides: usize = self.axes.iter().map(|axis| axis.points).sum();
		400 + 6 * m * (m + n) + (3 * sides * (self.index + 1)) as u64
	}

	pub(super) fn cost(&self) -> u64 {
		let points: u64 = self.axes.iter().map(|axis| axis.points as u64).product();
		(points * self.primes * self.weight).saturating_mul(self.cost_of_a_point())
	}

	pub(super) fn subresultant<F: Field>(&self, f: &Polynomial<F>, g: &Polynomial<F>) -> Result<Polynomial<F>> {
		match Fastest::of(f.ring()) {
			Fastest::Rationals(there) => Ok(there.backward(self.over_rationals([f, g].map(|p| there.forward(p)))?)),
			Fastest::Prime(there) => self.over_finite_field(&there, [f, g], newton),
			Fastest::Other(there) => self.over_finite_field(&there, [f, g], lagrange),
		}
	}

	fn over_finite_field<F: Field, G: Field>(
		&self,
		there: &Transport<F, G>,
		pair: [&Polynomial<F>; 2],
		way: Interpolation<G>,
	) -> Result<Polynomial<F>> {
		let (ring, pair) = (there.ring(), pair.map(|p| there.forward(p)));
		let [a, b] = [0, 1].map(|side| self.spread(&pair[side], side, ring.field(), pair[side].coefficients()));
		let values = self.interpolate(ring.field(), way, self.axes.len(), &a, &b)?;
		let terms = values.into_iter().enumerate().rev().filter(|(_, c)| !ring.field().is_zero(c));
		Ok(there.backward(ring.sum_of_terms(terms.map(|(place, c)| (c, self.monomial(place, ring.arity()))))))
	}

	fn over_rationals(&self, pair: [Polynomial<Rationals>; 2]) -> Result<Polynomial<Rationals>> {
		let (ring, integers) = (pair[0].ring(), pair.each_ref().map(Polynomial::integer_coefficients));
		let primes: Vec<_> = Primes::fixed().take(self.primes as usize).collect();
		let images = parallel::try_map(&primes, |&field| {
			let residues = |side: usize| Vec::from_iter(integers[side].0.iter().map(|c| field.integer(c)));
			let [a, b] = [0, 1].map(|side| self.spread(&pair[side], side, &field, &residues(side)));
			self.interpolate(&field, newton, self.axes.len(), &a, &b)
		})?;
		let places = (0..images[0].len()).rev().filter(|&place| images.iter().any(|image| image[place] != 0));
		let places: Vec<_> = places.collect();
		let numbers = ChineseRemainder::new(&primes)?.combine_all(&images, &places)?;
		let monomials = places.iter().map(|&place| self.monomial(place, ring.arity()));
		let whole = ring.sum_of_terms(numbers.into_iter().map(BigRational::from).zip(monomials));
		let excess = |side: usize| integers[side].1.pow((self.degrees[1 - side] - self.index) as u32);
		Ok(whole.scaled(&BigRational::new_raw(1.into(), excess(0) * excess(1))))
	}

	/// The terms of one polynomial in a dense array, in which the main variable runs fastest.
	fn spread<F: Field, G: Field>(&self, f: &Polynomial<F>, side: usize, field: &G, values: &[G::Element]) -> Dense<G> {
		let (axes, run) = (self.axes.iter().rev(), self.degrees[side] + 1);
		let mut dense = vec![field.zero(); axes.clone().map(|axis| axis.lengths[side]).product::<usize>() * run];
		for (m, value) in f.monomials().zip(values) {
			let outer = axes.clone().fold(0, |place, axis| place * axis.lengths[side] + m[axis.variable] as usize);
			dense[outer * run + m[self.variable] as usize].clone_from(value);
		}
		dense
	}

	/// What a place in the dense result stands for.
	fn monomial(&self, mut place: usize, arity: usize) -> Vec<u32> {
		let (mut exponents, axes) = (vec![0; arity], self.axes.iter().map(|axis| (axis.variable, axis.points)));
		for (variable, radix) in [(self.variable, self.index + 1)].into_iter().chain(axes) {
			(exponents[variable], place) = ((place % radix) as u32, place / radix);
		}
		exponents
	}

	/// The dense subresultant of dense polynomials in the main variable and the first `axes` others.
	fn interpolate<F: Field>(&self, field: &F, way: Interpolation<F>, axes: usize, a: &[F::Element], b: &[F::Element]) -> Result<Dense<F>> {
		let Some(axis) = self.axes[..axes].last() else {
			spend(self.cost_of_a_point());
			check_cancelled()?;
			return Univariate(field).subresultant(a.to_vec(), b.to_vec(), self.index);
		};
		let value = |dense: &[F::Element], length: usize, x: &F::Element| {
			let mut slices = dense.chunks(dense.len() / length).rev();
			let mut sum = slices.next().unwrap_or_default().to_vec();
			for slice in slices {
				sum.iter_mut().zip(slice).for_each(|(s, c)| *s = field.add(&field.mul(s, x), c));
			}
			sum
		};
		let mut rows = Vec::new();
		for x in nodes(field, axis.points) {
			let (a, b) = (value(a, axis.lengths[0], &x), value(b, axis.lengths[1], &x));
			rows.extend(self.interpolate(field, way, axes - 1, &a, &b)?);
		}
		way(field, &mut rows, axis.points)?;
		Ok(rows)
	}
}

/// Turns rows of values, one for each of a number of [`nodes`], into rows of coefficients.
type Interpolation<F> = fn(&F, &mut [<F as Field>::Element], usize) -> Result<()>;

fn nodes<F: Field>(field: &F, count: usize) -> impl Iterator<Item = F::Element> {
	(0..count).map(|i| field.nth(&i.into()))
}

fn lagrange<F: Field>(field: &F, rows: &mut [F::Element], count: usize) -> Result<()> {
	Univariate(field).interpolate_columns(&Vec::from_iter(nodes(field, count)), rows).map(drop)
}

/// The nodes are 0, 1, 2, ..., so that plain differences will do.
fn newton(field: &PrimeField, rows: &mut [u64], count: usize) -> Result<()> {
	let width = rows.len() / count;
	let mut factorial = 1;
	for k in 1..count {
		check_cancelled()?;
		for place in (k * width..rows.len()).rev() {
			rows[place] = field.sub(&rows[place], &rows[place - width]);
		}
		factorial = field.mul(&factorial, &(k as u64));
	}
	let mut inverse = field.inv(&factorial).unwrap_or(0);
	for (k, row) in rows.chunks_mut(width).enumerate().rev() {
		row.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
		inverse = field.mul(&inverse, &(k as u64));
	}
	for k in (1..count).rev() {
		check_cancelled()?;
		for place in k * width..rows.len() - width {
			rows[place] = field.sub(&rows[place], &field.mul(&rows[place + width], &(k as u64)));
		}
	}
	Ok(())
}
