//! Squarefree parts and factorization.
//!
//! A polynomial in several variables is factored through an image in one, whose factors are lifted
//! back. Chance only affects the running time: every factor is checked by division, and each step
//! that joins factors of an image proves that no true factor separates them.

mod ability;
mod adjoin;
mod inseparable;
mod integer;
mod multivariate;
mod norm;
mod number_field;
mod p_adic;
pub(crate) mod radical_tower;
mod rational;
mod roots;
mod series;
mod squarefree;
pub(crate) mod towers;
pub(crate) mod zeros;

pub(crate) use ability::{can_factor, expect_factoring, height_above_rationals, is_described, is_served, undescribed};

use crate::field::erased::AnyField;
use crate::field::{Field, invert, to_text};
use crate::poly::flatten::Step;
use crate::poly::order::TermOrder;
use crate::poly::{Fastest, Polynomial, Transport};
use crate::univariate::MAX_DENSE_DEGREE;
use crate::work::{Arrange, Event, TryVec, invariant, report};
use crate::{Error, Result};

/// A polynomial as a constant times powers of [normalized](Polynomial::normalized) polynomials
/// that are pairwise coprime and not constant.
#[derive(Clone, Debug, PartialEq)]
pub struct Factorization<F: Field> {
	unit: F::Element,
	factors: Vec<Power<F>>,
}

/// A polynomial and its multiplicity.
type Power<F> = (Polynomial<F>, u32);

impl<F: Field> Factorization<F> {
	/// From normalized factors whose product is `f` up to a constant.
	fn new(f: &Polynomial<F>, factors: Vec<Power<F>>) -> Result<Self> {
		let field = f.ring().field();
		let Some(leading) = f.coefficients().first() else {
			return Err(Error::invalid("zero has no factorization"));
		};
		let product = factors.iter().fold(field.one(), |product, (factor, multiplicity)| {
			field.mul(&product, &field.pow(&factor.coefficients()[0], &(*multiplicity).into()))
		});
		let unit = field.mul(leading, &invert(field, &product)?);
		invariant("the factors multiply to the polynomial", || {
			let times = |product: Polynomial<F>, (g, e): &Power<F>| product.times(&g.pow(*e)?);
			Ok(factors.iter().try_fold(f.ring().embed(unit.clone()), times)? == *f)
		});
		Ok(Self { unit, factors })
	}

	/// What `split` finds for `f` with the type of its field hidden.
	fn through_any_field(f: &Polynomial<F>, split: fn(&Polynomial<AnyField>) -> Result<Factorization<AnyField>>) -> Result<Self> {
		let there = Transport::erasing(f.ring());
		let Factorization { unit, factors } = split(&there.forward(f))?;
		let factors = factors.into_iter().map(|(g, e)| (there.backward(g), e)).collect();
		Ok(Self { unit: there.map().backward(unit), factors })
	}

	/// The constant.
	pub fn unit(&self) -> &F::Element {
		&self.unit
	}

	/// Each factor with its multiplicity.
	pub fn factors(&self) -> &[(Polynomial<F>, u32)] {
		&self.factors
	}

	/// Each factor with its multiplicity, by value.
	pub fn into_factors(self) -> Vec<(Polynomial<F>, u32)> {
		self.factors
	}
}

/// The irreducible factors, in no order and up to constants.
fn unsorted_factors(f: &Polynomial<AnyField>) -> Result<Vec<Power<AnyField>>> {
	match Fastest::of(f.ring()) {
		Fastest::Rationals(there) => through(&there, f, |f| factor_each(squarefree::pieces(f)?, rational::factor)),
		Fastest::Prime(there) => through(&there, f, |f| factor_each(squarefree::pieces(f)?, |f, x| multivariate::factor(f, x, 0))),
		Fastest::Other(there) => through(&there, f, by_structure),
	}
}

fn through<G: Field>(
	there: &Transport<AnyField, G>,
	f: &Polynomial<AnyField>,
	split: fn(&Polynomial<G>) -> Result<Vec<Power<G>>>,
) -> Result<Vec<Power<AnyField>>> {
	Ok(split(&there.forward(f))?.into_iter().map(|(g, e)| (there.backward(g), e)).collect())
}

fn by_structure(f: &Polynomial<AnyField>) -> Result<Vec<Power<AnyField>>> {
	if let Some(step) = Step::of_parameters(f.ring()) {
		// By Gauss's lemma, the factors over K(t) are those over K that involve a variable.
		let lowered = unsorted_factors(&step.lower(&f.normalized()?)?)?;
		let raised = lowered.into_iter().map(|(g, multiplicity)| (step.raise(&g), multiplicity));
		return Ok(raised.filter(|(g, _)| !g.is_constant()).collect());
	}
	let (inseparable, separable): (Vec<_>, _) =
		squarefree::pieces(f)?.into_iter().partition(|(piece, _)| squarefree::is_inseparable(piece));
	let mut factors = factor_each(separable, |f, x| multivariate::factor(f, x, 0))?;
	for (piece, multiplicity) in inseparable {
		let found = inseparable::factor_in_pth_powers(&piece)?;
		factors.extend(found.into_iter().map(|(g, e)| (g, e * multiplicity)));
	}
	Ok(factors)
}

