//! Solutions in triangular form.

use crate::Result;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::poly::Transport;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::triangular::TriangularSet;
use crate::work::{Arrange, TryVec};

/// The points at which all its equations vanish and none of its inequations does.
///
/// Choose values for the free variables. Each equation then gives its own leading variable from
/// the smaller ones, and the inequations keep its leading coefficient from vanishing.
#[derive(Clone, Debug, PartialEq)]
pub struct Family<F: Field> {
	pub(super) free_variables: Vec<usize>,
	pub(super) equations: Vec<Polynomial<F>>,
	pub(super) inequations: Vec<Polynomial<F>>,
}

impl<F: Field> Family<F> {
	pub(super) fn everything(ring: &PolyRing<F>) -> Self {
		let free_variables = (0..ring.arity()).collect();
		Self { free_variables, equations: Vec::new(), inequations: Vec::new() }
	}

	/// The zeros of a regular chain, off those of its initials and of `excluded`.
	pub(super) fn new(set: &TriangularSet<F>, ring: &PolyRing<F>, excluded: &[Polynomial<F>]) -> Result<Self> {
		let ring = ring.ordered(SharedOrder::Lex);
		let mut inequations = ring.import_all(&set.initials())?;
		for g in excluded {
			// Off the initials, the remainder vanishes at the same points.
			let rest = set.pseudo_remainder_of(&g.to_ring(set.ring())?)?.to_ring(&ring)?;
			let is_simpler = rest.leading_variable() < g.leading_variable() && !rest.is_zero();
			inequations.push(if is_simpler { rest } else { g.to_ring(&ring)? });
		}
		let mut equations = ring.import_all(set.polynomials())?;
		equations.arrange_by_key(Polynomial::leading_variable);
		let leading: Vec<_> = equations.iter().filter_map(Polynomial::leading_variable).collect();
		let is_free = |v: &usize| leading.binary_search(v).is_err();
		Ok(Self {
			free_variables: (0..ring.arity()).filter(is_free).collect(),
			equations: equations.iter().map(Polynomial::normalized).try_vec()?,
			inequations: distinct_factors(&inequations)?,
		})
	}

	pub(super) fn all_transported<G: Field>(all: &[Self], there: &Transport<F, G>) -> Vec<Family<G>> {
		let image = |family: &Self| Family {
			free_variables: family.free_variables.clone(),
			equations: there.forward_all(&family.equations),
			inequations: there.forward_all(&family.inequations),
		};
		all.iter().map(image).collect()
	}

	/// The variables that no equation gives, by their indices in the ring. Their number is the
	/// dimension. Parameters are not among them.
	pub fn free_variables(&self) -> &[usize] {
		&self.free_variables
	}

	/// The polynomials that vanish, by increasing leading variable.
	pub fn equations(&self) -> &[Polynomial<F>] {
		&self.equations
	}

	/// The polynomials that do not vanish.
	pub fn inequations(&self) -> &[Polynomial<F>] {
		&self.inequations
	}
}
