//! Where on the solutions a conclusion holds.

use super::Family;
use crate::decompose::{Closure, System};
use crate::factor::can_factor;
use crate::factor::zeros::without_repeats;
use crate::field::Field;
use crate::field::erased::AnyField;
use crate::poly::order::SharedOrder;
use crate::poly::{PolyRing, Polynomial, Transport};
use crate::work::TryVec;
use crate::{Error, Proof, Result};

/// On how many components of the solutions a conclusion holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
	/// On all, so at every solution. That includes a system without solutions.
	True,
	/// On some, so at every solution that meets the [conditions](Judgement::conditions).
	Conditional,
	/// On none. It may still hold at special solutions.
	False,
}

/// The components on which a conclusion holds and fails. Each is the closure of a [`Family`].
#[derive(Clone, Debug)]
pub struct Judgement<F: Field> {
	pub(super) conclusion: Polynomial<F>,
	pub(super) parameters: usize,
	pub(super) holds: Vec<Family<F>>,
	pub(super) fails: Vec<Family<F>>,
	pub(super) conditions: Vec<Polynomial<F>>,
	pub(super) proof: Proof,
}

impl<F: Field> Judgement<F> {
	pub(super) fn transported<G: Field>(&self, there: &Transport<F, G>) -> Judgement<G> {
		Judgement {
			conclusion: there.forward(&self.conclusion),
			parameters: self.parameters,
			holds: Family::all_transported(&self.holds, there),
			fails: Family::all_transported(&self.fails, there),
			conditions: there.forward_all(&self.conditions),
			proof: self.proof,
		}
	}

	/// The lex ring of all polynomials here, with the parameters lowest.
	pub fn ring(&self) -> &PolyRing<F> {
		self.conclusion.ring()
	}

	/// The polynomial that was claimed to vanish.
	pub fn conclusion(&self) -> &Polynomial<F> {
		&self.conclusion
	}

	/// The variables for whose general values alone the statement was judged.
	pub fn parameters(&self) -> &[String] {
		&self.ring().variables()[..self.parameters]
	}

	/// The verdict.
	pub fn verdict(&self) -> Verdict {
		match (self.holds.is_empty(), self.fails.is_empty()) {
			(_, true) => Verdict::True,
			(false, false) => Verdict::Conditional,
			(true, false) => Verdict::False,
		}
	}

	/// The components on all of which the conclusion holds.
	pub fn holds_on(&self) -> &[Family<F>] {
		&self.holds
	}

	/// The components on nearly all of which it fails.
	pub fn fails_on(&self) -> &[Family<F>] {
		&self.fails
	}

	/// For a conditional verdict, polynomials such that the conclusion holds at every solution at
	/// which none of them vanishes. There are such solutions.
	pub fn conditions(&self) -> &[Polynomial<F>] {
		&self.conditions
	}

	/// What the result rests on.
	pub fn proof(&self) -> Proof {
		self.proof
	}
}

type Primes<F> = [Closure<F>];

fn vanishing_count<F: Field>(f: &Polynomial<F>, primes: &Primes<F>) -> Result<usize> {
	primes.iter().map(|prime| prime.contains(f).map(usize::from)).sum()
}

/// The first known element of `inside` that does not vanish on `outside`.
fn separator<F: Field>(inside: &Closure<F>, outside: &Closure<F>, ring: &PolyRing<F>) -> Result<Polynomial<F>> {
	let found = inside.separator(outside)?;
	found.ok_or_else(|| Error::Limit("two components could not be told apart; try another seed".into()))?.to_ring(ring)
}

/// A polynomial that vanishes on the prime `failing` and on none of the primes `holding`.
fn condition_against<F: Field>(failing: &Closure<F>, holding: &Primes<F>, ring: &PolyRing<F>) -> Result<Polynomial<F>> {
	for g in failing.elements() {
		if vanishing_count(g, holding)? == 0 {
			return g.to_ring(ring);
		}
	}
	// This is the proof of prime avoidance: each summand vanishes on the primes already avoided.
	let mut sum = ring.zero();
	for (k, prime) in holding.iter().enumerate() {
		if prime.contains(&sum)? {
			let mut summand = separator(failing, prime, ring)?;
			for earlier in &holding[..k] {
				if !earlier.contains(&summand)? {
					summand = summand.times(&separator(earlier, prime, ring)?)?;
				}
			}
			sum = sum.plus(&summand);
		}
	}
	Ok(sum)
}

