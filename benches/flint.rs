//! Products, gcds, resultants and factors in many variables, beside FLINT.
//!
//! It needs a `python3` that has python-flint. Both sides get the same polynomials and one thread, and
//! only the operation is timed. A word on the command line picks the rows that hold it.

mod selection;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use chardec::field::{PrimeField, Rationals};
use chardec::{Field, PolyRing, Polynomial, Result};
use rand::{Rng, SeedableRng, rngs::SmallRng};

const RUNS: usize = 3;

fn sparse<F: Field>(ring: &PolyRing<F>, terms: usize, degree: u32, rng: &mut SmallRng) -> Result<Polynomial<F>> {
    let term = |_| {
        let exponents: Vec<u32> = ring.variables().iter().map(|_| rng.random_range(0..=degree)).collect();
        (ring.field().integer(&rng.random_range(-1000..1000).into()), exponents)
    };
    ring.polynomial((0..terms).map(term))? + ring.one()
}

/// The seconds of the best run, and the number of terms in the result.
fn ours<F: Field>(operation: &str, f: &Polynomial<F>, g: &Polynomial<F>) -> Result<(f64, usize)> {
    let mut best = (f64::INFINITY, 0);
    for _ in 0..RUNS {
        let start = Instant::now();
        let found = match operation {
            "product" => vec![(f * g)?],
            "gcd" => vec![f.gcd(g)?],
            "resultant" => vec![f.resultant(g, 0)?],
            _ => f.factor()?.into_factors().into_iter().map(|(factor, _)| factor).collect(),
        };
        best = (best.0.min(start.elapsed().as_secs_f64()), found.iter().map(|h| h.terms().len()).sum());
    }
    Ok(best)
}

fn theirs<F: Field>(operation: &str, f: &Polynomial<F>, g: &Polynomial<F>) -> Option<(f64, usize)> {
    let field = f.ring().field();
    let terms = |h: &Polynomial<F>| -> Vec<(Vec<u32>, String)> {
        let text = |c| {
            let mut out = String::new();
            field.write(c, &mut out);
            out
        };
        h.terms().map(|(c, exponents)| (exponents.to_vec(), text(c))).collect()
    };
    let job = (operation, field.characteristic().to_string(), f.ring().variables(), [terms(f), terms(g)], RUNS);
    let mut python = Command::new("python3");
    python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/flint_peer.py"));
    let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    child.stdin.take()?.write_all(&serde_json::to_vec(&job).ok()?).ok()?;
    serde_json::from_slice(&child.wait_with_output().ok()?.stdout).ok()
}

fn rows<F: Field>(field: F) -> Result<()> {
    let rng = &mut SmallRng::seed_from_u64(0);
    let ring = |n: usize| PolyRing::new(field.clone(), ["x", "y", "z", "t", "u", "v"][..n].to_vec());
    let texts = |n, f: &str, g: &str| Ok([ring(n)?.parse(f)?, ring(n)?.parse(g)?]);
    let mut random = |n, terms, degree| sparse(&ring(n)?, terms, degree, rng);
    let (common, other) = (random(6, 200, 8)?, random(5, 40, 5)?);
    let cases: [(_, _, Result<_>); 8] = [
        ("product", "dense", texts(4, "(1 + x + y + z + t)^15", "(1 + x + y + z + t)^15 + 1")),
        ("product", "sparse", texts(5, "(1 + x + y + 2z^2 + 3t^3 + 5u^5)^9", "(1 + u + t + 2z^2 + 3y^3 + 5x^5)^9")),
        (
            "gcd",
            "dense",
            texts(
                3,
                "((1 + 3x + 5y + 7z)^12 - 1)*((1 - 3x - 5y + 7z)^12 + 3)",
                "((1 + 3x + 5y + 7z)^12 - 1)*((1 + 3x + 5y - 7z)^12 - 3)",
            ),
        ),
        ("gcd", "sparse", Ok([(&common * random(6, 200, 8)?)?, (&common * random(6, 200, 8)?)?])),
        ("resultant", "dense", Ok([random(3, 150, 4)?, random(3, 150, 4)?])),
        ("resultant", "sparse", Ok([random(5, 8, 4)?, random(5, 8, 4)?])),
        ("factor", "dense", texts(3, "((1 + x + y + z)^12 + 1)*((1 + x - y + 2z)^12 + x)", "1")),
        ("factor", "sparse", Ok([other.ring().expand(other.clone() * random(5, 40, 5) * random(5, 40, 5))?, other])),
    ];
    for (operation, kind, pair) in cases {
        let (label, [f, g]) = (format!("{operation}, {kind} | {}", field.name()), pair?);
        if selection::is_picked(&label) {
            let (seconds, size) = ours(operation, &f, &g)?;
            let (peer, peer_size) = theirs(operation, &f, &g).expect("python-flint answers");
            assert_eq!(size, peer_size, "the results differ");
            println!("| {label} | {size} | {seconds:.4} | {peer:.4} | {:.2} |", seconds / peer);
        }
    }
    Ok(())
}

fn main() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool runs yet");
    println!("| operation | field | terms | chardec, s | FLINT, s | ratio |");
    rows(Rationals)?;
    rows(PrimeField::new((1 << 31) - 1)?)
}
