//! The product of two polynomials of several terms: by a transform if they are dense, and else term by term.
//! Over Q the sums are integers in words of fixed width.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::convolution::{Cells, Grid, convolve};
use super::{Polynomial, Transport};
use crate::Result;
use crate::field::euclid::from_limbs;
use crate::field::{Field, Kind, PrimeField, Rationals, over_common_denominator};
use crate::modular::add_multiple;

/// The work of multiplying two elements and adding that to a third.
pub(super) fn product_cost<F: Field>(field: &F, a: &F::Element, b: &F::Element) -> u64 {
	if field.allocates() { 100 + 2 * field.length(a) * field.length(b) } else { 5 }
}

#[inline(never)]
pub(super) fn product<F: Field>(short: &Polynomial<F>, long: &Polynomial<F>) -> Result<Polynomial<F>> {
	/// Below this many products, choosing a method costs more than it saves.
	const FEW: usize = 32;
	let ring = short.ring();
	if short.terms().len() * long.terms().len() >= FEW {
		let grid = Grid::of_product(short, long);
		if grid.beats(short.terms().len() as u64 * long.terms().len() as u64, [short, long]) {
			return grid.product(short, long);
		}
		match ring.field().structure().kind {
			Kind::Rationals(map) => {
				let there = Transport::new(ring, Rationals, map);
				return Ok(there.backward(over_rationals(&there.forward(short), &there.forward(long))?));
			}
			Kind::Prime(field, map) if field.modulus() < 1 << 32 => {
				let there = Transport::new(ring, field, map);
				return Ok(there.backward(over_small_prime(&there.forward(short), &there.forward(long))?));
			}
			_ => {}
		}
	}
	over_any_field(short, long)
}

fn over_any_field<F: Field>(a: &Polynomial<F>, b: &Polynomial<F>) -> Result<Polynomial<F>> {
	let (field, left, right) = (a.ring().field(), a.coefficients(), b.coefficients());
	let mut sums = Cells {
		cells: Vec::new(),
		blank: field.zero(),
		width: 1,
		add: |cells: &mut [F::Element], row: usize, start: usize, places: &[u32]| {
			for (y, &place) in right[start..].iter().zip(places) {
				field.add_product(&mut cells[place as usize], &left[row], y);
			}
		},
		take: |sum: &mut [F::Element]| (!field.is_zero(&sum[0])).then(|| std::mem::replace(&mut sum[0], field.zero())),
	};
	convolve(a, b, product_cost(field, &left[0], &right[0]), 4, &mut sums)
}

fn over_small_prime(a: &Polynomial<PrimeField>, b: &Polynomial<PrimeField>) -> Result<Polynomial<PrimeField>> {
	let (field, left, right) = (a.ring().field(), a.coefficients(), b.coefficients());
	let mut sums = Cells {
		cells: Vec::new(),
		blank: 0u128,
		width: 1,
		add: |cells: &mut [u128], row: usize, start: usize, places: &[u32]| {
			for (y, &place) in right[start..].iter().zip(places) {
				cells[place as usize] += u128::from(left[row] * y);
			}
		},
		take: |sum: &mut [u128]| (sum[0] != 0).then(|| field.reduce_double(sum[0])),
	};
	convolve(a, b, 2, 2, &mut sums)
}

impl Polynomial<Rationals> {
	/// The coefficients over their least common denominator.
	pub(crate) fn integer_coefficients(&self) -> (Vec<BigInt>, BigInt) {
		over_common_denominator(self.coefficients().iter())
	}
}

fn over_rationals(a: &Polynomial<Rationals>, b: &Polynomial<Rationals>) -> Result<Polynomial<Rationals>> {
	/// Beyond this many words in both factors, Karatsuba's method pays.
	const LONG: u64 = 48;
	let [(left, p), (right, q)] = [a, b].map(Polynomial::integer_coefficients);
	let [x, y] = [&left, &right].map(|list| list.iter().map(BigInt::bits).max().unwrap_or(0));
	let bits = x + y + u64::from(left.len().ilog2()) + 1;
	let whole = if x < 64 && y < 64 && bits < 128 {
		in_double_words(a, b, [&left, &right])?
	} else if x.min(y) / 64 < LONG {
		in_many_words(a, b, [&left, &right], bits.div_ceil(64) as usize + 1)?
	} else {
		return over_any_field(a, b);
	};
	Ok(whole.scaled(&BigRational::new_raw(BigInt::one(), p * q)))
}

fn in_double_words(a: &Polynomial<Rationals>, b: &Polynomial<Rationals>, integers: [&[BigInt]; 2]) -> Result<Polynomial<Rationals>> {
	let [left, right] = integers.map(|list| Vec::from_iter(list.iter().filter_map(BigInt::to_i64)));
	let mut sums = Cells {
		cells: Vec::new(),
		blank: 0i128,
		width: 1,
		add: |cells: &mut [i128], row: usize, start: usize, places: &[u32]| {
			let x = i128::from(left[row]);
			for (&y, &place) in right[start..].iter().zip(places) {
				cells[place as usize] += x * i128::from(y);
			}
		},
		take: |sum: &mut [i128]| (sum[0] != 0).then(|| BigInt::from(sum[0]).into()),
	};
	convolve(a, b, 2, 2, &mut sums)
}

/// Each place has `width` words for its positive products, and as many for its negative ones.
fn in_many_words(
	a: &Polynomial<Rationals>,
	b: &Polynomial<Rationals>,
	integers: [&[BigInt]; 2],
	width: usize,
) -> Result<Polynomial<Rationals>> {
	let words = |n: &BigInt| (n.is_negative(), n.magnitude().to_u64_digits());
	let [left, right] = integers.map(|list| Vec::from_iter(list.iter().map(words)));
	let mut sums = Cells {
		cells: Vec::new(),
		blank: 0u64,
		width: 2 * width,
		add: |cells: &mut [u64], row: usize, first: usize, places: &[u32]| {
			let (sign, x) = &left[row];
			for ((other_sign, y), &place) in right[first..].iter().zip(places) {
				let start = (2 * place as usize + usize::from(sign != other_sign)) * width;
				let (short, long) = if x.len() < y.len() { (x, y) } else { (y, x) };
				for (shift, &word) in short.iter().enumerate() {
					add_multiple(&mut cells[start + shift..start + width], long, word);
				}
			}
		},
		take: |sum: &mut [u64]| {
			let (positive, negative) = sum.split_at(width);
			let number = |limbs| BigInt::from(from_limbs(limbs));
			(positive != negative).then(|| (number(positive) - number(negative)).into())
		},
	};
	let mean_words = |list: &[(bool, Vec<u64>)]| list.iter().map(|n| n.1.len()).sum::<usize>().div_ceil(list.len());
	let cost = 10 + 2 * mean_words(&left) * (mean_words(&right) + 2);
	convolve(a, b, cost as u64, 2 * width as u64, &mut sums)
}
