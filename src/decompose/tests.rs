//! Each rival on its own. Through the public calls, small systems only ever reach the first.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::components::each_method;
use super::*;
use crate::field::{PrimeField, Rationals};
use crate::groebner::Ideal;
use crate::poly::PolyRing;

/// Each equation is a product of sums of terms.
type Equations = Vec<Vec<Vec<(i64, [u32; 2])>>>;

fn equations() -> impl proptest::strategy::Strategy<Value = Equations> {
    use prop::collection::vec;
    vec(vec(vec((-2..3i64, [0..5u32, 0..5]), 1..4), 1..3), 2..4)
}

/// A term is a product of two variables, of which the fifth is 1.
fn system<F: Field>(field: F, equations: &Equations, excludes: bool) -> System<F> {
    let ring = PolyRing::new(field, ["a", "b", "c", "d"]).unwrap();
    let term = |(c, variables): &(i64, [u32; 2])| {
        let exponents =
            [0, 1, 2, 3].map(|v| variables.iter().filter(|&&own| own == v).count() as u32);
        (ring.field().integer(&(*c).into()), exponents)
    };
    let product = |sums: &Vec<Vec<_>>| {
        sums.iter().fold(ring.one(), |all, sum| {
            all.times(&ring.sum_of_terms(sum.iter().map(term))).unwrap()
        })
    };
    let system = System::new(&ring, equations.iter().map(product)).unwrap();
    system.with_inequations(excludes.then(|| ring.parse("b*c - a").unwrap())).unwrap()
}

fn assert_valid<F: Field>(
    system: &System<F>,
    (pairs, proof): (Vec<CharacteristicPair<F>>, Proof),
    closures: bool,
) {
    let result = Decomposition::new(system.ring(), pairs, proof).of_closures(closures);
    assert!(result.iter().all(|pair| pair.is_strong().unwrap()), "{system}");
    assert_eq!(ClaimedResult::from(&result).verify(system).unwrap(), [], "{system}");
}

fn all_rivals_agree<F: Field>(system: &System<F>, closures: bool) {
    let question = system.question(closures, Demand::Strong).unwrap();
    assert_valid(
        system,
        completion::pairs(&question, question.chains().unwrap(), &|_| ()).unwrap(),
        closures,
    );
    assert_valid(
        system,
        compact::decompose_primes(system, Demand::Strong, closures, &|_| ()).unwrap(),
        closures,
    );
    // Primes from lex bases are the second opinion.
    let (expected, _) = compact::closures(system, Demand::Prime).unwrap();
    for found in each_method(system) {
        assert_eq!(found.len(), expected.len(), "{system}");
        for (dimension, generators) in found {
            let ideal = Ideal::new(system.ring(), generators).unwrap();
            let same = expected.iter().find(|(_, graded)| ideal.equals(graded.ideal()).unwrap());
            assert_eq!(same.map(|(pair, _)| pair.dimension()), Some(dimension), "{system}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Default::default() })]

    #[test]
    fn over_the_rationals(equations in equations(), excludes: bool, closures: bool) {
        all_rivals_agree(&system(Rationals, &equations, excludes), closures);
    }

    #[test]
    fn over_prime_fields(equations in equations(), excludes: bool, closures: bool, p in prop::sample::select(&[2, 3, 7, 32003][..])) {
        all_rivals_agree(&system(PrimeField::new(p).unwrap(), &equations, excludes), closures);
    }
}
