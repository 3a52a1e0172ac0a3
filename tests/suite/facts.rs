//! The ten facts of `docs/mathematics.md`, on every basis in the splitting trees of seeded systems.

use std::collections::HashSet;

use chardec::extension::RationalFunctions;
use chardec::field::Rationals;
use chardec::order::Lex;
use chardec::tree::Case;
use chardec::{CharacteristicPair, Decomposition, Field, GroebnerBasis, Ideal, Polynomial, TriangularSet};
use rand::Rng;

use crate::buchberger::buchberger;
use crate::common::*;

/// Systems, their decompositions, and the distinct bases in those.
pub struct Samples<F: Field> {
    systems: Vec<(Ideal<F>, Decomposition<F>)>,
    bases: Vec<GroebnerBasis<F>>,
}

/// Sparse systems, and some built to have a free variable between two leading ones, or nilpotents.
pub fn system<F: Field>(field: &F, dice: impl Into<Dice>) -> Ideal<F> {
    let ring = ring(field.clone(), "a b c d");
    let mut random = Random::new(&ring, dice);
    if !random.rng.kind.is_multiple_of(4) {
        return random.ideal(3);
    }
    let shapes = if random.rng.kind % 16 == 4 {
        // The initial of the last element is a multiple of the nilpotent a, as case 2.2.1 needs.
        [["a^2", "0", "0"], ["b^3", "b", "0"], ["a*b*c", "0", "0"]]
    } else {
        [["a^2", "a", "1"], ["b*c", "a*c", "1"], ["d^2", "c", "b*d"]]
    };
    let count = random.rng.random_range(2..=3);
    let mut combine = |shape: &[&str; 3]| {
        let terms = shape.iter().map(|monomial| ring.parse(monomial).unwrap().times(&random.element()));
        terms.fold(ring.zero(), |sum, term| (&sum + &term).unwrap())
    };
    Ideal::new(&ring, shapes[..count].iter().map(&mut combine)).unwrap()
}

fn set_of<F: Field>(basis: &GroebnerBasis<F>) -> TriangularSet<F> {
    basis.w_characteristic_set().unwrap()
}

fn free_lie_lowest<F: Field>(set: &TriangularSet<F>) -> bool {
    set.free_variables().iter().enumerate().all(|(place, &variable)| place == variable)
}

fn product<F: Field>(set: &TriangularSet<F>, factors: &[Polynomial<F>]) -> Polynomial<F> {
    factors.iter().fold(set.ring().one(), |product, factor| (&product * factor).unwrap())
}

fn same_zeros<F: Field>(a: &Ideal<F>, b: &Ideal<F>) -> bool {
    let holds = |a: &Ideal<F>, b: &Ideal<F>| b.generators().iter().all(|f| a.radical_contains(f).unwrap());
    holds(a, b) && holds(b, a)
}

impl<F: Field> Samples<F> {
    fn new(field: F, count: u64) -> Self {
        let mut samples = Self { systems: Vec::new(), bases: Vec::new() };
        for ideal in (0..count).map(|seed| system(&field, seed)) {
            let result = paper().keep_tree(true).decompose(&ideal.clone().into()).unwrap();
            for node in result.tree().unwrap() {
                if !samples.bases.contains(&node.basis) {
                    samples.bases.push(node.basis.clone());
                }
            }
            samples.systems.push((ideal, result));
        }
        samples
    }

    fn pairs(&self) -> impl Iterator<Item = CharacteristicPair<F>> {
        self.bases.iter().filter_map(|basis| CharacteristicPair::new(basis.clone()).ok())
    }

    /// A seeded element of the ideal.
    fn member(basis: &GroebnerBasis<F>) -> Polynomial<F> {
        let mut random = Random::new(basis.ring(), 0);
        let products = basis.polynomials().iter().map(|g| (g * &random.polynomial(1, 1)).unwrap());
        products.fold(basis.ring().zero(), |sum, product| (&sum + &product).unwrap())
    }

    fn reach_every_case(&self) {
        let nodes = self.systems.iter().flat_map(|(_, result)| result.tree().unwrap());
        let cases: HashSet<Case> = nodes.map(|node| node.case).collect();
        assert_eq!(cases.len(), 6, "{cases:?}");
        let kinds: HashSet<_> =
            self.bases.iter().map(set_of).map(|set| (set.is_normal(), free_lie_lowest(&set))).collect();
        assert_eq!(kinds.len(), 4, "normal or not, interleaved or not");
    }

    fn fact_1(&self) {
        for basis in &self.bases {
            let (set, member) = (set_of(basis), Self::member(basis));
            assert!(basis.polynomials().iter().all(|g| set.pseudo_remainder_of(g).unwrap().is_zero()));
            assert!(basis.ideal().contains_ideal(set.ideal()).unwrap());
            assert!(set.saturation().unwrap().contains_ideal(basis.ideal()).unwrap());
            // The cofactors show that the member vanishes on Z(C / ini C).
            let division = set.pseudo_reduce(&member).unwrap();
            let powers: Vec<_> =
                set.initials().iter().zip(&division.exponents).map(|(i, &e)| i.pow(e).unwrap()).collect();
            let multiples = division.cofactors.iter().zip(set.polynomials()).map(|(q, t)| (q * t).unwrap());
            assert!(division.remainder.is_zero());
            assert_eq!(
                &product(&set, &powers) * &member,
                multiples.into_iter().try_fold(set.ring().zero(), |sum, m| &sum + &m)
            );
        }
    }

