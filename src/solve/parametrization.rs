//! The rational univariate representation, as users get it.

use crate::Result;
use crate::field::Field;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::Dense;
use crate::zerodim::Representation;

/// Finitely many points, one for each root t of a polynomial f without repeated roots. Each coordinate is
/// `h(t) / f'(t)` for its own numerator h. This is Rouillier's rational univariate representation.
///
/// ```
/// use chardec::{PolyRing, field::Rationals, solve::Solutions};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let Solutions::Finite(points) = ring.system(["x^2 = 2", "x*y = 1"])?.solve()? else { unreachable!() };
/// let [all] = &points.parametrizations()?[..] else { unreachable!() };
/// assert_eq!((all.form().to_string(), all.polynomial().to_string()), ("x".into(), "t^2 - 2".into()));
/// assert_eq!(all.numerators()[1].to_string(), "2");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Parametrization<F: Field> {
	form: Polynomial<F>,
	polynomial: Polynomial<F>,
	numerators: Vec<Polynomial<F>>,
}

impl<F: Field> Parametrization<F> {
	pub(super) fn new(points: &Representation<F>, ring: &PolyRing<F>) -> Result<Self> {
		let (form, (f, numerators)) = (points.form.reordered(ring), points.over_derivative()?);
		let (field, variables) = (form.ring().field(), form.ring().variables());
		let constants = field.constants();
		let is_free = |name: &String| !variables.contains(name) && constants.iter().all(|c| c.0 != *name);
		let name = std::iter::once("t".into()).chain((1..).map(|i| format!("t{i}"))).find(is_free);
		let ring = PolyRing::assemble(field.clone(), name.into_iter().collect(), SharedOrder::Lex);
		let polynomial = Polynomial::from_dense(&ring, 0, &f).normalized()?;
		let scaled = |h: &Dense<F>| Polynomial::from_dense(&ring, 0, h).scaled(&polynomial.coefficients()[0]);
		Ok(Self { numerators: numerators.iter().map(scaled).collect(), polynomial, form })
	}

	/// What t is at each point, in the system's variables. It is linear unless the field is too small.
	pub fn form(&self) -> &Polynomial<F> {
		&self.form
	}

	/// The polynomial f. Its ring has the one variable `t`, or `t1`, `t2`, … if that name is taken.
	pub fn polynomial(&self) -> &Polynomial<F> {
		&self.polynomial
	}

	/// The numerator of each variable, the smallest first.
	pub fn numerators(&self) -> &[Polynomial<F>] {
		&self.numerators
	}
}
