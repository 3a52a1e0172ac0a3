//! The gcd over a number field, from its images at the places above primes, after Encarnación.

use super::{Found, sparse, split_by};
use crate::Result;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::modular::{NumberField, lift_integer_rows};
use crate::poly::places::{GlobalField, Local};
use crate::poly::{PolyRing, Polynomial};

#[derive(Default)]
struct MonicGcd {
	is_constant: bool,
}

impl<G: Field> Local<G> for MonicGcd {
	fn run(&mut self, _: &PolyRing<G>, inputs: &[Polynomial<G>]) -> Result<Option<Vec<Polynomial<G>>>> {
		let gcd = inputs[0].gcd(&inputs[1])?.monic()?;
		self.is_constant = gcd.is_constant();
		Ok((!self.is_constant).then(|| vec![gcd]))
	}
}

/// The gcd of nonzero polynomials.
///
/// As over Q, the gcd's image at a place that keeps both leading terms divides the gcd of the images.
/// So one place can prove the two coprime, and a common divisor with the shape of a gcd of images is
/// the greatest.
pub(super) fn gcd(field: &NumberField, a: &Polynomial<AnyField>, b: &Polynomial<AnyField>) -> Found<AnyField> {
	let inputs = [field.prepare(a), field.prepare(b)];
	for prime in field.fixed_primes() {
		let job = &mut MonicGcd::default();
		let image = field.at_places(prime, a.ring(), &inputs, job)?;
		if job.is_constant {
			return Ok(None);
		}
		if image.is_some() {
			break;
		}
	}
	let (shape, mut rows) = lift_integer_rows(field.fixed_primes(), |prime| {
		let job = &mut MonicGcd::default();
		let image = field.at_places(prime, a.ring(), &inputs, job)?.and_then(|mut all| all.pop());
		let coprime = job.is_constant.then(|| (None, Vec::new()));
		Ok(image.map(|(shape, values)| (Some(shape), vec![values])).or(coprime))
	})?;
	let Some(shape) = shape else { return Ok(None) };
	match split_by(field.lifted(shape, rows.remove(0)).reordered(a.ring()), a, b)? {
		Some(split) => Ok(Some(split)),
		// The input was made to defeat the fixed primes.
		None => sparse::gcd(a, b),
	}
}
