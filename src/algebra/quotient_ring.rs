//! A polynomial ring modulo an ideal.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigUint;

use super::FieldMatrix;
use super::matrix::expect_length;
use crate::field::Field;
use crate::field::power::try_power;
use crate::groebner::engine::fglm::staircase;
use crate::groebner::engine::shape::with_least_variable;
use crate::groebner::operations::Operation;
use crate::groebner::solver::Solver;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::flatten::has_parameters;
use crate::poly::lists::{in_ring, monic_all, sort_by_leads};
use crate::poly::order::{Block, Grevlex, Lex, SharedOrder, TermOrder, Weighted};
use crate::poly::{Expression, PolyRing, Polynomial};
use crate::univariate::MAX_DENSE_DEGREE;
use crate::work::{Arrange, TryVec, check_cancelled};
use crate::{Error, Result};

/// The ring `K[x]/I`. Its elements are the normal forms by a basis of I, in that basis's ring, and
/// its methods take any [`Expression`].
///
/// If I has finitely many zeros, this is a vector space of finite dimension, and has matrices.
///
/// ```
/// use chardec::{PolyRing, QuotientRing, field::Rationals, order::Grevlex};
///
/// let ring = PolyRing::new(Rationals, ["x", "y"])?;
/// let quotient = QuotientRing::new(ring.ideal(["x^2 - 2", "y^2 - 3"])?.basis(Grevlex)?);
/// let [x, y] = ring.symbols()?;
/// assert_eq!(format!("{:?}", quotient.monomials()?), "[1, x, y, x*y]");
/// assert_eq!(quotient.reduce((x + y).pow(2))?.to_string(), "2*x*y + 5");
/// assert_eq!(quotient.inverse(x + y)?.unwrap().to_string(), "y - x");
/// assert_eq!(quotient.minimal_polynomial(x + y, "t")?.to_string(), "t^4 - 10*t^2 + 1");
/// # Ok::<(), chardec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct QuotientRing<F: Field> {
	basis: GroebnerBasis<F>,
}

/// From a basis in another order, the smallest element of the new one if it has only the first variable.
#[derive(Clone)]
struct MinimalPolynomial;

impl Operation for MinimalPolynomial {
	fn key(&self) -> String {
		"MinimalPolynomial".into()
	}

	fn run<F: Field>(&self, solver: &mut dyn Solver<F>, ring: &PolyRing<F>, inputs: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let mut basis = solver.convert(&monic_all(inputs)?, ring)?;
		basis.retain(|g| g.leading_variable() <= Some(0));
		Ok(basis)
	}
}

impl<F: Field> QuotientRing<F> {
	/// The quotient by the ideal of `basis`.
	pub fn new(basis: GroebnerBasis<F>) -> Self {
		Self { basis }
	}

	/// The basis of the ideal.
	pub fn basis(&self) -> &GroebnerBasis<F> {
		&self.basis
	}

	fn ring(&self) -> &PolyRing<F> {
		self.basis.ring()
	}

	/// The dimension as a vector space; `None` if it is infinite.
	pub fn dimension(&self) -> Result<Option<BigUint>> {
		let series = self.basis.series()?;
		Ok((series.dimension() <= Some(0)).then(|| series.degree()))
	}

	/// The exponents of the monomials, in increasing order.
	fn staircase(&self) -> Result<Vec<Vec<u32>>> {
		match self.dimension()? {
			None => return Err(Error::invalid("the quotient ring has infinite dimension")),
			Some(_) if self.basis.is_unit() => return Ok(Vec::new()),
			Some(_) => {}
		}
		let leads: Vec<_> = self.basis.polynomials().iter().map(|g| g.monomial(0)).collect();
		let found = staircase(&leads, self.ring().arity(), MAX_DENSE_DEGREE as usize);
		let mut found = found.ok_or_else(|| Error::Limit(format!("the quotient ring has a dimension above {MAX_DENSE_DEGREE}")))?;
		found.arrange_by(|a, b| self.ring().shared_order().compare(a, b));
		Ok(found)
	}

