//! How many new leading terms a degree brings, while the inputs behave as a regular sequence.
//!
//! The *top form* of a polynomial is its part of greatest degree. A degree *falls* when a row of degree d has a
//! remainder of lower degree, which takes a syzygy of the inputs' top forms that is not trivial.
//!
//! Let c be the series of a regular sequence: the product of all 1 - t^deg, over (1 - t)^variables. Suppose that all
//! syzygies below the degree d are trivial, and s of those in degree d are not. By the Koszul complex, the quotient by
//! the top forms then has the dimension c(d) + s there. With N standard monomials of degree d so far, N - c(d) - s
//! new rows lead in that degree, and at most s fall. So the rank is at most N - c(d). If that many rows lead in the
//! degree d, then s is 0, and the prediction goes on.

use super::setup::Setup;
use super::skeleton::Skeleton;
use crate::Result;
use crate::work::{check_cancelled, spend};

/// Testing a monomial takes as long as handling this many entries of a matrix.
const COST_OF_A_MONOMIAL: u64 = 12;
/// The most words that the standard monomials of one degree may fill.
const ROOM: usize = 1 << 20;

pub(super) struct Prediction {
	input_degrees: Vec<u64>,
	/// The greatest degree whose standard monomials have been listed.
	degree: u64,
	/// The standard monomials of `degree`, packed. Some may have become leading terms since.
	monomials: Vec<u64>,
	/// The greatest variable of each listed monomial.
	last_variables: Vec<u32>,
	/// What counting has cost so far, in the unit of the run's work.
	cost: u64,
}

pub(super) enum Forecast {
	/// No more rows are independent.
	Rank(usize),
	/// The standard monomials are too many to be worth counting yet.
	NotYet,
	/// A syzygy that is not trivial has occurred, or the standard monomials do not fit.
	Never,
}

impl Prediction {
	/// `None` unless the run is a plain one in a graded order. The skeleton holds just the inputs.
	pub(super) fn new(skeleton: &Skeleton, setup: &Setup, inputs: usize) -> Option<Self> {
		let input_degrees = Vec::from_iter((0..inputs as u32).map(|input| skeleton.sugar(input)));
		let monomials = vec![0; skeleton.packing.words()];
		(setup.is_plain_and_graded() && !input_degrees.contains(&0)).then(|| Self {
			input_degrees,
			degree: 0,
			monomials,
			last_variables: vec![0],
			cost: 0,
		})
	}

	/// All lower degrees are complete, none has fallen, and each forecast rank was reached. Counting may cost
	/// a part of the `work` that the run has done so far.
	pub(super) fn forecast(&mut self, skeleton: &Skeleton, degree: u64, work: u64) -> Result<Forecast> {
		let variables = skeleton.packing.variables();
		while self.degree < degree {
			let multiples = |&last: &u32| variables as u64 - u64::from(last);
			let cost = COST_OF_A_MONOMIAL * self.last_variables.iter().map(multiples).sum::<u64>()
				+ (self.degree + 1) * (variables + self.input_degrees.len()) as u64;
			if self.cost + cost > work / 3 {
				return Ok(Forecast::NotYet);
			}
			self.cost += cost;
			if !self.ascend(skeleton)? || self.degree < degree && self.excess(variables) > 0 {
				return Ok(Forecast::Never);
			}
		}
		Ok(Forecast::Rank(self.excess(variables)))
	}

	/// Lists the standard monomials of the next degree. False if they outgrow their room, or an exponent the packing.
	fn ascend(&mut self, skeleton: &Skeleton) -> Result<bool> {
		check_cancelled()?;
		let (packing, mut monomials, mut last_variables) = (&skeleton.packing, vec![], vec![]);
		for (lower, &last) in self.monomials.chunks(packing.words()).zip(&self.last_variables) {
			check_cancelled()?;
			for variable in last..packing.variables() as u32 {
				spend(skeleton.cost_of_reducer());
				let start = monomials.len();
				monomials.extend_from_slice(lower);
				packing.multiply_by(&mut monomials[start..], variable as usize);
				if start > ROOM || packing.overflowed(&monomials[start..]) {
					return Ok(false);
				}
				match skeleton.reducer(&monomials[start..]) {
					Some(_) => monomials.truncate(start),
					None => last_variables.push(variable),
				}
			}
		}
		(self.monomials, self.last_variables) = (monomials, last_variables);
		self.degree += 1;
		Ok(true)
	}

	/// By how many the listed monomials exceed c(degree). That counts rows and syzygies, so it is small, and
	/// wrapping on the way does no harm.
	fn excess(&self, variables: usize) -> usize {
		let mut series = vec![0usize; self.degree as usize + 1];
		series[0] = 1;
		for &shift in self.input_degrees.iter().filter(|&&shift| shift <= self.degree) {
			for k in (shift as usize..series.len()).rev() {
				series[k] = series[k].wrapping_sub(series[k - shift as usize]);
			}
		}
		for _ in 0..variables {
			for k in 1..series.len() {
				series[k] = series[k].wrapping_add(series[k - 1]);
			}
		}
		self.last_variables.len().wrapping_sub(series[self.degree as usize])
	}
}
