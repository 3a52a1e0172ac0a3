//! Which language a script is in, by words and operators that give it away.

use std::collections::HashMap;

use super::suspicions::is_word;
use crate::Result;
use crate::format::syntax::cursor::Cursor;
use crate::format::syntax::names::{is_among, is_function};
use crate::format::syntax::token::{Dialect, Kind, Place, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Language {
	Singular,
	Maple,
	Mathematica,
	Sympy,
	Sage,
	Magma,
	Macaulay2,
	/// Lists and calls that could be Maple, Mathematica or Python.
	Unnamed,
}

#[derive(Clone, Copy)]
enum Verdict {
	Read(Language),
	Refused(&'static str),
	Transcript,
}

use Verdict::{Read, Refused, Transcript};

/// The first row of which the text has a sign decides. A sign is a run of tokens, in which `_` is any
/// name and `"` any string. With `^` it must start a statement.
#[rustfmt::skip]
const SIGNS: &[(Verdict, &[&str])] = &[
	(Transcript, &["^ > > >", "^ sage :", "^ In [", "^ i1 :", "^ julia >", "^ > ring _", "^ > with (", "^ > _ :="]),
	(Read(Language::Singular), &["^ ring _ =", "^ ring _ ;", "^ LIB \""]),
	(Refused("Julia"), &["^ using _", "@ var", "@ polyvar", "@ variables", "polynomial_ring ( _", ") = PolynomialRing"]),
	(Refused("Bertini"), &["variable_group _", "hom_variable_group _", "^ INPUT _", "^ CONFIG _"]),
	(Refused("MATLAB"), &["^ syms _"]),
	(Refused("CoCoA"), &[": := _", "^ Use _", "^ use QQ ["]),
	(Refused("GAP"), &["Indeterminate (", "IndeterminatesOfPolynomialRing ("]),
	(Refused("SMT-LIB"), &["^ ( declare - _", "^ ( set - logic"]),
	(Read(Language::Sage), &[". < _", "^ from sage", "^ import sage", ". objgen (", ". objgens ("]),
	(Read(Language::Magma), &["> :=", "ideal < _", ":= PolynomialRing ( _ (", ":= GF (", ":= FiniteField (", ":= RationalField (", ":= Rationals ("]),
	(Read(Language::Sympy), &["import sympy", "from sympy", "sympy ."]),
	(Refused("Julia"), &["QQ [ :", "ZZ [ :", ") [ : _ ,", ") = QQ [", ") = ZZ [", ", _ = QQ [", ") = GF (", "println (", "minimal_primes (", "rational_function_field ("]),
	(Read(Language::Mathematica), &[
		"Solve [", "NSolve [", "Reduce [", "GroebnerBasis [", "SolveValues [", "NSolveValues [", "FindInstance [",
		"FindRoot [", "Eliminate [", "Clear [", "ClearAll [", "Print [", "Rational [", "Subscript [", "Thread [", "/. {",
		"Resolve [", "Exists [", "ForAll [",
	]),
	(Read(Language::Sage), &["= PolynomialRing (", ". ideal (", ". groebner_basis (", "QQ [ \"", ") [ \""]),
	(Read(Language::Macaulay2), &["QQ [ _", "ZZ /", "ZZ [ _", "gens gb", "= ideal", "needsPackage", "loadPackage", "=>"]),
	(Read(Language::Maple), &[":=", "^ with (", "^ restart", ":-", "plex (", "tdeg (", "fsolve (", "Groebner [", "Triangularize ("]),
	(Read(Language::Sympy), &["symbols (", "Symbol (", "nonlinsolve (", "solve_poly_system (", "sp .", "sym ."]),
	(Read(Language::Sage), &["var (", "solution_dict", "Ideal (", "ideal ("]),
	(Read(Language::Sympy), &["^ import _", "^ from _ import", "^ from _ ."]),
	(Refused("Maxima"), &["algsys (", "poly_reduced_grobner (", "poly_grobner (", "^ load (", ") $", "] $", "% i"]),
	(Read(Language::Unnamed), &["solve (", "groebner (", "Basis (", "Isolate ("]),
];

fn matches(sign: &str, mut cursor: Cursor) -> bool {
	sign.split(' ').all(|wanted| match (wanted, cursor.next()) {
		("_", token) => token.kind == Kind::Name,
		("\"", token) => token.kind == Kind::Quoted,
		(text, token) => token.text == text,
	})
}

pub(super) fn opens_list(before: Token, token: Token) -> bool {
	(token.is('[') || token.is('{')) && before.kind != Kind::Name && !before.is('^') && !before.is(']')
}

/// Whether the cursor stands on a capitalized word with square brackets that hold no index, as in `Factor[x]`.
fn is_mathematica_call(mut cursor: Cursor) -> bool {
	let word = cursor.peek();
	if !(word.text.starts_with(|c: char| c.is_ascii_uppercase()) && is_word(word.text)) || is_function(word.text) {
		return false;
	}
	let [_, bracket, first] = [cursor.next(), cursor.next(), cursor.next()];
	bracket.is('[') && word.touches(bracket) && !first.is_number()
}

/// `None` if the text is no script. Languages that are not read are refused by name.
pub(super) fn recognize(text: &str) -> Result<Option<Language>> {
	let mut by_first_token: HashMap<&str, Vec<(usize, bool, &str)>> = HashMap::new();
	for (row, sign) in SIGNS.iter().enumerate().flat_map(|(row, (_, signs))| signs.iter().map(move |sign| (row, *sign))) {
		let (leads, sign) = sign.strip_prefix("^ ").map_or((false, sign), |rest| (true, rest));
		by_first_token.entry(sign.split(' ').next().unwrap_or(sign)).or_default().push((row, leads, sign));
	}
	let (mut cursor, unnamed) = (Cursor::new(text, Dialect::Any), SIGNS.len() - 1);
	let (mut best, mut label, mut has_call) = ((SIGNS.len(), Place::START), None, false);
	while !cursor.is_done() {
		let (before, token) = (cursor.previous(), cursor.peek());
		let is_first = before.kind == Kind::End || before.is(';') || before.is(':') || cursor.follows_line_end();
		if token.kind == Kind::Stray && token.text == "\u{1b}" {
			return Err(token.unexpected("text"));
		}
		// Most tokens of a large file are numbers and arithmetic.
		if !token.is_number() && !matches!(token.kind, Kind::Symbol('+' | '-' | '*' | '^')) {
			let signs = by_first_token.get(token.text).into_iter().flatten();
			let mut found = signs.filter(|(row, leads, sign)| *row < best.0 && (is_first || !leads) && matches(sign, cursor));
			let row = found.next().map(|sign| sign.0);
			let row = row.or(opens_list(before, token).then_some(unnamed));
			has_call |= is_mathematica_call(cursor);
			best = row.filter(|&row| row < best.0).map_or(best, |row| (row, token.place));
		}
		if is_first && token.kind == Kind::Name && cursor.second().is(':') && !is_among(token.text, "else try except finally quit") {
			label.get_or_insert(token.place);
		}
		cursor.next();
	}
	// To the tokens above, Mathematica's `// Solve` was a comment.
	let is_piped = |rest: &str| is_among(rest.lines().next().unwrap_or("").trim_matches([' ', ';']), "Solve NSolve Reduce");
	has_call |= best.0 == unnamed && text.split("//").skip(1).any(is_piped);
	let (verdict, place) = match (SIGNS.get(best.0), label.filter(|_| text.contains([';', '$']))) {
		_ if best.0 >= unnamed && has_call => return Ok(Some(Language::Mathematica)),
		(None, _) => return refuse_boolean_format(text).map(|()| None),
		// Maxima assigns with a colon.
		(Some((Read(Language::Unnamed), _)), Some(place)) => (Refused("Maxima"), place),
		(Some((verdict, _)), _) => (*verdict, best.1),
	};
	match verdict {
		Read(language) => Ok(Some(language)),
		Refused(name) => Err(place.fault(format!("this looks like {name}, which is not read: {WAY_OUT}"))),
		Transcript => Err(place.fault("this looks like a transcript: remove the prompts and the output")),
	}
}

const WAY_OUT: &str = "write the equations one a line, below lines such as `field: GF(7)` and `variables: x, y`";

/// In the formats of SAT solvers a comment starts with `c`, which would make it a product.
fn refuse_boolean_format(text: &str) -> Result<()> {
	for (line, content) in (1..).zip(text.lines()) {
		let content = content.split('#').next().unwrap_or_default();
		let mut words = content.split_whitespace();
		let is_boolean = match words.next() {
			Some("p") => matches!(words.next(), Some("cnf" | "anf" | "xnf")),
			Some("c") => {
				let start = words.take_while(|word| word.starts_with(char::is_alphanumeric));
				let needed = if content.contains(['+', '-', '*', '^', '=']) { 2 } else { 1 };
				start.filter(|word| is_word(word.trim_end_matches([',', '.', ':']))).count() >= needed
			}
			_ => false,
		};
		if is_boolean {
			return Err(Place { line, column: 1 }.fault(
				"this looks like a Boolean format such as ANF or DIMACS, which is not read: start comments \
				 with `#`, add the line `field: GF(2)`, and run `solve --in-field`",
			));
		}
	}
	Ok(())
}