/// Factors a polynomial that is coprime to its derivative by the given variable.
type Separable<F> = fn(&Polynomial<F>, usize) -> Result<Vec<Polynomial<F>>>;

fn factor_each<F: Field>(pieces: Vec<Power<F>>, factor: Separable<F>) -> Result<Vec<Power<F>>> {
	let mut factors = Vec::new();
	for (piece, multiplicity) in pieces {
		factors.extend(irreducible_factors(piece, factor)?.into_iter().map(|g| (g, multiplicity)));
	}
	Ok(factors)
}

impl<F: Field> Polynomial<F> {
	/// The irreducible factors, by increasing leading monomial.
	///
	/// This works over Q, over every field with a [size](Field::size), over all towers of
	/// [extensions](crate::extension) of those, and over a type that declares such a
	/// [structure](Field::structure). It fails over other fields, over a tower with a reducible
	/// modulus, and for zero.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let factorization = ring.parse("2*x^2*y^2 - 2*x^4")?.factor()?;
	/// let expected = [(ring.parse("x")?, 2), (ring.parse("y - x")?, 1), (ring.parse("y + x")?, 1)];
	/// assert_eq!(factorization.factors(), expected);
	/// assert_eq!(factorization.unit().to_string(), "2");
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn factor(&self) -> Result<Factorization<F>> {
		Factorization::through_any_field(self, factorization)
	}
}

fn factorization(f: &Polynomial<AnyField>) -> Result<Factorization<AnyField>> {
	report(Event::Factoring)?;
	let (field, order) = (f.ring().field(), f.ring().shared_order());
	expect_factoring(field)?;
	let normalized = |(factor, multiplicity): Power<AnyField>| Ok((factor.normalized()?, multiplicity));
	let factors = unsorted_factors(f)?.into_iter().map(normalized);
	let mut factors = factors.try_vec()?;
	let texts = |f: &Polynomial<AnyField>| f.coefficients().iter().map(|c| to_text(field, c)).collect::<Vec<_>>();
	factors.arrange_by(|(f, _), (g, _)| {
		let mut orderings = f.monomials().zip(g.monomials()).map(|(a, b)| order.compare(a, b));
		let by_terms = orderings.find(|ordering| ordering.is_ne());
		by_terms.unwrap_or_else(|| f.terms().len().cmp(&g.terms().len())).then_with(|| texts(f).cmp(&texts(g)))
	});
	Factorization::new(f, factors)
}

/// The factors of a squarefree polynomial that is not constant.
fn irreducible_factors<F: Field>(f: Polynomial<F>, factor: Separable<F>) -> Result<Vec<Polynomial<F>>> {
	let degrees = f.degrees();
	let (x, derivative) = main_variable(&f, &degrees)?;
	if degrees.iter().filter(|&&degree| degree > 0).count() > 1 {
		// This holds the factors without `x`, and those that only have p-th powers of it.
		let [shared, rest, _] = f.gcd_with_cofactors(&derivative)?;
		if !shared.is_constant() {
			return Ok([irreducible_factors(shared, factor)?, irreducible_factors(rest, factor)?].concat());
		}
	}
	if degrees[x] == 1 {
		return Ok(vec![f]);
	}
	if degrees.iter().any(|&degree| degree > MAX_DENSE_DEGREE) {
		return Err(Error::Limit(format!("cannot factor beyond degree {MAX_DENSE_DEGREE}")));
	}
	factor(&f, x)
}

/// A variable with its nonzero derivative. Degree 1 leaves nothing to do; otherwise the leading
/// coefficient should be short, since every factor is lifted with it attached.
fn main_variable<F: Field>(f: &Polynomial<F>, degrees: &[u32]) -> Result<(usize, Polynomial<F>)> {
	let leading_terms = |v: usize| f.monomials().filter(|m| m[v] == degrees[v]).count();
	let mut variables: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
	variables.arrange_by_key(|&v| (degrees[v] > 1, leading_terms(v), degrees[v]));
	let mut derivatives = variables.into_iter().map(|v| (v, f.derivative(v)));
	derivatives
		.find(|(_, derivative)| !derivative.is_zero())
		.ok_or_else(|| Error::NotAField(format!("{} does not have the size it states", f.ring().field().name())))
}

fn other_variables<F: Field>(f: &Polynomial<F>, x: usize) -> Vec<usize> {
	let degrees = f.degrees();
	(0..degrees.len()).filter(|&v| v != x && degrees[v] > 0).collect()
}

/// The indices of equal items, gathered in order of first appearance.
fn classes<T: PartialEq>(items: &[T]) -> Vec<Vec<usize>> {
	let mut classes: Vec<Vec<usize>> = Vec::new();
	for (index, item) in items.iter().enumerate() {
		match classes.iter_mut().find(|class| items[class[0]] == *item) {
			Some(class) => class.push(index),
			None => classes.push(vec![index]),
		}
	}
	classes
}

fn out_of_luck() -> Error {
	Error::Limit("found no evaluation point that leads to the factors".into())
}
