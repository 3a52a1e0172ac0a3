//! What a result says, with every polynomial already in its canonical text.

use std::io;
use std::ops::Range;

use num_bigint::BigUint;

use super::data::Record;
use super::options::{Format, Report};
use super::prose::Section;
use crate::field::{Field, constant_names, is_rationals};
use crate::groebner::GroebnerBasis;
use crate::poly::{MonomialTexts, PolyRing, Polynomial};
use crate::triangular::CharacteristicPair;
use crate::work::{TryVec, parallel};
use crate::{Error, Proof, Result};

/// Below this many words of coefficients, waking another thread costs more than it saves.
const WORTH_SHARING: u64 = 2000;

/// What every result starts with.
pub(super) struct Heading {
	pub(super) field: String,
	pub(super) is_over_q: bool,
	/// The names that belong to the field.
	pub(super) constants: Vec<String>,
	/// Smallest first.
	pub(super) variables: Vec<String>,
	pub(super) proof: Proof,
	pub(super) is_complete: bool,
	/// Whether the sets cover the solutions only by their closures.
	pub(super) closures: bool,
	/// Whether scripts need the functions for algebraic numbers.
	pub(super) has_exact_values: bool,
}

const INCOMPLETE: &str = "INCOMPLETE: the run was stopped, so solutions may be missing.";

const CLOSURES: &str = "Closures only: solutions at which an initial vanishes are limits of those listed.";

impl Heading {
	/// What a reader must know before the result.
	pub(super) fn cautions(&self) -> impl Iterator<Item = &'static str> {
		(!self.is_complete).then_some(INCOMPLETE).into_iter().chain(self.closures.then_some(CLOSURES))
	}

	pub(super) fn new<F: Field>(ring: &PolyRing<F>, proof: Proof) -> Self {
		Self {
			field: ring.field().name(),
			is_over_q: is_rationals(ring.field()),
			constants: constant_names(ring.field()),
			variables: ring.variables().to_vec(),
			proof,
			is_complete: true,
			closures: false,
			has_exact_values: false,
		}
	}
}

pub(super) enum Body<'a> {
	Basis(Basis<'a>),
	Pairs(Vec<Pair>),
	Answer(Answer),
}

/// Solutions, cases or a verdict, for people and for programs.
pub(super) struct Answer {
	pub(super) prose: Vec<Section>,
	pub(super) record: Record,
}

pub(super) struct Basis<'a> {
	pub(super) order: String,
	pub(super) count: usize,
	/// A basis takes more room as text than as numbers, so it is converted in pieces.
	render: Box<dyn Fn(Range<usize>) -> Result<Vec<String>> + 'a>,
	pub(super) dimension: Option<usize>,
	/// Only in dimension 0.
	pub(super) degree: Option<BigUint>,
}

impl Basis<'_> {
	pub(super) fn polynomials(&self) -> io::Result<Vec<String>> {
		(self.render)(0..self.count).map_err(io::Error::other)
	}

	pub(super) fn for_each<E>(&self, fail: fn(Error) -> E, mut take: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
		let piece = 8 * parallel::threads();
		(0..self.count).step_by(piece).try_for_each(|start| {
			let texts = (self.render)(start..self.count.min(start + piece)).map_err(fail)?;
			texts.iter().try_for_each(|text| take(text))
		})
	}

	pub(super) fn summary(&self) -> String {
		match (self.dimension, &self.degree) {
			(None, _) => "no solutions".into(),
			(Some(dimension), None) => format!("dimension {dimension}"),
			(Some(dimension), Some(degree)) => format!("dimension {dimension}, degree {degree}"),
		}
	}
}

pub(super) struct Pair {
	pub(super) order: Vec<String>,
	pub(super) basis: Vec<String>,
	/// Places in the basis, so that no huge number is converted twice.
	set: Vec<usize>,
	/// The initials that can vanish. JSON does without them.
	pub(super) nonzero: Vec<String>,
	pub(super) free_variables: Vec<String>,
	pub(super) degree: BigUint,
	pub(super) ritt_set: Option<Vec<String>>,
	pub(super) generic_basis: Option<Vec<String>>,
}

impl Pair {
	pub(super) fn triangular_set(&self) -> Vec<&str> {
		self.set.iter().map(|&place| self.basis[place].as_str()).collect()
	}

