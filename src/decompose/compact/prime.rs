//! Whether a radical part is prime: it is if one element generates a field of full degree.

use num_bigint::BigUint;
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::{Compact, Part};
use crate::factor::towers::Level;
use crate::factor::zeros::separable_degree;
use crate::field::Field;
use crate::poly::Polynomial;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::triangular::CharacteristicPair;
use crate::work::TryVec;
use crate::{Error, Result};

impl<F: Field> Compact<F> {
	/// Factors the minimal polynomials of elements of a radical part's ring, until one splits or
	/// has as many roots as the tower can have. The latter proves the part prime.
	pub(super) fn splitting_factors(
		&self,
		part: &Part<F>,
		pair: &CharacteristicPair<F>,
		tower: &[Level<F>],
	) -> Result<Option<Vec<Polynomial<F>>>> {
		const ATTEMPTS: u32 = 200;
		let (ring, t) = (part.basis.ring(), part.basis.ring().arity());
		let larger = ring.extended(t, 1, SharedOrder::Grevlex);
		let ideal = part.basis.ideal().derived(&larger, larger.import_all(part.basis.polynomials())?);
		let leading = pair.triangular_set().leading_variables().iter().map(|&v| &pair.ring().variables()[v]);
		let roots: BigUint = tower.iter().map(|(element, v)| BigUint::from(separable_degree(element, *v))).product();
		let mut rng = SmallRng::seed_from_u64(0);
		for attempt in 0..ATTEMPTS {
			let element = random_element(tower, attempt, &mut rng)?;
			let graph = ideal.sum(&larger.power_of(t, 1).minus(&element.padded(&larger)).into())?;
			let minimal = graph.eliminate(leading.clone())?.basis(Grevlex)?;
			let found = minimal.polynomials()[0].to_ring(&larger)?.factor()?.into_factors();
			match &found[..] {
				[(only, _)] if roots == separable_degree(only, t).into() => return Ok(None),
				[_] => {}
				_ => {
					return found.iter().map(|(f, _)| part.basis.substitute(f, t, &element)).try_vec().map(Some);
				}
			}
		}
		Err(Error::Limit(format!("found no primitive element in {ATTEMPTS} attempts")))
	}
}

/// First the top variable, then linear forms. A tiny field has too few of those, so products follow.
fn random_element<F: Field>(tower: &[Level<F>], attempt: u32, rng: &mut SmallRng) -> Result<Polynomial<F>> {
	let (top, below) = (&tower[tower.len() - 1], &tower[..tower.len() - 1]);
	let (ring, field) = (top.0.ring(), top.0.ring().field());
	let mut element = ring.power_of(top.1, 1);
	for (_, v) in below.iter().filter(|_| attempt > 0) {
		element = element.plus(&ring.power_of(*v, 1).scaled(&field.nth(&rng.random_range(1..=4 * attempt).into())));
	}
	for _ in 4..attempt.min(12) {
		let mut term = ring.power_of(rng.random_range(0..ring.arity()), rng.random_range(0..2));
		for (equation, v) in tower {
			term = term.times(&ring.power_of(*v, rng.random_range(0..equation.degree_in(*v))))?;
		}
		element = element.plus(&term.scaled(&field.nth(&rng.random_range(1..=attempt).into())));
	}
	Ok(element)
}
