//! The solutions for each value of the parameters.
//!
//! With the parameters lowest, a family's first equations and its inequations say for which values
//! it exists. On an irreducible set of values, the same families exist nearly everywhere. That is
//! one case, and the components of its exceptions are further ones.

use super::instance::{indices, parameters_first};
use super::{Families, Family};
use crate::decompose::System;
use crate::factor::zeros::distinct_factors;
use crate::factor::{can_factor, expect_factoring};
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::groebner::{GroebnerBasis, Ideal};
use crate::poly::lists::{normalize_all, sort_by_leads};
use crate::poly::order::{Grevlex, SharedOrder};
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::work::{Arrange, TryVec, check_cancelled, parallel};
use crate::{Error, Proof, Result};

/// Cases that cover all values of the parameters. Each gives all solutions for its values, so
/// where two overlap, either will do.
#[derive(Clone, Debug)]
pub struct CaseTable<F: Field> {
	ring: PolyRing<F>,
	parameters: usize,
	cases: Vec<ParameterCase<F>>,
	proof: Proof,
}

impl<F: Field> CaseTable<F> {
	/// The lex ring of all polynomials here, with the parameters lowest.
	pub fn ring(&self) -> &PolyRing<F> {
		&self.ring
	}

	/// The names of the parameters.
	pub fn parameters(&self) -> &[String] {
		&self.ring.variables()[..self.parameters]
	}

	/// The cases, from the general one to the most special.
	pub fn cases(&self) -> &[ParameterCase<F>] {
		&self.cases
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

/// Conditions on the parameters, and the solutions under them.
#[derive(Clone, Debug, PartialEq)]
pub struct ParameterCase<F: Field> {
	equations: Vec<Polynomial<F>>,
	exceptions: Vec<Vec<Polynomial<F>>>,
	families: Vec<Family<F>>,
}

impl<F: Field> ParameterCase<F> {
	fn transported<G: Field>(&self, there: &Transport<F, G>) -> ParameterCase<G> {
		ParameterCase {
			equations: there.forward_all(&self.equations),
			exceptions: self.exceptions.iter().map(|list| there.forward_all(list)).collect(),
			families: Family::all_transported(&self.families, there),
		}
	}

	/// The polynomials in the parameters that vanish in this case.
	pub fn equations(&self) -> &[Polynomial<F>] {
		&self.equations
	}

	/// Lists of polynomials in the parameters. In each list, at least one does not vanish.
	pub fn exceptions(&self) -> &[Vec<Polynomial<F>>] {
		&self.exceptions
	}

	/// The solutions. Without a family there are none.
	pub fn families(&self) -> &[Family<F>] {
		&self.families
	}
}

/// A prime ideal of the parameters by its grevlex basis, in the ring of all variables.
type Prime<F> = GroebnerBasis<F>;

/// Polynomials whose common zeros a case leaves out, and the components of those.
struct Exception<F: Field> {
	polynomials: Vec<Polynomial<F>>,
	components: Vec<Prime<F>>,
}

/// Works out the case of one prime.
struct Survey<'a, F: Field> {
	prime: &'a Prime<F>,
	/// The grevlex ring of the parameters alone.
	space: &'a PolyRing<F>,
	exceptions: Vec<Exception<F>>,
	families: Vec<Family<F>>,
}

impl<F: Field> Survey<'_, F> {
	fn is_parametric(&self, f: &Polynomial<F>) -> bool {
		f.leading_variable() < Some(self.space.arity())
	}