	/// The monomials that no leading term divides, in increasing order. They are the basis of the vector
	/// space that coordinates and matrices refer to. Fails if there are infinitely many.
	pub fn monomials(&self) -> Result<Vec<Polynomial<F>>> {
		let monomial = |m: Vec<u32>| self.ring().sum_of_terms([(self.ring().field().one(), m)]);
		Ok(self.staircase()?.into_iter().map(monomial).collect())
	}

	/// The element that an expression stands for. This is how to add and multiply.
	pub fn reduce(&self, f: impl Into<Expression<F>>) -> Result<Polynomial<F>> {
		self.basis.normal_form(&self.ring().expand(f)?)
	}

	/// `f` to a power, reduced after each squaring.
	pub fn pow(&self, f: impl Into<Expression<F>>, exponent: &BigUint) -> Result<Polynomial<F>> {
		try_power(self.reduce(1)?, &self.reduce(f)?, exponent, |a, b| self.reduce(a.times(b)))
	}

	/// The inverse of `f`; `None` if it vanishes at a zero of the ideal.
	pub fn inverse(&self, f: impl Into<Expression<F>>) -> Result<Option<Polynomial<F>>> {
		let (f, ring, n) = (self.reduce(f)?, self.ring(), self.ring().arity());
		if !self.basis.adjoin(&f)?.is_unit() {
			return Ok(None);
		}
		// With t f = 1, the basis has an element that gives t by the other variables.
		let order = Block::new(n, ring.shared_order().clone(), Lex);
		let larger = ring.extended(n, 1, SharedOrder::Grevlex);
		let mut generators: Vec<_> = self.basis.polynomials().iter().map(|g| g.padded(&larger)).collect();
		generators.push(f.padded(&larger).times(&larger.power_of(n, 1))?.minus(&larger.one()));
		let basis = self.basis.ideal().derived(&larger, generators).basis(order)?;
		let last = basis.polynomials().last().filter(|g| g.degree_in(n) > 0);
		last.map_or(Ok(ring.zero()), |g| Ok(-g.monic()?.coefficient_of(n, 0).truncated(ring))).map(Some)
	}

	fn coordinates_of_all(&self, elements: &[Polynomial<F>], staircase: &[Vec<u32>]) -> Vec<Vec<F::Element>> {
		let zero = self.ring().field().zero();
		let places: HashMap<_, usize> = staircase.iter().map(Vec::as_slice).zip(0..).collect();
		let coordinates = |f: &Polynomial<F>| {
			let mut values = vec![zero.clone(); staircase.len()];
			f.terms().for_each(|(c, monomial)| values[places[monomial]] = c.clone());
			values
		};
		elements.iter().map(coordinates).collect()
	}

	/// The coefficients of the [monomials](Self::monomials) in `f`.
	pub fn coordinates(&self, f: impl Into<Expression<F>>) -> Result<Vec<F::Element>> {
		Ok(self.coordinates_of_all(&[self.reduce(f)?], &self.staircase()?).remove(0))
	}

	/// The element with these coordinates.
	pub fn element(&self, coordinates: &[F::Element]) -> Result<Polynomial<F>> {
		let staircase = self.staircase()?;
		expect_length(coordinates.len(), staircase.len())?;
		self.ring().polynomial(coordinates.iter().cloned().zip(staircase).rev())
	}

	/// The matrix that takes the coordinates of g to those of `f * g`. Its eigenvalues are the values
	/// of `f` at the zeros.
	pub fn multiplication_matrix(&self, f: impl Into<Expression<F>>) -> Result<FieldMatrix<F>> {
		let (f, field) = (self.reduce(f)?, self.ring().field());
		// The products with a term or a polynomial of low degree are one division, which others would make too wide.
		if f.terms().len() > 1 && f.degree() > Some(3) {
			let variables = (0..self.ring().arity()).map(|v| self.ring().power_of(v, 1));
			return self.matrix_along_staircase(&f, variables.collect());
		}
		let staircase = self.staircase()?;
		let product = |m: &Vec<u32>| f.times(&self.ring().sum_of_terms([(field.one(), m.clone())]));
		let products = self.basis.normal_forms(&staircase.iter().map(product).try_vec()?)?;
		let columns = self.coordinates_of_all(&products, &staircase);
		Ok(FieldMatrix::of_columns(field, columns.len(), columns))
	}

