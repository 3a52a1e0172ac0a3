//! Roots in radicals, where a shift of the variable leaves a binomial, a quadratic in a power, or a cubic
//! with one real root.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::point::Point;
use crate::Result;
use crate::field::Rationals;
use crate::poly::Polynomial;

/// With coefficients this short and a degree this low, roots and their powers differ far above the last of
/// so many digits. So comparing those decides every sign.
const COEFFICIENT_BITS: u64 = 48;
const DEGREE: u64 = 16;
const DIGITS: u32 = 400;
const LONGEST_TEXT: usize = 90;

/// A sum of rational multiples of products. Every root is the principal one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Radical(Vec<(BigRational, Vec<Factor>)>);

#[derive(Clone, Debug, PartialEq)]
enum Factor {
	Root(Radical, u32),
	/// `(-1)^fraction`.
	Turn(BigRational),
	ImaginaryUnit,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
	/// Maple reads it too.
	Text,
	Python,
	Latex,
}

fn fraction(top: i64, bottom: i64) -> BigRational {
	BigRational::new(top.into(), bottom.into())
}

impl Radical {
	fn rational(value: BigRational) -> Self {
		Self(Vec::from_iter((!value.is_zero()).then_some((value, Vec::new()))))
	}

	fn as_rational(&self) -> Option<&BigRational> {
		match &self.0[..] {
			[(value, factors)] if factors.is_empty() => Some(value),
			_ => None,
		}
	}

	fn of(factor: Factor) -> Self {
		Self(vec![(BigRational::one(), vec![factor])])
	}

	fn plus(self, other: Self) -> Self {
		Self([self.0, other.0].concat())
	}

	fn scaled(self, factor: &BigRational) -> Self {
		Self(self.0.into_iter().map(|(c, factors)| (c * factor, factors)).collect())
	}

	fn times(&self, other: &Self) -> Self {
		let product = |(a, left): &(BigRational, Vec<Factor>), (b, right): &(BigRational, Vec<Factor>)| match (&left[..], &right[..]) {
			([Factor::Root(x, 2)], [Factor::Root(y, 2), rest @ ..]) if x.as_rational().is_some() && y.as_rational().is_some() => {
				let (c, root) = Self::root_of_rational(&(&x.0[0].0 * &y.0[0].0), 2).0.remove(0);
				(a * b * c, [&root, rest].concat())
			}
			_ => (a * b, [left.clone(), right.clone()].concat()),
		};
		Self(self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))).collect())
	}

	/// Of a positive number, with small powers taken out.
	fn root_of_rational(value: &BigRational, index: u32) -> Self {
		let (mut inside, mut outside) = (value.numer() * value.denom().pow(index - 1), BigRational::from(value.denom().clone()).recip());
		for base in (2..1000).map(BigInt::from).chain([value.denom().clone(), inside.nth_root(index)]) {
			while base > BigInt::one() && inside.is_multiple_of(&base.pow(index)) {
				(inside, outside) = (inside / base.pow(index), outside * &base);
			}
		}
		if inside.nth_root(index).pow(index) == inside {
			return Self::rational(outside * inside.nth_root(index));
		}
		Self::of(Factor::Root(Self::rational(inside.into()), index)).scaled(&outside)
	}

	fn square_root_of(value: &BigRational) -> Self {
		let size = Self::root_of_rational(&value.abs(), 2);
		if value.is_negative() { size.times(&Self::of(Factor::ImaginaryUnit)) } else { size }
	}

	/// Of the positive number `a + sign * sqrt(d)`.
	fn root_of_surd(a: &BigRational, sign: &BigRational, d: &BigRational, index: u32) -> Self {
		let norm = a * a - d;
		if index == 2
			&& norm.is_positive()
			&& let Some(root) = Self::root_of_rational(&norm, 2).as_rational()
		{
			let [large, small] = [a + root, a - root].map(|sum| Self::root_of_rational(&(sum * fraction(1, 2)), 2));
			return large.plus(small.scaled(sign));
		}
		let surd = Self::rational(a.clone()).plus(Self::square_root_of(d).scaled(sign));
		if index == 1 { surd } else { Self::of(Factor::Root(surd, index)) }
	}

	/// The power of -1 whose angle is that of `z`, which is a multiple of π / `n`.
	fn direction(z: &[BigRational; 2], n: u32) -> Self {
		let size = z[0].abs().max(z[1].abs());
		let [x, y] = [&z[0], &z[1]].map(|part| (part / &size).to_f64().unwrap_or(0.0));
		let turn = fraction((y.atan2(x) / std::f64::consts::PI * f64::from(n)).round() as i64, n.into());
		let squares = match turn.denom().to_u32() {
			Some(1) => [4, 0],
			Some(2) => [0, 4],
			Some(3) => [1, 3],
			Some(4) => [2, 2],
			Some(6) => [3, 1],
			_ => return Self::of(Factor::Turn(turn)),
		};
		let part = |k: usize, square: i64| match square {
			0 => Self(Vec::new()),
			_ => Self::square_root_of(&fraction(square, 4)).scaled(&Signed::signum(&z[k])),
		};
		part(0, squares[0]).plus(part(1, squares[1]).times(&Self::of(Factor::ImaginaryUnit)))
	}

	pub(crate) fn text(&self) -> String {
		self.written(Notation::Text)
	}

	pub(crate) fn written(&self, notation: Notation) -> String {
		let common = self.0.iter().fold(BigInt::one(), |all, (c, _)| all.lcm(c.denom()));
		let mut sum = String::new();
		for (c, factors) in &self.0 {
			let whole = (c * &common).to_integer();
			sum += match (sum.is_empty(), whole.is_negative()) {
				(true, false) => "",
				(true, true) => "-",
				(false, false) => " + ",
				(false, true) => " - ",
			};
			let number = (factors.is_empty() || !whole.magnitude().is_one()).then(|| whole.magnitude().to_string());
			let parts: Vec<_> = number.into_iter().chain(factors.iter().map(|factor| factor.written(notation))).collect();
			sum += &parts.join(if notation == Notation::Latex { " " } else { "*" });
		}
		match notation {
			_ if common.is_one() => sum,
			Notation::Latex => format!("\\frac{{{sum}}}{{{common}}}"),
			_ if self.0.len() > 1 => format!("({sum})/{common}"),
			_ => format!("{sum}/{common}"),
		}
	}
}

