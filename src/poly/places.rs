//! Polynomials over Q or a number field, at the places above a prime.
//!
//! Q has one place above each prime, so one multimodular method serves both.

use super::{PolyRing, Polynomial, Support};
use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, PrimeField, Rationals, over_common_denominator};
use crate::modular::{NumberField, Primes, RationalRow};
use crate::work::{Key, Stored, TryVec, check_cancelled, parallel};

/// Work at one place, whose residue field is `G`.
pub(crate) trait Local<G: Field> {
	/// `None` if the place is visibly unlucky.
	fn run(&mut self, ring: &PolyRing<G>, inputs: &[Polynomial<G>]) -> Result<Option<Vec<Polynomial<G>>>>;
}

/// Work at a place of any degree.
pub(crate) trait AnyLocal: Local<PrimeField> + Local<AnyField> {}

impl<L: Local<PrimeField> + Local<AnyField>> AnyLocal for L {}

/// The variables, order and monomials of a polynomial. The field of this ring means nothing.
pub(crate) type Shape = (PolyRing<Rationals>, Support);

/// A polynomial modulo a prime: its shape, and all coordinates of each coefficient in turn.
pub(crate) type Residues = (Shape, Vec<u64>);

/// Q or a number field.
pub(crate) trait GlobalField: Sync {
	type Field: Field;
	/// A polynomial in the form that is quickest to reduce modulo many primes.
	type Prepared: Stored + Sync;

	fn degree(&self) -> usize;
	/// `key` for work over this field.
	fn identify(&self, key: Key) -> Key;
	fn primes(&self, seed: u64) -> impl Iterator<Item = PrimeField>;
	fn prepare(&self, f: &Polynomial<Self::Field>) -> Self::Prepared;

	/// Runs `job` at each place above `prime`. `None` if a coefficient of the input has a zero or a
	/// pole there, or if the results differ in their monomials.
	fn at_places(
		&self,
		prime: PrimeField,
		ring: &PolyRing<Self::Field>,
		inputs: &[Self::Prepared],
		job: &mut dyn AnyLocal,
	) -> Result<Option<Vec<Residues>>>;

	/// The inputs at the place above `prime`. `None` if there are several, or a coefficient has a zero or a pole there.
	fn at_only_place(
		&self,
		_prime: PrimeField,
		_ring: &PolyRing<Self::Field>,
		_inputs: &[Self::Prepared],
	) -> Option<(PolyRing<PrimeField>, Vec<Polynomial<PrimeField>>)> {
		None
	}

	/// The canonical multiple of the monic polynomial that has these coordinates.
	fn lifted(&self, shape: Shape, row: RationalRow) -> Polynomial<Self::Field>;

	fn lifted_all(&self, rows: Vec<(Shape, RationalRow)>) -> Result<Vec<Polynomial<Self::Field>>> {
		let lifted = |(shape, row)| check_cancelled().map(|()| self.lifted(shape, row));
		// Only coordinates that are put in lowest terms are worth a thread.
		if self.degree() > 1 { parallel::try_map(rows, lifted) } else { rows.into_iter().map(lifted).try_vec() }
	}
}

fn shape_of<F: Field>(f: &Polynomial<F>) -> Shape {
	(f.ring().over(Rationals), f.support().clone())
}

impl GlobalField for Rationals {
	type Field = Self;
	type Prepared = Polynomial<Self>;

	fn degree(&self) -> usize {
		1
	}

	fn identify(&self, key: Key) -> Key {
		key
	}

	fn primes(&self, seed: u64) -> impl Iterator<Item = PrimeField> {
		Primes::new(seed)
	}

	fn prepare(&self, f: &Polynomial<Self>) -> Polynomial<Self> {
		f.clone()
	}

	fn at_places(
		&self,
		prime: PrimeField,
		ring: &PolyRing<Self>,
		inputs: &[Polynomial<Self>],
		job: &mut dyn AnyLocal,
	) -> Result<Option<Vec<Residues>>> {
		let Some((modular, images)) = self.at_only_place(prime, ring, inputs) else {
			return Ok(None);
		};
		let residues = |g: Polynomial<PrimeField>| (shape_of(&g), g.into_parts().1);
		Ok(job.run(&modular, &images)?.map(|results| results.into_iter().map(residues).collect()))
	}

	fn at_only_place(
		&self,
		prime: PrimeField,
		ring: &PolyRing<Self>,
		inputs: &[Polynomial<Self>],
	) -> Option<(PolyRing<PrimeField>, Vec<Polynomial<PrimeField>>)> {
		let modular = ring.over(prime);
		let image = |f: &Polynomial<Self>| {
			let own = if f.ring() == ring { modular.clone() } else { f.ring().over(prime) };
			f.image_in(&own).filter(|image| image.terms().len() == f.terms().len())
		};
		let images = inputs.iter().map(image).collect::<Option<_>>()?;
		Some((modular, images))
	}

