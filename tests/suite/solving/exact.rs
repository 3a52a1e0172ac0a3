//! Exact values, and roots among the coefficients.

use chardec::extension::Extension;
use chardec::field::Rationals;
use chardec::format::{PolyFile, WithField};
use chardec::solve::{AlgebraicNumber, Effort, Embedding};
use chardec::{Error, Field};
use num_complex::Complex64;
use num_traits::ToPrimitive;

use crate::common::*;

struct Solve<'a>(PolyFile<'a>);

impl WithField for Solve<'_> {
    type Output = chardec::Result<Vec<Vec<AlgebraicNumber>>>;

    fn run<F: Field>(self, field: F) -> Self::Output {
        let found = match self.0.is_real() {
            true => self.0.real_system(field)?.solve(Effort::Quick)?,
            false => Embedding::new(&field, &[])?.solve(&self.0.system(field)?)?,
        };
        found.points().unwrap().exact(16)
    }
}

fn exact(text: &str) -> chardec::Result<Vec<Vec<AlgebraicNumber>>> {
    let file = PolyFile::parse(text)?;
    file.field()?.apply(Solve(file))
}

/// The last coordinate of each solution.
fn values(text: &str) -> Vec<String> {
    let shown = |x: &AlgebraicNumber| x.radical().unwrap_or_else(|| x.minimal_polynomial().to_string());
    exact(text).unwrap().iter().map(|point| shown(point.last().unwrap())).collect()
}

#[test]
fn known_values() {
    for (text, expected) in [
        ("2*x^2 + 12*x + 1", &["(-6 - sqrt(34))/2", "(-6 + sqrt(34))/2"][..]),
        ("x^3 = 1", &["x - 1", "(-1 - sqrt(3)*I)/2", "(-1 + sqrt(3)*I)/2"]),
        ("(x - 1)^3 = 2, x > 0", &["1 + 2^(1/3)"]),
        ("x^4 - 4*x^2 + 2, x > 1", &["sqrt(2 + sqrt(2))"]),
        ("x^2 = 2, y^2 = 3, z = x + y, x > 0, y > 0", &["sqrt(3) + sqrt(2)"]),
        ("x^3 + 6*x = 2, x > 0", &["4^(1/3) - 2^(1/3)"]),
        ("x^5 = x + 1, y = x^2 + 1, x > 0", &["y^5 - 5*y^4 + 8*y^3 - 4*y^2 - 1"]),
        ("x = sqrt(2)*sqrt(3) - sqrt(6)", &["x"]),
        ("x = sqrt(8)/2 + 4^(1/4) - 18^(1/2)", &["-sqrt(2)"]),
        ("x = 1/(sqrt(2) - 1)", &["1 + sqrt(2)"]),
        ("x = (27/8)^(-2/3)*sqrt(0.25)", &["9*x - 2"]),
        ("x^2 = 3 - 2*sqrt(2)", &["1 - sqrt(2)", "-1 + sqrt(2)"]),
        ("x = sqrt(-4)", &["2*I"]),
        ("Solve[x == Sqrt[2] I + 8^(1/3), x]", &["2 + sqrt(2)*I"]),
        ("x = symbols('x')\nsolve([x - 2**Rational(1, 3)*cbrt(4) - I], x)", &["2 + I"]),
        ("x = symbols('x', real=True)\nsolve([(x - 1)*(x - I)], x)", &["x - 1"]),
        ("var('x')\nsolve([x == i*I*sqrt(3)], x)", &["-sqrt(3)"]),
        ("1\nx - (1 + 2*i);", &["1 + 2*I"]),
    ] {
        assert_eq!(values(text), expected, "{text}");
    }
}

