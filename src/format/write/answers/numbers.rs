//! What is said about solutions in complex or real numbers.

use std::cmp::Ordering;
use std::io::{self, Write};

use num_bigint::BigUint;
use num_rational::BigRational;

use crate::Result;
use crate::field::{Field, Rationals, to_text};
use crate::format::write::data::{Algebraic, Data, Enclosure, Number};
use crate::format::write::listing::{Answer, Heading};
use crate::format::write::options::Report;
use crate::format::write::prose::{Line, Piece, Section, counted, words};
use crate::solve::algebraic::Extent;
use crate::solve::algebraic::radical::Notation;
use crate::solve::{AlgebraicNumber, AlgebraicPoints, Approximation, Comparison, Coordinate, Decimal, Embedding, NumericSolutions};

pub(super) const DEFAULT_DIGITS: u32 = 16;

fn algebraic(name: &str, number: &AlgebraicNumber) -> Box<Algebraic> {
	let (near, ([re, im], error)) = (number.enclosure(), number.enclosure().square());
	let bounds = |part: BigRational, error: BigRational| [&part - &error, part + error].map(|end| to_text(&Rationals, &end));
	let imaginary_error = if number.real_index().is_some() { Rationals.zero() } else { error.clone() };
	Box::new(Algebraic {
		variable: name.into(),
		minimal_polynomial: number.minimal_polynomial().to_string(),
		enclosure: Enclosure { re: bounds(re, error), im: bounds(im, imaginary_error) },
		real_index: number.real_index(),
		radical: number.radical(),
		radical_in_python: number.radical.as_ref().map(|own| own.written(Notation::Python)),
		near: [near.re(), near.im()].map(Decimal::to_string),
	})
}

fn number(name: &str, coordinate: &Coordinate, exact: Option<&AlgebraicNumber>) -> Data {
	Data::Number(Number {
		re: coordinate.re().to_string(),
		im: coordinate.im().to_string(),
		exact: coordinate.exact().map(|value| to_text(&Rationals, value)),
		error: coordinate.re().error_exponent().map(|exponent| format!("1e{exponent}")),
		algebraic: exact.map(|own| algebraic(name, own)),
	})
}

fn near(name: &str, coordinate: &Coordinate) -> Piece {
	let shown = |part: &Decimal| (part.sign() != Ordering::Equal).then(|| part.to_string());
	Piece::Near { name: name.into(), re: shown(coordinate.re()), im: shown(coordinate.im()) }
}

fn assignment(name: &str, coordinate: &Coordinate, exact: Option<&AlgebraicNumber>) -> Line {
	let exact = match (coordinate.exact(), exact) {
		(Some(value), _) => return vec![Piece::Equal(name.into(), to_text(&Rationals, value))],
		(None, None) => return vec![near(name, coordinate)],
		(None, Some(exact)) => exact,
	};
	let Some(radical) = &exact.radical else {
		return vec![near(name, exact.enclosure()), words(", a root of "), Piece::Formula(exact.minimal_polynomial().to_string())];
	};
	let texts = [Notation::Text, Notation::Latex].map(|notation| radical.written(notation));
	vec![Piece::Radical(name.into(), texts), words(", so "), near(name, coordinate)]
}

impl Answer {
	/// The start of an answer with finitely many numbers. `feasible` counts those that obey the inequalities, if any.
	pub(super) fn counting(count: BigUint, real_count: usize, feasible: Option<usize>) -> Self {
		let total = counted(&count, "solution", "solutions");
		let summary = match feasible {
			_ if count.bits() == 0 => "No solutions.".into(),
			None => format!("{total}, {real_count} real."),
			Some(feasible) => {
				format!("{total} of the equations, {real_count} real, {feasible} under the inequalities.")
			}
		};
		let record = vec![("count", Data::Count(count)), ("real_count", Data::Count(real_count.into()))];
		Self { prose: vec![Section::new(summary)], record }
	}

