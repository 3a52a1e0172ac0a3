//! Guessing all roots at once: Aberth's iteration on the secular equation, after Bini and Robol.
//!
//! With a node b_j for each root, a monic f is the product of the x - b_j times
//! 1 + sum of w_j / (x - b_j). Only the weights w_j need long numbers. The iteration runs in
//! floating point, and each set of better nodes makes the equation better conditioned.

use std::f64::consts::TAU;

use super::ball::{Ball, EXACT};
use super::doubled;
use super::scaled::ScaledComplex;
use crate::work::{check_cancelled, parallel};
use crate::{Error, Result};

pub(super) struct Guesses<'a> {
	coefficients: &'a [Ball],
	nodes: Vec<Node>,
}

struct Node {
	place: Ball,
	estimate: ScaledComplex,
	/// The value of the polynomial there.
	value: ScaledComplex,
	/// The precision that the value needed.
	precision: u64,
}

impl Node {
	fn new(coefficients: &[Ball], place: Ball, mut precision: u64) -> Result<Self> {
		loop {
			let value = place.substituted_in(coefficients, precision)?;
			if value.is_accurate_to(50) {
				let (estimate, value) = (ScaledComplex::centre_of(&place), ScaledComplex::centre_of(&value));
				return Ok(Self { place, estimate, value, precision });
			}
			precision = doubled(precision)?;
		}
	}

	fn minus(&self, other: &Self) -> ScaledComplex {
		let difference = self.estimate - other.estimate;
		if difference.exponent + 10 > self.estimate.exponent {
			return difference;
		}
		ScaledComplex::centre_of(&self.place.minus(&other.place, EXACT))
	}
}

/// Points on circles whose radii the Newton polygon gives.
fn first_guesses(coefficients: &[Ball]) -> Vec<ScaledComplex> {
	let mut hull: Vec<(i64, i64)> = Vec::new();
	for (k, c) in (0..).zip(coefficients).filter(|(_, c)| c.re.bits() > 0) {
		let size = c.re.bits() as i64;
		while let [.., a, b] = hull[..]
			&& (b.1 - a.1) * (k - a.0) <= (size - a.1) * (b.0 - a.0)
		{
			hull.pop();
		}
		hull.push((k, size));
	}
	let mut guesses = Vec::new();
	for edge in hull.windows(2) {
		let count = edge[1].0 - edge[0].0;
		let log = (edge[0].1 - edge[1].1) as f64 / count as f64;
		// Guesses that are symmetric about the real axis could stay so for ever.
		let turn = 0.7 + 2.4 * edge[0].0 as f64;
		guesses.extend((0..count).map(|k| {
			let (sin, cos) = (TAU * k as f64 / count as f64 + turn).sin_cos();
			ScaledComplex::new(cos * log.fract().exp2(), sin * log.fract().exp2(), log.trunc() as i64)
		}));
	}
	guesses
}

impl<'a> Guesses<'a> {
	/// For a squarefree polynomial with integer coefficients, of which zero is no root.
	pub(super) fn new(coefficients: &'a [Ball]) -> Result<Self> {
		let node = |guess: ScaledComplex| Node::new(coefficients, guess.to_point(), 128);
		Ok(Self { coefficients, nodes: parallel::try_map(first_guesses(coefficients), node)? })
	}

	/// Each guess, with the precision that evaluating there needs.
	pub(super) fn guesses(&self) -> impl Iterator<Item = (&Ball, u64)> {
		self.nodes.iter().map(|node| (&node.place, node.precision))
	}

	/// Goes on until each guess seems `2^margin` times nearer to a root than to the other guesses.
	pub(super) fn settle(&mut self, margin: i64) -> Result<()> {
		// A round gains dozens of bits, and the bound of Mahler limits how many can be needed.
		let height = self.coefficients.iter().map(|c| c.re.bits()).max().unwrap_or(0);
		for _ in 0..(self.nodes.len() as u64 + 1) * (height + 100) + margin as u64 {
			let (weights, gaps): (Vec<_>, Vec<_>) = parallel::try_map(0..self.nodes.len(), |i| self.weight(i))?.into_iter().unzip();
			let is_slight = |i: usize, length: ScaledComplex| length.exponent + margin < gaps[i];
			if (0..weights.len()).all(|i| is_slight(i, weights[i])) {
				return Ok(());
			}
			let (offsets, coefficients) = (self.offsets(&weights)?, self.coefficients);
			let nodes = std::mem::take(&mut self.nodes).into_iter().enumerate();
			self.nodes = parallel::try_map(nodes, |(i, node)| {
				if is_slight(i, weights[i]) && is_slight(i, offsets[i]) {
					return Ok(node);
				}
				let place = node.place.plus(&offsets[i].to_point(), EXACT);
				Node::new(coefficients, place, node.precision)
			})?;
		}
		Err(Error::Limit("the search for the complex roots did not converge".into()))
	}

	/// The weight of a node, and the exponent of its distance from the nearest other one.
	fn weight(&self, i: usize) -> Result<(ScaledComplex, i64)> {
		check_cancelled()?;
		let (node, mut gap) = (&self.nodes[i], i64::MAX);
		let mut product = ScaledComplex::centre_of(&self.coefficients[self.nodes.len()]);
		for (_, other) in self.nodes.iter().enumerate().filter(|(j, _)| *j != i) {
			let difference = node.minus(other);
			gap = gap.min(difference.exponent);
			if !difference.is_zero() {
				product = product * difference;
			}
		}
		Ok((node.value * product.inverse(), gap))
	}

	/// How far each root seems to be from its node.
	fn offsets(&self, weights: &[ScaledComplex]) -> Result<Vec<ScaledComplex>> {
		const SWEEPS: usize = 40;
		let mut offsets = vec![ScaledComplex::ZERO; weights.len()];
		let mut moving: Vec<usize> = (0..weights.len()).collect();
		for _ in 0..SWEEPS {
			for i in std::mem::take(&mut moving) {
				check_cancelled()?;
				let (step, is_noise) = self.step(i, weights, &offsets);
				// Noise must still move a node once, or it might never move.
				if !is_noise || offsets[i].is_zero() {
					offsets[i] = offsets[i] - step;
				}
				if !is_noise && step.exponent + 45 > offsets[i].exponent {
					moving.push(i);
				}
			}
		}
		Ok(offsets)
	}

	/// Aberth's correction, and whether rounding errors may be all there is to it.
	fn step(&self, i: usize, weights: &[ScaledComplex], offsets: &[ScaledComplex]) -> (ScaledComplex, bool) {
		let (mut sum, mut slope, mut repulsion) = (ScaledComplex::ONE, ScaledComplex::ZERO, ScaledComplex::ZERO);
		let mut greatest = 0;
		for (j, other) in self.nodes.iter().enumerate().filter(|(j, _)| *j != i) {
			let distance = self.nodes[i].minus(other) + offsets[i];
			let pole = distance.inverse();
			let term = weights[j] * pole;
			greatest = greatest.max(term.exponent);
			(sum, slope) = (sum + term, slope + term * pole);
			repulsion = repulsion + (pole - (distance - offsets[j]).inverse());
		}
		let value = offsets[i] * sum + weights[i];
		let derivative = sum - offsets[i] * slope;
		let noise = (offsets[i].exponent + greatest).max(weights[i].exponent) - 42;
		(value * (derivative + value * repulsion).inverse(), value.exponent < noise)
	}
}
