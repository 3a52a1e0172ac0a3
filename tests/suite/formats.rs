//! Other spellings, encodings and programs' files, each against the clean form.

use chardec::Field;
use chardec::format::{PolyFile, WithField, decode};

/// All that a file says, in canonical text.
#[derive(Debug, PartialEq)]
pub struct Content {
    pub field: String,
    pub variables: Vec<String>,
    pub equations: Vec<String>,
    pub inequations: Vec<String>,
}

struct Describe<'a>(PolyFile<'a>);

impl WithField for Describe<'_> {
    type Output = chardec::Result<Content>;

    fn run<F: Field>(self, field: F) -> Self::Output {
        let system = self.0.system(field)?;
        Ok(Content {
            field: system.ring().field().name(),
            variables: system.ring().variables().to_vec(),
            equations: system.equations().iter().map(ToString::to_string).collect(),
            inequations: system.inequations().iter().map(ToString::to_string).collect(),
        })
    }
}

pub fn content(text: &str) -> chardec::Result<Content> {
    let file = PolyFile::parse(text)?;
    file.field()?.apply(Describe(file))
}

#[track_caller]
pub fn assert_same(clean: &str, forms: &[&str]) {
    let expected = content(clean).unwrap();
    for form in forms {
        assert_eq!(content(form).as_ref(), Ok(&expected), "{form}");
    }
}

const CLEAN: &str = "field: Q\nvariables: y < x\n2*x^2*y - 1\nx + 1/2*y\n";
const CLEAN_MOD_7: &str = "field: GF(7)\nvariables: y < x\n2*x^2*y - 1\nx + 4*y\n";

#[test]
fn the_clean_form_means_what_it_says() {
    let Content { field, variables, equations, inequations } = content(CLEAN).unwrap();
    assert_eq!((field.as_str(), variables.join(" ").as_str()), ("Q", "y x"));
    assert_eq!(equations, ["2*y*x^2 - 1", "x + 1/2*y"]);
    assert!(inequations.is_empty());
}

#[test]
fn spellings_of_arithmetic() {
    assert_same("x^2*y^10", &["x**2*y**10", "x²y¹⁰", "x^{2} y^(10)", "x^2y^10", "x·x×y^10"]);
    assert_same("3*x*y", &["3 x y", "3x y", "3x (y)", "(3)(x)(y)", "3⋅x∗y"]);
    assert_same("2*x + 2", &["2(x+1)", "(x+1)*2", "2x+2,", "2x = -2", "2x == −2", "+2x--2;"]);
    assert_same("1/2*x", &["x/2", "0.5x", ".5*x", "1/2 x", "2^-1*x", "x÷2", "5e-1 x", "2⁻¹x"]);
    assert_same("x - y", &["x+-y", "x − y", "x\u{a0}-\ty", "x -\n y", "x\n  - y", "(x\n- y)"]);
    assert_same("x - 18/125", &["x - 0.144", "x = 144e-3", "x = 1.44E-1", "x - 0.14400"]);
    assert_same("x - 1/1000, y - 1500", &["x - 1e-3, y - 1.5e3", "x - 1e−3\ny - 15e+2"]);
    assert_same("x, y != 1", &["x, y <> 1", "x, y ≠ 1", "[x, Ne(y, 1)]"]);
    assert_same("x_1*x_12", &["x[1]*x[12]", "x_{1} x_{12}", "x₁*x₁₂"]);
    assert_same("α^2*β - Ω", &["α²β − Ω", r"{\[Alpha]^2 \[Beta] == \[CapitalOmega]}"]);
}

#[test]
fn spellings_of_fields() {
    assert_same("field: Q\nx", &["x", "Field: QQ\nx", "FIELD : ℚ\nx"]);
    assert_same("field: GF(7)\nx", &["field: gf(7)\nx", "field:GF( 7^1 )\nx"]);
    assert_same("field: GF(2^6)\nx + w^6", &["field: GF(64)\nx + w^6", "field: GF(4^3)\nx + w^6"]);
    assert_same("field: GF(5)\nx - 3", &["field: GF(5)\nx - 0.5"]);
}

