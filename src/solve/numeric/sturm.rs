//! The real roots in y of polynomials f(α, y), for a real algebraic number α.
//!
//! Roots may be multiple, or shared by several polynomials, so they are counted by Sturm sequences. Those are
//! computed on discs, which can show that a coefficient is not zero, but never that it is. A remainder skips
//! the degree j just if the j-th principal subresultant coefficient vanishes at α, and that is decided exactly.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use rand::{Rng, SeedableRng, rngs::SmallRng};

use super::line::integer_balls;
use super::{Ball, Enclosure, RealNumber, RealRoot, simplest_between, sorted_roots};
use crate::Result;
use crate::factor::zeros::irreducible_factors;
use crate::field::Rationals;
use crate::poly::Polynomial;
use crate::poly::subresultants::Subresultants;
use crate::work::Arrange;
use crate::work::{TryVec, check_cancelled, lock};

type Poly = Polynomial<Rationals>;

/// The subresultants of pairs of polynomials, which serve all values of α.
#[derive(Default)]
pub(crate) struct PrincipalCoefficients(Mutex<HashMap<[Poly; 2], Subresultants<Rationals>>>);

impl PrincipalCoefficients {
	/// Of the `j`-th subresultant in `y`.
	fn get(&self, pair: &[Poly; 2], y: usize, j: usize) -> Result<Poly> {
		// No lock is held meanwhile, since a waiting thread of the pool may be handed another α.
		let known = lock(&self.0).get(pair).cloned();
		let mut chain = known.unwrap_or_else(|| Subresultants::new(&pair[0], &pair[1], y));
		let coefficient = chain.get(j)?.coefficient_of(y, j as u32);
		lock(&self.0).insert(pair.clone(), chain);
		Ok(coefficient)
	}
}

/// The line on which the variable `x` is α, and `y` varies.
pub(crate) struct Fibre<'a> {
	pub(crate) alpha: &'a RealNumber,
	pub(crate) x: usize,
	pub(crate) y: usize,
	pub(crate) known: &'a PrincipalCoefficients,
}

impl Fibre<'_> {
	/// A rational number in each interval that the real roots of `polynomials` leave, ascending. Those have
	/// no variables but `x` and `y`.
	pub(crate) fn samples(&self, polynomials: &[Poly]) -> Result<Vec<BigRational>> {
		let Some(root) = &self.alpha.root else { return self.samples_over_q(polynomials) };
		let mut trimmed = Vec::new();
		for f in polynomials {
			let mut f = f.clone();
			while f.degree_in(self.y) > 0 && self.vanishes(&f.leading_in(self.y))? {
				f = f.tail_in(self.y);
			}
			trimmed.extend((f.degree_in(self.y) > 0).then_some(f.normalized()?));
		}
		// The first polynomial of an interval is paired with each other one, so it should be small.
		trimmed.arrange_by_key(|f| f.degree_in(self.y));
		let mut search = Search {
			fibre: self,
			polynomials: &trimmed,
			root: root.clone(),
			precision: 0,
			sequences: HashMap::new(),
			rng: SmallRng::seed_from_u64(0),
		};
		search.sharpen()?;
		search.bisect()
	}

	fn samples_over_q(&self, polynomials: &[Poly]) -> Result<Vec<BigRational>> {
		let point = vec![self.alpha.bounds[0].clone(); self.alpha.minimal.ring().arity()];
		let specialized = Vec::from_iter(polynomials.iter().map(|f| f.specialized(&[self.x], &point)));
		let roots = sorted_roots(&irreducible_factors(&specialized)?, self.y)?;
		let end = |k: Option<usize>, side: usize| Some(&roots.get(k?)?.1.bounds[side]);
		Ok((0..=roots.len()).map(|k| simplest_between(end(k.checked_sub(1), 1), end(Some(k), 0))).collect())
	}

	/// Whether a polynomial in `x` is zero at α.
	fn vanishes(&self, f: &Poly) -> Result<bool> {
		Ok(f.divide_exact(&self.alpha.minimal)?.is_some())
	}
}

/// Two polynomials in y, and then the negated remainder of each by the next. The constant coefficients are first.
type Sequence = Vec<Vec<Ball>>;

/// An end of an interval.
#[derive(Clone)]
enum End {
	Lowest,
	At(BigRational),
	Highest,
}

