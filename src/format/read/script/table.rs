//! What the words of each language mean. A word that is not here is refused if it is called.

use std::collections::HashMap;

use crate::format::read::language::Language;
use crate::format::syntax::token::Dialect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Asks about the system in its first argument.
    Solver,
    /// Asks about an ideal, and gives other generators of it.
    Basis,
    /// Asks about an ideal, and gives something else.
    Examines,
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
    /// Gives its first argument, perhaps written differently.
    Same,
    /// Gives the items of a list, to be spliced into another.
    Items,
    /// Gives all its arguments as a list.
    Listing,
    Length,
    /// Makes an element of the current ring.
    Conversion,
    Sum,
    Quotient,
    Equation,
    Inequation,
    /// With its sign.
    Inequality(&'static str),
    /// With its index.
    Root(u32),
    /// The real numbers, as the domain of a solver.
    Reals,
    Derivative,
    Substitution,
    Symbols,
    Subscript,
    Ideal,
    Generators,
    /// Makes the variables of a ring known by their names.
    UseRing,
    PolynomialRing,
    Rationals,
    /// Z, or with an argument Z modulo that.
    Integers,
    FiniteField,
    FractionField,
    FunctionField,
    NumberField,
    /// With the way out.
    Refused(&'static str),
}

use Role::*;

pub(super) const NOT_RUN: &str = "a script is read, not run, so write the polynomials out";
pub(super) const CONTROL: Role = Refused(NOT_RUN);
const REAL: Role = Refused("drop this domain, and write inequalities or run `solve --real`");
const DOMAIN: Role = Refused("solutions are complex, so drop this domain");
const INEXACT: Role = Refused("coefficients must be in an exact field, such as the rationals");
const ROOT: Role =
    Refused("write a power such as `2^(1/3)`, or name the root as a variable with its equation");
const NONCOMMUTATIVE: Role = Refused("only commutative rings can be read");
const QUOTIENT: Role = Refused("put the relations of a quotient ring among the equations");
const BOOLEAN: Role = Refused("use a polynomial ring over GF(2), and run `solve --in-field`");
const ANOTHER_IDEAL: Role = Refused("it builds another ideal, so write the generators of that out");

type Words = &'static [(Role, &'static str)];

pub(super) struct Table {
    /// As messages name it.
    pub(super) name: &'static str,
    pub(super) spelling: Dialect,
    words: &'static [Words],
    /// Names of numbers that are not rational.
    pub(super) constants: &'static str,
    /// Options that change the method or the form of an answer, but not the system.
    pub(super) idle_options: &'static str,
    /// The index of the first item of a list, if that is known.
    pub(super) first_index: Option<usize>,
    /// Whether a name without a value is a symbol.
    pub(super) has_free_symbols: bool,
    /// Whether a line end closes a complete statement, even if the next line starts with an operator.
    pub(super) ends_at_line: bool,
}

impl Table {
    pub(super) fn of(language: Language) -> Self {
        let table = |name, spelling, words| Self {
            name,
            spelling,
            words,
            constants: "",
            idle_options: "",
            first_index: Some(1),
            has_free_symbols: false,
            ends_at_line: false,
        };
        match language {
            Language::Singular => table("Singular script", Dialect::Singular, &[SINGULAR]),
            Language::Maple => Self {
                constants: "I Pi pi π gamma Catalan infinity undefined",
                idle_options: "method output order digits maxsols explicit allsolutions AllSolutions \
                               normalized radical probability",
                has_free_symbols: true,
                ..table("Maple script", Dialect::Maple, &[MAPLE])
            },
            Language::Mathematica => Self {
                constants: "I E Pi pi π Degree GoldenRatio EulerGamma Catalan Infinity ComplexInfinity \
                            Indeterminate ⅈ ⅇ",
                idle_options: "Method MonomialOrder Sort WorkingPrecision VerifySolutions Cubics Quartics \
                               Backsubstitution",
                has_free_symbols: true,
                ends_at_line: true,
                ..table("Mathematica script", Dialect::Mathematica, &[MATHEMATICA])
            },
            Language::Sympy => Self {
                constants: "I E Pi pi π oo zoo nan GoldenRatio EulerGamma Catalan",
                idle_options: "order method dict set simplify rational manual check quick warn polys \
                               evaluate strict",
                first_index: Some(0),
                has_free_symbols: true,
                ends_at_line: true,
                ..table("SymPy script", Dialect::Python, &[PYTHON, SYMPY])
            },
            Language::Sage => Self {
                constants: "I i e pi oo infinity golden_ratio euler_gamma",
                idle_options: "order algorithm implementation sparse proof prot solution_dict \
                               multiplicities to_poly_solve explicit_solutions latex_name impl repr",
                first_index: Some(0),
                ends_at_line: true,
                ..table("Sage script", Dialect::Python, &[PYTHON, SAGE])
            },
            Language::Magma => Self {
                idle_options: "Al Faugere Dense HFE Homogenize ReductionHeuristic PairsLimit Nthreads Global",
                ..table("Magma script", Dialect::Magma, &[MAGMA])
            },
            Language::Macaulay2 => Self {
                idle_options: "MonomialOrder MonomialSize Degrees Strategy Algorithm Verbosity",
                first_index: None,
                ends_at_line: true,
                ..table("Macaulay2 script", Dialect::Macaulay2, &[MACAULAY2])
            },
            Language::Unnamed => Self {
                constants: "I E Pi pi π oo infinity Infinity",
                idle_options: "order MonomialOrder method Method dict set",
                first_index: None,
                has_free_symbols: true,
                ..table("script", Dialect::Unnamed, &[UNNAMED])
            },
        }
    }

