//! The sparse polynomial and what can be read off it.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::order::TermOrder;
use super::support::{Sorting, sort_monomials};
use super::{PolyRing, Support, degree};
use crate::Result;
use crate::field::{Field, admit, invert, no_inverse, refuse_huge_power};
use crate::work::{TryVec, permute, spend};

/// A polynomial of a [`PolyRing`], with its terms in decreasing order. Cheap to clone.
///
/// `+`, `-` and `*` give a [`Result`], since the rings may differ and exponents may outgrow their
/// limit of 2^31 - 1. Longer formulas are best written as an [`Expression`](crate::Expression). Operands
/// may differ in their term orders, and the result has that of the first. A variable is named by its
/// [index](PolyRing::index_of) in the ring.
///
/// ```
/// use chardec::{PolyRing, field::Rationals};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let x = ring.variable("x")?;
/// let f = (ring.parse("x*y + 1")? * (&x + ring.one())?)?;
/// assert_eq!(f.to_string(), "x^2*y + x*y + x + 1");
/// assert_eq!(f.initial(), ring.parse("x^2 + x")?);
/// assert_eq!(f.degree_in(ring.index_of("x")?), 2);
/// assert!((f + PolyRing::new(Rationals, ["x"])?.one()).is_err());
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Polynomial<F: Field>(Arc<Terms<F>>);

/// All parts are behind one pointer, so that little code is needed wherever a polynomial is dropped.
#[derive(Clone, PartialEq)]
struct Terms<F: Field> {
	ring: PolyRing<F>,
	coefficients: Vec<F::Element>,
	support: Support,
}

impl<F: Field> Polynomial<F> {
	/// From distinct terms in decreasing order. Those with a zero coefficient are dropped.
	pub(crate) fn from_sorted(ring: &PolyRing<F>, mut support: Support, mut coefficients: Vec<F::Element>) -> Self {
		let (field, n) = (ring.field(), ring.arity());
		let each = if ring.field().allocates() { 90 } else { 15 };
		spend(150 + (coefficients.len() * (each + 2 * n)) as u64);
		if coefficients.iter().any(|c| field.is_zero(c)) {
			support = support.retained(coefficients.len(), n, &|term| !field.is_zero(&coefficients[term]));
			coefficients.retain(|c| !field.is_zero(c));
		}
		Self(Arc::new(Terms { ring: ring.clone(), support, coefficients }))
	}

	/// From terms in any order, like ones among them.
	pub(crate) fn from_unsorted(ring: &PolyRing<F>, mut support: Vec<u32>, mut coefficients: Vec<F::Element>) -> Self {
		let Some(Sorting { sources, targets }) = sort_monomials(&mut support, coefficients.len(), ring.arity(), ring.shared_order()) else {
			return Self::from_sorted(ring, support.into(), coefficients);
		};
		permute(&mut coefficients, sources);
		let mut sums = Vec::with_capacity(targets.last().map_or(0, |last| last + 1));
		for (term, c) in coefficients.into_iter().enumerate() {
			match sums.get_mut(targets[term]) {
				Some(sum) => *sum = ring.field().add(sum, &c),
				None => sums.push(c),
			}
		}
		Self::from_sorted(ring, support.into(), sums)
	}

	pub(crate) fn support(&self) -> &Support {
		&self.0.support
	}

	pub(crate) fn into_parts(self) -> (Support, Vec<F::Element>) {
		let Terms { support, coefficients, .. } = Arc::unwrap_or_clone(self.0);
		(support, coefficients)
	}

	pub(crate) fn monomial(&self, term: usize) -> &[u32] {
		self.0.support.monomial(term, self.0.ring.arity())
	}

	pub(crate) fn monomials(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
		let (support, n) = (self.support(), self.0.ring.arity());
		(0..self.0.coefficients.len()).map(move |term| support.monomial(term, n))
	}

