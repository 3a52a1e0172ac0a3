//! Statements about general values of the parameters, judged over K(u).

use super::instance::{indices, parameters_first};
use super::{Family, Judgement};
use crate::decompose::System;
use crate::factor::zeros::distinct_factors;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::{Fastest, PolyRing, Polynomial, Transport};
use crate::work::TryVec;
use crate::{Error, Result};

struct Statement<F: Field> {
	hypotheses: System<F>,
	conclusion: Polynomial<F>,
}

impl<F: Field> Statement<F> {
	/// Judges the image in another ring, and leads the findings back. Variables that the other ring
	/// lacks are the lowest of this one.
	fn judged_in<G: Field>(
		&self,
		ring: &PolyRing<G>,
		there: impl Fn(&Polynomial<F>) -> Result<Polynomial<G>>,
		judge: impl Fn(&Statement<G>) -> Result<Judgement<G>>,
		back: impl Fn(&Polynomial<G>) -> Result<Polynomial<F>>,
	) -> Result<Judgement<F>> {
		let hypotheses = self.hypotheses.mapped(ring, &there)?;
		let found = judge(&Statement { hypotheses, conclusion: there(&self.conclusion)? })?;
		let lacking = self.conclusion.ring().arity() - ring.arity();
		let all = |list: &[Polynomial<G>]| list.iter().map(&back).try_vec();
		let family = |family: &Family<G>| {
			Ok(Family {
				free_variables: family.free_variables.iter().map(|v| v + lacking).collect(),
				equations: all(&family.equations)?,
				inequations: all(&family.inequations)?,
			})
		};
		Ok(Judgement {
			conclusion: self.conclusion.clone(),
			parameters: found.parameters + lacking,
			holds: found.holds.iter().map(family).try_vec()?,
			fails: found.fails.iter().map(family).try_vec()?,
			conditions: all(&found.conditions)?,
			proof: found.proof,
		})
	}

	fn judged_through<G: Field>(
		&self,
		there: &Transport<F, G>,
		judge: impl Fn(&Statement<G>) -> Result<Judgement<G>>,
	) -> Result<Judgement<F>> {
		let back = |g: &Polynomial<G>| there.backward(g.clone()).normalized();
		self.judged_in(there.ring(), |f| Ok(there.forward(f)), judge, back)
	}

	/// Over the field of the `count` lowest variables.
	fn judged_over(&self, count: usize) -> Result<Judgement<F>> {
		let original = self.conclusion.ring();
		let ring = original.with_parameters(&original.variables()[..count])?;
		let flat = ring.flattened();
		let back = |f: &Polynomial<_>| f.flatten(&flat)?.to_ring(original)?.normalized();
		let judge = |statement: &Statement<_>| {
			statement.judged_through(&Transport::erasing(&ring), |own| own.hypotheses.judgement(&own.conclusion))
		};
		let mut found = self.judged_in(&ring, |f| f.to_parametric(&ring), judge, back)?;
		// Clearing denominators has put them into the initials.
		for family in found.holds.iter_mut().chain(&mut found.fails) {
			let initials: Vec<_> = family.equations.iter().map(Polynomial::initial).collect();
			family.inequations = distinct_factors(&initials)?;
		}
		Ok(found)
	}
}

impl<F: Field> System<F> {
	/// Like [`Self::prove`], for general values of `parameters`: the components on which those obey
	/// an equation are never worked out. Fails if there are no others, as when a variable that
	/// depends on the rest is called a parameter.
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, solve::Verdict};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x", "y"])?;
	/// let judgement = ring.system(["a*x = a*y"])?.prove_generically(&ring.parse("x - y")?, ["a"])?;
	/// assert_eq!(judgement.verdict(), Verdict::True);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn prove_generically(&self, conclusion: &Polynomial<F>, parameters: impl IntoIterator<Item: AsRef<str>>) -> Result<Judgement<F>> {
		let parameters = indices(self.ring(), parameters)?;
		let (system, back) = self.in_shared_code();
		let conclusion = back.backward(self.ring().admit(conclusion)?);
		Ok(system.generic_judgement(&conclusion, &parameters)?.transported(&back))
	}
}

impl System<AnyField> {
	fn generic_judgement(&self, conclusion: &Polynomial<AnyField>, parameters: &[usize]) -> Result<Judgement<AnyField>> {
		let (ring, count) = (parameters_first(self.ring(), parameters)?, parameters.len());
		let statement = Statement { hypotheses: self.mapped(&ring, |f| f.to_ring(&ring))?, conclusion: conclusion.to_ring(&ring)? };
		// Fractions over Q and word primes compute on those fields' own elements.
		let found = match Fastest::of(&ring) {
			Fastest::Rationals(there) => statement.judged_through(&there, |own| own.judged_over(count)),
			Fastest::Prime(there) => statement.judged_through(&there, |own| own.judged_over(count)),
			Fastest::Other(_) => statement.judged_over(count),
		}?;
		if found.holds.is_empty() && found.fails.is_empty() {
			return Err(Error::Invalid(format!(
				"the hypotheses have no solution for general values of {}; parameters must be free to choose",
				found.parameters().join(", ")
			)));
		}
		Ok(found)
	}
}
