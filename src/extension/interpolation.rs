//! Polynomials over Q(u) or GF(p)(u), from their images at values of the parameters modulo primes.

use super::fraction::RationalFunction;
use super::rational_functions::RationalFunctions;
use crate::field::erased::{AnyElement, AnyField};
use crate::field::structure::{Fraction, Transcendental};
use crate::field::{Bijection, Field, Kind, PrimeField, Rationals};
use crate::modular::{Primes, lift_rows};
use crate::poly::{PolyRing, Polynomial, Support, Transport};
use crate::{Error, Result};

type List<F> = Vec<Polynomial<F>>;
/// The result for the images of the inputs at one point; `None` if that point is of no use.
type Image<'a> = &'a (dyn Fn(&PolyRing<PrimeField>, &[Polynomial<PrimeField>]) -> Result<Option<List<PrimeField>>> + Sync);

/// The polynomials of `ring` whose images `image` computes. Each input keeps its own variables and order. `None`
/// if the field is neither Q(u) nor GF(p)(u).
pub(crate) fn by_interpolation(
	image: Image,
	ring: &PolyRing<AnyField>,
	inputs: &[Polynomial<AnyField>],
	seed: u64,
) -> Result<Option<List<AnyField>>> {
	let Kind::Transcendental(step, map) = ring.field().structure().kind else { return Ok(None) };
	Ok(match step.base.structure().kind {
		Kind::Rationals(constants) => {
			let there = to_fractions(ring, &step, map, Rationals, constants)?;
			let lifted = over_rational_functions(image, there.ring(), &there.forward_all(inputs), seed)?;
			Some(there.backward_all(lifted))
		}
		Kind::Prime(prime, constants) => {
			let there = to_fractions(ring, &step, map, prime, constants)?;
			Some(there.backward_all(interpolated(image, there.ring(), &there.forward_all(inputs), seed)?))
		}
		_ => None,
	})
}

/// From a field that is described as K(u) to the built-in type for it.
fn to_fractions<K: Field>(
	ring: &PolyRing<AnyField>,
	step: &Transcendental,
	map: Bijection<AnyElement, Fraction>,
	base: K,
	constants: Bijection<AnyElement, K::Element>,
) -> Result<Transport<AnyField, RationalFunctions<K>>> {
	let field = RationalFunctions::new(base, &step.parameters)?;
	let map = map.then(&field.standard_form(&constants.inverse()).inverse());
	Ok(Transport::new(ring, field, map))
}

/// Splits `values` into the coefficients of polynomials with these monomials and numbers of terms.
fn assembled<F: Field>(ring: &PolyRing<F>, shapes: Vec<(Support, usize)>, mut values: impl Iterator<Item = F::Element>) -> List<F> {
	let polynomial = |(support, count)| Polynomial::from_sorted(ring, support, values.by_ref().take(count).collect());
	shapes.into_iter().map(polynomial).collect()
}

fn shapes<F: Field>(list: &[Polynomial<F>]) -> Vec<(Support, usize)> {
	list.iter().map(|f| (f.support().clone(), f.terms().len())).collect()
}

fn interpolated(
	image: Image,
	ring: &PolyRing<RationalFunctions<PrimeField>>,
	inputs: &[Polynomial<RationalFunctions<PrimeField>>],
	seed: u64,
) -> Result<List<RationalFunctions<PrimeField>>> {
	let modular = ring.over(*ring.field().ring().field());
	let (found, functions) = ring.field().lift(seed, |point| {
		let values = inputs.iter().map(|f| f.specialize(point)).collect::<Result<Option<Vec<_>>>>()?;
		let Some(values) = values else { return Ok(None) };
		let Some(found) = image(&modular, &values)? else { return Ok(None) };
		// Only the monomials and the coefficients are kept, so their ring must be known.
		if found.iter().any(|f| *f.ring() != modular) {
			return Err(Error::unsupported("an image lies in another ring than the result"));
		}
		Ok(Some((shapes(&found), found.iter().flat_map(Polynomial::coefficients).copied().collect())))
	})?;
	Ok(assembled(ring, found, functions.into_iter()))
}

fn over_rational_functions(
	image: Image,
	ring: &PolyRing<RationalFunctions<Rationals>>,
	inputs: &[Polynomial<RationalFunctions<Rationals>>],
	seed: u64,
) -> Result<List<RationalFunctions<Rationals>>> {
	let parameters = ring.field().ring();
	let ((outer, inner), rows) = lift_rows(Primes::new(seed), |prime| {
		let field = RationalFunctions::of_ring(parameters.over(prime));
		let modular = ring.over(field.clone());
		// The fractions are only evaluated, so they need not stay in lowest terms.
		let fraction = |c: &RationalFunction<Rationals>| {
			let bottom = c.denominator().image_in(field.ring()).filter(|f| !f.is_zero())?;
			Some(field.of_coprime(c.numerator().image_in(field.ring())?, bottom))
		};
		let reduced = |f: &Polynomial<RationalFunctions<Rationals>>| {
			let values = f.coefficients().iter().map(fraction).collect::<Option<_>>()?;
			Some(Polynomial::from_sorted(&f.ring().over(field.clone()), f.support().clone(), values))
		};
		let Some(inputs) = inputs.iter().map(reduced).collect::<Option<Vec<_>>>() else {
			return Ok(None);
		};
		let found = interpolated(image, &modular, &inputs, seed ^ prime.modulus())?;
		let fractions = found.iter().flat_map(Polynomial::coefficients);
		let parts: Vec<_> = fractions.flat_map(|c| [c.numerator().clone(), c.denominator().clone()]).collect();
		let rows = parts.iter().map(|f| f.coefficients().to_vec()).collect();
		Ok(Some(((shapes(&found), shapes(&parts)), rows)))
	})?;
	let parts = assembled(parameters, inner, rows.into_iter().flatten());
	let fractions = parts.chunks(2).map(|own| ring.field().of_coprime(own[0].clone(), own[1].clone()));
	Ok(assembled(ring, outer, fractions))
}