    fn fact_2(&self) {
        for pair in self.pairs() {
            let set = pair.triangular_set();
            let generic = set.generic_ring().unwrap();
            let moved: Vec<_> = set.polynomials().iter().map(|t| t.to_parametric(&generic).unwrap()).collect();
            let basis = buchberger(&Ideal::new(&generic, moved.clone()).unwrap(), Lex);
            let leads =
                |list: &[Polynomial<_>]| list.iter().map(|f| f.terms().next().unwrap().1.to_vec()).collect::<Vec<_>>();
            assert_eq!(leads(&basis), leads(&moved));
            assert!(pair.dimension() > 0 || set.is_saturated().unwrap());
        }
    }

    fn fact_3(&self) {
        for pair in self.pairs().filter(|pair| pair.dimension() > 0) {
            let (set, names) = (pair.triangular_set(), pair.ring().variables());
            // At seeded values of the free variables off the initials, each prefix's zeros all extend.
            let mut random = Random::new(set.ring(), 1);
            let fix = |&v: &usize| {
                (&set.ring().variable(&names[v]).unwrap() - set.ring().constant(random.element()).unwrap()).unwrap()
            };
            let values = Ideal::new(set.ring(), set.free_variables().iter().map(fix)).unwrap();
            if values.contains(&product(set, &set.initials())).unwrap() {
                continue;
            }
            let fibre = values.sum(set.ideal()).unwrap();
            for i in 0..set.polynomials().len() {
                let later = || set.leading_variables()[i..].iter().map(|&v| &names[v]);
                let prefix = values.sum(&Ideal::new(set.ring(), set.polynomials()[..i].to_vec()).unwrap()).unwrap();
                assert!(fibre.eliminate(later()).unwrap().equals(&prefix.eliminate(later()).unwrap()).unwrap());
            }
        }
    }

    fn fact_4(&self) {
        for pair in self.pairs() {
            let (set, saturation) = (pair.triangular_set(), pair.triangular_set().saturation().unwrap());
            assert_eq!(pair.is_strong().unwrap(), saturation.equals(pair.basis().ideal()).unwrap());
            assert!(!set.is_saturated().unwrap() || pair.is_strong().unwrap());
            assert_eq!(saturation.dimension().unwrap(), Some(pair.dimension()));
            // A smaller component would hold a polynomial in the free variables, and so one of the
            // leading coefficients over their field. Saturating by all those must change nothing.
            let generic = set.generic_ring().unwrap();
            let names = [generic.field().ring().variables(), generic.variables()].concat();
            let moved = chardec::PolyRing::new(set.ring().field().clone(), names).unwrap();
            let saturation =
                Ideal::new(&moved, saturation.generators().iter().map(|g| g.to_ring(&moved).unwrap())).unwrap();
            for g in saturation.basis(Lex).unwrap().polynomials() {
                let leading = g.to_parametric(&generic).unwrap().coefficients()[0].numerator().to_ring(&moved).unwrap();
                assert!(
                    leading.is_constant()
                        || saturation.contains_ideal(&saturation.saturation(&leading.into()).unwrap()).unwrap()
                );
            }
        }
    }

    fn fact_5(&self) {
        for pair in self.pairs() {
            let (set, ritt) = (pair.triangular_set(), pair.ritt_set().unwrap());
            assert!(ritt.is_normal() && ritt.is_r_reduced());
            assert!(pair.basis().ideal().contains_ideal(ritt.ideal()).unwrap());
            assert!(ritt.pseudo_remainder_of(&Self::member(pair.basis())).unwrap().is_zero());
            assert!(!set.is_r_reduced() || ritt == *set);
            // The same saturation and the same zeros of the initials make the same Z(C / ini C).
            assert!(ritt.saturation().unwrap().equals(&set.saturation().unwrap()).unwrap());
            assert!(same_zeros(&product(set, &set.initials()).into(), &product(set, &ritt.initials()).into()));
        }
    }

    fn fact_6(&self) {
        let mut failures = 0;
        for basis in &self.bases {
            let check = basis.check_corollary_3_10().unwrap();
            let generic = check.basis.ring();
            let moved =
                Ideal::new(generic, basis.polynomials().iter().map(|g| g.to_parametric(generic).unwrap())).unwrap();
            assert_eq!(check.basis.polynomials(), buchberger(&moved, Lex));
            match CharacteristicPair::new(basis.clone()) {
                Ok(pair) => assert!(check.holds() && pair.generic_basis().unwrap() == check.basis, "{basis}"),
                Err(_) => failures += usize::from(!check.set_is_a_basis),
            }
        }
        assert!(failures > 0);
    }

