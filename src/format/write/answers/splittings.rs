//! What is said about regular chains and components.

use std::io::{self, Write};

use crate::Result;
use crate::decompose::{Components, Triangularization};
use crate::field::Field;
use crate::format::write::data::Data;
use crate::format::write::listing::{Answer, Body, Heading};
use crate::format::write::options::{Format, Report};
use crate::format::write::prose::{Line, Piece, Section, words};
use crate::format::write::singular;

fn formulas(texts: &[String], if_none: &str) -> Vec<Line> {
	match texts {
		[] => vec![vec![words(if_none)]],
		_ => texts.iter().map(|text| vec![Piece::Formula(text.clone())]).collect(),
	}
}

/// Singular's ideals with their titles, and the answer. Only the part that the format needs is filled.
type Splitting = (Vec<(String, Vec<String>)>, Answer);

const EVERYTHING: &str = "empty (every point is a solution)";

impl Report {
	/// Writes the outcome of [`triangularize`](crate::triangularize).
	pub fn write_chains<F: Field>(&self, found: &Triangularization<F>, mut out: impl Write) -> io::Result<()> {
		let heading = Heading { closures: found.is_of_closures(), ..Heading::new(found.ring(), found.proof()) };
		self.write_splitting(&heading, "triangular_set", self.list_chains(found), &mut out)
	}

	/// Writes the outcome of [`System::components`](crate::System::components) or of
	/// [`System::unmixed_parts`](crate::System::unmixed_parts).
	pub fn write_components<F: Field>(&self, found: &Components<F>, mut out: impl Write) -> io::Result<()> {
		self.write_splitting(&Heading::new(found.ring(), found.proof()), "components", self.list_components(found), &mut out)
	}

	fn list_chains<F: Field>(&self, found: &Triangularization<F>) -> Result<Splitting> {
		let (names, total) = (found.ring().variables(), found.chains().len());
		let (mut prose, mut records, mut lists) = (Vec::new(), Vec::new(), Vec::new());
		for (place, chain) in (1..).zip(found.chains()) {
			let free: Vec<_> = chain.free_variables().into_iter().map(|v| names[v].clone()).collect();
			let (set, summary) = (self.texts(chain.polynomials())?, format!("dimension {}, degree {}", free.len(), chain.degree()));
			let title = format!("Chain {place} of {total}: {summary}");
			match self.format {
				Format::Singular => lists.push((title, set)),
				Format::Text | Format::Latex => prose.push(
					Section::new(title)
						.with("free variables", formulas(&Vec::from_iter((!free.is_empty()).then(|| free.join(", "))), "none"))
						.with("triangular set", formulas(&set, EVERYTHING))
						.with("where", self.conditions(&chain.distinct_initials()?, "!=")?),
				),
				_ => records.push(Data::Record(vec![
					("triangular_set", Data::formulas(set)),
					("free_variables", Data::formulas(&free)),
					("dimension", Data::Count(free.len().into())),
					("degree", Data::Count(chain.degree())),
				])),
			}
		}
		Ok((lists, Answer { prose, record: vec![("chains", Data::List(records))] }))
	}

	fn list_components<F: Field>(&self, found: &Components<F>) -> Result<Splitting> {
		let (mut prose, mut records, mut lists) = (Vec::new(), Vec::new(), Vec::new());
		for (place, component) in (1..).zip(found.components()) {
			let (generators, dimension) = (self.texts(component.ideal().generators())?, component.dimension());
			let title = format!("Component {place} of {}: dimension {dimension}", found.components().len());
			match self.format {
				Format::Singular => lists.push((title, generators)),
				Format::Text | Format::Latex => prose.push(Section::new(title).with("", formulas(&generators, EVERYTHING))),
				_ => records
					.push(Data::Record(vec![("generators", Data::formulas(generators)), ("dimension", Data::Count(dimension.into()))])),
			}
		}
		let record = vec![("dimension", Data::Dimension(found.dimension())), ("components", Data::List(records))];
		Ok((lists, Answer { prose, record }))
	}

	fn write_splitting(&self, heading: &Heading, name: &str, listed: Result<Splitting>, out: &mut dyn Write) -> io::Result<()> {
		let (ideals, mut answer) = listed.map_err(io::Error::other)?;
		if answer.prose.is_empty() {
			answer.prose.push(Section::new("No solutions."));
		}
		match self.format {
			Format::Singular => singular::write_ideals(heading, name, &ideals, out),
			_ => self.write(heading, &Body::Answer(answer), out),
		}
	}
}
