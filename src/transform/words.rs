//! Numbers of a few words, lowest first.

/// `sum += row * factor`, where the sum has one word more. Gives the carry.
#[inline(always)]
pub(super) fn add_row(sum: &mut [u64], row: &[u64], factor: u64) -> bool {
	let mut carry = 0;
	for (word, &entry) in sum.iter_mut().zip(row) {
		let total = u128::from(entry) * u128::from(factor) + u128::from(*word) + u128::from(carry);
		(*word, carry) = (total as u64, (total >> 64) as u64);
	}
	let has_wrapped;
	(sum[row.len()], has_wrapped) = sum[row.len()].overflowing_add(carry);
	has_wrapped
}

/// `a += sign * b`, for a sign of 1 or -1. Gives whether that wrapped.
#[inline(always)]
pub(super) fn add_signed(a: &mut [u64], sign: i128, b: &[u64]) -> bool {
	let mut carry = 0;
	for (word, &other) in a.iter_mut().zip(b) {
		let total = i128::from(*word) + sign * i128::from(other) + carry;
		(*word, carry) = (total as u64, total >> 64);
	}
	carry != 0
}

/// Takes p from a number below 2p, if that is not below p or `has_wrapped`.
#[inline(always)]
pub(super) fn reduce_once(a: &mut [u64], has_wrapped: bool, p: &[u64]) {
	if has_wrapped || a.iter().rev().ge(p.iter().rev()) {
		add_signed(a, -1, p);
	}
}
