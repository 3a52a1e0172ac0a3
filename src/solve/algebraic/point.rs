//! One solution over Q, about which every question can be decided exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use rand::{SeedableRng, rngs::SmallRng};

use crate::field::random::random_element;
use crate::field::{Field, Rationals};
use crate::modular::Primes;
use crate::poly::order::SharedOrder;
use crate::poly::{Polynomial, degree};
use crate::solve::numeric::{Ball, Enclosure, RealRoot, Root, isolate, isolate_real};
use crate::solve::orbit::{Map, Orbit, line, sparse};
use crate::solve::{Approximation, Coordinate};
use crate::univariate::{Modulus, Univariate, dot};
use crate::work::check_cancelled;
use crate::{Error, Result, Settings};

#[derive(Clone)]
pub(in crate::solve) struct Point {
	pub(super) orbit: Arc<Orbit>,
	place: Place,
}

#[derive(Clone)]
enum Place {
	Rational,
	Real(Arc<Map>, RealRoot),
	/// On or above the real axis, or else the conjugate of that.
	Complex {
		map: Arc<Map>,
		root: Root,
		is_conjugated: bool,
	},
}

impl Point {
	pub(in crate::solve) fn all_of(orbit: Orbit, only_real: bool) -> Result<Vec<Self>> {
		let orbit = Arc::new(orbit);
		let point = |place| Self { orbit: orbit.clone(), place };
		if orbit.rational_point().is_some() {
			return Ok(vec![point(Place::Rational)]);
		}
		let (map, mut points) = (Arc::new(Map::new(&orbit.fractions)), Vec::new());
		if only_real {
			return Ok(isolate_real(&orbit.factor)?.into_iter().map(|root| point(Place::Real(map.clone(), root))).collect());
		}
		for root in isolate(&orbit.factor)? {
			let sides = if root.is_real() { &[false][..] } else { &[false, true] };
			let place = |&is_conjugated: &bool| Place::Complex { map: map.clone(), root: root.clone(), is_conjugated };
			points.extend(sides.iter().map(place).map(point));
		}
		Ok(points)
	}

	pub(in crate::solve) fn is_real(&self) -> bool {
		!matches!(&self.place, Place::Complex { root, .. } if !root.is_real())
	}

	/// The first `count` coordinates.
	pub(in crate::solve) fn approximate(&self, count: usize, digits: u32) -> Result<Approximation> {
		let exact = |value: &Option<_>| value.as_ref().map(|q| Coordinate::rational(q, digits));
		let known: Vec<_> = self.orbit.rational_values[..count].iter().map(exact).collect();
		match &self.place {
			Place::Rational => Ok(Approximation { coordinates: known.into_iter().flatten().collect(), is_real: true }),
			Place::Real(map, root) => map.point_at(root.clone(), known, digits),
			Place::Complex { map, root, is_conjugated } => {
				let found = map.point_at(root.clone(), known, digits)?;
				Ok(if *is_conjugated { found.conjugate() } else { found })
			}
		}
	}

	/// Of a polynomial that is real at this point. Its variables are the first coordinates.
	pub(in crate::solve) fn sign_of(&self, f: &Polynomial<Rationals>) -> Result<Ordering> {
		let f = self.with_rational_values(f);
		match &self.place {
			Place::Real(map, root) if !f.is_constant() => self.sign_by_discs(&f, map, root.clone()),
			Place::Complex { map, root, .. } if !f.is_constant() => self.sign_by_discs(&f, map, root.clone()),
			_ => Ok(f.coefficients().first().map_or(Ordering::Equal, |c| c.cmp(&BigRational::zero()))),
		}
	}

	fn with_rational_values(&self, f: &Polynomial<Rationals>) -> Polynomial<Rationals> {
		let values = &self.orbit.rational_values[..f.ring().arity()];
		let known: Vec<_> = (0..values.len()).filter(|&v| values[v].is_some()).collect();
		f.specialized(&known, &Vec::from_iter(values.iter().map(|value| value.clone().unwrap_or_default())))
	}