    pub(super) fn roles(&self) -> HashMap<&'static str, Role> {
        let rows = self.words.iter().copied().flatten();
        rows.flat_map(|(role, words)| words.split_ascii_whitespace().map(|word| (word, *role)))
            .collect()
    }
}

const SINGULAR: Words = &[
    (Basis, "std groebner slimgb stdfglm stdhilb sba modStd interred"),
    (
        Examines,
        "primdecGTZ primdecSY minAssGTZ minAssChar absPrimdecGTZ radical equidim facstd char_series \
                triangL triangLfak triangM triangMH solve eliminate elim finduni res mres sres syz hilbPoly grobcov cgsdr",
    ),
    (
        Shows,
        "print printf sprintf string write size dim vdim mult degree deg hilb kbase indepSet reduce NF \
             lead leadcoef leadexp leadmonom nvars npars ncols nrows char typeof factorize betti memory",
    ),
    (Setting, "LIB option system listvar attrib"),
    (Flag, "timer rtimer printlevel echo short pagewidth TRACE newline"),
    (Forget, "kill"),
    (Quit, "quit exit"),
    (Listing, "list intvec"),
    (Conversion, "poly number bigint var"),
    (Derivative, "diff"),
    (Substitution, "subst"),
    (Ideal, "ideal"),
    (UseRing, "setring"),
    (Rationals, "QQ"),
    (Integers, "ZZ integer"),
    (INEXACT, "real complex Float"),
    (
        NONCOMMUTATIVE,
        "nc_algebra ncalgebra Weyl Exterior superCommutative freeAlgebra makeLetterplaceRing",
    ),
    (QUOTIENT, "qring"),
    (
        ANOTHER_IDEAL,
        "jacob minor homog sat quotient intersect maxideal cyclic katsura imap fetch map jet",
    ),
    (Refused("it truncates the basis, so remove it"), "degBound multBound noether"),
    (CONTROL, "for while if else proc execute matrix intmat vector module resolution"),
];

const MAPLE: Words = &[
    (Solver, "solve fsolve Basis gbasis Solve gsolve Isolate Triangularize PolynomialSystem"),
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
    (Substitution, "subs eval"),
    (PolynomialRing, "PolynomialRing"),
    (Reals, "real"),
    (REAL, "RealDomain RealTriangularize"),
    (DOMAIN, "isolve"),
    (Root(2), "sqrt"),
    (ROOT, "RootOf surd"),
    (Refused("give the prime to `Basis` as `characteristic = p`"), "mod modp mods msolve"),
    (
        Refused("assumptions on symbols are not read: put inequalities among the equations"),
        "assume assuming additionally",
    ),
    (
        CONTROL,
        "and break by catch do elif else end error export fi finally for from global if implies in \
               intersect local minus module next not od or proc read return save subset then to try union \
               until use uses while xor seq assign imaginaryunit",
    ),
];

const MATHEMATICA: Words = &[
    (Solver, "Solve NSolve Reduce GroebnerBasis SolveValues NSolveValues"),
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
    (REAL, "PositiveReals NonNegativeReals"),
    (DOMAIN, "Integers Rationals Algebraics PositiveIntegers NonNegativeIntegers Primes Booleans"),
    (Root(2), "Sqrt"),
    (Root(3), "CubeRoot"),
    (ROOT, "Root Surd"),
    (
        Refused("assumptions on symbols are not read: put inequalities among the equations"),
        "Assuming Assumptions Element",
    ),
    (CONTROL, "Do For While If Table Module With Block Function"),
];

const PYTHON: Words = &[
    (Shows, "print pprint display str repr format type latex time perf_counter process_time round"),
    (Flag, "True False None"),
    (Quit, "exit quit"),
    (Same, "list tuple expand"),
    (Length, "len"),
    (Derivative, "diff derivative"),
    (Substitution, "subs substitute"),
    (Equation, "Eq"),
    (Inequation, "Ne"),
    (Rationals, "QQ"),
    (Root(2), "sqrt"),
    (Root(3), "cbrt"),
    (Refused("expected a list that is written out at once"), "append extend insert"),
    (
        CONTROL,
        "and as assert async await break class continue def del elif else except finally for from \
               global if import in is lambda nonlocal not or pass raise return try while with yield",
    ),
];