/// The components on which a conclusion holds, those on which it fails, and the conditions.
type Findings = ([Vec<Closure<AnyField>>; 2], Vec<Polynomial<AnyField>>);

fn by_primes(system: &System<AnyField>, conclusion: &Polynomial<AnyField>) -> Result<Findings> {
	let (mut holding, mut failing) = (Vec::new(), Vec::new());
	for prime in system.closures()? {
		if prime.contains(conclusion)? { holding.push(prime) } else { failing.push(prime) }
	}
	let mut conditions: Vec<Polynomial<AnyField>> = Vec::new();
	'primes: for prime in failing.iter().filter(|_| !holding.is_empty()) {
		for condition in &conditions {
			if prime.contains(condition)? {
				continue 'primes;
			}
		}
		conditions.push(condition_against(prime, &holding, conclusion.ring())?);
	}
	Ok(([holding, failing], conditions))
}

/// Without factoring: saturating by the conclusion leaves the components on which it fails.
fn by_saturation(system: &System<AnyField>, conclusion: &Polynomial<AnyField>) -> Result<Findings> {
	let all = system.ideal().saturated_by_each(system.inequations())?;
	let bad = all.saturated_by_each(std::slice::from_ref(conclusion))?;
	let holding = System::from(all.saturation(&bad)?).closures()?;
	let failing = System::from(bad.clone()).closures()?;
	let mut conditions = Vec::new();
	for g in bad.generators().iter().filter(|g| !g.is_constant()) {
		if vanishing_count(g, &holding)? < holding.len() {
			conditions.push(without_repeats(g)?);
			break;
		}
	}
	Ok(([holding, failing], conditions))
}

/// Judges a conclusion on each component of the hypotheses. This is [`System::prove`] as a function.
pub fn prove<F: Field>(hypotheses: &System<F>, conclusion: &Polynomial<F>) -> Result<Judgement<F>> {
	hypotheses.prove(conclusion)
}

impl<F: Field> System<F> {
	/// Decides on which components of the solutions `conclusion` vanishes. They are irreducible if
	/// the field allows [factoring](Polynomial::factor).
	///
	/// ```
	/// use chardec::{PolyRing, field::Rationals, solve::Verdict};
	///
	/// let ring = PolyRing::new(Rationals, ["a", "x", "y"])?;
	/// let judgement = ring.system(["a*x = a*y"])?.prove(&ring.parse("x - y")?)?;
	/// assert_eq!(judgement.verdict(), Verdict::Conditional);
	/// assert_eq!(judgement.conditions(), [ring.parse("a")?]);
	/// # Ok::<(), chardec::Error>(())
	/// ```
	pub fn prove(&self, conclusion: &Polynomial<F>) -> Result<Judgement<F>> {
		let (system, back) = self.in_shared_code();
		Ok(system.judgement(&back.backward(self.ring().admit(conclusion)?))?.transported(&back))
	}
}

impl System<AnyField> {
	pub(super) fn judgement(&self, conclusion: &Polynomial<AnyField>) -> Result<Judgement<AnyField>> {
		let ring = self.ring().ordered(SharedOrder::Lex);
		let (system, conclusion) = (self.mapped(&ring, |f| ring.admit(f))?, ring.admit(conclusion)?);
		let judge = if can_factor(ring.field())? { by_primes } else { by_saturation };
		let (([holding, failing], conditions), proof) = self.ideal().proved(|| judge(&system, &conclusion))?;
		let families =
			|pairs: &Primes<AnyField>| -> Result<Vec<_>> { pairs.iter().map(|pair| Family::new(pair.set(), &ring, &[])).try_vec() };
		Ok(Judgement {
			conclusion,
			parameters: 0,
			holds: families(&holding)?,
			fails: families(&failing)?,
			conditions: conditions.iter().map(Polynomial::normalized).try_vec()?,
			proof,
		})
	}
}
