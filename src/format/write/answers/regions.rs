//! What is said about the regions of the parameters.

use std::io::{self, Write};

use crate::Result;
use crate::field::{Rationals, to_text};
use crate::format::write::data::Data;
use crate::format::write::listing::{Answer, Heading};
use crate::format::write::options::Report;
use crate::format::write::prose::{Piece, Section, counted, joined, words};
use crate::solve::Regions;
use crate::work::TryVec;

impl Report {
	/// Writes the outcome of [`RealSystem::regions`](crate::solve::RealSystem::regions), in any format but
	/// Singular's.
	pub fn write_regions(&self, found: &Regions, mut out: impl Write) -> io::Result<()> {
		let (field, variables) = found.origin.clone();
		let constants = found.embedding.generators().map(|(name, _)| name.to_owned()).collect();
		let heading = Heading { field, variables, constants, ..Heading::new(found.ring(), found.proof()) };
		self.clone().real(false).write_answer(&heading, self.list_regions(found), &mut out)
	}

	fn list_regions(&self, found: &Regions) -> Result<Answer> {
		let (names, total) = (found.ring().variables(), found.regions().len());
		let (boundary, zero) = (self.texts(found.boundary())?, |text: &String| Piece::Signed(text.clone(), "="));
		let exceptions = found.exceptions().iter().map(|set| self.texts(set)).try_vec()?;
		let counts: Vec<_> = found.counts().iter().map(usize::to_string).collect();
		let mut summary = Section::new(counted(total, "open region", "open regions") + " of ")
			.with("boundary", boundary.iter().map(|text| vec![zero(text)]).collect())
			.with("exceptions", exceptions.iter().map(|set| joined(set.iter().map(zero), " and ")).collect());
		let noun = if counts == ["1"] { "solution" } else { "solutions" };
		let listed = match counts.split_last() {
			Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
			_ => counts.concat(),
		};
		summary.title[0].extend([Piece::Formula(names.join(", ")), words(format!(", with {listed} real {noun}."))]);
		if !exceptions.is_empty() {
			summary.note("The count does not change across an exception, but it may differ on one.");
		}
		if !summary.entries.is_empty() {
			summary.note("The boundary itself is not classified: `solve --at` answers a point on it.");
		}
		let (mut prose, mut regions) = (vec![summary], Vec::new());
		for (place, region) in (1..).zip(found.regions()) {
			let values = || names.iter().cloned().zip(region.sample().iter().map(|x| to_text(&Rationals, x)));
			let title = format!("Region {place} of {total}: {}", counted(region.count(), "real solution", "real solutions"));
			prose.push(Section::new(title).with("sample", vec![joined(values().map(|(name, x)| Piece::Equal(name, x)), ", ")]));
			let sample = Data::Point(values().map(|(name, x)| (name, Data::Formula(x))).collect());
			regions.push(Data::Record(vec![("sample", sample), ("count", Data::Count(region.count().into()))]));
		}
		let record = vec![
			("parameters", Data::formulas(names)),
			("boundary", Data::formulas(boundary)),
			("exceptions", Data::List(exceptions.into_iter().map(Data::formulas).collect())),
			("regions", Data::List(regions)),
			("counts", Data::List(found.counts().into_iter().map(|count| Data::Count(count.into())).collect())),
		];
		Ok(Answer { prose, record }.with_embedding(&found.embedding))
	}
}