	fn lifted(&self, (ring, support): Shape, row: RationalRow) -> Polynomial<Self> {
		Polynomial::from_integers(&ring, support, row.numerators)
	}
}

impl GlobalField for NumberField {
	type Field = AnyField;
	type Prepared = (Shape, RationalRow);

	fn degree(&self) -> usize {
		self.degree()
	}

	fn identify(&self, key: Key) -> Key {
		self.identify(key)
	}

	fn primes(&self, seed: u64) -> impl Iterator<Item = PrimeField> {
		self.primes(seed)
	}

	fn prepare(&self, f: &Polynomial<AnyField>) -> Self::Prepared {
		let all: Vec<_> = f.coefficients().iter().flat_map(|c| self.coordinates.forward(c)).collect();
		let (numerators, denominator) = over_common_denominator(all.iter());
		(shape_of(f), RationalRow { numerators, denominator: denominator.into_parts().1 })
	}

	fn at_places(
		&self,
		prime: PrimeField,
		ring: &PolyRing<AnyField>,
		inputs: &[Self::Prepared],
		job: &mut dyn AnyLocal,
	) -> Result<Option<Vec<Residues>>> {
		let Some(splitting) = self.splitting(prime) else { return Ok(None) };
		let values = |(shape, row): &Self::Prepared| {
			let inverse = prime.inv(&prime.residue(&row.denominator))?;
			let residues = row.numerators.iter().map(|n| prime.mul(&prime.integer(n), &inverse));
			Some((shape.clone(), splitting.values(&residues.collect::<Vec<_>>())))
		};
		let Some(inputs) = inputs.iter().map(values).collect() else { return Ok(None) };
		let ring = ring.over(Rationals);
		let mut tour = Tour { ring, inputs, results: None, degree: self.degree(), offset: 0 };
		for place in &splitting.places {
			let is_lucky = match &place.extension {
				None => tour.visit::<PrimeField>(job, prime, |values| values[0], |c, out| out[0] = *c),
				Some((field, map)) => tour.visit::<AnyField>(
					job,
					field.clone(),
					|values| map.backward(values[..place.degree].to_vec()),
					|c, out| out[..place.degree].copy_from_slice(&map.forward(c)),
				),
			}?;
			if !is_lucky {
				return Ok(None);
			}
			tour.offset += place.degree;
		}
		let residues = |(shape, values): Residues| (shape, splitting.coordinates(&values));
		Ok(tour.results.map(|results| results.into_iter().map(residues).collect()))
	}

	fn lifted(&self, (ring, support): Shape, row: RationalRow) -> Polynomial<AnyField> {
		let count = row.numerators.len() / self.degree();
		let mut fractions = row.into_fractions().into_iter();
		let coefficient = |_| self.coordinates.backward(fractions.by_ref().take(self.degree()).collect());
		let coefficients = (0..count).map(coefficient).collect();
		Polynomial::from_sorted(&ring.over(self.field.clone()), support, coefficients)
	}
}

/// Visits the places above a prime in turn. Each coefficient has its values at all of them side by side.
struct Tour {
	ring: PolyRing<Rationals>,
	inputs: Vec<Residues>,
	results: Option<Vec<Residues>>,
	degree: usize,
	/// Where the value at the current place starts.
	offset: usize,
}

impl Tour {
	/// False if the place is unlucky.
	fn visit<G: Field>(
		&mut self,
		job: &mut dyn Local<G>,
		field: G,
		read: impl Fn(&[u64]) -> G::Element,
		write: impl Fn(&G::Element, &mut [u64]),
	) -> Result<bool> {
		let (ring, degree) = (self.ring.over(field.clone()), self.degree);
		let image = |((own, support), values): &Residues| {
			let own = if *own == self.ring { ring.clone() } else { own.over(field.clone()) };
			let values: Vec<_> = values.chunks(degree).map(|all| read(&all[self.offset..])).collect();
			let keeps_terms = !values.iter().any(|c| field.is_zero(c));
			keeps_terms.then(|| Polynomial::from_sorted(&own, support.clone(), values))
		};
		let Some(images) = self.inputs.iter().map(image).collect::<Option<Vec<_>>>() else {
			return Ok(false);
		};
		let Some(found) = job.run(&ring, &images)? else { return Ok(false) };
		let blank = |g: &Polynomial<G>| (shape_of(g), vec![0; g.terms().len() * degree]);
		let results = self.results.get_or_insert_with(|| found.iter().map(blank).collect());
		let fits = |((shape, values), g): (&Residues, &Polynomial<G>)| *shape == shape_of(g) && values.len() == g.terms().len() * degree;
		if results.len() != found.len() || !results.iter().zip(&found).all(fits) {
			return Ok(false);
		}
		for ((_, values), g) in results.iter_mut().zip(&found) {
			for (all, c) in values.chunks_mut(degree).zip(g.coefficients()) {
				write(c, &mut all[self.offset..]);
			}
		}
		Ok(true)
	}
}
