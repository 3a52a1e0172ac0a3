//! From a regular chain to squarefree or prime ones.

use super::chain::{Chain, Link};
use super::regularize::Status;
use super::sampled::Sampled;
use super::{Demand, Engine, Scope};
use crate::factor::towers::irreducible_levels;
use crate::poly::Polynomial;
use crate::{Error, Result};

impl<F: Sampled> Engine<F> {
	/// Splits until no element meets its derivative. An inseparable one stays, unless the demand
	/// forbids that.
	pub(super) fn squarefree(&self, chain: Chain<F>, demand: Demand, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		let (mut open, mut done) = (vec![chain], Vec::new());
		'open: while let Some(chain) = open.pop() {
			for link in chain.upwards().into_iter().filter(|link| link.degree > 1) {
				let separant = link.polynomial.derivative(link.variable);
				let pieces = self.regularize(&separant, chain.clone(), scope)?;
				match pieces.iter().find(|(piece, _)| piece.degrees() == chain.degrees()) {
					None => {
						open.extend(pieces.into_iter().map(|(piece, _)| piece));
						continue 'open;
					}
					Some((_, Status::Vanishes)) if demand > Demand::Strong => {
						return Err(Error::unsupported("an inseparable equation needs a Gröbner basis"));
					}
					Some(_) => {}
				}
			}
			done.push(chain);
		}
		Ok(done)
	}

	pub(super) fn refined(&self, chain: Chain<F>, demand: Demand, scope: &Scope<F>) -> Result<Vec<Chain<F>>> {
		let (mut open, mut done) = (self.squarefree(chain, demand, scope)?, Vec::new());
		'open: while let Some(chain) = open.pop() {
			let links = if demand == Demand::Prime { chain.upwards() } else { Vec::new() };
			let tower: Vec<_> = links.iter().map(|link| (link.polynomial.clone(), link.variable)).collect();
			for (link, is_shown) in links.iter().zip(irreducible_levels(&tower, 0)?) {
				if !is_shown && let Some(divisor) = self.zero_divisor(link)? {
					for (piece, _) in self.regularize(&divisor, chain.clone(), scope)? {
						open.extend(self.squarefree(piece, demand, scope)?);
					}
					continue 'open;
				}
			}
			done.push(chain);
		}
		Ok(done)
	}

	/// By Trager's method, for a squarefree element above a prime chain: its norm, after a shift of the
	/// variable, factors as it does. `None` if it is irreducible.
	fn zero_divisor(&self, link: &Link<F>) -> Result<Option<Polynomial<F>>> {
		const SHIFTS: u32 = 8;
		let (ring, v) = (&self.ring, link.variable);
		let roots: Vec<_> = link.below.downwards().filter(|lower| lower.degree > 1).collect();
		for attempt in 0..SHIFTS {
			let weight = |k: u32| ring.field().nth(&(attempt * (1 + k * attempt)).into());
			let shift = ring.sum(roots.iter().zip(0..).map(|(root, k)| ring.power_of(root.variable, 1).scaled(&weight(k))));
			let mut norm = link.polynomial.substituted(v, &ring.power_of(v, 1).minus(&shift))?;
			for lower in link.below.downwards() {
				norm = norm.resultant(&lower.polynomial, lower.variable)?.primitive_in(v)?;
			}
			match norm.factor()?.factors() {
				[(_, 1)] => return Ok(None),
				[(first, _), _, ..] => {
					return first.substituted(v, &ring.power_of(v, 1).plus(&shift)).map(Some);
				}
				_ => {}
			}
		}
		Err(Error::Limit(format!("found no primitive element in {SHIFTS} attempts")))
	}
}
