//! Proving that guesses isolate the roots, and narrowing them down.
//!
//! If f has degree d, a root lies within d |f(z) / f'(z)| of any z. So d such discs that do not meet
//! hold one root each. If one has a real centre, its root is its own conjugate.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::search::Guesses;
use super::{Ball, Enclosure, doubled, is_squarefree};
use crate::work::{check_cancelled, invariant, parallel};
use crate::{Error, Result};

struct Equation {
	f: Vec<Ball>,
	derivative: Vec<Ball>,
}

impl Equation {
	fn degree(&self) -> usize {
		self.derivative.len()
	}

	/// `None` if the derivative may vanish.
	fn newton_step(&self, z: &Ball, precision: u64) -> Result<Option<Ball>> {
		let slope = z.substituted_in(&self.derivative, precision)?;
		Ok(z.substituted_in(&self.f, precision)?.over(&slope, precision))
	}
}

#[derive(Clone)]
pub(crate) struct Root {
	equation: Arc<Equation>,
	/// Holds this root and no other.
	enclosure: Ball,
	/// The latest disc that is known to hold it.
	disc: Ball,
	guess: Ball,
	precision: u64,
}

impl Root {
	fn near(equation: &Arc<Equation>, guess: &Ball, mut precision: u64) -> Result<Self> {
		let step = loop {
			match equation.newton_step(guess, precision)? {
				Some(step) if step.is_accurate_to(4) => break step,
				_ => precision = doubled(precision)?,
			}
		};
		// The room to spare lets later discs fit inside.
		let enclosure = guess.widened(&step, 4 * equation.degree());
		let enclosure = if enclosure.meets_real_axis() { enclosure.symmetric() } else { enclosure };
		Ok(Self { equation: equation.clone(), guess: enclosure.clone().centre(), disc: enclosure.clone(), enclosure, precision })
	}
}

impl Enclosure for Root {
	fn is_real(&self) -> bool {
		self.enclosure.im.is_zero()
	}

	fn narrow(&mut self) -> Result<u64> {
		self.precision = doubled(self.precision)?;
		for _ in 0..3 {
			let Some(step) = self.equation.newton_step(&self.guess, self.precision)? else { break };
			let smaller = self.guess.widened(&step, self.equation.degree());
			if self.enclosure.contains(&smaller) {
				self.disc = smaller;
			}
			if !step.is_accurate_to(2) {
				break;
			}
			self.guess = self.guess.minus(&step, self.precision).centre();
		}
		Ok(self.precision)
	}

	fn value_of(&self, coefficients: &[Ball]) -> Result<Ball> {
		self.disc.substituted_in(coefficients, self.precision)
	}
}

/// The real roots and those above the real axis, of a squarefree polynomial of degree 2 or more
/// whose constant coefficient, the first, is not zero.
pub(crate) fn isolate(coefficients: &[BigInt]) -> Result<Vec<Root>> {
	invariant("the polynomial is squarefree", || is_squarefree(coefficients));
	let equation = Arc::new(Equation {
		f: coefficients.iter().cloned().map(Ball::from).collect(),
		derivative: coefficients.iter().enumerate().skip(1).map(|(k, c)| (c * k).into()).collect(),
	});
	let mut search = Guesses::new(&equation.f)?;
	// With this much room, Newton's method converges quadratically from the start.
	let least_margin = 16 + 3 * i64::from(coefficients.len().ilog2());
	for margin in (0..8).map(|attempt| least_margin << attempt) {
		search.settle(margin)?;
		let near = |(guess, precision)| Root::near(&equation, guess, precision);
		let mut roots = parallel::try_map(search.guesses(), near)?;
		let is_apart = |i: usize| {
			check_cancelled()?;
			Ok(roots[..i].iter().all(|other| !other.enclosure.meets(&roots[i].enclosure)))
		};
		if roots.len() == equation.degree() && !parallel::try_map(0..roots.len(), is_apart)?.contains(&false) {
			roots.retain(|root| !root.enclosure.im.is_negative());
			return Ok(roots);
		}
	}
	Err(Error::Limit("the complex roots could not be told apart".into()))
}
