//! The transform primes and their roots of unity, which all threads share.

use std::sync::{Arc, Mutex};

use super::float::{FloatModulus, Lanes};
use crate::field::{Field, PrimeField};
use crate::work::lock;

/// Each prime has the roots of unity of this order.
pub(super) const MAX_LENGTH: usize = 1 << 26;

/// A prime just below 2^49.
pub(super) struct TransformPrime {
	pub(super) field: PrimeField,
	pub(super) modulus: FloatModulus,
	/// A square root of -1.
	pub(super) i: f64,
	/// The roots that split the nodes of a binary tree, in which node k has the children 2k and 2k + 1.
	/// The roots of the trees of the four lanes are x^m - 1, x^m + 1, x^m - i and x^m + i.
	pub(super) roots: Vec<Lanes>,
}

impl TransformPrime {
	fn new(field: PrimeField, length: usize) -> Self {
		let (q, modulus) = (field.modulus(), FloatModulus::new(field.modulus()));
		let power = |a: u64, exponent: u64| field.pow(&a, &exponent.into());
		let nonsquare = (2..).find(|&a| power(a, q / 2) != 1).expect("half of all residues are");
		let of_order = |order: usize| modulus.reduce(power(nonsquare, q / order as u64) as f64);
		// Factor k of any level is x^2m - w[k]^2, and splits into x^m - w[k] and x^m + w[k].
		let mut w = vec![1.0];
		while w.len() < length / 2 {
			let root = of_order(4 * w.len());
			w.extend((0..w.len()).map(|k| modulus.reduce(modulus.times(w[k], root))).collect::<Vec<_>>());
		}
		let lanes = |node: usize| {
			let level = node.max(1).ilog2();
			std::array::from_fn(|lane| w[(lane << level) + node % (1 << level)])
		};
		Self { field, modulus, i: w[1], roots: (0..length / 4).map(lanes).collect() }
	}
}

/// The first primes whose product has more than `bits` bits.
pub(super) fn with_product_of(bits: u64, length: usize) -> Vec<Arc<TransformPrime>> {
	static KNOWN: Mutex<Vec<Arc<TransformPrime>>> = Mutex::new(Vec::new());
	// The first 30 000 have more than 48.8 bits each.
	let (count, mut known) = ((bits * 5).div_ceil(244) as usize, lock(&KNOWN));
	while known.len() < count {
		let last = known.last().map_or((1 << 49) + 1, |prime| prime.field.modulus());
		let next = (1..).find_map(|k| PrimeField::if_prime(last - k * MAX_LENGTH as u64));
		known.extend(next.map(|field| Arc::new(TransformPrime::new(field, length))));
	}
	for prime in known[..count].iter_mut().filter(|prime| prime.roots.len() < length / 4) {
		*prime = Arc::new(TransformPrime::new(prime.field, length));
	}
	known[..count].to_vec()
}
