//! The splitting tree, as a value.

use std::fmt;

use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;
use crate::poly::Transport;
use crate::work::{Stored, Surroundings};

/// An ideal that a decomposition split. Node 0 is the system's own; an ideal that several branches
/// reach has one node.
///
/// ```
/// use chardec::{Decomposer, tree::Case};
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
/// let result = Decomposer::new().keep_tree(true).decompose(&ring.system(["a*x"])?)?;
/// let root = &result.tree().unwrap()[0];
/// assert_eq!(root.case, Case::Normal);
/// assert_eq!(root.branches[0].adjoined, Some(ring.parse("a")?));
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node<F: Field> {
	/// Its reduced lex basis, in the system's order.
	pub basis: GroebnerBasis<F>,
	/// The case that applied.
	pub case: Case,
	/// The index of the pair that it gave.
	pub pair: Option<usize>,
	/// The larger ideals that it led to.
	pub branches: Vec<Branch<F>>,
}

/// A step from a [`Node`] to a larger ideal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Branch<F: Field> {
	/// Whether it starts from the saturation of the node's W-characteristic set, not from its basis.
	pub saturated: bool,
	/// The polynomial that it adjoins.
	pub adjoined: Option<Polynomial<F>>,
	/// The index of the node that it reaches; `None` if that ideal has no zeros.
	pub target: Option<usize>,
}

/// How a basis is split. I is the first initial of its W-characteristic set C that holds a leading
/// variable, and Cl the element of C with the leading variable of I.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Case {
	/// Case 1: C is normal.
	Normal,
	/// Case 2.1: the degree of I is not below that of Cl.
	InitialNotReduced,
	/// Case 2.2.1: the initial of the pseudo-quotient of Cl by I pseudo-reduces to zero.
	QuotientDegenerates,
	/// Case 2.2.2: Cl splits into I and that pseudo-quotient.
	InitialDivides,
	/// Case 3.1: a free variable leads I, and the ideal is not the saturation of C.
	Unsaturated,
	/// Case 3.2: a free variable leads I, and the ideal is the saturation of C.
	Reordered,
}

impl<F: Field> Node<F> {
	pub(in crate::decompose) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Node<G> {
		let branch = |&Branch { saturated, ref adjoined, target }: &Branch<F>| Branch {
			saturated,
			adjoined: adjoined.as_ref().map(|f| there.forward(f)),
			target,
		};
		let branches = self.branches.iter().map(branch).collect();
		Node { basis: self.basis.transported(there), case: self.case, pair: self.pair, branches }
	}
}

/// The case's number, such as `2.2.1`.
impl fmt::Display for Case {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.pad(match self {
			Self::Normal => "1",
			Self::InitialNotReduced => "2.1",
			Self::QuotientDegenerates => "2.2.1",
			Self::InitialDivides => "2.2.2",
			Self::Unsaturated => "3.1",
			Self::Reordered => "3.2",
		})
	}
}

impl Stored for Case {
	fn save(&self, out: &mut Vec<u8>) {
		self.to_string().save(out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		use Case::*;
		let number = String::load(input, around)?;
		[Normal, InitialNotReduced, QuotientDegenerates, InitialDivides, Unsaturated, Reordered]
			.into_iter()
			.find(|case| case.to_string() == number)
	}
}
