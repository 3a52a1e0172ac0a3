//! A lattice that closes in on unknown vectors of zeros and ones, the *solutions*.
//!
//! Reduction is guided by floating point, but the basis stays exact and a vector is only dropped
//! on exact grounds. So rounding can cost time and never a solution.

use num_bigint::BigInt;

use crate::factor::classes;

/// The bits of one constraint: few enough for words and doubles to hold all that follows.
pub(super) const DIGITS: u64 = 36;

/// A vector has `scale` times its choice of the `unknowns`, then its error in each constraint.
pub(super) struct Lattice {
	unknowns: usize,
	scale: i64,
	basis: Vec<Vec<i64>>,
	/// No solution has a greater squared length.
	bound: u64,
}

impl Lattice {
	pub(super) fn new(unknowns: usize) -> Self {
		let scale = unknowns as i64 / 4 + 1;
		let unit = |i| (0..unknowns).map(|j| if i == j { scale } else { 0 }).collect();
		let bound = (scale * scale) as u64 * unknowns as u64;
		Self { unknowns, scale, basis: (0..unknowns).map(unit).collect(), bound }
	}

	/// Sets of unknowns that every solution takes or leaves as a whole, without those that none
	/// takes. `None` while there are too many for all of them to be solutions.
	pub(super) fn groups(&self) -> Option<Vec<Vec<usize>>> {
		let column = |i: usize| self.basis.iter().map(|vector| vector[i]).collect();
		let columns: Vec<Vec<i64>> = (0..self.unknowns).map(column).collect();
		let mut groups = classes(&columns);
		groups.retain(|group| columns[group[0]].iter().any(|&entry| entry != 0));
		(groups.len() <= self.basis.len()).then_some(groups)
	}

	/// Learns that each solution picks `weights` whose sum is zero modulo `2^DIGITS`, up to 1 and
	/// their rounding errors. False if that is hardly news, and so was ignored.
	pub(super) fn constrain(&mut self, weights: &[i64]) -> bool {
		const SPARE: u64 = 64 - DIGITS;
		let error = |vector: &Vec<i64>| {
			let products = vector.iter().zip(weights).map(|(a, w)| (a / self.scale).wrapping_mul(*w));
			products.fold(0, i64::wrapping_add) << SPARE >> SPARE
		};
		let errors: Vec<i64> = self.basis.iter().map(error).collect();
		if errors.iter().all(|error| error.unsigned_abs() <= 16 * self.bound.isqrt()) {
			return false;
		}
		let mut wrap = vec![0; self.basis[0].len()];
		wrap.push(1 << DIGITS);
		self.basis.iter_mut().zip(errors).for_each(|(vector, error)| vector.push(error));
		self.basis.insert(0, wrap);
		self.bound += (self.unknowns as u64 / 2 + 2).pow(2);
		if reduce(&mut self.basis).is_none_or(|last| last > self.bound as f64) {
			self.drop_long_vectors();
		}
		true
	}

	/// A vector that needs the last of the basis is at least as long as that one's part
	/// orthogonal to the others, whose square is a quotient of Gram determinants.
	fn drop_long_vectors(&mut self) {
		let (mut determinants, mut rows) = (vec![BigInt::from(1)], Vec::<Vec<BigInt>>::new());
		for (k, vector) in self.basis.iter().enumerate() {
			let mut row: Vec<BigInt> = Vec::new();
			for j in 0..=k {
				let other = rows.get(j).unwrap_or(&row);
				let entry = (0..j).fold(inner(vector, &self.basis[j]).into(), |entry: BigInt, i| {
					(entry * &determinants[i + 1] - &row[i] * &other[i]) / &determinants[i]
				});
				row.push(entry);
			}
			determinants.extend(row.pop());
			rows.push(row);
		}
		let is_long = |pair: &&[BigInt]| pair[1] > &pair[0] * self.bound;
		let long = determinants.windows(2).rev().take_while(is_long).count();
		self.basis.truncate(self.basis.len() - long);
	}
}

fn inner(a: &[i64], b: &[i64]) -> i128 {
	a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

/// Lenstra, Lenstra and Lovász's reduction. Gives the last orthogonal part's squared length, or
/// `None` if the precision ran out, which leaves a basis all the same.
fn reduce(basis: &mut [Vec<i64>]) -> Option<f64> {
	const LOVASZ: f64 = 0.75;
	let n = basis.len();
	// The Gram-Schmidt coefficients of each vector, as far as they are up to date.
	let (mut projections, mut squares) = (vec![Vec::new(); n], vec![0.0; n]);
	let mut k = 0;
	for _ in 0..1000 * n * n {
		size_reduce(&mut basis[..=k], &mut projections[..=k], &squares)?;
		let along = projections[k].iter().zip(&squares).map(|(mu, square)| mu * mu * square);
		squares[k] = inner(&basis[k], &basis[k]) as f64 - along.sum::<f64>();
		if k > 0 && squares[k] < (LOVASZ - projections[k][k - 1].powi(2)) * squares[k - 1] {
			k -= 1;
			basis.swap(k, k + 1);
			projections.swap(k, k + 1);
			projections[k..].iter_mut().for_each(|row| row.truncate(k));
		} else if k + 1 == n {
			return Some(squares[k]);
		} else {
			k += 1;
		}
	}
	None
}

/// Shortens the last vector by the others, until its freshly computed projections are small.
fn size_reduce(basis: &mut [Vec<i64>], projections: &mut [Vec<f64>], squares: &[f64]) -> Option<()> {
	const ROUNDS: usize = 20;
	/// Keeps inner products within 128 bits.
	const LARGEST: u64 = 1 << 54;
	let ((vector, earlier), (own, theirs)) = (basis.split_last_mut()?, projections.split_last_mut()?);
	for _ in 0..ROUNDS {
		for j in own.len()..earlier.len() {
			let known = own.iter().zip(&theirs[j]).zip(squares).map(|((a, b), square)| a * b * square);
			own.push((inner(vector, &earlier[j]) as f64 - known.sum::<f64>()) / squares[j]);
		}
		if own.iter().all(|mu| mu.abs() <= 0.51) {
			return Some(());
		}
		while let Some(mu) = own.pop() {
			let (j, multiple) = (own.len(), mu.round());
			if multiple != 0.0 {
				let entries = vector.iter().zip(&earlier[j]).map(|(a, b)| {
					let entry = a.checked_sub(b.checked_mul(multiple as i64)?)?;
					(entry.unsigned_abs() < LARGEST).then_some(entry)
				});
				*vector = entries.collect::<Option<_>>()?;
				own.iter_mut().zip(&theirs[j]).for_each(|(a, b)| *a -= multiple * b);
			}
		}
	}
	None
}