impl Factor {
	fn written(&self, notation: Notation) -> String {
		let power = |base: String, exponent: &BigRational| {
			let base = if base.bytes().all(|byte| byte.is_ascii_digit()) { base } else { format!("({base})") };
			match notation {
				Notation::Text => format!("{base}^({exponent})"),
				Notation::Python => {
					format!("{base}**Rational({}, {})", exponent.numer(), exponent.denom())
				}
				Notation::Latex => format!("{base}^{{{exponent}}}"),
			}
		};
		match (self, notation) {
			(Self::ImaginaryUnit, Notation::Latex) => "\\mathrm{i}".into(),
			(Self::ImaginaryUnit, _) => "I".into(),
			(Self::Turn(turn), _) => power("-1".into(), turn),
			(Self::Root(inner, 2), Notation::Latex) => {
				format!("\\sqrt{{{}}}", inner.written(notation))
			}
			(Self::Root(inner, index), Notation::Latex) => {
				format!("\\sqrt[{index}]{{{}}}", inner.written(notation))
			}
			(Self::Root(inner, 2), _) => format!("sqrt({})", inner.written(notation)),
			(Self::Root(inner, index), _) => power(inner.written(notation), &fraction(1, (*index).into())),
		}
	}
}

/// `root` is a point on a line, and `minimal` its minimal polynomial.
pub(super) fn of_root(minimal: &Polynomial<Rationals>, root: &Point) -> Result<Option<Radical>> {
	let (ring, n) = (minimal.ring(), minimal.degree_in(0));
	let is_short = minimal.coefficients().iter().all(|c| c.numer().bits() <= COEFFICIENT_BITS);
	if !(2..=DEGREE).contains(&n.into()) || n > 2 && !is_short {
		return Ok(None);
	}
	let monic = minimal.monic()?;
	let mean = -&monic.to_dense(0)?[n as usize - 1] / BigInt::from(n);
	let centred = monic.substituted(0, &ring.power_of(0, 1).plus(&ring.embed(mean.clone())))?;
	let step = centred.monomials().fold(0, |step: u32, m| step.gcd(&m[0]));
	let c: Vec<_> = centred.to_dense(0)?.into_iter().step_by(step as usize).collect();
	if c.len() > 3 && !(n == 3 && root.is_real()) || minimal.to_string().len() > 2 * LONGEST_TEXT {
		return Ok(None);
	}
	let ([re, im], _) = root.approximate(1, DIGITS)?.coordinates[0].square();
	let z = [re - &mean, im];
	let found = match &c[..] {
		[c, _] => Some(Radical::root_of_rational(&c.abs(), n).times(&Radical::direction(&z, n))),
		[c, b, _] => by_quadratic(&(-b * fraction(1, 2)), c, step, &z),
		[q, p, ..] => by_cardano(p, q),
		_ => None,
	};
	Ok(found.map(|found| Radical::rational(mean).plus(found)).filter(|found| found.text().len() <= LONGEST_TEXT))
}

/// `z^step` is `a ± sqrt(a^2 - c)`.
fn by_quadratic(a: &BigRational, c: &BigRational, step: u32, z: &[BigRational; 2]) -> Option<Radical> {
	let d = a * a - c;
	let times_z = |[x, y]: [BigRational; 2], _| [&x * &z[0] - &y * &z[1], x * &z[1] + y * &z[0]];
	let [re, im] = (1..step).fold(z.clone(), times_z);
	if d.is_positive() {
		let (outer, inner) = (Signed::signum(&re), Signed::signum(&(&re - a)));
		return Some(Radical::root_of_surd(&(a * &outer), &(inner * outer), &d, step).times(&Radical::direction(z, step)));
	}
	let square = Radical::rational(a.clone()).plus(Radical::square_root_of(&d).scaled(&Signed::signum(&im)));
	(step == 2).then(|| Radical::of(Factor::Root(square, 2)).scaled(&Signed::signum(&z[0])))
}

/// The real root of `z^3 + p z + q`, if it is the only one.
fn by_cardano(p: &BigRational, q: &BigRational) -> Option<Radical> {
	let a = -q * fraction(1, 2);
	let d = &a * &a + p * p * p * fraction(1, 27);
	let cube_root = |sign: BigRational| {
		if let Some(root) = Radical::square_root_of(&d).as_rational() {
			let sum = &a + root * sign;
			return Radical::root_of_rational(&sum.abs(), 3).scaled(&Signed::signum(&sum));
		}
		let outer = if p.is_positive() { sign.clone() } else { Signed::signum(&a) };
		Radical::root_of_surd(&(&a * &outer), &(sign * &outer), &d, 3).scaled(&outer)
	};
	d.is_positive().then(|| cube_root(fraction(1, 1)).plus(cube_root(fraction(-1, 1))))
}
