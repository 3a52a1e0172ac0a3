//! The splitting tree, as an indented trace and as a Graphviz drawing.

use std::io::{self, Write};

use super::options::{Format, Report};
use crate::Error;
use crate::decompose::{Branch, Decomposition, Node};
use crate::field::Field;

impl Report {
	fn step<F: Field>(&self, branch: &Branch<F>) -> io::Result<String> {
		let adjoined = self.texts(branch.adjoined.as_slice()).map_err(io::Error::other)?.pop();
		Ok(match (branch.saturated, adjoined) {
			(true, Some(h)) => format!("saturate, adjoin {h}"),
			(false, Some(h)) => format!("adjoin {h}"),
			(_, None) => "saturate".into(),
		})
	}

	/// Writes the nodes of [`Decomposition::tree`], each below the branch that first reaches it. The
	/// format must be text.
	///
	/// ```
	/// use chardec::{Decomposer, PolyRing, field::Rationals, format::Report};
	///
	/// let system = PolyRing::new(Rationals, ["a", "x"])?.system(["a*x"])?;
	/// let result = Decomposer::new().keep_tree(true).decompose(&system)?;
	/// let mut out = Vec::new();
	/// Report::default().write_tree(&result, &mut out)?;
	/// assert!(String::from_utf8(out)?.contains("adjoin a: node 2"));
	/// # Ok::<(), Box<dyn std::error::Error>>(())
	/// ```
	pub fn write_tree<F: Field>(&self, result: &Decomposition<F>, mut out: impl Write) -> io::Result<()> {
		let nodes = nodes_of(result)?;
		if self.format != Format::Text {
			return Err(io::Error::other(Error::unsupported("the tree is written only as text or DOT")));
		}
		let mut shown = vec![false; nodes.len()];
		let mut work = vec![(0, "the system".to_owned(), Some(0))];
		while let Some((depth, step, target)) = work.pop() {
			let indent = "    ".repeat(depth);
			let Some((index, node)) = target.and_then(|index| Some((index, nodes.get(index)?))) else {
				writeln!(out, "{indent}{step}: no solutions")?;
				continue;
			};
			if std::mem::replace(&mut shown[index], true) {
				writeln!(out, "{indent}{step}: node {} again", index + 1)?;
				continue;
			}
			let basis = self.texts(node.basis.polynomials()).map_err(io::Error::other)?;
			writeln!(out, "{indent}{step}: {}\n{indent}  {{{}}}", title(index, node), basis.join(", "))?;
			for branch in node.branches.iter().rev() {
				work.push((depth + 1, self.step(branch)?, branch.target));
			}
		}
		Ok(())
	}

	/// Writes the same nodes in the DOT language, whatever the format. Long polynomials and bases are
	/// cut short.
	pub fn write_dot<F: Field>(&self, result: &Decomposition<F>, mut out: impl Write) -> io::Result<()> {
		let nodes = nodes_of(result)?;
		const LINES: usize = 12;
		writeln!(out, "digraph splitting {{")?;
		writeln!(out, "  node [shape=box, fontname=Helvetica, fontsize=11];")?;
		writeln!(out, "  edge [fontname=Helvetica, fontsize=10];")?;
		if nodes.is_empty() {
			writeln!(out, "  none [label=\"no solutions\"];")?;
		}
		for (index, node) in nodes.iter().enumerate() {
			let basis = node.basis.polynomials();
			let mut label = format!("{}\\n\\n", title(index, node));
			for text in self.texts(&basis[..basis.len().min(LINES)]).map_err(io::Error::other)? {
				label += &format!("{}\\l", quoted(&text));
			}
			if basis.len() > LINES {
				label += &format!("and {} more\\l", basis.len() - LINES);
			}
			let style = if node.pair.is_some() { ", style=filled, fillcolor=\"#dcefdc\"" } else { "" };
			writeln!(out, "  n{index} [label=\"{label}\"{style}];")?;
			for (slot, branch) in node.branches.iter().enumerate() {
				let target = branch.target.map_or_else(|| format!("empty{index}_{slot}"), |target| format!("n{target}"));
				if branch.target.is_none() {
					writeln!(out, "  {target} [label=\"no solutions\", shape=plain, fontcolor=gray40];")?;
				}
				writeln!(out, "  n{index} -> {target} [label=\" {} \"];", quoted(&self.step(branch)?))?;
			}
		}
		writeln!(out, "}}")
	}
}

fn nodes_of<F: Field>(result: &Decomposition<F>) -> io::Result<&[Node<F>]> {
	let cause = "this decomposition has no tree; ask for it with `Decomposer::keep_tree`";
	result.tree().ok_or_else(|| io::Error::other(Error::invalid(cause)))
}

fn title<F: Field>(index: usize, node: &Node<F>) -> String {
	let pair = node.pair.map(|pair| format!(", gives pair {}", pair + 1));
	format!("node {}, case {}{}", index + 1, node.case, pair.unwrap_or_default())
}

/// Shortened, and escaped for the inside of a DOT string.
fn quoted(text: &str) -> String {
	const WIDTH: usize = 60;
	let short = text.char_indices().nth(WIDTH).map_or_else(|| text.into(), |(end, _)| format!("{} ...", &text[..end]));
	short.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
