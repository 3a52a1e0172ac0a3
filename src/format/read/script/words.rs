//! What the words of each language mean. What any other word gives is not known.

use crate::format::syntax::names::is_among;

/// A fault that ends with these words is completed by the language's way out.
pub(super) const NOT_RUN: &str = "a script is read, not run";
pub(super) const CHANGED_LIST: &str = "expected a list that is written out at once, since a script is read, not run";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
	/// Asks about the system in its first argument.
	Solver(&'static [Manner]),
	/// Asks about an ideal, and gives other generators of it.
	Basis,
	/// Asks about an ideal, and gives something else.
	Examines,
	/// Asks about an ideal in fewer variables.
	Eliminates,
	/// Prints or measures. Its arguments are followed, as one may call a solver.
	Shows,
	/// Loads a package or sets an option. Its arguments are passed over.
	Setting,
	/// A value that cannot be part of a system, such as `True`.
	Flag,
	/// Stands before a statement to time it.
	Timer,
	Package,
	Forget,
	Quit,
	/// Gives its argument, perhaps written differently.
	Same,
	/// Gives a number or a formula as it is.
	Number,
	/// Gives a whole number as it is, and would round any other.
	WholeNumber,
	/// Gives the formula that is its first argument. The others are variables.
	Polynomial,
	/// Gives the items of a list, to be spliced into another.
	Items,
	/// Gives all its arguments as a list.
	Listing,
	/// Gives the items of its one argument as a list.
	Collects,
	Matrix,
	Length,
	/// Makes an element of the current ring.
	Conversion,
	Sum,
	Quotient,
	Equation,
	/// An equation whose right side is 0 if it is missing.
	Vanishing,
	Inequation,
	/// With its sign.
	Inequality(&'static str),
	/// With its index.
	Root(u32),
	/// The real numbers, as the domain of a solver.
	Reals,
	Derivative,
	/// Takes the formula first, and then the rules.
	Substitution,
	/// Takes the rules first.
	SubstitutionInLast,
	/// Makes one symbol.
	Symbol,
	/// Makes a symbol for each name in a string.
	Symbols,
	/// Also makes those known by their names.
	NamedSymbols,
	Subscript,
	Ideal,
	Generators,
	Generator,
	/// Makes the variables of a ring known by their names.
	UseRing,
	PolynomialRing,
	/// The ring of RegularChains: variables, parameters and a prime.
	RingOfChains,
	Rationals,
	/// Z, which makes its argument an integer.
	Integers,
	/// Z, or with an argument Z modulo that.
	Residues,
	FiniteField,
	FractionField,
	FunctionField,
	NumberField,
	/// Q with a root of the argument.
	QuadraticField,
	/// Q with a root of the argument's squarefree part.
	ReducedQuadraticField,
	/// Gives values to the names among its arguments, from this place on.
	Assigns(usize),
	/// Makes a name from parts, which may then get a value.
	BuildsName,
	/// Lets the names of a procedure outlive it.
	Exports,
	/// Changes the list of which it is a method.
	Mutates,
	/// Is not followed, but changes nothing. This role and the next ones come with the way out.
	Unread(&'static str),
	/// Changes the meaning of a solver in its own statement.
	Context(&'static str),
	/// May change any name, or the meaning of all later statements.
	Alters(&'static str),
	/// Makes another ring or changes this one, wherever it stands.
	ChangesRing(&'static str),
}

/// What sets a solver apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Manner {
	/// An option may name the field.
	TakesField,
	/// A number among its arguments is a precision.
	TakesPrecision,
	/// The unknowns are its second argument, and no other may follow.
	TakesOneList,
	/// A third argument lists what must not vanish.
	TakesNonzero,
	/// A third argument lists variables to eliminate.
	TakesEliminated,
	/// A matrix holds coefficients, and not equations.
	TakesCoefficients,
	/// It keeps only the solutions that obey the assumptions on symbols.
	HeedsAssumptions,
	/// One bare equation in several unknowns must hold for all values of the other symbols.
	ComparesCoefficients,
	/// Only the symbols in an inequality are real.
	KeepsOthersComplex,
}

impl Role {
	/// If the word is not followed.
	pub(super) fn way_out(self) -> Option<&'static str> {
		match self {
			Unread(way_out) | Context(way_out) | Alters(way_out) | ChangesRing(way_out) => Some(way_out),
			_ => None,
		}
	}

	pub(super) fn asks(self) -> bool {
		matches!(self, Solver(_) | Basis | Examines | Eliminates)
	}
}

use Manner::*;
use Role::*;

const REALS: &str = "drop this domain, and write inequalities or run `solve --real`";
const MODULAR: &str = "name the field with `--field 'GF(p)'`, and run `solve --in-field` for the points in it";
const ASSUMPTIONS: &str = "assumptions are not read: put inequalities among the equations, or run `solve --real`";
pub(super) const OTHER_FIELD: &str = "drop it, and name the field with `--field`, or run `solve --real` or `solve --in-field`";

const CONTROL: Role = Unread(NOT_RUN);
const DOMAIN: Role = Unread("solutions are complex, or real with `solve --real`, so drop this domain");
const INEXACT: Role = Unread("coefficients must be in an exact field: take the rationals, and run `solve --real` for real points");
const ROOT: Role = Unread("write a power such as `2^(1/3)`, or name the root as a variable with its equation");
const NONCOMMUTATIVE: &str = "only commutative rings can be read";
const QUOTIENT: &str = "put the relations of a quotient ring among the equations";
const BOOLEAN: Role = Unread("use a polynomial ring over GF(2), and run `solve --in-field`");
const ANOTHER_IDEAL: Role = Unread("it builds another ideal, so write the generators of that out");

/// The way out for options that would change the question.
pub(super) const OPTIONS: &[(&str, &str)] = &[
	(OTHER_FIELD, "modulus Modulus characteristic domain field ring"),
	(ASSUMPTIONS, "Assumptions useassumptions positive"),
	("drop it, and name the field with `--field`, or run `solve --generic`", "CoefficientDomain"),
];

/// Whether `name` may be a function of Mathematica. Those start with a capital. The ones of up to four letters
/// that take numbers are listed, so that short names such as `Vmax` stay the user's.
pub(super) fn is_built_in(name: &str) -> bool {
	const SHORT: &str = "Abs Arg Beta Clip Cos Cosh Cot Coth Csc Csch Det Dot Dt Erf Erfc Erfi Exp GCD Hash If Im In \
						 Last LCM Log Log2 Log10 Max Mean Min Mod Nand Nest Nor Norm Not Or Out Part Ramp Re Sec \
						 Sech Sign Sin Sinc Sinh Slot Sow Sum Tan Tanh Tr Xnor Xor Zeta";
	name.starts_with(|c: char| c.is_ascii_uppercase())
		&& (name.bytes().filter(u8::is_ascii_alphabetic).count() > 4 || is_among(name, SHORT))
}

pub(super) type Words = &'static [(Role, &'static str)];

pub(super) const SINGULAR: Words = &[
	(Basis, "std groebner slimgb stdfglm stdhilb sba modStd interred"),
	(
		Examines,
		"primdecGTZ primdecSY minAssGTZ minAssChar minAss absPrimdecGTZ radical equidim facstd char_series \
		 triangL triangLfak triangM triangMH solve lex_solve triang_solve triangL_solve triangLf_solve \
		 triangM_solve ures_solve finduni res mres sres syz hilbPoly grobcov cgsdr",
	),
	(
		Shows,
		"print printf sprintf string write size dim vdim mult degree deg hilb kbase indepSet reduce NF \
			 lead leadcoef leadexp leadmonom nvars npars ncols nrows char typeof factorize betti memory",
	),
	(Eliminates, "eliminate elim"),
	(Exports, "export exportto"),
	(Setting, "LIB option system listvar attrib"),
	(Flag, "timer rtimer printlevel echo short pagewidth TRACE newline"),
	(Forget, "kill"),
	(Quit, "quit exit $"),
	(Listing, "list intvec"),
	(Conversion, "poly number bigint var"),
	(Derivative, "diff"),
	(Substitution, "subst"),
	(Ideal, "ideal"),
	(UseRing, "setring"),
	(Rationals, "QQ"),
	(Integers, "ZZ integer"),
	(INEXACT, "real complex Float"),
	(Unread(NONCOMMUTATIVE), "nc_algebra Weyl Exterior superCommutative freeAlgebra makeLetterplaceRing"),
	(Alters(NONCOMMUTATIVE), "ncalgebra"),
	(ChangesRing(QUOTIENT), "qring"),
	(ChangesRing("only one ring can be read, outside all blocks"), "ring minpoly keepring"),
	(ANOTHER_IDEAL, "jacob minor homog sat quotient intersect maxideal cyclic katsura imap fetch map jet"),
	(Alters("it truncates the basis, so remove it"), "degBound multBound noether"),
	(Alters(NOT_RUN), "execute getdump importfrom fetchall imapall mapall killall alias"),
	(CONTROL, "for while if else proc matrix intmat vector module resolution"),
];

pub(super) const MAPLE: Words = &[
	(Solver(&[TakesField, TakesOneList]), "solve fsolve Basis gbasis Isolate Triangularize"),
	(Solver(&[TakesField, TakesNonzero]), "Solve gsolve PolynomialSystem"),
	(
		Shows,
		"print lprint printf time map evalf allvalues Display Equations Info Usage LeadingMonomial \
			 LeadingTerm NormalForm degree indets length",
	),
	(Setting, "with kernelopts interface infolevel gc"),
	(Flag, "true false complex explicit allsolutions fulldigits"),
	(Package, "Groebner RootFinding RegularChains SolveTools CodeTools"),
	(Forget, "restart unassign"),
	(Quit, "quit done stop"),
	(Same, "expand factor"),
	(Items, "op"),
	(Listing, "plex grlex tdeg lexdeg PolynomialIdeal"),
	(Length, "nops numelems"),
	(Derivative, "diff"),
	(Substitution, "eval"),
	(SubstitutionInLast, "subs"),
	(RingOfChains, "PolynomialRing"),
	(Reals, "real"),
	(Alters(REALS), "RealDomain"),
	(Unread(REALS), "RealTriangularize"),
	(DOMAIN, "isolve"),
	(Root(2), "sqrt"),
	(ROOT, "RootOf surd"),
	(Assigns(2), "divide Divide irem iquo gcd Gcd igcdex member coeffs lcoeff tcoeff content primpart match"),
	(Assigns(3), "rem Rem quo Quo prem sprem gcdex Gcdex ispoly"),
	(Context("give the prime to `Basis` as `characteristic = p`, or name the field with `--field`"), "mod modp mods"),
	(BuildsName, "|| cat nprintf"),
	(Unread(MODULAR), "msolve"),
	(Context(ASSUMPTIONS), "assuming"),
	(Alters(ASSUMPTIONS), "assume additionally"),
	(Context(NOT_RUN), "and or xor implies union intersect minus subset seq"),
	(Alters(NOT_RUN), "read parse assign alias macro global local use imaginaryunit"),
	(
		CONTROL,
		"break by catch do elif else end error export fi finally for from if in module next not od proc \
		 return save then to try until uses while",
	),
];

pub(super) const MATHEMATICA: Words = &[
	(Solver(&[TakesField, TakesEliminated, KeepsOthersComplex]), "Solve Reduce GroebnerBasis SolveValues"),
	(Solver(&[TakesField, TakesEliminated, KeepsOthersComplex, TakesPrecision]), "NSolve NSolveValues"),
	(
		Shows,
		"Print N Timing AbsoluteTiming Simplify FullSimplify Collect Chop TableForm MatrixForm Column InputForm \
			 TraditionalForm Short",
	),
	(Setting, "Needs"),
	(Flag, "True False Null Complexes"),
	(Forget, "Clear ClearAll Remove"),
	(Quit, "Quit Exit"),
	(Same, "Expand Factor Thread"),
	(Listing, "List And"),
	(Length, "Length"),
	(Sum, "Plus"),
	(Quotient, "Rational"),
	(Equation, "Equal"),
	(Inequation, "Unequal"),
	(Derivative, "D"),
	(Subscript, "Subscript"),
	(Inequality("<"), "Less"),
	(Inequality("<="), "LessEqual"),
	(Inequality(">"), "Greater"),
	(Inequality(">="), "GreaterEqual"),
	(Reals, "Reals"),
	(Unread(REALS), "PositiveReals NonNegativeReals NegativeReals NonPositiveReals"),
	(
		DOMAIN,
		"Integers PositiveIntegers NonNegativeIntegers NegativeIntegers NonPositiveIntegers Rationals \
		 PositiveRationals NonNegativeRationals NegativeRationals NonPositiveRationals Algebraics Primes Booleans",
	),
	(Root(2), "Sqrt"),
	(Root(3), "CubeRoot"),
	(ROOT, "Root Surd"),
	(Unread("write an equation with `==`"), "="),
	(Unread("call `Solve` on the equations, and run `solve --real` for real points"), "FindInstance FindRoot Resolve"),
	(Unread("call `Solve` on the equations, and run `groebner --eliminate`"), "Eliminate"),
	(
		Assigns(0),
		"Set SetDelayed Unset AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy ApplyTo Increment \
		 Decrement PreIncrement PreDecrement SetAttributes",
	),
	(Unread(ASSUMPTIONS), "Assumptions Element"),
	(Context(ASSUMPTIONS), "Assuming"),
	(Context(NOT_RUN), "Do For Table Module With Block Function"),
	(Alters(NOT_RUN), "Get ToExpression Symbol SetOptions Unprotect Begin BeginPackage Evaluate"),
	(CONTROL, "While If"),
];

pub(super) const PYTHON: Words = &[
	(Shows, "print pprint display str repr format type latex time perf_counter process_time round"),
	(Flag, "True False None"),
	(Quit, "exit quit"),
	(Same, "expand"),
	(Collects, "list tuple"),
	(Length, "len"),
	(Derivative, "diff derivative"),
	(Substitution, "subs substitute"),
	(Vanishing, "Eq"),
	(Inequation, "Ne"),
	(Rationals, "QQ"),
	(Root(2), "sqrt"),
	(Root(3), "cbrt"),
	(
		Mutates,
		"append extend insert pop remove clear sort reverse add discard update setdefault popitem shuffle \
		 difference_update intersection_update symmetric_difference_update zip_row_op copyin_list copyin_matrix \
		 row_add row_mult fill row_op col_op row_del col_del row_swap col_swap __setitem__ __delitem__ __iadd__ __imul__",
	),
	(Alters(NOT_RUN), "exec eval globals locals setattr getattr global nonlocal"),
	(
		CONTROL,
		"and as assert async await break class continue def del elif else except finally for from \
		 if import in is lambda not or pass raise return try while with yield",
	),
];

pub(super) const SYMPY: Words = &[
	(Solver(&[HeedsAssumptions, ComparesCoefficients]), "solve"),
	(Solver(&[]), "nonlinsolve solveset"),
	(Solver(&[TakesCoefficients]), "linsolve"),
	(Solver(&[TakesField]), "solve_poly_system groebner"),
	(Shows, "N evalf simplify pretty"),
	(Setting, "init_printing"),
	(Flag, "Complexes"),
	(Same, "S sympify parse_expr factor"),
	(WholeNumber, "Integer"),
	(Polynomial, "Poly"),
	(Matrix, "Matrix"),
	(Listing, "Tuple"),
	(Sum, "Add"),
	(Quotient, "Rational Fraction"),
	(Number, "Float"),
	(Symbol, "Symbol"),
	(Symbols, "symbols"),
	(NamedSymbols, "var"),
	(Integers, "ZZ"),
	// SymPy's GF(8) is Z/8.
	(Residues, "GF FF"),
	(INEXACT, "RR CC"),
	(Inequality("<"), "Lt"),
	(Inequality("<="), "Le"),
	(Inequality(">"), "Gt"),
	(Inequality(">="), "Ge"),
	(Reals, "Reals"),
	(Unread("it compares how formulas are written, so use `Eq` or `Ne`"), "== !="),
];

pub(super) const SAGE: Words = &[
	(Solver(&[]), "solve"),
	(Basis, "groebner_basis interreduced_basis"),
	(
		Examines,
		"variety dimension vector_space_dimension primary_decomposition associated_primes \
				minimal_associated_primes radical triangular_decomposition is_prime \
				hilbert_series hilbert_polynomial normal_basis",
	),
	(Eliminates, "elimination_ideal"),
	(Shows, "show pretty_print cputime walltime degree factor reduce lm lt lc"),
	(Setting, "set_verbose"),
	(Flag, "CC CDF"),
	(WholeNumber, "Integer"),
	(Number, "Rational"),
	(NamedSymbols, "var"),
	(Ideal, "ideal Ideal"),
	(Generators, "gens"),
	(Generator, "gen"),
	(UseRing, "inject_variables"),
	(PolynomialRing, "PolynomialRing"),
	(Rationals, "QQbar RationalField"),
	(Integers, "ZZ"),
	(Residues, "Integers Zmod IntegerModRing"),
	(FiniteField, "GF FiniteField"),
	(FractionField, "Frac FractionField fraction_field"),
	(FunctionField, "FunctionField"),
	(NumberField, "NumberField extension"),
	(QuadraticField, "QuadraticField"),
	(INEXACT, "RR RDF RealField ComplexField"),
	(Unread(REALS), "AA"),
	(Unread(MODULAR), "solve_mod FieldIdeal"),
	(Unread(OTHER_FIELD), "change_ring"),
	(BOOLEAN, "BooleanPolynomialRing"),
	(Unread(NONCOMMUTATIVE), "FreeAlgebra ExteriorAlgebra g_algebra"),
	(Unread(QUOTIENT), "quotient quotient_ring quo QuotientRing"),
	(Alters(ASSUMPTIONS), "assume assuming"),
	(Alters(NOT_RUN), "load attach reset restore sage_eval inject_coefficients"),
];

pub(super) const MAGMA: Words = &[
	(Basis, "GroebnerBasis Groebner"),
	(
		Examines,
		"Variety VarietySequence VarietySizeOverAlgebraicClosure Dimension QuotientDimension Radical \
				PrimaryDecomposition RadicalDecomposition TriangularDecomposition IsPrime \
				IsRadical IsZeroDimensional HilbertSeries",
	),
	(Eliminates, "EliminationIdeal"),
	(Shows, "print printf Cputime Realtime HasGroebnerBasis Degree Factorization NormalForm LeadingMonomial"),
	(Setting, "SetVerbose SetNthreads SetColumns SetSeed SetMemoryLimit"),
	(Flag, "true false"),
	(Timer, "time"),
	(Forget, "clear delete"),
	(Quit, "quit exit"),
	(Derivative, "Derivative"),
	(Ideal, "ideal Ideal"),
	(Generators, "Basis Generators"),
	(PolynomialRing, "PolynomialRing PolynomialAlgebra"),
	(Rationals, "Rationals RationalField"),
	(Residues, "Integers IntegerRing"),
	(FiniteField, "GF FiniteField GaloisField"),
	(FractionField, "FieldOfFractions"),
	(FunctionField, "FunctionField RationalFunctionField"),
	(NumberField, "NumberField ext"),
	(ReducedQuadraticField, "QuadraticField"),
	(INEXACT, "RealField ComplexField"),
	(BOOLEAN, "BooleanPolynomialRing"),
	(Unread(NONCOMMUTATIVE), "FreeAlgebra ExteriorAlgebra"),
	(Unread(QUOTIENT), "quo AffineAlgebra"),
	(Unread(OTHER_FIELD), "ChangeRing"),
	(Context(NOT_RUN), "where"),
	(Alters(NOT_RUN), "load restore eval"),
	(CONTROL, "for while repeat until if then elif else case when do end function procedure try in cat meet eq ne"),
];

pub(super) const MACAULAY2: Words = &[
	(Basis, "gb groebnerBasis trim mingens"),
	(
		Examines,
		"dim codim degree decompose minimalPrimes primaryDecomposition associatedPrimes radical \
				isPrime hilbertSeries hilbertPolynomial solveSystem",
	),
	(Eliminates, "eliminate"),
	(Shows, "print toString netList transpose numgens leadTerm factor"),
	(Setting, "needsPackage loadPackage"),
	(Flag, "true false"),
	(Timer, "time elapsedTime"),
	(Forget, "restart"),
	(Quit, "exit quit end"),
	(Same, "toField"),
	(Ideal, "ideal"),
	(Generators, "gens generators"),
	(UseRing, "use"),
	(Rationals, "QQ"),
	(Integers, "ZZ"),
	(FiniteField, "GF"),
	(FractionField, "frac"),
	(INEXACT, "RR CC RR_53 CC_53"),
	(Unread(NONCOMMUTATIVE), "SkewCommutative WeylAlgebra"),
	(ANOTHER_IDEAL, "saturate quotient intersect minors jacobian kernel ker"),
	(Alters(NOT_RUN), "load needs value"),
	(CONTROL, "for while if then else do from to in apply scan"),
];

pub(super) const UNNAMED: Words = &[
	(Solver(&[TakesField]), "solve groebner Basis Isolate"),
	(Shows, "print pprint"),
	(Flag, "True False true false complex Complexes"),
	(Quit, "quit"),
	(Same, "S expand"),
	(WholeNumber, "Integer"),
	(Collects, "list"),
	(Items, "op"),
	(Listing, "grlex"),
	(Sum, "Add"),
	(Quotient, "Rational"),
	(Vanishing, "Eq"),
	(Inequation, "Ne"),
	(Derivative, "diff"),
	(Rationals, "QQ"),
	(Integers, "ZZ"),
	(Residues, "GF FF"),
	(Reals, "real Reals"),
	(DOMAIN, "Integers Rationals"),
	(Root(2), "sqrt Sqrt"),
	(Mutates, "append extend insert pop remove clear"),
	(Context(MODULAR), "mod"),
	(Context(NOT_RUN), "and assuming minus or union"),
	(CONTROL, "def do else end for if import in not proc return then while"),
];
