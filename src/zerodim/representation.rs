//! The univariate representation of finitely many points.

use std::sync::Arc;

use crate::Result;
use crate::field::erased::AnyField;
use crate::field::{Field, invert};
use crate::groebner::GroebnerBasis;
use crate::groebner::engine::shape::Shape;
use crate::poly::{Polynomial, Transport};
use crate::univariate::{Dense, Univariate};
use crate::work::{TryVec, invariant};

/// One point for each root t of a squarefree polynomial f, which has at least one root.
#[derive(Clone, Debug)]
pub(crate) struct Representation<F: Field> {
	/// The separating element: what t is at each point.
	pub(crate) form: Polynomial<F>,
	/// The polynomial f. Over Q its coefficients are integers, as are those of the coordinates.
	pub(crate) polynomial: Dense<F>,
	/// Over a finite field, each denominator is 1. Over others it is a constant multiple of f', which makes the
	/// numerator far shorter (Rouillier).
	pub(crate) coordinates: Arc<[Fraction<F>]>,
}

/// A coordinate as a function of t.
#[derive(Clone, Debug)]
pub(crate) struct Fraction<F: Field> {
	pub(crate) numerator: Dense<F>,
	pub(crate) denominator: Dense<F>,
}

impl<F: Field> Representation<F> {
	/// For a finite field. `None` if the shape has no zero.
	pub(super) fn of_shape(form: Polynomial<F>, shape: Shape<F>) -> Result<Option<Self>> {
		let (line, shape) = (Univariate(form.ring().field()), shape.radical(form.ring())?);
		invariant("no point is multiple", || line.is_separable(&shape.modulus));
		let fraction = |numerator| Fraction { numerator, denominator: line.one() };
		let coordinates = shape.values.into_iter().map(fraction).collect();
		Ok((shape.modulus.len() > 1).then(|| Self { form, polynomial: shape.modulus, coordinates }))
	}

	/// From multiples of f and then of `f'(t) x - h(t)` for each variable x, with t as one more variable.
	pub(super) fn of_equations(form: Polynomial<F>, equations: &[Polynomial<F>]) -> Result<Self> {
		let t = form.ring().arity();
		let fraction = |(v, g): (usize, &Polynomial<F>)| {
			Ok(Fraction { numerator: (-&g.coefficient_of(v, 0)).to_dense(t)?, denominator: g.coefficient_of(v, 1).to_dense(t)? })
		};
		let coordinates = equations[1..].iter().enumerate().map(fraction).try_vec()?.into();
		Ok(Self { form, polynomial: equations[0].to_dense(t)?, coordinates })
	}

	pub(crate) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Representation<G> {
		if let Some(same) = there.map().unchanged::<Representation<G>>(self) {
			return same.clone();
		}
		let fraction = |fraction: &Fraction<F>| Fraction {
			numerator: there.map().forward_all(&fraction.numerator),
			denominator: there.map().forward_all(&fraction.denominator),
		};
		Representation {
			form: there.forward(&self.form),
			polynomial: there.map().forward_all(&self.polynomial),
			coordinates: self.coordinates.iter().map(fraction).collect(),
		}
	}

	/// The number of points over the algebraic closure.
	pub(crate) fn count(&self) -> usize {
		self.polynomial.len() - 1
	}

	/// The points in a finite field itself. A point lies there just if its t does.
	pub(crate) fn points_in_field(&self) -> Result<Vec<Vec<F::Element>>> {
		let line = Univariate(self.form.ring().field());
		let roots = line.roots(&self.polynomial, &line.0.size().expect("the field is finite"))?;
		let values = line.evaluate_all(&self.numerators(), &roots)?;
		Ok((0..roots.len()).map(|i| values.iter().map(|all| all[i].clone()).collect()).collect())
	}

	fn numerators(&self) -> Vec<Dense<F>> {
		self.coordinates.iter().map(|fraction| fraction.numerator.clone()).collect()
	}

	/// The monic f, and for each coordinate its numerator over the derivative of that.
	pub(crate) fn over_derivative(&self) -> Result<(Dense<F>, Vec<Dense<F>>)> {
		let field = self.form.ring().field();
		let (line, f) = (Univariate(field), Univariate(field).monic(&self.polynomial)?);
		if field.size().is_some() {
			let shape = Shape { modulus: f.clone(), values: self.numerators() };
			return Ok((f, shape.numerators(field)));
		}
		let slope = line.derivative(&f);
		let rescaled = |Fraction { numerator, denominator }: &Fraction<F>| {
			let top = denominator.len() - 1;
			Ok(line.scaled(numerator, &field.mul(&slope[top], &invert(field, &denominator[top])?)))
		};
		Ok((f.clone(), self.coordinates.iter().map(rescaled).try_vec()?))
	}

	/// What `method` makes of `bases` over another form of their field.
	pub(super) fn by_way_of(
		there: &Transport<AnyField, F>,
		bases: &[GroebnerBasis<AnyField>],
		method: fn(Vec<GroebnerBasis<F>>) -> Result<Vec<Self>>,
	) -> Result<Vec<Representation<AnyField>>> {
		let found = method(bases.iter().map(|basis| basis.transported(there)).collect())?;
		Ok(found.into_iter().map(|points| points.transported(&there.inverse())).collect())
	}
}
