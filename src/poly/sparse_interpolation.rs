//! Sparse polynomials over GF(p) from their values, after Ben-Or and Tiwari.
//!
//! At the points `start * ratio^i`, a polynomial of T terms gives a sequence with a linear recurrence of
//! order T. Its roots are the values of the monomials at `ratio`, and its partial fractions the values of
//! the terms at `start`. With some coordinates of `start` scaled, each term changes by a power that tells
//! its exponents in those variables. So no discrete logarithm is needed, and any large prime will do.

use std::collections::HashMap;

use rand::rngs::SmallRng;

use super::{PolyRing, Polynomial};
use crate::field::random::random_point;
use crate::field::{Field, PrimeField};
use crate::univariate::Univariate;
use crate::work::{check_cancelled, parallel};
use crate::{Error, Result};

/// The values of all polynomials at a point; `None` if the point is unlucky.
pub(crate) type BlackBox<'a> = dyn Fn(&[u64]) -> Result<Option<Vec<u64>>> + Sync + 'a;

const MOST_TERMS: usize = 1 << 18;

/// One polynomial while its exponents are being found.
struct Terms {
	recurrence: Vec<u64>,
	/// The value of each monomial at the ratio.
	roots: Vec<u64>,
	/// The value of each term at the start, times a factor that depends only on the roots.
	residues: Vec<u64>,
	exponents: Vec<Vec<u32>>,
}

struct Probes<'a> {
	field: PrimeField,
	black_box: &'a BlackBox<'a>,
	ratio: Vec<u64>,
}

impl Probes<'_> {
	/// Extends each sequence of values at `start * ratio^i` to `length`. False at an unlucky point.
	fn extend(&self, sequences: &mut [Vec<u64>], start: &[u64], length: usize) -> Result<bool> {
		let (field, known) = (&self.field, sequences.first().map_or(length, Vec::len));
		let found = parallel::try_map(known..length, |i| {
			let coordinate = |(x, r)| field.mul(x, &field.pow(r, &i.into()));
			(self.black_box)(&Vec::from_iter(start.iter().zip(&self.ratio).map(coordinate)))
		})?;
		for values in found {
			let Some(values) = values else { return Ok(false) };
			sequences.iter_mut().zip(values).for_each(|(sequence, value)| sequence.push(value));
		}
		Ok(true)
	}

	/// The terms of `count` polynomials, still without exponents.
	fn terms(&self, count: usize, start: &[u64]) -> Result<Option<Vec<Terms>>> {
		let line = Univariate(&self.field);
		let (mut sequences, mut recurrences) = (vec![Vec::new(); count], vec![None; count]);
		let mut length = 4;
		while recurrences.contains(&None) {
			if length > 2 * MOST_TERMS {
				return Err(Error::Limit(format!("a function has over {MOST_TERMS} terms")));
			}
			if !self.extend(&mut sequences, start, length)? {
				return Ok(None);
			}
			for (sequence, known) in sequences.iter().zip(&mut recurrences).filter(|own| own.1.is_none()) {
				check_cancelled()?;
				// The last two values had no part in finding the recurrence, so they confirm it.
				let found = line.recurrence(&sequence[..length - 2])?.minimal_polynomial;
				let holds = |values: &[u64]| self.field.sum_of_products(values.iter().zip(&found)) == 0;
				*known = sequence.windows(found.len()).rev().take(2).all(holds).then_some(found);
			}
			length += 2 * length.div_ceil(8);
		}
		let terms = |(sequence, recurrence): (&Vec<u64>, Vec<u64>)| {
			let roots = match recurrence.len() {
				1 => Vec::new(),
				_ => line.roots(&recurrence, &self.field.characteristic())?,
			};
			let exponents = vec![Vec::new(); roots.len()];
			let mut terms = Terms { recurrence, roots, residues: Vec::new(), exponents };
			terms.residues = terms.residues_of(&line, sequence)?;
			Ok((terms.roots.len() + 1 == terms.recurrence.len()).then_some(terms))
		};
		let all = sequences.iter().zip(recurrences.into_iter().flatten());
		Ok(parallel::try_map(all, terms)?.into_iter().collect())
	}
}

impl Terms {
	fn residues_of(&self, line: &Univariate<PrimeField>, sequence: &[u64]) -> Result<Vec<u64>> {
		Ok(line.evaluate_all(&[line.numerator(sequence, &self.recurrence)], &self.roots)?.remove(0))
	}

	fn into_polynomial(self, ring: &PolyRing<PrimeField>, start: &[u64]) -> Result<Option<Polynomial<PrimeField>>> {
		let (field, line) = (ring.field(), Univariate(ring.field()));
		let slopes = line.evaluate_all(&[line.derivative(&self.recurrence)], &self.roots)?.remove(0);
		let term = |((residue, slope), exponents): ((&u64, u64), Vec<u32>)| {
			let powers = start.iter().zip(&exponents).map(|(x, &e)| field.pow(x, &e.into()));
			let divisor = powers.fold(slope, |product, power| field.mul(&product, &power));
			Some((field.mul(residue, &field.inv(&divisor)?), exponents))
		};
		let terms: Option<Vec<_>> = self.residues.iter().zip(slopes).zip(self.exponents).map(term).collect();
		Ok(terms.map(|terms| ring.sum_of_terms(terms)))
	}
}

/// The `count` polynomials of at most the total `degree` that `black_box` evaluates. Bad luck gives `None`,
/// or rarely a wrong polynomial: the caller must check.
pub(crate) fn interpolate_sparse(
	ring: &PolyRing<PrimeField>,
	(count, degree): (usize, u32),
	black_box: &BlackBox,
	rng: &mut SmallRng,
) -> Result<Option<Vec<Polynomial<PrimeField>>>> {
	let (field, line, radix) = (*ring.field(), Univariate(ring.field()), u64::from(degree) + 1);
	let [start, ratio, bases] = [(); 3].map(|()| random_point(&field, ring.arity(), rng));
	let probes = Probes { field, black_box, ratio };
	let Some(mut all) = probes.terms(count, &start)? else { return Ok(None) };
	let length = all.iter().map(|terms| terms.roots.len()).max().unwrap_or(0);
	// The exponents of a few variables are the digits of one number, whose power is found in a table.
	let width = (1u64 << 12).ilog(radix.max(2)).max(1) as usize;
	for group in Vec::from_iter(0..ring.arity()).chunks(width) {
		let (base, size) = (bases[group[0]], radix.pow(group.len() as u32));
		let powers = std::iter::successors(Some(1), |power| Some(field.mul(power, &base)));
		let logarithms: HashMap<u64, u64> = powers.zip(0..size).collect();
		let (mut scaled, mut sequences) = (start.clone(), vec![Vec::new(); count]);
		for (&v, digit) in group.iter().zip(0..) {
			scaled[v] = field.mul(&start[v], &field.pow(&base, &radix.pow(digit).into()));
		}
		if logarithms.len() as u64 != size || !probes.extend(&mut sequences, &scaled, length)? {
			return Ok(None);
		}
		for (terms, sequence) in all.iter_mut().zip(&sequences) {
			let changed = terms.residues_of(&line, sequence)?;
			for ((old, new), exponents) in terms.residues.iter().zip(changed).zip(&mut terms.exponents) {
				let number = field.inv(old).and_then(|inverse| logarithms.get(&field.mul(&new, &inverse)));
				let Some(number) = number else { return Ok(None) };
				exponents.extend((0..group.len() as u32).map(|digit| (number / radix.pow(digit) % radix) as u32));
			}
		}
	}
	all.into_iter().map(|terms| terms.into_polynomial(ring, &start)).collect()
}
