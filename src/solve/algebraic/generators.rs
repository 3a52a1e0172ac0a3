//! Which complex number a generator of a number field stands for: the one that its name says, or the nearest.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::point::Point;
use crate::field::erased::AnyField;
use crate::field::{Field, Rationals};
use crate::poly::Polynomial;
use crate::solve::orbit::Orbit;
use crate::solve::{Approximation, Coordinate};
use crate::work::Arrange;
use crate::{Error, Result};

/// The name of the generator that is the positive root of `radicand` with this index.
pub(crate) fn root_name(radicand: &BigUint, index: u32) -> String {
	if index == 2 { format!("sqrt{radicand}") } else { format!("root{index}of{radicand}") }
}

/// The radicand and the index, if a constant of the field has such a name and is such a root.
pub(crate) fn as_root<F: Field>(field: &F, name: &str, value: &F::Element) -> Option<(BigUint, u32)> {
	let (index, radicand) = name.strip_prefix("sqrt").map(|rest| ("2", rest)).or_else(|| name.strip_prefix("root")?.split_once("of"))?;
	let (radicand, index): (BigUint, u32) = (radicand.parse().ok()?, index.parse().ok().filter(|index| (2..=4096).contains(index))?);
	let is_right = radicand.bits() > 1 && field.pow(value, &index.into()) == field.integer(&radicand.clone().into());
	is_right.then_some((radicand, index))
}

pub(crate) fn is_imaginary_unit<F: Field>(field: &F, name: &str, value: &F::Element) -> bool {
	["I", "i", "ⅈ"].contains(&name) && field.mul(value, value) == field.neg(&field.one())
}

/// The digits that the values of generators have at least. They tell all roots of `x^4096 - a` apart.
pub(super) const DIGITS: u32 = 16;

/// The values of the generators, if each is a root of a rational number and is named after it. Any choice of
/// such roots is then an embedding, so the others need not be found.
pub(super) fn values_by_names(field: &AnyField, relations: &[Polynomial<Rationals>]) -> Result<Option<Approximation>> {
	let (constants, mut coordinates, mut is_real) = (field.constants(), Vec::new(), true);
	for (v, relation) in relations.iter().enumerate() {
		let name = &relation.ring().variables()[v];
		let Some((_, generator)) = constants.iter().find(|(other, _)| other == name) else {
			return Ok(None);
		};
		let (power, index) = match as_root(field, name, generator) {
			Some((radicand, index)) => (BigInt::from(radicand), index),
			None if is_imaginary_unit(field, name, generator) => ((-1).into(), 2),
			None => return Ok(None),
		};
		if relation.degree_in(v) != index {
			return Ok(None);
		}
		let is_positive = power.is_positive();
		let modulus = [vec![-power], vec![BigInt::ZERO; index as usize - 1], vec![1.into()]].concat();
		for root in Point::all_of(Orbit::of_roots(modulus), is_positive)? {
			let value = root.approximate(1, DIGITS)?.coordinates.swap_remove(0);
			let ([re, im], _) = value.square();
			coordinates.extend((if is_positive { re } else { im }).is_positive().then_some(value));
		}
		is_real &= is_positive;
	}
	Ok(Some(Approximation { coordinates, is_real }))
}

/// The values that one generator can take, once the lower ones are chosen.
pub(super) struct Roots {
	roots: Vec<Root>,
	/// At this many digits, any two differ by far more than their errors.
	pub(super) digits: u32,
}

pub(super) struct Root {
	value: Coordinate,
	/// Of the embeddings that give the generator this value.
	pub(super) places: Vec<usize>,
}

impl Roots {
	/// The coordinate `v` of `candidates`, which has `count` distinct values.
	pub(super) fn of(candidates: &[Point], v: usize, count: u32, mut digits: u32) -> Result<Self> {
		/// Errors are then too small to turn a lead of one percent in [`Roots::nearest`].
		const MARGIN: u32 = 1000;
		loop {
			let mut roots: Vec<Root> = Vec::new();
			for (place, candidate) in candidates.iter().enumerate() {
				let value = candidate.approximate(v + 1, digits)?.coordinates.swap_remove(v);
				match roots.iter_mut().find(|root| !root.value.is_apart_from(&value, MARGIN)) {
					Some(root) => root.places.push(place),
					None => roots.push(Root { value, places: vec![place] }),
				}
			}
			if roots.len() == count as usize {
				return Ok(Self { roots, digits });
			}
			digits *= 2;
		}
	}

	/// `None` unless one root is nearer than all others by a percent.
	pub(super) fn nearest(&self, target: [f64; 2]) -> Option<&Root> {
		let [re, im] = target.map(BigRational::from_float);
		let (re, im) = (re?, im?);
		let squared_distance = |root: &Root| {
			let ([x, y], _) = root.value.square();
			(x - &re).pow(2) + (y - &im).pow(2)
		};
		let mut sorted = Vec::from_iter(self.roots.iter().map(|root| (squared_distance(root), root)));
		sorted.arrange_by(|a, b| a.0.cmp(&b.0));
		let share = BigRational::new(99.into(), 100.into()).pow(2);
		sorted.get(1).is_none_or(|second| sorted[0].0 < &second.0 * share).then_some(sorted[0].1)
	}

	/// The root that a name such as `I` or `sqrt2` stands for, or the only one.
	pub(super) fn by_name(&self, field: &AnyField, name: &str) -> Option<&Root> {
		if let [only] = &self.roots[..] {
			return Some(only);
		}
		let (_, generator) = field.constants().into_iter().find(|(own, _)| own == name)?;
		if is_imaginary_unit(field, name, &generator) {
			return self.nearest([0.0, 1.0]);
		}
		as_root(field, name, &generator)?;
		// The other roots are turned by at least 1/4096 of a circle, which is far more than their errors.
		self.roots.iter().find(|root| {
			let ([re, im], error) = root.value.square();
			re > error && im.abs() <= error
		})
	}

	pub(super) fn ask_for_a_choice(&self, name: &str) -> Error {
		let shown = |root: &Root| match root.value.to_floats() {
			[re, 0.0] => format!("{re:.4}"),
			[re, im] => format!("{re:.4}{im:+.4}i"),
		};
		let roots: Vec<_> = self.roots.iter().take(6).map(shown).collect();
		let more = if self.roots.len() > roots.len() { ", ..." } else { "" };
		Error::Invalid(format!("pick a root for `{name}`, by a number that is nearest to one of {}{more}", roots.join(", ")))
	}
}
