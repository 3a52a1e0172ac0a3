//! Wrong and degenerate arguments give errors or right answers, and never a panic.

use std::collections::HashSet;

use chardec::extension::{Extension, RationalFunctions};
use chardec::field::{BigPrimeField, BigRational, BigUint, PrimeField, Rationals};
use chardec::format::{Format, Report};
use chardec::modular::{ChineseRemainder, Primes, lift};
use chardec::order::{Block, Grevlex, Lex, TermOrder};
use chardec::solve::Solutions;
use chardec::{
    CharacteristicPair, Decomposer, Error, F4Trace, Field, Ideal, PairsSoFar, PolyRing, Result, Settings, System,
    TriangularSet, decompose, verify,
};

use crate::common::*;

#[test]
fn any_number_stands_for_its_residue() {
    let (field, huge) = (gf(7), u64::MAX);
    let ring = ring(field, "x");
    // 2^64 - 1 = 1 modulo 7.
    assert_eq!([field.add(&huge, &huge), field.sub(&7, &huge), field.neg(&huge)], [2, 6, 6]);
    assert_eq!((field.inv(&huge), field.inv(&14), field.is_zero(&14)), (Some(1), None, true));
    assert_eq!(ring.constant(14), Ok(ring.zero()));
    assert_eq!(ring.polynomial([(huge, [1]), (10, [0])]), ring.parse("x + 3"));
    assert_eq!(ring.parse("x").unwrap().evaluate(&[10]), Ok(3));
    assert_eq!(ring.one().map_coefficients(field, |_| Some(7)), Ok(ring.zero()));
    assert_eq!(ring.system(["x"]).unwrap().at([("x", 7)]).unwrap().to_string(), "0 = 0");

    let big = BigPrimeField::new(7u8.into()).unwrap();
    let [huge, fourteen] = [huge, 14].map(BigUint::from);
    assert_eq!([big.add(&huge, &huge), big.neg(&huge), big.neg(&fourteen)], [2u8, 6, 0].map(Into::into));
    assert_eq!((big.inv(&huge), big.inv(&fourteen)), (Some(big.one()), None));
    assert!(crate::common::ring(big, "x").constant(fourteen).unwrap().is_zero());
}

#[test]
fn raw_fractions_are_reduced_or_refused() {
    let ring = ring(Rationals, "x");
    let raw = |top: i32, bottom: i32| ring.constant(BigRational::new_raw(top.into(), bottom.into()));
    assert_eq!(raw(2, -4).unwrap().to_string(), "-1/2");
    assert!(raw(0, 3).unwrap().is_zero() && raw(1, 0).is_err());
}

#[test]
fn elements_of_other_fields_are_refused() {
    let [ours, theirs] = [&["a"][..], &["a", "b"]].map(|names| RationalFunctions::new(gf(5), names.to_vec()).unwrap());
    let (ring, stranger) = (ring(ours.clone(), "x"), theirs.constants().remove(1).1);
    assert!(ring.constant(stranger.clone()).is_err());
    assert!(ring.polynomial([(stranger.clone(), [1])]).is_err());
    assert!(ring.one().evaluate(std::slice::from_ref(&stranger)).is_err());
    assert!(ring.system(["x"]).unwrap().at([("x", stranger.clone())]).is_err());
    assert!(ring.constant(ours.add(&ours.one(), &stranger)).is_err());
    assert!(ring.zero().specialize(&[1, 2]).is_err());

    let [small, large] = [2, 3].map(|degree| Extension::galois(gf(2), degree).unwrap());
    assert_eq!(small.canonical(large.mul(&large.generator(), &large.generator())), None);
    let w = crate::common::ring(gf(2), "w").parse("w").unwrap();
    assert!(w.map_coefficients(small.clone(), |&c| small.embed(c).ok()).is_err());
    assert!(w.map_coefficients(gf(3), |_| None).is_err());
}