	/// Adds a section for each point, and their list under `key`. What a reader must know goes into the summary.
	pub(super) fn add_decimals(
		&mut self,
		kind: &str,
		key: &'static str,
		names: &[String],
		listed: &[Approximation],
		exact: Option<&[Vec<AlgebraicNumber>]>,
	) {
		let summary = &mut self.prose[0];
		if names.is_empty() && !listed.is_empty() {
			summary.note("No variable is left, and the system holds.");
		}
		if listed.iter().flat_map(Approximation::coordinates).any(|c| c.exact().is_none()) {
			summary.note("Each decimal is off by less than one unit of its last digit.");
		}
		if exact.is_none() && listed.windows(2).any(|pair| pair[0] == pair[1]) {
			summary.note("Some solutions look alike: it takes more digits to tell them apart.");
		}
		let mut records = Vec::new();
		for (k, point) in listed.iter().enumerate() {
			let values = || names.iter().zip(point.coordinates()).enumerate().map(|(v, (x, c))| (x, c, exact.map(|rows| &rows[k][v])));
			let title = format!("{kind} {} of {}: {}", k + 1, listed.len(), if point.is_real() { "real" } else { "not real" });
			self.prose.push(Section::new(title).with("", values().map(|(x, c, own)| assignment(x, c, own)).collect()));
			records.push(Data::Point(values().map(|(x, c, own)| (x.clone(), number(x, c, own))).collect()));
		}
		self.record.push((key, Data::List(records)));
	}

	/// Says what the generators of a number field are.
	pub(super) fn with_embedding(mut self, embedding: &Embedding) -> Self {
		let mut values = Vec::new();
		for (name, value) in embedding.generators() {
			self.prose[0].title.push(vec![words("Here "), near(name, value), words(".")]);
			values.push((name.to_owned(), number(name, value, None)));
		}
		self.record.extend((!values.is_empty()).then_some(("roots", Data::Point(values))));
		self
	}
}

impl Report {
	/// In [`Self::write_numbers`], gives each coordinate with its minimal polynomial, and in radicals if those
	/// are short.
	#[must_use]
	pub fn exact(mut self, exact: bool) -> Self {
		self.exact = exact;
		self
	}

	/// Writes real solutions, or those over an embedded field, in any format but Singular's.
	pub fn write_numbers<F: Field>(&self, found: &NumericSolutions<F>, mut out: impl Write) -> io::Result<()> {
		let heading = Heading { has_exact_values: self.exact, ..Heading::new(found.ring(), found.proof()) };
		let report = self.clone().real(false);
		report.write_answer(&heading, report.list_numeric(found), &mut out)
	}

	fn list_numeric<F: Field>(&self, found: &NumericSolutions<F>) -> Result<Answer> {
		let (names, inequalities) = (found.ring().variables(), found.inequalities.as_deref().unwrap_or_default());
		let with_points = |mut answer: Answer, kind, key, points: &AlgebraicPoints| -> Result<Answer> {
			let digits = self.digits.unwrap_or(DEFAULT_DIGITS);
			let exact = self.exact.then(|| points.exact(digits)).transpose()?;
			answer.add_decimals(kind, key, names, &points.approximate(digits)?, exact.as_deref());
			Ok(answer)
		};
		let mut answer = match &found.extent {
			Extent::Finite { count, real_count, points } => {
				let feasible = (!inequalities.is_empty()).then(|| points.len());
				with_points(Answer::counting(count.clone(), *real_count, feasible), "Solution", "solutions", points)?
			}
			Extent::Infinite { families, .. } if found.inequalities.is_none() => self.list_families(families)?,
			Extent::Infinite { families, samples } => {
				let mut answer = self.list_families(families)?;
				let but = if inequalities.is_empty() { "" } else { ", and ignore the inequalities" };
				answer.prose[0].note(format!("The families are complex{but}."));
				answer.prose[0].note(match samples.as_ref().map(AlgebraicPoints::len) {
					None => "The search for real points ran out of its budget; `--samples` lifts that.",
					Some(0) => "There is no real solution.",
					Some(_) => "There are real solutions. Each connected piece of them holds a sample below.",
				});
				match samples {
					Some(samples) => answer = with_points(answer, "Sample", "samples", samples)?,
					None => answer.record.push(("sampling", Data::Word("unfinished"))),
				}
				answer
			}
		};
		let signs =
			inequalities.iter().map(|own| (own.polynomial.to_string(), if own.comparison == Comparison::Positive { ">" } else { ">=" }));
		let signs: Vec<_> = signs.collect();
		if !signs.is_empty() {
			answer.prose[0].entries.push(("inequalities", signs.iter().map(|(f, sign)| vec![Piece::Signed(f.clone(), sign)]).collect()));
			let with = |wanted: &str| Data::formulas(signs.iter().filter(|own| own.1 == wanted).map(|own| &own.0));
			answer.record.extend([("positive", with(">")), ("nonnegative", with(">="))]);
		}
		Ok(answer.with_embedding(&found.embedding))
	}
}