    fn fact_7(&self) {
        for basis in &self.bases {
            let set = set_of(basis);
            // Regular by definition: no initial is a zero divisor modulo the saturation before it.
            let regular = set.initials().into_iter().enumerate().all(|(i, initial)| {
                let below =
                    TriangularSet::new(set.ring(), set.polynomials()[..i].to_vec()).unwrap().saturation().unwrap();
                below.contains_ideal(&below.quotient(&initial.into()).unwrap()).unwrap()
            });
            assert_eq!(set.is_regular().unwrap(), regular, "{set}");
            assert!(!(regular && free_lie_lowest(&set)) || set.is_normal());
            assert!(!basis.is_characterizable().unwrap() || regular);
            let saturation = set.saturation().unwrap();
            assert!(saturation.generators().iter().all(|f| set.saturation_contains(f).unwrap()));
            assert_eq!(set.saturation_contains(&set.ring().one()), saturation.is_unit());
            match set.to_normal() {
                Ok(normal) => {
                    assert!(regular && normal.is_normal() && normal.saturation().unwrap().equals(&saturation).unwrap())
                }
                Err(_) => assert!(!regular),
            }
        }
    }

    fn fact_8(&self) {
        for pair in self.pairs() {
            let (set, strong) = (pair.triangular_set(), pair.strengthened().unwrap());
            assert!(strong.is_strong().unwrap() && strong.dimension() == pair.dimension());
            let home = strong.basis().polynomials().iter().map(|g| g.to_ring(pair.ring()).unwrap());
            assert!(Ideal::new(pair.ring(), home).unwrap().equals(&set.saturation().unwrap()).unwrap());
            if free_lie_lowest(set) {
                assert_eq!(
                    (strong.ring(), strong.triangular_set().free_variables()),
                    (pair.ring(), set.free_variables())
                );
            }
        }
    }

    fn fact_9(&self) {
        let mut directions = HashSet::new();
        for basis in &self.bases {
            let (set, Some(relation)) = (set_of(basis), basis.pseudo_divisibility().unwrap()) else {
                continue;
            };
            assert_eq!(relation.initial, set.initials()[relation.abnormal]);
            assert!(relation.remainder.is_zero(), "{basis}");
            assert!(
                !free_lie_lowest(&set) || relation.initial_degenerates || relation.element_remainder.is_zero(),
                "{basis}"
            );
            directions.insert(relation.initial_divides);
        }
        assert_eq!(directions.len(), 2);
    }

    fn fact_10(&self) {
        for (ideal, result) in self.systems.iter().filter(|(_, result)| result.pairs().len() <= 4) {
            let ring = ideal.ring();
            let meet = |part: &dyn Fn(&CharacteristicPair<F>) -> Ideal<F>| {
                let home = |part: Ideal<F>| {
                    Ideal::new(ring, part.generators().iter().map(|g| g.to_ring(ring).unwrap())).unwrap()
                };
                result
                    .iter()
                    .map(part)
                    .map(home)
                    .fold(ring.one().into(), |all: Ideal<F>, part| all.intersection(&part).unwrap())
            };
            assert!(same_zeros(ideal, &meet(&|pair| pair.basis().ideal().clone())));
            assert!(same_zeros(ideal, &meet(&|pair| pair.triangular_set().saturation().unwrap())));
        }
    }

    fn verify_accepts_them_and_their_strong_forms(&self) {
        for (ideal, result) in self.systems.iter().take(25) {
            let system = ideal.clone().into();
            let strong = paper().strong(true).decompose(&system).unwrap();
            assert!(strong.iter().all(|pair| pair.is_strong().unwrap()));
            assert_eq!((chardec::verify(&system, result), chardec::verify(&system, &strong)), (Ok(vec![]), Ok(vec![])));
        }
    }
}

macro_rules! facts {
    ($($name:ident($count:literal): $type:ty = $field:expr;)*) => {$(
        mod $name {
            use super::*;

            static SAMPLES: std::sync::LazyLock<Samples<$type>> = std::sync::LazyLock::new(|| Samples::new($field, $count));

            facts!(reach_every_case fact_1 fact_2 fact_3 fact_4 fact_5 fact_6 fact_7 fact_8 fact_9 fact_10);
            facts!(verify_accepts_them_and_their_strong_forms);
        }
    )*};
    ($($test:ident)*) => {$(
        #[test]
        fn $test() {
            SAMPLES.$test();
        }
    )*};
}

facts! {
    rationals(60): Rationals = Rationals;
    gf2(150): chardec::field::PrimeField = gf(2);
    gf3(100): chardec::field::PrimeField = gf(3);
    large_prime(80): chardec::field::PrimeField = gf((1 << 31) - 1);
    rational_functions(60): RationalFunctions<chardec::field::PrimeField> = RationalFunctions::new(gf(5), ["t"]).unwrap();
}
