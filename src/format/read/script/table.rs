//! What sets each language apart: its spelling, its operators, its blocks and its [`words`].

use std::collections::HashMap;

use super::value::Shape;
use super::words::{self, Role, Words};
use crate::format::read::language::Language;
use crate::format::syntax::names::is_among;
use crate::format::syntax::token::{Dialect, Kind, Token};

/// How tightly operators bind, the loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
	Any,
	/// Mathematica's `x // f`.
	Pipe,
	Replacement,
	Rule,
	Conjunction,
	Relation,
	Range,
	Sum,
	/// Macaulay2's brackets in `ZZ/7[x]`.
	Ring,
	Product,
}

/// A rule that only some languages have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Habit {
	/// The script does not show its language, so an unknown statement may mean anything.
	Unidentified,
	/// Only a semicolon ends a statement.
	NeedsSemicolons,
	/// A line end closes a complete statement, even if the next line starts with an operator.
	EndsAtLine,
	/// A name without a value is a symbol.
	FreeSymbols,
	/// Any function may give values to the symbols in its arguments while it runs.
	DynamicScope,
	/// What a procedure assigns is its own, unless it says otherwise.
	LocalNames,
	/// `:=` leaves its right side to be evaluated at each use.
	DelaysValues,
	/// `x := 'x'` takes the value of a name away.
	QuotesNames,
	/// Names have types, and polynomials belong to one current ring.
	Typed,
	/// Giving a ring a name makes its variables current.
	AssignmentUsesRing,
	/// Python's imports, tuples, dictionaries, prefixed strings and suffixed numbers, and `+` between lists.
	PythonLiterals,
	/// A list can change in place, under all its names.
	MutableLists,
	/// An option may be the first argument.
	OptionsFirst,
	/// A space multiplies as `*` does, and `1e-3` is no number.
	Juxtaposition,
	/// `f(2)` evaluates a formula.
	BracketsEvaluate,
	/// `2x3y` is a monomial, and `2/3` one token.
	ShortMonomials,
	/// Integers wrap round, and `/` rounds down.
	MachineIntegers,
	/// Exponents are whole numbers, and `a^b^c` may be `(a^b)^c`.
	WholeExponents,
	/// `x^{2}`, as in LaTeX.
	BracedExponents,
	/// Between numbers, `^` is the exclusive or.
	CaretIsXor,
	/// `==` gives a truth value at once, except in a string.
	ComparesAtOnce,
	/// An equation between lists holds item by item.
	ListEquations,
	/// Rules act all at once, and of two for one variable the first.
	SimultaneousRules,
	/// `K["x"]` is a ring, and `f*R` an ideal.
	RingOperators,
	/// An equation may stand for a generator of an ideal.
	RelationsGenerate,
	/// The order of a ring is its third argument, and is global.
	OrderIsArgument,
}

use Habit::*;

/// What tells where a statement that is not followed ends, and which names it binds.
#[derive(Clone, Copy, Default)]
pub(super) struct Blocks {
	pub(super) starts: &'static str,
	/// Without any, a block ends with its indentation.
	pub(super) ends: &'static str,
	/// Words that introduce names.
	pub(super) binders: &'static str,
	/// Words that put off what follows until a name is used.
	pub(super) procedures: &'static str,
	/// Words such as `def`, whose statement defines a procedure and runs nothing.
	pub(super) definitions: &'static str,
}

/// Texts are lists of words, with spaces between them.
#[derive(Default)]
pub(super) struct Table {
	/// The name of the language in messages.
	pub(super) name: &'static str,
	/// What to do with a script that computes its system.
	pub(super) way_out: &'static str,
	pub(super) spelling: Dialect,
	words: &'static [Words],
	habits: &'static [Habit],
	pub(super) blocks: Blocks,
	pub(super) terminators: &'static str,
	pub(super) assignments: &'static str,
	/// What stands between the name of a ring and those of its generators, in `R.<x> =` and `P<x> :=`.
	pub(super) generators_mark: Option<&'static str>,
	/// The language's operators other than `+ - * / ^ == !=`. The sign `<` stands for all inequalities.
	operators: &'static [(Precedence, &'static str)],
	pub(super) call_bracket: char,
	/// Of a name such as `x[1]`.
	pub(super) index_bracket: Option<char>,
	/// What round brackets and braces make of several items.
	pub(super) round: Shape,
	pub(super) curly: Shape,
	/// The index of the first item of a list, if that is known.
	pub(super) first_index: Option<usize>,
	/// What stands between an option and its value.
	pub(super) option_signs: &'static str,
	/// Options that change the method or the form of an answer, but not the system.
	pub(super) idle_options: &'static str,
	/// The orders under which a variable is less than 1.
	pub(super) local_orders: &'static str,
	/// The words that mean the same as methods, besides those that show or ask something.
	pub(super) methods: &'static str,
	/// Symbols that need no declaration.
	pub(super) given_symbols: &'static str,
	/// Names of numbers that are not rational, and those of them that mean the imaginary unit.
	pub(super) constants: &'static str,
	pub(super) imaginary_units: &'static str,
}