#[test]
fn rings_never_mix_silently() {
    let home = ring(gf(7), "x y");
    let (f, ours) = (home.parse("x*y - 1").unwrap(), ideal(&home, "x*y - 1"));
    let (basis, system) = (ours.basis(Lex).unwrap(), System::from(ours.clone()));
    let set = basis.w_characteristic_set().unwrap();
    for other in [ring(gf(5), "x y"), ring(gf(7), "y x"), ring(gf(7), "x y z"), ring(gf(7), "x")] {
        for g in [other.parse("x + 2").unwrap(), other.zero(), other.one()] {
            let (theirs, list) = (Ideal::from(g.clone()), [g.clone()]);
            let outcomes = [
                (&f + &g).err(),
                (&f - &g).err(),
                (&f * &g).err(),
                f.gcd(&g).err(),
                f.divide_exact(&g).err(),
                f.pseudo_divide(&g).err(),
                f.pseudo_remainder(&g).err(),
                f.resultant(&g, 0).err(),
                Ideal::new(&home, list.clone()).err(),
                ours.contains(&g).err(),
                ours.radical_contains(&g).err(),
                ours.cofactors(&list).err(),
                ours.contains_ideal(&theirs).err(),
                ours.equals(&theirs).err(),
                ours.sum(&theirs).err(),
                ours.product(&theirs).err(),
                ours.intersection(&theirs).err(),
                ours.quotient(&theirs).err(),
                ours.saturation(&theirs).err(),
                basis.normal_form(&g).err(),
                TriangularSet::new(&home, list.clone()).err(),
                set.pseudo_remainder_of(&g).err(),
                set.pseudo_reduce(&g).err(),
                set.resultant_of(&g).err(),
                set.saturation_contains(&g).err(),
                system.clone().with_inequations(list.clone()).err(),
                system.prove(&g).err(),
                system.prove_generically(&g, ["x"]).err(),
                Decomposer::new().decompose_into(&system, &PairsSoFar::new(&theirs.into())).err(),
            ];
            for (place, outcome) in outcomes.iter().enumerate() {
                assert!(matches!(outcome, Some(Error::RingMismatch { .. })), "{other}, {g}: {place}");
            }
        }
    }
    for other in [ring(gf(5), "x y"), ring(gf(7), "x z"), ring(gf(7), "x")] {
        let pairs = decompose(&other.system(["x"]).unwrap()).unwrap();
        assert!(matches!(verify(&system, &pairs), Err(Error::RingMismatch { .. })));
    }
}

/// Every operation on an ideal that is zero or the whole ring, where all answers are known.
fn takes_a_trivial_ideal<F: Field>(ideal: Ideal<F>, is_unit: bool) -> Result<()> {
    let (ring, n, proper) = (ideal.ring(), ideal.ring().variables().len(), usize::from(!is_unit));
    assert_eq!(ideal.dimension()?, (!is_unit).then_some(n));
    assert_eq!(ideal.basis(Grevlex)?.convert(Lex)?.is_unit(), is_unit);
    let (learned, trace) = F4Trace::learn(&ideal, Grevlex)?;
    assert_eq!(trace.replay(&ideal)?.as_deref(), Some(learned.polynomials()));
    for same in [ideal.radical()?, ideal.product(&ideal)?, ideal.intersection(&ideal)?] {
        assert!(same.equals(&ideal)?);
    }
    assert!(ideal.quotient(&ideal)?.is_unit()? && ideal.saturation(&ideal)?.is_unit()?);
    assert_eq!(ideal.eliminate(ring.variables())?.is_unit()?, is_unit);
    assert_eq!(ideal.cofactors(&[ring.zero(), ring.one()])?.is_some(), is_unit);
    assert_eq!(ideal.minimal_primes()?.len(), proper);
    assert_eq!(CharacteristicPair::new(ideal.basis(Lex)?).is_err(), is_unit);

    let system = System::from(ideal.clone());
    for way in [Decomposer::new().irreducible(true), paper().strong(true).keep_tree(true)] {
        let result = way.decompose(&system)?;
        assert_eq!((result.pairs().len(), verify(&system, &result)?), (proper, vec![]));
        for pair in &result {
            assert!(pair.strengthened()? == *pair && pair.generic_basis()?.polynomials().is_empty());
        }
        for format in [Format::Text, Format::Json, Format::Latex, Format::Maple, Format::Sympy] {
            let (report, mut out) = (Report::new(format).ritt(true), Vec::new());
            report.write_decomposition(&result, &mut out).unwrap();
            report.write_solutions(&system.solve()?, &mut out).unwrap();
            assert_eq!(report.write_dot(&result, &mut out).is_ok(), result.tree().is_some());
        }
    }
    match system.solve()? {
        Solutions::Finite(points) => {
            assert!((is_unit || n == 0) && points.count() == proper.into())
        }
        Solutions::Infinite(_) => assert!(!is_unit && n > 0),
    }
    assert_eq!(system.prove(&ring.one())?.fails_on().len(), proper);
    Ok(())
}

fn takes_trivial_ideals<F: Field>(field: F) {
    for variables in [&[][..], &["x"]] {
        let ring = PolyRing::new(field.clone(), variables.to_vec()).unwrap();
        assert!(ring.zero().factor().is_err() && ring.one().factor().unwrap().factors().is_empty());
        assert_eq!(ring.one().gcd(&ring.zero()), ring.one().squarefree_part());
        for (list, is_unit) in [("", false), ("0, 0", false), ("0, 2", true)] {
            for certify in [false, true] {
                let ideal = ideal(&ring, list).with_settings(Settings::new().certify(certify));
                takes_a_trivial_ideal(ideal, is_unit).unwrap();
            }
        }
    }
}

#[test]
fn trivial_ideals_and_rings_without_variables() {
    takes_trivial_ideals(Rationals);
    takes_trivial_ideals(gf(3));
    takes_trivial_ideals(RationalFunctions::new(gf(3), ["t"]).unwrap());
}

