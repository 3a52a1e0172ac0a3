//! What can be asked about a system.

use super::source::Source;
use crate::decompose::{Decomposer, Strategy};

/// A question about a system. Texts are written as in a file, and are read in the system's ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Query {
	/// The characteristic pairs.
	Decompose(Decomposer),
	/// The regular chains.
	Triangularize(Decomposer),
	/// The regular chains, each completed to its characteristic pair.
	CompleteChains(Decomposer),
	/// The minimal primes.
	Components,
	/// Unmixed parts, which need no factoring.
	UnmixedParts,
	/// A reduced basis of the equations, saturated by the inequations.
	Basis {
		/// The name of a term order, such as `grevlex`.
		order: String,
		/// The basis is that of the polynomials without these variables.
		eliminate: Vec<String>,
	},
	/// The faults of stored pairs or chains, which are given as JSON.
	Verify(Source),
	/// The solutions.
	Solve(Solve),
	/// The number of real solutions on each open region of the parameters.
	Regions(Regions),
	/// The components on which a conclusion holds.
	Prove {
		/// One equation, or a polynomial that should vanish.
		conclusion: String,
		/// Only general values of these variables are judged.
		parameters: Vec<String>,
	},
}

/// The options of [`Query::Solve`]. Each has the name and the meaning of an option of `chardec solve`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Solve {
	/// Only real solutions are wanted.
	pub real: bool,
	/// A real point on each connected piece is wanted, however long that takes.
	pub samples: bool,
	/// The coordinates are wanted as algebraic numbers.
	pub exact: bool,
	/// Decimals are wanted, which over a number field needs an embedding.
	pub digits: bool,
	/// Only the points in a finite field itself are wanted, and at most this many are listed.
	pub in_field: Option<usize>,
	/// A rational univariate representation is wanted.
	pub parametrization: bool,
	/// The solutions are wanted case by case, for every value of these variables.
	pub parameters: Vec<String>,
	/// Only general values of the parameters count. [`Input::read`](super::Input::read) then puts them
	/// into the field.
	pub generic: bool,
	/// Values that are substituted first, such as `a=1/2`.
	pub at: Vec<String>,
	/// For generators of a number field, the real and imaginary part of a number near their root.
	pub root: Vec<(String, [f64; 2])>,
	/// The answer is to be drawn, so there must be two unknowns.
	pub plot: bool,
}

/// The options of [`Query::Regions`]. Each has the name and the meaning of an option of `chardec regions`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Regions {
	/// The variables whose values are classified.
	pub parameters: Vec<String>,
	/// Values that are substituted first, such as `a=1/2`.
	pub at: Vec<String>,
	/// For generators of a number field, the real and imaginary part of a number near their root.
	pub root: Vec<(String, [f64; 2])>,
	/// The answer is to be drawn, so there can be at most two parameters.
	pub plot: bool,
}

impl Query {
	/// The option whose values lie in the system's ring, and those values.
	pub(super) fn expressions(&self) -> (&str, &[String]) {
		match self {
			Self::Solve(Solve { at, .. }) | Self::Regions(Regions { at, .. }) => ("--at", at),
			Self::Prove { conclusion, .. } => ("the conclusion", std::slice::from_ref(conclusion)),
			_ => ("", &[]),
		}
	}

	/// The command and the options that decide what is computed. Checkpoints of released versions hold this text.
	pub(super) fn as_command(&self) -> String {
		let with_flags = |command: &str, flags: &[(bool, &str)]| {
			let set = flags.iter().filter(|(is_set, _)| *is_set);
			set.fold(command.to_owned(), |text, (_, flag)| format!("{text} --{flag}"))
		};
		match self {
			Self::Decompose(how) => {
				let by_paper = how.keep_tree || how.strategy == Some(Strategy::Paper);
				let flags = [
					(by_paper, "strategy paper"),
					(by_paper && how.strong, "strong"),
					(how.radical, "radical"),
					(how.irreducible, "irreducible"),
					(how.keep_tree, "explain"),
					(how.closures, "closures"),
				];
				with_flags("decompose", &flags)
			}
			Self::Triangularize(how) | Self::CompleteChains(how) => {
				with_flags("triangularize", &[(how.closures, "closures"), (how.irreducible, "irreducible"), (how.radical, "radical")])
			}
			Self::Basis { order, eliminate } => {
				let names = format!("eliminate {}", eliminate.join(","));
				with_flags(&format!("groebner --order {order}"), &[(!eliminate.is_empty(), &names)])
			}
			Self::Components => "components".into(),
			Self::UnmixedParts => "components --equidimensional".into(),
			Self::Verify(_) => "verify".into(),
			Self::Solve(_) => "solve".into(),
			Self::Regions(_) => "regions".into(),
			Self::Prove { .. } => "prove".into(),
		}
	}
}
