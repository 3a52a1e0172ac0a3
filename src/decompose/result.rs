//! The result of a decomposition.

use std::cmp::Ordering;

use super::Node;
use crate::Proof;
use crate::field::Field;
use crate::poly::PolyRing;
use crate::poly::Transport;
use crate::poly::order::{Lex, TermOrder};
use crate::triangular::CharacteristicPair;
use crate::work::Arrange;

/// Characteristic pairs by decreasing dimension. There are none if the system has no solution.
///
/// **Each pair has its own [ring](CharacteristicPair::ring)**, since some bases are only normal with
/// their free variables lowest. Indices of variables belong to that ring, and
/// [`to_ring`](crate::Polynomial::to_ring) moves polynomials there and back.
///
/// ```
/// use chardec::{PolyRing, decompose, field::Rationals};
///
/// let system = PolyRing::new(Rationals, ["x", "u", "y"])?.system(["x^2 = 2", "(u + x)*y = 1"])?;
/// let result = decompose(&system)?;
/// let pair = &result.pairs()[0];
/// assert_eq!(pair.ring().variables(), ["u", "x", "y"]);
/// assert_eq!(pair.free_variables(), ["u"]);
/// assert!(pair.basis().ideal().contains(&system.equations()[1].to_ring(pair.ring())?)?);
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decomposition<F: Field> {
	ring: PolyRing<F>,
	pairs: Vec<CharacteristicPair<F>>,
	proof: Proof,
	pub(super) is_complete: bool,
	closures: bool,
	pub(super) tree: Option<Vec<Node<F>>>,
}

impl<F: Field> Decomposition<F> {
	pub(super) fn new(ring: &PolyRing<F>, mut pairs: Vec<CharacteristicPair<F>>, proof: Proof) -> Self {
		pairs.arrange_by(listing_order);
		pairs.dedup();
		Self { ring: ring.clone(), pairs, proof, is_complete: true, closures: false, tree: None }
	}

	pub(super) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Decomposition<G> {
		let tree = self.tree.as_ref().map(|nodes| nodes.iter().map(|node| node.transported(there)));
		Decomposition {
			ring: there.image_of_ring(&self.ring),
			pairs: self.pairs.iter().map(|pair| pair.transported(there)).collect(),
			proof: self.proof,
			is_complete: self.is_complete,
			closures: self.closures,
			tree: tree.map(Iterator::collect),
		}
	}

	pub(super) fn of_closures(self, closures: bool) -> Self {
		Self { closures, ..self }
	}

	/// Whether [`Decomposer::closures`](super::Decomposer::closures) was set, so that it takes all zeros of
	/// the bases to cover the solutions.
	pub fn is_of_closures(&self) -> bool {
		self.closures
	}

	/// The nodes of the splitting tree, if [`Decomposer::keep_tree`](super::Decomposer::keep_tree)
	/// asked for them. A system without solutions has none.
	pub fn tree(&self) -> Option<&[Node<F>]> {
		self.tree.as_deref()
	}

	/// The system's variables, in the lex order.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The pairs.
	pub fn pairs(&self) -> &[CharacteristicPair<F>] {
		&self.pairs
	}

	/// The pairs, one by one.
	pub fn iter(&self) -> std::slice::Iter<'_, CharacteristicPair<F>> {
		self.pairs.iter()
	}

	/// Whether the pairs cover all solutions. Only a [`PairsSoFar`](super::PairsSoFar) gives others.
	pub fn is_complete(&self) -> bool {
		self.is_complete
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

/// Greater dimension first, then greater degree, then shorter bases, smaller monomials and the text.
pub(super) fn listing_order<F: Field>(a: &CharacteristicPair<F>, b: &CharacteristicPair<F>) -> Ordering {
	let by_monomials = || {
		let elements = a.basis().polynomials().iter().zip(b.basis().polynomials());
		let monomials = elements.flat_map(|(f, g)| f.monomials().zip(g.monomials()));
		monomials.map(|(x, y)| Lex.compare(x, y)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
	};
	let lengths = |pair: &CharacteristicPair<F>| -> Vec<usize> { pair.basis().polynomials().iter().map(|g| g.terms().len()).collect() };
	let text = |pair: &CharacteristicPair<F>| format!("{} {}", pair.ring(), pair.basis());
	(b.dimension(), b.degree())
		.cmp(&(a.dimension(), a.degree()))
		.then_with(|| lengths(a).cmp(&lengths(b)))
		.then_with(by_monomials)
		.then_with(|| text(a).cmp(&text(b)))
}

impl<F: Field> IntoIterator for Decomposition<F> {
	type Item = CharacteristicPair<F>;
	type IntoIter = std::vec::IntoIter<CharacteristicPair<F>>;

	fn into_iter(self) -> Self::IntoIter {
		self.pairs.into_iter()
	}
}

impl<'a, F: Field> IntoIterator for &'a Decomposition<F> {
	type Item = &'a CharacteristicPair<F>;
	type IntoIter = std::slice::Iter<'a, CharacteristicPair<F>>;

	fn into_iter(self) -> Self::IntoIter {
		self.iter()
	}
}