	/// Discs never show that a value is zero, so that is tested once they have failed twice.
	fn sign_by_discs(&self, f: &Polynomial<Rationals>, map: &Map, mut root: impl Enclosure) -> Result<Ordering> {
		let (integers, _) = f.integer_coefficients();
		for round in 0.. {
			if round == 2 && vanishes(&self.orbit, f)? {
				break;
			}
			let precision = root.narrow()?;
			let Some(discs) = map.discs(&root, precision)? else { continue };
			let mut sum = Ball::default();
			for (c, monomial) in integers.iter().zip(f.monomials()) {
				check_cancelled()?;
				let powers = discs.iter().zip(monomial).map(|(disc, &exponent)| power(disc, exponent, precision));
				sum = sum.plus(&powers.fold(Ball::from(c.clone()), |a, b| a.times(&b, precision)), precision);
			}
			if let Some(sign) = sum.sign() {
				return Ok(sign);
			}
		}
		Ok(Ordering::Equal)
	}
}

fn power(disc: &Ball, exponent: u32, precision: u64) -> Ball {
	crate::field::power::power(BigInt::from(1).into(), disc, u64::from(exponent), |a, b| a.times(b, precision))
}

/// At one point of an orbit, and so at all.
fn vanishes(orbit: &Orbit, f: &Polynomial<Rationals>) -> Result<bool> {
	let (ring, top) = (line("t"), f.degree().unwrap_or(0));
	// All denominators are multiples of the first.
	let shared = sparse(&orbit.fractions[0].denominator);
	let numerators: Vec<_> = (orbit.fractions.iter())
		.map(|own| sparse(&own.numerator).scaled(&(&shared.coefficients()[0] / &own.denominator[own.denominator.len() - 1])))
		.collect();
	let mut sum = ring.zero();
	for (c, monomial) in f.terms() {
		let mut term = shared.pow((top - degree(monomial)) as u32)?.scaled(c);
		for (numerator, &exponent) in numerators.iter().zip(monomial) {
			term = term.times(&numerator.pow(exponent)?)?;
		}
		sum = sum.plus(&term);
	}
	let factor: Vec<_> = orbit.factor.iter().cloned().map(BigRational::from).collect();
	Ok(sum.normalized()?.divide_exact(&sparse(&factor))?.is_some())
}

/// Of the coordinate `v` in an orbit, as a polynomial in `name`. Modulo each prime, it is the recurrence
/// that a random linear form takes on the powers.
pub(super) fn minimal_polynomial(orbit: &Orbit, v: usize, name: &str, settings: &Settings) -> Result<Polynomial<Rationals>> {
	let ring = line(name);
	if let Some(value) = &orbit.rational_values[v] {
		return ring.power_of(0, 1).minus(&ring.embed(value.clone())).normalized();
	}
	let fraction = &orbit.fractions[v];
	let found = ring.lift(Primes::new(settings.seed), |image| {
		let (field, line) = (image.field(), Univariate(image.field()));
		let reduced = |dense: &[BigRational]| line.trimmed(dense.iter().map(|c| field.integer(c.numer())).collect());
		let f = line.monic(&line.trimmed(orbit.factor.iter().map(|c| field.integer(c)).collect()))?;
		let inverse = (f.len() == orbit.factor.len()).then(|| line.inverse_mod(&reduced(&fraction.denominator), &f));
		let Some(inverse) = inverse.flatten() else { return Ok(None) };
		let (modulus, mut rng) = (Modulus::new(field, &f), SmallRng::seed_from_u64(field.modulus()));
		let x = modulus.mul(&modulus.reduce(&reduced(&fraction.numerator)), &inverse);
		let form: Vec<_> = f.iter().map(|_| random_element(field, &mut rng)).collect();
		let (mut power, mut sequence) = (line.one(), Vec::new());
		for _ in 0..2 * modulus.degree() {
			check_cancelled()?;
			sequence.push(dot(field, &form, &power));
			power = modulus.mul(&power, &x);
		}
		Ok(Some(vec![Polynomial::from_dense(image, 0, &line.recurrence(&sequence)?.minimal_polynomial)]))
	})?;
	let minimal = found[0].normalized()?;
	// No image has more than the true degree, so a polynomial of that degree that vanishes is the one.
	let all = line("t").extended(0, v, SharedOrder::Lex);
	if settings.certify && !vanishes(orbit, &minimal.map_monomials(&all, |old, new| new[v] = old[0]))? {
		return Err(Error::Limit("a minimal polynomial was not confirmed; try another seed".into()));
	}
	Ok(minimal)
}
