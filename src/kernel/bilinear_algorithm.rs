//! A product in GF(p^k) as few products in GF(p), by the Chinese remainder theorem (Toom; Winograd).
//!
//! The product of two polynomials of degree below k is fixed by its remainders modulo irreducible polynomials whose
//! degrees add up to at least 2k - 1. Modulo one of degree d, it takes Karatsuba's d (d + 1) / 2 products.

use super::words::FiniteExtension;
use super::{DenseEchelon, Kernel, LaneKernel, Word};
use crate::field::{Field, PrimeField};
use crate::simd::Simd;

type Coordinates = Vec<u64>;

/// Linear forms f_r and elements e_r such that a b is the sum of all f_r(a) f_r(b) e_r.
pub(crate) struct BilinearAlgorithm {
	pub(super) field: FiniteExtension,
	pub(super) base: PrimeField,
	/// For each power of w, its values under the forms.
	pub(super) forms: Vec<Vec<u64>>,
	pub(super) elements: Vec<Coordinates>,
}

/// The first powers of w, where `folding` has the coordinates of w^k.
fn powers(base: PrimeField, folding: &[u64], count: usize) -> Vec<Coordinates> {
	let next = |power: &Coordinates| {
		let (top, lower) = power.split_last()?;
		Some([&0].into_iter().chain(lower).zip(folding).map(|(c, f)| base.add(c, &base.mul(top, f))).collect())
	};
	std::iter::successors(Some((0..folding.len()).map(|i| u64::from(i == 0)).collect()), next).take(count).collect()
}

/// The values of the forms at the first `degree` powers of w, unless there are more than `most` forms.
fn forms(base: PrimeField, degree: usize, most: usize) -> Option<Vec<Vec<u64>>> {
	let (p, mut forms, mut covered) = (base.modulus(), vec![Vec::new(); degree], 0);
	let mut moduli: Vec<Vec<Coordinates>> = Vec::new();
	for size in 1.. {
		for number in 0..p.saturating_pow(size as u32) {
			let folding = Vec::from_iter((0..size as u32).map(|i| number / p.pow(i) % p));
			// The candidate w^size - folding is irreducible unless an earlier modulus divides it.
			let divides = |powers: &Vec<Coordinates>| {
				let column = |c: usize| powers.iter().map(move |power| &power[c]);
				(0..powers[0].len()).all(|c| base.sum_of_products(column(c).zip(&folding)) == powers[size][c])
			};
			if size > 1 && moduli.iter().any(divides) {
				continue;
			}
			let remainders = powers(base, &folding, 2 * degree);
			for (values, c) in forms.iter_mut().zip(&remainders) {
				let pairs = (0..size).flat_map(|j| (0..=j).map(move |i| (i, j)));
				values.extend(pairs.map(|(i, j)| if i == j { c[i] } else { base.add(&c[i], &c[j]) }));
			}
			moduli.push(remainders);
			covered += size;
			if forms[0].len() > most || covered >= 2 * degree - 1 {
				return (forms[0].len() <= most).then_some(forms);
			}
		}
	}
	None
}

impl BilinearAlgorithm {
	/// `None` unless the characteristic is odd and below 2^31, and `most` products are enough.
	pub(crate) fn new(field: &FiniteExtension, most: usize) -> Option<Self> {
		let p = u64::try_from(field.field.characteristic()).ok().filter(|&p| p > 2)?;
		let (base, degree) = (PrimeField::new(p).ok()?, field.degree);
		let kernel = LaneKernel::<Word>::new(base, Simd::best())?;
		let (forms, products) = (forms(base, degree, most)?, powers(base, &field.folding, 2 * degree - 1));
		// Each product w^i w^j gives a linear equation for the elements.
		let (rank, mut echelon) = (forms[0].len(), DenseEchelon::new(&kernel));
		for (i, j) in (0..degree).flat_map(|j| (0..=j).map(move |i| (i, j))) {
			let factors = forms[i].iter().zip(&forms[j]).map(|(a, b)| a * b);
			let contradiction = echelon.insert(factors.chain(products[i + j].iter().copied()).collect(), rank).ok()?;
			assert!(contradiction.iter().flatten().all(|&c| c == 0), "the remainders fix the product");
		}
		let mut elements = vec![vec![0; degree]; rank];
		for (lead, tail) in echelon.rows().iter().rev() {
			let (factors, known) = tail.split_at(rank - lead - 1);
			let mut sums = Vec::from_iter(known.iter().map(|&c| u64::from(c)));
			for (factor, element) in factors.iter().zip(&elements[lead + 1..]) {
				kernel.add_multiple(&mut sums, &kernel.negate(factor), element);
			}
			elements[*lead] = kernel.take_vector(&mut sums);
		}
		let elements = elements.into_iter().map(|element| element.into_iter().map(u64::from).collect()).collect();
		Some(Self { field: field.clone(), base, forms, elements })
	}
}
