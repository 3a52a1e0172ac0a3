//! What is said about finitely many solutions.

use super::numbers::DEFAULT_DIGITS;
use crate::Result;
use crate::field::{Field, is_rationals, to_text};
use crate::format::write::data::Data;
use crate::format::write::listing::Answer;
use crate::format::write::options::Report;
use crate::format::write::prose::{Line, Piece, Section, counted, joined};
use crate::poly::PolyRing;
use crate::solve::{Family, FieldPoints, Points};
use crate::work::Arrange;

impl Report {
	pub(super) fn list_points<F: Field>(&self, points: &Points<F>) -> Result<Answer> {
		match is_rationals(points.ring().field()) {
			true => self.list_numbers(points),
			false => self.list_elements(points),
		}
	}

	fn list_numbers<F: Field>(&self, points: &Points<F>) -> Result<Answer> {
		let (digits, names) = (self.digits.unwrap_or(DEFAULT_DIGITS), points.ring().variables());
		let listed = points.approximations(digits, self.real)?;
		let real = listed.iter().filter(|point| point.is_real()).count();
		let mut answer = Answer::counting(points.count(), real, None);
		answer.add_decimals("Solution", "solutions", names, &listed, None);
		Ok(answer)
	}

	fn exact_points<F: Field>(&self, ring: &PolyRing<F>, points: &[Vec<F::Element>]) -> (Vec<Line>, Vec<Data>) {
		let text = |c: &F::Element| self.with_residues(ring.field(), to_text(ring.field(), c));
		let mut points: Vec<Vec<_>> = points.iter().map(|point| point.iter().map(text).collect()).collect();
		if self.nonnegative_residues && ring.field().size().is_some() {
			// They came in the order of their usual texts.
			points.arrange_by(|a, b| a.iter().map(|c| (c.len(), c)).cmp(b.iter().map(|c| (c.len(), c))));
		}
		let both = |point: &Vec<String>| {
			let values = || ring.variables().iter().cloned().zip(point.iter().cloned());
			let line = joined(values().map(|(name, text)| Piece::Equal(name, text)), ", ");
			(line, Data::Point(values().map(|(x, text)| (x, Data::Formula(text))).collect()))
		};
		points.iter().map(both).unzip()
	}

	pub(super) fn list_field_points<F: Field>(&self, found: &FieldPoints<F>) -> Answer {
		let (lines, solutions) = self.exact_points(found.ring(), found.points());
		let mut summary = Section::new(match found.count().bits() {
			0 => "No solutions in the field.".into(),
			_ => format!("{} in the field.", counted(found.count(), "solution", "solutions")),
		});
		let mut record = vec![("count", Data::Count(found.count()))];
		if found.count() > lines.len().into() {
			summary.note(format!("The list stops at the limit of {}.", lines.len()));
			record.push(("limit", Data::Count(lines.len().into())));
		}
		record.push(("solutions", Data::List(solutions)));
		Answer { prose: vec![summary.with("", lines)], record }
	}

	fn list_elements<F: Field>(&self, points: &Points<F>) -> Result<Answer> {
		let (ring, field) = (points.ring(), points.ring().field());
		let in_field = points.in_field().ok();
		let (lines, solutions) = self.exact_points(ring, in_field.as_deref().unwrap_or(&[]));
		let total = counted(points.count(), "solution", "solutions");
		let summary = match &in_field {
			_ if points.count().bits() == 0 => "No solutions.".into(),
			Some(own) => format!("{total} over the algebraic closure, {} in the field.", own.len()),
			None => format!("{total} over the algebraic closure."),
		};
		let mut prose = vec![Section::new(summary).with("", lines)];
		let mut record = vec![("count", Data::Count(points.count()))];
		record.extend(in_field.as_ref().map(|_| ("solutions", Data::List(solutions))));
		// In an infinite field, few solutions lie in the field itself.
		if field.size().is_none() {
			let mut groups = points.groups()?;
			let is_point = |group: &Family<F>| group.equations().iter().all(|g| g.degree() == Some(1));
			groups.retain(|group| in_field.is_none() || !is_point(group));
			for (place, group) in (1..).zip(&groups) {
				let title = format!("Group {place} of {}", groups.len());
				prose.push(Section::new(title).with("", self.solved_forms(group)?));
			}
			record.push(("groups", self.families_data(ring, &groups)?));
		}
		Ok(Answer { prose, record })
	}
}
