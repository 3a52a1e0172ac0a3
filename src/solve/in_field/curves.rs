//! The points of a plane curve, one line at a time.
//!
//! Above a value of x, they are the roots that an equation in y shares with y^q - y. That power is taken for many
//! values of x at once, in vectors.

use super::tally::Tally;
use crate::Result;
use crate::decompose::System;
use crate::field::galois::Packing;
use crate::field::{Field, Kind, same_owned};
use crate::kernel::{Arithmetic, Word};
use crate::poly::Polynomial;
use crate::simd::Simd;
use crate::univariate::{Dense, Univariate};
use crate::work::{TryVec, check_cancelled, parallel, spend};

/// The number of lines that are taken at once.
const LINES: u64 = 256;
/// A polynomial of higher degree is likely to be sparse.
const MAX_DEGREE: u32 = 256;
/// Beyond this degree in y, a transform on each line is quicker.
const MAX_IN_Y: u32 = 32;

/// One value for each line.
type Column<F> = Vec<<F as Field>::Element>;

/// Gives the operation `sums[i] += a[i] * b[i]`, which takes vector instructions over primes below 2^31.
fn product_adder<F: Field>(field: &F) -> impl Fn(&mut Column<F>, [&Column<F>; 2]) {
	let simd = Simd::best();
	let words = match field.structure().kind {
		Kind::Prime(prime, map) => Word::new(prime.modulus()).zip(Some(map)),
		_ => None,
	};
	move |sums, [a, b]| {
		if let Some((word, map)) = &words
			&& let [Some(a), Some(b)] = [a, b].map(|column| map.unchanged::<Vec<u64>>(column))
		{
			let mut residues: Vec<u64> = same_owned(std::mem::take(sums));
			word.add_residue_products(simd, &mut residues, a, b);
			*sums = same_owned(residues);
		} else {
			sums.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| field.add_product(sum, a, b));
		}
	}
}

/// Adds `a * b` times a power of the variable to `sums`, and reduces that by a monic polynomial. The `relation` gives its
/// leading power in the lower ones.
fn add_modular_product<C>(sums: &mut Vec<C>, [a, b]: [&[C]; 2], shift: usize, relation: &[C], add: impl Fn(&mut C, [&C; 2])) {
	for (i, a) in a.iter().enumerate() {
		sums[i + shift..].iter_mut().zip(b).for_each(|(sums, b)| add(sums, [a, b]));
	}
	while let Some(top) = (sums.len() > relation.len()).then(|| sums.pop()).flatten() {
		let start = sums.len() - relation.len();
		sums[start..].iter_mut().zip(relation).for_each(|(sums, c)| add(sums, [&top, c]));
	}
}

/// Euclid's algorithm without inverses. It leaves a multiple of the gcd in `a`.
fn gcd<F: Field>(field: &F, a: &mut Dense<F>, b: &mut Dense<F>) {
	loop {
		while b.pop_if(|c| field.is_zero(c)).is_some() {}
		if b.is_empty() {
			return;
		}
		while let Some(top) = (a.len() >= b.len()).then(|| a.pop()).flatten() {
			Univariate(field).cancel_top(a, &top, b);
		}
		std::mem::swap(a, b);
	}
}

pub(super) struct Curve<'a, F: Field> {
	field: &'a F,
	size: u64,
	/// The variable whose values are tried.
	pub(super) x: usize,
	/// By their coefficients in y. The first equation is one of least degree in y, and the last entry is the product of
	/// the inequations.
	conditions: Vec<Vec<Dense<F>>>,
}

impl<'a, F: Field> Curve<'a, F> {
	/// `None` unless the system has two variables, an equation, and moderate degrees.
	pub(super) fn new(system: &'a System<F>, size: u64) -> Result<Option<Self>> {
		let (ring, mut equations) = (system.ring(), system.equations().to_vec());
		let choices = (0..equations.len()).flat_map(|i| [(i, 1), (i, 0)]).filter(|_| ring.arity() == 2);
		let degree = |&(i, y): &(usize, usize)| equations[i].degree_in(y);
		let choice = choices.filter(|choice| (1..=MAX_IN_Y).contains(&degree(choice))).min_by_key(degree);
		let is_low = system.conditions().flat_map(Polynomial::degrees).all(|degree| degree <= MAX_DEGREE);
		let Some((first, y)) = choice.filter(|_| is_low) else { return Ok(None) };
		equations.swap(0, first);
		equations.push(system.inequations().iter().try_fold(ring.one(), |all, g| all.times(g))?);
		let in_y = |f: &Polynomial<F>| (0..=f.degree_in(y)).map(|k| f.coefficient_of(y, k).to_dense(1 - y)).try_vec();
		Ok(Some(Self { field: ring.field(), size, x: 1 - y, conditions: equations.iter().map(in_y).try_vec()? }))
	}

