//! The ring K[t][s_1, ..., s_n], where each s_j is a root of a monic polynomial over the ring before it.
//!
//! It is a free module over K[t], on the products of lower powers of the s_j. The ring up to s_j is called *level* j.

use super::{Dense, Modulus, Univariate};
use crate::Result;
use crate::field::Field;
use crate::work::{TryVec, check_cancelled};

/// The coordinates, in which the exponent of s_1 runs fastest, up to the last nonzero. So an element of one level is
/// one of all higher levels too.
pub(crate) type Element<F> = Vec<Dense<F>>;

/// A numerator and a denominator.
pub(crate) type Fraction<F> = [Element<F>; 2];

pub(crate) struct Tower<'a, F: Field> {
	line: Univariate<'a, F>,
	/// For each root s of degree d, the coefficients of s^d in the lower powers of s.
	relations: Vec<Vec<Element<F>>>,
	/// The number of coordinates at each level.
	ranks: Vec<usize>,
}

fn trimmed<E>(a: &[Vec<E>]) -> &[Vec<E>] {
	&a[..a.iter().rposition(|c| !c.is_empty()).map_or(0, |last| last + 1)]
}

impl<'a, F: Field> Tower<'a, F> {
	pub(crate) fn new(field: &'a F) -> Self {
		Self { line: Univariate(field), relations: Vec::new(), ranks: vec![1] }
	}

	pub(crate) fn height(&self) -> usize {
		self.relations.len()
	}

	/// Adds a level, and gives its root.
	pub(crate) fn adjoin(&mut self, relation: Vec<Element<F>>) -> Element<F> {
		let below = self.ranks[self.height()];
		self.ranks.push(below * relation.len());
		self.relations.push(relation);
		[vec![Vec::new(); below], vec![self.line.one()]].concat()
	}

	fn update(sum: &mut Element<F>, a: &[Dense<F>], operation: impl Fn(&Dense<F>, &Dense<F>) -> Dense<F>) {
		sum.resize(sum.len().max(a.len()), Vec::new());
		sum.iter_mut().zip(a).for_each(|(sum, a)| *sum = operation(sum, a));
		sum.truncate(trimmed(sum).len());
	}

	pub(crate) fn add(&self, sum: &mut Element<F>, a: &[Dense<F>]) {
		Self::update(sum, a, |x, y| self.line.add(x, y));
	}

	fn subtract(&self, sum: &mut Element<F>, a: &[Dense<F>]) {
		Self::update(sum, a, |x, y| self.line.sub(x, y));
	}

	/// The coefficients of the powers of a level's root.
	fn parts<'e>(&self, level: usize, a: &'e [Dense<F>]) -> Vec<&'e [Dense<F>]> {
		a.chunks(self.ranks[level - 1]).map(trimmed).collect()
	}

	/// Lowers the powers of a level's root that its relation covers.
	fn reduce(&self, level: usize, parts: &mut Vec<Element<F>>) -> Result<()> {
		let relation = &self.relations[level - 1];
		while parts.len() > relation.len() {
			let (top, start) = (parts.pop().unwrap_or_default(), parts.len() - relation.len());
			for (part, c) in parts[start..].iter_mut().zip(relation) {
				self.add(part, &self.mul(&top, c)?);
			}
		}
		Ok(())
	}

	/// By Karatsuba's method at each level, with one product for each pair of powers.
	pub(crate) fn mul(&self, a: &[Dense<F>], b: &[Dense<F>]) -> Result<Element<F>> {
		match (a, b) {
			([], _) | (_, []) => return Ok(Vec::new()),
			([a], [b]) => return Ok(vec![self.line.mul(a, b)]),
			_ => check_cancelled()?,
		}
		let level = self.ranks.partition_point(|&rank| rank < a.len().max(b.len()));
		let (a, b) = (self.parts(level, a), self.parts(level, b));
		let diagonal = a.iter().zip(&b).map(|(a, b)| self.mul(a, b)).try_vec()?;
		let is_paired = |i: usize| diagonal.get(i).is_some_and(|product| !product.is_empty());
		let mut parts = vec![Vec::new(); a.len() + b.len() - 1];
		for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
			let part = &mut parts[i + j];
			if i == j {
				self.add(part, &diagonal[i]);
			} else if !is_paired(i) || !is_paired(j) {
				self.add(part, &self.mul(a[i], b[j])?);
			} else if i < j {
				let (mut left, mut right) = (a[i].to_vec(), b[i].to_vec());
				self.add(&mut left, a[j]);
				self.add(&mut right, b[j]);
				self.add(part, &self.mul(&left, &right)?);
				self.subtract(part, &diagonal[i]);
				self.subtract(part, &diagonal[j]);
			}
		}
		self.reduce(level, &mut parts)?;
		let mut product = Vec::new();
		for (power, part) in parts.into_iter().enumerate().filter(|(_, part)| !part.is_empty()) {
			product.resize(power * self.ranks[level - 1], Vec::new());
			product.extend(part);
		}
		Ok(product)
	}

	/// The norm of `g` down to the level below, and a fraction that gives the root s wherever that norm has a simple zero.
	/// `None` if s does not occur in `g`.
	///
	/// The norm is the determinant of the product with g. Its cofactors give the element h with `h g = norm`. Where the norm
	/// vanishes, h is a multiple of the relation divided by `s - root`, so its two leading coefficients tell the root.
	pub(crate) fn norm(&self, level: usize, g: &[Dense<F>]) -> Result<Option<(Element<F>, Fraction<F>)>> {
		let (relation, mut row) = (&self.relations[level - 1], Vec::from_iter(self.parts(level, g).into_iter().map(Vec::from)));
		if row.len() < 2 {
			return Ok(None);
		}
		let (degree, mut rows) = (relation.len(), Vec::new());
		row.resize(degree, Vec::new());
		for _ in 1..degree {
			rows.push(row.clone());
			row.insert(0, Vec::new());
			self.reduce(level, &mut row)?;
		}
		rows.push(row);
		// For each set of rows, their minor on as many of the last columns. Each is expanded along its first column.
		let (all, mut minors) = ((1usize << degree) - 1, vec![vec![self.line.one()]]);
		for set in 1..=all {
			let (column, mut minor) = (degree - set.count_ones() as usize, Vec::new());
			for (place, i) in (0..degree).filter(|i| set >> i & 1 == 1).enumerate() {
				let term = self.mul(&rows[i][column], &minors[set ^ 1 << i])?;
				if place % 2 == 0 { self.add(&mut minor, &term) } else { self.subtract(&mut minor, &term) }
			}
			minors.push(minor);
		}
		let [norm, leading, next] = [0, 2, 1].map(|bit| std::mem::take(&mut minors[all ^ bit << (degree - 2)]));
		let mut numerator = self.mul(&leading, &relation[degree - 1])?;
		self.subtract(&mut numerator, &next);
		Ok(Some((norm, [numerator, leading])))
	}

	/// The value of `a` in K[t]/(m), where the first roots have these values.
	pub(crate) fn evaluate(&self, a: &[Dense<F>], roots: &[Dense<F>], modulus: &Modulus<F>) -> Result<Dense<F>> {
		let Some((root, lower)) = roots.split_last() else {
			return Ok(a.first().map_or_else(Vec::new, |c| modulus.reduce(c)));
		};
		check_cancelled()?;
		self.parts(roots.len(), a)
			.into_iter()
			.try_rfold(Vec::new(), |sum, part| Ok(self.line.add(&modulus.mul(&sum, root), &self.evaluate(part, lower, modulus)?)))
	}
}