	/// The nonzero remainders by the prime.
	fn remainders(&self, polynomials: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
		let forms = self.prime.normal_forms(polynomials)?;
		forms.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).try_vec()
	}

	fn components(&self, adjoined: &[Polynomial<F>]) -> Result<Vec<Prime<F>>> {
		if adjoined.iter().any(Polynomial::is_constant) {
			return Ok(Vec::new());
		}
		let (ideal, ring) = (self.prime.ideal(), self.prime.ring());
		let generators = self.space.import_all(&[ideal.generators(), adjoined].concat())?;
		let primes = ideal.derived(self.space, generators).minimal_primes()?;
		let basis = |prime: &Ideal<F>| prime.derived(ring, ring.import_all(prime.generators())?).basis(Grevlex);
		primes.iter().map(basis).try_vec()
	}

	fn leave_out(&mut self, polynomials: Vec<Polynomial<F>>) -> Result<()> {
		if self.exceptions.iter().all(|known| known.polynomials != polynomials) {
			let components = self.components(&polynomials)?;
			self.exceptions.push(Exception { polynomials, components });
		}
		Ok(())
	}

	fn consider(&mut self, family: &Family<F>) -> Result<()> {
		check_cancelled()?;
		let is_empty_on =
			|prime: &Prime<F>| -> Result<bool> { Ok(prime.normal_forms(&family.inequations)?.iter().any(Polynomial::is_zero)) };
		if is_empty_on(self.prime)? {
			return Ok(());
		}
		let (conditions, solved) = family.equations.split_at(family.equations.partition_point(|g| self.is_parametric(g)));
		let unmet = self.remainders(conditions)?;
		if unmet.is_empty() {
			return self.admit(family, solved);
		}
		for component in self.components(&unmet)? {
			if !is_empty_on(&component)? {
				let polynomials = self.remainders(component.polynomials())?;
				self.exceptions.push(Exception { polynomials, components: vec![component] });
			}
		}
		Ok(())
	}

	/// Adds a family that exists on most of the prime's zeros, and leaves out the others.
	fn admit(&mut self, family: &Family<F>, solved: &[Polynomial<F>]) -> Result<()> {
		let lex = self.prime.ring().ordered(SharedOrder::Lex);
		let unknowns: Vec<_> = (self.space.arity()..lex.arity()).collect();
		let mut inequations = Vec::new();
		for g in distinct_factors(&self.remainders(&family.inequations)?)? {
			self.leave_out(self.remainders(&g.coefficients_in(&unknowns))?)?;
			if !self.is_parametric(&g) {
				inequations.push(g.to_ring(&lex)?.normalized()?);
			}
		}
		// The content divides the initial, which does not vanish.
		let primitive = |g: &Polynomial<F>| g.primitive_in(g.leading_variable().unwrap_or(0))?.to_ring(&lex)?.normalized();
		let equations = self.remainders(solved)?.iter().map(primitive).try_vec()?;
		let mut free_variables = family.free_variables.clone();
		free_variables.retain(|v| unknowns.contains(v));
		let family = Family { free_variables, equations, inequations };
		if !self.families.contains(&family) {
			self.families.push(family);
		}
		Ok(())
	}

	/// Drops each exception that the others cover, the longest first.
	fn prune(&mut self) -> Result<()> {
		let terms = |list: &[Polynomial<F>]| list.iter().map(|f| f.terms().len()).sum::<usize>();
		self.exceptions.arrange_by_key(|e| (e.polynomials.len(), terms(&e.polynomials)));
		'exceptions: for i in (0..self.exceptions.len()).rev() {
			'components: for component in &self.exceptions[i].components {
				for (_, other) in self.exceptions.iter().enumerate().filter(|(j, _)| *j != i) {
					if component.reduces_to_zero(&other.polynomials)? {
						continue 'components;
					}
				}
				continue 'exceptions;
			}
			self.exceptions.remove(i);
		}
		Ok(())
	}

	/// An exception's polynomials, without those that follow from the prime and the smaller ones.
	fn essential(&self, exception: &Exception<F>) -> Result<Vec<Polynomial<F>>> {
		let (mut open, mut kept) = (exception.polynomials.clone(), Vec::new());
		sort_by_leads(&mut open);
		let mut known = self.prime.clone();
		while !open.is_empty() {
			let smallest = open.remove(0);
			if !open.is_empty() {
				known = known.adjoin(&smallest)?;
				let mut forms = known.normal_forms(&open)?.into_iter();
				open.retain(|_| forms.next().is_some_and(|form| !form.is_zero()));
			}
			kept.push(smallest);
		}
		Ok(kept)
	}
}

