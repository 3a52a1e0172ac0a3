//! Whether characteristic pairs or regular chains cover all solutions of a system.
//!
//! A part Z(I) of the solutions is cut up with the help of a pair (G, C) that holds most of one of
//! its components. If some g in ⟨G⟩ is not in I, the parts are Z(I + g) and Z(I : g^∞). Otherwise
//! Z(I) lies in Z(G), and only its zeros on the initials of C are left. Every cut is sound, whichever
//! pair suggests it, and makes the ideals grow. So the pair may be picked with unproved bases.

use std::sync::OnceLock;

use crate::Result;
use crate::decompose::System;
use crate::field::Field;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::order::{Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::{CharacteristicPair, TriangularSet};
use crate::work::TryVec;

/// The zeros of some generators, off those of some initials.
pub(super) struct Piece<F: Field> {
	source: Source<F>,
	/// Whether the piece is the closure of that set, which is the zeros of the saturation.
	is_closure: bool,
	/// Generators of low degree, and the initials, in the system's ring.
	outline: OnceLock<Result<[Vec<Polynomial<F>>; 2]>>,
}

pub(super) enum Source<F: Field> {
	Pair { pair: CharacteristicPair<F>, holds_the_system: bool },
	Chain(TriangularSet<F>),
}

impl<F: Field> Piece<F> {
	pub(super) fn new(source: Source<F>, is_closure: bool) -> Self {
		Self { source, is_closure, outline: OnceLock::new() }
	}

	fn set(&self) -> &TriangularSet<F> {
		match &self.source {
			Source::Pair { pair, .. } => pair.triangular_set(),
			Source::Chain(chain) => chain,
		}
	}

	fn outline(&self, ring: &PolyRing<F>) -> Result<&[Vec<Polynomial<F>>; 2]> {
		let outline = self.outline.get_or_init(|| {
			let ideal = match &self.source {
				// The basis of a pair that is not strong can have zeros beyond the closure.
				Source::Pair { pair, .. } if self.is_closure => pair.basis().set_saturation()?,
				Source::Pair { pair, .. } => pair.basis().graded_ideal()?,
				Source::Chain(chain) if self.is_closure => chain.saturation()?,
				Source::Chain(chain) => chain.ideal().clone(),
			};
			let initials = if self.is_closure { Vec::new() } else { self.set().distinct_initials()? };
			Ok([ring.import_all(ideal.generators())?, ring.import_all(&initials)?])
		});
		outline.as_ref().map_err(Clone::clone)
	}

	/// Whether the piece meets the zeros of `part` in a set of their full dimension.
	fn meets_generically(&self, part: &Ideal<F>, dimension: usize) -> Result<bool> {
		if !self.is_closure && self.set().free_variables().len() < dimension {
			return Ok(false);
		}
		let [generators, initials] = self.outline(part.ring())?;
		let common = part.sum(&Ideal::spanned(part.ring(), generators.clone()))?;
		let off_the_initials = initials.iter().try_fold(common.basis(Grevlex)?, |basis, initial| basis.saturate(initial))?;
		Ok(off_the_initials.series()?.dimension() == Some(dimension))
	}

	fn cut(&self, part: &GroebnerBasis<F>) -> Result<Vec<GroebnerBasis<F>>> {
		let [generators, initials] = self.outline(part.ring())?;
		for g in generators {
			if !part.reduces_to_zero(std::slice::from_ref(g))? {
				return Ok(vec![part.adjoin(g)?, part.saturate(g)?]);
			}
		}
		initials.iter().map(|initial| part.adjoin(initial)).try_vec()
	}
}

/// The dimension of a set of solutions that the pieces miss, if they miss any.
pub(super) fn uncovered_dimension<F: Field>(system: &System<F>, pieces: &[Piece<F>]) -> Result<Option<usize>> {
	let ring = system.ring().ordered(SharedOrder::Grevlex);
	let excluded = ring.import_all(system.inequations())?;
	let whole = system.ideal().basis(Grevlex)?;
	// An ideal that holds another with as many zeros, finitely many, is that ideal.
	let count = whole.series()?.finite_degree();
	for piece in pieces {
		if let Source::Pair { pair, holds_the_system: true } = &piece.source
			&& pair.dimension() == 0
			&& pair.basis().series()?.finite_degree() == count
		{
			return Ok(None);
		}
	}
	if excluded.iter().any(Polynomial::is_zero) {
		return Ok(None);
	}
	let (mut work, mut seen) = (vec![whole], Vec::new());
	while let Some(part) = work.pop() {
		let part = excluded.iter().try_fold(part, |part, factor| part.saturate(factor))?;
		let Some(dimension) = part.series()?.dimension().filter(|_| !seen.contains(&part)) else {
			continue;
		};
		match advance(&part, dimension, pieces)? {
			Some(parts) => work.extend(parts),
			None => return Ok(Some(dimension)),
		}
		seen.push(part);
	}
	Ok(None)
}

/// The strictly larger ideals that some piece cuts `part` into.
fn advance<F: Field>(part: &GroebnerBasis<F>, dimension: usize, pieces: &[Piece<F>]) -> Result<Option<Vec<GroebnerBasis<F>>>> {
	let exact = part.ideal();
	let unproved = exact.clone().with_settings(exact.settings().clone().certify(false));
	for judge in [&unproved, exact] {
		for piece in pieces {
			if piece.meets_generically(judge, dimension)?
				&& let parts = piece.cut(part)?
				&& !parts.contains(part)
			{
				return Ok(Some(parts));
			}
		}
	}
	Ok(None)
}
