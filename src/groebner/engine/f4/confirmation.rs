//! A replay whose result is tested by Buchberger's criterion.
//!
//! The polynomials of a replay lie in the ideal. They are its basis if all their pairs, and the inputs, reduce to zero.
//! A few random combinations in one matrix show that, where a new run would take many matrices.

use rand::{SeedableRng, rngs::SmallRng};

use super::builder::{Builder, Halt};
use super::echelon::Shortcuts;
use super::linear::Elimination;
use super::pairs::Pairs;
use super::setup::{Setup, Sparse, narrowest_packing};
use super::skeleton::Skeleton;
use super::trace::Trace;
use crate::Result;
use crate::groebner::engine::any_kernel::AnyKernel;
use crate::work::{check_cancelled, spend};

impl Trace {
	/// The reduced basis, as surely as from a new run. `None` if the replay is not that, or a new run is cheaper.
	pub(in crate::groebner::engine) fn confirmed_replay(
		&self,
		kernel: &dyn AnyKernel,
		setup: &Setup,
		inputs: Vec<Sparse>,
	) -> Result<Option<Vec<Sparse>>> {
		let is_suited = setup.is_plain_and_graded() && setup.seed.is_some();
		let Some(allowance) = self.allowance_to_confirm().filter(|_| is_suited) else {
			return Ok(None);
		};
		let Some(basis) = self.replay(kernel, inputs.clone())? else { return Ok(None) };
		let is_confirmed = is_basis_of(kernel, setup, &basis, &inputs, allowance)?;
		Ok(is_confirmed.then_some(basis))
	}
}

/// Whether the pairs of `basis`, which is monic and interreduced, and all inputs reduce to zero. It is also false if
/// the matrix for that has more than `allowance` entries.
pub(super) fn is_basis_of(kernel: &dyn AnyKernel, setup: &Setup, basis: &[Sparse], inputs: &[Sparse], allowance: u64) -> Result<bool> {
	let all = || basis.iter().chain(inputs);
	let packing = narrowest_packing(setup, &Vec::from_iter(all().map(|f| &f.support)))?;
	let (mut skeleton, mut pairs) = (Skeleton::new(packing), Pairs::default());
	all().for_each(|f| skeleton.push_exponents(&f.support, f.values.len()));
	for (element, g) in (0..).zip(basis) {
		spend(40 * g.values.len() as u64);
		check_cancelled()?;
		pairs.update(&mut skeleton, element, setup);
	}
	(basis.len()..all().count()).for_each(|input| pairs.add_input(&skeleton, input as u32));
	let mut builder = Builder::new(&skeleton, None, Vec::new());
	// If this stops early, the matrix is too large, and is not built.
	while !pairs.is_empty() && !builder.exceeds(allowance) {
		check_cancelled()?;
		let degree = pairs.lowest_degree();
		pairs.select(degree, &skeleton, &mut builder, Builder::add_multiple);
		pairs.remove_degree(degree);
	}
	let matrix = match builder.symbolic_preprocessing(allowance) {
		Ok((matrix, _)) => matrix,
		Err(Halt::Failed(error)) => return Err(error),
		Err(Halt::Overflow | Halt::TooLarge) => return Ok(false),
	};
	let values = Vec::from_iter(all().map(|f| f.values.clone()));
	let mut rng = setup.seed.map(SmallRng::seed_from_u64);
	let shortcuts = Shortcuts { rank: Some(1), rng: rng.as_mut(), name_sources: false };
	Ok(Elimination::new(kernel, &matrix, &values).echelon(shortcuts)?.rows.is_empty())
}