#[test]
fn what_is_no_root_of_a_number_is_refused() {
    for (text, words) in [
        ("sqrt(x) = 2", "r^2 = x"),
        ("x^(1/2) = 2", "r^2 = x"),
        ("(x + 1)^(1/3) = 2", "r^2 = x"),
        ("solve([sqrt(x + 1) = 2], x);", "r^2 = x"),
        ("x = sqrt(1 + sqrt(2))", "rational number"),
        ("x = (-8)^(1/3)", "negative"),
        ("sqrt2*x = sqrt(2)", "rename"),
        ("I*x = sqrt(-1)", "rename"),
        ("field: Q[a]/(a^2 - 3)\nx > sqrt(2)", "no name for this root"),
        ("field: Q[a]/(a^2 - 2)\nx = a", "pick a root"),
        ("x = 2^(1/1000)*3^(1/999) + 2^(1/7)", "limit"),
    ] {
        let error = exact(text).expect_err(text).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

/// Evaluates a radical with principal roots.
fn value(text: &mut &str, level: u8) -> Complex64 {
    let take = |text: &mut &str, start: &str| text.strip_prefix(start).map(|rest| *text = rest).is_some();
    let signs: &[&str] = [&[" + ", " - "][..], &["*", "/"], &["^"], &[]][usize::from(level)];
    let mut own = match level {
        0 if take(text, "-") => Complex64::ZERO - value(text, 1),
        0..3 => value(text, level + 1),
        _ if take(text, "I") => Complex64::I,
        _ if take(text, "sqrt") => value(text, 3).sqrt(),
        _ if take(text, "(") => [value(text, 0), f64::from(take(text, ")")).into()][0],
        _ => {
            let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
            *text = rest;
            digits.parse::<f64>().unwrap().into()
        }
    };
    while let Some(sign) = signs.iter().find(|sign| take(text, sign)) {
        let other = value(text, level + 1);
        own = match sign.trim() {
            "+" => own + other,
            "-" => own - other,
            "*" => own * other,
            "/" => own / other,
            _ => own.powc(other),
        };
    }
    own
}

#[test]
#[ignore = "slow"]
fn radicals_have_the_values_of_their_enclosures() {
    let (line, mut seen) = (ring(Rationals, "x"), 0);
    for_all(120, |dice| {
        let mut random = Random::new(&line, dice);
        let ([a, b, c, s], k) = ([(); 4].map(|()| random.element()), 1 + dice.kind / 3 % 4);
        let text = match dice.kind % 3 {
            0 => format!("{a}*(x - {s})^{} + {b}", k + 1 + dice.kind / 12 % 4),
            1 => format!("{a}*(x - {s})^{} + {b}*(x - {s})^{k} + {c}", 2 * k),
            _ => format!("{a}*x^3 + {b}*x + {c}*{s}"),
        };
        for x in exact(&text).unwrap().concat() {
            let [re, im] = [x.enclosure().re(), x.enclosure().im()].map(|part| part.to_rational().to_f64().unwrap());
            if let Some(radical) = x.radical() {
                assert!((value(&mut radical.as_str(), 0) - Complex64::new(re, im)).norm() < 1e-9, "{text}: {radical}");
                seen += 1;
            }
        }
    });
    assert!(seen > 200);
}

#[test]
fn an_enclosure_tells_close_roots_apart() {
    let roots = exact("(10^30*x - 10^30)^2 = 2").unwrap().concat();
    let [low, high] = [0, 1].map(|k| roots[k].enclosure().re());
    assert!(low.to_rational() + low.error() < high.to_rational() - high.error());
    assert_eq!([roots[0].real_index(), roots[1].real_index()], [Some(0), Some(1)]);
}

#[cfg(feature = "cli")]
#[test]
fn the_command_picks_roots_and_writes_exact_values() {
    use crate::command::{json_of, run};
    let field = ["--field", "Q[a]/(a^3 - 2)", "--digits", "4", "--root"];
    for (root, re, im) in [("a=1", "1.260", "0"), ("a=-0.6-1.1i", "-0.630", "-1.091"), ("a=i", "-0.630", "1.091")] {
        let found = json_of("solve", &[&field[..], &[root]].concat(), "x = a");
        assert_eq!([&found["solutions"][0]["x"]["re"], &found["solutions"][0]["x"]["im"]], [re, im]);
    }
    assert_eq!(run(&[&["solve", "-"], &field[..], &["a=-1"]].concat(), "x = a").0, 2);
    for (format, expected) in
        [("sympy", "CRootOf(x**5 - x - 1, 0)"), ("maple", "RootOf(x^5 - x - 1, x, "), ("latex", "\\frac{\\sqrt{2}}{2}")]
    {
        let (_, out, _) = run(&["solve", "-", "--exact", "--real", "--format", format], "x^5 = x + 1, 2*y^2 = 1");
        assert!(out.contains(expected), "{out}");
    }
    for command in ["groebner", "decompose", "triangularize", "components"] {
        let (status, _, errors) = run(&[command, "-"], "x^2 = 1, x > 0");
        assert!(status == 2 && errors.contains("`solve` and `regions`"), "{errors}");
    }
}

#[test]
fn algebraic_numbers_are_equal_if_they_are_the_same_number() {
    let found = exact("x^3 = 2, y^3 = 2").unwrap();
    assert_eq!(found.iter().filter(|point| point[0] == point[1]).count(), 3);
    let system = ring(Rationals, "z").system(["z^3 = 2"]).unwrap();
    let roots = Embedding::new(&Rationals, &[]).unwrap().solve(&system).unwrap();
    for root in roots.points().unwrap().exact(3).unwrap() {
        assert_eq!(found.iter().filter(|point| point[0] == root[0]).count(), 3);
    }
    let rational = exact("x = 1/3, y = 1/3, z = 1/3 + 1/10^40").unwrap().remove(0);
    assert!(rational[0] == rational[1] && rational[0] != rational[2]);
}

#[test]
fn roots_beyond_the_range_of_floats_are_chosen_exactly() {
    for text in ["x = sqrt(10^900 + 3)", "x = (10^1000 + 1)^(1/3)"] {
        let [point] = &exact(text).unwrap()[..] else { panic!("{text}") };
        assert!(point[0].real_index().is_some());
        assert!(point[0].enclosure().re().to_rational() > Rationals.one());
    }
    // No float is nearer to one of the roots of the first modulus, although the second tells the embeddings apart.
    let close = Extension::new(&ring(Rationals, "a").parse("(a - 1)^2 - 2/10^80").unwrap()).unwrap();
    let tower = Extension::new(&ring(close, "b").parse("b - 10^40*(a - 1)").unwrap()).unwrap();
    assert!(matches!(Embedding::new(&tower, &[("a", [1.5, 0.0])]), Err(Error::Invalid(_))));
}

#[test]
fn too_many_roots_or_storeys_are_refused_before_any_field_is_built() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    let roots = primes.map(|p| format!("sqrt({p})")).join(" - ");
    let storeys: String = (0..20).map(|k| format!("(s{k})")).collect();
    for text in [format!("x = {roots}"), format!("field: GF(5){storeys}\nx = 1")] {
        let refusal = PolyFile::parse(&text).unwrap().field().unwrap_err();
        assert!(refusal.to_string().contains("exceeds the limit"), "{refusal}");
    }
}