#[test]
fn denominators_become_inequations() {
    assert_same("1 - x*y, x != 0", &["1/x = y"]);
    assert_same("x + y - x*y, x != 0, y != 0", &["1/x + 1/y = 1"]);
    assert_same("x^2 - 1, x - 1 != 0", &["(x^2 - 1)/(x - 1)"]);
    // The inner divisor ends up on top, and still must not vanish.
    assert_same("x - 2, x != 0", &["1/(1/x) = 2"]);
    assert_same("field: Q(a)\nx - 1/a", &["field: Q(a)\nx = a^-1"]);
}

#[test]
fn encodings_and_line_ends() {
    let marked = format!("\u{feff}{CLEAN}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        [b"# Gr\xf6bner\n", CLEAN.as_bytes()].concat(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', " # note\r").into(),
        CLEAN.replace('\n', "\n \n\n").into(),
        CLEAN.replace(' ', "\t").into(),
        CLEAN.replace(' ', "\u{a0}").into(),
        CLEAN.trim_end().into(),
    ] {
        assert_same(CLEAN, &[&decode(bytes)]);
    }
    let error = content(&decode(b"x\xb2 - 1".to_vec())).unwrap_err();
    assert!(error.to_string().contains("column 2: this is not Unicode"), "{error}");
}

#[test]
fn msolve() {
    assert_same(CLEAN, &["x, y\n0\n2*x^2*y-1,\nx+1/2*y\n", "x,y\r\n0\r\n2*x^2*y\r\n-1,x+1/2*y,"]);
    assert_same(CLEAN_MOD_7, &["x,y\n7\n2*x^2*y-1,\nx+4*y"]);
}

#[test]
fn singular() {
    assert_same(
        CLEAN,
        &[
            "ring r = 0,(x,y),dp;\nideal i = 2x2y-1, x+1/2y;",
            "LIB \"all.lib\"; // note\nring R=QQ[x,y]; /* note */ poly f=2*x^2*y-1;\n\
             ideal I=ideal(f,x+y/2); option(redSB); ideal G=std(I); G; quit;",
            "ring r=0,(x,y),lp; ideal i; i[1]=2x2y-1; i=i,x+1/2*y;",
        ],
    );
    assert_same(CLEAN_MOD_7, &["ring r = 7,(x,y),dp; ideal i = 2x2y-1, x+4y;"]);
    assert_same("x_3, x_2, x_1\n0\nx_1*x_3^2", &["ring r=0,(x(3..1)),lp; ideal i=x(1)*x(3)^2;"]);
    assert_same("field: Q(a,b)\na*x^2 - b", &["ring r=(0,a,b),x,lp; ideal i=ax2-b;"]);
    assert_same("field: Q[i]/(i^2+1)\nx + 1", &["ring r=(0,i),x,lp; minpoly=i2+1; ideal I=x-i2;"]);
    assert_same("2*e^3", &["ring r=0,e,lp; ideal i=2e3;"]);
}

#[test]
fn maple_mathematica_and_python() {
    assert_same(
        CLEAN,
        &[
            "with(Groebner):\nF := [2*x^2*y = 1,\n x + y/2]:\nBasis(F, plex(x, y));",
            "e1 := 2*x^2*y = 1; e2 := x + y/2 = 0; solve({e1, e2}, {x, y});",
            "solve({2*x^2*y = 1, x + y/2}, [x, y])",
            "(* in the ring of *) Solve[{2 x^2 y == 1, x + y/2 == 0}, {x, y}]",
            "Solve[2 x^2 y == 1 && x + y/2 == 0, {x, y}]",
            "eqs = {2 x^2 y - 1, x + 0.5 y}; vars = {x, y};",
            "import sympy as sp\nx, y = sp.symbols('x y')\n\
             eqs = [sp.Eq(2*x**2*y, 1), x + sp.Rational(1, 2)*y,]\nprint(sp.solve(eqs, x, y))",
            "variables = [x, y]\nequations = ['2*x**2*y - 1', \"x + y/2\"]",
        ],
    );
    assert_same("x*y - 1, x - y", &["[x*y - 1, x - y]", "{x y == 1,\n x == y}", "F := {x*y = 1, x = y};"]);
    assert_same(
        CLEAN_MOD_7,
        &[
            "GroebnerBasis[{2 x^2 y - 1, x + 4 y}, {x, y}, Modulus -> 7]",
            "Groebner:-Basis([2*x^2*y - 1, x + 4*y], tdeg(x, y), characteristic = 7);",
            "groebner([2*x**2*y - 1, x + 4*y], x, y, modulus=7, order='lex')",
        ],
    );
}