#[test]
fn the_modular_toolkit_takes_empty_input() {
    assert_eq!(ChineseRemainder::new(&[]).unwrap().combine(&[]), Ok(0.into()));
    let nothing = |_: PrimeField| Ok(Some(((), Vec::new())));
    assert_eq!(lift(Primes::new(0), nothing), Ok(((), Vec::new())));
    assert!(lift(Primes::new(0).take(1), nothing).is_err());
    assert!(lift::<()>(Primes::new(0), |_| Ok(None)).is_err());
    assert!(Block::new(3, Lex, Lex).compare(&[1], &[2]).is_lt());
}

#[test]
fn equal_polynomials_hash_alike() {
    let ideal = ideal(&ring(gf(7), "x y"), "x^2 + y, x*y - 1");
    let basis = ideal.basis(Lex).unwrap();
    let read_back = basis.polynomials().iter().map(|g| ideal.ring().parse(&g.to_string()).unwrap());
    assert_eq!(basis.polynomials().iter().cloned().chain(read_back).collect::<HashSet<_>>().len(), 2);
}

#[test]
fn lifting_checks_the_primes_that_it_is_given() {
    let third = |field: PrimeField| Ok(Some(((), vec![field.inv(&3).unwrap()])));
    let own = |range: std::ops::Range<u64>| range.flat_map(PrimeField::new);
    for start in [1 << 20, (1 << 32) - 1000] {
        assert_eq!(lift(own(start..1 << 32), third).unwrap().1[0].to_string(), "1/3");
    }
    for refused in [lift(own(5..1000), third), lift(own(1 << 32..1 << 33), third), lift([gf((1 << 31) - 1); 9], third)]
    {
        assert!(matches!(refused, Err(Error::Invalid(_))));
    }
}

#[test]
fn what_would_not_fit_is_refused() {
    let f = ring(Rationals, "x").parse("x^2147483647").unwrap();
    assert!(matches!(f.evaluate(&[Rationals.integer(&3.into())]), Err(Error::Limit(_))));
    assert_eq!(f.evaluate(&[Rationals.one()]), Ok(Rationals.one()));
    assert!(f.resultant(&f, 1).is_err());
    assert!(chardec::order::check_laws(&Lex, usize::MAX).is_err());
}

#[test]
fn pairs_so_far_are_those_of_the_latest_run() {
    let [first, second] = ["x*y", "x - 1"].map(|f| ring(gf(7), "x y").system([f]).unwrap());
    let so_far = PairsSoFar::new(&first);
    Decomposer::new().decompose_into(&first, &so_far).unwrap();
    let result = Decomposer::new().decompose_into(&second, &so_far).unwrap();
    assert_eq!(so_far.snapshot().pairs(), result.pairs());
}

/// GF(4) by its size, but with only the default `nth`, which reaches GF(2).
#[derive(Clone, Debug, PartialEq)]
struct Unnumbered(Extension<PrimeField>);

type Element = chardec::extension::ExtensionElement<PrimeField>;

impl Field for Unnumbered {
    type Element = Element;

    fn zero(&self) -> Element {
        self.0.zero()
    }

    fn one(&self) -> Element {
        self.0.one()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.0.add(a, b)
    }

    fn neg(&self, a: &Element) -> Element {
        self.0.neg(a)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.0.mul(a, b)
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        self.0.inv(a)
    }

    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        self.0.size()
    }
}

#[test]
fn a_size_without_nth_is_refused() {
    let field = Unnumbered(Extension::galois(gf(2), 2).unwrap());
    assert!(matches!(PolyRing::new(field, ["x"]), Err(Error::NotAField(_))));
}

#[test]
fn the_generator_of_one_extension_is_no_element_of_another() {
    let [small, large] = [2, 4].map(|degree| Extension::galois(gf(2), degree).unwrap());
    let line = PolyRing::new(large, ["x"]).unwrap();
    assert!(matches!(line.constant(small.generator()), Err(Error::Invalid(_))));
    assert!(line.variable("x").unwrap().evaluate(&[small.generator()]).is_err());
    assert_eq!(line.constant(small.one()), Ok(line.one()));
    let over_q = |modulus: &str, name: &str| Extension::new(&ring(Rationals, name).parse(modulus).unwrap()).unwrap();
    let gaussian = PolyRing::new(over_q("i^2 + 1", "i"), ["x"]).unwrap();
    assert_eq!(gaussian.constant(over_q("j^2 + 1", "j").generator()), gaussian.parse("i"));
    assert!(gaussian.constant(over_q("i^2 + 2", "i").generator()).is_err());
}

#[test]
fn huge_sparse_exponents_need_no_table_of_their_powers() {
    let ring = ring(gf(101), "x y z");
    let found = ring.system(["y^2 = x^2000000001*z + 3"]).unwrap().components();
    assert!(matches!(found.map(|found| found.components().len()), Ok(1) | Err(Error::Limit(_))));
}
