//! Which polynomials vanish on a regular chain, for many polynomials and one sample.

use super::chain::Chain;
use super::regularize::remainder;
use super::sample::Sampler;
use super::sampled::Sampled;
use crate::field::erased::AnyField;
use crate::poly::{Fastest, PolyRing, Polynomial, Transport};
use crate::work::{Key, note_guess};
use crate::{Result, Settings};

type Poly = Polynomial<AnyField>;
type Test = dyn Fn(&Poly) -> Result<bool> + Send + Sync;

/// The test for the saturation of one chain.
pub(crate) struct Membership(Box<Test>);

impl Membership {
	/// The chain lies in the lex ring `ring`. The seed must depend on whatever leads to the polynomials tested.
	pub(crate) fn new(ring: &PolyRing<AnyField>, chain: &[Poly], seed: Key, settings: &Settings) -> Self {
		Self(match Fastest::of(ring) {
			Fastest::Rationals(there) => test(there, chain, seed, settings),
			Fastest::Prime(there) => test(there, chain, seed, settings),
			Fastest::Other(there) => test(there, chain, seed, settings),
		})
	}

	/// The ring of `f` may have the variables in another order.
	pub(crate) fn contains(&self, f: &Poly) -> Result<bool> {
		self.0(f)
	}
}

fn test<F: Sampled>(there: Transport<AnyField, F>, chain: &[Poly], seed: Key, settings: &Settings) -> Box<Test> {
	let key = seed.with_all(chain);
	let sampler = Sampler::new(there.ring(), key, settings.certify);
	let chain = Chain::of(there.forward_all(chain));
	Box::new(move |f| {
		let f = there.forward(&f.to_ring(there.source())?);
		match sampler.is_zero(&f, &chain)? {
			Some(false) => Ok(false),
			Some(true) if sampler.trusts_zeros => {
				note_guess();
				Ok(true)
			}
			_ => Ok(remainder(&f, &chain)?.is_zero()),
		}
	})
}
