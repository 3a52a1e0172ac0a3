//! Rational functions in many parameters, from their values.
//!
//! On a line through a fixed *base* point, a function is a fraction in one variable. Scaled so that its
//! denominator is 1 at the base, it gives the values of the numerator and of the denominator apart, at any
//! point of the line (Kaltofen and Trager). Those two are then interpolated as sparse polynomials.

use rand::{SeedableRng, rngs::SmallRng};

use super::{RationalFunction, RationalFunctions};
use crate::field::random::{random_element, random_point};
use crate::field::{Field, PrimeField};
use crate::poly::PolyRing;
use crate::poly::sparse_interpolation::{BlackBox, interpolate_sparse};
use crate::univariate::Univariate;
use crate::work::{TryVec, check_cancelled};
use crate::{Error, Result};

const ATTEMPTS: usize = 8;
/// How many points of a line may be declined.
const PATIENCE: usize = 16;
const MOST_DEGREES: usize = 1 << 11;

impl RationalFunctions<PrimeField> {
	/// Finds the rational functions whose values `image` computes at each point. This is
	/// [`lift`](crate::modular::lift) for parameters: `image` gives a shape and the values, or `None` for a
	/// point that it cannot use. The functions are confirmed at a random point, which `seed` decides.
	///
	/// The prime must exceed 2^20. For functions of at most T terms above and below, and of degrees that add
	/// up to d, `image` is called a few times T * d times, in parallel. To go on to Q, see
	/// [`ModularMethod`](crate::ModularMethod).
	///
	/// ```
	/// use chardec::extension::RationalFunctions;
	/// use chardec::{Field, field::PrimeField};
	///
	/// let k = PrimeField::new((1 << 31) - 1)?;
	/// let ((), found) = RationalFunctions::new(k, ["a", "b"])?.lift(0, |point| {
	///     let [a, b] = point else { unreachable!() };
	///     Ok(k.inv(&k.add(a, b)).map(|inverse| ((), vec![k.mul(&k.mul(a, a), &inverse)])))
	/// })?;
	/// assert_eq!(found[0].to_string(), "a^2/(b + a)");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn lift<Shape: PartialEq + Send + Sync>(
		&self,
		seed: u64,
		image: impl Fn(&[u64]) -> Result<Option<(Shape, Vec<u64>)>> + Sync,
	) -> Result<(Shape, Vec<RationalFunction<PrimeField>>)> {
		let (ring, field) = (self.ring(), self.ring().field());
		if field.modulus() < 1 << 20 {
			return Err(Error::Unsupported(format!("{} has too few points to interpolate", field.name())));
		}
		let (rng, reduced) = (&mut SmallRng::seed_from_u64(seed), |c: u64| c % field.modulus());
		for _ in 0..ATTEMPTS {
			let base = random_point(field, ring.arity(), rng);
			let Some((shape, values)) = image(&base)? else { continue };
			let black_box = |point: &[u64]| {
				check_cancelled()?;
				let alike = image(point)?.filter(|own| own.0 == shape && own.1.len() == values.len());
				Ok(alike.map(|own| own.1.into_iter().map(reduced).collect()))
			};
			let at_base = values.iter().copied().map(reduced).collect();
			let lines = Lines { ring, black_box: &black_box, base, at_base };
			if let Some(functions) = lines.functions(rng)? {
				return Ok((shape, functions));
			}
		}
		Err(Error::Limit(format!("the values fit no rational functions in {ATTEMPTS} attempts")))
	}
}

/// The functions on the lines `base + t * (point - base)`.
struct Lines<'a> {
	ring: &'a PolyRing<PrimeField>,
	black_box: &'a BlackBox<'a>,
	base: Vec<u64>,
	at_base: Vec<u64>,
}

/// Values of t, each with the values of all functions there.
type Samples = Vec<(u64, Vec<u64>)>;

