//! Moving variables into the field of coefficients, and back.

use std::collections::BTreeMap;

use super::{RationalFunction, RationalFunctions};
use crate::Result;
use crate::field::Field;
use crate::poly::order::{Block, Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial, Transport};

impl<K: Field> PolyRing<K> {
	/// The lex ring of the other variables over K(`parameters`).
	pub fn with_parameters(&self, parameters: impl IntoIterator<Item: AsRef<str>>) -> Result<PolyRing<RationalFunctions<K>>> {
		let names: Vec<String> = parameters.into_iter().map(|name| name.as_ref().into()).collect();
		names.iter().try_for_each(|name| self.index_of(name).map(drop))?;
		let others = self.variables().iter().filter(|name| !names.contains(name)).cloned();
		Ok(PolyRing::assemble(RationalFunctions::new(self.field().clone(), &names)?, others.collect(), SharedOrder::Lex))
	}
}

impl<K: Field> PolyRing<RationalFunctions<K>> {
	/// The ring over K of the parameters and, in a block above them, the variables.
	pub(crate) fn flattened(&self) -> PolyRing<K> {
		let parameters = self.field().ring();
		let order = SharedOrder::new(Block::new(parameters.arity(), Grevlex, self.shared_order().clone()));
		PolyRing::assemble(parameters.field().clone(), [parameters.variables(), self.variables()].concat().into(), order)
	}
}

impl<K: Field> Polynomial<K> {
	/// This polynomial in a ring that has some of its variables as parameters.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x"])?;
	/// let f = ring.parse("a*x - 1")?.to_parametric(&ring.with_parameters(["a"])?)?;
	/// assert_eq!(f.monic()?.to_string(), "x - 1/a");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn to_parametric(&self, ring: &PolyRing<RationalFunctions<K>>) -> Result<Polynomial<RationalFunctions<K>>> {
		let (flat, parameters) = (self.to_ring(&ring.flattened())?, ring.field().ring());
		let mut groups: BTreeMap<_, (Vec<_>, Vec<_>)> = BTreeMap::new();
		for (coefficient, monomial) in flat.terms() {
			let (inner, outer) = monomial.split_at(parameters.arity());
			let group = groups.entry(outer).or_default();
			group.0.extend_from_slice(inner);
			group.1.push(coefficient.clone());
		}
		let coefficient = |(support, values)| ring.field().polynomial(Polynomial::from_unsorted(parameters, support, values));
		Ok(ring.sum_of_terms(groups.into_iter().map(|(outer, group)| (coefficient(group), outer))))
	}
}

impl<K: Field> Polynomial<RationalFunctions<K>> {
	/// The polynomial over K with `values` for the parameters; `None` if a denominator vanishes.
	///
	/// ```
	/// use chardec::{PolyRing, field::PrimeField};
	///
	/// let ring = PolyRing::new(PrimeField::new(7)?, ["a", "x"])?.with_parameters(["a"])?;
	/// let f = ring.parse("x + 6/a")?;
	/// assert_eq!(f.specialize(&[2])?.unwrap().to_string(), "x + 3");
	/// assert_eq!(f.specialize(&[0])?, None);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn specialize(&self, values: &[K::Element]) -> Result<Option<Polynomial<K>>> {
		let parameters = self.ring().field().ring();
		// The values are checked even if no coefficient needs them.
		parameters.one().evaluate(values)?;
		let images = self.coefficients().iter().map(|c| c.evaluate(values));
		let ring = self.ring().over(parameters.field().clone());
		let images = images.collect::<Result<Option<_>>>()?;
		Ok(images.map(|images| Polynomial::from_sorted(&ring, self.support().clone(), images)))
	}

	/// The canonical multiple, which has no denominators, in the flattened ring.
	pub(crate) fn flatten(&self, flat: &PolyRing<K>) -> Result<Polynomial<K>> {
		let (mut support, mut coefficients) = (Vec::new(), Vec::new());
		for (fraction, outer) in self.normalized()?.terms() {
			for (coefficient, inner) in fraction.numerator().terms() {
				support.extend(inner.iter().chain(outer));
				coefficients.push(coefficient.clone());
			}
		}
		Ok(Polynomial::from_unsorted(flat, support, coefficients))
	}
}

impl<K: Field, G: Field> Transport<K, G> {
	/// Maps the constants of K(u).
	pub(crate) fn forward_fractions(&self, f: &Polynomial<RationalFunctions<K>>) -> Polynomial<RationalFunctions<G>> {
		let field = RationalFunctions::of_ring(self.image_of_ring(f.ring().field().ring()));
		f.with_coefficients(&f.ring().over(field), |c| RationalFunction {
			numerator: self.forward(&c.numerator),
			denominator: self.forward(&c.denominator),
		})
	}
}