impl Table {
	pub(super) fn of(language: Language) -> Self {
		let common = Self {
			name: "script",
			way_out: "have it print the system that it computes, and read that",
			spelling: Dialect::Unnamed,
			terminators: ";",
			assignments: "=",
			call_bracket: '(',
			round: Shape::List,
			curly: Shape::List,
			first_index: Some(1),
			..Self::default()
		};
		let python = Self {
			way_out: "hand the system that it computes to the Python package `chardec`",
			spelling: Dialect::Python,
			blocks: Blocks {
				starts: "for while if elif else def class try except finally with async",
				ends: "",
				binders: "for lambda def class as import del",
				procedures: "def lambda class",
				definitions: "def lambda",
			},
			operators: &[(Precedence::Product, "% //"), (Precedence::Relation, "<")],
			curly: Shape::Set,
			first_index: Some(0),
			option_signs: "=",
			..common
		};
		match language {
			Language::Singular => Self {
				name: "Singular script",
				spelling: Dialect::Singular,
				words: &[words::SINGULAR],
				habits: &[NeedsSemicolons, Typed, ShortMonomials, MachineIntegers, WholeExponents, ComparesAtOnce],
				blocks: Blocks {
					starts: "",
					ends: "}",
					binders: "ideal poly number int bigint def list intvec string matrix smatrix intmat \
							  bigintmat vector module map resolution link proc",
					procedures: "proc",
					definitions: "proc",
				},
				operators: &[(Precedence::Product, "% div mod"), (Precedence::Range, ".. :")],
				index_bracket: Some('('),
				round: Shape::Sequence,
				local_orders: "ls ds Ds ws Ws rs is",
				..common
			},
			Language::Maple => Self {
				name: "Maple script",
				spelling: Dialect::Maple,
				words: &[words::MAPLE],
				habits: &[FreeSymbols, DynamicScope, LocalNames, QuotesNames, BracketsEvaluate],
				blocks: Blocks {
					starts: "proc if do try module use",
					ends: "end fi od until",
					binders: "for",
					procedures: "proc module ->",
					definitions: "proc",
				},
				terminators: "; :",
				assignments: ":=",
				operators: &[(Precedence::Relation, "< =")],
				index_bracket: Some('['),
				round: Shape::Sequence,
				curly: Shape::Set,
				option_signs: "=",
				idle_options: "method output order digits maxsols explicit allsolutions AllSolutions \
							   normalized radical probability",
				constants: "I Pi pi π gamma Catalan infinity undefined",
				imaginary_units: "I",
				..common
			},
			Language::Mathematica => Self {
				name: "Mathematica script",
				spelling: Dialect::Mathematica,
				words: &[words::MATHEMATICA],
				habits: &[EndsAtLine, FreeSymbols, DynamicScope, DelaysValues, Juxtaposition, ListEquations, SimultaneousRules],
				blocks: Blocks { procedures: ":= & : Function Hold", ..Blocks::default() },
				assignments: "= :=",
				operators: &[
					(Precedence::Relation, "<"),
					(Precedence::Conjunction, "&&"),
					(Precedence::Rule, "->"),
					(Precedence::Replacement, "/."),
					(Precedence::Pipe, "//"),
				],
				call_bracket: '[',
				index_bracket: Some('['),
				option_signs: "-> =>",
				idle_options: "Method MonomialOrder Sort WorkingPrecision VerifySolutions Cubics Quartics \
							   Backsubstitution",
				constants: "I E Pi pi π Degree GoldenRatio GoldenAngle EulerGamma Catalan Glaisher Khinchin \
							Infinity ComplexInfinity Indeterminate ⅈ ⅇ",
				imaginary_units: "I ⅈ",
				..common
			},
			Language::Sympy => Self {
				name: "SymPy script",
				words: &[words::PYTHON, words::SYMPY],
				habits: &[EndsAtLine, FreeSymbols, LocalNames, PythonLiterals, MutableLists, OptionsFirst, CaretIsXor, ComparesAtOnce],
				index_bracket: Some('['),
				idle_options: "order method dict set simplify rational manual quick warn polys evaluate strict",
				local_orders: "ilex igrlex igrevlex",
				methods: "diff subs expand factor",
				constants: "I E Pi pi π oo zoo nan GoldenRatio TribonacciConstant EulerGamma Catalan",
				imaginary_units: "I",
				..python
			},
			Language::Sage => Self {
				name: "Sage script",
				words: &[words::PYTHON, words::SAGE],
				habits: &[EndsAtLine, LocalNames, PythonLiterals, MutableLists, OptionsFirst, BracketsEvaluate, RingOperators],
				generators_mark: Some("."),
				idle_options: "order algorithm implementation sparse proof prot solution_dict \
							   multiplicities to_poly_solve explicit_solutions latex_name impl repr",
				local_orders: "neglex negdeglex negdegrevlex negwdeglex negwdegrevlex ls ds Ds ws Ws",
				methods: "diff derivative subs substitute expand sqrt ideal gens gen inject_variables \
						  fraction_field extension",
				given_symbols: "x",
				constants: "I i e pi oo infinity golden_ratio euler_gamma",
				imaginary_units: "I i",
				..python
			},
			Language::Magma => Self {
				name: "Magma script",
				spelling: Dialect::Magma,
				words: &[words::MAGMA],
				habits: &[NeedsSemicolons, LocalNames, OptionsFirst, BracketsEvaluate, WholeExponents, RelationsGenerate, OrderIsArgument],
				blocks: Blocks {
					starts: "for while repeat if case function procedure try",
					ends: "end until",
					binders: "for function procedure where ~",
					procedures: "function procedure func",
					definitions: "function procedure",
				},
				assignments: ":=",
				generators_mark: Some("<"),
				operators: &[(Precedence::Product, "div mod")],
				curly: Shape::Set,
				option_signs: ":=",
				idle_options: "Al Faugere Dense HFE Homogenize ReductionHeuristic PairsLimit Nthreads Global",
				..common
			},
			Language::Macaulay2 => Self {
				name: "Macaulay2 script",
				spelling: Dialect::Macaulay2,
				words: &[words::MACAULAY2],
				habits: &[EndsAtLine, AssignmentUsesRing, BracketsEvaluate, WholeExponents],
				blocks: Blocks { binders: "for", procedures: "->", ..Blocks::default() },
				assignments: "= :=",
				operators: &[(Precedence::Product, "% //"), (Precedence::Ring, "[")],
				round: Shape::Sequence,
				first_index: None,
				option_signs: "=> ->",
				idle_options: "MonomialOrder MonomialSize Degrees Strategy Algorithm Verbosity",
				..common
			},
			// It may be Maxima's, where `I` is a symbol.
			Language::Unnamed => Self {
				words: &[words::UNNAMED],
				habits: &[Unidentified, FreeSymbols, DynamicScope, MutableLists, BracedExponents],
				blocks: python.blocks,
				terminators: "; :",
				operators: &[(Precedence::Relation, "< ="), (Precedence::Conjunction, "&&")],
				index_bracket: Some('['),
				first_index: None,
				option_signs: "= -> =>",
				idle_options: "order MonomialOrder method Method dict set",
				constants: "I E Pi pi π oo infinity Infinity",
				..common
			},
		}
	}

	pub(super) fn has(&self, habit: Habit) -> bool {
		self.habits.contains(&habit)
	}

	pub(super) fn roles(&self) -> HashMap<&'static str, Role> {
		let rows = self.words.iter().copied().flatten();
		rows.flat_map(|(role, words)| words.split_ascii_whitespace().map(|word| (word, *role))).collect()
	}

	/// Of an operator that not every language has.
	pub(super) fn precedence(&self, operator: Token) -> Option<Precedence> {
		let sign = if operator.is('<') || operator.is('>') { "<" } else { operator.text };
		self.operators.iter().find(|(_, signs)| is_among(sign, signs)).map(|row| row.0)
	}

	/// Whether `sign` gives a name a value. In brackets it may give one to an option.
	pub(super) fn assigns(&self, sign: Token, is_enclosed: bool) -> bool {
		(sign.is('=') || sign.kind == Kind::Assign)
			&& is_among(sign.text, self.assignments)
			&& !(is_enclosed && is_among(sign.text, self.option_signs))
	}
}