	/// The matrix of the linear map that sends 1 to `start`, and multiplies an image by `factors[v]`
	/// when its monomial is multiplied by the variable v.
	fn matrix_along_staircase(&self, start: &Polynomial<F>, factors: Vec<Polynomial<F>>) -> Result<FieldMatrix<F>> {
		let (staircase, mut matrices) = (self.staircase()?, HashMap::new());
		let places: HashMap<_, usize> = staircase.iter().map(Vec::as_slice).zip(0..).collect();
		let mut columns: Vec<Vec<F::Element>> = Vec::new();
		for monomial in &staircase {
			check_cancelled()?;
			let Some(v) = monomial.iter().position(|&e| e > 0) else {
				columns.push(self.coordinates(start)?);
				continue;
			};
			if let Entry::Vacant(entry) = matrices.entry(v) {
				entry.insert(self.multiplication_matrix(&factors[v])?.transpose());
			}
			let mut divisor = monomial.clone();
			divisor[v] -= 1;
			columns.push(matrices[&v].apply_transposed(&columns[places[&divisor[..]]]));
		}
		Ok(FieldMatrix::of_columns(self.ring().field(), columns.len(), columns))
	}

	/// Over a field of q elements, the matrix of the Frobenius map, which sends g to g^q. What it fixes
	/// has one dimension for each primary component of the ideal.
	pub fn frobenius_matrix(&self) -> Result<FieldMatrix<F>> {
		let (ring, field) = (self.ring(), self.ring().field());
		let size = field.size().ok_or_else(|| Error::Unsupported(format!("Frobenius needs a finite field, not {}", field.name())))?;
		let staircase = self.staircase()?;
		let image = |v: usize| match staircase.iter().any(|monomial| monomial[v] > 0) {
			true => self.pow(ring.symbol(v), &size),
			false => Ok(ring.zero()),
		};
		self.matrix_along_staircase(&ring.one(), (0..ring.arity()).map(image).try_vec()?)
	}

	fn first_relation_of_powers(&self, f: &Polynomial<F>) -> Result<Vec<F::Element>> {
		let (rows, mut powers) = (self.multiplication_matrix(f)?.transpose(), vec![self.coordinates(1)?]);
		let dimension = powers[0].len();
		for k in 0..dimension {
			check_cancelled()?;
			powers.push(rows.apply_transposed(&powers[k]));
		}
		let relations = FieldMatrix::of_columns(self.ring().field(), dimension, powers).kernel()?;
		Ok(relations.into_iter().next().unwrap_or_default())
	}

	/// The monic polynomial of least degree that `f` satisfies, in a new ring of the variable `name`.
	/// Zero if there is none.
	pub fn minimal_polynomial(&self, f: impl Into<Expression<F>>, name: &str) -> Result<Polynomial<F>> {
		let (f, ring) = (self.reduce(f)?, self.ring());
		let line = PolyRing::new(ring.field().clone(), [name])?;
		if self.basis.is_unit() {
			return Ok(line.one());
		}
		// With parameters, the rest of a lex basis is far longer than its first element.
		if has_parameters(ring.field()) && self.dimension()?.is_some() {
			return Ok(Polynomial::from_dense(&line, 0, &self.first_relation_of_powers(&f)?));
		}
		// With t greatest, the basis and t - f are a basis. With t smallest, its minimal polynomial shows.
		let t_first = [vec![1], vec![0; ring.arity()]].concat();
		let t_first = Weighted::new(t_first, Block::new(1, Lex, ring.shared_order().clone()));
		let (larger, graph) = with_least_variable(self.basis.polynomials(), &f);
		let source = larger.ordered(SharedOrder::new(t_first));
		let mut graph = in_ring(&source, &graph);
		sort_by_leads(&mut graph);
		let target = source.ordered(match self.dimension()? {
			Some(_) => SharedOrder::Lex,
			None => SharedOrder::new(Block::new(1, Lex, Grevlex)),
		});
		let found: Ideal<F> = self.basis.ideal().apply(&MinimalPolynomial, &target, &graph)?;
		found.generators().first().map_or(Ok(line.zero()), |g| g.truncated(&line).monic())
	}
}
