//! The output formats, and that they read back.

use chardec::field::Rationals;
use chardec::format::{FieldName, Format, Report, WithField};
use chardec::order::Lex;
use chardec::{Field, Ideal, Polynomial, decompose};
use num_bigint::BigInt;

use crate::common::Multiple;
use crate::common::{Random, gf, ideal, ring};
use crate::formats::content;

fn written<F: Field>(format: Format, ideal: &Ideal<F>) -> std::io::Result<String> {
    let mut out = Vec::new();
    Report::new(format).monic(true).write_basis(&ideal.basis(Lex).unwrap(), &mut out)?;
    Ok(String::from_utf8(out).unwrap())
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no `{part}` in\n{text}"));
}

/// Writes `f`, which is its own basis once it is monic, and reads it again.
fn assert_reads_back<F: Field>(f: &Polynomial<F>, formats: &[Format]) {
    assert_eq!(f.ring().parse(&f.to_string()).as_ref(), Ok(f));
    let expected = Vec::from_iter((!f.is_zero()).then(|| f.monic().unwrap().to_string()));
    for &format in formats {
        let text = written(format, &f.clone().into()).unwrap();
        let read = content(&text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
        assert_eq!(read.field, f.ring().field().name(), "{text}");
        assert_eq!(read.variables, f.ring().variables(), "{text}");
        assert!(read.equations.iter().filter(|f| *f != "0").eq(&expected), "{text}");
    }
}

const READABLE: [Format; 4] = [Format::Json, Format::Maple, Format::Sympy, Format::Singular];

struct RoundTrips(&'static [Format]);

impl WithField for RoundTrips {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        let mut random = Random::new(&ring(field.clone(), "e x x2 y_1"), 7);
        for terms in (0..24).map(|round| round % 6) {
            let [a, b, c, d] = [(); 4].map(|()| random.element());
            let scale = field.inv(&field.add(&field.mul(&a, &b), &c)).unwrap_or(d);
            let f = &random.polynomial(terms, 12).times(&scale) + &random.polynomial(terms, 2);
            assert_reads_back(&f.unwrap(), self.0);
        }
    }
}

#[test]
fn printing_and_reading_back_is_the_identity() {
    let big = "GF(170141183460469231731687303715884105727)";
    for field in ["Q", "GF(2)", "GF(32003)", big, "GF(3^4)", "Q(a,b)", "GF(7)(t)", "Q[i]/(i^2+1)"] {
        field.parse::<FieldName>().unwrap().apply(RoundTrips(&READABLE));
    }
    for tower in ["Q[i]/(i^2+1)(t)", "Q(t)[r]/(r^2-1/t)"] {
        tower.parse::<FieldName>().unwrap().apply(RoundTrips(&READABLE[..3]));
    }
}

#[test]
fn huge_numbers_and_long_sums_read_back() {
    let ring = ring(Rationals, "x y");
    let power = BigInt::from(7).pow(9000);
    let huge = ring.parse(&format!("3*y - {power}")).unwrap();
    assert_eq!(huge, ring.parse("3*y - 7^9000").unwrap());
    assert_eq!(huge.to_string(), format!("3*y - {power}"));
    assert_reads_back(&huge, &READABLE);
    assert_holds(&written(Format::Sympy, &huge.into()).unwrap(), &[&format!("({power:#x}, 3)")]);

    let long = ring.parse("(2*y - x + 1)^15").unwrap();
    assert_reads_back(&long, &READABLE);
    assert_holds(&written(Format::Sympy, &long.into()).unwrap(), &["Add(y**15, -Rational(15, 2)*"]);
}

#[test]
fn names_stay_distinct_names() {
    let ring = ring(Rationals, "I E lambda λ lambda_ x_1 x1 std _u é");
    let ideal = ideal(&ring, "é + _u + std + x1 + x_1 + lambda_ + λ + lambda + E + I");
    for (format, sum) in [
        (Format::Sympy, "u00e9 + v_u + std + x1 + x_1 + lambda_ + lambda___ + lambda__ + E_ + I_"),
        (Format::Maple, "u00e9 + v_u + std + x1 + x_1 + lambda_ + lambda__ + lambda + E + I_"),
        (Format::Singular, "u00e9 + v_u + std_ + x1 + x_1 + lambda_ + lambda__ + lambda + E + I"),
    ] {
        assert_holds(&written(format, &ideal).unwrap(), &[sum, "é is called u00e9 here."]);
    }
    let latex = written(Format::Latex, &ideal).unwrap();
    assert_holds(&latex, &[r"\textit{x1}", r"\textit{x\_1}", r"\textit{lambda\_}", r"\mathit{std}"]);
    assert!(latex.is_ascii());
}

#[test]
fn latex_sets_indices_powers_and_fractions() {
    let ring = ring(Rationals, "α x_1 y12");
    let latex = written(Format::Latex, &ideal(&ring, "2*y12^10 - α*x_1")).unwrap();
    assert_holds(&latex, &[r"\mathbb{Q}", r"$y_{12}^{10} - \frac{1}{2} \alpha x_{1}$"]);
}

#[test]
fn singular_gets_a_ring_that_holds_the_result() {
    let steep = written(Format::Singular, &ideal(&ring(gf(7), "x y"), "y^40000 - x")).unwrap();
    assert_holds(&steep, &["ring base_ring = 7, (y, x), (lp, L(80002));"]);

    struct Refused;
    impl WithField for Refused {
        type Output = String;

        fn run<F: Field>(self, field: F) -> String {
            written(Format::Singular, &ideal(&ring(field, "x"), "x")).unwrap_err().to_string()
        }
    }
    let message = "GF(4)(t)".parse::<FieldName>().unwrap().apply(Refused);
    assert_holds(&message, &["Singular cannot express the field GF(2)[w]"]);
}

#[test]
fn scripts_hold_each_pair_with_its_conditions() {
    let result = decompose(&ring(Rationals, "a x").system(["a*x = 1"]).unwrap()).unwrap();
    for (format, parts) in [
        (Format::Singular, ["triangular_set[1] = ideal(a*x - 1);", "nonzero[1] = ideal(a);"]),
        (Format::Maple, ["\"triangular_set\" = [\n      a*x - 1\n", "\"nonzero\" = [a]"]),
        (Format::Sympy, ["\"triangular_set\": [\n      a*x - 1\n", "\"nonzero\": [a]"]),
        (Format::Latex, [r"\item[triangular set] $a x - 1$", r"\item[where] $a \neq 0$"]),
    ] {
        let mut out = Vec::new();
        Report::new(format).write_decomposition(&result, &mut out).unwrap();
        assert_holds(&String::from_utf8(out).unwrap(), &parts);
    }
}