/// The case of `prime`, and the primes of the values that it leaves out.
fn case_of<F: Field>(prime: &Prime<F>, space: &PolyRing<F>, solutions: &Families<F>) -> Result<(ParameterCase<F>, Vec<Prime<F>>)> {
	let mut survey = Survey { prime, space, exceptions: Vec::new(), families: Vec::new() };
	solutions.families().iter().try_for_each(|family| survey.consider(family))?;
	survey.prune()?;
	let in_lex = |list: &[Polynomial<F>]| normalize_all(solutions.ring().import_all(list)?);
	let exceptions = survey.exceptions.iter().map(|exception| in_lex(&survey.essential(exception)?));
	let case = ParameterCase { equations: in_lex(prime.polynomials())?, exceptions: exceptions.try_vec()?, families: survey.families };
	Ok((case, survey.exceptions.into_iter().flat_map(|exception| exception.components).collect()))
}

impl<F: Field> System<F> {
	/// Finds the solutions in the other variables for every value of `parameters`. The field must
	/// allow [factoring](Polynomial::factor).
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals};
	///
	/// let ring = PolyRing::new(Rationals, ["x", "a", "b"])?;
	/// let table = ring.system(["a*x = b"])?.solve_by_cases(["a", "b"])?;
	/// let [general, none, all] = table.cases() else { unreachable!() };
	/// assert_eq!(general.exceptions(), [[table.ring().parse("a")?]]);
	/// assert!(none.families().is_empty());
	/// assert!(all.families()[0].equations().is_empty());
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn solve_by_cases(&self, parameters: impl IntoIterator<Item: AsRef<str>>) -> Result<CaseTable<F>> {
		let parameters = indices(self.ring(), parameters)?;
		let (system, back) = self.in_shared_code();
		let CaseTable { ring, parameters, cases, proof } = system.case_table(&parameters)?;
		let cases = cases.iter().map(|case| case.transported(&back)).collect();
		Ok(CaseTable { ring: back.image_of_ring(&ring), parameters, cases, proof })
	}
}

impl System<AnyField> {
	fn case_table(&self, parameters: &[usize]) -> Result<CaseTable<AnyField>> {
		let ring = parameters_first(self.ring(), parameters)?;
		expect_factoring(ring.field())?;
		if !can_factor(ring.field())? {
			return Err(Error::unsupported("over this field, a case table needs a new checkpoint"));
		}
		let (cases, proof) = self.ideal().proved(|| self.cases(&ring, parameters.len()))?;
		Ok(CaseTable { ring, parameters: parameters.len(), cases, proof })
	}

	/// The cases by decreasing dimension, where the lowest variables of `ring` are the `parameters`.
	fn cases(&self, ring: &PolyRing<AnyField>, parameters: usize) -> Result<Vec<ParameterCase<AnyField>>> {
		let solutions = Families::of(&self.mapped(ring, |f| f.to_ring(ring))?)?;
		let space = ring.selected(&Vec::from_iter(0..parameters), SharedOrder::Grevlex);
		let everywhere = GroebnerBasis::of_zero(&ring.ordered(SharedOrder::Grevlex), self.ideal());
		let (mut primes, mut cases) = (vec![everywhere], Vec::new());
		while cases.len() < primes.len() {
			let open = &primes[cases.len()..];
			for (case, special) in parallel::try_map(open, |p| case_of(p, &space, &solutions))? {
				cases.push(case);
				for prime in special {
					if !primes.contains(&prime) {
						primes.push(prime);
					}
				}
			}
		}
		let dimensions = primes.iter().map(|prime| Ok(prime.series()?.dimension()));
		let mut sorted: Vec<_> = dimensions.try_vec()?.into_iter().zip(cases).collect();
		sorted.arrange_by_key(|(dimension, _)| std::cmp::Reverse(*dimension));
		Ok(sorted.into_iter().map(|(_, case)| case).collect())
	}
}
