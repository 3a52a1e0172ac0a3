//! The splitting tree, as a value.

use super::Case;
use crate::field::Field;
use crate::groebner::GroebnerBasis;
use crate::poly::Polynomial;

/// An ideal that a decomposition split. Node 0 is the system's own; an ideal that several branches
/// reach has one node.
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