impl End {
	fn finite(&self) -> Option<&BigRational> {
		if let Self::At(y) = self { Some(y) } else { None }
	}
}

/// An interval, with the polynomials that have roots in it: each one's place, and the sign changes of its Sturm
/// sequence at both ends.
struct Interval {
	ends: [End; 2],
	members: Vec<(usize, [usize; 2])>,
}

/// Counts of sign changes are exact, so they outlast the precision at which they were found.
struct Search<'a> {
	fibre: &'a Fibre<'a>,
	polynomials: &'a [Poly],
	root: RealRoot,
	precision: u64,
	/// For the places of f and g, the sequence that counts the roots of f with the signs of g. For f and f, it
	/// counts them all.
	sequences: HashMap<[usize; 2], Arc<Sequence>>,
	rng: SmallRng,
}

/// The value of an `Option`, or else `Ok(None)` from the function.
macro_rules! settled {
	($attempt:expr) => {
		match $attempt {
			Some(value) => value,
			None => return Ok(None),
		}
	};
}

impl Search<'_> {
	fn sharpen(&mut self) -> Result<()> {
		self.precision = self.root.narrow()?;
		self.sequences.clear();
		Ok(())
	}

	/// Repeats `step` until it is settled. The precision rises every second time, since a cut may be unlucky.
	fn until_settled<T>(&mut self, step: impl Fn(&mut Self) -> Result<Option<T>>) -> Result<T> {
		loop {
			for _ in 0..2 {
				if let Some(value) = step(self)? {
					return Ok(value);
				}
			}
			self.sharpen()?;
		}
	}

	fn bisect(&mut self) -> Result<Vec<BigRational>> {
		let (ends, mut members) = ([End::Lowest, End::Highest], Vec::new());
		for f in 0..self.polynomials.len() {
			members.push((f, self.until_settled(|this| this.changes_at_both([f, f], &ends))?));
		}
		let (mut open, mut samples) = (vec![Interval { ends, members }], Vec::new());
		while let Some(mut interval) = open.pop() {
			check_cancelled()?;
			interval.members.retain(|(_, [lower, upper])| lower != upper);
			if interval.members.is_empty() {
				continue;
			}
			// An end may be a root of a sequence, and only cutting gets away from that.
			if let [End::At(lower), End::At(upper)] = &interval.ends
				&& self.has_one_root(&interval)? == Some(true)
			{
				samples.extend(samples.is_empty().then(|| lower.clone()));
				samples.push(upper.clone());
				continue;
			}
			let [lower, upper] = self.until_settled(|this| this.halves(&interval))?;
			open.extend([upper, lower]);
		}
		Ok(if samples.is_empty() { vec![BigRational::zero()] } else { samples })
	}

	/// By Tarski's form of Sturm's theorem, a sum of the signs of g at the one root of f shows whether g shares it.
	fn has_one_root(&mut self, interval: &Interval) -> Result<Option<bool>> {
		if interval.members.iter().any(|(_, [lower, upper])| lower - upper > 1) {
			return Ok(Some(false));
		}
		let f = interval.members[0].0;
		for &(g, _) in &interval.members[1..] {
			let [lower, upper] = settled!(self.changes_at_both([f, g], &interval.ends)?);
			if lower != upper {
				return Ok(Some(false));
			}
		}
		Ok(Some(true))
	}

	/// The cut is random, since no sign is settled at a root of a sequence.
	fn halves(&mut self, interval: &Interval) -> Result<Option<[Interval; 2]>> {
		let [lower, upper] = &interval.ends;
		let far = |y: &BigRational| (y.abs() + BigRational::one()) * BigRational::from_integer(8.into());
		let [from, to] = match [lower.finite(), upper.finite()] {
			[Some(from), Some(to)] => [from.clone(), to.clone()],
			[Some(from), None] => [from.clone(), from + far(from)],
			[None, Some(to)] => [to - far(to), to.clone()],
			[None, None] => [-BigRational::one(), BigRational::one()],
		};
		let start = self.rng.random_range(96..160);
		let [from, to] = [start, start + 1].map(|k: i32| &from + (&to - &from) * BigRational::new(k.into(), 256.into()));
		let cut = End::At(simplest_between(Some(&from), Some(&to)));
		let mut halves = [[lower.clone(), cut.clone()], [cut.clone(), upper.clone()]].map(|ends| Interval { ends, members: Vec::new() });
		for &(f, [below, above]) in &interval.members {
			let changes = settled!(self.changes([f, f], &cut)?);
			halves[0].members.push((f, [below, changes]));
			halves[1].members.push((f, [changes, above]));
		}
		Ok(Some(halves))
	}

	fn changes_at_both(&mut self, places: [usize; 2], ends: &[End; 2]) -> Result<Option<[usize; 2]>> {
		Ok(Some([settled!(self.changes(places, &ends[0])?), settled!(self.changes(places, &ends[1])?)]))
	}

	/// The number of changes of sign along a sequence, unless a sign is not settled.
	fn changes(&mut self, places: [usize; 2], end: &End) -> Result<Option<usize>> {
		let sequence = self.sequence(places)?;
		let point = end.finite().and_then(|y| Ball::from(y.numer().clone()).over(&y.denom().clone().into(), self.precision));
		let mut signs = Vec::new();
		for f in sequence.iter() {
			let leading = f[f.len() - 1].sign();
			signs.push(settled!(match (&point, end) {
				(Some(point), _) => point.substituted_in(f, self.precision)?.sign(),
				(None, End::Lowest) if f.len() % 2 == 0 => leading.map(Ordering::reverse),
				(None, _) => leading,
			}));
		}
		Ok(Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count()))
	}

	fn sequence(&mut self, places: [usize; 2]) -> Result<Arc<Sequence>> {
		if let Some(known) = self.sequences.get(&places) {
			return Ok(known.clone());
		}
		let [f, g] = places.map(|place| &self.polynomials[place]);
		let (slope, is_tarski) = (f.derivative(self.fibre.y), places[0] != places[1]);
		let pair = if is_tarski { [slope.times(g)?, f.clone()] } else { [f.clone(), slope] };
		loop {
			if let Some(mut sequence) = self.remainders(&pair)? {
				let sequence = Arc::new(sequence.split_off(is_tarski.into()));
				self.sequences.insert(places, sequence.clone());
				return Ok(sequence);
			}
			self.sharpen()?;
		}
	}

	/// The leading coefficients of the pair do not vanish at α, and the first has no lower degree. `None` if
	/// the precision is too low.
	fn remainders(&self, pair: &[Poly; 2]) -> Result<Option<Sequence>> {
		let Fibre { y, known, .. } = *self.fibre;
		let mut sequence = vec![self.coefficients(&pair[0])?, self.coefficients(&pair[1])?];
		while let [.., dividend, divisor] = &sequence[..]
			&& let Some(leading) = divisor.last()
		{
			// Subresultants are dear, so they are not asked about what may be mere rounding.
			settled!(leading.is_accurate_to(self.precision / 2).then_some(()));
			let mut rest = settled!(negated_remainder(dividend, divisor, self.precision)?);
			while rest.pop_if(|top| top.sign().is_none()).is_some() {
				settled!(self.fibre.vanishes(&known.get(pair, y, rest.len())?)?.then_some(()));
			}
			sequence.push(rest);
		}
		sequence.pop();
		Ok(Some(sequence))
	}

	/// Of the powers of y, at α.
	fn coefficients(&self, f: &Poly) -> Result<Vec<Ball>> {
		let Fibre { x, y, .. } = *self.fibre;
		let value = |power| self.root.value_of(&integer_balls(&f.coefficient_of(y, power), x)?);
		(0..=f.degree_in(y)).map(value).try_vec()
	}
}

/// With one coefficient for each power below the divisor's degree. `None` if the divisor's leading one may be zero.
fn negated_remainder(dividend: &[Ball], divisor: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
	let (leading, tail) = settled!(divisor.split_last());
	let mut rest = Vec::from_iter(dividend.iter().map(|c| Ball::default().minus(c, precision)));
	while rest.len() > tail.len()
		&& let Some(top) = rest.pop()
	{
		check_cancelled()?;
		let (quotient, shift) = (settled!(top.over(leading, precision)), rest.len() - tail.len());
		for (c, d) in rest[shift..].iter_mut().zip(tail) {
			*c = c.minus(&quotient.times(d, precision), precision);
		}
	}
	Ok(Some(rest))
}
