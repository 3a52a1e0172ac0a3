//! A replay that does not rely on the run that it was learned from.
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
use crate::work::check_cancelled;

impl Trace {
    /// The reduced basis, as surely as from a new run. `None` if the replay is not that, or a new run is cheaper.
    pub(in crate::groebner::engine) fn confirmed_replay(
        &self,
        kernel: &dyn AnyKernel,
        setup: &Setup,
        inputs: Vec<Sparse>,
    ) -> Result<Option<Vec<Sparse>>> {
        let allowance = self.allowance_to_confirm().filter(|_| setup.is_plain_and_graded());
        let Some((allowance, seed)) = allowance.zip(setup.seed) else { return Ok(None) };
        let Some(basis) = self.replay(kernel, inputs.clone())? else { return Ok(None) };
        let all = || basis.iter().chain(&inputs);
        let packing = narrowest_packing(setup, &Vec::from_iter(all().map(|f| &f.support)))?;
        let (mut skeleton, mut pairs) = (Skeleton::new(packing), Pairs::default());
        all().for_each(|f| skeleton.push_exponents(&f.support, f.values.len()));
        for element in 0..basis.len() {
            check_cancelled()?;
            pairs.update(&mut skeleton, element as u32, setup);
        }
        (basis.len()..all().count()).for_each(|input| pairs.add_input(&skeleton, input as u32));
        let mut builder = Builder::new(&skeleton, None, Vec::new());
        while !pairs.is_empty() {
            let degree = pairs.lowest_degree();
            pairs.select(degree, &skeleton, &mut builder, Builder::add_multiple);
            pairs.remove_degree(degree);
        }
        let matrix = match builder.symbolic_preprocessing(allowance) {
            Ok((matrix, _)) => matrix,
            Err(Halt::Failed(error)) => return Err(error),
            Err(Halt::Overflow | Halt::TooLarge) => return Ok(None),
        };
        let (values, rng) =
            (Vec::from_iter(all().map(|f| f.values.clone())), &mut SmallRng::seed_from_u64(seed));
        let shortcuts = Shortcuts { rank: Some(1), rng: Some(rng), name_sources: false };
        let remainders = Elimination::new(kernel, &matrix, &values).echelon(shortcuts)?.rows;
        Ok(remainders.is_empty().then_some(basis))
    }
}
