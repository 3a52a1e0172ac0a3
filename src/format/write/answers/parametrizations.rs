//! What is said about rational univariate representations.

use crate::Result;
use crate::field::Field;
use crate::format::write::data::Data;
use crate::format::write::listing::Answer;
use crate::format::write::options::Report;
use crate::format::write::prose::{Piece, Section, counted, words};
use crate::solve::{Parametrization, Points};

impl Report {
	pub(super) fn list_parametrizations<F: Field>(&self, points: &Points<F>, parts: &[Parametrization<F>]) -> Result<Answer> {
		let mut prose = vec![Section::new(match parts.len() {
			0 => "No solutions.".into(),
			count => format!(
				"{}, in {}.",
				counted(points.count(), "solution", "solutions"),
				counted(count, "parametrization", "parametrizations")
			),
		})];
		let (names, mut records) = (points.ring().variables(), Vec::new());
		// The numerators fit only this multiple of the polynomial.
		let as_given = self.clone().monic(false);
		for (place, part) in (1..).zip(parts) {
			let f = part.polynomial();
			let t = &f.ring().variables()[0];
			let main = as_given.texts(&[part.form().clone(), f.clone(), f.derivative(0)])?;
			let numerators = as_given.texts(part.numerators())?;
			let numerators = || names.iter().cloned().zip(numerators.iter().cloned());
			let count = counted(f.degree_in(0), "solution", "solutions");
			let mut section = Section::new(format!("Parametrization {place} of {}: {count}", parts.len()));
			section.note("At each root, a variable is its numerator over the denominator.");
			let labelled = |(name, text)| vec![Piece::Formula(name), words(": "), Piece::Formula(text)];
			prose.push(
				section
					.with("form", vec![vec![Piece::Equal(t.clone(), main[0].clone())]])
					.with("roots of", vec![vec![Piece::Formula(main[1].clone())]])
					.with("denominator", vec![vec![Piece::Formula(main[2].clone())]])
					.with("numerators", numerators().map(labelled).collect()),
			);
			let keys = ["variable", "form", "polynomial", "denominator"];
			let texts = std::iter::once(t.clone()).chain(main).map(Data::Formula);
			let numerators = Data::Point(numerators().map(|(x, h)| (x, Data::Formula(h))).collect());
			records.push(Data::Record(keys.into_iter().zip(texts).chain([("numerators", numerators)]).collect()));
		}
		let record = vec![("count", Data::Count(points.count())), ("parametrization", Data::List(records))];
		Ok(Answer { prose, record })
	}
}
