//! Standard benchmark systems, generated from their formulas.

use chardec::{Field, Ideal, PolyRing};

fn ideal<F: Field>(field: F, unknowns: usize, equations: Vec<String>) -> Ideal<F> {
    let ring = PolyRing::new(field, (0..unknowns).rev().map(|i| format!("x{i}"))).unwrap();
    ring.ideal(equations).unwrap()
}

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// The cyclic n-roots.
pub fn cyclic<F: Field>(field: F, n: usize) -> Ideal<F> {
    let run = |start: usize, length: usize| join((0..length).map(|j| format!("x{}", (start + j) % n)), "*");
    let sums = (1..n).map(|length| join((0..n).map(|start| run(start, length)), " + "));
    ideal(field, n, sums.chain([run(0, n) + " - 1"]).collect())
}

/// Katsura's spin model in n unknowns, with 2^(n-1) solutions.
pub fn katsura<F: Field>(field: F, n: usize) -> Ideal<F> {
    let last = n as isize - 1;
    let convolution = |m: isize| {
        let terms = (m - last..=last).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs()));
        format!("{} - x{m}", join(terms, " + "))
    };
    let total = join((-last..=last).map(|i| format!("x{}", i.abs())), " + ") + " - 1";
    ideal(field, n, (0..last).map(convolution).chain([total]).collect())
}

/// Morgan's economics model, with 2^(n-2) solutions.
pub fn eco<F: Field>(field: F, n: usize) -> Ideal<F> {
    let equation = |k: usize| {
        let products = (0..n - 1 - k).map(|i| format!(" + x{i}*x{}", i + k));
        format!("(x{}{})*x{} - {k}", k - 1, join(products, ""), n - 1)
    };
    let total = join((0..n - 1).map(|i| format!("x{i}")), " + ") + " + 1";
    ideal(field, n, (1..n).map(equation).chain([total]).collect())
}

/// Noonburg's neural network, with 3^n - 2n solutions.
pub fn noon<F: Field>(field: F, n: usize) -> Ideal<F> {
    let equation = |i: usize| {
        let squares = (0..n).filter(|&j| j != i).map(|j| format!("x{j}^2"));
        format!("10*x{i}*({}) - 11*x{i} + 10", join(squares, " + "))
    };
    ideal(field, n, (0..n).map(equation).collect())
}
