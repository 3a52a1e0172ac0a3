//! Substituting polynomials for variables.

use super::order::{Lex, TermOrder};
use super::sum::RunningSum;
use super::{Expression, PolyRing, Polynomial};
use crate::field::{Field, refuse_huge_power};
use crate::work::{Arrange, TryVec, check_cancelled};
use crate::{Error, Result};

/// The homomorphism between two rings over one field that sends each variable to a given polynomial.
///
/// ```
/// use chardec::{PolyRing, RingMap, field::Rationals};
///
/// let (plane, line) = (PolyRing::new(Rationals, ["x", "y"])?, PolyRing::new(Rationals, ["t"])?);
/// let [t] = line.symbols()?;
/// let cusp = RingMap::new(&plane, &line, [t.pow(2), t.pow(3)])?;
/// assert_eq!(cusp.apply(&plane.parse("x*y + 1")?)?, line.parse("t^5 + 1")?);
/// assert_eq!(cusp.kernel()?.to_string(), "<-y^2 + x^3>");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct RingMap<F: Field> {
	source: PolyRing<F>,
	target: PolyRing<F>,
	images: Vec<Polynomial<F>>,
}

type Term<'a, F> = (&'a <F as Field>::Element, &'a [u32]);

impl<F: Field> RingMap<F> {
	/// `images` lie in `target`, and there is one for each variable of `source`.
	pub fn new(source: &PolyRing<F>, target: &PolyRing<F>, images: impl IntoIterator<Item: Into<Expression<F>>>) -> Result<Self> {
		let images = images.into_iter().map(|f| target.expand(f)).try_vec()?;
		if source.field() != target.field() {
			return Err(Error::mismatch(source, target));
		}
		if images.len() != source.arity() {
			return Err(Error::Invalid(format!("a map from {source} needs {} images", source.arity())));
		}
		Ok(Self { source: source.clone(), target: target.clone(), images })
	}

	/// The ring that is mapped.
	pub fn source(&self) -> &PolyRing<F> {
		&self.source
	}

	/// The ring of the images.
	pub fn target(&self) -> &PolyRing<F> {
		&self.target
	}

	/// The image of each variable.
	pub fn images(&self) -> &[Polynomial<F>] {
		&self.images
	}

	/// The image of `f`.
	pub fn apply(&self, f: &Polynomial<F>) -> Result<Polynomial<F>> {
		self.source.expect_alike(f.ring())?;
		for (image, degree) in self.images.iter().zip(f.degrees()) {
			image.refuse_huge_power(degree)?;
		}
		let mut terms: Vec<_> = f.terms().collect();
		terms.arrange_by(|a, b| Lex.compare(b.1, a.1));
		self.by_horner(&terms, self.images.len())
	}

	/// Horner's rule in the variables below `top`. The terms agree in the others, and decrease in lex.
	fn by_horner(&self, mut terms: &[Term<F>], mut top: usize) -> Result<Polynomial<F>> {
		let mut sum = RunningSum::new(self.target.zero());
		while let Some((coefficient, first)) = terms.first() {
			check_cancelled()?;
			let Some(v) = first[..top].iter().rposition(|&e| e > 0) else {
				sum.add(self.target.embed((*coefficient).clone()));
				break;
			};
			let (with_v, without_v) = terms.split_at(terms.partition_point(|term| term.1[v] > 0));
			let (mut value, mut above) = (self.target.zero(), first[v]);
			for alike in with_v.chunk_by(|a, b| a.1[v] == b.1[v]) {
				let gap = std::mem::replace(&mut above, alike[0].1[v]) - above;
				value = value.times(&self.images[v].pow(gap)?)?.plus(&self.by_horner(alike, v)?);
			}
			sum.add(value.times(&self.images[v].pow(above)?)?);
			(terms, top) = (without_v, v);
		}
		Ok(sum.total())
	}
}

impl<F: Field> Polynomial<F> {
	/// With `value` in the place of a variable, given by its index. A [`RingMap`] replaces all at once.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
	/// let [x, y] = ring.symbols()?;
	/// let f = ring.expand(y * y - x)?;
	/// assert_eq!(f.substitute(y.index(), x + 1)?, ring.expand(x * x + x + 1)?);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn substitute(&self, variable: usize, value: impl Into<Expression<F>>) -> Result<Self> {
		self.ring().expect_variable(variable)?;
		let value = self.ring().expand(value)?;
		value.refuse_huge_power(self.degree_in(variable))?;
		self.substituted(variable, &value)
	}

	fn refuse_huge_power(&self, exponent: u32) -> Result<()> {
		let field = self.ring().field();
		self.coefficients().first().map_or(Ok(()), |c| refuse_huge_power(field, c, exponent))
	}
}
