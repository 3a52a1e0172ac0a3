//! Formulas as they were written. Nothing is expanded, since the field is not yet known.
//!
//! All nodes stand in one list, each behind its operands. So a name's value is shared by all its uses,
//! and no walk needs recursion.

use std::collections::{HashMap, HashSet};

pub(super) type NodeId = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
	Plus,
	Minus,
	Times,
	Over,
}

#[derive(Clone, Copy)]
pub(super) enum Node {
	/// By its place among the numerals. It has no sign.
	Numeral(u32),
	/// By its place among the interpreter's symbols.
	Symbol(u32),
	Negative(NodeId),
	Power(NodeId, u32),
	Binary(Operator, NodeId, NodeId),
}

impl Node {
	pub(super) fn operands(self) -> impl Iterator<Item = NodeId> {
		let operands = match self {
			Self::Numeral(_) | Self::Symbol(_) => [None, None],
			Self::Negative(a) | Self::Power(a, _) => [Some(a), None],
			Self::Binary(_, a, b) => [Some(a), Some(b)],
		};
		operands.into_iter().flatten()
	}
}

#[derive(Default)]
pub(super) struct Formulas {
	pub(super) nodes: Vec<Node>,
	digits: String,
	/// Where each numeral ends among the digits.
	ends: Vec<usize>,
}

impl Formulas {
	pub(super) fn node(&self, id: NodeId) -> Node {
		self.nodes[id as usize]
	}

	pub(super) fn add(&mut self, node: Node) -> NodeId {
		self.nodes.push(node);
		(self.nodes.len() - 1) as NodeId
	}

	pub(super) fn add_numeral(&mut self, text: &str) -> NodeId {
		self.digits.push_str(text.trim_start_matches('-'));
		self.ends.push(self.digits.len());
		let size = self.add(Node::Numeral(self.ends.len() as u32 - 1));
		if text.starts_with('-') { self.add(Node::Negative(size)) } else { size }
	}

	pub(super) fn numeral(&self, place: u32) -> &str {
		let start = place.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
		&self.digits[start..self.ends[place as usize]]
	}

	/// The nodes of a formula, each once and behind its operands.
	pub(super) fn nodes_of(&self, root: NodeId) -> Vec<NodeId> {
		let (mut seen, mut found, mut visited) = (HashSet::new(), vec![root], 0);
		while let Some(&id) = found.get(visited) {
			found.extend(self.node(id).operands().filter(|operand| seen.insert(*operand)));
			visited += 1;
		}
		found.sort_unstable();
		found
	}

	/// The places of the symbols among these nodes.
	pub(super) fn symbols_among(&self, nodes: &[NodeId]) -> impl Iterator<Item = usize> {
		nodes.iter().filter_map(|&id| if let Node::Symbol(place) = self.node(id) { Some(place as usize) } else { None })
	}

	/// The symbols that a formula adds or subtracts, perhaps times a nonzero whole number.
	pub(super) fn summands(&self, root: NodeId, nodes: &[NodeId]) -> Vec<usize> {
		let mut uses = HashMap::from([(root, 1)]);
		for operand in nodes.iter().flat_map(|&id| self.node(id).operands()) {
			*uses.entry(operand).or_insert(0usize) += 1;
		}
		let is_factor = |id| matches!(self.node(id), Node::Numeral(place) if self.numeral(place).parse::<u64>().is_ok_and(|n| n > 0));
		let (mut found, mut pending) = (Vec::new(), vec![root]);
		// What is used twice might cancel.
		while let Some(id) = pending.pop() {
			match self.node(id) {
				_ if uses[&id] > 1 => {}
				Node::Symbol(place) => found.push(place as usize),
				node @ (Node::Negative(_) | Node::Binary(Operator::Plus | Operator::Minus, ..)) => pending.extend(node.operands()),
				Node::Binary(Operator::Times, a, b) if is_factor(a) => pending.push(b),
				Node::Binary(Operator::Times | Operator::Over, a, b) if is_factor(b) => pending.push(a),
				_ => {}
			}
		}
		found
	}

	/// The formula with these nodes, after all the replacements are made at once.
	pub(super) fn substitute(&mut self, nodes: &[NodeId], image: impl Fn(NodeId) -> Option<NodeId>) -> NodeId {
		let mut changed = HashMap::new();
		for &id in nodes {
			let new = |operand: NodeId| changed.get(&operand).copied().unwrap_or(operand);
			let result = match self.node(id) {
				node if node.operands().all(|operand| new(operand) == operand) => image(id),
				Node::Negative(a) => Some(self.add(Node::Negative(new(a)))),
				Node::Power(a, exponent) => Some(self.add(Node::Power(new(a), exponent))),
				Node::Binary(operator, a, b) => Some(self.add(Node::Binary(operator, new(a), new(b)))),
				Node::Numeral(_) | Node::Symbol(_) => None,
			};
			changed.extend(result.map(|result| (id, result)));
		}
		let root = nodes[nodes.len() - 1];
		changed.get(&root).copied().unwrap_or(root)
	}

	/// The derivative of the formula with these nodes.
	pub(super) fn derivative(&mut self, nodes: &[NodeId], variable: NodeId) -> NodeId {
		use Operator::{Minus, Over, Plus, Times};
		let (zero, one) = (self.add_numeral("0"), self.add_numeral("1"));
		let mut slopes = HashMap::from([(variable, one)]);
		for &id in nodes {
			let node = self.node(id);
			if node.operands().all(|operand| !slopes.contains_key(&operand)) {
				continue;
			}
			let slope = |operand: NodeId| slopes.get(&operand).copied().unwrap_or(zero);
			let result = match node {
				Node::Numeral(_) | Node::Symbol(_) | Node::Power(_, 0) => continue,
				Node::Negative(a) => Node::Negative(slope(a)),
				Node::Power(a, exponent) => {
					let factor = self.add_numeral(&exponent.to_string());
					let lower = self.add(Node::Power(a, exponent - 1));
					Node::Binary(Times, self.add(Node::Binary(Times, factor, lower)), slope(a))
				}
				Node::Binary(operator @ (Plus | Minus), a, b) => Node::Binary(operator, slope(a), slope(b)),
				Node::Binary(operator, a, b) => {
					let [left, right] = [(slope(a), b), (a, slope(b))].map(|(a, b)| self.add(Node::Binary(Times, a, b)));
					match operator {
						Over => Node::Binary(Over, self.add(Node::Binary(Minus, left, right)), self.add(Node::Power(b, 2))),
						_ => Node::Binary(Plus, left, right),
					}
				}
			};
			slopes.insert(id, self.add(result));
		}
		slopes.get(&nodes[nodes.len() - 1]).copied().unwrap_or(zero)
	}
}
