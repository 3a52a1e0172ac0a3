//! The XML of the SymbolicData project.

use roxmltree::{Document, Node};

use super::locator::Locator;
use super::outline::Outline;
use crate::Result;
use crate::format::syntax::cursor::{MAX_NESTING, Piece, too_deep};
use crate::format::syntax::token::{Place, excerpt};
use crate::format::syntax::variables;
use crate::work::TryVec;

pub(super) fn is_xml(text: &str) -> bool {
	text.trim_start().starts_with('<')
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
	let (xml, locator) = (text.trim_start(), &mut Locator::new(text));
	let skipped = text.len() - xml.len();
	expect_shallow(text, locator)?;
	let document = Document::parse(xml).map_err(|error| {
		let line = locator.place(skipped).line - 1 + error.pos().row as usize;
		let cause = error.to_string().replace(&format!(" at {}", error.pos()), "");
		Place { line, column: error.pos().col as usize }.fault(format!("bad XML: {cause}"))
	})?;
	let (root, mut outline) = (document.root_element(), Outline::default());
	let (mut unknowns, mut parameters, mut basis) = (None, None, None);
	for element in root.children() {
		let mut content = |element| content(element, skipped, locator);
		let tag = element.tag_name().name();
		let is_repeated = match tag {
			"vars" => unknowns.replace(content(element)?).is_some(),
			"parameters" => parameters.replace(content(element)?).is_some(),
			"basedomain" => outline.field.replace(Ok(content(element)?)).is_some(),
			"basis" => {
				let polynomials = element.children().filter(Node::is_element).map(content);
				basis.replace(polynomials.try_vec()?).is_some()
			}
			_ => false,
		};
		if is_repeated {
			let place = locator.place(skipped + element.range().start);
			return Err(place.fault(format!("<{tag}> is given twice")));
		}
	}
	let (kind, place) = (root.tag_name().name(), locator.place(skipped + root.range().start));
	// Other kinds of SymbolicData's files have these elements too, for rings that do not commute.
	let is_commutative = ["INTPS", "ModPS"].iter().any(|known| known.eq_ignore_ascii_case(kind));
	let (true, Some(unknowns), Some(basis)) = (is_commutative, unknowns, basis) else {
		return Err(place.fault(format!("expected SymbolicData's <INTPS> or <ModPS> with <vars> and <basis>, found <{}>", excerpt(kind))));
	};
	let lists = parameters.iter().filter(|list| !list.text.trim().is_empty()).chain([&unknowns]);
	let lists = lists.map(|list| variables::read(list.cursor()));
	outline.variables = Some(lists.try_vec()?.concat());
	Ok(Outline { statements: basis, ..outline })
}

/// The parser recurses into elements, so deep ones would overflow its stack.
fn expect_shallow(text: &str, locator: &mut Locator) -> Result<()> {
	let (mut depth, mut end) = (0usize, 0);
	while let Some(start) = text[end..].find('<').map(|gap| end + gap) {
		let rest = &text[start..];
		let opaque = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
		let length = match opaque.iter().find(|(open, _)| rest.starts_with(open)) {
			Some((open, close)) => rest[open.len()..].find(close).map(|n| open.len() + n),
			None if rest.starts_with("</") => {
				depth = depth.saturating_sub(1);
				Some(1)
			}
			None => tag_length(rest).inspect(|&n| depth += usize::from(!rest[..n].ends_with('/'))),
		};
		if depth > MAX_NESTING {
			return Err(too_deep(locator.place(start)));
		}
		end = length.map_or(text.len(), |length| start + length);
	}
	Ok(())
}

/// The place of the first `>` outside quotes.
fn tag_length(tag: &str) -> Option<usize> {
	let mut quote = None;
	tag.bytes().position(|byte| {
		match quote {
			Some(open) if open == byte => quote = None,
			None if byte == b'"' || byte == b'\'' => quote = Some(byte),
			_ => {}
		}
		quote.is_none() && byte == b'>'
	})
}

fn content<'a>(element: Node, skipped: usize, locator: &mut Locator<'a>) -> Result<Piece<'a>> {
	if let Some(inner) = element.children().find(Node::is_element) {
		let place = locator.place(skipped + inner.range().start);
		return Err(place.fault("expected text, found an element"));
	}
	let texts = || element.children().filter(Node::is_text);
	let start = texts().next().unwrap_or(element).range().start;
	let content: String = texts().filter_map(|node| node.text()).collect();
	Ok(locator.piece(skipped + start, &content))
}
