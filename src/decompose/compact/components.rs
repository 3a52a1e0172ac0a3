//! The minimal primes or unmixed parts of an ideal, from grevlex bases.

use super::fibres::Cut;
use super::{Compact, Demand, Part, Worklist};
use crate::Result;
use crate::decompose::System;
use crate::factor::zeros::{factors, first_split};
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::order::{Grevlex, SharedOrder};
use crate::triangular::covering::{is_covered, keep_maximal};
use crate::work::{Key, TryVec};

type Progress<F> = (Vec<GroebnerBasis<F>>, Vec<Part<F>>);

/// Grevlex bases of unmixed ideals, prime if so demanded, whose zeros hold all components of dimension
/// `floor` or more. An inequation may still vanish on some. None holds one that comes before it.
pub(in crate::decompose) fn unmixed_bases<F: Field>(system: &System<F>, demand: Demand, floor: usize) -> Result<Vec<GroebnerBasis<F>>> {
	let (compact, mut found) = (Compact { tests_slices: true, ..Compact::new(system, demand, false)? }, Vec::new());
	let (equations, variables) = (system.equations().len(), system.ring().arity());
	let mut first = compact.first_parts(system.ideal(), floor)?;
	first.iter_mut().for_each(|part| part.floor = part.floor.max(floor));
	first.retain(|part| part.dimension >= floor);
	// By Macaulay's theorem, a complete intersection is unmixed.
	let unmixed = match &first[..] {
		[only] if only.dimension + equations == variables => Some(system.ideal().basis(Grevlex)?),
		_ => None,
	};
	let mut worklist = Worklist::new(first);
	while let Some(batch) = worklist.next_batch()? {
		let mut open = Vec::new();
		for part in batch {
			if !is_covered(&found, |outer| part.basis.includes(outer))? {
				open.push(part);
			}
		}
		let step = |part: &Part<F>| compact.component_step(part, unmixed.as_ref() == Some(&part.basis));
		let key = |key: Key, part: &Part<F>| key.with(part).with(&unmixed);
		for (bases, parts) in compact.tasks("component", &open, key, step)? {
			keep_maximal(&mut found, bases, GroebnerBasis::includes)?;
			worklist.extend(parts);
		}
	}
	Ok(found)
}

impl<F: Field> Compact<F> {
	fn component_step(&self, part: &Part<F>, is_unmixed: bool) -> Result<Progress<F>> {
		let (basis, done) = (&part.basis, |part: &Part<F>| Ok((vec![part.basis.clone()], Vec::new())));
		if let Some(factors) = first_split(basis.polynomials())? {
			return Ok((Vec::new(), self.branches(basis, &factors, part.floor)?));
		}
		let height = self.ring.arity() - part.dimension;
		if (is_unmixed || part.dimension == 0 || basis.polynomials().len() == height)
			&& (self.demand != Demand::Prime || self.is_seen_to_be_prime(part, &Cut::Generic)?)
		{
			return done(part);
		}
		let (free, coefficients) = self.over_independent_variables(part)?;
		let (mut unmixed, mut others) = (part.clone(), Vec::new());
		if let Some(parts) = self.separate(part, &coefficients, free.clone())? {
			others = parts;
			match others.pop_if(|last| last.independent.is_some()) {
				Some(last) => unmixed = last,
				None => return Ok((Vec::new(), others)),
			}
		}
		unmixed.floor = unmixed.dimension;
		let cut = Cut::Fibre { free: &free, avoided: &coefficients };
		let (found, parts) = match self.demand {
			Demand::Prime if free.is_empty() || !self.is_seen_to_be_prime(&unmixed, &cut)? => self.split_unmixed(&unmixed, &free)?,
			_ => done(&unmixed)?,
		};
		others.extend(parts);
		Ok((found, others))
	}

	/// By the factors of one minimal polynomial over K(`free`), or failing that by a lex basis.
	fn split_unmixed(&self, part: &Part<F>, free: &[usize]) -> Result<Progress<F>> {
		let (ideal, names) = (part.basis.ideal(), self.ring.variables());
		let bound: Vec<_> = (0..names.len()).filter(|v| !free.contains(v)).collect();
		let projection = ideal.eliminate(bound.iter().skip(1).map(|&v| &names[v]))?;
		if let Some(minimal) = projection.generators().first() {
			let found = self.ring.import_all(&factors(minimal)?)?;
			if found[0].degree() < minimal.degree() {
				return Ok((Vec::new(), self.branches(&part.basis, &found, part.floor)?));
			}
		}
		let moved = self.ring.selected(&[free, &bound].concat(), SharedOrder::Grevlex);
		let system = System::from(ideal.derived(&moved, moved.import_all(part.basis.polynomials())?));
		let compact = Self::new(&system, Demand::Prime, false)?;
		let primes = compact.run(system.ideal(), &|_| ())?;
		let back = |graded: &GroebnerBasis<F>| {
			let generators = self.ring.import_all(graded.polynomials())?;
			ideal.derived(&self.ring, generators).basis(Grevlex)
		};
		Ok((primes.iter().map(|found| back(&found.graded)).try_vec()?, Vec::new()))
	}
}
