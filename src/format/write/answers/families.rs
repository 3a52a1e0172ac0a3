//! What is said about families, and about the cases of parameters.

use crate::Result;
use crate::field::Field;
use crate::format::write::data::Data;
use crate::format::write::listing::Answer;
use crate::format::write::options::Report;
use crate::format::write::prose::{Line, Piece, Section, counted, joined, words};
use crate::poly::{PolyRing, Polynomial, is_sum};
use crate::solve::{CaseTable, Families, Family, ParameterCase};
use crate::work::TryVec;

const NOT_ONLY_REAL: &str = "These are all complex solutions, and not only the real ones.";

fn free_names<'r, F: Field>(ring: &'r PolyRing<F>, family: &Family<F>) -> Vec<&'r str> {
	family.free_variables().iter().map(|&v| ring.variables()[v].as_str()).collect()
}

/// The value of the leading variable if `g` is linear in it, else the equation.
fn solved_form<F: Field>(report: &Report, g: &Polynomial<F>) -> Line {
	let text = |f: &Polynomial<F>| report.with_residues(g.ring().field(), f.to_string());
	let v = g.leading_variable().unwrap_or(0);
	let name = g.ring().variables()[v].clone();
	if g.degree_in(v) > 1 {
		let equation = Piece::Signed(text(g), "=");
		return vec![equation, words(" (for "), Piece::Formula(name), words(")")];
	}
	let (above, below) = (text(&-&g.coefficient_of(v, 0)), text(&g.initial()));
	if above == "0" || below == "1" {
		return vec![Piece::Equal(name, above)];
	}
	let bracketed = |text: String, operators: &[char]| {
		let needs_them = is_sum(text.trim_start_matches('-')) || text.contains(operators);
		if needs_them { format!("({text})") } else { text }
	};
	let fraction = format!("{}/{}", bracketed(above, &['/']), bracketed(below, &['*', '/']));
	vec![Piece::Equal(name, fraction)]
}

impl Report {
	pub(super) fn solved_forms<F: Field>(&self, family: &Family<F>) -> Result<Vec<Line>> {
		let scaled = |g: &Polynomial<F>| if self.monic { g.monic() } else { Ok(g.clone()) };
		family.equations().iter().map(|g| Ok(solved_form(self, &scaled(g)?))).try_vec()
	}

	pub(super) fn conditions<F: Field>(&self, polynomials: &[Polynomial<F>], sign: &'static str) -> Result<Vec<Line>> {
		Ok(self.texts(polynomials)?.into_iter().map(|text| vec![Piece::Signed(text, sign)]).collect())
	}

	pub(super) fn family_section<F: Field>(&self, title: String, ring: &PolyRing<F>, family: &Family<F>) -> Result<Section> {
		let free = free_names(ring, family).join(", ");
		Ok(Section::new(title)
			.with("free", (!free.is_empty()).then(|| vec![Piece::Formula(free)]).into_iter().collect())
			.with("solved", self.solved_forms(family)?)
			.with("where", self.conditions(family.inequations(), "!=")?))
	}

	pub(super) fn families_data<F: Field>(&self, ring: &PolyRing<F>, families: &[Family<F>]) -> Result<Data> {
		let record = |family: &Family<F>| {
			Ok(Data::Record(vec![
				("free_variables", Data::formulas(free_names(ring, family))),
				("equations", Data::formulas(self.texts(family.equations())?)),
				("inequations", Data::formulas(self.texts(family.inequations())?)),
			]))
		};
		families.iter().map(record).try_vec().map(Data::List)
	}

	fn summary(&self, title: String) -> Section {
		let mut section = Section::new(title);
		if self.real {
			section.note(NOT_ONLY_REAL);
		}
		section
	}

	pub(super) fn list_families<F: Field>(&self, found: &Families<F>) -> Result<Answer> {
		let (ring, families) = (found.ring(), found.families());
		let dimension = |family: &Family<F>| family.free_variables().len();
		let count = counted(families.len(), "family", "families");
		let closure = if ring.field().size().is_some() { " over the algebraic closure" } else { "" };
		let mut prose = vec![self.summary(format!("Infinitely many solutions{closure}, in {count}."))];
		for (place, family) in (1..).zip(families) {
			let title = format!("Family {place} of {}: dimension {}", families.len(), dimension(family));
			prose.push(self.family_section(title, ring, family)?);
		}
		let record = vec![
			("dimension", Data::Count(families.iter().map(dimension).max().unwrap_or(0).into())),
			("families", self.families_data(ring, families)?),
		];
		Ok(Answer { prose, record })
	}

	pub(super) fn list_cases<F: Field>(&self, table: &CaseTable<F>) -> Result<Answer> {
		let (ring, total) = (table.ring(), table.cases().len());
		let mut summary = self.summary(counted(total, "case", "cases") + " of ");
		summary.title[0].extend([Piece::Formula(table.parameters().join(", ")), words(".")]);
		if total > 1 {
			summary.note("Every value has a case, and each case gives all its solutions.");
		}
		let (mut prose, mut cases) = (vec![summary], Vec::new());
		for (place, case) in (1..).zip(table.cases()) {
			prose.push(self.case_section(format!("Case {place} of {total}"), ring, case)?);
			let exceptions = case.exceptions().iter().map(|list| self.texts(list).map(Data::formulas));
			cases.push(Data::Record(vec![
				("equations", Data::formulas(self.texts(case.equations())?)),
				("exceptions", Data::List(exceptions.try_vec()?)),
				("families", self.families_data(ring, case.families())?),
			]));
		}
		let parameters = Data::formulas(table.parameters());
		Ok(Answer { prose, record: vec![("parameters", parameters), ("cases", Data::List(cases))] })
	}

	fn case_section<F: Field>(&self, title: String, ring: &PolyRing<F>, case: &ParameterCase<F>) -> Result<Section> {
		let mut conditions = self.conditions(case.equations(), "=")?;
		for exception in case.exceptions() {
			conditions.push(joined(self.texts(exception)?.into_iter().map(|text| Piece::Signed(text, "!=")), " or "));
		}
		let first = if conditions.is_empty() { "always" } else { "then" };
		let mut section = Section::new(title);
		for (place, condition) in conditions.into_iter().enumerate() {
			section = section.with(if place == 0 { "if" } else { "and" }, vec![condition]);
		}
		if case.families().is_empty() {
			return Ok(section.with(first, vec![vec![words("no solutions")]]));
		}
		for (place, family) in case.families().iter().enumerate() {
			let (free, mut lines) = (free_names(ring, family), self.solved_forms(family)?);
			if !free.is_empty() {
				lines.insert(0, vec![words("any "), Piece::Formula(free.join(", "))]);
			} else if lines.is_empty() {
				lines.push(vec![words("the system holds")]);
			}
			let provisos = self.texts(family.inequations())?.into_iter();
			lines.extend(provisos.map(|text| vec![words("where "), Piece::Signed(text, "!=")]));
			section = section.with(if place == 0 { first } else { "or" }, lines);
		}
		Ok(section)
	}
}
