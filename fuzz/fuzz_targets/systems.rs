//! Small systems through `decompose` and `solve` to `verify`. All must agree, and none may fail.

#![no_main]

use chardec::format::{FieldName, WithField};
use chardec::solve::Solutions;
use chardec::{Decomposer, Field, PolyRing, System, verify};

const FIELDS: [&str; 8] = ["Q", "GF(2)", "GF(3)", "GF(32003)", "GF(4)", "GF(9)", "Q[w]/(w^2+1)", "GF(2)(w)"];

/// Two bytes are a term, and three terms a polynomial.
struct Check<'a>(u8, &'a [u8]);

impl WithField for Check<'_> {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        let Self(choice, bytes) = self;
        let generator = field.constants().pop().map_or_else(|| field.one(), |(_, w)| w);
        let ring = PolyRing::new(field.clone(), ["a", "b", "c"]).unwrap();
        let term = |pair: &[u8]| {
            let integer = field.integer(&(i32::from(pair[0] % 7) - 3).into());
            let coefficient = if pair[0] >= 224 { field.add(&integer, &generator) } else { integer };
            let mut exponents = [0u32; 4];
            (0..3).for_each(|factor| exponents[usize::from(pair[1] >> (2 * factor) & 3)] += 1);
            (coefficient, exponents[1..].to_vec())
        };
        let polynomial = |chunk: &[u8]| ring.polynomial(chunk.chunks_exact(2).map(term)).unwrap();
        let mut equations: Vec<_> = bytes.chunks(6).take(4).map(polynomial).collect();
        let inequation = equations.pop_if(|_| choice & 1 == 1);
        let system = System::new(&ring, equations).unwrap().with_inequations(inequation).unwrap();
        let decomposer = Decomposer::new().radical(choice & 2 != 0).irreducible(choice & 4 != 0);
        let result = decomposer.decompose(&system).unwrap();
        assert_eq!(verify(&system, &result).unwrap(), [], "{system}");
        let dimension = result.iter().map(|pair| pair.dimension()).max();
        let Solutions::Finite(points) = system.solve().unwrap() else {
            return assert!(dimension > Some(0), "{system}");
        };
        assert_eq!(dimension, (points.count().bits() > 0).then_some(0), "{system}");
        if choice & 4 != 0 && (field.size().is_some() || field.characteristic().bits() == 0) {
            assert_eq!(points.count(), result.iter().map(|pair| pair.degree()).sum(), "{system}");
        }
        for point in points.in_field().unwrap() {
            let vanishes = |f: &chardec::Polynomial<F>| field.is_zero(&f.evaluate(&point).unwrap());
            assert!(system.equations().iter().all(vanishes) && !system.inequations().iter().any(vanishes), "{system}");
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [choice, rest @ ..] = bytes {
        let field: FieldName = FIELDS[usize::from(choice >> 3) % FIELDS.len()].parse().unwrap();
        field.apply(Check(*choice, rest));
    }
});
