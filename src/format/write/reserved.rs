//! Names that other programs do not take for a variable.

/// What our own scripts define.
pub(super) const OURS: &str = "
    answer base_ring basis basis_order field field_characteristic free_variables generic_basis
    moduli nonzero pairs ritt_set triangular_set unknowns";

/// The names in Singular 4's `reservedNameList()` and `names(Top)`.
pub(super) const SINGULAR: &str = "
    alias align and apply ASSUME attrib bareiss basering betti bigint bigintmat bracket branchTo
    break breakpoint char char_series charstr chinrem cleardenom close coef coeffs components continue contract
    convhull create_ring cring crossprod Current datetime dbprint def defined deg degBound degree
    delete denominator det diff dim div division dump echo eliminate else envelope ERROR eval
    example execute exit export exportto extgcd facstd factmodd factorize farey fetch fglm fglmquot
    find finduni Float for fprintf freemodule fres frwalk GCD gcd gen getdump groebner help
    highcorner hilb hilbRing homog hres ideal if imap impart importfrom IN indepSet insert int
    interpolation interred intersect intmat intvec jacob janet jet kbase keepring kernel kill
    killattrib koszul kres laguerre lead leadcoef leadexp leadmonom LIB lift liftstd link list
    listvar load lres ludecomp luinverse lusolve map matrix max maxideal memory min minbase minor
    minpoly minres mod module modulo monitor monomial mpresmat mres mstd mult multBound multiplicity
    nameof names nc_algebra ncalgebra ncols newline newstruct NF noether not npars nres nrows number
    numerator nvars open oppose opposite option or ord ordstr package pagewidth par par2varRing
    parameter pardeg parstr pause poly polyBucket preimage prime primefactors print printf
    printlevel proc prune pyobject qhweight QQ qrds qring qslimgb quit quot quote quotient quotient1
    quotient2 quotient3 quotient4 quotient5 quotientList random rank read reduce regularity repart
    res reservedName reservedNameList resolution restart resultant RETURN return rightstd ring
    ring_list ringlist rtimer rvar sba setring short simplex simplify size slimgb smatrix sortvec
    sprintf sqrfree sres Standard status std stdfglm stdhilb string subst system syz tensor test
    timer Top TRACE trace transpose twostd type typeof univariate uressolve vandermonde var
    variables varstr vdim vector verbose voice waitall waitfirst wedge weight weightKB while write
    ZZ";

/// Python's keywords, what our scripts import, and SymPy's constants and best-known functions.
pub(super) const PYTHON: &str = "
    abs Add and as assert async await beta break Chi class continue cos cot CRootOf def del E elif else Eq
    except exp False false finally Float for from gamma global I if im import in Integer is Lambda
    lambda ln log max min N nan Ne None nonlocal not O oo or pass pi Poly Q raise Rational re return root_near S sin sqrt
    symbols tan True true try while with yield zeta zoo";

/// Maple's keywords, constants, environment variables, and protected names that make likely variables.
pub(super) const MAPLE: &str = "
    abs add and args assuming Beta break by Catalan catch Chi Ci constants cos cot csc D degree
    description diff Digits do done Ei elif else end error exp export FAIL false fi finally for from
    GAMMA gamma global I if Im implies in infinity int intersect lasterror length lhs Li libname
    list ln local log map max min minus mod module mul nargs next norm Normalizer not NULL
    NumericEventHandlers O od op option options or Order order Pi printlevel proc procname Psi quit
    Re read return rhs RootOf Rounding save sec seq set Si sign sin sqrt stop subset sum table tan Testzero
    then time to true try type undefined union until use UseHardwareFloats uses value while xor Zeta";
