//! The cost of each kind of field: grevlex bases of dense quadrics, solving and factoring, as ratios on one thread.
//!
//! `cargo bench --bench fields -- [finite | declared | numbers] [UNKNOWNS...]`

mod quadrics;
mod timing;

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use chardec::extension::Extension;
use chardec::field::{ArkField, BigPrimeField, BigUint, PrimeField, Rationals, Structure};
use chardec::order::Grevlex;
use chardec::{Field, Ideal, PolyRing, System};
use rand::Rng;
use timing::best_times;

const PRIME: u64 = (1 << 31) - 1;

type Job = Box<dyn Fn()>;

fn job<F: Field>(ideal: Ideal<F>) -> Job {
    Box::new(move || drop(ideal.basis(Grevlex).unwrap()))
}

fn finite<F: Field>(field: F, n: usize) -> Job {
    job(quadrics::over_finite_field(field, n))
}

fn compare(name: &str, ours: &Job, other_name: &str, other: &Job) -> f64 {
    let [ours, other] = best_times([ours, other], 2);
    println!("  {name:24} {ours:8.3} s {:7.2} times {other_name} ({other:.3} s)", ours / other);
    ours
}

fn big(p: &str) -> BigPrimeField {
    BigPrimeField::new(p.parse().unwrap()).unwrap()
}

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

/// A basis of n quadrics, solving 8 quadrics, factoring a polynomial of degree 101, and a chain of products of elements.
fn jobs<F: Field>(field: F, n: usize) -> [Job; 4] {
    let system = System::from(quadrics::over_finite_field(field.clone(), 8));
    let coefficients = Vec::from_iter(system.equations().iter().flat_map(|f| f.coefficients()).cloned());
    let terms = coefficients.iter().zip(0..=100).map(|(c, e)| (field.add(c, &field.nth(&(e % 3 % 2u32).into())), [e]));
    let line = PolyRing::new(field.clone(), ["x"]).unwrap();
    let f = (line.polynomial(terms).unwrap() + line.parse("x^101 + 1").unwrap()).unwrap();
    let basis = finite(field.clone(), n);
    let products =
        move || drop(black_box(coefficients.iter().cycle().take(1000).fold(field.one(), |a, b| field.mul(&a, b))));
    [
        basis,
        Box::new(move || drop(system.solve().unwrap())),
        Box::new(move || drop(f.factor().unwrap())),
        Box::new(products),
    ]
}

fn finite_fields(n: usize) {
    let prime = |p: u64| PrimeField::new(p).unwrap();
    let usual = jobs(prime(PRIME), n);
    println!("  times the prime of 31 bits: basis, solve, factor, one product");
    let row = |name: &str, jobs: [Job; 4]| {
        let ratios = jobs
            .iter()
            .zip(&usual)
            .map(|(ours, other)| best_times([ours, other], 1))
            .map(|[ours, other]| format!("{:9.1}", ours / other));
        println!("  {name:28} {}", String::from_iter(ratios));
    };
    for p in [2, 65521, u64::MAX - 58] {
        row(&format!("GF({p})"), jobs(prime(p), n));
    }
    row("a prime of 254 bits", jobs(big(BN254), n));
    let binary = [8, 16, 32, 64, 128, 163].map(|k| (2, k));
    let odd = [(3, 6), (3, 10), (251, 2), (3, 20), (32003, 2), (32003, 3), (PRIME, 4), (32003, 6)];
    for (p, k) in binary.into_iter().chain(odd).chain([(u64::MAX - 58, 2)]) {
        row(&format!("GF({p}^{k})"), jobs(Extension::galois(prime(p), k).unwrap(), n));
    }
}

/// A user's own residues modulo the prime of 31 bits.
#[derive(Clone, Debug, PartialEq)]
struct Own {
    declares_its_prime: bool,
}

impl Field for Own {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % PRIME as u32
    }

    fn neg(&self, a: &u32) -> u32 {
        (PRIME as u32 - a) % PRIME as u32
    }

    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        (u64::from(a) * u64::from(b) % PRIME) as u32
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, &(PRIME - 2).into()))
    }

    fn characteristic(&self) -> BigUint {
        PRIME.into()
    }

    fn size(&self) -> Option<BigUint> {
        Some(PRIME.into())
    }

    fn structure(&self) -> Structure<u32> {
        match self.declares_its_prime {
            true => Structure::prime(PRIME.into(), |&a: &u32| a.into(), |n| n.try_into().unwrap()),
            false => Structure::opaque(),
        }
    }
}

fn declared_fields(n: usize) {
    let (word, name) = (finite(PrimeField::new(PRIME).unwrap(), n), "the built-in field");
    compare("own type, declared", &finite(Own { declares_its_prime: true }, n), name, &word);
    compare("own type, undeclared", &finite(Own { declares_its_prime: false }, n), name, &word);
    compare("ArkField of BN254", &finite(ArkField::<ark_bn254::Fr>::new(), n), name, &finite(big(BN254), n));
}

/// Singular's `std` on the same ideal; `None` if it is missing or takes more than a minute.
fn singular(ideal: &Ideal<Extension<Rationals>>) -> Option<f64> {
    let names: Vec<_> = ideal.ring().variables().iter().rev().map(String::as_str).collect();
    let generators: Vec<_> = ideal.generators().iter().map(ToString::to_string).collect();
    let script = format!(
        "ring r = (0, a), ({}), dp; minpoly = {}; option(redSB); ideal g = std(ideal({})); quit;",
        names.join(", "),
        ideal.ring().field().modulus(),
        generators.join(", ")
    );
    let start = Instant::now();
    let mut child = Command::new("timeout").args(["60", "Singular", "-q"]).stdin(Stdio::piped()).spawn().ok()?;
    child.stdin.take()?.write_all(script.as_bytes()).ok()?;
    child.wait().ok()?.success().then(|| start.elapsed().as_secs_f64())
}

fn number_fields(n: usize) {
    for modulus in ["a^2 + 1", "a^3 - a - 1", "a^6 - a - 1"] {
        let modulus = PolyRing::new(Rationals, ["a"]).unwrap().parse(modulus).unwrap();
        let ideal = quadrics::with(Extension::new(&modulus).unwrap(), n, |field, rng| {
            let [a, b] = [(); 2].map(|()| field.integer(&rng.random_range(-2..=2).into()));
            field.add(&a, &field.mul(&b, &field.generator()))
        });
        let names = ["a".to_owned()].into_iter().chain(ideal.ring().variables().iter().cloned());
        let texts = ideal.generators().iter().map(ToString::to_string).chain([modulus.to_string()]);
        let flat = job(PolyRing::new(Rationals, names).unwrap().ideal(texts).unwrap());
        let name = ideal.ring().field().name();
        let ours = compare(&name, &job(ideal.clone()), "Q with one more variable", &flat);
        if let Some(theirs) = (n < 8).then(|| singular(&ideal)).flatten() {
            println!("  {:35} {:7.2} times Singular ({theirs:.3} s)", "", ours / theirs);
        }
    }
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let words: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let sizes: Vec<usize> = words.iter().filter_map(|word| word.parse().ok()).collect();
    for (group, run, usual) in [
        ("finite", finite_fields as fn(usize), [10].as_slice()),
        ("declared", declared_fields, &[9, 10]),
        ("numbers", number_fields, &[5, 8]),
    ] {
        if words.len() == sizes.len() || words.iter().any(|word| word == group) {
            for &n in if sizes.is_empty() { usual } else { &sizes } {
                println!("{n} quadrics in {n} unknowns");
                run(n);
            }
        }
    }
}
