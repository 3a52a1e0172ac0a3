//! Bases over a tower with parameters.
//!
//! F4 on fractions in lowest terms is usually fastest, but the fractions can swell. *Contraction*
//! makes variables of the parameters and of the roots above them. It has no fractions, but also works
//! out the special values of the parameters, which can be far harder. So the two take turns.

use super::direct::{Direct, Mode};
use crate::extension::RationalFunctions;
use crate::field::erased::AnyField;
use crate::groebner::engine::criteria::interreduce;
use crate::groebner::operations::{AnyOperation, Basis, Operation};
use crate::groebner::solver::Given;
use crate::poly::flatten::Flattening;
use crate::poly::lists::{in_ring, normalize_all};
use crate::poly::order::{SharedOrder, TermOrder};
use crate::poly::{PolyRing, Polynomial};
use crate::univariate::Quotient;
use crate::work::{MILLISECOND, Pace, Race, TryVec, note_guess, repertoire, within_budget};
use crate::{Result, Settings};

type Ring = PolyRing<AnyField>;
type Poly = Polynomial<AnyField>;

/// Computes a basis over the constants of the tower.
type OverConstants = fn(&dyn AnyOperation, &Ring, &[Poly], &Settings) -> Result<Vec<Poly>>;

/// The reduced basis in the order of `ring`.
pub(crate) fn basis(ring: &Ring, inputs: &[Poly], given: Given, settings: &Settings, over_constants: OverConstants) -> Result<Vec<Poly>> {
	let flattening = Flattening::to_constants(ring);
	if flattening.is_standard() {
		return take_turns(ring, inputs, given, settings, over_constants);
	}
	let field = standard_field(&flattening)?;
	let (standard, inputs) = (ring.over(field.clone()), rewritten(inputs, &field)?);
	let basis = take_turns(&standard, &inputs, given, settings, over_constants)?;
	rewritten(&basis, ring.field())
}

/// The field with all parameters adjoined first, since fractions of fractions are slow.
fn standard_field(flattening: &Flattening) -> Result<AnyField> {
	let (flat, count) = (flattening.ring(), flattening.parameters());
	let first = |count: usize| flat.selected(&Vec::from_iter(0..count), SharedOrder::Lex);
	let mut field = AnyField::new(&RationalFunctions::of_ring(first(count)));
	for (relation, root) in flattening.relations()?.iter().zip(count..) {
		let line = flat.selected(&[root], SharedOrder::Lex).over(field.clone());
		let modulus = Flattening::to_constants(&line).raise(&relation.truncated(&first(root + 1)));
		let modulus = modulus.monic()?.to_dense(0)?;
		field = AnyField::new(&Quotient::new(field, &flat.variables()[root], modulus));
	}
	Ok(field)
}

/// Multiples of the polynomials, over another way of writing their field.
fn rewritten(list: &[Poly], field: &AnyField) -> Result<Vec<Poly>> {
	let Some(ring) = list.first().map(Polynomial::ring) else { return Ok(Vec::new()) };
	let [from, to] = [ring, &ring.over(field.clone())].map(Flattening::to_constants);
	list.iter().map(|f| Ok(to.raise(&from.lower(f)?))).try_vec()
}

fn take_turns(ring: &Ring, inputs: &[Poly], given: Given, settings: &Settings, over_constants: OverConstants) -> Result<Vec<Poly>> {
	if repertoire().doubts_fractions && !settings.certify {
		note_guess();
	}
	// Most bases are found at once, and should not wait for a thread to start.
	if let Some(basis) = within_budget(5 * MILLISECOND, || on_fractions(ring, inputs, given, settings))? {
		return Ok(basis);
	}
	let problem = (ring.clone(), inputs.to_vec(), settings.clone());
	let (ring, inputs, settings) = problem.clone();
	let fractions = move || on_fractions(&ring, &inputs, given, &settings);
	let (ring, inputs, settings) = problem;
	let contraction = move || by_contraction(&ring, &inputs, &settings, over_constants);
	// Contraction leads, since only it has tasks to save. Fractions win more often.
	Race::new().with(Pace::at(40), contraction).with(Pace::at(100), fractions).run()
}

fn on_fractions(ring: &Ring, inputs: &[Poly], given: Given, settings: &Settings) -> Result<Vec<Poly>> {
	Basis::from(given).run(&mut Direct::new(settings, Mode::Compute), ring, inputs)
}

/// A basis over the constants in a block order, with the parameters lowest, is one over the tower too.
fn by_contraction(ring: &Ring, inputs: &[Poly], settings: &Settings, over_constants: OverConstants) -> Result<Vec<Poly>> {
	let flattening = Flattening::to_constants(ring);
	let generators = flattening.lower_ideal(&normalize_all(in_ring(ring, inputs))?)?;
	let way = if ring.shared_order().is_graded() { Basis::InOneRun } else { Basis::OfGenerators };
	let basis = over_constants(&way, flattening.ring(), &generators, settings)?;
	interreduce(basis.iter().map(|g| flattening.raise(g)).filter(|g| !g.is_zero()).collect())
}

#[cfg(test)]
mod tests;