const SYMPY: Words = &[
    (Solver, "solve nonlinsolve linsolve solveset solve_poly_system groebner"),
    (Shows, "N evalf simplify pretty"),
    (Setting, "init_printing"),
    (Flag, "Complexes"),
    (Same, "S Integer Float sympify parse_expr factor Poly Matrix"),
    (Listing, "Tuple"),
    (Sum, "Add"),
    (Quotient, "Rational Fraction"),
    (Symbols, "symbols Symbol var"),
    // SymPy's GF(8) is Z/8.
    (Integers, "ZZ GF FF"),
    (INEXACT, "RR CC"),
    (Inequality("<"), "Lt"),
    (Inequality("<="), "Le"),
    (Inequality(">"), "Gt"),
    (Inequality(">="), "Ge"),
    (Reals, "Reals"),
];

const SAGE: Words = &[
    (Solver, "solve"),
    (Basis, "groebner_basis interreduced_basis"),
    (
        Examines,
        "variety dimension vector_space_dimension primary_decomposition associated_primes \
                minimal_associated_primes radical triangular_decomposition elimination_ideal is_prime \
                hilbert_series hilbert_polynomial normal_basis",
    ),
    (Shows, "show pretty_print cputime walltime degree factor reduce lm lt lc"),
    (Setting, "set_verbose"),
    (Flag, "CC CDF"),
    (Same, "Integer Rational"),
    (Symbols, "var"),
    (Ideal, "ideal Ideal"),
    (Generators, "gens gen"),
    (UseRing, "inject_variables"),
    (PolynomialRing, "PolynomialRing"),
    (Rationals, "QQbar RationalField"),
    (Integers, "ZZ Integers Zmod IntegerModRing"),
    (FiniteField, "GF FiniteField"),
    (FractionField, "Frac FractionField fraction_field"),
    (FunctionField, "FunctionField"),
    (NumberField, "NumberField QuadraticField extension"),
    (INEXACT, "RR RDF RealField ComplexField"),
    (REAL, "AA"),
    (BOOLEAN, "BooleanPolynomialRing"),
    (NONCOMMUTATIVE, "FreeAlgebra ExteriorAlgebra g_algebra"),
    (QUOTIENT, "quotient quotient_ring quo QuotientRing"),
    (
        Refused("assumptions on symbols are not read: put inequalities among the equations"),
        "assume",
    ),
];

const MAGMA: Words = &[
    (Basis, "GroebnerBasis Groebner"),
    (
        Examines,
        "Variety VarietySequence VarietySizeOverAlgebraicClosure Dimension QuotientDimension Radical \
                PrimaryDecomposition RadicalDecomposition TriangularDecomposition EliminationIdeal IsPrime \
                IsRadical IsZeroDimensional HilbertSeries",
    ),
    (
        Shows,
        "print printf Cputime Realtime HasGroebnerBasis Degree Factorization NormalForm LeadingMonomial",
    ),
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
    (Integers, "Integers IntegerRing"),
    (FiniteField, "GF FiniteField GaloisField"),
    (FractionField, "FieldOfFractions"),
    (FunctionField, "FunctionField RationalFunctionField"),
    (NumberField, "NumberField QuadraticField ext"),
    (INEXACT, "RealField ComplexField"),
    (BOOLEAN, "BooleanPolynomialRing"),
    (NONCOMMUTATIVE, "FreeAlgebra ExteriorAlgebra"),
    (QUOTIENT, "quo AffineAlgebra"),
    (CONTROL, "for while repeat if case function procedure load eval in where cat meet eq ne"),
];

const MACAULAY2: Words = &[
    (Basis, "gb groebnerBasis trim mingens"),
    (
        Examines,
        "dim codim degree decompose minimalPrimes primaryDecomposition associatedPrimes radical \
                isPrime eliminate hilbertSeries hilbertPolynomial solveSystem",
    ),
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
    (NONCOMMUTATIVE, "SkewCommutative WeylAlgebra"),
    (ANOTHER_IDEAL, "saturate quotient intersect minors jacobian kernel ker"),
    (CONTROL, "for while if apply scan load needs"),
];

const UNNAMED: Words = &[
    (Solver, "solve groebner Basis Isolate"),
    (Shows, "print pprint"),
    (Flag, "True False true false complex Complexes"),
    (Quit, "quit"),
    (Same, "S Integer expand list"),
    (Items, "op"),
    (Listing, "grlex"),
    (Sum, "Add"),
    (Quotient, "Rational"),
    (Equation, "Eq"),
    (Inequation, "Ne"),
    (Derivative, "diff"),
    (Rationals, "QQ"),
    (Integers, "ZZ GF FF"),
    (Reals, "real Reals"),
    (DOMAIN, "Integers Rationals"),
    (Root(2), "sqrt Sqrt"),
    (Refused("name the field with `--field`"), "mod"),
    (Refused("expected a list that is written out at once"), "append extend insert"),
    (
        CONTROL,
        "and assuming def do else end for if import in minus not or proc return then union while",
    ),
];
