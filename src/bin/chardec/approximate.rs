//! The numbers in `--root` and `--window`. They only point at a place, so floating point is enough.

use num_complex::Complex64;

const DEEPEST: usize = 200;

/// The value of a formula in decimals, `i` and roots, such as `(-1 + sqrt(-3))/2` or `0.5-0.9i`.
pub fn approximate(text: &str) -> Option<Complex64> {
	let text = text.replace(' ', "").replace("**", "^");
	let mut formula = Formula { rest: &text, depth: 0 };
	formula.sum().filter(|z| formula.rest.is_empty() && z.is_finite())
}

struct Formula<'a> {
	rest: &'a str,
	depth: usize,
}

impl Formula<'_> {
	fn accept(&mut self, start: &str) -> bool {
		self.rest.strip_prefix(start).inspect(|rest| self.rest = rest).is_some()
	}

	fn sum(&mut self) -> Option<Complex64> {
		let mut sum = self.product()?;
		while self.rest.starts_with(['+', '-']) {
			sum += self.product()?;
		}
		Some(sum)
	}

	fn product(&mut self) -> Option<Complex64> {
		let mut product = self.power()?;
		loop {
			if self.accept("/") {
				product /= self.power()?;
			} else if self.accept("*") || self.rest.starts_with(['i', 'I', 's', '(']) {
				product *= self.power()?;
			} else {
				return Some(product);
			}
		}
	}

	fn power(&mut self) -> Option<Complex64> {
		self.depth = Some(self.depth + 1).filter(|&depth| depth <= DEEPEST)?;
		let value = if self.accept("-") {
			// Negating would give an imaginary part of -0, which lies on the other side of the branch cut.
			Complex64::ZERO - self.power()?
		} else if self.accept("+") {
			self.power()?
		} else {
			let base = self.atom()?;
			if self.accept("^") { raised(base, self.power()?) } else { base }
		};
		self.depth -= 1;
		Some(value)
	}

	fn atom(&mut self) -> Option<Complex64> {
		if self.accept("i") || self.accept("I") {
			Some(Complex64::I)
		} else if self.accept("sqrt(") {
			self.sum().filter(|_| self.accept(")")).map(Complex64::sqrt)
		} else if self.accept("(") {
			self.sum().filter(|_| self.accept(")"))
		} else {
			let mut previous = ' ';
			let is_end = |c: char| {
				let follows_e = matches!(std::mem::replace(&mut previous, c), 'e' | 'E');
				!(matches!(c, '0'..='9' | '.' | 'e' | 'E') || follows_e && matches!(c, '+' | '-'))
			};
			let (numeral, rest) = self.rest.split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
			self.rest = rest;
			numeral.parse::<f64>().ok().map(Complex64::from)
		}
	}
}

/// A real power stays real, which the complex logarithm would not leave it.
fn raised(base: Complex64, exponent: Complex64) -> Complex64 {
	let real = base.re.powf(exponent.re);
	if base.im == 0.0 && exponent.im == 0.0 && !real.is_nan() { real.into() } else { base.powc(exponent) }
}

#[cfg(test)]
mod tests;
