//! What factoring over a number field can do modulo primes.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals};
use crate::modular::{ChineseRemainder, NumberField, Primes};
use crate::poly::places::{GlobalField, Local};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, DistinctDegrees, Univariate};
use crate::work::{TryVec, check_cancelled, parallel};

/// The degrees that a factor can have, as bits. At each place they are sums of the degrees there.
struct PossibleDegrees(BigUint);

impl PossibleDegrees {
	fn are_trivial(&self) -> bool {
		self.0.count_ones() == 2
	}
}

impl<G: Field> Local<G> for PossibleDegrees {
	fn run(&mut self, ring: &PolyRing<G>, inputs: &[Polynomial<G>]) -> Result<Option<Vec<Polynomial<G>>>> {
		let (field, f) = (ring.field(), inputs[0].to_dense(0)?);
		if let Some(size) = field.size()
			&& Univariate(field).is_separable(&f)?
		{
			self.0 &= DistinctDegrees::new(field, size, &f)?.degrees_of_divisors();
		}
		Ok((!self.are_trivial()).then(Vec::new))
	}
}

/// Whether the degrees of its factors at a few places prove a monic polynomial irreducible.
pub(super) fn is_plainly_irreducible(field: &NumberField, f: &Polynomial<AnyField>) -> Result<bool> {
	/// How many primes may rule out no degree before the search ends.
	const PATIENCE: usize = 2;
	let mut possible = PossibleDegrees((BigUint::one() << (f.degree_in(0) + 1)) - 1u8);
	let (inputs, mut fruitless) = ([field.prepare(f)], 0);
	for prime in field.fixed_primes() {
		let before = possible.0.clone();
		field.at_places(prime, f.ring(), &inputs, &mut possible)?;
		fruitless += usize::from(possible.0 == before);
		if possible.are_trivial() || fruitless == PATIENCE {
			break;
		}
	}
	Ok(possible.are_trivial())
}

/// A multiple of the resultant of `relation` and a monic `f` in the smaller of their two variables.
/// `None` if it has a repeated factor at the first prime, and so most likely over Q.
pub(super) fn squarefree_norm(relation: &Polynomial<Rationals>, f: &Polynomial<Rationals>) -> Result<Option<Vec<BigInt>>> {
	let (relation, f) = (relation.normalized()?, f.normalized()?);
	// A determinant is at most the product of the sums of its rows.
	let bits = |g: &Polynomial<Rationals>| g.coefficients().iter().map(|c| c.numer().magnitude()).sum::<BigUint>().bits();
	let bound = u64::from(f.degree_in(0)) * bits(&relation) + u64::from(relation.degree_in(0)) * bits(&f);
	let keeps_leading_terms = |prime: &PrimeField| [&relation, &f].iter().all(|g| prime.integer(g.coefficients()[0].numer()) != 0);
	let primes: Vec<_> = Primes::fixed().filter(keeps_leading_terms).take(bound as usize / 30 + 2).collect();
	let first = norm_modulo(primes[0], &relation, &f)?;
	if !Univariate(&primes[0]).is_separable(&first)? {
		return Ok(None);
	}
	let mut images = vec![first];
	images.extend(parallel::try_map(&primes[1..], |&prime| norm_modulo(prime, &relation, &f))?);
	let remaindering = ChineseRemainder::new(&primes)?;
	let coefficient = |k: usize| remaindering.combine(&images.iter().map(|image| image[k]).collect::<Vec<_>>());
	(0..images[0].len()).map(coefficient).try_vec().map(Some)
}

/// Interpolated from its values at the integers.
fn norm_modulo(prime: PrimeField, relation: &Polynomial<Rationals>, f: &Polynomial<Rationals>) -> Result<Dense<PrimeField>> {
	let (line, ring) = (Univariate(&prime), f.ring().over(prime));
	let image = |g: &Polynomial<Rationals>| g.with_coefficients(&ring, |c| prime.integer(c.numer()));
	let (relation, degree, f) = (image(relation), f.degree_in(0), image(f));
	let (modulus, coordinates) = (relation.to_dense(0)?, (0..=degree).map(|j| f.coefficient_of(0, j).to_dense(1)).try_vec()?);
	let value_at = |node: u64| {
		check_cancelled()?;
		let value = coordinates.iter().map(|c| line.evaluate(c, &node)).collect();
		Ok((node, line.subresultant(modulus.clone(), value, 0)?[0]))
	};
	let nodes = 0..=u64::from(f.degree_in(1)) * u64::from(relation.degree_in(0));
	let [norm, _] = line.interpolate(&nodes.map(value_at).try_vec()?)?;
	Ok(norm)
}