	/// `on_line` gives the points above one value. It serves to list them, and where the first equation loses its degree.
	pub(super) fn tally(&self, limit: usize, on_line: &(dyn Fn(F::Element, usize) -> Result<Tally<F>> + Sync)) -> Result<Tally<F>> {
		let (mut all, mut starts) = (Tally::none(), (0..self.size).step_by(LINES as usize).peekable());
		while starts.peek().is_some() {
			let needed = limit - all.points.len();
			let run = |start: u64| {
				check_cancelled()?;
				let values = Vec::from_iter((start..self.size.min(start + LINES)).map(|i| self.field.nth(&i.into())));
				let (mut listed, mut unlisted) = (Tally::none(), 0);
				for (count, value) in self.counts(&values).into_iter().zip(values) {
					match count.filter(|&count| count == 0 || listed.points.len() == needed) {
						Some(count) => unlisted += count,
						None => {
							let above = on_line(value, needed - listed.points.len())?;
							listed = listed.union(above, needed);
						}
					}
				}
				Ok(Tally { count: listed.count + unlisted, ..listed })
			};
			let found = parallel::try_map(starts.by_ref().take(4 * parallel::threads()), run)?;
			all = found.into_iter().fold(all, |all, more| all.union(more, limit));
		}
		Ok(all)
	}

	/// The number of points above each value; `None` where the first equation loses its degree.
	fn counts(&self, values: &[F::Element]) -> Vec<Option<usize>> {
		match self.field.structure().kind {
			// Without tables or carryless products, it is quickest to have a vector for each coordinate.
			Kind::Galois(field, map) if matches!(field.packing(), Packing::Digits(_)) => {
				let (base, k, lines) = (field.base(), field.degree(), values.len());
				// Most moduli are sparse, and an empty vector adds nothing.
				let relation = Vec::from_iter(field.modulus()[..k].iter().map(|c| vec![base.neg(c); if *c == 0 { 0 } else { lines }]));
				let column = |values: &[F::Element]| {
					let rows = Vec::from_iter(values.iter().map(|c| field.coordinates(map.forward(c))));
					Vec::from_iter((0..k).map(|i| Vec::from_iter(rows.iter().map(|row| row[i]).cycle().take(lines))))
				};
				let entry = |column: &Vec<Vec<u64>>, line| map.backward(field.pack(&Vec::from_iter(column.iter().map(|c| c[line]))));
				let add_products = product_adder(&base);
				self.counts_by(values, column, entry, |sums, [a, b]| {
					sums.resize(2 * k - 1, vec![0; lines]);
					add_modular_product(sums, [a, b], 0, &relation, &add_products);
				})
			}
			_ => {
				let column = |some: &[F::Element]| Vec::from_iter(some.iter().cycle().take(values.len()).cloned());
				self.counts_by(values, column, |column, line| column[line].clone(), product_adder(self.field))
			}
		}
	}

	/// `column` makes a column of values, or of one value repeated, and `entry` reads it.
	fn counts_by<C: Clone>(
		&self,
		values: &[F::Element],
		column: impl Fn(&[F::Element]) -> C,
		entry: impl Fn(&C, usize) -> F::Element,
		add_products: impl Fn(&mut C, [&C; 2]),
	) -> Vec<Option<usize>> {
		let (field, constant) = (self.field, |c: &F::Element| column(std::slice::from_ref(c)));
		let (zeros, ones, xs) = (constant(&field.zero()), constant(&field.one()), column(values));
		let evaluate = |f: &Dense<F>| {
			f.iter().rev().fold(zeros.clone(), |sum, c| {
				let mut next = constant(c);
				add_products(&mut next, [&sum, &xs]);
				next
			})
		};
		let conditions = Vec::from_iter(self.conditions.iter().map(|f| Vec::from_iter(f.iter().map(evaluate))));
		let degree = conditions[0].len() - 1;
		let (lower, leading) = conditions[0].split_at(degree);
		spend(values.len() as u64 * 100 * (degree * degree) as u64);
		let inverse = |line| field.inv(&field.neg(&entry(&leading[0], line))).unwrap_or_else(|| field.zero());
		let inverses = Vec::from_iter((0..values.len()).map(inverse));
		let (mut relation, scale, mut power) = (vec![zeros.clone(); degree], column(&inverses), vec![ones.clone()]);
		relation.iter_mut().zip(lower).for_each(|(sums, c)| add_products(sums, [c, &scale]));
		for bit in (0..=self.size.ilog2()).rev() {
			let shift = (self.size >> bit & 1) as usize;
			let mut square = vec![zeros.clone(); 2 * power.len() - 1 + shift];
			add_modular_product(&mut square, [&power; 2], shift, &relation, &add_products);
			power = square;
		}
		power.resize(power.len().max(2), zeros);
		add_products(&mut power[1], [&constant(&field.neg(&field.one())), &ones]);
		let (mut roots, mut other, last) = (Vec::new(), Vec::new(), conditions.len() - 1);
		let mut count = |line: usize| {
			roots.splice(.., conditions[0].iter().map(|c| entry(c, line)));
			let mut shared_with = |f: &Vec<C>| {
				other.splice(.., f.iter().map(|c| entry(c, line)));
				gcd(field, &mut roots, &mut other);
				roots.len()
			};
			let solved = conditions[1..last].iter().fold(shared_with(&power), |_, f| shared_with(f));
			solved - shared_with(&conditions[last])
		};
		(0..values.len()).map(|line| (!field.is_zero(&inverses[line])).then(|| count(line))).collect()
	}
}