#[test]
fn symbolic_data_and_json() {
    let basis = "<basis>\n<poly>2*x^2*y\n-1</poly><!-- <a> --><poly>x&#43;1/2*y</poly></basis>";
    assert_same(
        CLEAN,
        &[
            &format!("<?xml version=\"1.0\"?>\n<INTPS createdBy='>'><vars>x,y</vars>{basis}</INTPS>"),
            &format!("<INTPS><vars>x</vars><parameters>y</parameters>{basis}<Comment/></INTPS>"),
            r#"{"variables": ["y", "x"], "equations": ["2*x\u00b2*y = 1", "x + y/2"]}"#,
            r#"{"format": 1, "field": "Q", "variables": ["y", "x"], "proof": "exact",
                "order": "lex", "basis": ["2*y*x^2 - 1", "x + 1/2*y"], "dimension": 0}"#,
        ],
    );
    let modular = format!("<ModPS><vars>x,y</vars><basedomain>GF(7)</basedomain>{basis}</ModPS>");
    assert_same(CLEAN_MOD_7, &[&modular]);
    assert_same("x, y != 0", &[r#"{"equations": ["x"], "inequations": ["y"]}"#]);
}

#[test]
fn what_cannot_be_followed_is_refused() {
    let singular = |rest: &str| format!("ring r=0,(x,y),dp; {rest}");
    for (text, words) in [
        // Singular's own values are 4x2y2, 4/9 and x6.
        (&singular("ideal i=2xy^2;")[..], "raises all of a monomial"),
        (&singular("ideal i=x-2/3^2;"), "(2/3)^2"),
        (&singular("ideal i=x^2^3;"), "(a^b)^c"),
        (&singular("ideal i=x; ideal j=y;"), "only one ideal"),
        (&singular("ideal i=x; i=i+y;"), "change of the ideal"),
        (&singular("qring q=std(x); ideal i=y;"), "`qring` is not supported"),
        ("ring r=real,x,dp; ideal i=x;", "exact field"),
        ("ring r=(9,a),x,dp; ideal i=x;", "minpoly"),
        ("x = symbols('x', positive=True)\n[x**2 - 1]", "assumptions"),
        ("F = [x]\nF.append(y)", "expected a list"),
        ("F = [x + 1]\nG = [y + 1]", "only one list"),
        ("Solve[{x^2 == 1}, {x}, Integers]", "domain"),
        ("[x^2 + I]", "Q[I]/(I^2+1)"),
        ("{x + 1\n y + 1}", "comma"),
        ("<FREEALGEBRA><vars>x,y</vars><basis/></FREEALGEBRA>", "<INTPS>"),
        ("<INTPS><vars>x</vars>", "bad XML"),
        (&format!("[{}x{}]", "S(".repeat(999), ")".repeat(999)), "nesting"),
        (&"<a>".repeat(100_000), "nesting"),
        (r#"{"equations": ["x"], "inequalities": ["y"]}"#, "`inequalities`"),
        (r#"{"equations": [1]}"#, "expected a string"),
        (r#"{"pairs": []}"#, "0 pairs"),
    ] {
        let error = content(text).expect_err(text).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}