	/// The ring that the polynomial belongs to.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.0.ring
	}

	/// The nonzero coefficients, that of the leading term first.
	pub fn coefficients(&self) -> &[F::Element] {
		&self.0.coefficients
	}

	/// The coefficient of the monomial with these exponents, one for each variable.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let f = PolyRing::new(PrimeField::new(7)?, ["x", "y"])?.parse("(x + y)^3")?;
	/// assert_eq!((f.coefficient(&[2, 1])?, f.coefficient(&[1, 1])?), (3, 0));
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn coefficient(&self, exponents: &[u32]) -> Result<F::Element> {
		self.0.ring.expect_monomial(exponents)?;
		let (mut low, mut high) = (0, self.0.coefficients.len());
		while low < high {
			let middle = low.midpoint(high);
			match self.0.ring.shared_order().compare(self.monomial(middle), exponents) {
				Ordering::Equal => return Ok(self.0.coefficients[middle].clone()),
				Ordering::Greater => low = middle + 1,
				Ordering::Less => high = middle,
			}
		}
		Ok(self.0.ring.field().zero())
	}

	/// Each coefficient with its exponents, leading term first.
	pub fn terms(&self) -> impl ExactSizeIterator<Item = (&F::Element, &[u32])> {
		self.0.coefficients.iter().zip(self.monomials())
	}

	/// Whether this is the zero polynomial.
	pub fn is_zero(&self) -> bool {
		self.0.coefficients.is_empty()
	}

	/// Whether no variable occurs. Zero is a constant.
	pub fn is_constant(&self) -> bool {
		self.monomials().flatten().all(|&e| e == 0)
	}

	/// The total degree; `None` for zero.
	pub fn degree(&self) -> Option<u64> {
		self.monomials().map(degree).max()
	}

	/// The greatest exponent of a variable, 0 if it does not occur.
	pub fn degree_in(&self, variable: usize) -> u32 {
		self.monomials().filter_map(|m| m.get(variable).copied()).max().unwrap_or(0)
	}

	pub(crate) fn degrees(&self) -> Vec<u32> {
		self.fold_exponents(u32::max)
	}

	pub(crate) fn occurring_variables(&self) -> Vec<usize> {
		(0..).zip(self.degrees()).filter(|(_, e)| *e > 0).map(|(v, _)| v).collect()
	}

	/// The greatest monomial that divides every term.
	pub(crate) fn monomial_content(&self) -> Vec<u32> {
		self.fold_exponents(u32::min)
	}

	fn fold_exponents(&self, pick: impl Fn(u32, u32) -> u32) -> Vec<u32> {
		let mut monomials = self.monomials();
		let mut picked = monomials.next().map_or_else(|| vec![0; self.ring().arity()], Vec::from);
		for monomial in monomials {
			picked.iter_mut().zip(monomial).for_each(|(a, &b)| *a = pick(*a, b));
		}
		picked
	}

	/// The greatest variable that occurs.
	pub fn leading_variable(&self) -> Option<usize> {
		self.monomials().filter_map(|m| m.iter().rposition(|&e| e > 0)).max()
	}

	/// The leading coefficient as a polynomial in the leading variable. A constant is its own.
	pub fn initial(&self) -> Self {
		match self.leading_variable() {
			Some(v) => self.coefficient_of(v, self.degree_in(v)),
			None => self.clone(),
		}
	}

	/// Without the terms of the highest degree in `variable`.
	pub(crate) fn tail_in(&self, variable: usize) -> Self {
		let degree = self.degree_in(variable);
		let terms = self.terms().filter(|(_, m)| m[variable] < degree);
		self.0.ring.sum_of_terms(terms.map(|(c, m)| (c.clone(), m)))
	}

	/// The polynomial that multiplies `variable^exponent`.
	pub(crate) fn coefficient_of(&self, variable: usize, exponent: u32) -> Self {
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for (c, m) in self.terms().filter(|(_, m)| m[variable] == exponent) {
			support.extend(m.iter().enumerate().map(|(v, &e)| if v == variable { 0 } else { e }));
			coefficients.push(c.clone());
		}
		Self::from_sorted(&self.0.ring, support.into(), coefficients)
	}

	pub(crate) fn scaled(&self, factor: &F::Element) -> Self {
		let field = self.0.ring.field();
		if *factor == field.one() {
			return self.clone();
		}
		let coefficients = self.0.coefficients.iter().map(|c| field.mul(c, factor)).collect();
		Self::from_sorted(&self.0.ring, self.0.support.clone(), coefficients)
	}

	/// The multiple with leading coefficient 1. Zero stays zero.
	pub fn monic(&self) -> Result<Self> {
		let Some(leading) = self.0.coefficients.first() else { return Ok(self.clone()) };
		Ok(self.scaled(&invert(self.0.ring.field(), leading)?))
	}

	/// The field's canonical multiple, as [`Field::normalizer`] picks it. Zero stays zero.
	pub fn normalized(&self) -> Result<Self> {
		let (field, Some(leading)) = (self.0.ring.field(), self.0.coefficients.first()) else {
			return Ok(self.clone());
		};
		let culprit = || self.0.coefficients.iter().find(|c| field.inv(c).is_none()).unwrap_or(leading);
		let factor = field.normalizer(&self.0.coefficients).ok_or_else(|| no_inverse(field, culprit()))?;
		Ok(self.scaled(&factor))
	}

	/// The value at a point, which has one coordinate for each variable. In an infinite field, powers
	/// stop at 100 000.
	pub fn evaluate(&self, point: &[F::Element]) -> Result<F::Element> {
		let (field, n) = (self.0.ring.field(), self.0.ring.arity());
		if point.len() != n {
			return Err(crate::Error::Invalid(format!("a point of {} needs {n} coordinates", self.0.ring)));
		}
		let point = point.iter().map(|x| admit(field, x.clone())).try_vec()?;
		point.iter().zip(self.degrees()).try_for_each(|(x, e)| refuse_huge_power(field, x, e))?;
		Ok(self.terms().fold(field.zero(), |sum, (c, m)| {
			let powers = point.iter().zip(m).filter(|(_, e)| **e > 0).map(|(x, &e)| field.pow(x, &e.into()));
			field.add(&sum, &powers.fold(c.clone(), |term, power| field.mul(&term, &power)))
		}))
	}
}

impl<F: Field> Eq for Polynomial<F> {}

impl<F: Field<Element: Hash>> Hash for Polynomial<F> {
	fn hash<H: Hasher>(&self, state: &mut H) {
		state.write_usize(self.0.coefficients.len());
		self.terms().for_each(|term| term.hash(state));
	}
}