	pub(super) fn summary(&self) -> String {
		format!("dimension {}, degree {}", self.free_variables.len(), self.degree)
	}

	/// The lists that scripts hold, under their keys. There, variables run greatest first.
	pub(super) fn lists(&self) -> Vec<(&'static str, Vec<&str>)> {
		let mut lists = vec![
			("free_variables", borrowed(&self.free_variables).into_iter().rev().collect()),
			("triangular_set", self.triangular_set()),
			("nonzero", borrowed(&self.nonzero)),
			("basis_order", borrowed(&self.order).into_iter().rev().collect()),
			("basis", borrowed(&self.basis)),
		];
		lists.extend(self.ritt_set.as_deref().map(|set| ("ritt_set", borrowed(set))));
		lists.extend(self.generic_basis.as_deref().map(|basis| ("generic_basis", borrowed(basis))));
		lists
	}
}

pub(super) fn borrowed(texts: &[String]) -> Vec<&str> {
	texts.iter().map(String::as_str).collect()
}

/// Roughly the machine words that the coefficients take.
fn weight<F: Field>(polynomials: &[Polynomial<F>]) -> u64 {
	let words = |f: &Polynomial<F>| f.coefficients().iter().map(|c| f.ring().field().length(c)).sum::<u64>();
	polynomials.iter().map(words).sum()
}

/// `job` of each index below `count`.
fn each<R: Send>(count: usize, weight: u64, job: &(dyn Fn(usize) -> Result<R> + Sync)) -> Result<Vec<R>> {
	if weight < WORTH_SHARING { (0..count).map(job).try_vec() } else { parallel::try_map(0..count, job) }
}

impl Report {
	pub(super) fn texts<F: Field>(&self, polynomials: &[Polynomial<F>]) -> Result<Vec<String>> {
		self.texts_with(polynomials, &MonomialTexts::default())
	}

	fn texts_with<F: Field>(&self, polynomials: &[Polynomial<F>], known: &MonomialTexts) -> Result<Vec<String>> {
		each(polynomials.len(), weight(polynomials), &|index| {
			let mut text = String::new();
			if self.monic {
				polynomials[index].monic()?.write_with(known, &mut text);
			} else {
				polynomials[index].write_with(known, &mut text);
			}
			Ok(self.with_residues(polynomials[index].ring().field(), text))
		})
	}

	pub(super) fn list_basis<'a, F: Field>(&'a self, basis: &'a GroebnerBasis<F>) -> Result<Body<'a>> {
		let (series, known) = (basis.series()?, MonomialTexts::of(basis.polynomials()));
		Ok(Body::Basis(Basis {
			order: basis.ring().order().to_string(),
			count: basis.polynomials().len(),
			render: Box::new(move |places| self.texts_with(&basis.polynomials()[places], &known)),
			dimension: series.dimension(),
			degree: series.finite_degree(),
		}))
	}

	pub(super) fn list_pairs<F: Field>(&self, pairs: &[CharacteristicPair<F>]) -> Result<Body<'static>> {
		let weight = pairs.iter().map(|pair| weight(pair.basis().polynomials())).sum();
		each(pairs.len(), weight, &|index| self.list_pair(&pairs[index])).map(Body::Pairs)
	}

	fn list_pair<F: Field>(&self, pair: &CharacteristicPair<F>) -> Result<Pair> {
		let (basis, set) = (pair.basis().polynomials(), pair.triangular_set());
		let order = pair.ring().variables().to_vec();
		let nonzero = if self.format == Format::Json { Vec::new() } else { set.distinct_initials()? };
		let ritt_set = self.ritt.then(|| self.texts(pair.ritt_set()?.polynomials()));
		let generic_basis = self.generic_basis.then(|| self.clone().monic(true).texts(pair.generic_basis()?.polynomials()));
		Ok(Pair {
			basis: self.texts(basis)?,
			set: (0..basis.len()).filter(|&i| set.polynomials().contains(&basis[i])).collect(),
			nonzero: self.texts(&nonzero)?,
			free_variables: set.free_variables().iter().map(|&v| order[v].clone()).collect(),
			order,
			degree: pair.degree(),
			ritt_set: ritt_set.transpose()?,
			generic_basis: generic_basis.transpose()?,
		})
	}
}
