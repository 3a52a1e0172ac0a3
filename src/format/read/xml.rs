//! The XML of the SymbolicData project.

use roxmltree::{Document, Node};

use super::{Locator, Outline};
use crate::Result;
use crate::format::syntax::cursor::Piece;
use crate::format::syntax::token::{Dialect, Place, excerpt};
use crate::format::syntax::variables;

pub(super) fn is_xml(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

pub(super) fn read(text: &str) -> Result<Outline<'_>> {
    let (xml, locator) = (text.trim_start(), &mut Locator::new(text));
    let skipped = text.len() - xml.len();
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
            "basedomain" => outline.field.replace(content(element)?).is_some(),
            "basis" => {
                let polynomials = element.children().filter(Node::is_element).map(content);
                basis.replace(polynomials.collect::<Result<_>>()?).is_some()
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
        return Err(place.fault(format!(
            "expected SymbolicData's <INTPS> or <ModPS> with <vars> and <basis>, found <{}>",
            excerpt(kind)
        )));
    };
    let lists = parameters.iter().filter(|list| !list.text.trim().is_empty()).chain([&unknowns]);
    let lists = lists.map(|list| variables::read(list.cursor(Dialect::Plain)));
    outline.declare(lists.collect::<Result<Vec<_>>>()?.concat());
    Ok(Outline { statements: basis, ..outline })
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
