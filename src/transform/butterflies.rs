//! The fast Fourier transform modulo one prime q.
//!
//! The first two levels give four independent transforms, which then share each vector, so that no
//! later step moves a value between lanes. The way back is the transpose of the way there. It needs no
//! inverse roots, and gives the coefficients in reverse.
//!
//! Values stay below 2q in size on the way there, and below 1.5q on the way back.

use std::ops::Range;

use super::float::{FloatModulus, Lanes};
use super::primes::TransformPrime;
use crate::simd::Simd;

/// This many vectors fit the first cache, and are taken level by level.
const CACHED: usize = 512;

/// Two levels at once, with the root of a node and those of its children.
#[inline(always)]
fn butterfly<const BACK: bool>(m: FloatModulus, x: [f64; 4], [w, left, right]: [f64; 3]) -> [f64; 4] {
	if BACK {
		let (a, b) = (x[0] + x[1], m.times(x[0] - x[1], left));
		let (c, d) = (x[2] + x[3], m.times(x[2] - x[3], right));
		[m.reduce(a + c), b + d, m.times(a - c, w), m.times(b - d, w)]
	} else {
		let (a, c, d) = (m.reduce(x[0]), m.times(x[2], w), m.times(x[3], w));
		let (low, high) = (m.times(x[1] + d, left), m.times(x[1] - d, right));
		[(a + c) + low, (a + c) - low, (a - c) + high, (a - c) - high]
	}
}

#[inline(always)]
fn quarters<T>(data: &mut [T]) -> [&mut [T]; 4] {
	let size = data.len() / 4;
	let (low, high) = data.split_at_mut(2 * size);
	let ((a, b), (c, d)) = (low.split_at_mut(size), high.split_at_mut(size));
	[a, &mut b[..size], c, &mut d[..size]]
}

/// Two levels on each block of `size` vectors. The first block is the node `first`.
fn double_level<const BACK: bool>(prime: &TransformPrime, data: &mut [Lanes], (size, first): (usize, usize), simd: Simd) {
	let (m, roots) = (prime.modulus, &prime.roots[..]);
	simd.run(
		#[inline(always)]
		move |_| {
			for block in 0..data.len() / size {
				let node = first + block;
				let (w, left, right) = (roots[node], roots[2 * node], roots[2 * node + 1]);
				let [a, b, c, d] = quarters(&mut data[block * size..][..size]);
				for i in 0..a.len() {
					let (x, mut y) = ([a[i], b[i], c[i], d[i]], [Lanes::default(); 4]);
					for l in 0..4 {
						let given = [x[0][l], x[1][l], x[2][l], x[3][l]];
						[y[0][l], y[1][l], y[2][l], y[3][l]] = butterfly::<BACK>(m, given, [w[l], left[l], right[l]]);
					}
					[a[i], b[i], c[i], d[i]] = y;
					Simd::keep_iterations_apart();
				}
			}
		},
	);
}

/// The level of pairs, which is left over if the number of levels is odd.
fn last_level<const BACK: bool>(prime: &TransformPrime, data: &mut [Lanes], first: usize, simd: Simd) {
	let (m, pairs) = (prime.modulus, data.as_chunks_mut::<2>().0);
	let roots = &prime.roots[first..][..pairs.len()];
	simd.run(
		#[inline(always)]
		move |_| {
			for i in 0..pairs.len() {
				let ([mut a, mut b], w) = (pairs[i], roots[i]);
				for l in 0..4 {
					(a[l], b[l]) = if BACK {
						(a[l] + b[l], m.times(a[l] - b[l], w[l]))
					} else {
						let (low, high) = (m.reduce(a[l]), m.times(b[l], w[l]));
						(low + high, low - high)
					};
				}
				pairs[i] = [a, b];
				Simd::keep_iterations_apart();
			}
		},
	);
}

fn descend(prime: &TransformPrime, data: &mut [Lanes], mut node: usize, simd: Simd) {
	let mut size = data.len();
	while size >= 4 {
		double_level::<false>(prime, data, (size, node), simd);
		if size > CACHED {
			let children = quarters(data).into_iter().zip(4 * node..);
			return children.for_each(|(part, child)| descend(prime, part, child, simd));
		}
		(size, node) = (size / 4, 4 * node);
	}
	if size == 2 {
		last_level::<false>(prime, data, node, simd);
	}
}

fn ascend(prime: &TransformPrime, data: &mut [Lanes], node: usize, simd: Simd) {
	let whole = data.len();
	if whole > CACHED {
		let children = quarters(data).into_iter().zip(4 * node..);
		children.for_each(|(part, child)| ascend(prime, part, child, simd));
		return double_level::<true>(prime, data, (whole, node), simd);
	}
	let mut size = 1 << (whole.ilog2() % 2);
	if size == 2 {
		last_level::<true>(prime, data, node * whole / 2, simd);
	}
	while size < whole {
		size *= 4;
		double_level::<true>(prime, data, (size, node * whole / size), simd);
	}
}

/// The values at the roots of unity whose order is the number of coefficients.
pub(super) fn forward(prime: &TransformPrime, coefficients: &[f64], simd: Simd) -> Vec<Lanes> {
	let (m, roots, size) = (prime.modulus, [1.0, 1.0, prime.i], coefficients.len() / 4);
	let mut values = vec![Lanes::default(); size];
	let ([a, b, c, d], out) = ([0, 1, 2, 3].map(|k| &coefficients[k * size..]), &mut values[..]);
	simd.run(
		#[inline(always)]
		move |_| {
			let (a, b, c, d, out) = (&a[..size], &b[..size], &c[..size], &d[..size], &mut out[..size]);
			for i in 0..size {
				out[i] = butterfly::<false>(m, [a[i], b[i], c[i], d[i]], roots);
			}
		},
	);
	descend(prime, &mut values, 1, simd);
	values
}

/// The wanted coefficients times the length, from reduced values.
pub(super) fn backward(prime: &TransformPrime, mut values: Vec<Lanes>, wanted: Range<usize>, simd: Simd) -> Vec<f64> {
	ascend(prime, &mut values, 1, simd);
	let (m, roots, length) = (prime.modulus, [1.0, 1.0, prime.i], 4 * values.len());
	let mut reversed = vec![0.0; length + 1];
	let (out, values) = (&mut reversed[..length], &values[..]);
	simd.run(
		#[inline(always)]
		move |_| {
			let [a, b, c, d] = quarters(out);
			let values = &values[..a.len()];
			for i in 0..a.len() {
				[a[i], b[i], c[i], d[i]] = butterfly::<true>(m, values[i], roots);
			}
		},
	);
	reversed[length] = reversed[0];
	reversed[length + 1 - wanted.end..length + 1 - wanted.start].iter().rev().copied().collect()
}
