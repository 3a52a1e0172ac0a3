//! Results as a Singular script.

use std::io::{self, Write};

use super::listing::{Body, Heading, Pair, borrowed};
use super::renaming::{Renaming, is_integer, one_line, parts};
use super::reserved;
use super::tower::{Step, Tower, inexpressible};

/// Singular's exponents reach at least this far, unless the ring asks for more.
const USUAL_EXPONENT: u64 = 32767;

/// Declares a ring with room for the exponents of `texts`.
fn begin<'a>(heading: &'a Heading, order: &str, texts: &[&str], out: &mut dyn Write) -> io::Result<Renaming<'a>> {
	let names = Renaming::new(heading, reserved::SINGULAR);
	let (coefficients, modulus) = Tower::read(&heading.field)
		.and_then(|tower| coefficients(&tower, &names))
		.ok_or_else(|| inexpressible("Singular", &format!("the field {}", heading.field)))?;
	if heading.variables.is_empty() {
		return Err(inexpressible("Singular", "a ring without variables"));
	}
	names.write_comments("//", out)?;
	let (variables, order) = (names.variables().join(", "), ordering_with_room(order, largest_degree(texts)));
	writeln!(out, "ring base_ring = {coefficients}, ({variables}), {order};")?;
	if let Some(modulus) = modulus {
		writeln!(out, "minpoly = {modulus};")?;
	}
	Ok(names)
}

/// A list called `name` of ideals, each of which has a title and generators.
pub(super) fn write_ideals(heading: &Heading, name: &str, ideals: &[(String, Vec<String>)], out: &mut dyn Write) -> io::Result<()> {
	let texts: Vec<_> = ideals.iter().flat_map(|ideal| borrowed(&ideal.1)).collect();
	let names = &begin(heading, "lp", &texts, out)?;
	writeln!(out, "list {name};")?;
	(1..).zip(ideals).try_for_each(|(number, (title, texts))| {
		writeln!(out, "\n// {title}\n{name}[{number}] = ideal({});", generators(&borrowed(texts), names))
	})
}

pub(super) fn write(heading: &Heading, body: &Body, out: &mut dyn Write) -> io::Result<()> {
	match body {
		Body::Basis(basis) => {
			// Other orders than these three are only named in a comment.
			let order = match &basis.order[..] {
				"grevlex" => "dp",
				"grlex" => "Dp",
				_ => "lp",
			};
			let texts = basis.polynomials()?;
			let names = &begin(heading, order, &borrowed(&texts), out)?;
			writeln!(out, "// Reduced {} basis: {}", one_line(&basis.order), basis.summary())?;
			writeln!(out, "ideal basis = {};", generators(&borrowed(&texts), names))
		}
		Body::Pairs(all) => {
			let texts: Vec<_> = all.iter().flat_map(Pair::lists).flat_map(|list| list.1).collect();
			pairs(all, &begin(heading, "lp", &texts, out)?, out)
		}
		Body::Answer(_) => Err(inexpressible("Singular", "solutions, cases or verdicts")),
	}
}

/// The first part of the ring, and the minimal polynomial.
fn coefficients(tower: &Tower, names: &Renaming) -> Option<(String, Option<String>)> {
	let p = &tower.characteristic;
	// Singular adjoins nothing to larger prime fields.
	let is_small = p.parse::<u32>().is_ok_and(|p| p < 1 << 29);
	match &tower.steps[..] {
		[] if p.parse::<i32>().is_ok() => Some((p.clone(), None)),
		[] => Some((format!("(integer, {p})"), None)),
		[Step::Root { name, modulus }] if is_small => Some((format!("({p}, {})", names.part(name)), Some(polynomial(modulus, names)))),
		steps => {
			let parameters = steps.iter().map(|step| match step {
				Step::Parameters(list) if is_small => Some(names.text(list)),
				_ => None,
			});
			Some((format!("({p}, {})", parameters.collect::<Option<Vec<_>>>()?.join(",")), None))
		}
	}
}

/// Singular guards against overflow by adding up degrees, so it needs room to spare.
fn ordering_with_room(order: &str, largest: u64) -> String {
	match 2 * largest + 2 {
		..=USUAL_EXPONENT => order.into(),
		room => format!("({order}, L({}))", room.min(i32::MAX as u64)),
	}
}

/// The greatest sum of the written exponents of a term.
fn largest_degree(polynomials: &[&str]) -> u64 {
	let exponent = |text: &str| parts(text).next().and_then(|digits| digits.parse::<u64>().ok());
	let terms = polynomials.iter().flat_map(|text| text.split(' '));
	terms.map(|term| term.split('^').skip(1).filter_map(exponent).sum()).max().unwrap_or(0)
}

fn pairs(pairs: &[Pair], names: &Renaming, out: &mut dyn Write) -> io::Result<()> {
	writeln!(out, "list free_variables, triangular_set, nonzero, basis_order, basis;")?;
	writeln!(out, "list ritt_set, generic_basis;")?;
	if pairs.is_empty() {
		writeln!(out, "// No pairs.")?;
	}
	for (number, pair) in (1..).zip(pairs) {
		writeln!(out, "\n// Pair {number} of {}: {}", pairs.len(), pair.summary())?;
		for (key, texts) in pair.lists() {
			// An empty ideal holds a zero, which would be a condition that never holds.
			let is_unconditional = key == "nonzero" && texts.is_empty();
			let list = generators(if is_unconditional { &["1"] } else { &texts }, names);
			// In this ring, a division by a free variable would silently drop the remainder.
			if key == "generic_basis" {
				writeln!(out, "{key}[{number}] = \"{list}\";")?;
			} else {
				writeln!(out, "{key}[{number}] = ideal({list});")?;
			}
		}
	}
	Ok(())
}

fn generators(texts: &[&str], names: &Renaming) -> String {
	let is_short = texts.iter().all(|text| !text.contains(' '));
	let texts: Vec<_> = texts.iter().map(|text| polynomial(text, names)).collect();
	if texts.is_empty() { "0".into() } else { texts.join(if is_short { ", " } else { ",\n  " }) }
}

fn polynomial(text: &str, names: &Renaming) -> String {
	let (mut written, mut last) = (String::with_capacity(text.len()), ["", ""]);
	for part in parts(text) {
		// To Singular, `a^2/3` has the exponent 2/3.
		if part == "/" && last[0] == "^" && is_integer(last[1]) {
			written.push(' ');
		}
		written.push_str(names.part(part));
		last = [last[1], part];
	}
	written
}
