//! The discriminant variety, after Lazard and Rouillier ("Solving parametric polynomial systems", 2007).
//!
//! The number of real solutions can change only at parameters where a solution goes to infinity, meets
//! another, or reaches a zero of an inequality or an inequation.

use super::flat::Flat;
use super::samples::jacobian_minors;
use crate::field::Rationals;
use crate::groebner::Ideal;
use crate::poly::minors::Minors;
use crate::poly::order::{Block, Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::work::TryVec;
use crate::{Error, Result};

type Poly = Polynomial<Rationals>;

pub(super) struct Loci<'a> {
	flat: &'a Flat,
	/// Of the parameters alone.
	ring: &'a PolyRing<Rationals>,
	unknowns: Vec<usize>,
	/// The generators of each locus. None is the whole space.
	pub(super) found: Vec<Vec<Poly>>,
}

impl<'a> Loci<'a> {
	pub(super) fn of(flat: &'a Flat, ring: &'a PolyRing<Rationals>) -> Result<Self> {
		let (system, all) = (&flat.embedded.system, flat.embedded.system.ring());
		let unknowns = (0..all.arity()).filter(|&v| ring.index_of(&all.variables()[v]).is_err()).collect();
		let mut loci = Self { flat, ring, unknowns, found: Vec::new() };
		// Most systems are square and have simple solutions, which spares a decomposition.
		if system.equations().len() == loci.unknowns.len() {
			let row = |f: &Poly| Vec::from_iter(loci.unknowns.iter().map(|&v| f.derivative(v)));
			let minors = system.equations().iter().try_fold(Minors::of_no_rows(all), |minors, f| minors.with_row(&row(f)))?;
			let closure = match system.inequations() {
				[] => system.ideal().clone(),
				inequations => system.ideal().saturated_by_each(inequations)?,
			};
			if !loci.add_infinity(&closure)? || loci.add_projection(&closure, &minors.polynomials())? && loci.add_conditions(&closure)? {
				return Ok(loci);
			}
			loci.found.clear();
		}
		let (primes, mut general) = (system.components()?, Vec::<&Ideal<Rationals>>::new());
		for prime in primes.components().iter().map(|prime| prime.ideal()) {
			if loci.add_infinity(prime)? {
				loci.add_projection(prime, &jacobian_minors(prime, &loci.unknowns, loci.unknowns.len())?.polynomials())?;
				// A condition that vanishes on the whole of a prime never changes there.
				loci.add_conditions(prime)?;
				general.iter().try_for_each(|other| loci.add_projection(prime, other.generators()).map(drop))?;
				general.push(prime);
			}
		}
		Ok(loci)
	}

	/// False if the points of `ideal` at which `more` vanish lie above all parameters.
	fn add_projection(&mut self, ideal: &Ideal<Rationals>, more: &[Poly]) -> Result<bool> {
		let (all, names) = (ideal.ring(), ideal.ring().variables());
		let image = match self.ring.import_all(more) {
			Ok(own) if own.iter().any(|f| !f.is_zero()) => ideal.derived(self.ring, own),
			_ => ideal.derived(all, [ideal.generators(), more].concat()).eliminate(self.unknowns.iter().map(|&v| &names[v]))?,
		};
		let generators = self.ring.import_all(image.generators())?;
		let is_proper = !generators.is_empty();
		self.found.extend(is_proper.then_some(generators));
		Ok(is_proper)
	}

	fn add_conditions(&mut self, ideal: &Ideal<Rationals>) -> Result<bool> {
		let (flat, mut are_proper) = (self.flat, true);
		let sides = flat.inequalities.iter().map(|own| &own.polynomial).chain(flat.embedded.system.inequations());
		for factor in crate::factor::zeros::distinct_factors(&Vec::from_iter(sides.cloned()))? {
			are_proper &= self.add_projection(ideal, &[factor])?;
		}
		Ok(are_proper)
	}

	/// An unknown stays bounded where some element of a block basis leads with a power of it. False if
	/// general parameters have no solution, and those that have one were added instead.
	fn add_infinity(&mut self, ideal: &Ideal<Rationals>) -> Result<bool> {
		let (all, k) = (ideal.ring(), self.ring.arity());
		let sequence: Vec<_> = (0..all.arity()).filter(|v| !self.unknowns.contains(v)).chain(self.unknowns.iter().copied()).collect();
		let order = Block::new(k, Grevlex, Grevlex);
		let blocks = all.selected(&sequence, SharedOrder::new(order.clone()));
		let basis = ideal.derived(&blocks, blocks.import_all(ideal.generators())?).basis(order)?;
		let coefficients = |only: Option<usize>| {
			let is_power = |g: &&Poly| (k..blocks.arity()).all(|v| g.monomial(0)[v] == 0 || Some(v) == only);
			basis.polynomials().iter().filter(is_power).map(|g| g.leading_over_block(k).to_ring(self.ring)).try_vec()
		};
		let conditions = coefficients(None)?;
		if !conditions.is_empty() {
			self.found.push(conditions);
			return Ok(false);
		}
		for v in k..blocks.arity() {
			let leading = coefficients(Some(v))?;
			if leading.is_empty() {
				return Err(Error::Unsupported(format!(
					"general parameters have infinitely many complex solutions, in which `{}` varies: name more \
					 parameters, or run `solve --real`",
					blocks.variables()[v]
				)));
			}
			self.found.push(leading);
		}
		Ok(true)
	}
}
