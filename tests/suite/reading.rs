//! The `.poly` format.

use chardec::field::Rationals;
use chardec::format::PolyFile;
use chardec::{Error, System};

fn read(text: &str) -> chardec::Result<System<Rationals>> {
    PolyFile::parse(text)?.system(Rationals)
}

fn equations(text: &str) -> Vec<String> {
    read(text).unwrap().equations().iter().map(ToString::to_string).collect()
}

#[test]
fn variables_are_ordered_as_declared() {
    for header in [
        "variables: a < x2 < x10",
        "variables: x10 > x2 > a",
        "Variables: x10, x2, a,",
        "variables: a <\n x2 < x10",
        "",
    ] {
        assert_eq!(
            read(&format!("{header}\nx10 + a + x2")).unwrap().ring().variables(),
            ["a", "x2", "x10"],
            "{header}"
        );
    }
}

#[test]
fn lines_continue_only_when_they_say_so() {
    assert_eq!(equations("x +\ny\n-x + y"), ["y + x", "y - x"]);
    assert_eq!(equations("x\n  - y\n  + 1 # note\n\n  = 2"), ["-y + x - 1"]);
    assert_eq!(equations("  x\n  - y"), ["x", "-y"]);
    assert_eq!(equations("(x\n+ y)*2"), ["2*y + 2*x"]);
    assert_eq!(equations("x, y; x = y,\r\nx\ry"), ["x", "y", "-y + x", "x", "y"]);
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_eq!(
        equations("-x^2, 2^3^2, x - (3 + 1), 1/2*x*2*x, x/2/3, x*-x, x^(2)"),
        ["-x^2", "512", "x - 4", "x^2", "1/6*x", "-x^2", "x^2"]
    );
    assert_eq!(read("x != 1").unwrap().inequations()[0].to_string(), "x - 1");
}

#[test]
fn faults_have_a_place_and_a_cause() {
    let nested = "(".repeat(100_000) + "x";
    let crowded: String = (0..10_001).map(|i| format!("\nx{i}")).collect();
    for (text, place, words) in [
        ("variables: x\nx + y", (2, 5), "`y` is not declared"),
        ("variables: x < y < x\nx", (1, 20), "listed twice"),
        ("variables: x < y > z\nx", (1, 18), "`<` as before"),
        ("field: GF(6)\nx", (1, 11), "not a power of a prime"),
        ("field: R\nx", (1, 8), "expected a field"),
        ("field: Q\nfield: Q\nx", (2, 1), "given twice"),
        ("field: GF(5)[i]/(i^2+1)\nx", (1, 18), "not a field"),
        ("order: lex\nx", (1, 1), "header"),
        ("x +", (1, 4), "nothing follows"),
        ("x\n(x + y", (2, 1), "never closed"),
        ("x + y)", (1, 6), "found `)`"),
        ("x = y = 1", (1, 7), "found `=`"),
        ("x < 1", (1, 3), "inequalities"),
        ("x^-1", (1, 3), "negative"),
        ("x^y", (1, 3), "whole number"),
        ("x^4294967296", (1, 3), "limit"),
        ("x^2147483647*x", (1, 14), "limit"),
        ("x/(1 - 1)", (1, 3), "division by zero"),
        ("sin(x)", (1, 1), "function"),
        ("é + x $", (1, 7), "`$`"),
        ("(x + y + z + w)^100000", (1, 16), "limit"),
        ("9^9^9", (1, 2), "limit"),
        (&nested, (1, 201), "nesting"),
        ("9^9^9^9", (1, 3), "limit"),
        ("x^(2^32)", (1, 4), "limit"),
        ("1e2000000000*x", (1, 1), "limit"),
        (&crowded, (10_002, 1), "10000 variables"),
        ("variables: x, y\nxy - 1", (2, 1), "write `x*y`"),
        ("x + y\nxy - 1", (2, 1), "write `x*y`"),
        ("field: GF(7)\nx - 1/7", (2, 7), "division by zero in GF(7)"),
        ("x = 1,5", (1, 6), "decimal comma"),
        ("x = 1 000", (1, 7), "operator is missing"),
        ("1/2x", (1, 4), "divide or multiply"),
        ("e + 2e-3", (1, 5), "a number or a product"),
        ("x\u{2028}y", (1, 2), "U+2028"),
        ("```\nx\n```", (1, 1), "Markdown"),
        ("", (1, 1), "is empty"),
        ("# nothing\n", (1, 1), "no equation"),
    ] {
        let Err(Error::Syntax { line, column, cause, .. }) = crate::formats::content(text) else {
            panic!("{text} was accepted")
        };
        assert!((line, column) == place && cause.contains(words), "{text}: {line}:{column}: {cause}");
    }
}
