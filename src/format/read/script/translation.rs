//! Formulas in the plain spelling. What is shared or deeply nested becomes a definition.

use std::collections::HashMap;

use super::formulas::{Formulas, Node, NodeId, Operator};
use super::value::Formula;
use crate::format::syntax::token::Place;

/// Well below the nesting that the plain reader allows.
const DEEPEST: u8 = 100;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
	Sum,
	Product,
	Power,
	Atom,
}

/// How tightly a node binds, and how tightly its operands must to go without brackets.
fn bindings(node: Node) -> (Binding, [Binding; 2]) {
	use Binding::{Atom, Power, Product, Sum};
	match node {
		Node::Numeral(_) | Node::Symbol(_) => (Atom, [Atom; 2]),
		Node::Power(..) => (Power, [Atom; 2]),
		Node::Negative(_) | Node::Binary(Operator::Times, ..) => (Product, [Product; 2]),
		Node::Binary(Operator::Over, ..) => (Product, [Product, Power]),
		Node::Binary(Operator::Plus, ..) => (Sum, [Sum; 2]),
		Node::Binary(Operator::Minus, ..) => (Sum, [Sum, Product]),
	}
}

/// What some formulas are made of.
#[derive(Default)]
pub(super) struct Parts {
	pub(super) symbols: Vec<usize>,
	/// Each behind those that it uses, and with the place of one formula that has it.
	pub(super) definitions: Vec<(NodeId, Place)>,
}

impl Parts {
	pub(super) fn of(formulas: &Formulas, roots: &[Formula]) -> Self {
		let (mut uses, mut owners) = (vec![0u8; formulas.nodes.len()], vec![0u32; formulas.nodes.len()]);
		for (owner, root) in roots.iter().map(|root| root.node as usize).enumerate().rev() {
			(uses[root], owners[root]) = (uses[root].saturating_add(1), owner as u32);
		}
		for (id, node) in formulas.nodes.iter().enumerate().rev() {
			let is_used = uses[id] > 0;
			for operand in node.operands().filter(|_| is_used).map(|operand| operand as usize) {
				(uses[operand], owners[operand]) = (uses[operand].saturating_add(1), owners[id]);
			}
		}
		let (mut parts, mut depths) = (Self::default(), vec![0u8; formulas.nodes.len()]);
		for (id, &node) in formulas.nodes.iter().enumerate().filter(|(id, _)| uses[*id] > 0) {
			let depth =
				|(operand, needed): (NodeId, Binding)| depths[operand as usize] + u8::from(bindings(formulas.node(operand)).0 < needed);
			let depth = node.operands().zip(bindings(node).1).map(depth).max();
			match node {
				Node::Symbol(symbol) => parts.symbols.push(symbol as usize),
				Node::Numeral(place) if formulas.numeral(place).len() < 20 => {}
				_ if uses[id] > 1 || depth >= Some(DEEPEST) => parts.definitions.push((id as NodeId, roots[owners[id] as usize].place)),
				_ => depths[id] = depth.unwrap_or(0),
			}
		}
		parts
	}
}

/// The text of `root`, in which `names` stand for the symbols and for the other nodes that they list.
/// `None` if it is longer than `limit`.
pub(super) fn spelled(formulas: &Formulas, root: NodeId, names: &HashMap<NodeId, String>, limit: usize) -> Option<String> {
	enum Step {
		Operand(NodeId, Binding),
		Sign(&'static str),
		Exponent(u32),
	}
	let (mut text, mut steps) = (String::new(), vec![Step::Operand(root, Binding::Sum)]);
	while let Some(step) = steps.pop().filter(|_| text.len() <= limit) {
		let (id, needed) = match step {
			Step::Operand(id, needed) => (id, needed),
			Step::Sign(sign) => {
				text.push_str(sign);
				continue;
			}
			Step::Exponent(exponent) => {
				text.push('^');
				text.push_str(itoa::Buffer::new().format(exponent));
				continue;
			}
		};
		if let Some(name) = names.get(&id) {
			text.push_str(name);
			continue;
		}
		let (own, [left, right]) = bindings(formulas.node(id));
		if own < needed {
			text.push('(');
			steps.push(Step::Sign(")"));
		}
		match formulas.node(id) {
			Node::Symbol(_) => return None,
			Node::Numeral(place) => text.push_str(formulas.numeral(place)),
			Node::Negative(a) => steps.extend([Step::Operand(a, left), Step::Sign("-")]),
			Node::Power(a, exponent) => steps.extend([Step::Exponent(exponent), Step::Operand(a, left)]),
			Node::Binary(operator, a, b) => {
				let sign = ["+", "-", "*", "/"][operator as usize];
				steps.extend([Step::Operand(b, right), Step::Sign(sign), Step::Operand(a, left)]);
			}
		}
	}
	(text.len() <= limit).then_some(text)
}
