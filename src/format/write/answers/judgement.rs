//! What is said about a conclusion.

use crate::Result;
use crate::field::Field;
use crate::format::write::data::Data;
use crate::format::write::listing::Answer;
use crate::format::write::options::Report;
use crate::format::write::prose::{Piece, Section, words};
use crate::solve::{Judgement, Verdict};

impl Report {
	pub(super) fn list_judgement<F: Field>(&self, judgement: &Judgement<F>) -> Result<Answer> {
		let (ring, holding, failing) = (judgement.ring(), judgement.holds_on(), judgement.fails_on());
		let (total, parameters) = (holding.len() + failing.len(), judgement.parameters());
		let (word, start, end) = match judgement.verdict() {
			Verdict::True if total == 0 => ("true", "True", ", but only because the hypotheses have no solution."),
			Verdict::True => ("true", "True", ": the conclusion holds on every component."),
			Verdict::Conditional => ("conditional", "True", " under these non-degeneracy conditions:"),
			Verdict::False => ("false", "False", ": the conclusion holds on no component."),
		};
		let mut verdict = Section::new(start).with("", self.conditions(judgement.conditions(), "!=")?);
		if !parameters.is_empty() {
			verdict.title[0].extend([words(" for general "), Piece::Formula(parameters.join(", "))]);
		}
		verdict.title[0].push(words(end));
		let mut prose = vec![verdict];
		for (place, family) in holding.iter().chain(failing).enumerate() {
			let outcome = if place < holding.len() { "holds" } else { "fails" };
			let dimension = family.free_variables().len() + parameters.len();
			let title = format!("Component {} of {total}, of dimension {dimension}: {outcome}", place + 1);
			prose.push(self.family_section(title, ring, family)?);
		}
		let record = vec![
			("conclusion", Data::Formula(self.with_residues(ring.field(), judgement.conclusion().to_string()))),
			("parameters", Data::formulas(parameters)),
			("verdict", Data::Word(word)),
			("conditions", Data::formulas(self.texts(judgement.conditions())?)),
			("holds_on", self.families_data(ring, holding)?),
			("fails_on", self.families_data(ring, failing)?),
		];
		Ok(Answer { prose, record })
	}
}