impl Lines<'_> {
	/// Adds samples until there are `count`. False if too many are declined.
	fn sample(&self, point: &[u64], samples: &mut Samples, count: usize, rng: &mut SmallRng) -> Result<bool> {
		let (field, mut declined) = (self.ring.field(), 0);
		if samples.is_empty() {
			samples.push((0, self.at_base.clone()));
		}
		while samples.len() < count && declined < PATIENCE + count {
			let t = random_element(field, rng);
			let coordinate = |(b, x)| field.add(b, &field.mul(&t, &field.sub(x, b)));
			match (self.black_box)(&Vec::from_iter(self.base.iter().zip(point).map(coordinate)))? {
				Some(values) if samples.iter().all(|known| known.0 != t) => samples.push((t, values)),
				_ => declined += 1,
			}
		}
		Ok(samples.len() >= count)
	}

	/// The steps of Euclid's algorithm for one function: numerators with their denominators.
	fn fractions(&self, samples: &[(u64, Vec<u64>)], function: usize) -> Result<Vec<[Vec<u64>; 2]>> {
		let line = Univariate(self.ring.field());
		let values: Vec<_> = samples.iter().map(|(t, values)| (*t, values[function])).collect();
		let [interpolant, vanishing] = line.interpolate(&values)?;
		if interpolant.is_empty() {
			return Ok(vec![[interpolant, line.one()]]);
		}
		line.remainders(&interpolant, &vanishing).try_vec()
	}

	/// For each function, the lengths of its numerator and denominator on a random line.
	fn lengths(&self, rng: &mut SmallRng) -> Result<Option<Vec<[usize; 2]>>> {
		let (point, mut samples) = (random_point(self.ring.field(), self.base.len(), rng), Vec::new());
		let (mut lengths, mut count) = (vec![None; self.at_base.len()], 3);
		while lengths.contains(&None) {
			if count > MOST_DEGREES {
				return Err(Error::Limit(format!("the values fit no fraction of a degree below {MOST_DEGREES}")));
			}
			if !self.sample(&point, &mut samples, count, rng)? {
				return Ok(None);
			}
			for (function, known) in lengths.iter_mut().enumerate().filter(|own| own.1.is_none()) {
				check_cancelled()?;
				let found = self.fractions(&samples, function)?.into_iter().map(|own| own.map(|f| f.len()));
				// Two samples are to spare, and confirm the fraction.
				*known = found.min_by_key(|[m, n]| m + n).filter(|[m, n]| m + n < count);
			}
			count += count.div_ceil(2);
		}
		Ok(lengths.into_iter().collect())
	}

	/// The value of each numerator and each denominator at `point`.
	fn values_apart(&self, point: &[u64], lengths: &[[usize; 2]], rng: &mut SmallRng) -> Result<Option<Vec<u64>>> {
		let (field, line, mut samples) = (self.ring.field(), Univariate(self.ring.field()), Vec::new());
		let needed = |[m, n]: [usize; 2]| (m + n - 1).max(1);
		if !self.sample(point, &mut samples, lengths.iter().copied().map(needed).max().unwrap_or(0), rng)? {
			return Ok(None);
		}
		let mut values = Vec::new();
		for (function, &expected) in lengths.iter().enumerate() {
			let mut fractions = self.fractions(&samples[..needed(expected)], function)?.into_iter();
			let found = fractions.find(|own| own.each_ref().map(Vec::len) == expected);
			let Some((scale, parts)) = found.and_then(|own| Some((field.inv(&own[1][0])?, own))) else {
				return Ok(None);
			};
			values.extend(parts.map(|f| field.mul(&scale, &line.evaluate(&f, &1))));
		}
		Ok(Some(values))
	}

	/// `None` by bad luck.
	fn functions(&self, rng: &mut SmallRng) -> Result<Option<Vec<RationalFunction<PrimeField>>>> {
		let Some(lengths) = self.lengths(rng)? else { return Ok(None) };
		let degree = lengths.iter().flatten().max().map_or(0, |length| length - 1);
		let nodes = SmallRng::from_rng(rng);
		let apart = |point: &[u64]| self.values_apart(point, &lengths, &mut nodes.clone());
		let Some(parts) = interpolate_sparse(self.ring, (2 * lengths.len(), degree as u32), &apart, rng)? else {
			return Ok(None);
		};
		let check = random_point(self.ring.field(), self.base.len(), rng);
		let Some(values) = (self.black_box)(&check)? else { return Ok(None) };
		let mut functions = Vec::new();
		for (parts, value) in parts.chunks(2).zip(values) {
			let function = RationalFunction::coprime(parts[0].clone(), parts[1].clone())?;
			if function.evaluate(&check)? != Some(value) {
				return Ok(None);
			}
			functions.push(function);
		}
		Ok(Some(functions))
	}
}
