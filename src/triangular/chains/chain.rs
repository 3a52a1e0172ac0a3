//! A regular chain as a list that shares its lower elements, and their samples, with others.

use std::sync::{Arc, OnceLock};

use super::algebra::Sample;
use super::sampled::Sampled;
use crate::poly::Polynomial;
use crate::work::{Stored, Surroundings};

#[derive(Clone)]
pub(super) struct Chain<F: Sampled>(Option<Arc<Link<F>>>);

pub(super) struct Link<F: Sampled> {
	pub(super) below: Chain<F>,
	pub(super) polynomial: Polynomial<F>,
	pub(super) initial: Polynomial<F>,
	pub(super) variable: usize,
	pub(super) degree: u32,
	/// Of the chain up to here; `None` if the point is unlucky.
	pub(super) sample: OnceLock<Option<Sample<F::Residues>>>,
	length: usize,
}

impl<F: Sampled> Chain<F> {
	pub(super) fn of(polynomials: Vec<Polynomial<F>>) -> Self {
		polynomials.into_iter().fold(Self(None), |chain, polynomial| chain.with(polynomial))
	}

	/// The polynomial has a greater variable than all here, and a regular initial.
	pub(super) fn with(&self, polynomial: Polynomial<F>) -> Self {
		let variable = polynomial.leading_variable().unwrap_or(0);
		Self(Some(Arc::new(Link {
			below: self.clone(),
			initial: polynomial.initial(),
			degree: polynomial.degree_in(variable),
			polynomial,
			variable,
			sample: OnceLock::new(),
			length: self.len() + 1,
		})))
	}

	pub(super) fn len(&self) -> usize {
		self.top().map_or(0, |link| link.length)
	}

	pub(super) fn top(&self) -> Option<&Link<F>> {
		self.0.as_deref()
	}

	pub(super) fn downwards(&self) -> impl Iterator<Item = &Link<F>> {
		std::iter::successors(self.top(), |link| link.below.top())
	}

	pub(super) fn upwards(&self) -> Vec<&Link<F>> {
		let mut links: Vec<_> = self.downwards().collect();
		links.reverse();
		links
	}

	pub(super) fn polynomials(&self) -> Vec<Polynomial<F>> {
		self.upwards().into_iter().map(|link| link.polynomial.clone()).collect()
	}

	/// The initials that can vanish, from the lowest element upwards.
	pub(super) fn initials(&self) -> Vec<Polynomial<F>> {
		let initials = self.upwards().into_iter().map(|link| &link.initial);
		initials.filter(|initial| !initial.is_constant()).cloned().collect()
	}

	/// The elements whose variables are smaller than this one.
	pub(super) fn below(&self, variable: usize) -> &Self {
		self.downwards().take_while(|link| link.variable >= variable).last().map_or(self, |link| &link.below)
	}

	/// The element that this variable leads.
	pub(super) fn at(&self, variable: usize) -> Option<&Link<F>> {
		self.below(variable + 1).top().filter(|link| link.variable == variable)
	}

	/// The elements whose variables are greater than this one, upwards.
	pub(super) fn above(&self, variable: usize) -> Vec<&Link<F>> {
		self.upwards().split_off(self.below(variable + 1).len())
	}

	/// Splitting a chain makes it longer, or lowers one of these.
	pub(super) fn degrees(&self) -> Vec<u32> {
		self.downwards().map(|link| link.degree).collect()
	}

	pub(super) fn terms(&self) -> usize {
		self.downwards().map(|link| link.polynomial.terms().len()).sum()
	}
}

/// One link at a time, since a long chain would overflow the stack.
impl<F: Sampled> Drop for Chain<F> {
	fn drop(&mut self) {
		while let Some(mut link) = self.0.take().and_then(Arc::into_inner) {
			self.0 = link.below.0.take();
		}
	}
}

impl<F: Sampled> Stored for Chain<F> {
	fn save(&self, out: &mut Vec<u8>) {
		self.polynomials().save(out);
	}

	fn load(input: &mut &[u8], around: Surroundings) -> Option<Self> {
		Vec::load(input, around).map(Self::of)
	}
}
