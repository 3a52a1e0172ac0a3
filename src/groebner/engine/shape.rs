//! Ideals in shape position, where each variable is a polynomial in one element t.

use crate::Result;
use crate::field::Field;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::{Dense, Modulus, Univariate};

/// An isomorphism from a quotient ring to K[t]/(f).
#[derive(Clone)]
pub(crate) struct Shape<F: Field> {
	/// Monic, or zero if t is free.
	pub(crate) modulus: Dense<F>,
	/// The image of each variable. These need not be reduced.
	pub(crate) values: Vec<Dense<F>>,
}

impl<F: Field> Shape<F> {
	/// From the values of a linear functional at `x * t^i` for each variable x, and lastly at twice as many powers `t^i`.
	/// This is the shape if the modulus, which is the last sequence's recurrence, has the degree of the ideal (Bostan, Salvy and Schost).
	pub(super) fn of_sequences(field: &F, mut sequences: Vec<Vec<F::Element>>) -> Result<Self> {
		let line = Univariate(field);
		let found = line.recurrence(&sequences.pop().unwrap_or_default())?;
		let modulus = Modulus::new(field, &found.minimal_polynomial);
		let value = |sequence: Vec<F::Element>| modulus.mul(&line.numerator(&sequence, modulus.polynomial()), &found.inverse_of_numerator);
		Ok(Self { values: sequences.into_iter().map(value).collect(), modulus: found.minimal_polynomial })
	}

	/// The shape with `variable` as t, if that generates the quotient ring too.
	pub(super) fn in_terms_of(self, field: &F, variable: usize) -> Result<Option<Self>> {
		let (line, modulus) = (Univariate(field), Modulus::new(field, &self.modulus));
		if self.values[variable] == line.x() {
			return Ok(Some(self));
		}
		let n = modulus.degree();
		let factors = Vec::from_iter(self.values.iter().map(|value| (value.clone(), n)).chain([(line.one(), 2 * n)]));
		let shape = Self::of_sequences(field, modulus.project_powers(&self.values[variable], &factors)?)?;
		Ok((shape.modulus.len() > n).then_some(shape))
	}

	/// The reduced basis, if t is `variable` and the order of `ring` puts all its powers below the other
	/// variables. It is not yet sorted.
	pub(crate) fn basis(&self, ring: &PolyRing<F>, variable: usize) -> Vec<Polynomial<F>> {
		if self.modulus.len() == 1 {
			return vec![ring.one()];
		}
		let sparse = |f: &[F::Element]| Polynomial::from_dense(ring, variable, f);
		let modulus = (!self.modulus.is_empty()).then(|| Modulus::new(ring.field(), &self.modulus));
		let reduced = |h: &Dense<F>| modulus.as_ref().map_or_else(|| sparse(h), |f| sparse(&f.reduce(h)));
		let others = self.values.iter().enumerate().filter(|(v, _)| *v != variable);
		let equations = others.map(|(v, h)| ring.power_of(v, 1).minus(&reduced(h)));
		modulus.iter().map(|f| sparse(f.polynomial())).chain(equations).collect()
	}

	/// The shape of the radical.
	pub(crate) fn radical(self, ring: &PolyRing<F>) -> Result<Self> {
		let modulus = match ring.field().size() {
			Some(size) => Univariate(ring.field()).squarefree_part(&self.modulus, &size)?,
			None => Polynomial::from_dense(ring, 0, &self.modulus).squarefree_part()?.monic()?.to_dense(0)?,
		};
		Ok(Self { modulus, ..self })
	}

	/// For each variable x, `x * f'` modulo f. Over Q these are far shorter than the values.
	pub(crate) fn numerators(&self, field: &F) -> Vec<Dense<F>> {
		let (modulus, slope) = (Modulus::new(field, &self.modulus), Univariate(field).derivative(&self.modulus));
		self.values.iter().map(|value| modulus.mul(&modulus.reduce(value), &slope)).collect()
	}
}

/// The ring with one more variable t, which is the smallest, and the generators with `t - form`.
pub(crate) fn with_least_variable<F: Field>(generators: &[Polynomial<F>], form: &Polynomial<F>) -> (PolyRing<F>, Vec<Polynomial<F>>) {
	let ring = form.ring().extended(0, 1, SharedOrder::Grevlex);
	let embed = |g: &Polynomial<F>| g.map_monomials(&ring, |old, new| new[1..].copy_from_slice(old));
	let graph = ring.power_of(0, 1).minus(&embed(form));
	let generators = generators.iter().map(embed).chain([graph]).collect();
	(ring, generators)
}
